"""Tokens as edges between numbered positions."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from jcky.segment.token import Token
from jcky.text.characters import is_blank, unmasked


class Lattice(NamedTuple):
    """A sentence's tokens, each between two positions. Tokens may overlap.

    Positions run from 0 to `size`. Spaces and skipped tokens lie within one position.
    """

    text: str
    tokens: tuple[Token, ...]
    spans: tuple[tuple[int, int], ...]  # each token's two positions; equal if it is skipped
    following: tuple[tuple[int, ...], ...]  # for each token, those that come right after it
    starts: tuple[int, ...]  # for each position, the offset where a phrase from it starts
    ends: tuple[int, ...]  # and the offset where a phrase up to it ends
    markup: tuple[Token, ...] = ()  # ruby, emoji and the like, which are not in `tokens`
    masked: str = ""  # `text` with the markup masked, if it has any

    @property
    def size(self) -> int:
        """The last position, which is the number of tokens if none overlap or are skipped."""
        return len(self.starts) - 1

    @property
    def all_tokens(self) -> tuple[Token, ...]:
        """The tokens as they were typed, with the markup among them.

        Ruby inside a token, as in 剥《は》げ, is a part of that token.
        """
        if not self.markup:
            return self.tokens
        typed = [replace(each, surface=self.text[each.start : each.end]) for each in self.tokens]
        taken = {at for token in typed for at in range(token.start, token.end)}
        typed += (token for token in self.markup if token.start not in taken)
        return tuple(sorted(typed, key=lambda token: token.start))

    def plain(self, start: int, end: int) -> str:
        """Return the text between two character offsets, without its markup."""
        return unmasked(self.masked[start:end]) if self.masked else self.text[start:end]

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        """Return the character offsets of the text between two positions."""
        return self.starts[start] if start < end else self.ends[end], self.ends[end]

    def surface(self, start: int, end: int) -> str:
        """Return the text between two positions, without its markup."""
        return self.plain(*self.offsets(start, end))


def _chain(text: str, tokens: tuple[Token, ...], offsets: tuple[int, ...]) -> Lattice:
    """Return the usual lattice, in which each token starts where the one before it ends."""
    numbers = range(len(offsets))
    return Lattice(
        text, tokens, tuple(pairwise(numbers)), (*zip(numbers[1:-1]), ()), offsets, offsets
    )


def build_lattice(text: str, tokens: tuple[Token, ...], skip: Callable[[Token], bool]) -> Lattice:
    """Lay tokens between numbered positions. A token that `skip` accepts takes up none."""
    offsets = (*[token.start for token in tokens], len(text))
    are_adjacent = tuple([token.end for token in tokens]) == offsets[1:]
    if tokens and are_adjacent and not any(map(skip, tokens)):
        return _chain(text, tokens, offsets)
    starting: dict[int, list[int]] = {}
    for index, token in enumerate(tokens):
        starting.setdefault(token.start, []).append(index)

    def past_spaces(offset: int) -> int:
        """Return the offset after any spaces that stand at this one."""
        while offset not in starting and offset < len(text) and is_blank(text[offset]):
            offset += 1
        return offset

    stops = [past_spaces(token.end) for token in tokens]
    # An offset before a skipped token is the same position as the offset after it.
    joined: dict[int, int] = {}
    for token, stop in zip(reversed(tokens), reversed(stops), strict=True):
        if skip(token):
            joined[token.start] = joined.get(stop, stop)
    edges = [
        (joined.get(token.start, token.start), joined.get(stop, stop))
        for token, stop in zip(tokens, stops, strict=True)
    ]
    starts = sorted({offset for edge in edges for offset in edge}) or [0]
    position = {offset: at for at, offset in enumerate(starts)}
    spans = tuple((position[start], position[end]) for start, end in edges)
    ends = list(starts)
    for token, (start, end) in zip(tokens, spans, strict=True):
        if start < end:
            ends[end] = min(ends[end], token.end)
    following = tuple(tuple(starting.get(stop, ())) for stop in stops)
    return Lattice(text, tokens, spans, following, tuple(starts), tuple(ends))
