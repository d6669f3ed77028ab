"""The best attachment that any parse in a forest reaches, found without listing the parses."""

from collections.abc import Iterable
from typing import NamedTuple

from jcky.cky.forest import NOTHING, Edge, Forest
from jcky.corpus.scoring import Alignment, is_punctuation
from jcky.segment.token import Token

# An exit is a dependency that leaves a gold bunsetsu; the last one decides where it attaches.
# It is given as the bunsetsu, the offset of the dependent token, and whether it is right.
_Exit = tuple[int, int, bool]


class _AlignedToken(NamedTuple):
    """A token, with the gold bunsetsu that it lies in."""

    start: int
    bunsetsu: int
    counts: bool  # punctuation does not


class _Outcome(NamedTuple):
    """All that the rest of a parse needs to know about a subtree."""

    head: _AlignedToken | None
    loose: frozenset[_AlignedToken]  # spliced children, whose head is only known further up
    exits: frozenset[_Exit]  # of the bunsetsu that may still get a later one


# For each outcome, the most bunsetsu that are settled and right.
_Outcomes = dict[_Outcome, int]
_EMPTY = _Outcome(None, frozenset(), frozenset())


def most_attached(forest: Forest, alignment: Alignment) -> int:
    """Return the highest number of rightly attached bunsetsu that any parse in the forest has."""
    return _Search(forest, alignment).best()


class _Search:
    """Finds, from the bottom up, the outcomes that each node's trees can have."""

    def __init__(self, forest: Forest, alignment: Alignment) -> None:
        self._forest = forest
        self._alignment = alignment
        # The positions from the first token of each bunsetsu to its last.
        self._extents: dict[int, tuple[int, int]] = {}
        lattice = forest.table.lattice
        for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True):
            bunsetsu = alignment.bunsetsu_of(token)
            first, last = self._extents.get(bunsetsu, (start, end))
            self._extents[bunsetsu] = min(first, start), max(last, end)

    def best(self) -> int:
        """Return the highest number of right bunsetsu in any parse."""
        outcomes: dict[int, _Outcomes] = {NOTHING: {_EMPTY: 0}}
        for node in self._forest.order:
            found = outcomes[node] = {}
            for edge in self._forest.edges[node]:
                for outcome, right_so_far in self._joined(node, edge, outcomes):
                    outcome, settled = self._settle(node, outcome)
                    found[outcome] = max(found.get(outcome, 0), right_so_far + settled)
        return max(
            settled + sum(right for *_, right in self._exits_as_root(self._attach_loose(outcome)))
            for root in self._forest.roots
            for outcome, settled in outcomes[root].items()
        )

    def _joined(
        self, node: int, edge: Edge, outcomes: dict[int, _Outcomes]
    ) -> Iterable[tuple[_Outcome, int]]:
        """Yield each outcome that an edge can have, with the bunsetsu that are right so far."""
        head, dependent = self._forest.head_and_dependent(edge)
        if head == NOTHING:
            yield self._of_word(node), 0
            return
        for of_head, head_count in outcomes[head].items():
            for of_dependent, dependent_count in outcomes[dependent].items():
                loose = of_head.loose | of_dependent.loose
                if of_dependent.head and of_dependent.head.counts:
                    loose |= {of_dependent.head}
                exits = _last_exits(of_head.exits | of_dependent.exits)
                yield _Outcome(of_head.head, loose, exits), head_count + dependent_count

    def _of_word(self, node: int) -> _Outcome:
        """Return the outcome of a node with no children: a word, or an empty phrase."""
        table = self._forest.table
        indexes = table.matched_tokens(self._forest.items[node])
        if not indexes:
            return _EMPTY
        head, *others = (self._aligned(table.lattice.tokens[index]) for index in indexes)
        loose = frozenset(token for token in others if token != head and token.counts)
        return self._attach_loose(_Outcome(head, loose, frozenset()))

    def _aligned(self, token: Token) -> _AlignedToken:
        """Return the token with its gold bunsetsu."""
        return _AlignedToken(
            token.start, self._alignment.bunsetsu_of(token), not is_punctuation(token)
        )

    def _settle(self, node: int, outcome: _Outcome) -> tuple[_Outcome, int]:
        """Take out of an outcome the bunsetsu that nothing further up can change.

        Return what is left, and how many of those bunsetsu are right.
        """
        symbol, start, end = self._forest.items[node]
        if self._forest.table.index.shown[symbol]:
            outcome = self._attach_loose(outcome)
        if not outcome.exits:
            return outcome, 0
        waiting = {word.bunsetsu for word in (outcome.head, *outcome.loose) if word}
        settled = {
            way
            for way in outcome.exits
            if way[0] not in waiting
            and start <= self._extents[way[0]][0]
            and self._extents[way[0]][1] <= end
        }
        return outcome._replace(exits=outcome.exits - settled), sum(right for *_, right in settled)

    def _attach_loose(self, outcome: _Outcome) -> _Outcome:
        """Return the outcome with its loose children attached to its head."""
        if not outcome.loose or outcome.head is None:
            return outcome
        exits = self._exits(outcome.loose, outcome.head.bunsetsu)
        return _Outcome(outcome.head, frozenset(), _last_exits(outcome.exits | exits))

    def _exits_as_root(self, outcome: _Outcome) -> frozenset[_Exit]:
        """Return the exits of a whole parse, in which the head depends on nothing."""
        heads = [outcome.head] if outcome.head and outcome.head.counts else []
        return _last_exits(outcome.exits | self._exits(heads, None))

    def _exits(self, words: Iterable[_AlignedToken], head: int | None) -> frozenset[_Exit]:
        """Return the exits that these tokens make by depending on the bunsetsu `head`."""
        return frozenset(
            (word.bunsetsu, word.start, self._alignment.is_right(word.bunsetsu, head))
            for word in words
            if word.bunsetsu != head
        )


def _last_exits(exits: frozenset[_Exit]) -> frozenset[_Exit]:
    """Keep only the last exit of each bunsetsu."""
    if len(exits) < 2:
        return exits
    return frozenset({way[0]: way for way in sorted(exits)}.values())
