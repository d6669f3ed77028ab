"""What the parser found for one sentence."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

from jcky.cky.building import TreeBuilder
from jcky.cky.chart import Chart, read_chart, read_words, unknown_words
from jcky.cky.dependencies import Dependency, dependencies
from jcky.cky.drawable import Drawable
from jcky.cky.forest import Forest, Scores
from jcky.cky.orders import BestFirst, GrammarOrder, Order
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.model import Grammar
from jcky.limits import Clock
from jcky.segment.token import Token

Scorer = Callable[[Forest], Scores]


class Result(Drawable):
    """The parses of one sentence. `Parser.parse` makes it.

    Attributes that start with an underscore are for jcky's own packages.
    """

    def __init__(
        self, forest: Forest, start: tuple[int, ...], scorer: Scorer | None, clock: Clock
    ) -> None:
        self._forest = forest
        self._start = start  # the nonterminals that may head a parse
        self._scorer = scorer
        self._clock = clock

    def __repr__(self) -> str:
        return f"<Result {self.text!r}: count={self.count}>"

    def __bool__(self) -> bool:
        return self.parsed

    @property
    def grammar(self) -> Grammar:
        return self._forest.table.cnf.grammar

    @property
    def text(self) -> str:
        """The sentence as typed. A list of words is joined with spaces."""
        return self._forest.table.lattice.text

    @property
    def tokens(self) -> tuple[Token, ...]:
        """Every token, skipped punctuation and emoji too."""
        lattice = self._forest.table.lattice
        if not lattice.emoji:
            return lattice.tokens
        return tuple(sorted((*lattice.tokens, *lattice.emoji), key=lambda token: token.start))

    @property
    def words(self) -> tuple[Leaf, ...]:
        """The tokens that were parsed, joined where one word of the grammar spans several."""
        return read_words(self._forest.table)

    @property
    def unknown_words(self) -> tuple[Leaf, ...]:
        """The words that no lexicon entry covers."""
        return unknown_words(self._forest.table)

    @property
    def parsed(self) -> bool:
        return bool(self._forest.roots)

    @property
    def count(self) -> int:
        """The exact number of parses, found without building any."""
        return self._forest.count

    @property
    def ranked(self) -> bool:
        """Whether trees come best first, by weights or by a model."""
        return self._scorer is not None

    @cached_property
    def log_weight(self) -> float:
        """The natural log of the summed weights of all parses; -inf if there is none."""
        return self._forest.log_total(self._forest.rule_scores())

    @property
    def weight(self) -> float:
        """The sentence's probability under a PCFG. `log_weight` cannot underflow; this can."""
        try:
            return math.exp(self.log_weight)
        except OverflowError:
            return math.inf

    @cached_property
    def chart(self) -> Chart:
        return read_chart(self._forest.table, self._start)

    def trees(self) -> Iterator[Tree]:
        """Every parse, built on demand, in the same order on every run."""
        forest, scores = self._forest, self._scores if self._scorer else None
        order = GrammarOrder(forest) if scores is None else BestFirst(forest, scores)
        yield from TreeBuilder(forest, order).trees()

    def best(self) -> Tree | None:
        """The first of `trees()`, or None."""
        return next(self.trees(), None)

    def partial(self) -> tuple[Tree | Leaf, ...]:
        """The best sequence of phrases if there is no parse, and nothing if there is one.

        A word that belongs to no category stands in it as a bare leaf.
        """
        return () if self.parsed else self._phrases

    def _prepare(self, *, trees: bool, partial: bool) -> None:
        """Do now what may run out of time, so that no output stops halfway."""
        if trees and self._scorer:
            _ = self._scores
        if partial:
            self.partial()

    @cached_property
    def _scores(self) -> Scores | None:
        with self._clock.step():
            return self._scorer(self._forest) if self._scorer and self.parsed else None

    @cached_property
    def _phrases(self) -> tuple[Tree | Leaf, ...]:
        from jcky.cky.partial import best_phrases

        with self._clock.step():
            return best_phrases(self._forest.table, self._order)

    def _order(self, forest: Forest) -> Order:
        return BestFirst(forest, self._scorer(forest)) if self._scorer else GrammarOrder(forest)


def best_dependencies(result: Result, *, partial: bool) -> list[Dependency]:
    """Those of the best parse, or else of the joined phrases if `partial`; or else none."""
    best = result.best()
    phrases = (best,) if best else result.partial() if partial else ()
    trees = [tree for tree in phrases if isinstance(tree, Tree) and tree.head is not None]
    return dependencies(trees, result.tokens, result.grammar.head) if trees else []
