"""Answering a few sentences side by side, one step at a time.

Doing one step for many sentences keeps its code and its tables in the processor's cache. That is
quicker than doing all steps for one sentence after another.
"""

import time
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TypeVar

_Piece = TypeVar("_Piece")

GROUP_SIZE = 64
# Slow sentences have large forests, and few of those must be held at once.
_MOST_SECONDS = 0.25


def in_lockstep(outputs: Iterable[Iterable[_Piece | None]]) -> Iterator[Iterator[_Piece]]:
    """Yield each sentence's pieces of output, after taking all of them through their first steps.

    An output yields None after each step. Its steps end with its first piece.
    """
    steps = [iter(output) for output in outputs]
    firsts: list[_Piece | None] = [None] * len(steps)
    waiting, deadline = list(range(len(steps))), time.monotonic() + _MOST_SECONDS
    for at in waiting:  # it grows, since a sentence with more steps goes to the back
        if time.monotonic() > deadline:
            break
        firsts[at] = next(steps[at])
        if firsts[at] is None:
            waiting.append(at)
    for first, rest in zip(firsts, steps, strict=True):
        yield (piece for piece in chain([first], rest) if piece is not None)
