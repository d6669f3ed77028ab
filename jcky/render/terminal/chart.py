"""The CKY triangle in the terminal."""

from collections.abc import Iterator
from typing import NamedTuple

from jcky.render.charts import Entry, Grid, Place
from jcky.render.formats import View
from jcky.render.terminal.cells import pad, styled, width
from jcky.result import Result
from jcky.text.characters import visible

_MARK = "*"
_BORDER = 3  # the cells that a column takes beside its text: a line, and a space on each side


def chart_text(result: Result, view: View) -> Iterator[str]:
    """Yield the lines of a result's chart, each with its line ending."""
    return (f"{line}\n" for line in chart_lines(view.grid(result), view))


def chart_lines(chart: Grid, view: View) -> Iterator[str]:
    """Yield the lines of the chart, and its legend.

    A row holds the phrases that start with its word, a column those that end with its word. A
    chart too wide for the terminal comes in several panels, each with only the rows that it needs.
    """
    labels = {at: tuple(_label(entry, view) for entry in cell) for at, cell in chart.cells.items()}
    words = [visible(word.word) for word in chart.words]
    widths = [width(word) for word in words]
    for (_, column), cell in labels.items():
        widths[column] = max(widths[column], *map(width, cell))
    digits = len(str(len(words)))
    row_names = [f"{number:>{digits}} {word}" for number, word in enumerate(words, 1)]
    triangle = _Triangle(labels, words, row_names, widths)
    panels = _split_into_panels(widths, view.width - max(map(width, row_names), default=0) - 2)
    for columns in panels:
        if len(panels) > 1:
            yield f"Phrases that end with words {columns[0] + 1} to {columns[-1] + 1}:"
        yield from triangle.panel_lines(columns)
    if any(entry.marked for cell in chart.cells.values() for entry in cell):
        yield f"{_MARK} marks the phrases of the tree shown."
    yield from map(visible, chart.legend)


def _label(entry: Entry, view: View) -> str:
    """Return the text of an entry, with a star if it is part of the tree shown."""
    text = visible(str(entry))
    return styled(_MARK + text, "yellow", view.colour) if entry.marked else text


def _split_into_panels(widths: list[int], room: int) -> list[list[int]]:
    """Return the numbers of the columns, in runs that each fit `room` cells."""
    panels: list[list[int]] = []
    used = 0
    for column, cells in enumerate(widths):
        if not panels or used + cells + _BORDER > room:
            panels.append([])
            used = 0
        panels[-1].append(column)
        used += cells + _BORDER
    return panels


class _Triangle(NamedTuple):
    """The texts of a chart, and the width of each column."""

    labels: dict[Place, tuple[str, ...]]
    words: list[str]
    row_names: list[str]
    widths: list[int]

    def panel_lines(self, columns: list[int]) -> Iterator[str]:
        """Yield the part of the chart in these columns, without earlier rows that are empty."""
        first = columns[0]
        earlier = (row for row in range(first) if any((row, c) in self.labels for c in columns))
        rows = [*earlier, *columns]
        margin = max(width(self.row_names[row]) for row in rows) + 1
        heading = "".join(f"  {pad(self.words[c], self.widths[c])} " for c in columns)
        yield (" " * margin + heading).rstrip()
        yield " " * margin + self._border(columns, "┌", "┬", "┐")
        for row in rows:
            own = [column for column in columns if column >= row]
            indent = margin + sum(self.widths[c] + _BORDER for c in columns if c < row)
            for number, line in enumerate(self._row_lines(row, own)):
                yield pad("" if number else self.row_names[row], indent) + line
            if row < first:
                yield " " * indent + self._border(own, "├", "┼", "┤")
            else:
                yield " " * indent + self._border(own, "└", "┼", "┤" if len(own) > 1 else "┘")

    def _row_lines(self, row: int, columns: list[int]) -> Iterator[str]:
        """Yield the lines of one row's cells, in which each label has a line of its own."""
        cells = [self.labels.get((row, column), ()) for column in columns]
        for line in range(max(1, *map(len, cells))):
            texts = (
                pad(cell[line] if line < len(cell) else "", self.widths[column])
                for cell, column in zip(cells, columns, strict=True)
            )
            yield f"│ {' │ '.join(texts)} │"

    def _border(self, columns: list[int], left: str, middle: str, right: str) -> str:
        """Return a horizontal line across the columns, with these corners and crossings."""
        return left + middle.join("─" * (self.widths[column] + 2) for column in columns) + right
