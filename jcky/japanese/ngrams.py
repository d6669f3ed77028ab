"""How ordinary a run of words is in real Japanese, by a trigram model of word classes.

A particle, an auxiliary or a helping verb is a class of its own. Any other word counts by its part
of speech and its form. So the model knows that 書き is never followed by た, and nothing of what a
sentence means. The counts are in `ngrams.txt`, whose header explains them.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from jcky.japanese.words import is_helping, is_particle_or_auxiliary, is_punctuation
from jcky.text.normalising import spelling

if TYPE_CHECKING:
    from jcky.segment.token import Token

TABLE = Path(__file__).with_suffix(".txt")
EDGE = "。"  # the class of a sentence's two ends, and of the marks that end one
ANY, AFTER, WORD, SPELT = "any", "after", "word", "spelt"  # the kinds of row

# Nouns and affixes that work as function words do.
_FORMAL = frozenset(
    [
        "事",
        "物",
        "為",
        "時",
        "所",
        "筈",
        "訳",
        "方",
        "積り",
        "前",
        "後",
        "中",
        "侭",
        "御",
        "さ",
        "的",
        "様",
        "そう",
        "みたい",
        "同じ",
        "何",
    ]
)
_MARKS = {"句点": EDGE, "読点": "、", "括弧開": "「", "括弧閉": "」"}
_VOICED_ROWS = ("五段-ガ", "五段-ナ", "五段-バ", "五段-マ")
_IN_KANA = {"無い": ("な",), "有る": ("あ",)}  # the helping words that endings have in them

_COMMON = 0.00005
_RARE_FOLLOWER = 0.0005
_UNSEEN_CLASS = 1e-6
_UNSEEN_WORD = 0.3  # as how many uses a spelling counts that its class never had


class _Row(NamedTuple):
    """What was seen in one context: how often in all, and each thing that was not rare."""

    total: int
    counts: dict[str, int]
    unlisted: int  # the uses that are set aside for whatever is rare or unseen


def word_class(token: Token) -> str:
    """Return the class that the model counts a token by."""
    top, *levels = token.pos.split("-")
    if is_punctuation(token):
        return _MARKS.get(levels[0] if levels else "", top)
    if is_particle_or_auxiliary(token):
        # The analyser cannot tell the particles で and に from the copula's forms.
        is_doubtful = token.surface in ("で", "に") and token.lemma != "て"
        nominal = "+" if token.pos == "助詞-準体助詞" else ""  # the の of 行くのが
        return token.surface if is_doubtful else f"{token.surface}/{token.lemma}{nominal}"
    form = token.conj_form.removesuffix("-一般").replace("連体形", "終止形")
    if is_helping(token) or is_formal(token):
        return f"{token.lemma}/{form or top}"
    if form:
        return f"{top}/{_conjugation(token.conj_type, form)}/{form}"
    return "-".join([top, *levels[: 1 if "固有名詞" in levels else 2]])


def is_formal(token: Token) -> bool:
    """Tell whether it is a noun or an affix that works as a function word does: こと, つもり."""
    return token.lemma in _FORMAL


def surprisals(tokens: Sequence[Token]) -> list[float]:
    """Return minus the log probability of each token's class, given the two before it.

    A last number is for the end of the sentence. It is 0 after a full stop.
    """
    classes = [EDGE, EDGE, *map(word_class, tokens), EDGE]
    words = ["", *map(telling_word, tokens)]
    return [_surprisal(*classes[at : at + 3], word) for at, word in enumerate(words)]


def telling_word(token: Token) -> str:
    """Return the lemma of a word whose class does not tell what follows it, and else nothing.

    UniDic has one class for 有名な and 最高の, and another for 毎朝 and 前に.
    """
    return token.lemma if "形状詞" in token.pos or "副詞可能" in token.pos else ""


def surprisal(tokens: Sequence[Token]) -> float:
    """Return minus the log probability of a sentence: of its classes, and of its words in them."""
    words = (_word_surprisal(word_class(token), token.surface) for token in tokens)
    return sum(surprisals(tokens)) + sum(words)


def times_used(token: Token) -> int:
    """Return how often a content word was seen in this spelling and this class."""
    return _row(SPELT, word_class(token)).counts.get(spelling(token.surface), 0)


def is_common(token: Token) -> bool:
    """Tell whether the token's class is so common that any wide grammar has seen to it."""
    row = _row(ANY, "")
    return row.counts.get(word_class(token), 0) >= row.total * _COMMON


def can_precede(token: Token, ending: str) -> bool:
    """Tell whether the token's class is often followed by a function word that starts the ending.

    This is a rough test, for where it would cost too much to segment the ending.
    """
    return ending.startswith(_usual_followers(word_class(token)))


@cache
def _usual_followers(name: str) -> tuple[str, ...]:
    """Return the spellings of the function words that follow a class, but for the rarest."""
    row = _row(AFTER, name)
    usual = (each for each, count in row.counts.items() if count > row.total * _RARE_FOLLOWER)
    spellings = (each.partition("/")[0] for each in usual)
    return tuple(kana for each in spellings for kana in _IN_KANA.get(each, (each,)))


def _conjugation(conj_type: str, form: str) -> str:
    """Return as much of a conjugation type as decides what can follow this form."""
    if conj_type.startswith("文語"):
        return "文語"
    if not conj_type.startswith("五段") or not form.startswith(("連用形", "未然形")):
        return ""
    if "音便" in form:
        return "濁" if conj_type.startswith(_VOICED_ROWS) else "五段"
    return "サ" if conj_type.startswith("五段-サ") and form == "連用形" else "五段"


@lru_cache(maxsize=65536)
def _surprisal(first: str, second: str, third: str, word: str) -> float:
    """Return minus the log probability of a class after two others, and after a telling word."""
    if second == third == EDGE:
        return 0.0
    chance = _UNSEEN_CLASS
    contexts = ((ANY, ""), (AFTER, second), (AFTER, f"{first} {second}"), (WORD, word))
    for row in (_row(*context) for context in contexts):
        if row.total:  # as Witten and Bell smooth
            chance = (row.counts.get(third, 0) + row.unlisted * chance) / row.total
    return -math.log(chance)


@lru_cache(maxsize=65536)
def _word_surprisal(name: str, surface: str) -> float:
    """Return minus the log probability of a spelling in its class."""
    row = _row(SPELT, name)
    if not row.total:
        return 0.0
    return -math.log(row.counts.get(spelling(surface), _UNSEEN_WORD) / row.total)


@cache
def _row(kind: str, context: str) -> _Row:
    """Read one row of the table. It is empty if the table has none."""
    total, *cells = _lines().get(f"{kind} {context}".strip(), "0").split()
    counts = dict(zip(cells[::2], map(int, cells[1::2]), strict=True))
    whole = int(total) + len(counts)
    return _Row(whole, counts, whole - sum(counts.values()))


@cache
def _lines() -> dict[str, str]:
    """Read the table beside this module, with each row's counts still as text."""
    rows = (line.partition("\t") for line in TABLE.read_text("utf-8").split("\n"))
    return {name: counts for name, _, counts in rows}
