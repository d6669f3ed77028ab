"""Bunsetsu: their cuts, their confidence, and everyday attachments. Exits 1 on a miss."""

import sys
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

import jcky
from benchmarks.measuring import corpora, report
from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import Score
from jcky.errors import Location
from jcky.ranking.calibration import calibration_error, guesses
from jcky.workbench.evaluation import evaluate

# The first sentences of GSD dev were read for its conventions, since its training part's marks
# were derived by rule.
READ_FOR_CONVENTIONS = 170
EVERYDAY = Path(__file__).with_name("everyday.txt")

Pairs = Sequence[tuple[Sequence[jcky.Bunsetsu], GoldSentence]]


def f1(pairs: Pairs) -> float:
    """Return the F1 of the cuts. A bunsetsu is right if a gold one has its start and end."""
    total = Score()
    for ours, gold in pairs:
        found, wanted = ({(each.start, each.end) for each in b} for b in (ours, gold.bunsetsu))
        total += Score(len(found & wanted), len(found), len(wanted))
    return total.f1


def everyday_sentence(line: str) -> GoldSentence:
    """Read a line of everyday.txt, whose first lines describe the notation."""
    texts, arrows, targets = zip(*(part.partition(">") for part in line.split()), strict=True)
    starts = list(accumulate(map(len, texts), initial=0))

    def head(at: int) -> int | None:
        later = range(at + 1, len(texts))
        order = reversed(later) if arrows[at] and not targets[at] else later
        return next((other for other in order if texts[other].startswith(targets[at])), None)

    bunsetsu = tuple(GoldBunsetsu(starts[at], starts[at + 1], head(at)) for at in range(len(texts)))
    return GoldSentence("".join(texts), Location(EVERYDAY.name), bunsetsu=bunsetsu)


def everyday(parser: jcky.Parser) -> None:
    """Print the attachment of the odd and of the even everyday sentences.

    The errors of the odd ones were read to improve the model, and those of the even were not.
    """
    lines = [line for line in EVERYDAY.read_text("utf-8").splitlines() if line[0] != "#"]
    for what, part in (("odd", lines[::2]), ("even", lines[1::2])):
        found = list(evaluate(parser, map(everyday_sentence, part)))
        share = sum(each.attached for each in found) / sum(each.gold.attachments for each in found)
        whole = sum(not each.mistakes for each in found)
        print(f"Attachment, {what} everyday sentences: {share:.1%}; {whole} of {len(found)} whole")


def measures(parser: jcky.Parser, folder: Path) -> Iterator[bool]:
    """Check the calibration and the cuts on the development corpora."""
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


if __name__ == "__main__":
    bundled = jcky.Parser()
    everyday(bundled)
    if folder := corpora():
        sys.exit(not all(list(measures(bundled, folder))))
