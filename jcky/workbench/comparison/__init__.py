"""`jcky compare`: segmenters side by side.

`sentence` compares them on one sentence, `corpus` sums that up over many, and `readings` tells
whether a cut changes the parse. Other packages import the names that are listed here.
"""

from jcky.workbench.comparison.corpus import (
    DISAGREEMENTS,
    Contrast,
    CorpusComparison,
    Disagreement,
    Sample,
    SegmenterSummary,
    Trial,
    compare_corpus,
    compare_gold,
    gold_samples,
    run_trials,
    summarise,
    trial_errors,
)
from jcky.workbench.comparison.sentence import (
    Column,
    Cut,
    Difference,
    Segmentation,
    SentenceComparison,
    Way,
    compare_sentence,
    line_up,
    missing_analysers,
)

__all__ = [
    "DISAGREEMENTS",
    "Column",
    "Contrast",
    "CorpusComparison",
    "Cut",
    "Difference",
    "Disagreement",
    "Sample",
    "Segmentation",
    "SegmenterSummary",
    "SentenceComparison",
    "Trial",
    "Way",
    "compare_corpus",
    "compare_gold",
    "compare_sentence",
    "gold_samples",
    "line_up",
    "missing_analysers",
    "run_trials",
    "summarise",
    "trial_errors",
]
