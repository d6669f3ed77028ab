"""All of a grammar's token patterns as one automaton, run on the bits of one integer.

Each pattern is written out as a row of places, one for each token that it may take and one for its
end. A state is the set of places that wait for the next token, so one shift moves every pattern on
at once (shift-and, with optional and repeated places).
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from jcky.cky.words.bits import positions
from jcky.grammar.patterns import Pattern, Step, TokenPattern
from jcky.limits import LONGEST_LINE

State = int
Run = tuple[int, ...]  # the indexes of adjacent tokens
Found = tuple[Run, list[int]]  # with the productions that match it

_CACHED_ENDINGS = 20_000


class TokenKind(NamedTuple):
    """All that the automaton needs to know of a token."""

    fits: int  # the places that take it
    opens: State  # the state after it, for a word that starts there
    closes: int  # the ends of the patterns that may stand before it


class PatternAutomaton:
    """Finds the runs of tokens that match patterns, for all patterns at once."""

    def __init__(self, patterns: Mapping[Pattern, list[int]], numbered: Iterable[TokenPattern]):
        self._optional = self._repeated = self._size = 0
        self._productions: dict[int, list[int]] = {}  # by the place of a pattern's end
        self._endings: dict[int, list[int]] = {}
        # The places of each kind, by token pattern; under None, those where any token will do.
        fits, opens, closes = (defaultdict[TokenPattern | None, int](int) for _ in range(3))
        for pattern, productions in patterns.items():
            opens[pattern.previous] |= 1 << self._size
            for step in pattern.steps:
                fits[step.pattern] |= self._add_places(step)
            closes[pattern.next] |= 1 << self._size
            self._productions[self._size] = productions
            self._size += 1
        # What matching each token pattern adds to a `TokenKind`, with its fields in one integer.
        self._always, *self._gives = (
            fits[each] | (opens[each] | closes[each] << self._size) << self._size
            for each in (None, *numbered)
        )

    def kind(self, patterns: int) -> TokenKind:
        """Return the kind of a token that matches this set of token patterns, given as bits."""
        bits = reduce(or_, map(self._gives.__getitem__, positions(patterns)), self._always)
        places = (1 << self._size) - 1
        opens = self._past_optional(bits >> self._size & places)
        return TokenKind(bits & places, opens, bits >> 2 * self._size)

    def runs(
        self, kinds: list[TokenKind], following: Sequence[Sequence[int]], edge: TokenKind
    ) -> list[Found]:
        """Find each run of tokens that matches some pattern, with the productions that it matches.

        `edge` is the kind that stands before the first token and after the last.
        """
        endings, step = self._endings, self._step
        opened: dict[int, State] = {}
        seen = set()  # overlapping tokens can reach one state by many runs
        found: list[Found] = []
        for first, (fits, opens, _) in enumerate(kinds):
            for index in following[first]:
                opened[index] = opened[index] | opens if index in opened else opens
            agenda: list[tuple[Run, State]] = [
                ((first,), step(opened.get(first, edge.opens) & fits))
            ]
            for run, state in agenda:
                for after in following[run[-1]] or (None,):
                    fits, _, closes = edge if after is None else kinds[after]
                    if ends := state & closes:
                        found.append((run, endings.get(ends) or self._productions_ending(ends)))
                    taken = state & fits
                    if taken and after is not None and (first, after, taken) not in seen:
                        seen.add((first, after, taken))
                        agenda.append(((*run, after), step(taken)))
        return found

    def _step(self, taken: int) -> State:
        """Return the state after these places have taken a token."""
        return self._past_optional(taken << 1 | taken & self._repeated)

    def _productions_ending(self, ends: int) -> list[int]:
        """Return the productions of the patterns that end at these places, and cache them."""
        if len(self._endings) > _CACHED_ENDINGS:
            self._endings.clear()
        found = [each for place in positions(ends) for each in self._productions[place]]
        self._endings[ends] = found
        return found

    def _add_places(self, step: Step) -> int:
        """Add the places for one step of a pattern, and return them as bits.

        If the step has no upper bound, the last of them repeats.
        """
        first, least = self._size, min(step.least, LONGEST_LINE + 1)
        self._size += step.most or least + 1
        self._optional |= (1 << self._size) - (1 << first + least)
        if not step.most:
            self._repeated |= 1 << self._size - 1
        return (1 << self._size) - (1 << first)

    def _past_optional(self, state: State) -> State:
        """Add to a state the places that it reaches by leaving out optional ones.

        An addition does it: the carry runs through each stretch of optional places.
        """
        return state | ((state & self._optional) + self._optional) ^ self._optional
