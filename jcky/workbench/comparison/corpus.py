"""Segmenters compared on many sentences: their figures, and what decides between each pair."""

import math
import os
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from jcky.corpus.gold import Span
from jcky.corpus.reading import Corpus, load_corpus, unsegmented
from jcky.corpus.scoring import Score, percent, score_words
from jcky.errors import InputError, Location
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.segment.token import Segmenter, tokenize
from jcky.workbench.comparison.sentence import (
    Candidate,
    Cut,
    Difference,
    Segmentation,
    SentenceComparison,
    clock,
    compare_sentence,
    find_differences,
    resolve,
    segmenter_of,
)

DISAGREEMENTS = 10

_TIMED_SENTENCES = 300
_FEWEST_ROUNDS, _MOST_ROUNDS = 2, 20
_SECONDS_TO_TIME = 0.5  # after so many, a segmenter gets no more than the fewest rounds


@dataclass(frozen=True, slots=True)
class SegmenterSummary:
    """One segmenter's figures over many sentences.

    Rates are in percent. Speeds are sentences a second of CPU time, or None if too brief to time.
    """

    segmenter: str
    words: int
    unknown: float  # of the words
    coverage: float | None  # sentences with a parse; None without a parser
    segmenting_speed: float | None
    parsing_speed: float | None  # segmenting and counting parses; None without a parser
    score: Score | None  # None without gold


@dataclass(frozen=True, slots=True)
class Agreement:
    """How alike two segmenters cut."""

    first: str
    second: str
    f1: float  # the word F1 of either, with the other as gold
    same_sentences: float  # the percentage that they cut alike throughout


@dataclass(frozen=True, slots=True)
class Disagreement:
    """A stretch of text that the segmenters cut differently, and how often it comes."""

    text: str
    count: int
    cuts: tuple[Cut, ...]
    example: str  # the shortest sentence that has it
    start: int  # its offset in the example


@dataclass(frozen=True, slots=True)
class Standing:
    """What one segmenter of a pair has and the other has not."""

    segmenter: str
    only_parsed: tuple[str, ...]  # the sentences, the shortest first
    only_unknown: tuple[str, ...]  # the words that are not in its dictionary, the commonest first


@dataclass(frozen=True, slots=True)
class Contrast:
    """What decides between two segmenters."""

    first: Standing
    second: Standing
    other_bunsetsu: int  # the sentences that both parse, with other bunsetsu or heads
    disagreements: tuple[Disagreement, ...]  # those that change the parse, the commonest first
    alike: bool  # whether all sentences have the same words and bunsetsu under both


@dataclass(frozen=True, slots=True)
class CorpusComparison:
    """Many sentences under several segmenters, summed up."""

    sentences: int  # those that could be segmented
    segmenters: tuple[SegmenterSummary, ...]
    agreements: tuple[Agreement, ...]
    disagreements: tuple[Disagreement, ...]  # the commonest first
    errors: tuple[str, ...]  # for sentences that were left out, or were past a parser's limit
    damaged: int = 0  # gold sentences that could not be read
    contrasts: tuple[Contrast, ...] = ()  # one for each pair, as `agreements` has them
    conventions: tuple[Disagreement, ...] = ()  # the commonest that leave the parse as it is


class Sample(NamedTuple):
    """A sentence to compare on, with its gold words if it has any."""

    text: str
    location: Location | None = None
    gold: tuple[Span, ...] | None = None


Trial = tuple[Sample, SentenceComparison | InputError]


def compare_corpus(
    sentences: Iterable[str],
    segmenters: Iterable[Candidate],
    *,
    disagreements: int = DISAGREEMENTS,
    jobs: int = 1,
) -> CorpusComparison:
    """Compare segmenters on many sentences: their agreement, unknown words and speed.

    Each of `segmenters` is a name, a `Segmenter`, or a `Parser`, which also gives coverage.
    """
    candidates = resolve(segmenters)
    samples = map(Sample, sentences.splitlines() if isinstance(sentences, str) else sentences)
    return summarise(run_trials(samples, candidates, jobs), candidates, disagreements)


def compare_gold(
    path: str | os.PathLike[str],
    segmenters: Iterable[Candidate],
    *,
    encoding: str | None = None,
    disagreements: int = DISAGREEMENTS,
    jobs: int = 1,
) -> CorpusComparison:
    """Compare as `compare_corpus` does, and score against the words of a corpus file or folder."""
    candidates, corpus = resolve(segmenters), load_corpus(path, encoding)
    found = summarise(run_trials(gold_samples(corpus), candidates, jobs), candidates, disagreements)
    errors = (*map(str, corpus.damaged), *found.errors)
    return replace(found, errors=errors, damaged=len(corpus.damaged))


def gold_samples(corpus: Corpus) -> list[Sample]:
    """Return the sentences of a corpus as samples with their gold words."""
    return [Sample(gold.text, gold.location, gold.words) for gold in unsegmented(corpus)]


def run_trials(
    samples: Iterable[Sample],
    candidates: Sequence[Segmenter | Parser],
    jobs: int,
    limits: Limits | None = None,
) -> Iterator[Trial]:
    """Yield each sample with its comparison, or with the error that it raised."""
    return ordered_map(partial(_trial, candidates, limits), samples, jobs)


def _trial(
    candidates: Sequence[Segmenter | Parser], limits: Limits | None, sample: Sample
) -> Trial:
    """Compare the candidates on one sample, and return an error in place of raising it."""
    try:
        return sample, compare_sentence(sample.text, candidates, limits=limits)
    except InputError as error:
        return sample, error


@dataclass(slots=True)
class _Tally:
    """The running totals of one segmenter."""

    words: int = 0
    unknown: int = 0
    parsed: int = 0
    parsing: float = 0.0
    score: Score | None = None

    def add(self, found: Segmentation, gold: tuple[Span, ...] | None) -> None:
        """Count one sentence, given the spans of its gold words."""
        spans = found.spans
        self.words += len(spans)
        self.unknown += len(found.unknown_words)
        self.parsed += bool(found.count)
        self.parsing += found.parsing_seconds
        if gold is not None:
            self.score = (self.score or Score()) + score_words(spans, gold)

    def summary(
        self, candidate: Segmenter | Parser, sentences: int, segmenting_speed: float | None
    ) -> SegmenterSummary:
        """Turn the totals over so many sentences into rates and speeds."""
        parses = isinstance(candidate, Parser)
        return SegmenterSummary(
            segmenter_of(candidate).name,
            self.words,
            percent(self.unknown, self.words),
            percent(self.parsed, sentences) if parses else None,
            segmenting_speed,
            sentences / self.parsing if parses and self.parsing else None,
            self.score,
        )


class _Disagreements:
    """Counts each disagreement, and keeps its shortest example.

    A disagreement may stand beside a change of the parse by chance. So it counts as changing the
    parse only if it does in most of its sentences.
    """

    def __init__(self) -> None:
        self._counts: Counter[tuple[str, tuple[Cut, ...]]] = Counter()
        self._changing: Counter[tuple[str, tuple[Cut, ...]]] = Counter()
        self._examples: dict[tuple[str, tuple[Cut, ...]], tuple[str, int]] = {}

    def add(self, text: str, differences: Iterable[Difference]) -> None:
        """Count the differences of one sentence."""
        for difference in differences:
            key = difference.text, difference.cuts
            self._counts[key] += 1
            self._changing[key] += difference.changes_parse
            if key not in self._examples or len(text) < len(self._examples[key][0]):
                self._examples[key] = text, difference.start

    def commonest(self, most: int, *, changing: bool | None = None) -> tuple[Disagreement, ...]:
        """Return up to `most` disagreements, the commonest first.

        With `changing`, return only those that change the parse, or only those that do not.
        """
        return tuple(
            Disagreement(text, count, cuts, *self._examples[text, cuts])
            for (text, cuts), count in self._counts.most_common()
            if changing in (None, 2 * self._changing[text, cuts] > count)
        )[:most]


class _PairTally:
    """The running totals of how two segmenters agree, and of how they differ."""

    def __init__(self, first: str, second: str) -> None:
        self._names = first, second
        self._score, self._same, self._other_bunsetsu, self._is_alike = Score(), 0, 0, True
        self._only_parsed: tuple[list[str], list[str]] = [], []
        self._unknown: tuple[Counter[str], Counter[str]] = Counter(), Counter()
        self._disagreements = _Disagreements()

    def add(self, text: str, first: Segmentation, second: Segmentation) -> None:
        """Count one sentence."""
        self._score += score_words(first.spans, second.spans)
        self._is_alike = self._is_alike and first.is_like(second)
        if first.spans == second.spans:
            self._same += 1
        else:
            self._disagreements.add(text, find_differences(text, (first, second)))
        for at, (own, other) in enumerate([(first, second), (second, first)]):
            self._unknown[at].update(own.unknown_words)
            if own.count and other.count == 0:
                self._only_parsed[at].append(text)
        if first.count and second.count and first.reading and second.reading:
            self._other_bunsetsu += first.reading.arcs != second.reading.arcs

    def agreement(self, sentences: int) -> Agreement:
        """Return how alike the two cut, given the number of sentences."""
        return Agreement(*self._names, self._score.f1, percent(self._same, sentences))

    def contrast(self, most: int) -> Contrast:
        """Return what decides between the two, with up to `most` disagreements."""
        first, second = (
            Standing(
                name,
                tuple(sorted(parsed, key=len)),
                tuple(word for word, _ in unknown.most_common() if word not in other),
            )
            for name, parsed, unknown, other in zip(
                self._names, self._only_parsed, self._unknown, self._unknown[::-1], strict=True
            )
        )
        changing = self._disagreements.commonest(most, changing=True)
        return Contrast(first, second, self._other_bunsetsu, changing, self._is_alike)


class _SpeedTest:
    """Times segmenters on an even sample of the sentences, apart from all other work.

    A first pass would mostly time the loading of a dictionary, and of caches that segmenters
    share. So they take turns for several rounds, and each sentence counts with its best time.
    """

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._offered = 0
        self._chooser = random.Random(0)

    def offer(self, text: str) -> None:
        """Give a sentence the same chance of being in the sample as each one before it."""
        self._offered += 1
        if len(self._texts) < _TIMED_SENTENCES:
            self._texts.append(text)
        elif (at := self._chooser.randrange(self._offered)) < _TIMED_SENTENCES:
            self._texts[at] = text

    def speeds(self, segmenters: Sequence[Segmenter]) -> list[float | None]:
        """Return each segmenter's sentences a second, or None if there was nothing to time."""
        best = [[math.inf] * len(self._texts) for _ in segmenters]
        spent = [0.0] * len(segmenters)
        for rounds_done in range(_MOST_ROUNDS):
            for at, segmenter in enumerate(segmenters):
                if rounds_done < _FEWEST_ROUNDS or spent[at] < _SECONDS_TO_TIME:
                    seconds = [_seconds_to_segment(segmenter, text) for text in self._texts]
                    best[at] = list(map(min, best[at], seconds))
                    spent[at] += sum(seconds)
        return [len(self._texts) / total if total else None for total in map(sum, best)]


def _seconds_to_segment(segmenter: Segmenter, text: str) -> float:
    """Segment a text once, and return how long that took."""
    began = clock()
    tokenize(segmenter, text)
    return clock() - began


def summarise(
    trials: Iterable[Trial], candidates: Sequence[Segmenter | Parser], most: int
) -> CorpusComparison:
    """Sum the trials up, and keep up to `most` of the commonest disagreements."""
    tallies = [_Tally() for _ in candidates]
    segmenters = list(map(segmenter_of, candidates))
    pairs = [_PairTally(first.name, second.name) for first, second in combinations(segmenters, 2)]
    disagreements, sentences, errors = _Disagreements(), 0, []
    speed_test = _SpeedTest()
    for trial in trials:
        errors += trial_errors(trial)
        sample, comparison = trial
        if isinstance(comparison, InputError):
            continue
        sentences += 1
        disagreements.add(sample.text, comparison.differences)
        speed_test.offer(sample.text)
        for tally, found in zip(tallies, comparison.segmentations, strict=True):
            tally.add(found, sample.gold)
        for pair, both in zip(pairs, combinations(comparison.segmentations, 2), strict=True):
            pair.add(sample.text, *both)
    speeds = speed_test.speeds(segmenters)
    return CorpusComparison(
        sentences,
        tuple(
            tally.summary(candidate, sentences, speed)
            for tally, candidate, speed in zip(tallies, candidates, speeds, strict=True)
        ),
        tuple(pair.agreement(sentences) for pair in pairs),
        disagreements.commonest(most),
        tuple(errors),
        contrasts=tuple(pair.contrast(most) for pair in pairs),
        conventions=disagreements.commonest(most, changing=False),
    )


def trial_errors(trial: Trial) -> list[str]:
    """Return a message for each thing that went wrong with the sentence, with its place."""
    sample, outcome = trial
    if isinstance(outcome, InputError):
        messages = [outcome.message]
    else:
        messages = [f"{s.segmenter}: {s.error}" for s in outcome.segmentations if s.error]
    return [f"{sample.location}: {text}" if sample.location else text for text in messages]
