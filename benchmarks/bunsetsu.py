"""Bunsetsu: their cuts, their confidence, and everyday attachments. Exits 1 on a miss."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import jcky
from benchmarks.measuring import corpora, report
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import Score
from jcky.ranking.calibration import calibration_error, guesses
from jcky.workbench.evaluation import evaluate
from training.examples import read_examples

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


def everyday(parser: jcky.Parser) -> None:
    """Print the attachment of the odd and of the even everyday sentences.

    The errors of the odd ones were read to improve the model, and those of the even were not.
    """
    sentences = list(read_examples(EVERYDAY))
    for what, part in (("odd", sentences[::2]), ("even", sentences[1::2])):
        found = list(evaluate(parser, part))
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
    folder = corpora()
    sys.exit(not all(list(measures(bundled, folder))))
