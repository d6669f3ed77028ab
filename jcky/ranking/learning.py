"""Learning weights: a conditional random field over each forest, by AdaGrad.

The corpus gives attachments and no trees, so the target is every parse that comes closest to them.
Wrong parses compete with a head start in proportion to their loss (softmax-margin).
"""

import math
from array import array
from collections.abc import Iterable, Sequence
from typing import Any

from jcky import kernel
from jcky.cky.forest import plain_sum
from jcky.ranking.examples import Example, PlainExample

_RATE = 0.025
_MARGIN = 2.0
_DAMPING = 0.5  # keeps a feature's first steps in proportion to the error
_STRICTNESS = 30.0  # what a unit of loss costs a parse in the target
_NEGLIGIBLE = 0.01  # an error in how often a part occurs
_UNREACHED = 1e-5  # a node's probability


def learn_weights(steps: Iterable[Example], bits: int) -> tuple["array[int]", float]:
    """The weights averaged over all steps and rounded to a byte each, and what a unit is worth."""
    settings = _RATE, _MARGIN, _DAMPING, _STRICTNESS, _NEGLIGIBLE, _UNREACHED
    # Each learner takes the examples that its own side makes.
    learner: Any = kernel.native.Learner(bits, settings) if kernel.ENABLED else _Learner(bits)
    for example in steps:
        learner.learn(example)
    weights, scale = learner.averages()
    return array("b", weights), scale


class _Learner:
    def __init__(self, bits: int) -> None:
        self._weights = array("d", bytes(8 << bits))
        self._squares = array("d", [_DAMPING]) * (1 << bits)
        # Each change times the step that made it, from which the average weights follow.
        self._dated = array("d", bytes(8 << bits))
        self._step = 0

    def learn(self, example: PlainExample) -> None:
        weights, squares, dated = self._weights, self._squares, self._dated
        scores = [plain_sum(map(weights.__getitem__, part)) for part in example.parts]
        wanted = _expected_parts(example, scores, -_STRICTNESS)
        expected = _expected_parts(example, scores, _MARGIN)
        # Summed first: most features of the right and the wrong attachment cancel out.
        gradient: dict[int, float] = {}
        for part, target, actual in zip(example.parts, wanted, expected, strict=True):
            if abs(error := target - actual) > _NEGLIGIBLE:
                for feature in part:
                    gradient[feature] = gradient.get(feature, 0.0) + error
        step = self._step
        for feature, error in gradient.items():
            squares[feature] = square = squares[feature] + error * error
            change = _RATE * error / math.sqrt(square)
            weights[feature] += change
            dated[feature] += change * step
        self._step += 1

    def averages(self) -> tuple[list[int], float]:
        steps = max(self._step, 1)
        averages = [w - dated / steps for w, dated in zip(self._weights, self._dated, strict=True)]
        scale = max(map(abs, averages)) / 127 or 1.0
        return [round(weight / scale) for weight in averages], scale


def _expected_parts(example: PlainExample, scores: list[float], per_loss: float) -> list[float]:
    """How often each part occurs in a parse drawn by its score: inside, then outside."""
    inside = [0.0]
    shares: list[Sequence[float]] = [()]
    for choices in example.nodes[1:]:
        totals = [
            scores[words]
            + scores[spans]
            + scores[rule]
            + per_loss * loss
            + inside[left]
            + inside[right]
            for left, right, (words, spans, rule), loss in choices
        ]
        if len(totals) == 1:
            inside.append(totals[0])
            shares.append((1.0,))
        else:
            top = max(totals)
            masses = [math.exp(total - top) for total in totals]
            mass = plain_sum(masses)
            inside.append(top + math.log(mass))
            shares.append([each / mass for each in masses])
    expected = [0.0] * len(scores)
    reached = [0.0] * (len(inside) - 1) + [1.0]
    for node in reversed(range(len(inside))):
        if reached[node] > _UNREACHED:
            for (left, right, parts, _), share in zip(
                example.nodes[node], shares[node], strict=True
            ):
                flow = reached[node] * share
                reached[left] += flow
                reached[right] += flow
                for part in parts:
                    expected[part] += flow
    return expected
