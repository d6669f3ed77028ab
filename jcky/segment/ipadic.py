"""Tokens from an analysis in IPADIC's layout, whether MeCab or Janome made it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.segment.ipadic_tags import (
    HELPERS,
    conjugation_form,
    conjugation_type,
    mark_tag,
    part_of_speech,
)
from jcky.segment.lemmas import unidic_lemma
from jcky.segment.mecab_files import split_fields
from jcky.segment.token import Token
from jcky.segment.unidic import is_mark


class _Word(NamedTuple):
    """A token's fields after its offsets."""

    pos: str = ""
    lemma: str = ""
    base: str = ""
    conj_type: str = ""
    conj_form: str = ""
    reading: str = ""
    unknown: bool = False
    tag: str = ""


_EDGE = _Word()
_NOMINAL = ("名詞", "代名詞", "接頭辞", "助詞-準体助詞", "形状詞-助動詞語幹")
_ENDS_CLAUSE = ("補助記号", "助詞-終助詞", "助詞-接続助詞")


def ipadic_tokens(text: str, analysis: Sequence[tuple[str, str]]) -> list[Token]:
    """`analysis` has the surface and the line of features of each word."""
    words = [*(_read(surface, features) for surface, features in analysis), _EDGE]
    tokens, end, previous = [], 0, _EDGE
    for at, (surface, _) in enumerate(analysis):
        start = text.index(surface, end)
        end = start + len(surface)
        previous = _in_context(previous, words[at], words[at + 1])
        tokens.append(Token(surface, start, end, *previous))
    return tokens


@lru_cache(maxsize=16_384)
def _read(surface: str, features: str) -> _Word:
    fields = ["" if field == "*" else field for field in split_fields(features)] + [""] * 8
    their_type, their_form, base, reading = fields[4:8]
    tag, unknown, base = ",".join(filter(None, fields[:6])), not base, base or surface
    if all(map(is_mark, surface)) and (unknown or tag == "記号,一般"):
        return _Word(mark_tag(surface), base, base, unknown=unknown, tag=tag)
    pos = part_of_speech(list(filter(None, fields[:4])), base)
    lemma = unidic_lemma(pos, base)
    if lemma in HELPERS and pos in ("動詞-一般", "形容詞-一般"):
        pos = pos.replace("一般", "非自立可能")
    if pos.startswith("助詞") or not their_type:
        return _Word(pos, lemma, base, "", "", reading, unknown, tag)
    conj_type = conjugation_type(their_type, pos, surface, base, reading)
    if conj_type == "助動詞-タ":
        lemma = "た"  # also when it is voiced, and so spelt like the copula
    elif pos.startswith("形容詞") and their_type == "不変化型":
        conj_type = "形容詞"
    conj_form = conjugation_form(their_form, conj_type, surface)
    return _Word(pos, lemma, base, conj_type, conj_form, reading, unknown, tag)


def _in_context(previous: _Word, word: _Word, following: _Word) -> _Word:
    """Draw the distinctions that UniDic makes and IPADIC leaves to the neighbours."""
    if word.conj_type == "助動詞-ナイ" and not previous.conj_form.startswith("未然形"):
        # Only after a verb is ない an auxiliary: not in 高くない, ではない or 問題ない.
        word = word._replace(pos="形容詞-非自立可能", lemma="無い", conj_type="形容詞")
    if word.conj_form == "終止形-一般" and following.pos.startswith(_NOMINAL):
        return word._replace(conj_form="連体形-一般")
    if word.base == "に" and previous.pos.startswith(("形状詞", "接尾辞-形状詞的")):
        return word._replace(
            pos="助動詞", lemma="だ", base="だ", conj_type="助動詞-ダ", conj_form="連用形-ニ"
        )
    if word.pos == "形状詞-一般" and _is_used_as_noun(following):
        return word._replace(pos="名詞-普通名詞-形状詞可能")
    if word.lemma == "か" and word.pos == "助詞-副助詞" and _ends_question(previous, following):
        return word._replace(pos="助詞-終助詞")
    if word.base == "がる" and previous.conj_type == "助動詞-タイ":
        return word._replace(pos="助動詞", lemma="たがる")
    return word


def _is_used_as_noun(following: _Word) -> bool:
    return following.base in ("が", "を") or following.pos.startswith("接尾辞-名詞的")


def _ends_question(previous: _Word, following: _Word) -> bool:
    after_clause = previous.conj_form or previous.pos == "助詞-準体助詞"
    return bool(after_clause) or following is _EDGE or following.pos.startswith(_ENDS_CLAUSE)
