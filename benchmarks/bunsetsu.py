"""Bunsetsu: the F1 of their cuts, and the calibration of their confidence. Exits 1 on a miss."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import jcky
from benchmarks.measuring import corpora, report
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.corpus.score import Score
from jcky.workbench.evaluating.calibration import calibration_error, guesses

# The first sentences of GSD dev were read for its conventions, since its training part's marks
# were derived by rule.
READ_FOR_CONVENTIONS = 170

Pairs = Sequence[tuple[Sequence[jcky.Bunsetsu], GoldSentence]]


def f1(pairs: Pairs) -> float:
    """A bunsetsu is right if a gold one starts and ends where it does."""
    total = Score()
    for ours, gold in pairs:
        found, wanted = ({(each.start, each.end) for each in b} for b in (ours, gold.bunsetsu))
        total += Score(len(found & wanted), len(found), len(wanted))
    return total.f1


def measures(folder: Path) -> Iterator[bool]:
    parser = jcky.Parser()
    for name in ("wac/dev.knp.gz", "gsd/dev.conllu.gz"):
        pairs = [
            (parser.parse(g.text).bunsetsu(partial=True), g) for g in read_corpus(folder / name)
        ]
        found = [guess for pair in pairs for guess in guesses(*pair)]
        error = calibration_error(found)
        figures = f"{error:.2f} points over {len(found):,} attachments"
        yield report(f"Calibration error, {name}", figures, "under 3", error < 3)
    for what, part in (("all", pairs), ("unread part", pairs[READ_FOR_CONVENTIONS:])):
        yield report(f"F1 of bunsetsu, GSD dev, {what}", f"{f1(part):.2f}", "96", f1(part) >= 96)


if __name__ == "__main__" and (folder := corpora()):
    sys.exit(not all(list(measures(folder))))
