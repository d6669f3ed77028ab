"""The segmenters that need no dictionary: by characters, by spaces, by script and by word list."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from jcky.segment.token import Token, plain_token
from jcky.text.normalising import case_variants, spelling

_Span = tuple[int, int]

# Marks that part two words even with no space beside them, unlike the hyphen and apostrophe.
_SEPARATOR = re.compile(r'[;!?()"“”„…—。、，！？「」（）]|(?<!\d),|,(?!\d)')

_KANA = ("hiragana", "katakana")


class CharSegmenter:
    """Gives one token for each character, for formal languages such as `baaba`."""

    name = "chars"

    def segment(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        for at, char in enumerate(text):
            if unicodedata.combining(char) and tokens and tokens[-1].end == at:
                tokens[-1] = plain_token(text, tokens[-1].start, at + 1)  # an accent on its letter
            elif char != " ":
                tokens.append(plain_token(text, at, at + 1))
        return tokens


class WhitespaceSegmenter:
    """Cuts at spaces, for English, Romanian and text that is already segmented.

    It splits punctuation off a word, unless the grammar knows the word with it (`p.m.`).
    """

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

    def _cut(self, chunk: str) -> Iterator[_Span]:
        """Yield the spans of the tokens in a piece of text that has no space."""
        if chunk.isalnum():
            yield 0, len(chunk)
            return
        pieces = [(0, len(chunk))] if self._known_core(chunk) else _between_separators(chunk)
        for offset, stop in pieces:
            piece = chunk[offset:stop]
            start, end = self._known_core(piece) or _bare_core(piece)
            cuts = sorted({*range(start + 1), *range(end, len(piece) + 1)})
            yield from ((offset + a, offset + b) for a, b in pairwise(cuts))

    def _known_core(self, chunk: str) -> _Span | None:
        """Return the span of the longest known word that leaves only punctuation around it."""
        first, last = _bare_core(chunk)
        for length in range(min(self._longest, len(chunk)), max(last - first, 1) - 1, -1):
            for start in range(max(last - length, 0), min(first, len(chunk) - length) + 1):
                variants = case_variants(spelling(chunk[start : start + length]))
                if not self._known.isdisjoint(variants):
                    return start, start + length
        return None


def _between_separators(chunk: str) -> list[_Span]:
    """Cut a text before and after each mark that always parts two words."""
    cuts = sorted(
        {0, len(chunk), *(at for mark in _SEPARATOR.finditer(chunk) for at in mark.span())}
    )
    return list(pairwise(cuts))


def _bare_core(chunk: str) -> _Span:
    """Return the span that is left without the punctuation at both ends; (0, 0) if none is."""
    letters = [at for at, char in enumerate(chunk) if not _is_punctuation(char)]
    return (letters[0], letters[-1] + 1) if letters else (0, 0)


def _is_punctuation(char: str) -> bool:
    """Tell whether a character is punctuation or an emoji."""
    category = unicodedata.category(char)
    return category[0] == "P" or category == "So"  # So: emoji


class _ScriptRun(NamedTuple):
    """A stretch of text that is in one script."""

    start: int
    end: int
    script: str  # kanji, hiragana, katakana, letter, digit or mark


class ScriptSegmenter:
    """A baseline that cuts wherever kanji, hiragana, katakana, other letters and digits meet."""

    name = "script"

    def segment(self, text: str) -> list[Token]:
        return [plain_token(text, start, end) for start, end, _ in _script_runs(text)]


def _script_runs(text: str) -> Iterator[_ScriptRun]:
    """Yield the stretches of one script. Each mark stands alone, and spaces belong to none."""
    start, current = 0, "space"
    for at, char in enumerate(text + " "):
        script = _script_of(char)
        if current != "space" and unicodedata.category(char)[0] == "M":
            continue  # an accent stays on its letter
        if (script == current != "mark") or (char == "ー" and current in _KANA):
            continue
        if current != "space":
            yield _ScriptRun(start, at, current)
        start, current = at, script


@lru_cache(maxsize=8192)
def _script_of(char: str) -> str:
    """Return the name of a character's script, or digit, mark or space."""
    if char == " ":
        return "space"
    name = unicodedata.name(char, "")
    if char in "々〆〇ヶ" or name.startswith(("CJK UNIFIED", "CJK COMPATIBILITY")):
        return "kanji"
    if not char.isalpha():
        return "digit" if char.isdecimal() else "mark"
    return next((kana for kana in _KANA if name.startswith(kana.upper())), "letter")


class _Edge(NamedTuple):
    """A span of the text that may be a token."""

    start: int
    end: int
    unknown: bool = False

    @property
    def cost(self) -> int:
        """The number of characters that it leaves outside the grammar's words."""
        return self.end - self.start if self.unknown else 0


class LexiconSegmenter:
    """Gives every way to cut the text into the grammar's own words, with no analyser.

    Where words cannot cover the text, it gives the cuts that leave the fewest characters out.
    """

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
        """Yield each span of the text that spells one of the words."""
        for start in range(len(text)):
            for end in range(start + 1, len(text) + 1):
                piece = spelling(text[start:end])
                if text[end - 1] == " " or piece.lower() not in self._prefixes:
                    break
                if not self._words.isdisjoint(case_variants(piece)):
                    yield _Edge(start, end)


def _fallbacks(text: str) -> Iterator[_Edge]:
    """Yield edges that make one path through any text, whatever the words are.

    Marks cost nothing, since the parser may skip them.
    """
    for start, end, script in _script_runs(text):
        if script in ("kanji", "hiragana"):
            yield from (_Edge(at, at + 1, unknown=True) for at in range(start, end))
        else:  # whole, so that ペンギン is not ペン and a remainder
            yield _Edge(start, end, unknown=script != "mark")


def _on_cheapest_paths(edges: list[_Edge], size: int) -> list[_Edge]:
    """Keep the edges that lie on some cheapest path through a text of this size."""
    beyond = size + 1  # more than any path costs
    before, after = [0] + [beyond] * size, [beyond] * size + [0]
    for edge in edges:
        before[edge.end] = min(before[edge.end], before[edge.start] + edge.cost)
    for edge in reversed(edges):
        after[edge.start] = min(after[edge.start], edge.cost + after[edge.end])
    return [edge for edge in edges if before[edge.start] + edge.cost + after[edge.end] == after[0]]


def _join_unknown(edges: list[_Edge]) -> list[_Edge]:
    """Join unknown pieces in a row into one, unless a known word starts or ends between them."""
    cuts = {offset for edge in edges if not edge.unknown for offset in (edge.start, edge.end)}
    joined: list[_Edge] = []
    for edge in (edge for edge in edges if edge.unknown):
        if joined and joined[-1].end == edge.start and edge.start not in cuts:
            edge = edge._replace(start=joined.pop().start)
        joined.append(edge)
    return sorted(joined + [edge for edge in edges if not edge.unknown])
