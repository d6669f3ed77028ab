"""The best attachment that any parse in a forest reaches, found without listing the parses."""

from collections.abc import Iterable
from typing import NamedTuple

from jcky.cky.dependencies import head_token
from jcky.cky.forest import NOTHING, Forest
from jcky.corpus.attachment import Alignment, is_punctuation
from jcky.segment.token import Token

# The last way out of a bunsetsu so far: the bunsetsu, the token's offset, and whether it is right.
_Exit = tuple[int, int, bool]


class _Word(NamedTuple):
    start: int
    bunsetsu: int
    counts: bool  # punctuation does not


class _Outcome(NamedTuple):
    """All that the rest of a parse needs to know about a subtree."""

    head: _Word | None
    loose: frozenset[_Word]  # spliced children, whose head is only known further up
    exits: frozenset[_Exit]  # of the bunsetsu that may still get a later one


# For each outcome, the most bunsetsu that are settled and right.
_Outcomes = dict[_Outcome, int]
_EMPTY = _Outcome(None, frozenset(), frozenset())


def most_attached(forest: Forest, alignment: Alignment) -> int:
    """How many bunsetsu are right in the best parse."""
    return _Search(forest, alignment).best()


class _Search:
    def __init__(self, forest: Forest, alignment: Alignment) -> None:
        self._forest = forest
        self._alignment = alignment
        self._cnf = forest.table.cnf
        # The positions from the first token of each bunsetsu to its last.
        self._extents: dict[int, tuple[int, int]] = {}
        lattice = forest.table.lattice
        for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True):
            bunsetsu = alignment.bunsetsu_of(token)
            first, last = self._extents.get(bunsetsu, (start, end))
            self._extents[bunsetsu] = min(first, start), max(last, end)

    def best(self) -> int:
        outcomes: dict[int, _Outcomes] = {NOTHING: {_EMPTY: 0}}
        for node in self._forest.order:
            found = outcomes[node] = {}
            for production, left, right in self._forest.edges[node]:
                for outcome, right_so_far in self._ways(
                    node, production, outcomes[left], outcomes[right]
                ):
                    outcome, settled = self._settle(node, outcome)
                    found[outcome] = max(found.get(outcome, 0), right_so_far + settled)
        return max(
            settled + sum(right for *_, right in self._as_root(self._close(outcome)))
            for root in self._forest.roots
            for outcome, settled in outcomes[root].items()
        )

    def _ways(
        self, node: int, number: int, lefts: _Outcomes, rights: _Outcomes
    ) -> Iterable[tuple[_Outcome, int]]:
        production = self._cnf.productions[number]
        if production.terminal is not None:
            yield self._leaf(node), 0
            return
        for left, left_count in lefts.items():
            for right, right_count in rights.items():
                takes_right = right.head is not None and (production.head == 1 or left.head is None)
                head, other = (right.head, left.head) if takes_right else (left.head, right.head)
                loose = left.loose | right.loose | ({other} if other and other.counts else set())
                yield (
                    _Outcome(head, loose, _last(left.exits | right.exits)),
                    left_count + right_count,
                )

    def _leaf(self, node: int) -> _Outcome:
        table = self._forest.table
        run = table.matches[self._forest.items[node]].tokens
        tokens = [table.lattice.tokens[index] for index in run]
        head = self._word(head_token(tokens, self._cnf.grammar.head))
        others = frozenset(word for word in map(self._word, tokens) if word != head and word.counts)
        return self._close(_Outcome(head, others, frozenset()))

    def _word(self, token: Token) -> _Word:
        return _Word(token.start, self._alignment.bunsetsu_of(token), not is_punctuation(token))

    def _settle(self, node: int, outcome: _Outcome) -> tuple[_Outcome, int]:
        """Count and forget the bunsetsu to which nothing more can happen."""
        symbol, start, end = self._forest.items[node]
        category = self._cnf.category(symbol)
        if category and category.name not in self._cnf.grammar.inline:
            outcome = self._close(outcome)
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

    def _close(self, outcome: _Outcome) -> _Outcome:
        """Attach the loose children to the head."""
        if not outcome.loose or outcome.head is None:
            return outcome
        exits = self._exits(outcome.loose, outcome.head.bunsetsu)
        return _Outcome(outcome.head, frozenset(), _last(outcome.exits | exits))

    def _as_root(self, outcome: _Outcome) -> frozenset[_Exit]:
        heads = [outcome.head] if outcome.head and outcome.head.counts else []
        return _last(outcome.exits | self._exits(heads, None))

    def _exits(self, words: Iterable[_Word], head: int | None) -> frozenset[_Exit]:
        return frozenset(
            (word.bunsetsu, word.start, self._alignment.is_right(word.bunsetsu, head))
            for word in words
            if word.bunsetsu != head
        )


def _last(exits: frozenset[_Exit]) -> frozenset[_Exit]:
    if len(exits) < 2:
        return exits
    return frozenset({way[0]: way for way in sorted(exits)}.values())
