"""Bit-parallel CKY: which nonterminals derive which spans."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from jcky import kernel
from jcky.cky.words.bits import positions as positions
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Matches
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.cycles import same_span_children
from jcky.grammar.model import Category
from jcky.limits import check_time

# For each nonterminal that starts at one position, an integer whose bits are its end positions.
Row = dict[int, int]

_NAMELESS = Category("")


class RuleIndex:
    """The productions of a CNF, arranged for filling a table and for reading it, on demand."""

    def __init__(self, cnf: Cnf) -> None:
        self.cnf = cnf

    def __reduce__(self) -> tuple[Any, ...]:
        return RuleIndex, (self.cnf,)

    @cached_property
    def native(self) -> "kernel.native.Rules":
        productions = (
            (parent, children if terminal is None else None, score, head)
            for parent, children, terminal, score, head, *_ in self.cnf.productions
        )
        return kernel.native.Rules(productions, self._empty, check_time)

    @cached_property
    def unit_parents(self) -> list[list[int]]:
        """Child to the parents that can have its very span."""
        parents: list[list[int]] = [[] for _ in self._empty]
        for production in self.cnf.productions:
            if production.children and not self._empty[production.parent]:
                for child in same_span_children(production, self.cnf.nonterminals):
                    parents[child].append(production.parent)
        return parents

    @cached_property
    def parents(self) -> list[dict[int, list[int]]]:
        """Left child, then right child, to parents."""
        parents: list[dict[int, list[int]]] = [{} for _ in self._empty]
        for _, parent, children in self._phrasal(with_empty=False):
            if len(children) == 2:
                parents[children[0]].setdefault(children[1], []).append(parent)
        return parents

    @cached_property
    def expansions(self) -> list[dict[int, list[tuple[int, int | None]]]]:
        """Parent, then left child, to productions and their right children, if they have one."""
        expansions: list[dict[int, list[tuple[int, int | None]]]] = [{} for _ in self._empty]
        for number, parent, children in self._phrasal(with_empty=False):
            right = children[1] if len(children) == 2 else None
            expansions[parent].setdefault(children[0], []).append((number, right))
        return expansions

    @cached_property
    def with_empty(self) -> list[list[int]]:
        """Parent to the productions that involve the empty string."""
        productions: list[list[int]] = [[] for _ in self._empty]
        for number, parent, _ in self._phrasal(with_empty=True):
            productions[parent].append(number)
        return productions

    @cached_property
    def labels(self) -> list[Category]:
        """Each nonterminal's category, which for a helper has no name."""
        return [self.cnf.category(symbol) or _NAMELESS for symbol in range(len(self._empty))]

    @cached_property
    def shown(self) -> list[bool]:
        """Whether trees show a nonterminal, and do not splice its children into its parent."""
        inline = self.cnf.grammar.inline
        return [label is not _NAMELESS and label.name not in inline for label in self.labels]

    @cached_property
    def relations(self) -> list[tuple[str, ...]]:
        return [production.relations for production in self.cnf.productions]

    @cached_property
    def has_empty(self) -> bool:
        return any(self._empty)

    @cached_property
    def _empty(self) -> list[bool]:
        return [nonterminal.empty for nonterminal in self.cnf.nonterminals]

    def _phrasal(self, *, with_empty: bool) -> list[tuple[int, int, tuple[int, ...]]]:
        empty = self._empty
        return [
            (number, parent, children)
            for number, (parent, children, terminal, *_) in enumerate(self.cnf.productions)
            if terminal is None
            and with_empty == (not children or empty[children[0]] or empty[children[-1]])
        ]


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    index: RuleIndex
    lattice: Lattice
    matches: Matches
    rows: Sequence[Row]  # by start position; each has its nonterminals in rising order
    native: "kernel.native.Table | None" = None  # with it, rows are made on demand

    def __reduce__(self) -> tuple[Any, ...]:
        """The process that loads it may have no kernel."""
        given = self.index, self.lattice, self.matches
        return (fill_table, given) if self.native else (Table, (*given, self.rows))

    @property
    def cnf(self) -> Cnf:
        return self.index.cnf

    def derives(self, symbol: int, start: int, end: int) -> bool:
        if self.native:
            return self.native.derives(symbol, start, end)
        if start == end:
            return self.cnf.nonterminals[symbol].empty
        return bool(self.rows[start].get(symbol, 0) >> end & 1)


def fill_table(index: RuleIndex, lattice: Lattice, matches: Matches) -> Table:
    """Fill the rows from right to left, so that all right children are known in time."""
    if kernel.ENABLED:
        native = kernel.native.Table(index.native, lattice.size, matches)
        return Table(index, lattice, matches, native.rows(), native)
    words: list[Row] = [{} for _ in range(lattice.size + 1)]
    for symbol, start, end in matches:
        words[start][symbol] = words[start].get(symbol, 0) | 1 << end
    filler = _Filler(index, lattice.size)
    for start in reversed(range(lattice.size)):
        check_time()
        filler.fill(start, words[start])
    return Table(index, lattice, matches, tuple(filler.rows))


class _Filler:
    def __init__(self, index: RuleIndex, size: int) -> None:
        self._index = index
        self.rows: list[Row] = [{} for _ in range(size + 1)]
        # What a left child leads to depends on where it ends and not on where it starts.
        self._continuations: list[dict[int, Row]] = [{} for _ in range(size + 1)]

    def fill(self, start: int, fresh: Row) -> None:
        row = dict(fresh)
        unit_parents, parents = self._index.unit_parents, self._index.parents
        continuations = self._continuations
        while fresh:
            found: Row = {}
            for symbol, ends in fresh.items():
                for parent in unit_parents[symbol]:
                    found[parent] = found.get(parent, 0) | ends
                if not parents[symbol]:
                    continue
                while ends:
                    split = ends.bit_length() - 1
                    ends ^= 1 << split
                    onward = continuations[split].get(symbol)
                    if onward is None:
                        onward = continuations[split][symbol] = self._continue(symbol, split)
                    for parent, further in onward.items():
                        found[parent] = found.get(parent, 0) | further
            fresh = {}
            for symbol, ends in found.items():
                known = row.get(symbol, 0)
                if new := ends & ~known:
                    row[symbol] = known | new
                    fresh[symbol] = new
        self.rows[start] = dict(sorted(row.items()))

    def _continue(self, left: int, split: int) -> Row:
        """The parents of `left` when it ends at `split`, and where they end."""
        row, by_right = self.rows[split], self._index.parents[left]
        onward: Row = {}
        for right in by_right.keys() & row.keys():
            for parent in by_right[right]:
                onward[parent] = onward.get(parent, 0) | row[right]
        return onward
