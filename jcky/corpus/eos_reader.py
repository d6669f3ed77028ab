"""What MeCab, CaboCha, Juman and KNP write: a word a line, and EOS after each sentence.

CaboCha and KNP add a line before each bunsetsu, such as `* 0 2D` or `* 2D`, with its head.
"""

import re
from collections.abc import Iterator

from jcky.corpus.gold import Block, GoldBunsetsu, GoldSentence, Lines
from jcky.corpus.knp_arguments import BasePhrase, read_arguments
from jcky.errors import InputError, Location

BUNSETSU = re.compile(r"\* (?:([0-9]{1,9}) )?(-?[0-9]{1,9})[A-Z]{1,2}(?: |$)")

_JUMAN_TAGS = r"[^ ]+ \d+ [^ ]+ \d+ [^ ]+ \d+ [^ ]+ \d+(?: |$)"
_WORDS = (
    re.compile(rf"(?!@ [^@])([^ \t]+) [^ ]+ [^ ]+ {_JUMAN_TAGS}"),
    re.compile(rf"(\\? |.{{1,200}}?) (?:\\ |\\␣|\1) (?:\\ |\\␣|\1) {_JUMAN_TAGS}"),  # with spaces
    re.compile(r"([^\t]+)\t."),  # MeCab, ChaSen, Sudachi
    re.compile(r"([^ ]+) [^ ]+ [^ ]+ [^ ]{1,3}[詞辞殊語] [^ ]+ [^ ]+ [^ ]+$"),  # the Kyoto Corpus
)
_ESCAPES = {"\\ ": " ", "\\␣": " ", "\\t": "\t"}
# Comments, KNP's basic phrases and messages, and Juman's other readings of a word.
_OTHER_LINE = re.compile(r"#|;;|@ |\+ (?:\d+ )?-?\d+[A-Z]")


def word_of(line: str) -> str | None:
    """Return the word that a line describes, or None if it is no word's line."""
    found = next(filter(None, (pattern.match(line) for pattern in _WORDS)), None)
    return _ESCAPES.get(found[1], found[1]) if found else None


def eos_blocks(lines: Lines) -> Iterator[Block]:
    """Yield the lines of each sentence, up to its EOS.

    A sentence that has lost its EOS still ends where the next one plainly starts.
    """
    block: Block = []
    has_begun = False
    for number, line in lines:
        if has_begun and line.startswith(("# S-ID", "* 0 ")):
            yield block
            block, has_begun = [], False
        if line.strip():
            block.append((number, line))
            has_begun = has_begun or not line.startswith("#")
        if line.strip() == "EOS":
            yield block
            block, has_begun = [], False
    if has_begun:
        yield block


def is_lifted(block: Block) -> bool:
    """Tell whether the block is text out of another sentence's brackets.

    The Kyoto corpora store such text as if it were a sentence.
    """
    return any(line.startswith("# S-ID") and "括弧始:" in line for _, line in block)


def read_eos(block: Block, name: str) -> list[GoldSentence]:
    """Read the one sentence of a block of the file `name`, or nothing if it has no words."""
    location = Location(name, block[0][0])
    if block[-1][1].strip() != "EOS":
        raise InputError("The sentence that starts here has no EOS line. Add one.", location)
    text = ""
    words: list[tuple[int, int]] = []
    marks: list[tuple[int, int]] = []  # each bunsetsu's start and head
    phrases: list[BasePhrase] = []
    for number, line in block[:-1]:
        if mark := BUNSETSU.match(line):
            if int(mark[1] or len(marks)) != len(marks) or (text and not marks):
                raise InputError(
                    "A bunsetsu's line is missing before this.", Location(name, number)
                )
            marks.append((len(text), int(mark[2])))
        elif (word := word_of(line)) and not (line.startswith("# ") and "S-ID" in line):
            if "\t" in line and _is_latin(text[-1:]) and _is_latin(word[0]):
                text += " "  # which MeCab dropped
            if not word.isspace():
                words.append((len(text), len(text) + len(word)))
            text += word
            if phrases:
                phrases[-1].tags.extend(line.split(" ")[3:4])
        elif line.startswith("+ ") and _OTHER_LINE.match(line):
            phrases.append(BasePhrase(len(text), line, []))
        elif not _OTHER_LINE.match(line):
            raise InputError(
                "This line is not in KNP format, nor in MeCab's or CaboCha's.",
                Location(name, number),
            )
    if not words:
        return []
    bunsetsu = _bunsetsu(marks, len(text), location)
    header = next((line for _, line in block if line.startswith("# S-ID")), "")
    predicates = read_arguments(header, phrases, bunsetsu)
    return [GoldSentence(text, location, tuple(words), bunsetsu, predicates=predicates)]


def _is_latin(char: str) -> bool:
    return char.isascii() and char.isalpha()


def _bunsetsu(
    marks: list[tuple[int, int]], size: int, location: Location
) -> tuple[GoldBunsetsu, ...]:
    """Make bunsetsu from the start and the head of each, in a text of `size` characters."""
    ends = [*(start for start, _ in marks[1:]), size]
    bunsetsu = []
    for number, ((start, head), end) in enumerate(zip(marks, ends, strict=False)):
        which = f"Bunsetsu {number} of the sentence that starts here"
        if not -1 <= head < len(marks):
            raise InputError(
                f"{which} has the head {head}. Name another of its bunsetsu, or -1.", location
            )
        if start == end:
            raise InputError(f"{which} has no words.", location)
        bunsetsu.append(GoldBunsetsu(start, end, None if head < 0 else head))
    return tuple(bunsetsu)
