"""Segmenters side by side on one sentence: their words, and where they differ."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from jcky.corpus.gold import Span
from jcky.errors import InputError, LimitError
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.segment.names import ANALYSERS, install_command
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, Token, tokenize
from jcky.workbench.comparison.readings import Reading, differ_at, read

# A parser stands for its segmenter, and adds parse counts.
Candidate = str | Segmenter | Parser

Way = tuple[Token, ...]  # tokens in a row: one way to cut a stretch of text

# Windows counts CPU time in steps of 16 ms, in which a hundred sentences are segmented.
clock = time.perf_counter if sys.platform == "win32" else time.thread_time


@dataclass(frozen=True, slots=True)
class Segmentation:
    """What one segmenter makes of a sentence."""

    segmenter: str
    tokens: tuple[Token, ...]
    count: int | None = None  # of parses; None without a parser, or with an error
    error: str | None = None  # the limit that the parser met
    parsing_seconds: float = field(default=0.0, compare=False, repr=False)
    reading: Reading | None = field(default=None, compare=False, repr=False)  # with a count

    @property
    def spans(self) -> set[Span]:
        """The start and end of each token."""
        return {(token.start, token.end) for token in self.tokens}

    @property
    def unknown_words(self) -> list[str]:
        """The tokens that are not in the segmenter's dictionary."""
        known = {(token.start, token.end) for token in self.tokens if not token.unknown}
        unknown = {(t.start, t.end): t.surface for t in self.tokens if t.unknown}
        return [word for span, word in unknown.items() if span not in known]

    def is_like(self, other: "Segmentation") -> bool:
        """Tell whether another one has the same words, known or not, and the same bunsetsu."""
        arcs = [each.reading and each.reading.arcs for each in (self, other)]
        same_words = self.spans == other.spans and self.unknown_words == other.unknown_words
        return same_words and arcs[0] == arcs[1]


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
    # Whether it seems to change the bunsetsu or their heads, or whether there is a parse at all.
    changes_parse: bool = field(default=False, compare=False, repr=False)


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
    return SentenceComparison(text, segmentations, find_differences(text, segmentations))


def missing_analysers() -> str:
    """Return the command that installs every analyser that is missing, or an empty string."""
    commands = filter(None, map(install_command, ANALYSERS))
    return " ".join(dict.fromkeys(word for command in commands for word in command.split()))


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
    if not parser:
        return Segmentation(segmenter.name, tokens)
    began = clock()
    try:
        result = parser.parse(text)
        count, seconds = result.count, clock() - began
        return Segmentation(segmenter.name, tokens, count, None, seconds, read(result))
    except LimitError as limit:
        return Segmentation(segmenter.name, tokens, None, limit.message, clock() - began)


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


def find_differences(text: str, segmentations: Sequence[Segmentation]) -> tuple[Difference, ...]:
    """Return each stretch of the text that the segmenters cut in different ways."""
    differing = (column for column in line_up(segmentations) if column.differs)
    return tuple(_difference(text, column, segmentations) for column in differing)


def _difference(text: str, column: Column, segmentations: Sequence[Segmentation]) -> Difference:
    """Describe a column by each way to cut it, and the segmenters that offer that way."""
    offering: dict[tuple[str, ...], list[str]] = {}
    parsed: list[tuple[Reading, set[tuple[str, ...]]]] = []
    for each, ways in zip(segmentations, column.ways, strict=True):
        own = [tuple(token.surface for token in way) for way in ways]
        for words in own:
            offering.setdefault(words, []).append(each.segmenter)
        if each.reading:
            parsed.append((each.reading, set(own)))
    cuts = tuple(Cut(words, tuple(owners)) for words, owners in offering.items())
    changes_parse = any(
        cut != other_cut and differ_at((column.start, column.end), reading, other)
        for (reading, cut), (other, other_cut) in combinations(parsed, 2)
    )
    start, end = column.start, column.end
    return Difference(text[start:end], start, end, cuts, changes_parse)
