"""The words of a system dictionary and their conjugated forms, found by their spelling."""

from functools import cache, lru_cache
from typing import NamedTuple

from jcky.segment.mecab.dictionaries import Dictionary, Entry, Lookup
from jcky.segment.mecab.ipadic import ipadic_tokens
from jcky.segment.mecab.unidic import unidic_tokens
from jcky.segment.token import Token

LONGEST_ENDING = 4  # in kana: 高かっ, 走らっしゃ

lookup_in = cache(Lookup)


class Form(NamedTuple):
    """An entry of the system dictionary, and the token that it makes."""

    entry: Entry
    token: Token


@lru_cache(maxsize=8192)
def forms_of(system: Dictionary, stem: str, kana: int) -> tuple[Form, ...]:
    """Return the entries spelt as `stem` and up to `kana` hiragana, the likeliest first."""
    lookup = lookup_in(system)
    entries = sorted(lookup.entries(stem, kana), key=lookup.cost_alone)
    return tuple(Form(entry, _token(entry, system)) for entry in entries)


def _token(entry: Entry, system: Dictionary) -> Token:
    """Return the token that an entry makes when it stands alone."""
    analysis = [(entry.surface, entry.features)]
    if system.header.layout == "IPADIC":
        return ipadic_tokens(entry.surface, analysis)[0]
    return unidic_tokens(entry.surface, lambda _: analysis)[0]
