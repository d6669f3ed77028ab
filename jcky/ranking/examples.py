"""A gold sentence's forest, cut down to what training needs."""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from jcky.cky.forest import NOTHING, Forest
from jcky.corpus.attachment import Alignment, is_punctuation
from jcky.corpus.gold import GoldSentence
from jcky.ranking.features import NO_HEAD, NO_PART, Featurizer, head_tokens
from jcky.ranking.ranker import rule_feature

# A bunsetsu should have one way out, so even a right one costs a little.
_LEAVING = 0.3


class Choice(NamedTuple):
    """One edge. Its children are nodes of the example, where 0 stands for none."""

    left: int
    right: int
    parts: tuple[int, int, int]  # of its words, its spans and its rule
    loss: float


class Example(NamedTuple):
    """Nodes come children first, and the last one chooses among the forest's roots."""

    parts: list["array[int]"]
    nodes: list[list[Choice]]


def make_example(forest: Forest, gold: GoldSentence, featurizer: Featurizer, bits: int) -> Example:
    heads = head_tokens(forest)
    found, of_edges = featurizer.features(forest, heads)
    parts = [array("I", part) for part in found]  # half the memory
    productions = forest.table.cnf.productions
    rule_parts: dict[int, int] = {}
    losses = _Losses(forest, gold, heads)
    number = {NOTHING: 0}
    nodes: list[list[Choice]] = [[]]
    for node in forest.order:
        edges = forest.edges[node]
        choices = []
        for (production, left, right), own in zip(edges, of_edges[node], strict=True):
            if production not in rule_parts:
                feature = rule_feature(productions[production], bits)
                rule_parts[production] = NO_PART if feature is None else len(parts)
                if feature is not None:
                    parts.append(array("I", [feature]))
            loss = losses.of(node, production, left, right)
            choices.append(
                Choice(number[left], number[right], (*own, rule_parts[production]), loss)
            )
        number[node] = len(nodes)
        nodes.append(choices)
    nodes.append([Choice(number[root], 0, (NO_PART,) * 3, 0.0) for root in forest.roots])
    return Example(parts, nodes)


class _Losses:
    def __init__(self, forest: Forest, gold: GoldSentence, heads: Sequence[int]) -> None:
        self._forest = forest
        self._heads = heads
        self._alignment = Alignment(gold)
        self._tokens = forest.table.lattice.tokens
        self._bunsetsu = [self._alignment.bunsetsu_of(token) for token in self._tokens]

    def of(self, node: int, production: int, left: int, right: int) -> float:
        table, heads = self._forest.table, self._heads
        if left == NOTHING:
            match = table.matches.get(self._forest.items[node])
            return sum(self._arc(token, heads[node]) for token in match.tokens) if match else 0.0
        if table.cnf.productions[production].head:
            return self._arc(heads[left], heads[right])
        return self._arc(heads[right], heads[left])

    def _arc(self, dependent: int, head: int) -> float:
        if NO_HEAD in (dependent, head):
            return 0.0
        ours, theirs = self._bunsetsu[dependent], self._bunsetsu[head]
        if ours == theirs or is_punctuation(self._tokens[dependent]):
            return 0.0
        return _LEAVING + (not self._alignment.is_right(ours, theirs))
