"""One sentence under several segmenters: where they cut it, and what each does to the parse."""

import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from jcky.errors import InputError, LimitError
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, Token, tokenize

# A parser stands for its segmenter, and adds parse counts.
Candidate = str | Segmenter | Parser

Way = tuple[Token, ...]


@dataclass(frozen=True, slots=True)
class Segmentation:
    segmenter: str
    tokens: tuple[Token, ...]
    count: int | None = None  # of parses; None without a parser, or with an error
    error: str | None = None  # the limit that the parser met
    segmenting_seconds: float = field(default=0.0, compare=False, repr=False)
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
        spans = ({(t.start, t.end) for way in ways for t in way} for ways in self.ways)
        return len(set(map(frozenset, spans))) > 1


def compare_sentence(
    text: str, segmenters: Iterable[Candidate], *, limits: Limits | None = None
) -> SentenceComparison:
    """Each of `segmenters` is a name, a `Segmenter`, or a `Parser`, which also counts parses."""
    segmentations = tuple(_segment(text, each, limits) for each in resolve(segmenters))
    names = [segmentation.segmenter for segmentation in segmentations]
    differing = (column for column in line_up(segmentations) if column.differs)
    return SentenceComparison(
        text, segmentations, tuple(_difference(text, column, names) for column in differing)
    )


def resolve(candidates: Iterable[Candidate]) -> list[Segmenter | Parser]:
    given = [candidates] if isinstance(candidates, str) else list(candidates)
    if not given:
        raise InputError("There is nothing to compare. Name at least one segmenter.")
    return [create_segmenter(each) if isinstance(each, str) else each for each in given]


def segmenter_of(candidate: Segmenter | Parser) -> Segmenter:
    return candidate.segmenter if isinstance(candidate, Parser) else candidate


def _segment(text: str, candidate: Segmenter | Parser, limits: Limits | None) -> Segmentation:
    segmenter = segmenter_of(candidate)
    parser = candidate if isinstance(candidate, Parser) else None
    (limits or (parser.limits if parser else Limits())).check_characters(len(text))
    segmenter.segment("")  # so that loading a dictionary is not timed
    began = time.thread_time()
    tokens = tokenize(segmenter, text)
    segmented = time.thread_time()
    try:
        count, error = parser.parse(text).count if parser else None, None
    except LimitError as limit:
        count, error = None, limit.message
    seconds = segmented - began, time.thread_time() - segmented
    return Segmentation(segmenter.name, tokens, count, error, *seconds)


def line_up(segmentations: Sequence[Segmentation]) -> list[Column]:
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
    """Enough paths through the tokens to show each span. All paths may be exponentially many."""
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
    offering: dict[tuple[str, ...], list[str]] = {}
    for name, ways in zip(names, column.ways, strict=True):
        for way in ways:
            offering.setdefault(tuple(token.surface for token in way), []).append(name)
    cuts = tuple(Cut(words, tuple(owners)) for words, owners in offering.items())
    return Difference(text[column.start : column.end], column.start, column.end, cuts)
