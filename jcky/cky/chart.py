"""The CKY table as a reader wants it: the grammar's own categories over spans of text."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from jcky.cky.drawable import Drawable
from jcky.cky.table import Table, positions
from jcky.cky.tree import Leaf
from jcky.grammar.cnf import Cnf
from jcky.grammar.model import Category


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


def shown_category(cnf: Cnf, symbol: int) -> Category | None:
    """None for a helper or an inline category, which no tree has a node for."""
    category = cnf.category(symbol)
    if category is None or category.name not in cnf.grammar.inline:
        return category
    return category if any(category.name == start.name for start in cnf.grammar.start) else None


def read_chart(table: Table) -> Chart:
    labels: dict[tuple[int, int], set[str]] = defaultdict(set)
    for start, row in enumerate(table.rows):
        for symbol, ends in row.items():
            if category := shown_category(table.cnf, symbol):
                for end in positions(ends):
                    labels[start, end].add(category.name)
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
    return Leaf(lattice.text[start:end], start, end, tokens)
