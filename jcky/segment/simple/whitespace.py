"""Tokens between spaces, for English, Romanian and text that is already segmented."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import pairwise

from jcky.segment.token import Token, plain_token
from jcky.text.normalising import case_variants, spelling

Span = tuple[int, int]

# Marks that part two words even with no space beside them, unlike the hyphen and apostrophe.
_SEPARATOR = re.compile(r'[;!?()"“”„…—。、，！？「」（）]|(?<!\d),|,(?!\d)')


class WhitespaceSegmenter:
    """Splits punctuation off a word, unless the grammar knows the word with it (`p.m.`)."""

    name = "whitespace"

    def __init__(self, words: Iterable[str] = ()) -> None:
        self._known = frozenset(part for word in words for part in spelling(word).split())
        self._longest = max(map(len, self._known), default=0)

    def segment(self, text: str) -> list[Token]:
        return [
            plain_token(text, chunk.start() + start, chunk.start() + end)
            for chunk in re.finditer("[^ ]+", text)
            for start, end in self._cut(chunk[0])
        ]

    def _cut(self, chunk: str) -> Iterator[Span]:
        if chunk.isalnum():
            yield 0, len(chunk)
            return
        pieces = [(0, len(chunk))] if self._known_core(chunk) else _between_separators(chunk)
        for offset, stop in pieces:
            piece = chunk[offset:stop]
            start, end = self._known_core(piece) or _bare_core(piece)
            cuts = sorted({*range(start + 1), *range(end, len(piece) + 1)})
            yield from ((offset + a, offset + b) for a, b in pairwise(cuts))

    def _known_core(self, chunk: str) -> Span | None:
        """The longest known word that leaves only punctuation on either side."""
        first, last = _bare_core(chunk)
        for length in range(min(self._longest, len(chunk)), max(last - first, 1) - 1, -1):
            for start in range(max(last - length, 0), min(first, len(chunk) - length) + 1):
                variants = case_variants(spelling(chunk[start : start + length]))
                if not self._known.isdisjoint(variants):
                    return start, start + length
        return None


def _between_separators(chunk: str) -> list[Span]:
    cuts = sorted(
        {0, len(chunk), *(at for mark in _SEPARATOR.finditer(chunk) for at in mark.span())}
    )
    return list(pairwise(cuts))


def _bare_core(chunk: str) -> Span:
    """What is left without the punctuation at both ends; (0, 0) if nothing is."""
    letters = [at for at, char in enumerate(chunk) if not _is_punctuation(char)]
    return (letters[0], letters[-1] + 1) if letters else (0, 0)


def _is_punctuation(char: str) -> bool:
    category = unicodedata.category(char)
    return category[0] == "P" or category == "So"  # So: emoji
