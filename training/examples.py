"""Print the model-written sentences of `sentences/` in KNP format, for `jcky train`.

A line is one sentence, with spaces between its bunsetsu:

    資料は=を> 先日=0>届い 届いた=が 箱に 入れた。

A bunsetsu depends on the next one. With `>` it depends on the last one, and with `>text` on the
first later one that starts with that text. `=を` gives a hidden case: the one that a noun fills in
its head, or that the head fills in a relative clause. `=0` says that it fills none.
"""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.errors import Location

FOLDER = Path(__file__).with_name("sentences")


def read_examples(path: Path) -> Iterator[GoldSentence]:
    """Yield the sentences of a file in this notation. A line that starts with # is a comment."""
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if line and not line.startswith("#"):
            yield _sentence(line, Location(path.name, number))


def _sentence(line: str, location: Location) -> GoldSentence:
    """Read the text and the heads of one line."""
    marked, arrows, targets = zip(*(part.partition(">") for part in line.split()), strict=True)
    texts = [each.partition("=")[0] for each in marked]
    starts = list(accumulate(map(len, texts), initial=0))

    def head(at: int) -> int | None:
        later = range(at + 1, len(texts))
        order = reversed(later) if arrows[at] and not targets[at] else later
        return next((other for other in order if texts[other].startswith(targets[at])), None)

    bunsetsu = tuple(GoldBunsetsu(starts[at], starts[at + 1], head(at)) for at in range(len(texts)))
    return GoldSentence("".join(texts), location, bunsetsu=bunsetsu)


def knp_lines(sentence: GoldSentence) -> Iterator[str]:
    """Yield a sentence in KNP format. Each bunsetsu is one word, since training needs no tags."""
    yield f"# S-ID:{Path(sentence.location.file).stem}-{sentence.location.line}"
    for bunsetsu in sentence.bunsetsu:
        text = sentence.text[bunsetsu.start : bunsetsu.end]
        yield f"* {-1 if bunsetsu.head is None else bunsetsu.head}D"
        yield f"{text} {text} {text} 未定義語 15 その他 1 * 0 * 0"
    yield "EOS"


if __name__ == "__main__":
    for file in sorted(FOLDER.glob("*.txt")):
        for example in read_examples(file):
            print(*knp_lines(example), sep="\n")
