"""How often `explain` corrects a learner's error, and how often it corrects what is right.

Run `python -m benchmarks.corrections`. The errors in corrections_measure.tsv are model-written,
and took no part in tuning. With `--develop` it reads corrections_develop.tsv, on which the search
was tuned, and lists its misses.
"""

import gc
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jcky
from benchmarks.measuring import corpora, report
from jcky.workbench import explain

TARGETS = {"form": 0.85, "case": 0.55}
MOST_FALSE_ALARMS = 0.02


class Error(NamedTuple):
    """A sentence with one error, and the sentences that would be right."""

    group: str
    sentence: str
    right: set[str]


def read_errors(name: str) -> Iterator[Error]:
    """Read one of the two files of errors."""
    lines = Path(__file__).with_name(f"corrections_{name}.tsv").read_text("utf-8").splitlines()
    for group, _, sentence, changes in (line.split("\t") for line in lines if line[0] != "#"):
        pairs = (change.split(">") for change in changes.split())
        yield Error(group, sentence, {sentence.replace(old, new, 1) for old, new in pairs})


def offered(parser: jcky.Parser, sentence: str) -> list[str]:
    """Return the corrected sentences that `explain` offers."""
    return [each.text for each in explain(parser, sentence, limit=1, fixes=0).corrections]


def measure_errors(parser: jcky.Parser, name: str) -> bool:
    """Print how many errors get their correction, and tell whether that meets the targets."""
    outcomes: dict[str, list[tuple[Error, list[str]]]] = defaultdict(list)
    for error in read_errors(name):
        texts = offered(parser, error.sentence)
        outcomes[error.group].append((error, texts))
        if name == "develop" and error.right.isdisjoint(texts[:1]):
            print(error.sentence, *texts)
    met = []
    for group, found in outcomes.items():
        among = sum(not error.right.isdisjoint(texts) for error, texts in found)
        first = sum(not error.right.isdisjoint(texts[:1]) for error, texts in found)
        none = sum(not texts for _, texts in found)
        figures = f"{among} of {len(found)} corrected, {first} by the first; {none} get nothing"
        target = TARGETS[group]
        met.append(
            report(f"Errors of {group}", figures, f"{target:.0%}", among / len(found) >= target)
        )
    return all(met)


def measure_false_alarms(parser: jcky.Parser, folder: Path) -> bool:
    """Print how many good sentences that parse get a correction, and tell whether they are few."""
    lines = (folder / "tanaka/sentences.txt").read_text("utf-8").split()
    parsed = [line for line in lines if parser.parse(line)]
    alarms = sum(bool(offered(parser, line)) for line in parsed)
    share = alarms / len(parsed)
    figures = f"{alarms} of {len(parsed):,} that parse get a correction ({share:.1%})"
    return report("Tanaka", figures, f"under {MOST_FALSE_ALARMS:.0%}", share < MOST_FALSE_ALARMS)


def main() -> bool:
    """Run every measurement, and tell whether all targets are met."""
    gc.set_threshold(100_000)  # as the command does
    parser = jcky.Parser()
    if "--develop" in sys.argv:
        return measure_errors(parser, "develop")
    met = measure_errors(parser, "measure")
    return measure_false_alarms(parser, corpora()) and met


if __name__ == "__main__":
    sys.exit(not main())
