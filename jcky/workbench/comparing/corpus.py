"""Many sentences under several segmenters: agreement, coverage, speed, and scores against gold."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from jcky.corpus.reading import Corpus, load_corpus
from jcky.corpus.score import Score, percent
from jcky.corpus.words import Span, score_words, unsegmented
from jcky.errors import InputError, Location
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.segment.token import Segmenter
from jcky.workbench.comparing.sentence import (
    Candidate,
    Cut,
    Segmentation,
    SentenceComparison,
    compare_sentence,
    resolve,
    segmenter_of,
)

DISAGREEMENTS = 10


@dataclass(frozen=True, slots=True)
class SegmenterSummary:
    """Rates are in percent. Speeds are sentences a second of CPU time, or None if too brief."""

    segmenter: str
    words: int
    unknown: float  # of the words
    coverage: float | None  # sentences with a parse; None without a parser
    segmenting_speed: float | None
    parsing_speed: float | None  # segmenting and counting parses; None without a parser
    score: Score | None  # None without gold


@dataclass(frozen=True, slots=True)
class Agreement:
    first: str
    second: str
    f1: float  # the word F1 of either, with the other as gold
    same_sentences: float  # the percentage that they cut alike throughout


@dataclass(frozen=True, slots=True)
class Disagreement:
    text: str
    count: int
    cuts: tuple[Cut, ...]
    example: str  # the shortest sentence that has it
    start: int  # its offset in the example


@dataclass(frozen=True, slots=True)
class CorpusComparison:
    sentences: int  # those that could be segmented
    segmenters: tuple[SegmenterSummary, ...]
    agreements: tuple[Agreement, ...]
    disagreements: tuple[Disagreement, ...]  # the commonest first
    errors: tuple[str, ...]  # for sentences that were left out, or were past a parser's limit
    damaged: int = 0  # gold sentences that could not be read


class Sample(NamedTuple):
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
    """Each of `segmenters` is a name, a `Segmenter`, or a `Parser`, which also gives coverage."""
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
    """As `compare_corpus`, with scores against the words of a corpus: a file or a folder."""
    candidates, corpus = resolve(segmenters), load_corpus(path, encoding)
    found = summarise(run_trials(gold_samples(corpus), candidates, jobs), candidates, disagreements)
    errors = (*map(str, corpus.damaged), *found.errors)
    return replace(found, errors=errors, damaged=len(corpus.damaged))


def gold_samples(corpus: Corpus) -> list[Sample]:
    return [Sample(gold.text, gold.location, gold.words) for gold in unsegmented(corpus)]


def run_trials(
    samples: Iterable[Sample],
    candidates: Sequence[Segmenter | Parser],
    jobs: int,
    limits: Limits | None = None,
) -> Iterator[Trial]:
    return ordered_map(partial(_trial, candidates, limits), samples, jobs)


def _trial(
    candidates: Sequence[Segmenter | Parser], limits: Limits | None, sample: Sample
) -> Trial:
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
    segmenting: float = 0.0
    parsing: float = 0.0
    score: Score | None = None

    def add(self, found: Segmentation, spans: set[Span], gold: tuple[Span, ...] | None) -> None:
        self.words += len(spans)
        self.unknown += len(spans - {(t.start, t.end) for t in found.tokens if not t.unknown})
        self.parsed += bool(found.count)
        self.segmenting += found.segmenting_seconds
        self.parsing += found.parsing_seconds
        if gold is not None:
            self.score = (self.score or Score()) + score_words(spans, gold)

    def summary(self, candidate: Segmenter | Parser, sentences: int) -> SegmenterSummary:
        parses = isinstance(candidate, Parser)
        return SegmenterSummary(
            segmenter_of(candidate).name,
            self.words,
            percent(self.unknown, self.words),
            percent(self.parsed, sentences) if parses else None,
            sentences / self.segmenting if self.segmenting else None,
            sentences / self.parsing if parses and self.parsing else None,
            self.score,
        )


@dataclass(slots=True)
class _PairTally:
    score: Score = field(default_factory=Score)
    same: int = 0


class _Disagreements:
    def __init__(self) -> None:
        self._counts: Counter[tuple[str, tuple[Cut, ...]]] = Counter()
        self._examples: dict[tuple[str, tuple[Cut, ...]], tuple[str, int]] = {}

    def add(self, comparison: SentenceComparison) -> None:
        for difference in comparison.differences:
            key = difference.text, difference.cuts
            self._counts[key] += 1
            if key not in self._examples or len(comparison.text) < len(self._examples[key][0]):
                self._examples[key] = comparison.text, difference.start

    def commonest(self, most: int) -> tuple[Disagreement, ...]:
        return tuple(
            Disagreement(text, count, cuts, *self._examples[text, cuts])
            for (text, cuts), count in self._counts.most_common(most)
        )


def summarise(
    trials: Iterable[Trial], candidates: Sequence[Segmenter | Parser], most: int
) -> CorpusComparison:
    tallies = [_Tally() for _ in candidates]
    pairs = {pair: _PairTally() for pair in combinations(range(len(candidates)), 2)}
    disagreements, sentences, errors = _Disagreements(), 0, []
    for trial in trials:
        errors += trial_errors(trial)
        sample, comparison = trial
        if isinstance(comparison, InputError):
            continue
        sentences += 1
        disagreements.add(comparison)
        spans = [{(t.start, t.end) for t in each.tokens} for each in comparison.segmentations]
        for tally, found, own in zip(tallies, comparison.segmentations, spans, strict=True):
            tally.add(found, own, sample.gold)
        for (first, second), pair in pairs.items():
            pair.score += score_words(spans[first], spans[second])
            pair.same += spans[first] == spans[second]
    names = [segmenter_of(candidate).name for candidate in candidates]
    return CorpusComparison(
        sentences,
        tuple(t.summary(each, sentences) for t, each in zip(tallies, candidates, strict=True)),
        tuple(
            Agreement(names[first], names[second], pair.score.f1, percent(pair.same, sentences))
            for (first, second), pair in pairs.items()
        ),
        disagreements.commonest(most),
        tuple(errors),
    )


def trial_errors(trial: Trial) -> list[str]:
    """What went wrong with the sentence, each message once and with its place."""
    sample, outcome = trial
    if isinstance(outcome, InputError):
        messages = [outcome.message]
    else:
        messages = [f"{s.segmenter}: {s.error}" for s in outcome.segmentations if s.error]
    return [f"{sample.location}: {text}" if sample.location else text for text in messages]
