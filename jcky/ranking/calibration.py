"""Making a model's probabilities honest: of the attachments given 80%, four in five are right.

One number does it, the temperature that scores are divided by. It changes no score and no order.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple
from zlib import crc32

from jcky.cky.analysis import Analysis, Scorer
from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.corpus.scoring import Alignment
from jcky.dependency.bunsetsu import Bunsetsu, read_bunsetsu, with_confidence
from jcky.errors import InputError
from jcky.grammar.compiling.cnf import Cnf
from jcky.processes import ordered_map
from jcky.ranking.model import Model, Ranker
from jcky.ranking.training import Analyse

_TEMPERATURES = (0.7, 1.0, 1.4, 2.0, 2.8, 4.0)
_FEWEST_SENTENCES = 500  # a smaller corpus has none to spare
_ONE_IN = 10
_MOST_SET_ASIDE = 500
_BINS = 10


class Guess(NamedTuple):
    """One attachment of a best parse."""

    confidence: float
    is_right: bool


def set_aside(sentences: Sequence[GoldSentence]) -> tuple[list[GoldSentence], list[GoldSentence]]:
    """Divide sentences into those to learn from and those to calibrate on.

    A sentence that comes twice is only in one part. A small corpus is all for learning.
    """
    distinct = {each.text: each for each in sentences if each.attachments}
    if len(distinct) < _FEWEST_SENTENCES:
        return list(sentences), []
    shuffled = sorted(distinct, key=lambda text: crc32(text.encode(errors="replace")))
    chosen = dict.fromkeys(shuffled[: min(len(distinct) // _ONE_IN, _MOST_SET_ASIDE)])
    return [each for each in sentences if each.text not in chosen], [distinct[t] for t in chosen]


def calibrated(
    model: Model, analyse: Analyse, cnf: Cnf, sentences: Sequence[GoldSentence], jobs: int = 1
) -> Model:
    """Return the model with the temperature at which its confidence fits these sentences best."""
    losses = ordered_map(partial(_losses, analyse, Ranker(model, cnf)), sentences, jobs)
    totals = [sum(each) for each in zip(*losses, strict=True)]
    return replace(model, temperature=_best_temperature(totals)) if any(totals) else model


def guesses(bunsetsu: Sequence[Bunsetsu], gold: GoldSentence) -> Iterator[Guess]:
    """Yield the confidence of each attachment, and whether it is right.

    It is right if the gold head overlaps its head, since corpora cut in different places.
    """
    alignment = Alignment(gold)
    for each in bunsetsu:
        if each.head < 0 or each.confidence is None or not each.head_token:
            continue
        unit, head = gold.bunsetsu[alignment.bunsetsu_of(each.head_token)], bunsetsu[each.head]
        if not _overlap(unit, head):  # otherwise only the cut is wrong
            wanted = _gold_head(unit, each, gold)
            yield Guess(each.confidence, wanted is not None and _overlap(wanted, head))


def _gold_head(unit: GoldBunsetsu, ours: Bunsetsu, gold: GoldSentence) -> GoldBunsetsu | None:
    """Return the first gold bunsetsu above `unit` that lies outside ours, if any."""
    for _ in gold.bunsetsu:  # a damaged corpus may have a circle
        if unit.head is None:
            break
        if not _overlap(unit := gold.bunsetsu[unit.head], ours):
            return unit
    return None


def _overlap(gold: GoldBunsetsu, ours: Bunsetsu) -> bool:
    return gold.start < ours.end and ours.start < gold.end


def calibration_error(found: Iterable[Guess]) -> float:
    """Return the mean gap between confidence and accuracy, in points, over ten equal bins."""
    gaps: dict[int, float] = defaultdict(float)
    count = 0
    for confidence, is_right in found:
        gaps[min(int(confidence * _BINS), _BINS - 1)] += confidence - is_right
        count += 1
    return 100 * sum(map(abs, gaps.values())) / max(count, 1)


def _losses(analyse: Analyse, ranker: Scorer, gold: GoldSentence) -> list[float]:
    """Return the sentence's Brier score at each of the temperatures.

    Log loss would be ruled by the attachments that no parse gets right.
    """
    try:
        analysis = replace(analyse(gold.text), scorer=ranker)
        bunsetsu = read_bunsetsu(analysis, analysis.best_phrases(partial=False))
        scores = analysis.scores
        if scores is None:
            return [0.0] * len(_TEMPERATURES)
        heated = (replace(analysis, scorer=lambda _: scores, temperature=t) for t in _TEMPERATURES)
        return [_brier_score(each, bunsetsu, gold) for each in heated]
    except InputError:  # past a limit
        return [0.0] * len(_TEMPERATURES)


def _brier_score(analysis: Analysis, bunsetsu: Sequence[Bunsetsu], gold: GoldSentence) -> float:
    """Sum the squared errors of the confidence of the sentence's attachments."""
    found = guesses(with_confidence(analysis, bunsetsu), gold)
    return sum((confidence - is_right) ** 2 for confidence, is_right in found)


def _best_temperature(losses: Sequence[float]) -> float:
    """Return the temperature with the least loss, given the loss at each of those tried.

    It is the bottom of the parabola through the best of them and its two neighbours.
    """
    at = losses.index(min(losses))
    if at in (0, len(losses) - 1):
        return _TEMPERATURES[at]
    before, best, after = losses[at - 1 : at + 2]
    step = math.log(_TEMPERATURES[at + 1] / _TEMPERATURES[at - 1]) / 2
    return round(
        _TEMPERATURES[at] * math.exp(step * (before - after) / (2 * (before - 2 * best + after))), 3
    )
