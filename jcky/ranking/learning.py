"""Learning weights: a conditional random field over each forest, by AdaGrad.

A corpus does not give the grammar's own trees, so the target is every parse that comes closest.
Wrong parses compete with a head start in proportion to their loss (softmax-margin).
"""

import math
from array import array
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from jcky import kernel
from jcky.cky.forest import NOTHING, Forest, plain_sum
from jcky.corpus.gold import GoldSentence
from jcky.ranking.clues import ForestClues
from jcky.ranking.features import NO_PART, Featurizer
from jcky.ranking.hashing import native_templates
from jcky.ranking.losses import Losses, losses_against

_RATE = 0.025
_MARGIN = 2.0
_DAMPING = 0.5  # keeps a feature's first steps in proportion to the error
_STRICTNESS = 30.0  # what a unit of loss costs a parse in the target
_NEGLIGIBLE = 0.01  # an error in how often a part occurs
_UNREACHED = 1e-5  # a node's probability


class Choice(NamedTuple):
    """One edge. Its children are nodes of the example, where 0 stands for none."""

    left: int
    right: int
    parts: tuple[int, int, int]  # of its words, its spans and its rule
    prior: (
        float  # the part of its score that the grammar's weight gives, and learning cannot change
    )
    loss: float


class PlainExample(NamedTuple):
    """A gold sentence's forest, cut down to what learning needs.

    Nodes come children first, and the last one chooses among the forest's roots.
    """

    parts: list["array[int]"]
    nodes: list[list[Choice]]


Example: TypeAlias = "PlainExample | kernel.native.Example"


def make_example(forest: Forest, gold: GoldSentence, featurizer: Featurizer) -> Example:
    """Turn a sentence's forest into an example, with the features and the loss of each edge."""
    losses = losses_against(gold, forest.table)
    if not forest.native:
        return _plain_example(forest, featurizer, losses)
    templates = native_templates(featurizer.templates, featurizer.bits)
    clues, rules = ForestClues(forest.table, featurizer), featurizer.rule_features
    priors = featurizer.priors
    return kernel.native.make_example(forest.native, templates, clues, rules, priors, losses)


def _plain_example(forest: Forest, featurizer: Featurizer, losses: Losses) -> PlainExample:
    """Make an example in Python, as the kernel does for its own forests."""
    heads, found, of_edges = featurizer.features(forest)
    parts = [array("I", part) for part in found]  # half the memory
    rule_parts: dict[int, int] = {}
    number = {NOTHING: 0}
    nodes: list[list[Choice]] = [[]]
    for node in forest.order:
        choices = []
        for edge, (words, spans) in zip(forest.edges[node], of_edges[node], strict=True):
            production, left, right = edge
            feature = featurizer.rule_features[production]
            if feature is not None and production not in rule_parts:
                rule_parts[production] = len(parts)
                parts.append(array("I", [feature]))
            head, dependent = forest.head_and_dependent(edge)
            if left == NOTHING:
                loss = losses.of_word(forest.items[node], heads[node])
            else:
                loss = losses.of_arc(heads[dependent], heads[head])
            if losses.has_brackets and spans != NO_PART:  # only a ranked word's phrase is judged
                loss += losses.of_phrase(forest.items[node], forest.items[dependent])
            own = words, spans, rule_parts.get(production, NO_PART)
            prior = featurizer.priors[production]
            choices.append(Choice(number[left], number[right], own, prior, loss))
        number[node] = len(nodes)
        nodes.append(choices)
    nodes.append([Choice(number[root], 0, (NO_PART,) * 3, 0.0, 0.0) for root in forest.roots])
    return PlainExample(parts, nodes)


def learn_weights(steps: Iterable[Example], bits: int) -> tuple["array[int]", float]:
    """Learn from each example in turn, and return the weights and what one unit is worth.

    They are averaged over all steps, and rounded to a byte each.
    """
    settings = _RATE, _MARGIN, _DAMPING, _STRICTNESS, _NEGLIGIBLE, _UNREACHED
    # Each learner takes the examples that its own side makes.
    learner: Any = kernel.native.Learner(bits, settings) if kernel.ENABLED else _Learner(bits)
    for example in steps:
        learner.learn(example)
    weights, scale = learner.averages()
    return array("b", weights), scale


class _Learner:
    """The twin in Python of the kernel's learner."""

    def __init__(self, bits: int) -> None:
        self._weights = array("d", bytes(8 << bits))
        self._squares = array("d", [_DAMPING]) * (1 << bits)
        # Each change times the step that made it, from which the average weights follow.
        self._dated = array("d", bytes(8 << bits))
        self._step = 0

    def learn(self, example: PlainExample) -> None:
        """Take one step towards the parses of the example that have the least loss."""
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
        """Return the average weights, rounded to a byte each, and what one unit is worth."""
        steps = max(self._step, 1)
        averages = [w - dated / steps for w, dated in zip(self._weights, self._dated, strict=True)]
        scale = max(map(abs, averages)) / 127 or 1.0
        return [round(weight / scale) for weight in averages], scale


def _expected_parts(example: PlainExample, scores: list[float], per_loss: float) -> list[float]:
    """Return how often each part occurs in a parse drawn by its score, by inside and outside.

    `per_loss` is what each unit of loss adds to a score.
    """
    inside = [0.0]
    shares: list[Sequence[float]] = [()]
    for choices in example.nodes[1:]:
        totals = [
            scores[words]
            + scores[spans]
            + scores[rule]
            + prior
            + per_loss * loss
            + inside[left]
            + inside[right]
            for left, right, (words, spans, rule), prior, loss in choices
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
            for (left, right, parts, *_), share in zip(
                example.nodes[node], shares[node], strict=True
            ):
                flow = reached[node] * share
                reached[left] += flow
                reached[right] += flow
                for part in parts:
                    expected[part] += flow
    return expected
