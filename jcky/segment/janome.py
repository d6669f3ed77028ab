"""Janome: IPADIC and MeCab's method in pure Python."""

import threading
from functools import cache
from typing import Any

from jcky.segment.mecab.ipadic import ipadic_tokens
from jcky.segment.names import require, starting
from jcky.segment.token import Token

_LOCK = threading.Lock()


class JanomeSegmenter:
    """Segments with Janome, and gives its tags in UniDic's terms."""

    name = "janome"

    def __init__(self) -> None:
        require(self.name)
        with _LOCK, starting(self.name):
            _tokenizer()

    def segment(self, text: str) -> list[Token]:
        with _LOCK:
            words = list(_tokenizer().tokenize(text))
        # Spaces are words to Janome, or parts of a run of marks.
        parts = [(part, _features(word)) for word in words for part in word.surface.split()]
        return ipadic_tokens(text, parts)


@cache
def _tokenizer() -> Any:
    """Return the one tokenizer, which takes a quarter of a second to start."""
    from janome.tokenizer import Tokenizer

    return Tokenizer()


def _features(word: Any) -> str:
    """Return the line of features that MeCab would give, with no base form for an unknown word."""
    base = "*" if word.node_type == "UNKNOWN" else word.base_form
    return f'{word.part_of_speech},{word.infl_type},{word.infl_form},"{base}","{word.reading}"'
