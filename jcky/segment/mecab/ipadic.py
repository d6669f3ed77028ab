"""Tokens from an analysis in IPADIC's layout, whether MeCab or Janome made it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.japanese.lemmas import unidic_lemma
from jcky.segment.mecab.dictionaries import split_fields
from jcky.segment.mecab.ipadic_tags import (
    HELPERS,
    conjugation_form,
    conjugation_type,
    mark_tag,
    part_of_speech,
)
from jcky.segment.mecab.unidic import is_mark
from jcky.segment.token import Token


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
_AFTER_SENTENCE = ("補助記号-句点", "補助記号-括弧閉", "助詞-終助詞")
_COPULA = ("助動詞-ダ", "助動詞-デス")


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
    if word.conj_type:
        return _conjugated_in_context(previous, word, following)
    if word.base == "に" and previous.pos.startswith(("形状詞", "接尾辞-形状詞的")):
        return word._replace(
            pos="助動詞", lemma="だ", base="だ", conj_type="助動詞-ダ", conj_form="連用形-ニ"
        )
    if word.lemma == "て" and following.conj_type in ("助動詞-マス", "助動詞-タ"):  # 見てます
        return word._replace(
            pos="助動詞", lemma="てる", conj_type="下一段-タ行", conj_form="連用形-一般"
        )
    if word.pos == "形状詞-一般" and _marks_noun(following):
        return word._replace(pos="名詞-普通名詞-形状詞可能")
    if word.pos == "接頭辞" and following.pos.startswith(("助詞", "助動詞")):
        return word._replace(pos="名詞-普通名詞-一般")
    if word.pos == "連体詞" and following.conj_type in _COPULA:  # 同じだ
        return word._replace(pos="形状詞-一般")
    if word.lemma == "か" and word.pos == "助詞-副助詞" and _ends_question(previous, following):
        return word._replace(pos="助詞-終助詞")
    return word


def _conjugated_in_context(previous: _Word, word: _Word, following: _Word) -> _Word:
    if word.conj_type == "助動詞-ナイ" and not previous.conj_form.startswith("未然形"):
        # Only after a verb is ない an auxiliary: not in 高くない, ではない or 問題ない.
        word = word._replace(pos="形容詞-非自立可能", lemma="無い", conj_type="形容詞")
    if word.base == "つ" and previous.pos == "名詞-数詞":  # 3つ, taken for a classical auxiliary
        return _uninflected(word, "接尾辞-名詞的-助数詞")
    if _is_stray_root(word, following):
        return _uninflected(word, "名詞-普通名詞-一般")
    if word.base == "がる" and previous.conj_type == "助動詞-タイ":
        return word._replace(pos="助動詞", lemma="たがる")
    if word.conj_form == "終止形-一般" and following.pos.startswith(_NOMINAL):
        return word._replace(conj_form="連体形-一般")
    if word.conj_form in ("連用形-一般", "未然形-一般"):
        return _stem_in_context(previous, word, following)
    return word


def _stem_in_context(previous: _Word, word: _Word, following: _Word) -> _Word:
    if word.lemma == "呉れる" and previous.lemma == "て" and _ends_sentence(following):
        return word._replace(conj_form="命令形")
    if word.pos.startswith("動詞") and following.conj_type in _COPULA and previous.pos != "接頭辞":
        after_stem = previous.pos.startswith("動詞")  # 働きすぎだ, and else 曇りだ
        return _uninflected(word, "接尾辞-名詞的-一般" if after_stem else "名詞-普通名詞-一般")
    if word.pos.startswith("形容詞") and following.base in ("まで", "から", "の"):  # 遅くまで
        return _uninflected(word, "名詞-普通名詞-副詞可能")
    return word


def _is_stray_root(word: _Word, following: _Word) -> bool:
    """A kanji of an unlisted compound is often taken for a clipped verb or an adjective's root."""
    if word.conj_form == "連体形-省略":
        return following.pos != "助詞-準体助詞"
    is_root = word.conj_form == "語幹-一般" and word.pos == "形容詞-一般"
    return is_root and following.pos.startswith(("名詞", "接頭辞", "助詞-格助詞", "助詞-副助詞"))


def _uninflected(word: _Word, pos: str) -> _Word:
    return word._replace(pos=pos, conj_type="", conj_form="")


def _marks_noun(following: _Word) -> bool:
    return following.base in ("が", "を") or following.pos.startswith("接尾辞-名詞的")


def _ends_sentence(following: _Word) -> bool:
    return following is _EDGE or following.pos in _AFTER_SENTENCE


def _ends_question(previous: _Word, following: _Word) -> bool:
    return bool(previous.conj_form) or previous.pos == "助詞-準体助詞" or _ends_sentence(following)
