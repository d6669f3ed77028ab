"""What the chart holds of a sentence that has no parse: the fewest phrases that cover it."""

from dataclasses import dataclass
from functools import reduce
from operator import or_

from jcky.cky.chart import word_spans
from jcky.cky.table import Table, positions

Span = tuple[int, int]

_SHOWN_CHARACTERS = 30


@dataclass(frozen=True, slots=True)
class Phrase:
    """A stretch of text, its character offsets, and the categories that derive it.

    `labels` runs from the lowest category up. A word that only rules mention has none.
    """

    text: str
    start: int
    end: int
    labels: tuple[str, ...]

    def __str__(self) -> str:
        return f"[{self.labels[0]} {shorten(self.text)}]" if self.labels else shorten(self.text)


def shorten(text: str) -> str:
    half = _SHOWN_CHARACTERS // 2
    return text if len(text) <= _SHOWN_CHARACTERS + 1 else f"{text[:half]}…{text[-half:]}"


def cover(table: Table, span: Span) -> list[Span]:
    """The fewest bare words, then the fewest phrases, that cover a span; the longest first.

    It reads only the table's bit sets, so it is cheap enough for every rejection in a batch.
    """
    first, last = span
    words = dict(word_spans(table))
    costs, steps = {last: 0}, {}
    for start in reversed(range(first, last)):
        row = table.rows[start]
        ends = reduce(or_, (row[symbol] for symbol in row if _is_shown(table, symbol)), 0)
        options = [(costs[end] + 1, -end) for end in positions(ends) if end <= last]
        word_end = min(words.get(start, start + 1), last)
        options.append((costs[word_end] + last + 1, -word_end))
        costs[start], steps[start] = min(options)
    spans = []
    while first < last:
        spans.append((first, -steps[first]))
        first = -steps[first]
    return spans


def read_phrase(table: Table, span: Span, *, features: bool = False) -> Phrase:
    cnf, (start, end) = table.cnf, span
    symbols = sorted(symbol for symbol, ends in table.rows[start].items() if ends >> end & 1)
    visible = [symbol for symbol in symbols if _is_shown(table, symbol)]
    visible = visible or [symbol for symbol in symbols if cnf.category(symbol)]
    heights = dict.fromkeys(visible, 0)
    for symbol in symbols:  # children come first
        if symbol in heights:
            for parent in table.index.unit_parents[symbol]:
                heights[parent] = max(heights.get(parent, 0), heights[symbol] + 1)
    categories = [(heights[s], category) for s in visible if (category := cnf.category(s))]
    categories.sort(key=lambda pair: (pair[0], cnf.grammar.categories.index(pair[1].name)))
    labels = dict.fromkeys(str(c) if features else c.name for _, c in categories)
    return Phrase(table.lattice.surface(*span), *table.lattice.offsets(*span), tuple(labels))


def _is_shown(table: Table, symbol: int) -> bool:
    category = table.cnf.category(symbol)
    return category is not None and category.name not in table.cnf.grammar.inline
