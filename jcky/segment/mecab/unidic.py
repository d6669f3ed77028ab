"""MeCab with UniDic, through fugashi."""

import os
import shlex
import threading
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from sys import intern
from typing import Any

from jcky.segment.token import Token
from jcky.values import maker

_WIDE = {code: chr(code + 0xFEE0) for code in range(ord("!"), ord("~") + 1)}
_new_token = maker(Token)

# A tagger gives wrong results when threads share it, so calls take turns.
_LOCK = threading.Lock()


# Gives the surface and the line of features of each word.
Tagger = Callable[[str], list[tuple[str, str]]]

# Where `kana` stands in UniDic's longer layouts, by their number of fields. The short one has only
# the pronunciation.
_KANA = {26: 17, 29: 20}
_PRONUNCIATION = 9
FEWEST_FIELDS = 13


class UnidicSegmenter:
    """Segments with MeCab and the dictionary unidic-lite."""

    name = "unidic"

    def segment(self, text: str) -> list[Token]:
        return unidic_tokens(text, tag_with_unidic_lite)


def unidic_tokens(text: str, tagger: Tagger) -> list[Token]:
    """Cut the text into tokens with a tagger whose dictionary is in UniDic's layout."""
    tokens: list[Token] = []
    end = 0
    for surface, features in tagger(text):
        start = text.index(surface, end)
        end = start + len(surface)
        token = _token(surface, start, features)
        if token.unknown:
            tokens += _mend_unknown(token, tagger)
        else:
            tokens.append(token)
    return tokens


@cache  # A discarded tagger leaks its dictionary mapping, so there is only ever one.
def _unidic_lite() -> Any:
    """Start MeCab with unidic-lite."""
    import fugashi
    import unidic_lite

    # Without both options MeCab looks for the `unidic` package or a system-wide mecabrc.
    settings = os.path.join(unidic_lite.DICDIR, "mecabrc")
    return fugashi.GenericTagger(shlex.join(["-r", settings, "-d", unidic_lite.DICDIR]))


def tag_with_unidic_lite(text: str) -> list[tuple[str, str]]:
    """Return the surface and the line of features of each word, by unidic-lite."""
    with _LOCK:
        # Nodes point into MeCab's memory, which the next call overwrites: copy at once.
        return [(node.surface, node.feature_raw) for node in _unidic_lite()(text)]


def _token(surface: str, start: int, features: str) -> Token:
    """Make a token from a word and its line of features."""
    end = start + len(surface)
    pos, lemma, base, conj_type, conj_form, reading = _read_features(features)
    if not base:
        return Token(surface, start, end, pos, surface, surface, unknown=True)
    return _new_token(
        surface, start, end, pos, lemma, base, conj_type, conj_form, reading, False, "", ""
    )


@lru_cache(maxsize=16_384)
def _read_features(features: str) -> tuple[str, str, str, str, str, str]:
    """Return the part of speech, lemma, base form, conjugation type and form, and reading."""
    fields = ["" if field == "*" else field for field in split_fields(features)]
    pos = intern("-".join(filter(None, fields[:4])))
    if len(fields) < FEWEST_FIELDS:  # an unknown word has a part of speech and no more
        return pos, "", "", "", "", ""
    base = fields[10]
    # UniDic glosses some lemmas (私-代名詞, ペン-pen) and gives names in katakana (トウキョウ).
    lemma = base if fields[1] == "固有名詞" else _unglossed(fields[7], base) or base
    reading = fields[_KANA.get(len(fields), _PRONUNCIATION)]
    # Tags are compared all the time, which is quickest if equal ones are one object.
    return pos, lemma, base, intern(fields[4]), intern(fields[5]), reading


def split_fields(row: str) -> list[str]:
    """Split a line of features, or a row of a dictionary, into its comma-separated fields."""
    if '"' not in row:
        return row.split(",")
    import csv  # few lines need it

    return next(csv.reader([row]))


def _unglossed(lemma: str, base: str) -> str:
    """Return a lemma without the gloss after its hyphen: 私 for 私-代名詞.

    The hyphen of a user's word, such as Wi-Fi, starts no gloss.
    """
    word = lemma.partition("-")[0]
    return lemma if "-" in base or word.isascii() else word


def _mend_unknown(token: Token, tagger: Tagger) -> Iterator[Token]:
    """Yield an unknown word's tokens, mended if it is ASCII, which UniDic lists in full width."""
    surface = token.surface
    if surface.isascii() and surface.isalpha():
        yield _as_listed(token, "名詞", tagger)
    elif any(map(str.isascii, surface)) and all(map(is_symbol, surface)):
        # MeCab joins a run of marks such as `",` into one unknown word.
        for at, mark in enumerate(surface, token.start):
            yield _as_listed(
                Token(mark, at, at + 1, token.pos, mark, mark, unknown=True), "補助記号", tagger
            )
    else:
        yield token


def _as_listed(token: Token, pos: str, tagger: Tagger) -> Token:
    """Give the token the analysis of its full-width spelling, if that is one word tagged `pos`."""
    (surface, features), *rest = tagger(token.surface.translate(_WIDE))
    listed = _token(surface, token.start, features)
    if rest or listed.unknown or not listed.pos.startswith(pos):
        return token
    return replace(listed, surface=token.surface, base=token.surface)


def is_symbol(char: str) -> bool:
    """Tell whether the character is punctuation or a symbol."""
    return unicodedata.category(char)[0] in "PS"
