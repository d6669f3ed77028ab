"""Pieces of SVG with a size, and how to put them together.

Colours and fonts are attributes, not a style sheet: slide programs drop those, and in a notebook
one would reach the page around it.
"""

import math
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from jcky.render.escaping import escape
from jcky.text.characters import visible

INK, ACCENT, MUTED, FAINT, WARNING = "#1b1f24", "#1a56a0", "#59636e", "#aab2bb", "#b42318"

_FONTS = "'Noto Sans CJK JP', 'Noto Sans JP', 'Hiragino Sans', 'Yu Gothic', Arial, sans-serif"
_EMS = {
    **dict.fromkeys("ijlI.,:;!|' ", 0.36),
    **dict.fromkeys("frt()[]-/\\", 0.45),
    **dict.fromkeys("mwMW@%", 1.0),
    **dict.fromkeys("&#+=<>^~", 0.84),
}


class Drawing(NamedTuple):
    """A piece of SVG with its size in pixels. Its top left corner is at 0, 0."""

    width: int
    height: int
    body: str

    def element(self, attributes: str = "") -> str:
        """Return the drawing as an `<svg>` that is a valid file, and can also stand in a page."""
        size = f'width="{self.width}" height="{self.height}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="0 0 {self.width} {self.height}" font-family="{_FONTS}"{attributes}>\n'
            f"{self.body}</svg>\n"
        )

    def moved(self, x: int, y: int) -> str:
        """Return the drawing's body in a group that puts its top left corner at x, y."""
        return f'<g transform="translate({x} {y})">\n{self.body}</g>\n'


def stack(drawings: Iterable[Drawing], gap: int, margin: int = 0) -> Drawing:
    """Put the drawings one below the other, `gap` pixels apart, with a margin around them all."""
    bodies: list[str] = []
    width, y = 0, margin
    for drawing in drawings:
        if bodies:
            y += gap
        bodies.append(drawing.moved(margin, y))
        width, y = max(width, drawing.width), y + drawing.height
    return Drawing(width + 2 * margin, y + margin, "".join(bodies))


def paragraph(text: str, size: int, colour: str, room: int) -> Drawing:
    """Draw the text in that font size and colour, wrapped to `room` pixels."""
    lines = list(_wrap(visible(text), size, room))
    step = round(size * 1.5)
    body = "".join(
        f'<text y="{size + step * row}" font-size="{size}" fill="{colour}">{escape(line)}</text>\n'
        for row, line in enumerate(lines)
    )
    return Drawing(max(text_width(line, size) for line in lines), step * len(lines), body)


@lru_cache(maxsize=4096)
def text_width(text: str, size: int) -> int:
    """Estimate the width in pixels of the text in that font size.

    The viewer picks the font, so the estimate errs on the wide side.
    """
    return math.ceil(size * sum(map(_ems, text)))


def _ems(char: str) -> float:
    """Estimate the width of a character as a share of the font size."""
    if char in _EMS:
        return _EMS[char]
    if unicodedata.combining(char):
        return 0.0
    if char < "\u0250":  # Latin
        return 0.76 if char.isupper() else 0.62
    return 1.3 if unicodedata.category(char) == "So" else 1.0  # So: emoji


def _wrap(text: str, size: int, room: int) -> Iterator[str]:
    """Cut the text into lines of `room` pixels: at a space if the line has one, or anywhere."""
    line, used = "", 0.0
    for char in text:
        if line and used + size * _ems(char) > room:
            before, space, after = line.rpartition(" ")
            yield before if space else after
            line = after if space else ""
            used = text_width(line, size)
        line += char
        used += size * _ems(char)
    yield line
