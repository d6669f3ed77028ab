"""Learning to choose voices and arguments, by logistic regression over the options of each choice.

A corpus may allow several options, such as two mentions of one thing. Then any of them is right.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from jcky.dependency.arguments.choosing import PRECISION, softmax
from jcky.dependency.arguments.finder import Finder, StoredFinder, arc_of, evidence, logistic
from jcky.dependency.arguments.scene import (
    ALWAYS_ARGUMENTS,
    HIDDEN,
    LISTED,
    MARKED,
    NOBODY,
    SHARED,
    VOICE,
    Link,
    Option,
    Scene,
)
from jcky.dependency.arguments.units import VERB, Unit
from jcky.japanese.endings import Marker

_EPOCHS = 4
_VOICE_EPOCHS = 40  # its examples are few
_RATE, _DAMPING = 0.08, 1.0  # of AdaGrad
_SLIGHT = 0.05  # smaller steps are made this large and that much rarer, which saves time
_FEWEST_SIGHTINGS = 2  # of a feature that gets a weight
_LEAST_WEIGHT = 0.04
_HIDING = ("は", "も", "")  # what takes the place of が and を in a free example
_FREE_SHARE = 0.5  # of those particles; more take longer, and teach no more
_FEWEST_TO_CALIBRATE = 30
_PRIOR, _PRIOR_STRENGTH = (0.0, 0.9, -2.5), 0.5  # where calibration starts, and how hard it pulls
_CALIBRATION_STEPS = 300


class Answer(NamedTuple):
    """What a corpus says of one predicate."""

    cases: Mapping[int, frozenset[str]]  # those that each noun may have; "" is none
    unsaid: Sequence[str]  # the cases that it does not annotate
    voices: Sequence[str]  # those that it may have; none if the corpus does not say

    def allows(self, noun: int, case: str) -> bool | None:
        """Tell whether a noun fills a case, or return None if the corpus does not say."""
        if case in self.cases.get(noun, ()):
            return True
        return None if case in self.unsaid else False


class Lesson(NamedTuple):
    """A parse, and what a corpus says of its predicates."""

    units: Sequence[Unit]
    answers: Mapping[int, Answer]
    arcs: Sequence[float] = ()  # the probability of each unit's head; only calibration needs them


class _Example(NamedTuple):
    """A choice: the label and the numbered features of each option, and the right options."""

    options: Sequence[tuple[str, Sequence[int]]]
    right: Sequence[int]


class _Examples:
    """The examples so far. Features are numbered, which saves time and memory."""

    def __init__(self) -> None:
        self.examples: list[_Example] = []
        self.numbers: dict[str, int] = defaultdict(lambda: len(self.numbers))
        self.sightings: Counter[int] = Counter()

    def add(self, options: Sequence[Option], right: Sequence[int]) -> None:
        """Keep a choice, unless all its options are right, or none."""
        if not 0 < len(right) < len(options):
            return
        lists = [each.clues + each.own_clues if each.own_clues else each.clues for each in options]
        shared = {id(own): own for own in lists}  # options may share their features
        numbered = {key: tuple(map(self.numbers.__getitem__, own)) for key, own in shared.items()}
        for numbers in numbered.values():
            self.sightings.update(numbers)
        scored = [(each.label, numbered[id(own)]) for each, own in zip(options, lists, strict=True)]
        self.examples.append(_Example(scored, right))


def learn_finder(lessons: Sequence[Lesson], seed: int = 0) -> StoredFinder:
    """Learn what れる means, and then with those voices the arguments."""
    shuffler = random.Random(seed)
    voices = _Examples()
    for lesson in lessons:
        if any(answer.voices for answer in lesson.answers.values()):
            Scene(lesson.units).choose_voices(_Teacher(lesson, voices, Finder()))
    of_voices = StoredFinder(_fitted(voices, shuffler, _VOICE_EPOCHS))
    examples, finder = _Examples(), of_voices.finder()
    for lesson in lessons:
        scene = Scene(lesson.units)
        scene.choose_voices(_Teacher(lesson, _Examples(), finder))
        shares = any("が" not in answer.unsaid for answer in lesson.answers.values())
        scene.choose_arguments(_Teacher(lesson, examples, finder), shares=shares)
        for options, right in _free_examples(scene, shuffler):
            examples.add(options, right)
    return StoredFinder({**of_voices.weights, **_fitted(examples, shuffler, _EPOCHS)})


class _Teacher:
    """Makes each choice as the corpus does, and keeps it as an example."""

    def __init__(self, lesson: Lesson, examples: _Examples, finder: Finder) -> None:
        self._lesson = lesson
        self._examples = examples
        self._choose = finder.chooser()  # for where the corpus leaves a choice

    def __call__(self, options: list[Option]) -> tuple[Option, float]:
        first, last = options[0], options[-1]
        right = _right_options(options, self._lesson)
        self._examples.add(options, right)
        if first.step == VOICE:
            return self._choose([options[at] for at in right] or options)
        if first.step == MARKED and (last.value in ALWAYS_ARGUMENTS or not right):
            return last, 1.0
        return options[right[0]] if right else first, 1.0


def _right_options(options: Sequence[Option], lesson: Lesson) -> list[int]:
    """Return the numbers of the options that the corpus allows; none if it does not say."""
    last = options[-1]
    step, noun, case = last.step, last.noun, last.value
    if (answer := lesson.answers.get(last.predicate)) is None:
        return []
    if step == VOICE:
        return [at for at, each in enumerate(options) if each.value in answer.voices]
    if options[0].noun == NOBODY:
        allowed = [answer.cases.get(each.noun, frozenset()) for each in options]
        sure = [at for at, cases in enumerate(allowed) if case in cases and "" not in cases]
        maybe = [at for at, cases in enumerate(allowed) if case in cases]
        return sure or ([] if case in answer.unsaid else [0, *maybe])
    if step == HIDDEN:
        cases = _hidden_cases(noun, answer, lesson)
        return [at for at, each in enumerate(options) if each.value in cases]
    is_right = answer.allows(noun, case)
    return [] if is_right is None else [int(is_right)]


def _hidden_cases(noun: int, answer: Answer, lesson: Lesson) -> Collection[str]:
    """Return the cases that a noun next to a predicate may have; none if it teaches nothing."""
    if noun in answer.cases:
        return answer.cases[noun]
    if "が" in answer.unsaid:
        return ()
    head, nominal = lesson.units[noun][:2]
    is_dependent = lesson.answers.get(head) is answer
    others = (other.cases.get(noun, ()) for other in lesson.answers.values())
    if is_dependent and any(case in ALWAYS_ARGUMENTS for cases in others for case in cases):
        return ()  # it belongs to another predicate, so the parse is at fault
    own = nominal.marker.case if nominal and is_dependent else ""
    return ("", own) if own in answer.unsaid else ("",)


def _free_examples(
    scene: Scene, shuffler: random.Random
) -> Iterator[tuple[list[Option], list[int]]]:
    """Yield choices for the が and を of verbs, as if は, も or nothing stood in its place.

    One more feature says that it is made up, since real topics are subjects far more often.
    """
    for at, noun, case, step, _ in scene.links:
        unit, nominal = scene.units[noun], scene.nominal(noun)
        can_hide = step == MARKED and case in ALWAYS_ARGUMENTS
        if can_hide and scene.verbal(at).kind == VERB and shuffler.random() < _FREE_SHARE:
            marker = Marker(shuffler.choice(_HIDING))
            hidden = unit._replace(nominal=nominal._replace(marker=marker), relation="")
            options = scene.options_in_place_of(at, noun, hidden)
            clues = [*options[0].clues, "free", f"free {marker.words}"]
            options = [Option(each.step, at, noun, each.value, clues) for each in options]
            yield options, [number for number, each in enumerate(options) if each.value == case]


def _fitted(found: _Examples, shuffler: random.Random, epochs: int) -> dict[str, dict[str, int]]:
    """Return the weights under which the right options are likeliest, by AdaGrad."""
    size = len(found.numbers)
    labels = dict.fromkeys(label for each in found.examples for label, _ in each.options)
    weights = {label: [0.0] * size for label in labels}
    # A feature that is too rare starts with so large a sum of squares that it never moves.
    start = [_DAMPING if found.sightings[n] >= _FEWEST_SIGHTINGS else math.inf for n in range(size)]
    squares = {label: start.copy() for label in labels}
    for _ in range(epochs):
        for options, right in shuffler.sample(found.examples, len(found.examples)):
            scores = [sum(map(weights[label].__getitem__, own)) for label, own in options]
            gradients = softmax(scores)
            for at, share in zip(right, softmax([scores[at] for at in right]), strict=True):
                gradients[at] -= share
            for (label, own), gradient in zip(options, gradients, strict=True):
                if abs(gradient) > _SLIGHT:
                    _step(weights[label], squares[label], own, gradient)
                elif abs(gradient) > _SLIGHT * shuffler.random():
                    _step(weights[label], squares[label], own, math.copysign(_SLIGHT, gradient))
    return {
        label: {
            feature: round(row[number] * PRECISION)
            for feature, number in sorted(found.numbers.items())
            if abs(row[number]) >= _LEAST_WEIGHT
        }
        for label, row in weights.items()
    }


def _step(
    weights: list[float], squares: list[float], features: Sequence[int], gradient: float
) -> None:
    """Move the weights of the features against the gradient, each by less the more it has moved."""
    square, change = gradient * gradient, _RATE * gradient
    for feature in features:
        squares[feature] = total = squares[feature] + square
        weights[feature] -= change / math.sqrt(total)


def calibrated(stored: StoredFinder, lessons: Sequence[Lesson]) -> StoredFinder:
    """Return the finder with confidences that fit these lessons, which it has not learnt from."""
    outcomes, finder = defaultdict(list), stored.finder()
    for lesson in lessons:
        for link in finder.settled(lesson.units).links:
            if (is_right := _judged(link, lesson)) is not None:
                arc = arc_of(link, lesson.units, lesson.arcs)
                outcomes[link.step].append((evidence(link, arc), is_right))
    steps = (
        s for s in (MARKED, HIDDEN, SHARED, LISTED) if len(outcomes[s]) >= _FEWEST_TO_CALIBRATE
    )
    return stored._replace(calibration={step: _regression(outcomes[step]) for step in steps})


def _judged(link: Link, lesson: Lesson) -> bool | None:
    """Tell whether a link is right, or return None if the corpus does not say."""
    answer = lesson.answers.get(link.predicate)
    if answer is None:
        return None
    cases = answer.cases.get(link.noun, ())
    if link.step == HIDDEN and len(cases) == 1:
        return link.case in cases
    return None if answer.unsaid else answer.allows(link.noun, link.case)


def _regression(outcomes: Sequence[tuple[Sequence[float], bool]]) -> list[float]:
    """Return the weights of a logistic regression, found one at a time by Newton's rule."""
    weights = list(_PRIOR)
    for step in range(_CALIBRATION_STEPS):
        at = step % len(weights)
        slope, curve = _PRIOR_STRENGTH * (weights[at] - _PRIOR[at]), _PRIOR_STRENGTH
        for values, is_right in outcomes:
            share = logistic(sum(w * x for w, x in zip(weights, values, strict=True)))
            slope += (share - is_right) * values[at]
            curve += share * (1 - share) * values[at] ** 2
        weights[at] -= max(-0.5, min(slope / curve, 0.5))
    return [round(weight, 3) for weight in weights]
