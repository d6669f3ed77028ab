"""The CKY table as a reader wants it: the grammar's own categories over spans of text."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from jcky.cky.drawable import Drawable
from jcky.cky.table import Span, Table
from jcky.cky.tree import Leaf


@dataclass(frozen=True, slots=True)
class Cell:
    """The categories that derive the characters from `start` to `end`, sorted by name."""

    start: int
    end: int
    labels: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Chart(Drawable):
    """The filled cells, by start and end. Every cell starts and ends with one of `words`."""

    words: tuple[Leaf, ...]
    cells: tuple[Cell, ...]

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, span: tuple[int, int]) -> tuple[str, ...]:
        """Return the labels over `chart[start, end]`, or none if the cell is empty."""
        return next((cell.labels for cell in self.cells if (cell.start, cell.end) == span), ())


def read_chart(table: Table, start_symbols: Collection[int] = ()) -> Chart:
    """Return the chart of a table: over each span, the categories that a tree can show."""
    labels: dict[Span, set[str]] = defaultdict(set)
    for item in table.items():
        if category := table.shown_category(item, start_symbols):
            labels[item[1:]].add(category.name)
    cells = (
        Cell(*table.lattice.offsets(*span), tuple(sorted(labels[span]))) for span in sorted(labels)
    )
    return Chart(table.words(), tuple(cells))
