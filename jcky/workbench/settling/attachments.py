"""What a stretch of text goes with: in one parse, among all parses, and as a condition on them.

Parses may disagree on the bunsetsu themselves, and on which word heads one. So nothing here speaks
of bunsetsu. A stretch goes with the token on which its last outward dependency ends, punctuation
aside; `jcky eval` scores attachments in the same way. That token is the stretch's governor.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from jcky.cky.forest import NOTHING, Forest
from jcky.cky.intersection import intersect
from jcky.cky.probabilities import ROOT, Distribution
from jcky.cky.table import Item, Table
from jcky.corpus.gold import Span
from jcky.corpus.scoring import is_punctuation
from jcky.dependency.heads import Dependency
from jcky.limits import check_time

_NONE = -2  # stands for no token, and is less than any token's index


class Attachment(NamedTuple):
    """The claim that one stretch of text goes with another. Both are given by character offsets."""

    dependent: Span
    head: Span | None  # None if the dependent is the root of the sentence

    def allows(self, governor: int) -> bool:
        """Tell whether the claim holds if the governor starts at this offset, or is `ROOT`."""
        return governor == ROOT if self.head is None else self.head[0] <= governor < self.head[1]


def governor_in(dependencies: Iterable[Dependency], stretch: Span) -> int | None:
    """Return the offset of a stretch's governor in one parse: `ROOT`, or None if it has no word."""
    (start, end), governor = stretch, None
    for each in dependencies:
        if start <= each.token.start < end and not is_punctuation(each.token):
            head = each.head.start if each.head else ROOT
            governor = governor if start <= head < end else head
    return governor


def require(forest: Forest, attachment: Attachment) -> Forest:
    """Return the forest of exactly those trees that have the attachment."""
    reader = _Reader(forest.table, attachment.dependent)

    def accepts(state: _State) -> bool:
        governor = reader.governor_at_root(state)
        return governor is not None and attachment.allows(governor)

    return intersect(forest, _EMPTY, reader.step, accepts)


class _State(NamedTuple):
    """All that a parent needs to know of a subtree, to find the governor of one stretch.

    Tokens are given by their indexes. A word is a token of the stretch that is no punctuation.
    """

    head: int = _NONE
    waiting: int = _NONE  # the last word among spliced children, whose head is known further up
    leaving: int = _NONE  # the last word that is known to depend on a token outside the stretch
    governor: int = _NONE  # that token
    is_final: bool = False  # nothing further up can change the governor


_EMPTY = _State()


class _Reader:
    """A tree automaton that reads the governor of one stretch off a tree, from the bottom up."""

    def __init__(self, table: Table, stretch: Span) -> None:
        self._table = table
        self._tokens, spans = table.lattice.tokens, table.lattice.spans
        self._inside = {
            at for at, token in enumerate(self._tokens) if stretch[0] <= token.start < stretch[1]
        }
        self._words = {
            at
            for at in self._inside
            if spans[at][0] < spans[at][1] and not is_punctuation(self._tokens[at])
        }
        self._first = min((spans[at][0] for at in self._words), default=-1)
        self._last = max((spans[at][1] for at in self._words), default=-1)

    def overlaps(self, item: Item) -> bool:
        """Tell whether the item has any part of the stretch."""
        return item[1] < self._last and self._first < item[2]

    def step(self, item: Item, head: _State, other: _State) -> _State:
        """Return an item's state, given those of its head child and of its other child."""
        if head.is_final or other.is_final:
            return head if head.is_final else other
        symbol, start, end = item
        state = self._of_word(item) if head == _EMPTY else self._joined(head, other)
        if self._table.index.shown[symbol]:
            state = self._attached(state)
        is_whole = start <= self._first and self._last <= end
        if is_whole and max(state.waiting, self._word(state.head)) <= state.leaving:
            return _State(governor=state.governor, is_final=True)
        return state

    def governor_at_root(self, state: _State) -> int | None:
        """Return the governor's offset, given the state of a whole tree, as `governor_in` does."""
        state = self._attached(state)  # a root is shown even if it is inline
        if self._word(state.head) > state.leaving:
            return ROOT
        return None if state.governor == _NONE else self._tokens[state.governor].start

    def _word(self, token: int) -> int:
        """Return the token if it is a word of the stretch, and otherwise `_NONE`."""
        return token if token in self._words else _NONE

    def _of_word(self, item: Item) -> _State:
        """Return the state of an item with no children: a word of the grammar, or nothing."""
        head, *others = self._table.matched_tokens(item) or (_NONE,)
        return self._attached(_State(head, max(map(self._word, others), default=_NONE)))

    def _joined(self, head: _State, other: _State) -> _State:
        """Return the state of two children together. The other child now waits for its head."""
        later = head if head.leaving > other.leaving else other
        waiting = max(head.waiting, other.waiting, self._word(other.head))
        return _State(head.head, waiting, later.leaving, later.governor)

    def _attached(self, state: _State) -> _State:
        """Return the state once the children that wait depend on its head."""
        if state.waiting > state.leaving and state.head not in self._inside:
            return _State(state.head, _NONE, state.waiting, state.head)
        return state if state.waiting == _NONE else state._replace(waiting=_NONE)


_Shares = dict[_State, float]


class LikelyWord(NamedTuple):
    """A word of the grammar that some parses have, by character offsets."""

    start: int
    end: int
    head: int  # where its head token starts
    probability: float


class Governors:
    """Finds how likely each governor of a stretch is, exactly, without listing any parse.

    A tree is followed up only as far as the node that decides the governor. What lies above that
    node is summed up by the probability that a parse has the node.
    """

    def __init__(self, parses: Distribution) -> None:
        forest = self._forest = parses.forest
        self._root_shares = parses.root_shares()
        self._nodes = [(node, forest.items[node]) for node in forest.order]
        self._ways = {
            node: [
                (*forest.head_and_dependent(edge), share)
                for edge, share in zip(forest.edges[node], parses.shares(node), strict=True)
            ]
            for node in forest.order
        }
        self._present: dict[int, float] = defaultdict(float)  # how likely a parse has each node
        self._present.update(zip(forest.roots, self._root_shares, strict=True))
        for node, _ in reversed(self._nodes):
            for head, other, share in self._ways[node]:
                self._present[head] += self._present[node] * share
                self._present[other] += self._present[node] * share
        # A node that lies outside a stretch has the same states whichever stretch that is.
        self._outside: dict[int, _Shares] = {NOTHING: {_EMPTY: 1.0}}
        reader = _Reader(forest.table, (0, 0))
        for node, item in self._nodes:
            self._outside[node] = self._states(reader, node, item, self._outside)
        self._found: dict[Span, dict[int, float]] = {}

    @cached_property
    def words(self) -> list[LikelyWord]:
        """The words of all the parses. The other tokens of a word depend on its head token."""
        table, lattice = self._forest.table, self._forest.table.lattice
        return [
            LikelyWord(
                *lattice.offsets(*item[1:]),
                lattice.tokens[table.matched_tokens(item)[0]].start,
                self._present[node] * share,
            )
            for node, item in self._nodes
            for head, _, share in self._ways[node]
            if head == NOTHING and item in table.matches
        ]

    def of(self, stretch: Span) -> dict[int, float]:
        """Return the probability of each governor that any parse gives the stretch, by offset."""
        if stretch not in self._found:
            self._found[stretch] = self._find(_Reader(self._forest.table, stretch))
        return self._found[stretch]

    def _find(self, reader: _Reader) -> dict[int, float]:
        """Sum up the probability of each governor of the stretch that the reader is for."""
        states = dict(self._outside)
        decided: list[tuple[_State, float]] = []
        for node, item in self._nodes:
            if reader.overlaps(item):
                own = states[node] = self._states(reader, node, item, states)
                for final in [state for state in own if state.is_final]:
                    decided.append((final, own.pop(final) * self._present[node]))
        for root, root_share in zip(self._forest.roots, self._root_shares, strict=True):
            decided += ((state, share * root_share) for state, share in states[root].items())
        found: dict[int, float] = defaultdict(float)
        for state, share in decided:
            if (governor := reader.governor_at_root(state)) is not None:
                found[governor] += share
        return dict(found)

    def _states(self, reader: _Reader, node: int, item: Item, known: dict[int, _Shares]) -> _Shares:
        """Return the probability that a tree of the node has each state."""
        check_time()
        found: _Shares = defaultdict(float)
        for head, other, share in self._ways[node]:
            for of_head, head_share in known[head].items():
                for of_other, other_share in known[other].items():
                    found[reader.step(item, of_head, of_other)] += share * head_share * other_share
        return found
