"""A CKY chart as a grid to draw: all of the table or its useful part, with one parse marked."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from jcky.cky.analysis import Analysis
from jcky.cky.chart import Chart, read_words
from jcky.cky.forest import NOTHING, Item, build_forest
from jcky.cky.orders import viterbi
from jcky.cky.table import positions
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.render.numbers import weight

Place = tuple[int, int]  # the numbers of a phrase's first and last word


class ChartStyle(NamedTuple):
    used: bool = False  # only what is part of some parse
    cnf: bool = False  # the symbols of `jcky cnf`, helpers included
    weights: bool = False  # the weight of each symbol's best tree


class Entry(NamedTuple):
    label: str
    marked: bool = False  # it is part of the parse that is shown
    log_weight: float | None = None

    def __str__(self) -> str:
        return (
            self.label if self.log_weight is None else f"{self.label} {weight(self.log_weight, 3)}"
        )


class Grid(NamedTuple):
    words: tuple[Leaf, ...]
    cells: Mapping[Place, tuple[Entry, ...]]
    legend: tuple[str, ...] = ()  # what marks and helper symbols stand for


def plain_grid(chart: Chart) -> Grid:
    cells = {(cell.start, cell.end): tuple(map(Entry, cell.labels)) for cell in chart}
    return Grid(chart.words, _by_words(cells, chart.words))


def chart_grid(
    analysis: Analysis, style: ChartStyle, *, parse: int | None = 0, partial: bool = False
) -> Grid:
    """The parse with that index is marked; if there is none, with `partial`, the best phrases."""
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
    words = read_words(analysis.table)
    return Grid(words, _by_words(cells, words), names.legend({n for c in best.values() for n in c}))


def _by_words(
    cells: Mapping[tuple[int, int], tuple[Entry, ...]], words: tuple[Leaf, ...]
) -> dict[Place, tuple[Entry, ...]]:
    firsts = {word.start: at for at, word in enumerate(words)}
    lasts = {word.end: at for at, word in enumerate(words)}
    return {(firsts[start], lasts[end]): entries for (start, end), entries in cells.items()}


def _items(analysis: Analysis, style: ChartStyle) -> Iterable[tuple[Item, float]]:
    """Each with the log weight of its best tree, or with 0 if weights are not wanted."""
    table, forest = analysis.table, analysis.forest
    every = (
        (symbol, start, end)
        for start, row in enumerate(table.rows)
        for symbol, ends in row.items()
        for end in positions(ends)
    )
    if not style.weights:
        items = (forest.items[node] for node in forest.order) if style.used else every
        return ((item, 0.0) for item in items)
    forest = forest if style.used else build_forest(table, every)
    scores, _ = viterbi(forest, forest.rule_scores())
    return ((forest.items[node], scores[node]) for node in forest.order)


def _marked(
    analysis: Analysis, names: "_Names", parse: int | None, partial: bool
) -> set[tuple[str, int, int]]:
    if parse is None:
        return set()
    if not analysis.parsed:
        phrases = (
            each for each in analysis.best_phrases(partial=partial) if isinstance(each, Tree)
        )
        return {(t.label, t.start, t.end) for phrase in phrases for t in phrase.subtrees()}
    items = _items_of_parse(analysis, parse)
    return {(names.of(item), *analysis.lattice.offsets(*item[1:])) for item in items}


def _items_of_parse(analysis: Analysis, number: int) -> Iterator[Item]:
    forest, order = analysis.forest, analysis.order()
    stack = list(islice(order.roots(), number, number + 1))
    while stack:
        node, rank = stack.pop()
        yield forest.items[node]
        _, edge, *ranks = order.derivation(node, rank)
        children = zip(forest.edges[node][edge][1:], ranks, strict=True)
        stack += [child for child in children if child[0] != NOTHING]


class _Names:
    """What the chart calls each nonterminal; nothing, if it leaves it out."""

    def __init__(self, analysis: Analysis, cnf: bool) -> None:
        self._analysis = analysis
        self._cnf = analysis.table.cnf
        self._strict: Mapping[int, str] | None = None
        if cnf:
            from jcky.grammar.compiling.strict import strict_cnf

            self._strict = strict_cnf(self._cnf, analysis.start).names

    def of(self, item: Item) -> str:
        symbol, start, end = item
        if start == end:
            return ""
        if self._strict is not None:
            return self._strict.get(symbol, "")
        if not (category := self._cnf.category(symbol)):
            return ""
        # An inline category shows only where a tree has it: as a start symbol, over the whole.
        is_root = symbol in self._analysis.start and (start, end) == (
            0,
            self._analysis.lattice.size,
        )
        return category.name if is_root or category.name not in self._cnf.grammar.inline else ""

    def legend(self, shown: set[str]) -> tuple[str, ...]:
        labels = (
            (name, self._cnf.nonterminals[s].label) for s, name in (self._strict or {}).items()
        )
        return tuple(
            f"{name} stands for {' '.join(map(_shown, label.stands_for))}"
            for name, label in labels
            if name in shown and isinstance(label, Helper)
        )


def _shown(child: Child) -> str:
    return child.variants[0].name if isinstance(child, AnyOf) else str(child)
