"""Measuring, aligning and colouring text on the terminal's grid, where a kanji takes two cells."""

import re
from collections.abc import Iterator, Sequence

_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "cyan": "36"}
_COLOUR = re.compile("\x1b\\[[0-9]+m")


def width(text: str) -> int:
    """Return the number of cells that the text takes. Colour codes take none."""
    text = _COLOUR.sub("", text) if "\x1b" in text else text
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def pad(text: str, cells: int) -> str:
    """Return the text with spaces after it, to fill that many cells."""
    return text + " " * (cells - width(text))


def keep_end(text: str, cells: int) -> str:
    """Return the text in at most that many cells, with … in place of a start that is cut off.

    The end is kept because Japanese has its head word and its particle there.
    """
    if width(text) <= cells:
        return text
    text = text[-max(cells, 1) :]
    while len(text) > 1 and (excess := width(text) - cells) >= 0:
        text = text[min(excess // 2 + 1, len(text) - 1) :]  # no character takes more than two
    return f"…{text}"


def keep_start(text: str, cells: int) -> str:
    """Return the text in at most that many cells, with … in place of an end that is cut off."""
    return keep_end(text[::-1], cells)[::-1]


def styled(text: str, style: str, colour: bool) -> str:
    """Return the text in a style such as "bold" or "red", or as it is if `colour` is off."""
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if colour else text


def columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Return the rows of a table as lines whose columns line up."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(map(pad, row, widths)).rstrip() for row in rows)
