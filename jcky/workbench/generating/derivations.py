"""Derivations of a given number of words: drawn at random, or listed.

They come from the parser's own CNF, in which features are written out and cycles unrolled, so
each is a parse and each walk ends.
"""

import math
import random
from collections import defaultdict
from collections.abc import Generator, Iterator, Sequence
from operator import mul
from typing import NamedTuple

from jcky.grammar.compiling.cnf import Cnf
from jcky.workbench.generating.rule_probabilities import chances, possibilities, words_of


class Step(NamedTuple):
    """One node of a derivation, which lists its nodes parent first and from left to right."""

    production: int
    word: str = ""


Derivation = tuple[Step, ...]
_Goal = tuple[int, int]  # a nonterminal and a number of words
_Listing = dict[tuple[str, ...], Derivation]  # one derivation for each string of words


class Derivations:
    def __init__(self, cnf: Cnf, start: Sequence[int], longest: int, *, weighted: bool) -> None:
        self._cnf = cnf
        self._start = start
        self._longest = longest
        self._own: dict[int, list[int]] = defaultdict(list)
        for number, production in enumerate(cnf.productions):
            self._own[production.parent].append(number)
        self._chances = chances(cnf) if weighted else possibilities(cnf)
        # For each nonterminal and number of words, the chance that it derives that many.
        self._mass: list[list[float]] = [[] for _ in cnf.nonterminals]
        for length in range(longest + 1):
            self._add_length(length)

    def lengths(self) -> list[int]:
        """The numbers of words that a sentence can have, apart from none."""
        possible = range(1, self._longest + 1)
        return [n for n in possible if any(self._mass[symbol][n] for symbol in self._start)]

    def draw(self, rng: random.Random) -> Derivation:
        """Each derivation that is short enough is as likely as its rules make it."""
        roots = [(symbol, n) for symbol in self._start for n in range(1, self._longest + 1)]
        stack = rng.choices(roots, [self._mass[symbol][n] for symbol, n in roots])
        steps = []
        while stack:
            ways = list(self._ways(*stack.pop()))
            ((_, number, children),) = rng.choices(ways, [way[0] for way in ways])
            terminal = self._cnf.productions[number].terminal
            steps.append(Step(number, rng.choice(words_of(terminal)) if terminal else ""))
            stack += reversed(children)
        return tuple(steps)

    def every(self, length: int) -> Iterator[Derivation]:
        """One derivation for each sentence of this length.

        Lists are cut short, and made again at a greater size once they run out, so that the first
        sentences come at once however many there are.
        """
        given: set[tuple[str, ...]] = set()
        for symbol in self._start:
            most = 32
            while True:
                listing = self._list((symbol, length), most)
                yield from (listing[words] for words in listing if words not in given)
                given.update(listing)
                if len(listing) < most:
                    break
                most *= 4

    def _add_length(self, length: int) -> None:
        mass, productions = self._mass, self._cnf.productions
        for row in mass:
            row.append(0.0)
        for symbol, row in enumerate(mass):  # a child on its parent's span comes first
            total = 0.0
            for number in self._own.get(symbol, ()):
                _, children, terminal, *_ = productions[number]
                if len(children) == 2:
                    inside = sum(map(mul, mass[children[0]], reversed(mass[children[1]])))
                elif children:
                    inside = mass[children[0]][length]
                else:
                    inside = length == (terminal is not None)
                total += self._chances[number] * inside
            # Only whether a mass is zero matters where weights are not followed; keep it finite.
            row[length] = min(total, 1e100)

    def _ways(self, symbol: int, length: int) -> Iterator[tuple[float, int, tuple[_Goal, ...]]]:
        """The chance, the production and the children of each way to derive so many words."""
        for number in self._own.get(symbol, ()):
            _, children, terminal, *_ = self._cnf.productions[number]
            splits: list[tuple[_Goal, ...]]
            if len(children) == 2:
                splits = [((children[0], n), (children[1], length - n)) for n in range(length + 1)]
            elif children:
                splits = [((children[0], length),)]
            else:
                splits = [()] * (length == (terminal is not None))
            for goals in splits:
                if chance := self._chances[number] * math.prod(self._mass[s][n] for s, n in goals):
                    yield chance, number, goals

    def _list(self, goal: _Goal, most: int) -> _Listing:
        known: dict[_Goal, _Listing] = {}
        stack = [self._listing(goal, most, known)]
        while stack:
            if (needed := next(stack[-1], None)) is None:
                stack.pop()
            elif needed not in known:
                stack.append(self._listing(needed, most, known))
        return known[goal]

    def _listing(
        self, goal: _Goal, most: int, known: dict[_Goal, _Listing]
    ) -> Generator[_Goal, None, None]:
        """Fill `known[goal]`, pausing to name each child whose listing it needs first."""
        listing = known[goal] = {}
        for _, number, children in self._ways(*goal):
            yield from children
            for words, steps in self._joined(number, [known[child] for child in children]):
                listing.setdefault(words, steps)
                if len(listing) == most:
                    return

    def _joined(
        self, number: int, children: list[_Listing]
    ) -> Iterator[tuple[tuple[str, ...], Derivation]]:
        if terminal := self._cnf.productions[number].terminal:
            yield from (((word,), (Step(number, word),)) for word in words_of(terminal))
            return
        nothing: _Listing = {(): ()}
        left, right, *_ = *children, nothing, nothing
        for first, first_steps in left.items():
            for second, second_steps in right.items():
                yield first + second, (Step(number), *first_steps, *second_steps)
