"""Where sequences of symbols stand in a table, and which phrases a rule would make of them."""

from collections.abc import Iterator
from functools import cached_property, reduce
from operator import or_

from jcky.cky.chart import unknown_words
from jcky.cky.forest import Item
from jcky.cky.table import positions
from jcky.diagnosis.phrases import Span
from jcky.diagnosis.rule_matching import Name, name_of
from jcky.grammar.features import Bindings, instantiate, unify
from jcky.grammar.model import Category, Symbol, Word
from jcky.text.normalising import spelling
from jcky.workbench.fixing.gaps import Gaps

Symbols = tuple[Symbol, ...]
Reach = dict[int, int]  # for each start, the ends as bits


class Sequences:
    """Any token may stand as a word of a rule. Only `phrases` makes variables agree."""

    def __init__(self, gaps: Gaps) -> None:
        self.gaps = gaps
        table, lattice = gaps.table, gaps.table.lattice
        self._rows: list[dict[Symbol, int]] = [{} for _ in table.rows]
        for own, row in zip(self._rows, table.rows, strict=True):
            for nonterminal in sorted(row):
                for symbol in gaps.opened.written_as(nonterminal):
                    own[symbol] = own.get(symbol, 0) | row[nonterminal]
        for start, end in (span for span in lattice.spans if span[0] < span[1]):
            self._rows[start][Word(spelling(lattice.surface(start, end)))] = 1 << end
        self._reach: dict[Symbols, Reach] = {(): {at: 1 << at for at in range(lattice.size)}}
        self._after: dict[Symbols, dict[Name, list[Symbol]]] = {}

    @cached_property
    def unknown(self) -> set[Word]:
        return {Word(spelling(word.word)) for word in unknown_words(self.gaps.table)}

    def reach(self, symbols: Symbols) -> Reach:
        if symbols not in self._reach:
            onward = (
                (start, reduce(or_, [self._rows[at].get(symbols[-1], 0) for at in positions(ends)]))
                for start, ends in self.reach(symbols[:-1]).items()
            )
            self._reach[symbols] = {start: ends for start, ends in onward if ends}
        return self._reach[symbols]

    def after(self, symbols: Symbols) -> dict[Name, list[Symbol]]:
        """The symbols that stand right after these somewhere, by name."""
        if symbols not in self._after:
            ends = positions(reduce(or_, self.reach(symbols).values(), 0))
            by_name = self._after[symbols] = {}
            for symbol in dict.fromkeys(s for at in ends for s in self._rows[at]):
                by_name.setdefault(name_of(symbol), []).append(symbol)
        return self._after[symbols]

    def phrases(
        self, lhs: Category, rhs: Symbols, span: Span
    ) -> Iterator[tuple[Category, list[Item]]]:
        """Each variant of `lhs` that the rule makes over the span, with its children."""
        for bindings, children in self._readings(rhs, span):
            yield Category(lhs.name, instantiate(lhs.features, bindings)), children

    def _readings(self, symbols: Symbols, span: Span) -> Iterator[tuple[Bindings, list[Item]]]:
        if not symbols:
            yield {}, []
            return
        (start, end), last = span, symbols[-1]
        for split in positions(self.reach(symbols[:-1]).get(start, 0)):
            if not self._rows[split].get(last, 0) >> end & 1:
                continue
            earlier = self._readings(symbols[:-1], (start, split))
            if not isinstance(last, Category):
                yield from earlier
                continue
            variants = self.gaps.present(last.name, (split, end))
            for bindings, children in earlier:
                for nonterminal, features in variants:
                    if (
                        extended := unify(last.features, features, bindings, len(symbols))
                    ) is not None:
                        yield extended, [*children, (nonterminal, split, end)]


def spans_of(reach: Reach) -> list[Span]:
    return [(start, end) for start, ends in reach.items() for end in positions(ends)]
