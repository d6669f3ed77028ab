"""What the parser found for one sentence."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from jcky.cky.analysis import Analysis
from jcky.cky.chart import Chart, read_chart
from jcky.cky.drawable import Drawable
from jcky.cky.tree import Leaf, Tree
from jcky.dependency.arguments.values import Predicate
from jcky.dependency.bunsetsu import Bunsetsu, BunsetsuList
from jcky.dependency.heads import Dependency
from jcky.grammar.model import Grammar
from jcky.segment.token import Token

if TYPE_CHECKING:
    from jcky.dependency.relations.labeller import Labelling


class Result(Drawable):
    """The parses of one sentence. `Parser.parse` makes it.

    `analysis` is for jcky's own packages, and may change. What only some members need is imported
    in them, which saves time at start-up.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis

    def __repr__(self) -> str:
        return f"<Result {self.text!r}: count={self.count}>"

    def __bool__(self) -> bool:
        return self.parsed

    def __getstate__(self) -> dict[str, object]:
        """Leave the labelling out of a pickle, since its classes differ between the engines."""
        return {name: value for name, value in self.__dict__.items() if name != "labelling"}

    @property
    def grammar(self) -> Grammar:
        return self.analysis.grammar

    @property
    def text(self) -> str:
        """The sentence as typed. A list of words is joined with spaces."""
        return self.analysis.lattice.text

    @property
    def tokens(self) -> tuple[Token, ...]:
        """Every token, skipped punctuation and emoji too."""
        return self.analysis.lattice.all_tokens

    @property
    def words(self) -> tuple[Leaf, ...]:
        """The tokens that were parsed, joined where one word of the grammar spans several."""
        return self.analysis.table.words()

    @property
    def unknown_words(self) -> tuple[Leaf, ...]:
        """The words that no lexicon entry covers."""
        return self.analysis.table.unknown_words()

    @property
    def parsed(self) -> bool:
        """Whether the sentence has at least one parse."""
        return self.analysis.parsed

    @property
    def reason(self) -> str:
        """Why there is no parse, in one line; empty if there is one."""
        if self.parsed:
            return ""
        from jcky.diagnosis.reason import IN_PYTHON, reason

        return reason(self.analysis, IN_PYTHON)

    @property
    def count(self) -> int:
        """The exact number of parses, found without building any."""
        return self.analysis.forest.count

    @property
    def ranked(self) -> bool:
        """Whether trees come best first, by weights or by a model."""
        return self.analysis.scorer is not None

    @cached_property
    def log_weight(self) -> float:
        """The natural log of the summed weights of all parses; -inf if there is none."""
        return self.analysis.forest.log_total(self.analysis.forest.rule_scores())

    @property
    def weight(self) -> float:
        """The sentence's probability under a PCFG. `log_weight` cannot underflow; this can."""
        try:
            return math.exp(self.log_weight)
        except OverflowError:
            return math.inf

    @cached_property
    def chart(self) -> Chart:
        """The CKY table, with the categories that were found over each span."""
        return read_chart(self.analysis.table, self.analysis.start)

    def trees(self) -> Iterator[Tree]:
        """Yield every parse, built on demand, in the same order on every run."""
        return self.analysis.trees()

    def best(self) -> Tree | None:
        """Return the first of `trees()`, or None if there is no parse."""
        return self.analysis.best

    def probability(self, tree: Tree) -> float:
        """Return the share that one of these parses has of them all.

        Parses that are not ranked have equal shares.
        """
        return self.analysis.distribution.probability(tree.score)

    def dependencies(self, *, partial: bool = False) -> tuple[Dependency, ...]:
        """Return the head and the relation of each token in the best parse.

        With `partial`, a sentence with no parse gets those of its best phrases, joined.
        """
        return self.labelling.dependencies if self.parsed or partial else ()

    def bunsetsu(self, *, partial: bool = False) -> tuple[Bunsetsu, ...]:
        """Return the bunsetsu of the best parse, each with its head.

        With `partial`, a sentence with no parse gets those of its best phrases, joined.
        """
        return self.labelling.bunsetsu if self.parsed or partial else BunsetsuList()

    def predicates(self, *, partial: bool = False) -> tuple[Predicate, ...]:
        """Return the predicates of the best parse, each with the nouns that fill its cases.

        With `partial`, a sentence with no parse gets those of its best phrases, joined.
        """
        return self.labelling.predicates if self.parsed or partial else ()

    @cached_property
    def labelling(self) -> "Labelling":
        """What is read off the best parse or the best phrases. Like `analysis`, it may change."""
        from jcky.dependency.relations.labeller import Labelling

        return Labelling(self.analysis, self.analysis.best_phrases(partial=True))

    def find(self, query: str) -> list[Tree]:
        """Return the phrases of the best parse that match a query, as `jcky find` reads it.

        They come from left to right, each before those inside it.
        """
        from jcky.cky.brackets.searching import find_phrases, query_for

        return find_phrases(query_for(query, self.analysis), self.analysis)

    def rows(
        self, kind: str = "sentences", *, partial: bool = False, query: str | None = None
    ) -> list[dict[str, Any]]:
        """Return the rows of `jcky parse --rows KIND` as dicts, which `pandas.DataFrame` takes.

        With a `query` they are those of `jcky find`, which also has the kind "hits".
        """
        from jcky.rows import rows_of, rows_of_hits

        if query is None:
            return rows_of(self, kind, partial=partial)
        from jcky.cky.brackets.searching import find_hits, query_for

        return rows_of_hits(self, kind, find_hits(query_for(query, self.analysis), self.analysis))

    def render(
        self,
        format: str = "text",
        *,
        limit: int | None = 100,
        chart: bool = False,
        features: bool = False,
        partial: bool = False,
        bunsetsu: bool = False,
        arguments: bool = False,
    ) -> str:
        """Return what `jcky parse -f FORMAT` prints, with up to `limit` parses; None is all."""
        from jcky.render.formats import View, find_format  # up, as in `Drawable`

        view = View(
            limit=limit,
            chart=chart,
            features=features,
            partial=partial,
            bunsetsu=bunsetsu,
            arguments=arguments,
        )
        return "".join(find_format(format).document(self, view))

    def partial(self) -> tuple[Tree | Leaf, ...]:
        """Return the best sequence of phrases if there is no parse, and nothing if there is one.

        A word that belongs to no category stands in it as a bare leaf.
        """
        return self.analysis.phrases
