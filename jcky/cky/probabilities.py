"""How likely each parse and each dependency is: inside-outside over the forest, exactly."""

import math
from collections import defaultdict
from functools import partial
from typing import NamedTuple

from jcky import kernel
from jcky.cky.dependencies import head_token
from jcky.cky.forest import NOTHING, Forest, Item, Scores, log_sum, plain_sum
from jcky.cky.table import Table

ROOT = -1  # stands for the head of the token that has none

# The probability of each token, by its index in the lattice.
_Tokens = dict[int, float]


class Distribution(NamedTuple):
    """A parse is as likely as exp(score / temperature). If all weigh nothing, every share is 0."""

    forest: Forest
    scores: Scores
    temperature: float
    inside: list[float]  # by node
    log_total: float

    def probability(self, score: float) -> float:
        """That of a parse with this score."""
        return _share(score / self.temperature, self.log_total)

    def root_shares(self) -> list[float]:
        """Each root's share of the parses."""
        return [_share(self.inside[root], self.log_total) for root in self.forest.roots]

    def shares(self, node: int) -> list[float]:
        """Each edge's share of the node's trees."""
        inside, ways = self.inside, zip(self.forest.edges[node], self.scores[node], strict=True)
        return [
            _share(score / self.temperature + inside[left] + inside[right], inside[node])
            for (_, left, right), score in ways
        ]


def distribution(forest: Forest, scores: Scores, temperature: float = 1.0) -> Distribution:
    inside = forest.inside(scores, temperature)
    total = log_sum([inside[root] for root in forest.roots])
    return Distribution(forest, scores, temperature, inside, total)


def _share(log_part: float, log_whole: float) -> float:
    return math.exp(min(log_part - log_whole, 0.0)) if log_part > -math.inf else 0.0


def head_probabilities(forest: Forest, odds: Distribution) -> dict[int, _Tokens]:
    """For each token, the probability that it depends on each other, as `dependencies` has it."""
    table, scores = forest.table, odds.scores
    if forest.native and isinstance(scores, kernel.native.Scores):
        asked = len(table.lattice.tokens), partial(_word, table), table.index.shown
        outside = kernel.native.Outside(scores, odds.temperature, odds.inside, *asked)
        return outside.heads(odds.root_shares())
    return _Outside(forest, odds).heads()


class _Outside:
    """Passes probability down from the roots. Given an edge, its children are independent."""

    def __init__(self, forest: Forest, odds: Distribution) -> None:
        self._forest = forest
        self._odds = odds
        self._shares = {node: odds.shares(node) for node in forest.order}
        self._cnf = forest.table.cnf
        self._found: dict[int, _Tokens] = defaultdict(lambda: defaultdict(float))
        self._heads: list[_Tokens] = [{} for _ in forest.edges]  # none if the node is empty
        # A node is in a parse with its children depending on its own head; or it is spliced into
        # a phrase that it does not head, and they all depend on a token outside it.
        self._own = [0.0] * len(forest.edges)
        self._spliced: dict[int, _Tokens] = defaultdict(lambda: defaultdict(float))
        for node in forest.order:
            self._heads[node] = self._find_heads(node)

    def heads(self) -> dict[int, _Tokens]:
        for root, share in zip(self._forest.roots, self._odds.root_shares(), strict=True):
            self._own[root] += share
            self._depend(self._heads[root], {ROOT: 1.0}, share)
        for node in reversed(self._forest.order):
            outer = self._spliced.pop(node, {})
            for edge, share in zip(self._forest.edges[node], self._shares[node], strict=True):
                self._pass_down(node, *self._head_first(*edge), outer, share)
        return {token: dict(self._found[token]) for token in sorted(self._found)}

    def _pass_down(self, node: int, head: int, other: int, outer: _Tokens, share: float) -> None:
        own = self._own[node] * share
        if head == NOTHING:
            if word := self._word(node):
                top, *rest = word
                self._depend({top: 1.0}, outer, share)
                present = own + share * plain_sum(outer.values())
                self._depend(dict.fromkeys(rest, 1.0), {top: 1.0}, present)
            return
        self._own[head] += own
        self._attach(other, self._heads[head], own)
        if outer:
            self._attach(head, outer, share)
            self._attach(other, outer, share)

    def _attach(self, node: int, heads: _Tokens, probability: float) -> None:
        if not self._heads[node]:
            return
        if self._forest.table.index.shown[self._forest.items[node][0]]:
            self._own[node] += probability * plain_sum(heads.values())
            self._depend(self._heads[node], heads, probability)
        else:
            for head, share in heads.items():
                self._spliced[node][head] += probability * share

    def _depend(self, tokens: _Tokens, heads: _Tokens, probability: float) -> None:
        for token, own in tokens.items():
            for head, share in heads.items():
                self._found[token][head] += probability * own * share

    def _find_heads(self, node: int) -> _Tokens:
        heads: _Tokens = defaultdict(float)
        for edge, share in zip(self._forest.edges[node], self._shares[node], strict=True):
            child, _ = self._head_first(*edge)
            below = self._heads[child] if child else dict.fromkeys(self._word(node)[:1], 1.0)
            for token, probability in below.items():
                heads[token] += share * probability
        return heads

    def _head_first(self, production: int, left: int, right: int) -> tuple[int, int]:
        """An empty child heads nothing, even where its rule says so."""
        takes_right = self._cnf.productions[production].head or not self._heads[left]
        return (right, left) if takes_right and self._heads[right] else (left, right)

    def _word(self, node: int) -> list[int]:
        return _word(self._forest.table, self._forest.items[node])


def _word(table: Table, item: Item) -> list[int]:
    """The tokens of the item's word, its head first; none if it is no word."""
    if not (match := table.matches.get(item)):
        return []
    if len(match.tokens) == 1:
        return list(match.tokens)
    tokens = table.lattice.tokens
    head = head_token([tokens[at] for at in match.tokens], table.cnf.grammar.head)
    return sorted(match.tokens, key=lambda at: tokens[at] is not head)
