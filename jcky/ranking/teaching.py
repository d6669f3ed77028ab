"""Teaching a model some corrected trees, with as little change to it as will put them first.

Training starts from nothing, and needs thousands of sentences. This starts from a model and needs
one. It is the passive-aggressive method of Crammer and others (2006): where a wrong parse comes
first, the features that tell it from the right one move just far enough to turn the two round.
The right parse is known exactly, so its labels count as well as its attachments.

Where they can, only features that name a word move. The others fit nearly every sentence, and
moving them as well changes three times as many other parses, with no more gain.
"""

import math
import re
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, islice
from typing import NamedTuple

from jcky.cky.brackets import filtering
from jcky.cky.brackets.locating import Placed
from jcky.cky.forest import NOTHING, Edge, Forest
from jcky.cky.intersection import forest_of_parts
from jcky.cky.orders import BestFirst
from jcky.grammar.compiling.cnf import Cnf
from jcky.ranking.features import Featurizer
from jcky.ranking.model import Model, Ranker

_ROUNDS = 60  # over all the corrections; two that contradict each other would go on for ever
_ODDS = 2.0  # how many times as likely as the wrong parse the right one becomes
_LARGEST_WEIGHT = 127
_NAMES_WORD = re.compile(r"[.<>](?:lemma|word|first|last)\b")  # in a template


class SettledSentence(NamedTuple):
    """A sentence's forest, and the whole trees of which any may come first."""

    forest: Forest
    trees: Sequence[Placed]

    def right_parses(self, forest: Forest) -> Forest:
        """Return the right parses among those of the sentence's forest, or of a part of it."""
        return filtering.require(forest, self.trees, at_root=True)


class Taught(NamedTuple):
    """A model that was taught, and for each correction whether its tree comes first."""

    model: Model
    is_right: list[bool]


def teach(model: Model, cnf: Cnf, corrections: Sequence[SettledSentence]) -> Taught:
    """Teach a model the corrections, each of which must have a right parse in its forest.

    Only the weights change. The same corrections in the same order give the same model.
    """
    pupil = _Pupil(model, cnf)
    targets = [each.right_parses(each.forest) for each in corrections]
    for _ in range(_ROUNDS):
        if not sum(map(pupil.learn, corrections, targets)):
            break
    return Taught(pupil.model, list(map(pupil.is_right, corrections)))


class _Pupil:
    """A copy of a model, whose weights change as it learns."""

    def __init__(self, model: Model, cnf: Cnf) -> None:
        self.model = replace(model, weights=array("b", model.weights))
        self._cnf = cnf
        self._featurizer = Featurizer(model.templates, model.bits, cnf)
        lexical = tuple(filter(_NAMES_WORD.search, model.templates))
        self._lexical = Featurizer(lexical, model.bits, cnf) if lexical else self._featurizer
        self._ranker = Ranker(self.model, cnf)

    def is_right(self, correction: SettledSentence) -> bool:
        """Tell whether a right parse comes first."""
        return bool(correction.right_parses(self._best(correction.forest)[0]).roots)

    def learn(self, correction: SettledSentence, target: Forest) -> bool:
        """If a wrong parse comes first, put the best of `target` before it.

        Tell whether any weight has changed.
        """
        wrong, wrong_score = self._best(correction.forest)
        if correction.right_parses(wrong).roots or not self.model.scale:
            return False
        right, right_score = self._best(target)
        difference = self._features(right)
        difference.subtract(self._features(wrong))
        gap = wrong_score - right_score + self.model.temperature * math.log(_ODDS)
        units, weights = math.ceil(gap / self.model.scale), self.model.weights
        of_words = {*_of_joins(self._lexical, right), *_of_joins(self._lexical, wrong)}
        lexical = Counter({feature: difference[feature] for feature in of_words})
        has_moved = _move(weights, lexical, units) or _move(weights, difference, units)
        self._ranker = Ranker(self.model, self._cnf)  # it keeps the scores of rules
        return has_moved

    def _best(self, forest: Forest) -> tuple[Forest, float]:
        """Return the best parse as a forest of its own, and its score."""
        order = BestFirst(forest, self._ranker(forest))
        root, _ = next(order.roots())
        taken: dict[int, Edge] = {}
        agenda = [root]
        for node in agenda:
            taken[node] = forest.edges[node][order.best_edges[node]]
            agenda += filter(None, taken[node][1:])
        origins = [NOTHING, *dict.fromkeys(reversed(agenda))]
        part = {node: at for at, node in enumerate(origins)}
        edges = [
            [(p, part[left], part[right])] for p, left, right in map(taken.__getitem__, origins[1:])
        ]
        return forest_of_parts(forest, origins, [[], *edges], [part[root]]), order.best_scores[root]

    def _features(self, parse: Forest) -> Counter[int]:
        """Count the features of a forest of one tree."""
        found = Counter(_of_joins(self._featurizer, parse))
        rules = (self._featurizer.rule_features[edge[0]] for own in parse.edges for edge in own)
        found.update(feature for feature in rules if feature is not None)
        return found


def _of_joins(featurizer: Featurizer, parse: Forest) -> list[int]:
    """List the features of all the joins in a forest of one tree."""
    _, parts, of_edges = featurizer.features(parse)
    return [feature for own in of_edges for pair in own for at in pair for feature in parts[at]]


def _move(weights: "array[int]", difference: Counter[int], units: int) -> bool:
    """Change weights until the features in `difference` gain so many units. Tell whether any did.

    A weight is a whole number, so the features take turns to move by one. Those that weigh least go
    first. Most of them are rare, and so they do least to other sentences.
    """
    features = sorted((f for f in difference if difference[f]), key=lambda f: (abs(weights[f]), f))
    gained = 0
    for feature in islice(cycle(features), 2 * _LARGEST_WEIGHT * len(features)):
        moved = weights[feature] + (1 if difference[feature] > 0 else -1)
        if abs(moved) <= _LARGEST_WEIGHT:
            weights[feature] = moved
            gained += abs(difference[feature])
        if gained >= units:
            break
    return gained > 0
