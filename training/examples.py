"""Print model-written sentences in KNP format, for `jcky train`.

Those of `sentences/` are short, and have heads and hidden cases. With the argument `written`, it
prints those of `written/`, which are long and have heads alone.

A line is one sentence, with spaces between its bunsetsu:

    資料は=を> 先日=0>届い 届いた=が 箱に 入れた。

A bunsetsu depends on the next one. With `>` it depends on the last one, and with `>text` on the
first later one that starts with that text. `=を` gives a hidden case: the one that a noun fills in
its head, or that the head fills in a relative clause. `=0` says that it fills none.
`=受身`, `=可能` and `=尊敬` say whether a predicate's れる is passive, potential or respectful.
"""

import sys
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path

import jcky
from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.corpus.knp_arguments import CASES, HIDDEN_ONLY
from jcky.errors import Location
from jcky.japanese.words import is_mark

FOLDER = Path(__file__).with_name("sentences")

_TAGS = {case or "0": tag for tag, case in reversed(CASES.items())}
_VOICES = {"受身": "受動", "可能": "可能", "尊敬": "能動"}


def read_examples(path: Path) -> Iterator[GoldSentence]:
    """Yield the sentences of a file in this notation, with their heads."""
    return (_sentence(line, location) for line, location in _lines(path))


def _lines(path: Path) -> Iterator[tuple[str, Location]]:
    """Yield the lines of a file, each with its place. A line that starts with # is a comment."""
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if line and not line.startswith("#"):
            yield line, Location(path.name, number)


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


def knp_lines(line: str, location: Location, parser: jcky.Parser) -> Iterator[str]:
    """Yield a sentence in KNP format. Each bunsetsu is one word, since training needs no tags."""
    sentence, name = _sentence(line, location), f"{Path(location.file).stem}-{location.line}"
    texts = [sentence.text[each.start : each.end] for each in sentence.bunsetsu]
    tokens, tags = parser.tokenize(sentence.text), [""] * len(texts)
    for at, (part, bunsetsu) in enumerate(zip(line.split(), sentence.bunsetsu, strict=True)):
        for mark in part.partition(">")[0].split("=")[1:]:
            if mark in _VOICES:
                tags[at] += f"<態:{_VOICES[mark]}>"
            elif (head := bunsetsu.head) is not None:
                verb, noun = (at, head) if _ends_clause(bunsetsu, tokens) else (head, at)
                target = f'target="{texts[noun]}" sid="{name}" id="{noun}"'
                tags[verb] += f'<rel type="{_TAGS[mark]}" {target}/>'
    yield f"# S-ID:{name} {HIDDEN_ONLY}"
    for bunsetsu, text, own in zip(sentence.bunsetsu, texts, tags, strict=True):
        arc = f"{-1 if bunsetsu.head is None else bunsetsu.head}D"
        yield f"* {arc}"
        yield f"+ {arc} {own}".rstrip()
        yield _word_line(text)
    yield "EOS"


def knp_lines_of_heads(sentence: GoldSentence) -> Iterator[str]:
    """Yield a sentence in KNP format with its heads alone, so that it teaches no arguments."""
    for bunsetsu in sentence.bunsetsu:
        yield f"* {-1 if bunsetsu.head is None else bunsetsu.head}D"
        yield _word_line(sentence.text[bunsetsu.start : bunsetsu.end])
    yield "EOS"


def _word_line(text: str) -> str:
    """Return KNP's line for a word with no tags."""
    return f"{text} {text} {text} 未定義語 15 その他 1 * 0 * 0"


def _ends_clause(bunsetsu: GoldBunsetsu, tokens: Sequence[jcky.Token]) -> bool:
    """Tell whether a bunsetsu ends as a relative clause does, and not as a noun's phrase."""
    words = [token for token in tokens if token.start < bunsetsu.end and not is_mark(token)]
    return words[-1].conj_form.startswith(("連体", "終止")) or words[-1].pos == "連体詞"


def main() -> None:
    """Print the sentences of the folder that the command line names."""
    if sys.argv[1:] == ["written"]:
        for file in sorted(FOLDER.with_name("written").glob("*.txt")):
            for sentence in read_examples(file):
                print(*knp_lines_of_heads(sentence), sep="\n")
        return
    segmenter = jcky.Parser("japanese-basic")
    for file in sorted(FOLDER.glob("*.txt")):
        for example, place in _lines(file):
            print(*knp_lines(example, place, segmenter), sep="\n")


if __name__ == "__main__":
    main()
