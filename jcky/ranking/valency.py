"""Clues from the case frames: whether a predicate takes a phrase. 言われる takes 母に.

A model that uses them is trained on one table of frames, so a new table calls for a new model.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

from jcky.japanese.frames import CASES, QUOTE, Frame, frame_of, habits, noun_of, predicate_at
from jcky.japanese.slots import NounHabits, fits
from jcky.ranking.chunks import Chunk
from jcky.segment.token import Token

NO_VALENCY = "", ""

_HIDDEN_CASES = "が", "を"  # those that は, も or nothing may stand for
_GAP_CASES = "が", "を", "に", "で"  # those that the head of a relative clause may fill


class Valency:
    """The frames of one sentence's predicates. Tokens are known by their numbers."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._tokens = tokens
        self._frames: dict[int, Frame | None] = {}
        self._nouns: dict[int, NounHabits] = {}

    def between(self, dependent: int, ours: Chunk, head: int, theirs: Chunk) -> tuple[str, str]:
        """Return the clues `takes` and `fits` for attaching one token and its chunk to another."""
        if ours.kind == "noun":
            cases = _cases_marked_by(ours.marker)
            frame = self._frame(head) if cases else None
            return _rate(frame, self._noun(dependent), cases) if frame else NO_VALENCY
        if ours.use == "adnominal" and theirs.kind in ("noun", "copula"):
            frame = self._frame(dependent)
            return _rate(frame, self._noun(head), _GAP_CASES) if frame else NO_VALENCY
        if ours.particle in ("と", "って") and (frame := self._frame(head)):
            return _grade(frame.shares[QUOTE]), ""
        return NO_VALENCY

    def _frame(self, token: int) -> Frame | None:
        """Return the frame of the token, or None if it is no predicate."""
        if token not in self._frames:
            key = predicate_at(self._tokens, token)
            self._frames[token] = frame_of(key) if key else None
        return self._frames[token]

    def _noun(self, token: int) -> NounHabits:
        """Return what is known of the token as a noun."""
        if token not in self._nouns:
            self._nouns[token] = habits(noun_of(self._tokens[token]))
        return self._nouns[token]


@lru_cache(maxsize=1024)
def _cases_marked_by(marker: str) -> tuple[str, ...]:
    """Return the cases that a noun with these particles may have: に for に は, が or を for は."""
    particles = marker.split()
    if marked := tuple(each for each in particles if each in CASES):
        return marked[-1:]
    return () if "の" in particles else _HIDDEN_CASES


def _rate(frame: Frame, noun: NounHabits, cases: tuple[str, ...]) -> tuple[str, str]:
    """Grade how usual the likeliest of the cases is for the frame, and how the noun fills it."""
    found, shares = fits(frame.slots, noun, cases), frame.shares
    best, top = 0, -math.inf
    for at in range(len(cases)):
        if (odds := found[at] + math.log(shares[cases[at]])) > top:
            best, top = at, odds
    takes = _grade(shares[cases[best]]) if frame.total else "?"
    return cases[best] + takes, str(max(-2, min(4, round(found[best]))))


def _grade(share: float) -> str:
    """Return how often the share must be halved from 1, up to 7 times."""
    return str(min(7, int(-math.log2(share))))
