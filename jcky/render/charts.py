"""A CKY chart as a grid to draw: all of the table or its useful part, with one parse marked."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.chart import Chart
from jcky.cky.forest import build_forest
from jcky.cky.orders import viterbi
from jcky.cky.table import Item
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.render.wording import weight

Place = tuple[int, int]  # the numbers of a phrase's first and last word


class ChartStyle(NamedTuple):
    """What a chart shows."""

    used: bool = False  # only what is part of some parse
    cnf: bool = False  # the symbols of `jcky cnf`, helpers included
    weights: bool = False  # the weight of each symbol's best tree


class Entry(NamedTuple):
    """One label in a cell of the grid."""

    label: str
    marked: bool = False  # it is part of the parse that is shown
    log_weight: float | None = None

    def __str__(self) -> str:
        return (
            self.label if self.log_weight is None else f"{self.label} {weight(self.log_weight, 3)}"
        )


class Grid(NamedTuple):
    """A chart ready to draw: the words, and the entries over each run of them."""

    words: tuple[Leaf, ...]
    cells: Mapping[Place, tuple[Entry, ...]]
    legend: tuple[str, ...] = ()  # what marks and helper symbols stand for


def plain_grid(chart: Chart) -> Grid:
    """Return a chart as a grid, with nothing marked."""
    cells = {(cell.start, cell.end): tuple(map(Entry, cell.labels)) for cell in chart}
    return Grid(chart.words, _by_words(cells, chart.words))


def chart_grid(
    analysis: Analysis, style: ChartStyle, *, parse: int | None = 0, partial: bool = False
) -> Grid:
    """Return a sentence's table as a grid, with the parse of index `parse` marked.

    If the sentence has no parse and `partial` is set, its best phrases are marked.
    """
    with analysis.clock.step():
        names = _Names(analysis, style.cnf)
        marked = _marked(analysis, names, parse, partial)
        best: dict[tuple[int, int], dict[str, float]] = defaultdict(dict)
        for item, score in _items(analysis, style):
            if name := names.of(item):
                cell = best[analysis.lattice.offsets(*item[1:])]
                cell[name] = max(score, cell.get(name, score))
    cells = {
        span: tuple(
            Entry(name, (name, *span) in marked, cell[name] if style.weights else None)
            for name in sorted(cell)
        )
        for span, cell in sorted(best.items())
    }
    words = analysis.table.words()
    return Grid(words, _by_words(cells, words), names.legend({n for c in best.values() for n in c}))


def _by_words(
    cells: Mapping[tuple[int, int], tuple[Entry, ...]], words: tuple[Leaf, ...]
) -> dict[Place, tuple[Entry, ...]]:
    """Key the cells by their first and last word, in place of character offsets."""
    firsts = {word.start: at for at, word in enumerate(words)}
    lasts = {word.end: at for at, word in enumerate(words)}
    return {(firsts[start], lasts[end]): entries for (start, end), entries in cells.items()}


def _items(analysis: Analysis, style: ChartStyle) -> Iterable[tuple[Item, float]]:
    """Return the items to draw, each with the log weight of its best tree if that is wanted."""
    table, forest = analysis.table, analysis.forest
    if not style.weights:
        items = (forest.items[node] for node in forest.order) if style.used else table.items()
        return ((item, 0.0) for item in items)
    if not style.used:
        forest = build_forest(table, table.items())
    scores, _ = viterbi(forest, forest.rule_scores())
    return ((forest.items[node], scores[node]) for node in forest.order)


def _marked(
    analysis: Analysis, names: "_Names", parse: int | None, partial: bool
) -> set[tuple[str, int, int]]:
    """Return the name and the offsets of each phrase to mark."""
    if parse is None:
        return set()
    if not analysis.parsed:
        phrases = (
            each for each in analysis.best_phrases(partial=partial) if isinstance(each, Tree)
        )
        return {(t.label, t.start, t.end) for phrase in phrases for t in phrase.subtrees()}
    order = analysis.order()
    root = next(islice(order.roots(), parse, None), None)
    steps = order.walk(*root) if root else ()
    return {(names.of(item), *analysis.lattice.offsets(*item[1:])) for item, _ in steps}


class _Names:
    """The names that a chart gives to nonterminals: the grammar's, or those of strict CNF."""

    def __init__(self, analysis: Analysis, cnf: bool) -> None:
        self._analysis = analysis
        self._cnf = analysis.table.cnf
        self._strict: Mapping[int, str] | None = None
        if cnf:
            from jcky.grammar.compiling.strict import strict_cnf  # late: seldom needed

            self._strict = strict_cnf(self._cnf, analysis.start).names

    def of(self, item: Item) -> str:
        """Return the name of an item, or an empty string if the chart leaves it out."""
        symbol, start, end = item
        if start == end:
            return ""
        if self._strict is not None:
            return self._strict.get(symbol, "")
        category = self._analysis.table.shown_category(item, self._analysis.start)
        return category.name if category else ""

    def legend(self, shown: set[str]) -> tuple[str, ...]:
        """Return a line for each helper among these names, saying what it stands for."""
        labels = (
            (name, self._cnf.nonterminals[s].label) for s, name in (self._strict or {}).items()
        )
        return tuple(
            f"{name} stands for {' '.join(map(_child_name, label.stands_for))}"
            for name, label in labels
            if name in shown and isinstance(label, Helper)
        )


def _child_name(child: Child) -> str:
    """Return the name of one of the children that a helper stands for."""
    return child.variants[0].name if isinstance(child, AnyOf) else str(child)
