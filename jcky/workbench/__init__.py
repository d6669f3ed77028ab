"""Answers for grammar writers: why no parse, why so many, and what an edit broke.

The names listed here are public, and each is imported when it is first used.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jcky.workbench.checking import check_grammar
    from jcky.workbench.compare import SentenceComparison, compare_sentence
    from jcky.workbench.compare_files import CorpusComparison, compare_corpus, compare_gold
    from jcky.workbench.explaining import Explanation, explain
    from jcky.workbench.findings import Finding
    from jcky.workbench.generating import Generated, all_sentences, random_sentences
    from jcky.workbench.narrowing import narrow
    from jcky.workbench.suites import SuiteReport, run_suite

__all__ = [
    "CorpusComparison",
    "Explanation",
    "Finding",
    "Generated",
    "SentenceComparison",
    "SuiteReport",
    "all_sentences",
    "check_grammar",
    "compare_corpus",
    "compare_gold",
    "compare_sentence",
    "explain",
    "narrow",
    "random_sentences",
    "run_suite",
]

_MODULES = {
    "checking": ("check_grammar",),
    "compare": ("SentenceComparison", "compare_sentence"),
    "compare_files": ("CorpusComparison", "compare_corpus", "compare_gold"),
    "explaining": ("Explanation", "explain"),
    "findings": ("Finding",),
    "generating": ("Generated", "all_sentences", "random_sentences"),
    "narrowing": ("narrow",),
    "suites": ("SuiteReport", "run_suite"),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
