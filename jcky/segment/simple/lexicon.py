"""No analyser: every way to cut the text into the grammar's own words."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from jcky.segment.simple.script import script_runs
from jcky.segment.token import Token, plain_token
from jcky.text.normalising import case_variants, spelling


class _Edge(NamedTuple):
    start: int
    end: int
    unknown: bool = False

    @property
    def cost(self) -> int:
        return self.end - self.start if self.unknown else 0


class LexiconSegmenter:
    """Where words cannot cover the text, gives the cuts that leave the fewest characters out."""

    name = "lexicon"

    def __init__(self, words: Iterable[str] = ()) -> None:
        self._words = frozenset(part for word in words for part in spelling(word).split())
        lower_case = map(str.lower, self._words)
        self._prefixes = frozenset(w[:end] for w in lower_case for end in range(1, len(w) + 1))

    def segment(self, text: str) -> list[Token]:
        edges = sorted({*self._occurrences(text), *_fallbacks(text)})
        spaces = [_Edge(at, at + 1) for at, char in enumerate(text) if char == " "]
        kept = _on_cheapest_paths(sorted(edges + spaces), len(text))
        return [
            replace(plain_token(text, start, end), unknown=unknown)
            for start, end, unknown in _join_unknown(kept)
            if text[start] != " "
        ]

    def _occurrences(self, text: str) -> Iterator[_Edge]:
        for start in range(len(text)):
            for end in range(start + 1, len(text) + 1):
                piece = spelling(text[start:end])
                if text[end - 1] == " " or piece.lower() not in self._prefixes:
                    break
                if not self._words.isdisjoint(case_variants(piece)):
                    yield _Edge(start, end)


def _fallbacks(text: str) -> Iterator[_Edge]:
    """One path through any text. Marks cost nothing, since the parser may skip them."""
    for start, end, script in script_runs(text):
        if script in ("kanji", "hiragana"):
            yield from (_Edge(at, at + 1, unknown=True) for at in range(start, end))
        else:  # whole, so that ペンギン is not ペン and a remainder
            yield _Edge(start, end, unknown=script != "mark")


def _on_cheapest_paths(edges: list[_Edge], size: int) -> list[_Edge]:
    beyond = size + 1  # more than any path costs
    before, after = [0] + [beyond] * size, [beyond] * size + [0]
    for edge in edges:
        before[edge.end] = min(before[edge.end], before[edge.start] + edge.cost)
    for edge in reversed(edges):
        after[edge.start] = min(after[edge.start], edge.cost + after[edge.end])
    return [edge for edge in edges if before[edge.start] + edge.cost + after[edge.end] == after[0]]


def _join_unknown(edges: list[_Edge]) -> list[_Edge]:
    """Unknown pieces in a row become one word, unless a known word starts or ends between them."""
    cuts = {offset for edge in edges if not edge.unknown for offset in (edge.start, edge.end)}
    joined: list[_Edge] = []
    for edge in (edge for edge in edges if edge.unknown):
        if joined and joined[-1].end == edge.start and edge.start not in cuts:
            edge = edge._replace(start=joined.pop().start)
        joined.append(edge)
    return sorted(joined + [edge for edge in edges if not edge.unknown])
