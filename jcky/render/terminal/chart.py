"""The CKY triangle in the terminal."""

from collections.abc import Iterator

from jcky.render.charts import Entry, Grid, Place
from jcky.render.formats import View
from jcky.render.terminal.cells import pad, styled, width
from jcky.text.characters import visible

_Labels = dict[Place, tuple[str, ...]]

_MARK = "*"


def chart_lines(chart: Grid, view: View) -> Iterator[str]:
    """A row holds the phrases that start with its word, a column those that end with its word.

    A chart too wide for the terminal comes in several panels, each with only the rows it needs.
    """
    grid = {at: tuple(_label(entry, view) for entry in cell) for at, cell in chart.cells.items()}
    words = [visible(word.word) for word in chart.words]
    widths = [width(word) for word in words]
    for (_, last), labels in grid.items():
        widths[last] = max(widths[last], *map(width, labels))
    names = [f"{at + 1:>{len(str(len(words)))}} {word}" for at, word in enumerate(words)]
    panels = _panels(widths, view.width - max(map(width, names), default=0) - 2)
    for panel in panels:
        if len(panels) > 1:
            yield f"Phrases that end with words {panel[0] + 1} to {panel[-1] + 1}:"
        yield from _Panel(grid, panel, widths).lines(words, names)
    if any(entry.marked for cell in chart.cells.values() for entry in cell):
        yield f"{_MARK} marks the phrases of the tree shown."
    yield from map(visible, chart.legend)


def _label(entry: Entry, view: View) -> str:
    text = visible(str(entry))
    return styled(_MARK + text, "yellow", view.colour) if entry.marked else text


def _panels(widths: list[int], room: int) -> list[list[int]]:
    panels: list[list[int]] = []
    used = 0
    for column, cells in enumerate(widths):
        if not panels or used + cells + 3 > room:
            panels.append([])
            used = 0
        panels[-1].append(column)
        used += cells + 3
    return panels


class _Panel:
    def __init__(self, grid: _Labels, columns: list[int], widths: list[int]) -> None:
        self._grid = grid
        self._columns = columns
        self._widths = widths

    def lines(self, words: list[str], names: list[str]) -> Iterator[str]:
        columns = self._columns
        earlier = (row for row in range(columns[0]) if any((row, c) in self._grid for c in columns))
        rows = [*earlier, *columns]
        margin = max(width(names[row]) for row in rows) + 1
        heading = "".join(f"  {pad(words[column], self._widths[column])} " for column in columns)
        yield (" " * margin + heading).rstrip()
        yield " " * margin + self._rule(columns, "┌", "┬", "┐")
        for row in rows:
            own = [column for column in columns if column >= row]
            indent = margin + sum(self._widths[column] + 3 for column in columns if column < row)
            for number, line in enumerate(self._cells(row, own)):
                yield pad("" if number else names[row], indent) + line
            if row < columns[0]:
                yield " " * indent + self._rule(own, "├", "┼", "┤")
            else:
                yield " " * indent + self._rule(own, "└", "┼", "┤" if len(own) > 1 else "┘")

    def _cells(self, row: int, columns: list[int]) -> Iterator[str]:
        cells = {column: self._grid.get((row, column), ()) for column in columns}
        for line in range(max(1, *map(len, cells.values()))):
            texts = (pad("".join(cells[c][line : line + 1]), self._widths[c]) for c in columns)
            yield f"│ {' │ '.join(texts)} │"

    def _rule(self, columns: list[int], left: str, middle: str, right: str) -> str:
        return left + middle.join("─" * (self._widths[column] + 2) for column in columns) + right
