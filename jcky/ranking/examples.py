"""A gold sentence's forest, cut down to what training needs."""

from array import array
from typing import NamedTuple, TypeAlias

from jcky import kernel
from jcky.cky.forest import NOTHING, Forest, Item, plain_sum
from jcky.cky.table import Table
from jcky.corpus.attachment import Alignment, is_punctuation
from jcky.corpus.gold import GoldSentence
from jcky.ranking.features import NO_HEAD, NO_PART, Featurizer, ForestClues
from jcky.ranking.hashing import native_templates

# A bunsetsu should have one way out, so even a right one costs a little.
_LEAVING = 0.3


class Choice(NamedTuple):
    """One edge. Its children are nodes of the example, where 0 stands for none."""

    left: int
    right: int
    parts: tuple[int, int, int]  # of its words, its spans and its rule
    loss: float


class PlainExample(NamedTuple):
    """Nodes come children first, and the last one chooses among the forest's roots."""

    parts: list["array[int]"]
    nodes: list[list[Choice]]


Example: TypeAlias = "PlainExample | kernel.native.Example"


def make_example(forest: Forest, gold: GoldSentence, featurizer: Featurizer) -> Example:
    losses = _Losses(forest.table, gold)
    if not forest.native:
        return _plain_example(forest, featurizer, losses)
    templates = native_templates(featurizer.templates, featurizer.bits)
    clues, rules = ForestClues(forest.table, featurizer), featurizer.rule_features
    return kernel.native.make_example(forest.native, templates, clues, rules, losses)


def _plain_example(forest: Forest, featurizer: Featurizer, losses: "_Losses") -> PlainExample:
    heads, found, of_edges = featurizer.features(forest)
    parts = [array("I", part) for part in found]  # half the memory
    productions = forest.table.cnf.productions
    rule_parts: dict[int, int] = {}
    number = {NOTHING: 0}
    nodes: list[list[Choice]] = [[]]
    for node in forest.order:
        choices = []
        for (production, left, right), own in zip(forest.edges[node], of_edges[node], strict=True):
            feature = featurizer.rule_features[production]
            if feature is not None and production not in rule_parts:
                rule_parts[production] = len(parts)
                parts.append(array("I", [feature]))
            if left == NOTHING:
                loss = losses.of_word(forest.items[node], heads[node])
            elif productions[production].head:
                loss = losses.of_arc(heads[left], heads[right])
            else:
                loss = losses.of_arc(heads[right], heads[left])
            rule = rule_parts.get(production, NO_PART)
            choices.append(Choice(number[left], number[right], (*own, rule), loss))
        number[node] = len(nodes)
        nodes.append(choices)
    nodes.append([Choice(number[root], 0, (NO_PART,) * 3, 0.0) for root in forest.roots])
    return PlainExample(parts, nodes)


class _Losses:
    def __init__(self, table: Table, gold: GoldSentence) -> None:
        self._matches = table.matches
        self._alignment = Alignment(gold)
        self._tokens = table.lattice.tokens
        self._bunsetsu = [self._alignment.bunsetsu_of(token) for token in self._tokens]

    def of_word(self, item: Item, head: int) -> float:
        match = self._matches.get(item)
        if match is None or len(match.tokens) == 1:
            return 0.0
        return plain_sum([self.of_arc(token, head) for token in match.tokens])

    def of_arc(self, dependent: int, head: int) -> float:
        if NO_HEAD in (dependent, head):
            return 0.0
        ours, theirs = self._bunsetsu[dependent], self._bunsetsu[head]
        if ours == theirs or is_punctuation(self._tokens[dependent]):
            return 0.0
        return _LEAVING + (not self._alignment.is_right(ours, theirs))
