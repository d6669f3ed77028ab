"""Tokens, and what a segmenter has to do to make them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import zip_longest
from typing import Protocol

from jcky.errors import LimitError
from jcky.text.characters import check_readable
from jcky.text.normalising import normalize, with_japanese_marks

_MOST_SPACES = 65_000  # after a few more, MeCab silently drops the rest of the line


@dataclass(frozen=True, slots=True)
class Token:
    """A piece of text and its analysis. Tags are UniDic's; what is not known is empty."""

    surface: str
    start: int
    end: int
    pos: str = ""  # 動詞-一般
    lemma: str = ""  # unites spellings: 出来る for でき
    base: str = ""  # the dictionary form as spelt here: できる for でき
    conj_type: str = ""  # 五段-カ行
    conj_form: str = ""  # 連用形-イ音便
    reading: str = ""  # in katakana
    unknown: bool = False  # the analyser's dictionary lacks the word, so its tags are a guess
    tag: str = ""  # the analyser's own tag, where that is not UniDic's
    like: str = field(default="", repr=False)  # the model word, if a grammar's `like:` added it


def _restore(token: Token, state: Sequence[object]) -> None:
    """Fill a token from a pickle. One of an older release lacks the last fields."""
    for each, value in zip_longest(_FIELDS, state, fillvalue=""):
        object.__setattr__(token, each, value)


_FIELDS = [each.name for each in fields(Token)]
# Set from outside, since before Python 3.11.4 `dataclass` overwrites a class's own.
Token.__setstate__ = _restore  # type: ignore[attr-defined]


class Segmenter(Protocol):
    """Cuts text into tokens. One instance may be called from several threads."""

    @property
    def name(self) -> str: ...

    def segment(self, text: str) -> Sequence[Token]:
        """Return tokens that cover all of `text` but its spaces, ordered by their offsets.

        The text is normalised, and U+0020 is its only white space. Tokens may overlap, to offer
        the parser several ways to cut the text.
        """
        ...


def plain_token(text: str, start: int, end: int) -> Token:
    """Return a part of the text as a token with no analysis, which is its own lemma."""
    surface = text[start:end]
    return Token(surface, start, end, lemma=surface, base=surface)


def tokenize(segmenter: Segmenter, text: str) -> tuple[Token, ...]:
    """Normalise and segment `text`. Surfaces and offsets are those of the text as typed."""
    check_readable(text)
    normalized = normalize(text)
    if len(text) > _MOST_SPACES and " " * _MOST_SPACES in normalized.text:
        raise LimitError(f"The line has {_MOST_SPACES:,} spaces in a row, the limit. Remove them.")
    # An analyser expects 、 and 。, and misreads words beside , and . Only it gives tags.
    retyped = with_japanese_marks(normalized.text)
    tokens = segmenter.segment(retyped)
    if retyped != normalized.text and not (tokens and tokens[0].pos):
        tokens = segmenter.segment(retyped := normalized.text)
    if normalized.sources is None and retyped == text:
        return tuple(tokens)
    return tuple([_as_typed(t, text, *normalized.typed_span(t.start, t.end)) for t in tokens])


def _as_typed(token: Token, text: str, start: int, end: int) -> Token:
    """Return the token with the surface and the offsets that it has in the text as typed."""
    if (token.surface, token.start, token.end) == (text[start:end], start, end):
        return token
    return replace(token, surface=text[start:end], start=start, end=end)
