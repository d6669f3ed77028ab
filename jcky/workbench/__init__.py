"""Answers for grammar writers: why no parse, why so many, and what an edit broke.

The names listed here are public, and each is imported when it is first used. The packages are
named `explaining` and so on, since one named `explain` would hide the function.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jcky.workbench.checking.checks import check_grammar
    from jcky.workbench.checking.findings import Finding
    from jcky.workbench.comparing.corpus import CorpusComparison, compare_corpus, compare_gold
    from jcky.workbench.comparing.sentence import SentenceComparison, compare_sentence
    from jcky.workbench.explaining.explanation import Explanation, explain
    from jcky.workbench.fixing.applying import FileChange, apply_fix, undo_fix
    from jcky.workbench.fixing.fixes import Fix
    from jcky.workbench.generating.sentences import Generated, all_sentences, random_sentences
    from jcky.workbench.narrowing import narrow
    from jcky.workbench.suites.running import SuiteReport, run_suite
    from jcky.workbench.suites.side_effects import with_side_effects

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

_MODULES = {
    "checking.checks": ("check_grammar",),
    "comparing.sentence": ("SentenceComparison", "compare_sentence"),
    "comparing.corpus": ("CorpusComparison", "compare_corpus", "compare_gold"),
    "explaining.explanation": ("Explanation", "explain"),
    "checking.findings": ("Finding",),
    "fixing.applying": ("FileChange", "apply_fix", "undo_fix"),
    "fixing.fixes": ("Fix",),
    "generating.sentences": ("Generated", "all_sentences", "random_sentences"),
    "narrowing": ("narrow",),
    "suites.running": ("SuiteReport", "run_suite"),
    "suites.side_effects": ("with_side_effects",),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
