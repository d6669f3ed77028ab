"""Answers for grammar writers: why no parse, why so many, and what an edit broke.

The names listed here are public, and each is imported when it is first used. The packages are
named `explaining` and so on, since one named `explain` would hide the function.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jcky.grammar.lint.findings import Finding
    from jcky.workbench.checking import check_grammar
    from jcky.workbench.comparison import (
        CorpusComparison,
        SentenceComparison,
        compare_corpus,
        compare_gold,
        compare_sentence,
    )
    from jcky.workbench.explaining.explanation import Explanation, explain
    from jcky.workbench.fixing.fixes import FileChange, Fix, apply_fix, undo_fix
    from jcky.workbench.generating import Generated, all_sentences, random_sentences
    from jcky.workbench.narrowing import narrow
    from jcky.workbench.suites.running import SuiteReport, run_suite, with_side_effects

__all__ = [
    "CorpusComparison",
    "Explanation",
    "FileChange",
    "Finding",
    "Fix",
    "Generated",
    "SentenceComparison",
    "SuiteReport",
    "all_sentences",
    "apply_fix",
    "check_grammar",
    "compare_corpus",
    "compare_gold",
    "compare_sentence",
    "explain",
    "narrow",
    "random_sentences",
    "run_suite",
    "undo_fix",
    "with_side_effects",
]

_NAMES_BY_MODULE = {
    "jcky.grammar.lint.findings": ("Finding",),
    "jcky.workbench.checking": ("check_grammar",),
    "jcky.workbench.comparison": (
        "CorpusComparison",
        "SentenceComparison",
        "compare_corpus",
        "compare_gold",
        "compare_sentence",
    ),
    "jcky.workbench.explaining.explanation": ("Explanation", "explain"),
    "jcky.workbench.fixing.fixes": ("FileChange", "Fix", "apply_fix", "undo_fix"),
    "jcky.workbench.generating": ("Generated", "all_sentences", "random_sentences"),
    "jcky.workbench.narrowing": ("narrow",),
    "jcky.workbench.suites.running": ("SuiteReport", "run_suite", "with_side_effects"),
}


def __getattr__(name: str) -> object:
    """Import the module of a public name when the name is first used, and return its value."""
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            return getattr(importlib.import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
