"""`jcky compare`: segmenters side by side, on one sentence and summed up over many."""

import math
import os
import random
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations
from typing import NamedTuple

from jcky.corpus.gold import Span
from jcky.corpus.reading import Corpus, load_corpus, unsegmented
from jcky.corpus.scoring import Score, percent, score_words
from jcky.errors import InputError, LimitError, Location
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, Token, tokenize

# A parser stands for its segmenter, and adds parse counts.
Candidate = str | Segmenter | Parser

Way = tuple[Token, ...]  # tokens in a row: one way to cut a stretch of text

DISAGREEMENTS = 10

_TIMED_SENTENCES = 300
_FEWEST_ROUNDS, _MOST_ROUNDS = 2, 20
_SECONDS_TO_TIME = 0.5  # after so many, a segmenter gets no more than the fewest rounds
# Windows counts CPU time in steps of 16 ms, in which a hundred sentences are segmented.
_clock = time.perf_counter if sys.platform == "win32" else time.thread_time


@dataclass(frozen=True, slots=True)
class Segmentation:
    """What one segmenter makes of a sentence."""

    segmenter: str
    tokens: tuple[Token, ...]
    count: int | None = None  # of parses; None without a parser, or with an error
    error: str | None = None  # the limit that the parser met
    parsing_seconds: float = field(default=0.0, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Cut:
    """One way to cut a stretch of text, and the segmenters that offer it."""

    words: tuple[str, ...]
    segmenters: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Difference:
    """A shortest stretch on whose ends the segmenters agree, and on whose inside they do not."""

    text: str
    start: int
    end: int
    cuts: tuple[Cut, ...]


@dataclass(frozen=True, slots=True)
class SentenceComparison:
    """One sentence under several segmenters, and where they differ."""

    text: str
    segmentations: tuple[Segmentation, ...]
    differences: tuple[Difference, ...]


class Column(NamedTuple):
    """A stretch of text that no token reaches out of."""

    start: int
    end: int
    ways: tuple[tuple[Way, ...], ...]  # by segmenter; only overlapping tokens make several

    @property
    def differs(self) -> bool:
        """Whether the segmenters cut it in different ways."""
        spans = ({(t.start, t.end) for way in ways for t in way} for ways in self.ways)
        return len(set(map(frozenset, spans))) > 1


def compare_sentence(
    text: str, segmenters: Iterable[Candidate], *, limits: Limits | None = None
) -> SentenceComparison:
    """Segment a sentence with each segmenter, and find where they differ.

    Each of `segmenters` is a name, a `Segmenter`, or a `Parser`, which also counts parses.
    """
    segmentations = tuple(_segment(text, each, limits) for each in resolve(segmenters))
    names = [segmentation.segmenter for segmentation in segmentations]
    differing = (column for column in line_up(segmentations) if column.differs)
    return SentenceComparison(
        text, segmentations, tuple(_difference(text, column, names) for column in differing)
    )


def resolve(candidates: Iterable[Candidate]) -> list[Segmenter | Parser]:
    """Return the candidates as a list, with a segmenter in place of each name."""
    given = [candidates] if isinstance(candidates, str) else list(candidates)
    if not given:
        raise InputError("There is nothing to compare. Name at least one segmenter.")
    return [create_segmenter(each) if isinstance(each, str) else each for each in given]


def segmenter_of(candidate: Segmenter | Parser) -> Segmenter:
    """Return a parser's segmenter, or the segmenter itself."""
    return candidate.segmenter if isinstance(candidate, Parser) else candidate


def _segment(text: str, candidate: Segmenter | Parser, limits: Limits | None) -> Segmentation:
    """Segment the text, and if the candidate is a parser, parse it and time that."""
    segmenter = segmenter_of(candidate)
    parser = candidate if isinstance(candidate, Parser) else None
    (limits or (parser.limits if parser else Limits())).check_characters(len(text))
    tokens = tokenize(segmenter, text)
    began = time.thread_time()
    try:
        count, error = parser.parse(text).count if parser else None, None
    except LimitError as limit:
        count, error = None, limit.message
    return Segmentation(segmenter.name, tokens, count, error, time.thread_time() - began)


def line_up(segmentations: Sequence[Segmentation]) -> list[Column]:
    """Cut the sentence into columns, at each place where no segmenter has a token across."""
    owned = [(token, owner) for owner, each in enumerate(segmentations) for token in each.tokens]
    bounds: list[list[int]] = []
    cells: list[list[list[Token]]] = []
    for token, owner in sorted(owned, key=lambda pair: pair[0].start):
        if not bounds or token.start >= bounds[-1][1]:
            bounds.append([token.start, token.end])
            cells.append([[] for _ in segmentations])
        bounds[-1][1] = max(bounds[-1][1], token.end)
        cells[-1][owner].append(token)
    return [
        Column(start, end, tuple(tuple(_ways(tokens)) for tokens in column))
        for (start, end), column in zip(bounds, cells, strict=True)
    ]


def _ways(tokens: list[Token]) -> Iterator[Way]:
    """Yield enough paths through the tokens to show each of their spans.

    All the paths may be exponentially many.
    """
    if len(tokens) == 1:
        yield (tokens[0],)
        return
    shown: set[tuple[int, int]] = set()

    def is_shown(token: Token) -> bool:
        return (token.start, token.end) in shown

    for token in tokens:
        if not is_shown(token):
            way = [token]
            while before := [other for other in tokens if other.end <= way[0].start]:
                way.insert(0, min(before, key=lambda other: (-other.end, is_shown(other))))
            while after := [other for other in tokens if other.start >= way[-1].end]:
                way.append(min(after, key=lambda other: (other.start, is_shown(other))))
            shown.update((step.start, step.end) for step in way)
            yield tuple(way)


def _difference(text: str, column: Column, names: list[str]) -> Difference:
    """Describe a column by each way to cut it, and the segmenters that offer that way."""
    offering: dict[tuple[str, ...], list[str]] = {}
    for name, ways in zip(names, column.ways, strict=True):
        for way in ways:
            offering.setdefault(tuple(token.surface for token in way), []).append(name)
    cuts = tuple(Cut(words, tuple(owners)) for words, owners in offering.items())
    return Difference(text[column.start : column.end], column.start, column.end, cuts)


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
class CorpusComparison:
    """Many sentences under several segmenters, summed up."""

    sentences: int  # those that could be segmented
    segmenters: tuple[SegmenterSummary, ...]
    agreements: tuple[Agreement, ...]
    disagreements: tuple[Disagreement, ...]  # the commonest first
    errors: tuple[str, ...]  # for sentences that were left out, or were past a parser's limit
    damaged: int = 0  # gold sentences that could not be read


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

    def add(self, found: Segmentation, spans: set[Span], gold: tuple[Span, ...] | None) -> None:
        """Count one sentence, given the spans of its tokens and of its gold words."""
        self.words += len(spans)
        self.unknown += len(spans - {(t.start, t.end) for t in found.tokens if not t.unknown})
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


@dataclass(slots=True)
class _PairTally:
    """The running totals of the agreement between two segmenters."""

    score: Score = field(default_factory=Score)
    same: int = 0


class _Disagreements:
    """Counts each disagreement, and keeps its shortest example."""

    def __init__(self) -> None:
        self._counts: Counter[tuple[str, tuple[Cut, ...]]] = Counter()
        self._examples: dict[tuple[str, tuple[Cut, ...]], tuple[str, int]] = {}

    def add(self, comparison: SentenceComparison) -> None:
        """Count the differences of one sentence."""
        for difference in comparison.differences:
            key = difference.text, difference.cuts
            self._counts[key] += 1
            if key not in self._examples or len(comparison.text) < len(self._examples[key][0]):
                self._examples[key] = comparison.text, difference.start

    def commonest(self, most: int) -> tuple[Disagreement, ...]:
        """Return up to `most` disagreements, the commonest first."""
        return tuple(
            Disagreement(text, count, cuts, *self._examples[text, cuts])
            for (text, cuts), count in self._counts.most_common(most)
        )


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
    began = _clock()
    tokenize(segmenter, text)
    return _clock() - began


def summarise(
    trials: Iterable[Trial], candidates: Sequence[Segmenter | Parser], most: int
) -> CorpusComparison:
    """Sum the trials up, with the `most` commonest disagreements."""
    tallies = [_Tally() for _ in candidates]
    pairs = {pair: _PairTally() for pair in combinations(range(len(candidates)), 2)}
    disagreements, sentences, errors = _Disagreements(), 0, []
    speed_test = _SpeedTest()
    for trial in trials:
        errors += trial_errors(trial)
        sample, comparison = trial
        if isinstance(comparison, InputError):
            continue
        sentences += 1
        disagreements.add(comparison)
        speed_test.offer(sample.text)
        spans = [{(t.start, t.end) for t in each.tokens} for each in comparison.segmentations]
        for tally, found, own in zip(tallies, comparison.segmentations, spans, strict=True):
            tally.add(found, own, sample.gold)
        for (first, second), pair in pairs.items():
            pair.score += score_words(spans[first], spans[second])
            pair.same += spans[first] == spans[second]
    segmenters = list(map(segmenter_of, candidates))
    names, speeds = [each.name for each in segmenters], speed_test.speeds(segmenters)
    return CorpusComparison(
        sentences,
        tuple(
            tally.summary(candidate, sentences, speed)
            for tally, candidate, speed in zip(tallies, candidates, speeds, strict=True)
        ),
        tuple(
            Agreement(names[first], names[second], pair.score.f1, percent(pair.same, sentences))
            for (first, second), pair in pairs.items()
        ),
        disagreements.commonest(most),
        tuple(errors),
    )


def trial_errors(trial: Trial) -> list[str]:
    """Return a message for each thing that went wrong with the sentence, with its place."""
    sample, outcome = trial
    if isinstance(outcome, InputError):
        messages = [outcome.message]
    else:
        messages = [f"{s.segmenter}: {s.error}" for s in outcome.segmentations if s.error]
    return [f"{sample.location}: {text}" if sample.location else text for text in messages]
