"""Sudachi in its three modes. Its tags are UniDic's, and its normalised forms nearly the lemmas."""

import re
import threading
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from jcky.japanese.lemmas import unidic_lemma
from jcky.segment.names import require, starting
from jcky.segment.token import Token

# Sudachi refuses text over 49,149 bytes, or 65,535 once it has normalised it, and one character
# can grow to 33 bytes.
_LONGEST = 1900
_PIECE = re.compile(f".{{1,{_LONGEST}}}$|.{{1,{_LONGEST}}}[。 ]|.{{1,{_LONGEST}}}", re.DOTALL)

_LOCK = threading.Lock()  # a tokenizer refuses a second thread


class SudachiSegmenter:
    """Segments with Sudachi. `name` is sudachi-a, sudachi-b or sudachi-c."""

    def __init__(self, name: str) -> None:
        require(name)
        self.name = name
        with _LOCK, starting(name, _advice_on_versions):
            _tokenizer(name[-1].upper())

    def segment(self, text: str) -> list[Token]:
        with _LOCK:
            tokenizer = _tokenizer(self.name[-1].upper())
            tokens = [
                token
                for piece in _PIECE.finditer(text)
                for morpheme in tokenizer.tokenize(piece[0])
                for token in _tokens(morpheme, piece.start())
            ]
        return [*tokens[:1], *map(_in_context, tokens, tokens[1:])]


@cache
def _dictionary() -> Any:
    """Open Sudachi's core dictionary, once."""
    import sudachipy

    return sudachipy.Dictionary(dict="core")


@cache
def _tokenizer(mode: str) -> Any:
    """Return the one tokenizer of mode A, B or C."""
    dictionary = _dictionary()
    make = getattr(dictionary, "tokenizer", None) or dictionary.create  # its name before 0.7
    return make(mode=mode)


def _advice_on_versions() -> str:
    """Say how to get a dictionary that fits the installed SudachiPy.

    Version 0.7 changed the dictionary's format, and neither side reads the other's.
    """
    from importlib.metadata import PackageNotFoundError, version

    try:
        is_old = version("SudachiPy").startswith("0.6.")
    except PackageNotFoundError:
        return ""
    wanted = "<=20260723" if is_old else ">=20260723.1"
    return (
        "Get a dictionary that fits your SudachiPy: "
        f'pip install --force-reinstall --no-deps "sudachidict-core{wanted}"'
    )


def _tokens(morpheme: Any, offset: int) -> Iterator[Token]:
    """Yield a morpheme's tokens: one as a rule, none for a space, and two for `New York`."""
    surface, start = morpheme.surface(), offset + morpheme.begin()
    pos, conj_type, conj_form, tag = _read_tags(morpheme.part_of_speech())
    unknown = morpheme.is_oov()
    for part in surface.split(" "):
        lemma, base, reading = part, part, ""
        if part == surface and not unknown and not pos.startswith("補助記号"):
            base = morpheme.dictionary_form() if conj_type else part
            lemma = unidic_lemma(pos, morpheme.normalized_form())
            reading = morpheme.reading_form()
        if part:
            end = start + len(part)
            yield Token(
                part, start, end, pos, lemma, base, conj_type, conj_form, reading, unknown, tag
            )
        start += len(part) + 1


def _in_context(previous: Token, token: Token) -> Token:
    """Return the token, as a particle if Sudachi took it for a conjunction after a noun."""
    if token.pos == "接続詞" and token.base in ("から", "で") and previous.pos.startswith("名詞"):
        return replace(token, pos="助詞-格助詞")
    return token


@cache
def _read_tags(tags: tuple[str, ...]) -> tuple[str, str, str, str]:
    """Return the part of speech, the conjugation type and form, and Sudachi's own tag."""
    fields = ["" if field == "*" else field for field in tags]
    pos = "-".join(filter(None, fields[:4])).replace("空白", "補助記号-一般")
    return pos, fields[4], fields[5].partition("+")[0], ",".join(filter(None, fields))
