"""One parsed sentence, as jcky's own packages see it. `Result` is its public face."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jcky.cky.dependencies import Dependency, dependencies
from jcky.cky.forest import Forest, Scores
from jcky.cky.orders import BestFirst, GrammarOrder, Order
from jcky.cky.probabilities import Distribution, distribution, head_probabilities
from jcky.cky.table import Table
from jcky.cky.tree import Leaf, Tree
from jcky.cky.tree_builder import TreeBuilder
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Grammar
from jcky.limits import Clock

Scorer = Callable[[Forest], Scores]


class Ranking(NamedTuple):
    """What a parser has from weights or from a model."""

    scorer: Scorer | None  # None if parses are not ranked
    temperature: float = 1.0  # what scores are divided by, to make probabilities of them
    labeller: bytes = b""  # the model's part for Universal Dependencies, as it is stored


@dataclass(frozen=True, repr=False, eq=False)
class Analysis:
    forest: Forest
    start: tuple[int, ...]  # the nonterminals that may head a parse
    clock: Clock
    scorer: Scorer | None = None  # from here on as in `Ranking`
    temperature: float = 1.0
    labeller: bytes = b""

    @property
    def table(self) -> Table:
        return self.forest.table

    @property
    def lattice(self) -> Lattice:
        return self.forest.table.lattice

    @property
    def grammar(self) -> Grammar:
        return self.forest.table.cnf.grammar

    @property
    def parsed(self) -> bool:
        return bool(self.forest.roots)

    @cached_property
    def scores(self) -> Scores | None:
        if not self.scorer or not self.parsed:
            return None
        with self.clock.step():
            return self.scorer(self.forest)

    @cached_property
    def phrases(self) -> tuple[Tree | Leaf, ...]:
        """The best sequence of phrases if there is no parse, and nothing if there is one."""
        if self.parsed:
            return ()
        from jcky.cky.partial import best_phrases

        with self.clock.step():
            return best_phrases(self.table, self._order_of)

    @cached_property
    def distribution(self) -> Distribution:
        """Parses that are not ranked are all equally likely."""
        with self.clock.step():
            scores = self.forest.rule_scores() if self.scores is None else self.scores
            return distribution(self.forest, scores, self.temperature)

    @cached_property
    def head_probabilities(self) -> dict[int, dict[int, float]]:
        with self.clock.step():
            return head_probabilities(self.forest, self.distribution)

    @cached_property
    def best(self) -> Tree | None:
        return next(self.trees(), None)

    def order(self) -> Order:
        forest, scores = self.forest, self.scores
        return GrammarOrder(forest) if scores is None else BestFirst(forest, scores)

    def trees(self) -> Iterator[Tree]:
        yield from TreeBuilder(self.forest, self.order()).trees()

    def best_phrases(self, *, partial: bool) -> tuple[Tree | Leaf, ...]:
        """The best parse; or else, if `partial`, the best sequence of phrases; or else nothing."""
        return (self.best,) if self.best else self.phrases if partial else ()

    def dependencies(self, *, partial: bool) -> list[Dependency]:
        return self.dependencies_of(self.best_phrases(partial=partial))

    def dependencies_of(self, phrases: Sequence[Tree | Leaf]) -> list[Dependency]:
        trees = [tree for tree in phrases if isinstance(tree, Tree) and tree.head is not None]
        return (
            dependencies(trees, self.lattice.all_tokens, self.grammar.head)
            if phrases and self.lattice.all_tokens
            else []
        )

    def prepare(self, *, trees: bool, partial: bool, heads: bool = False) -> None:
        """Do now what may run out of time, so that no output stops halfway."""
        _ = trees and self.scores and self.distribution
        _ = heads and self.parsed and self.head_probabilities
        _ = partial and self.phrases

    def _order_of(self, forest: Forest) -> Order:
        return BestFirst(forest, self.scorer(forest)) if self.scorer else GrammarOrder(forest)
