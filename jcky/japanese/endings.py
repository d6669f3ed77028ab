"""What the words after a noun or after a predicate's stem say about it.

Politeness is left out, so that 飲みません is described as 飲まない is. Stored models rely on these
descriptions, so their meanings never change.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from jcky.japanese.frame_keys import CASES
from jcky.japanese.words import is_content, is_mark, is_verb

if TYPE_CHECKING:
    from jcky.segment.token import Token

AGENT = "によって"  # the case of a passive's agent, which is a postposition
COPULAS = ("だ", "です")

# The polite helping words, each with its plain one.
_PLAIN = {
    "です": "だ", "ず": "ない", "無い": "ない", "頂く": "貰う", "下さる": "呉れる", "致す": "為る",
    "為さる": "為る", "御座る": "有る", "参る": "行く", "いらっしゃる": "居る", "てる": "居る",
    "差し上げる": "上げる", "ちゃう": "仕舞う", "とく": "置く",
}  # fmt: skip
_ASPECTS = ("居る", "有る", "置く", "仕舞う", "見る", "貰う", "呉れる", "上げる", "欲しい", "たい",
            "易い", "難い", "過ぎる", "出来る", "べし")  # fmt: skip
_BEFORE_POLITE_DESU = ("形容詞", "ず", "ない", "た")
_LIGHT_VERBS = ("差し上げる", "申し上げる", "致す", "為さる", "下さる", "頂く", "御座る", "存ずる")
_FOCUS = ("は", "も", "こそ", "さえ", "すら", "しか", "だけ", "のみ", "など", "ばかり")


class Marker(NamedTuple):
    """The particles after a noun."""

    words: str = ""  # は, には, に就くて; a case loses the だけ or など before it
    case: str = ""  # the one that they name, if any


class Ending(NamedTuple):
    """The endings of a predicate."""

    link: str = ""  # how it joins the next clause: て, ば, 連用; empty if it could end a sentence
    aspect: str = ""  # its first helping word that bears on its arguments: 居る, 貰う, たい
    is_willed: bool = False  # a command, a request or a proposal
    is_negated: bool = False
    is_past: bool = False


def read_marker(tokens: Sequence[Token]) -> Marker:
    """Describe the tokens that follow a noun in its phrase."""
    kept = [t for t in tokens if not (is_mark(t) or t.lemma == "ます" or t.pos == "助詞-終助詞")]
    words = [token.lemma if is_verb(token) else token.surface for token in kept]
    if words[:2] == ["に", "因る"] and kept[1].conj_form.startswith("連用"):
        return Marker(AGENT, AGENT)
    end = len(words)
    while end > 1 and words[end - 1] in _FOCUS:
        end -= 1
    if end and words[end - 1] in CASES:
        return Marker("".join(words[end - 1 :]), words[end - 1])
    return Marker("".join(words))


def read_ending(tokens: Sequence[Token]) -> Ending:
    """Describe a predicate, given the last token of its stem and all that follow in its phrase."""
    words = [token for token in tokens if not is_mark(token)] or list(tokens)
    helpers = [_PLAIN.get(token.lemma, token.lemma) for token in words[1:]]
    end = end_of_predicate(words)
    last = words[end - 1]
    link = "".join(t.surface for t in words[end:] if t.pos != "助詞-終助詞" or t.lemma == "か")
    if link.startswith("で") and last.conj_form:  # 読んで
        link = f"て{link[1:]}"
    if not link and last.conj_form.startswith(("連用", "仮定")):
        link = last.surface if last.lemma in COPULAS else last.conj_form[:2]
    is_willed = last.conj_form.startswith(("命令", "意志")) and last.lemma not in COPULAS
    return Ending(
        link,
        next((helper for helper in helpers if helper in _ASPECTS), ""),
        is_willed,
        "ない" in helpers or words[0].lemma == "無い",
        "た" in helpers,
    )


def end_of_predicate(tokens: Sequence[Token]) -> int:
    """Return how many of the tokens are a predicate, without the particles and nouns after it.

    The first is the last token of its stem.
    """
    end = 1
    for at, token in enumerate(tokens[1:], 1):
        if token.lemma in ("と", "って") and tokens[at - 1].conj_form.startswith("終止"):
            if not any(each.lemma in ("行く", "成る") for each in tokens[at:]):  # ないといけない
                break
        elif token.conj_form and not _is_conjunctive(tokens, at):
            end = at + 1
    return end


def continues_predicate(before: Sequence[Token], first: Token) -> bool:
    """Tell whether the bunsetsu that starts with `first` only ends the predicate before it.

    So it is in 高く|ない, 読むように|なる, 読もうと|する, 読んだり|する and 夢の|ようだ.
    """
    if first.pos == "形状詞-助動詞語幹":
        return before[-1].lemma == "の"
    if first.lemma not in ("無い", "有る", "御座る", "成る", "為る"):
        return False
    if not (words := [token for token in before if token.lemma not in ("は", "も")]):
        return False
    if first.lemma in ("無い", "有る", "御座る"):
        return words[-1].pos.startswith("形容詞") and words[-1].conj_form.startswith("連用")
    if len(words) < 2:
        return False
    if words[-1].lemma == "と":
        return words[-2].conj_form.startswith("意志")
    return words[-1].lemma == "たり" or (words[-2].lemma, words[-1].surface) == ("様", "に")


def plain_kinds(kinds: Sequence[str]) -> list[str]:
    """Return the kinds of a word's endings without politeness, given its own kind and theirs.

    Kinds are those of `word_kind`. The です of 高いです and of 行きませんでした is only polite.
    """
    return [
        _PLAIN.get(kind, kind)
        for before, kind in pairwise(kinds)
        if kind != "ます" and not (kind == "です" and before.startswith(_BEFORE_POLITE_DESU))
    ]


def is_only_polite(lemmas: Sequence[str]) -> bool:
    """Tell whether the third of some lemmas in a row is part of ます, ません or ませんでした."""
    return (
        lemmas[2] == "ます" or lemmas[1:3] == ["ます", "ず"] or lemmas[:3] == ["ます", "ず", "です"]
    )


def takes_helping_word(surface: str, pos: str) -> bool:
    """Tell whether a word makes one expression with a helping word after it: て(いる), で(ある)."""
    return pos.startswith("助詞") or surface in ("で", "に", "じゃ")


def is_light(lemma: str) -> bool:
    """Tell whether a verb after a stem only makes it polite, as in ご連絡 差し上げる."""
    return lemma in _LIGHT_VERBS


def _is_conjunctive(tokens: Sequence[Token], at: int) -> bool:
    """Tell whether a token that conjugates is rather part of a conjunction: ので, につれて."""
    token, before = tokens[at], tokens[at - 1]
    if token.lemma == "だ" and token.surface in ("で", "に"):
        return before.lemma in ("の", "様")
    is_last = not any(each.conj_form and is_content(each) for each in tokens[at + 1 :])
    follows_clause = at > 1 and tokens[at - 2].conj_form.startswith(("終止", "連体"))
    is_unfinished = token.conj_form.startswith("連用") and tokens[-1].lemma in ("て", token.lemma)
    return is_verb(token) and before.lemma == "に" and follows_clause and is_last and is_unfinished
