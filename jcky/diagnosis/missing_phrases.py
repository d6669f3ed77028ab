"""What is missing: the categories that would complete a parse, if the table only had them.

This is the top-down half of Mellish's "Some chart-based techniques for parsing ill-formed input"
(1989), for one fault, over the table's bit sets.
"""

from collections.abc import Iterable
from weakref import WeakKeyDictionary

from jcky.cky.analysis import Analysis
from jcky.cky.table import Row, Span, Table, positions
from jcky.grammar.compiling.cycles import same_span_children
from jcky.grammar.model import Features
from jcky.limits import check_time


class MissingPhrases:
    """The phrases that the table lacks, each of which alone would let a goal derive the span."""

    def __init__(self, table: Table, goals: Iterable[int], span: Span) -> None:
        rows: list[Row] = [{} for _ in table.rows]
        rows[span[0]] = dict.fromkeys(goals, 1 << span[1])
        finder = _Finder(table, rows)
        # For each start and name, the ends as bits: of each variant, and of all together.
        self._variants: list[dict[str, list[tuple[Features, int]]]] = [{} for _ in rows]
        self.ends: list[dict[str, int]] = [{} for _ in rows]
        for start in range(*span):
            finder.spread(start)
            for symbol, ends in rows[start].items():
                if category := table.cnf.category(symbol):
                    name, features = category
                    self._variants[start].setdefault(name, []).append((features, ends))
                    self.ends[start][name] = self.ends[start].get(name, 0) | ends

    def has(self, name: str, span: Span) -> bool:
        """Tell whether a phrase of this category over the span would complete a parse."""
        return bool(self.ends[span[0]].get(name, 0) >> span[1] & 1)

    def variants(self, name: str, span: Span) -> list[Features]:
        """Return the features with which a phrase of this category there would complete a parse."""
        found = self._variants[span[0]].get(name, ())
        return [features for features, ends in found if ends >> span[1] & 1]


_FOUND: WeakKeyDictionary[Analysis, MissingPhrases] = WeakKeyDictionary()


def missing_from(analysis: Analysis) -> MissingPhrases:
    """Return what a whole sentence lacks. It is worked out only once for an analysis."""
    if analysis not in _FOUND:
        _FOUND[analysis] = MissingPhrases(analysis.table, analysis.start, analysis.table.whole)
    return _FOUND[analysis]


class _Finder:
    """Fills `rows`, which are laid out as the table's are, with what is missing."""

    def __init__(self, table: Table, rows: list[Row]) -> None:
        self._table = table
        self._rows = rows
        self._places: dict[int, list[tuple[int, int]]] = {}  # by symbol: a start's bit, its ends
        for start, row in enumerate(table.rows):
            for symbol, ends in row.items():
                self._places.setdefault(symbol, []).append((1 << start, ends))
        self._starts: dict[tuple[int, int], int] = {}

    def spread(self, start: int) -> None:
        """Pass what is missing at one start on to children, which start here or further right."""
        row, later = self._rows[start], -1 << (start + 1)
        fresh = {symbol: ends & later for symbol, ends in row.items() if ends & later}
        while fresh:
            check_time()
            found: Row = {}
            for symbol, ends in fresh.items():
                self._expand(symbol, start, ends, found)
            fresh = {}
            for symbol, ends in found.items():
                if new := ends & later & ~row.get(symbol, 0):
                    row[symbol] = row.get(symbol, 0) | new
                    fresh[symbol] = new

    def _expand(self, symbol: int, start: int, ends: int, found: Row) -> None:
        """Mark as missing each child of a missing phrase whose sibling, if any, is in the table.

        Children that start at `start` go into `found`, and later ones straight into their rows.
        """
        table, cnf = self._table, self._table.cnf
        for left, rights in table.index.expansions[symbol].items():
            splits = positions(table.rows[start].get(left, 0))
            wanted = 0
            for _, right in rights:
                if right is None:
                    wanted |= ends
                    continue
                if right in self._places:
                    wanted |= self._starts_of(right, ends)
                for split in splits:
                    self._rows[split][right] = self._rows[split].get(right, 0) | ends
            if wanted:
                found[left] = found.get(left, 0) | wanted
        for number in table.index.with_empty[symbol]:
            for child in same_span_children(cnf.productions[number], cnf.nonterminals):
                found[child] = found.get(child, 0) | ends

    def _starts_of(self, symbol: int, ends: int) -> int:
        """Return, as bits, the starts from which the table has the symbol up to one of `ends`."""
        if (symbol, ends) not in self._starts:
            self._starts[symbol, ends] = sum(bit for bit, own in self._places[symbol] if own & ends)
        return self._starts[symbol, ends]
