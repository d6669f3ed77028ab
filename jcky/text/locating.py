"""Where the sentences of running text stand in it, for callers that must keep the whole text."""

import re
from collections.abc import Iterator

from jcky.text.characters import MASK, Piece
from jcky.text.splitting import split_lines


def locate_sentences(text: str) -> Iterator[tuple[int, str]]:
    """Yield each sentence with its offset. Only blanks are left out, and no header or footer.

    A sentence is as long as it is in the text. Where it runs across lines, the break is masked, so
    the parser reads the lines as joined, and offsets do not move.
    """
    end = 0
    for _, sentence in split_lines(Piece(0, line) for line in re.split(r"\r\n?|\n", text)):
        start = text.index(sentence[0], end)
        placed = sentence if text.startswith(sentence, start) else _stretched(sentence, text, start)
        yield start, placed
        end = start + len(placed)


def _stretched(sentence: str, text: str, start: int) -> str:
    """Return the sentence with a mask for each character of the text that joining took out."""
    parts, at = [], start
    for char in sentence:
        # Between Latin words, joining has put a space in place of the break.
        found = at if char == " " and text[at].isspace() else text.index(char, at)
        parts.append(MASK * (found - at) + char)
        at = found + 1
    return "".join(parts)
