"""All of a grammar's token patterns as one automaton, made deterministic as it runs.

A token is known here by its kind: the set of numbered token patterns that it matches. Text has few
kinds, so after a few sentences each step is one look-up, however many patterns there are.
"""

from collections.abc import Mapping
from typing import NamedTuple

from jcky.grammar.patterns import Pattern, TokenPattern

Kind = frozenset[int]

# Places that the tokens so far may have reached: an entry, its step, and that step's tokens.
State = frozenset[tuple[int, int, int]]

_CACHED_STEPS = 100_000


class _Entry(NamedTuple):
    """A pattern, with its token patterns numbered."""

    steps: tuple[tuple[int, int, int | None], ...]  # token pattern, least, most
    previous: int | None
    next: int | None
    productions: list[int]


class PatternAutomaton:
    def __init__(self, patterns: Mapping[Pattern, list[int]], numbers: Mapping[TokenPattern, int]):
        self._entries = [
            _Entry(
                tuple((numbers[step.pattern], step.least, step.most) for step in pattern.steps),
                numbers[pattern.previous] if pattern.previous else None,
                numbers[pattern.next] if pattern.next else None,
                productions,
            )
            for pattern, productions in patterns.items()
        ]
        self._by_first: dict[int, list[tuple[int, int, int]]] = {}
        for number, entry in enumerate(self._entries):
            for place in self._skipping(number, 0, 0):
                if place[1] < len(entry.steps):
                    self._by_first.setdefault(entry.steps[place[1]][0], []).append(place)
        self._begun: dict[tuple[Kind, Kind], State] = {}
        self._stepped: dict[tuple[State, Kind], tuple[list[int], State]] = {}

    def begin(self, previous: Kind, kind: Kind) -> State:
        """The state after a word's first token."""
        state = self._begun.get((previous, kind))
        if state is None:
            places = frozenset(
                place
                for pattern in kind
                for place in self._by_first.get(pattern, ())
                if (wanted := self._entries[place[0]].previous) is None or wanted in previous
            )
            if len(self._begun) > _CACHED_STEPS:
                self._begun.clear()
            state = self._begun[previous, kind] = self._advance(places, kind)
        return state

    def step(self, state: State, kind: Kind) -> tuple[list[int], State]:
        """The productions of the words that end before the next token, and the state after it."""
        found = self._stepped.get((state, kind))
        if found is None:
            entries = self._entries
            complete = sorted({at for at, step, _ in state if step == len(entries[at].steps)})
            productions = [
                production
                for at in complete
                if entries[at].next is None or entries[at].next in kind
                for production in entries[at].productions
            ]
            if len(self._stepped) > _CACHED_STEPS:
                self._stepped.clear()
            found = self._stepped[state, kind] = productions, self._advance(state, kind)
        return found

    def _advance(self, state: State, kind: Kind) -> State:
        reached = []
        for entry, step, count in state:
            steps = self._entries[entry].steps
            if step < len(steps):
                pattern, least, most = steps[step]
                if pattern in kind and count != most:
                    # With no upper bound, every count from `least` on is the same place.
                    counted = count + 1 if most else min(count + 1, least)
                    reached += self._skipping(entry, step, counted)
        return frozenset(reached)

    def _skipping(self, entry: int, step: int, count: int) -> list[tuple[int, int, int]]:
        """The place, and those that follow it without taking a token."""
        steps = self._entries[entry].steps
        places = [(entry, step, count)]
        while step < len(steps) and count >= steps[step][1]:
            step, count = step + 1, 0
            places.append((entry, step, count))
        return places
