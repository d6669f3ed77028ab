"""One parsed sentence, as jcky's own packages see it. `Result` is its public face."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jcky.cky.forest import Forest, Scores, build_forest
from jcky.cky.orders import BestFirst, GrammarOrder, Order
from jcky.cky.probabilities import Distribution, distribution, head_probabilities
from jcky.cky.table import Span, Table
from jcky.cky.tree import Leaf, Tree
from jcky.cky.tree_builder import TreeBuilder
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Grammar
from jcky.limits import Clock
from jcky.segment.token import Segmenter

Scorer = Callable[[Forest], Scores]


class Ranking(NamedTuple):
    """How a parser ranks its parses: by the grammar's weights, by a model, or not at all."""

    scorer: Scorer | None  # None if parses are not ranked
    temperature: float = 1.0  # what scores are divided by, to make probabilities of them
    labeller: bytes = b""  # the model's part for Universal Dependencies, as it is stored
    arguments: bytes = b""  # and its part for who does what


@dataclass(frozen=True, repr=False, eq=False)
class Analysis:
    """A sentence's forest, and all that is worked out from it, each when it is first needed."""

    forest: Forest
    start: tuple[int, ...]  # the nonterminals that may head a parse
    clock: Clock
    scorer: Scorer | None = None  # from here on as in `Ranking`
    temperature: float = 1.0
    labeller: bytes = b""
    arguments: bytes = b""
    segmenter: Segmenter | None = None  # that made the tokens; None once it has been pickled

    def __getstate__(self) -> dict[str, object]:
        return {**self.__dict__, "segmenter": None}  # a user's own may not pickle

    @property
    def table(self) -> Table:
        """The CKY table that the forest was read from."""
        return self.forest.table

    @property
    def lattice(self) -> Lattice:
        """The sentence's tokens, between numbered positions."""
        return self.forest.table.lattice

    @property
    def grammar(self) -> Grammar:
        """The grammar that the sentence was parsed with."""
        return self.forest.table.cnf.grammar

    @property
    def parsed(self) -> bool:
        """Whether the sentence has a parse."""
        return bool(self.forest.roots)

    @cached_property
    def scores(self) -> Scores | None:
        """The score of each edge of the forest; None if parses are not ranked, or there is none."""
        if not self.scorer or not self.parsed:
            return None
        with self.clock.step():
            return self.scorer(self.forest)

    @cached_property
    def cover(self) -> list[Span]:
        """The spans of the fewest phrases that cover the sentence; among equals, the best scored.

        `--partial`, the reason for a rejection and `explain` all show this one cover.
        """
        if not self.scorer:
            return self.table.cover(self.table.whole)
        with self.clock.step():
            return self.table.cover(
                self.table.whole, lambda spans: _BestPhrases(self.table, spans, self.scorer).costs()
            )

    @cached_property
    def phrases(self) -> tuple[Tree | Leaf, ...]:
        """The best tree over each span of `cover`, or nothing if the sentence has a parse.

        A word that belongs to no category stands among them as a bare leaf.
        """
        if self.parsed:
            return ()
        with self.clock.step():
            return tuple(map(_BestPhrases(self.table, self.cover, self.scorer).tree, self.cover))

    @cached_property
    def distribution(self) -> Distribution:
        """The probabilities of the parses. Parses that are not ranked are all equally likely."""
        with self.clock.step():
            scores = self.forest.rule_scores() if self.scores is None else self.scores
            return distribution(self.forest, scores, self.temperature)

    @cached_property
    def head_probabilities(self) -> dict[int, dict[int, float]]:
        """For each token, the probability that it depends on each other token."""
        with self.clock.step():
            return head_probabilities(self.forest, self.distribution)

    @cached_property
    def best(self) -> Tree | None:
        """The first parse, which is the best if they are ranked; None if there is none."""
        return next(TreeBuilder(self.forest, self.order()).trees(), None)

    def order(self) -> Order:
        """Return a numbering of the parses: best first if they are ranked."""
        forest, scores = self.forest, self.scores
        return GrammarOrder(forest) if scores is None else BestFirst(forest, scores)

    def trees(self) -> Iterator[Tree]:
        """Yield every parse, in the order of `order`."""
        if self.best is not None:
            yield self.best
            yield from TreeBuilder(self.forest, self.order()).trees(first=1)

    def best_phrases(self, *, partial: bool) -> tuple[Tree | Leaf, ...]:
        """Return the best parse alone. With no parse, return `phrases` if `partial`, or nothing."""
        if self.best:
            return (self.best,)
        return self.phrases if partial else ()


class _BestPhrases:
    """The best phrase over each of some spans of a table."""

    def __init__(self, table: Table, spans: Sequence[Span], scorer: Scorer | None) -> None:
        self._table = table
        items = (
            (symbol, *span)
            for span in spans
            for symbol in table.symbols_over(span)
            # The copies that unroll a cycle can only stand below some other phrase.
            if table.index.shown[symbol] and not table.cnf.nonterminals[symbol].above
        )
        forest = build_forest(table, items)
        self._order = BestFirst(forest, scorer(forest)) if scorer else GrammarOrder(forest)
        self._builder = TreeBuilder(forest, self._order)
        # A later root over the same span replaces an earlier one, so the best come last. Of equally
        # good categories the highest wins: S, and not the VP under it.
        ranked = sorted(forest.roots, key=lambda root: (-self._cost(root), forest.items[root][0]))
        self._roots = {forest.items[root][1:]: root for root in ranked}

    def costs(self) -> dict[Span, float]:
        """Return minus the score of the best phrase, for each span that has a phrase."""
        return {span: self._cost(root) for span, root in self._roots.items()}

    def tree(self, span: Span) -> Tree | Leaf:
        """Return the best phrase over the span, or its bare word if it has none."""
        if span in self._roots:
            return self._builder.tree(self._roots[span])
        return self._table.leaf_over(span)

    def _cost(self, root: int) -> float:
        """Return minus the score of the root's best tree."""
        return self._order.derivation(root, 0)[0]
