"""Matching a query against a phrase, by reading the phrase's children from left to right.

The text of a query depends on the sentence alone, and so only says where each inner bracket may
start. The reading is deterministic, which lets `shares.py` sum over a forest and count no tree
twice. Sets of positions, and of a query's brackets, are the bits of one integer.
"""

from collections import defaultdict

from jcky.cky.brackets.locating import Letters
from jcky.cky.brackets.query import Piece, Query
from jcky.cky.words.bits import positions
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Features

# How far a phrase's children have come towards matching. Each entry has a bracket's number, how
# many of its inner brackets are matched, and the positions where the next may start. If all are
# matched, those are the positions where the phrase may end.
Progress = tuple[tuple[int, int, int], ...]


class Matcher:
    """A query laid over one sentence."""

    def __init__(self, query: Query, lattice: Lattice) -> None:
        self._brackets = query.brackets
        self._everywhere = (1 << lattice.size + 1) - 1
        self.whole = 1 << len(query.brackets) - 1  # the outermost bracket
        # For each piece of text and each start, where the piece can end.
        self._ends: dict[Piece, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        self._starts = self._everywhere  # the positions where a hit may start
        if query.words or query.offset is not None:
            sentence = Letters(lattice)
            for word in query.words:
                for start, end in sentence.spans_of(word):
                    self._ends[word][start] |= 1 << end
            if query.offset is not None:
                self._starts = sum(1 << at for at in sentence.positions_at(query.offset))
        for number, (start, end) in query.finder.spans(lattice) if query.finder else ():
            self._ends[number][start] |= 1 << end
        # If the sentence lacks a piece, none of its trees needs to be looked at.
        self.is_possible = len(self._ends) == len(query.words) + query.patterns

    def begin(self, label: str, features: Features, start: int) -> Progress:
        """Return the progress of a phrase that starts here, before any of its children."""
        return tuple(
            [
                (number, 0, onward)
                for number, bracket in enumerate(self._brackets)
                if bracket.label in (label, None)
                and bracket.features.issubset(features)
                and (onward := self._past(bracket.texts[0], start))
            ]
        )

    def awaits(self, progress: Progress, first: int, last: int) -> bool:
        """Tell whether a child that starts from `first` to `last` could be an inner bracket."""
        starts = (2 << last) - (1 << first)
        for number, done, where in progress:
            if where & starts and done < len(self._brackets[number].inner):
                return True
        return False

    def step(self, progress: Progress, matched: int, start: int, end: int) -> Progress:
        """Return the progress after a child over this span, which matches these brackets."""
        if not progress:  # the commonest case
            return progress
        ahead: dict[tuple[int, int], int] = defaultdict(int)
        for number, done, where in progress:
            ahead[number, done] |= where >> end << end  # the text takes the child
            _, _, inner, texts = self._brackets[number]
            if done < len(inner) and where >> start & 1 and matched >> inner[done] & 1:
                ahead[number, done + 1] |= self._past(texts[done + 1], end)
        return tuple(sorted([(*key, where) for key, where in ahead.items() if where]))

    def finish(self, progress: Progress, start: int, end: int) -> int:
        """Return the brackets that a phrase over this span matches, after all its children."""
        matched = 0
        for number, done, where in progress:
            if where >> end & 1 and done == len(self._brackets[number].inner):
                matched |= 1 << number
        return matched if self._starts >> start & 1 else matched & ~self.whole

    def _past(self, text: tuple[Piece, ...], start: int) -> int:
        """Return the positions where this text can end, if it starts at `start`."""
        reached = 1 << start
        for piece in text:
            if piece is None:
                lowest = reached & -reached
                reached = self._everywhere & -lowest
            else:
                ends, starts, reached = self._ends[piece], positions(reached), 0
                for at in starts:
                    reached |= ends.get(at, 0)
        return reached
