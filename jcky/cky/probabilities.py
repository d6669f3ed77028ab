"""How likely each parse and each dependency is: inside-outside over the forest, exactly."""

import math
from collections import defaultdict
from typing import NamedTuple

from jcky import kernel
from jcky.cky.forest import NOTHING, Forest, Scores, log_sum, plain_sum

ROOT = -1  # stands for the head of the token that has none

# A probability for each token, by its index in the lattice.
_ByToken = dict[int, float]


class Distribution(NamedTuple):
    """The probabilities of a forest's parses, in proportion to exp(score / temperature).

    If all parses weigh nothing, every probability is 0.
    """

    forest: Forest
    scores: Scores
    temperature: float
    inside: list[float]  # by node
    log_total: float

    def probability(self, score: float) -> float:
        """Return the probability of a parse that has this score."""
        return _share(score / self.temperature, self.log_total)

    def root_shares(self) -> list[float]:
        """Return, for each root, the summed probability of its parses."""
        return [_share(self.inside[root], self.log_total) for root in self.forest.roots]

    def shares(self, node: int) -> list[float]:
        """Return, for each edge of a node, the probability that a tree of the node takes it."""
        inside, ways = self.inside, zip(self.forest.edges[node], self.scores[node], strict=True)
        return [
            _share(score / self.temperature + inside[left] + inside[right], inside[node])
            for (_, left, right), score in ways
        ]


def distribution(forest: Forest, scores: Scores, temperature: float = 1.0) -> Distribution:
    """Turn the scores of a forest's edges into probabilities of its parses."""
    inside = forest.inside(scores, temperature)
    total = log_sum([inside[root] for root in forest.roots])
    return Distribution(forest, scores, temperature, inside, total)


def _share(log_part: float, log_whole: float) -> float:
    """Return the part divided by the whole, given their logs. It is never above 1."""
    return math.exp(min(log_part - log_whole, 0.0)) if log_part > -math.inf else 0.0


def head_probabilities(forest: Forest, parses: Distribution) -> dict[int, _ByToken]:
    """Return, for each token, the probability that it depends on each other token.

    Dependencies are those that `dependencies` reads from a tree.
    """
    table, scores = forest.table, parses.scores
    if forest.native and isinstance(scores, kernel.native.Scores):
        asked = len(table.lattice.tokens), table.matched_tokens, table.index.shown
        outside = kernel.native.Outside(scores, parses.temperature, parses.inside, *asked)
        return outside.heads(parses.root_shares())
    return _Outside(forest, parses).heads()


class _Outside:
    """Finds how likely each dependency is, by passing probability down from the roots.

    Given an edge, its children are independent. The twin of this is in kernel/outside.pxi.
    """

    def __init__(self, forest: Forest, parses: Distribution) -> None:
        self._forest = forest
        self._parses = parses
        self._shares = {node: parses.shares(node) for node in forest.order}
        self._table = forest.table
        self._found: dict[int, _ByToken] = defaultdict(lambda: defaultdict(float))
        self._heads: list[_ByToken] = [{} for _ in forest.edges]  # none if the node is empty
        # A node is in a parse with its children depending on its own head; or it is spliced into
        # a phrase that it does not head, and they all depend on a token outside it.
        self._own = [0.0] * len(forest.edges)
        self._spliced: dict[int, _ByToken] = defaultdict(lambda: defaultdict(float))
        for node in forest.order:
            self._heads[node] = self._find_heads(node)

    def heads(self) -> dict[int, _ByToken]:
        """Return, for each token, the probability of each of its possible heads."""
        for root, share in zip(self._forest.roots, self._parses.root_shares(), strict=True):
            self._own[root] += share
            self._depend(self._heads[root], {ROOT: 1.0}, share)
        for node in reversed(self._forest.order):
            outer = self._spliced.pop(node, {})
            for edge, share in zip(self._forest.edges[node], self._shares[node], strict=True):
                self._pass_down(node, *self._forest.head_and_dependent(edge), outer, share)
        return {token: dict(self._found[token]) for token in sorted(self._found)}

    def _pass_down(self, node: int, head: int, other: int, outer: _ByToken, share: float) -> None:
        """Pass a node's probability on to the children of one edge, which has this `share` of it.

        `outer` has the tokens outside the node that its children depend on where it is spliced.
        """
        own = self._own[node] * share
        if head == NOTHING:
            if word := self._table.matched_tokens(self._forest.items[node]):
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

    def _attach(self, node: int, heads: _ByToken, probability: float) -> None:
        """Make a child depend on one of `heads`. If trees splice it, its own children will."""
        if not self._heads[node]:
            return
        if self._table.index.shown[self._forest.items[node][0]]:
            self._own[node] += probability * plain_sum(heads.values())
            self._depend(self._heads[node], heads, probability)
        else:
            for head, share in heads.items():
                self._spliced[node][head] += probability * share

    def _depend(self, tokens: _ByToken, heads: _ByToken, probability: float) -> None:
        """Add to the probability that each of `tokens` depends on each of `heads`."""
        for token, own in tokens.items():
            for head, share in heads.items():
                self._found[token][head] += probability * own * share

    def _find_heads(self, node: int) -> _ByToken:
        """Return the probability that each token is the head of the node."""
        heads: _ByToken = defaultdict(float)
        for edge, share in zip(self._forest.edges[node], self._shares[node], strict=True):
            child, _ = self._forest.head_and_dependent(edge)
            if child == NOTHING:
                below = dict.fromkeys(self._table.matched_tokens(self._forest.items[node])[:1], 1.0)
            else:
                below = self._heads[child]
            for token, probability in below.items():
                heads[token] += share * probability
        return heads
