"""Text on a grid of terminal cells, where a kanji takes two."""

import re
from collections.abc import Iterator, Sequence

_STYLES = {"bold": "1", "dim": "2", "red": "31", "green": "32", "yellow": "33", "cyan": "36"}
_COLOUR = re.compile("\x1b\\[[0-9]+m")


def width(text: str) -> int:
    """Colours take no room."""
    text = _COLOUR.sub("", text) if "\x1b" in text else text
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def pad(text: str, cells: int) -> str:
    return text + " " * (cells - width(text))


def clipped(text: str, cells: int) -> str:
    """The end of the text, where Japanese has its head word and particle."""
    if width(text) <= cells:
        return text
    text = text[-max(cells, 1) :]
    while len(text) > 1 and width(text) >= cells:
        text = text[1:]
    return f"…{text}"


def styled(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if colour else text


def columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The rows as lines whose columns line up."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return ("  ".join(map(pad, row, widths)).rstrip() for row in rows)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
