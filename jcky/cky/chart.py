"""The CKY table as a reader wants it: the grammar's own categories over spans of text."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from jcky.cky.drawable import Drawable
from jcky.cky.table import Table, positions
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
        """The labels over `chart[start, end]`; none if the cell is empty."""
        return next((cell.labels for cell in self.cells if (cell.start, cell.end) == span), ())


def read_chart(table: Table, start_symbols: Iterable[int] = ()) -> Chart:
    """An inline category shows only where a tree has it: as a start symbol, over the whole."""
    cnf, whole = table.cnf, (0, table.lattice.size)
    labels: dict[tuple[int, int], set[str]] = defaultdict(set)
    for start, row in enumerate(table.rows):
        for symbol, ends in row.items():
            if (category := cnf.category(symbol)) and category.name not in cnf.grammar.inline:
                for end in positions(ends):
                    labels[start, end].add(category.name)
    for symbol in start_symbols if table.lattice.size else ():
        if (category := cnf.category(symbol)) and table.derives(symbol, *whole):
            labels[whole].add(category.name)
    cells = (
        Cell(*table.lattice.offsets(*span), tuple(sorted(labels[span]))) for span in sorted(labels)
    )
    return Chart(read_words(table), tuple(cells))


def word_spans(table: Table) -> list[tuple[int, int]]:
    """The text cut at each position but those that only ever lie inside a grammar's word."""
    cuts = {at for _, start, end in table.matches for at in (start, end)}
    inside = {at for _, start, end in table.matches for at in range(start + 1, end)}
    kept = [at for at in range(table.lattice.size + 1) if at in cuts or at not in inside]
    return list(pairwise(kept))


def read_words(table: Table) -> tuple[Leaf, ...]:
    return tuple(read_word(table, start, end) for start, end in word_spans(table))


def unknown_words(table: Table) -> tuple[Leaf, ...]:
    """The words that no lexicon entry covers."""
    covered = {at for _, start, end in table.matches for at in range(start, end)}
    return tuple(read_word(table, *span) for span in word_spans(table) if span[0] not in covered)


def read_word(table: Table, first: int, last: int) -> Leaf:
    lattice = table.lattice
    start, end = lattice.offsets(first, last)
    tokens = tuple(token for token in lattice.tokens if start <= token.start and token.end <= end)
    return Leaf(lattice.plain(start, end), start, end, tokens)
