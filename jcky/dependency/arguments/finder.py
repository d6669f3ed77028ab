"""Finding each predicate's arguments with a model's weights, or without any by their particles."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from jcky.cky.analysis import Analysis
from jcky.dependency.arguments.choosing import WeightedChooser, softmax
from jcky.dependency.arguments.scene import HIDDEN, Chooser, Link, Scene
from jcky.dependency.arguments.units import ADJECTIVE, BARE, Unit
from jcky.dependency.arguments.values import Argument, Predicate
from jcky.dependency.stored import are_weights, cached, pack, unpack
from jcky.dependency.weights import weights_of
from jcky.errors import InputError
from jcky.japanese.frame_keys import ACTIVE, CAUSATIVE
from jcky.japanese.voice import Filler, active_cases

if TYPE_CHECKING:
    from jcky.dependency.weights import Weights

_UNRANKED = 0.5  # the probability of an arc that no parse says anything of
_SUREST = 0.999


class Finder(NamedTuple):
    """The weights that choose arguments, and those that turn their odds into a confidence."""

    weights: "Weights | None" = None  # its classes are the labels of options
    learnt: frozenset[str] = frozenset()  # the labels that have any
    # For each step, the weights of `evidence`.
    calibration: Mapping[str, Sequence[float]] = MappingProxyType({})

    def settled(self, units: Sequence[Unit]) -> Scene:
        """Return the scene of these units with all its choices made."""
        scene, choose = Scene(units), self.chooser()
        scene.choose_voices(choose)
        scene.choose_arguments(choose, shares=self.weights is not None)
        return scene

    def chooser(self) -> Chooser:
        """Return what makes the choices of one sentence."""
        return WeightedChooser(self.weights, self.learnt)

    def confidence(self, link: Link, arc: float) -> float:
        """Return how often a link is right, given the probability of its arc among the parses."""
        if weights := self.calibration.get(link.step):
            products = (w * x for w, x in zip(weights, evidence(link, arc), strict=True))
            return logistic(sum(products))
        return link.probability * arc


class StoredFinder(NamedTuple):
    """The weights of a `Finder`, as they are learnt and stored."""

    weights: Mapping[str, Mapping[str, int]] = MappingProxyType({})  # by label, then by feature
    calibration: Mapping[str, Sequence[float]] = MappingProxyType({})

    def finder(self) -> Finder:
        """Return the finder that has these weights."""
        rows: dict[str, dict[str, int]] = defaultdict(dict)
        for label, weights in self.weights.items():
            for feature, weight in weights.items():
                rows[feature][label] = weight
        learnt = frozenset(label for label, weights in self.weights.items() if weights)
        return Finder(
            weights_of(dict(rows)) if self.weights else None, learnt, {**self.calibration}
        )

    def to_bytes(self) -> bytes:
        """Return the weights as a model file stores them."""
        return pack({"weights": dict(self.weights), "calibration": dict(self.calibration)})


def logistic(score: float) -> float:
    """Return the probability that has these log odds."""
    return softmax([score, 0.0])[0]


def evidence(link: Link, arc: float) -> tuple[float, float, float]:
    """Return what a confidence is worked out from: 1, the link's log odds, and the arc's doubt."""
    share = min(max(link.probability, 1 - _SUREST), _SUREST)
    return 1.0, math.log(share / (1 - share)), 1 - arc


@lru_cache(maxsize=4)
def read_finder(data: bytes) -> Finder:
    """Read a finder from its part of a model file. With no such part, it goes by rule."""
    return cached(data, _read_finder) if data else Finder()


def _read_finder(data: bytes) -> Finder:
    """Unpack a finder, or raise `InputError` if it is damaged."""
    try:
        stored = StoredFinder(**unpack(data))
        rows = stored.calibration.values()
        is_calibrated = all(len(row) == 3 and all(abs(x) < 1e6 for x in row) for row in rows)
        if is_calibrated and are_weights(stored.weights.values(), 1e6):
            return stored.finder()
    except (ValueError, TypeError, AttributeError):
        pass
    raise InputError("The model's arguments are damaged. Make it again with `jcky train`.")


def arc_probabilities(analysis: Analysis, units: Sequence[Unit]) -> list[float]:
    """Return for each unit the share of the parses in which it depends on its head."""
    if not analysis.parsed:
        return [_UNRANKED] * len(units)
    owners = {place: at for at, unit in enumerate(units) for place in unit.places}
    numbers = [owners.get(token.start) for token in analysis.lattice.tokens]
    shares: dict[int, float] = defaultdict(float)  # by the offset of the dependent token
    for token, heads in analysis.head_probabilities.items():
        if (at := numbers[token]) is not None:
            own = (s for head, s in heads.items() if head >= 0 and numbers[head] == units[at].head)
            shares[analysis.lattice.tokens[token].start] += sum(own)
    return [min(max(shares[place] for place in unit.places), 1.0) for unit in units]


def arc_of(link: Link, units: Sequence[Unit], arcs: Sequence[float]) -> float:
    """Return the probability of the arc that a link rests on most."""
    is_relative = link.step == HIDDEN and units[link.predicate].head == link.noun
    return arcs[link.predicate if is_relative or units[link.noun].head < 0 else link.noun]


def read_predicates(analysis: Analysis, scene: Scene, finder: Finder) -> tuple[Predicate, ...]:
    """Return the predicates of a settled scene, each with its arguments.

    An adverbial adjective or a bare noun is left out unless it has an argument.
    """
    text, units = analysis.lattice.text, scene.units
    arcs = arc_probabilities(analysis, units) if scene.links else []
    predicates = []
    for at in scene.predicates:
        links = sorted((link for link in scene.links if link.predicate == at), key=lambda x: x.noun)
        start, stem_end, end, key, kind, ending, _ = scene.verbal(at)
        if not links and (kind == BARE or (kind == ADJECTIVE and ending.link in ("連用", "に"))):
            continue
        nouns = [scene.nominal(link.noun) for link in links]
        fillers = [Filler(link.case, each.noun) for link, each in zip(links, nouns, strict=True)]
        arguments = tuple(
            Argument(
                link.case,
                active,
                text[noun.start : noun.end],
                noun.start,
                noun.end,
                finder.confidence(link, arc_of(link, units, arcs)),
            )
            for link, noun, active in zip(links, nouns, active_cases(key, fillers), strict=True)
        )
        # 読ませていただく has the form of a causative, and is only a humble 読む.
        voice = ACTIVE if key.voice == CAUSATIVE != key.form else key.voice
        predicates.append(
            Predicate(text[start:end], start, end, key.base, voice, arguments, stem_end)
        )
    return tuple(predicates)
