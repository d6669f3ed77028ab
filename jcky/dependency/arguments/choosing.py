"""Making the choices of a scene by a model's weights, or without any by the particles."""

import math
from collections.abc import Collection
from typing import TYPE_CHECKING

from jcky.dependency.arguments.scene import (
    ALWAYS_ARGUMENTS,
    HIDDEN,
    LISTED,
    MARKED,
    SHARED,
    VOICE,
    Option,
)

if TYPE_CHECKING:
    from jcky.dependency.weights import Weights

PRECISION = 50  # the stored weight that adds 1 to a log probability
# For each step, the odds against doing nothing at which an option does more good than harm.
_ENOUGH = {VOICE: 1.0, MARKED: 0.6, HIDDEN: 0.6, SHARED: 0.6, LISTED: 1.0}


class WeightedChooser:
    """Makes the choices of one sentence. A list of features that options share is summed once."""

    def __init__(self, weights: "Weights | None", learnt: Collection[str]) -> None:
        self._weights = weights
        self._learnt = learnt  # the labels that have any weights
        # By the id of a list, which is kept so that no other gets that id.
        self._sums: dict[int, tuple[list[str], dict[str, int]]] = {}

    def __call__(self, options: list[Option]) -> tuple[Option, float]:
        """Return the likeliest option that does something, if it is likely enough, or the first.

        With no weights, only a particle or a rule gives a case.
        """
        first = options[0]
        if len(options) == 1 or self._weights is None:
            return options[-1] if first.step == MARKED else first, 1.0
        shares = softmax([self._score(option) for option in options])
        share = max(shares[1:])
        best = options[shares.index(share, 1)]
        is_sure = best.step == MARKED and best.value in ALWAYS_ARGUMENTS
        is_learnt = best.step == MARKED or best.label in self._learnt
        if is_sure or (is_learnt and share > shares[0] * _ENOUGH[best.step]):
            return best, share
        return first, shares[0]

    def _score(self, option: Option) -> float:
        """Return the log of an option's odds."""
        total = self._scores(option.clues).get(option.label, 0)
        if option.own_clues:
            total += self._scores(option.own_clues).get(option.label, 0)
        return total / PRECISION

    def _scores(self, clues: list[str]) -> dict[str, int]:
        """Return the score that a list of features gives to each label."""
        key = id(clues)
        if key not in self._sums:
            assert self._weights is not None
            self._sums[key] = clues, self._weights.scores(clues)
        return self._sums[key][1]


def softmax(scores: list[float]) -> list[float]:
    """Return the probability of each option, given its score."""
    top = max(scores)
    odds = [math.exp(score - top) for score in scores]
    total = sum(odds)
    return [each / total for each in odds]
