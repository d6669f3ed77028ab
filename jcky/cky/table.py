"""Bit-parallel CKY: which nonterminals derive which spans."""

from dataclasses import dataclass

from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Matches
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.cycles import same_span_children
from jcky.limits import check_time

# For each nonterminal that starts at one position, an integer whose bits are its end positions.
Row = dict[int, int]


class RuleIndex:
    """The productions of a CNF, arranged for filling a table and for reading it."""

    def __init__(self, cnf: Cnf) -> None:
        self.cnf = cnf
        symbols = range(len(cnf.nonterminals))
        self.unit_parents: list[list[int]] = [[] for _ in symbols]
        # Left child, then right child, to parents.
        self.parents: list[dict[int, list[int]]] = [{} for _ in symbols]
        # Parent, then left child, to productions and their right children (None if there is none).
        self.expansions: list[dict[int, list[tuple[int, int | None]]]] = [{} for _ in symbols]
        # Parent to the productions that involve the empty string.
        self.with_empty: list[list[int]] = [[] for _ in symbols]
        for number, (parent, children, terminal, *_) in enumerate(cnf.productions):
            if terminal is None:
                self._add(number, parent, children)

    def _add(self, number: int, parent: int, children: tuple[int, ...]) -> None:
        nonterminals = self.cnf.nonterminals
        if not children or any(nonterminals[child].empty for child in children):
            self.with_empty[parent].append(number)
            if not nonterminals[parent].empty:
                (child,) = same_span_children(self.cnf.productions[number], nonterminals)
                self.unit_parents[child].append(parent)
        elif len(children) == 1:
            self.unit_parents[children[0]].append(parent)
            self.expansions[parent].setdefault(children[0], []).append((number, None))
        else:
            left, right = children
            self.parents[left].setdefault(right, []).append(parent)
            self.expansions[parent].setdefault(left, []).append((number, right))


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    index: RuleIndex
    lattice: Lattice
    matches: Matches
    rows: tuple[Row, ...]  # by start position

    @property
    def cnf(self) -> Cnf:
        return self.index.cnf

    def derives(self, symbol: int, start: int, end: int) -> bool:
        if start == end:
            return self.cnf.nonterminals[symbol].empty
        return bool(self.rows[start].get(symbol, 0) >> end & 1)


def fill_table(index: RuleIndex, lattice: Lattice, matches: Matches) -> Table:
    """Fill the rows from right to left, so that all right children are known in time."""
    words: list[Row] = [{} for _ in range(lattice.size + 1)]
    for symbol, start, end in matches:
        words[start][symbol] = words[start].get(symbol, 0) | 1 << end
    filler = _Filler(index, lattice.size)
    for start in reversed(range(lattice.size)):
        check_time()
        filler.fill(start, words[start])
    return Table(index, lattice, matches, tuple(filler.rows))


def positions(bits: int) -> list[int]:
    """The numbers of the bits that are set, in rising order."""
    found = []
    while bits:
        lowest = bits & -bits
        found.append(lowest.bit_length() - 1)
        bits ^= lowest
    return found


class _Filler:
    def __init__(self, index: RuleIndex, size: int) -> None:
        self._index = index
        self.rows: list[Row] = [{} for _ in range(size + 1)]
        # What a left child leads to depends on where it ends and not on where it starts.
        self._continuations: list[dict[int, Row]] = [{} for _ in range(size + 1)]

    def fill(self, start: int, fresh: Row) -> None:
        row = self.rows[start] = dict(fresh)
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

    def _continue(self, left: int, split: int) -> Row:
        """The parents of `left` when it ends at `split`, and where they end."""
        row, by_right = self.rows[split], self._index.parents[left]
        onward: Row = {}
        for right in by_right.keys() & row.keys():
            for parent in by_right[right]:
                onward[parent] = onward.get(parent, 0) | row[right]
        return onward
