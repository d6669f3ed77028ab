"""Tokens from an analysis in IPADIC's layout, whether MeCab or Janome made it.

Its tags are put into UniDic's terms, first word by word and then by each word's neighbours.
The mapping is rough where IPADIC lacks a distinction:

- Only auxiliaries, particles, helper verbs and some common words get UniDic's lemma.
- No noun "can be" a counter or an adjective: 年 in 3年 is a suffix, and 必要 is 形状詞 unless が,
  を or a suffix follows.
- 終止形 and 連体形 are one form, which becomes 連体形 right before a noun or の.
- 動詞-非自立可能 covers the common helper verbs, and others only where they act as helpers.
- 行こ+う and でしょ+う are two tokens, of which the first has 意志推量形.
- について is one particle, and a run of marks that starts with ASCII, such as `)、`, one token.
"""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.japanese.lemmas import unidic_lemma
from jcky.japanese.tags import CONJUGATION_TYPES
from jcky.segment.mecab.unidic import is_symbol, split_fields
from jcky.segment.token import Token

_NOMINAL = ("名詞", "代名詞", "接頭辞", "助詞-準体助詞", "形状詞-助動詞語幹")
_AFTER_SENTENCE = ("補助記号-句点", "補助記号-括弧閉", "助詞-終助詞")
_COPULA = ("助動詞-ダ", "助動詞-デス")

# A tag that is not listed goes the way of its nearest ancestor.
_PARTS_OF_SPEECH = {
    "名詞": "名詞-普通名詞-一般",
    "名詞-サ変接続": "名詞-普通名詞-サ変可能",
    "名詞-副詞可能": "名詞-普通名詞-副詞可能",
    "名詞-形容動詞語幹": "形状詞-一般",
    "名詞-数": "名詞-数詞",
    "名詞-代名詞": "代名詞",
    "名詞-固有名詞": "名詞-固有名詞-一般",
    "名詞-固有名詞-人名": "名詞-固有名詞-人名-一般",
    "名詞-固有名詞-人名-姓": "名詞-固有名詞-人名-姓",
    "名詞-固有名詞-人名-名": "名詞-固有名詞-人名-名",
    "名詞-固有名詞-地域": "名詞-固有名詞-地名-一般",
    "名詞-固有名詞-地域-国": "名詞-固有名詞-地名-国",
    "名詞-非自立-副詞可能": "名詞-普通名詞-副詞可能",
    "名詞-非自立-助動詞語幹": "形状詞-助動詞語幹",
    "名詞-非自立-形容動詞語幹": "名詞-普通名詞-形状詞可能",
    "名詞-特殊-助動詞語幹": "名詞-助動詞語幹",
    "名詞-接尾": "接尾辞-名詞的-一般",
    "名詞-接尾-サ変接続": "接尾辞-名詞的-サ変可能",
    "名詞-接尾-副詞可能": "接尾辞-名詞的-副詞可能",
    "名詞-接尾-助数詞": "接尾辞-名詞的-助数詞",
    "名詞-接尾-形容動詞語幹": "接尾辞-形状詞的",
    "名詞-接尾-助動詞語幹": "形状詞-助動詞語幹",
    "接頭詞": "接頭辞",
    "動詞": "動詞-一般",
    "動詞-非自立": "動詞-非自立可能",
    "動詞-接尾": "助動詞",
    "形容詞": "形容詞-一般",
    "形容詞-非自立": "形容詞-非自立可能",
    "形容詞-接尾": "接尾辞-形容詞的",
    "副詞": "副詞",
    "連体詞": "連体詞",
    "接続詞": "接続詞",
    "助動詞": "助動詞",
    "助詞": "助詞-副助詞",
    "助詞-格助詞": "助詞-格助詞",
    "助詞-連体化": "助詞-格助詞",
    "助詞-副詞化": "助詞-格助詞",
    "助詞-係助詞": "助詞-係助詞",
    "助詞-接続助詞": "助詞-接続助詞",
    "助詞-終助詞": "助詞-終助詞",
    "感動詞": "感動詞-一般",
    "フィラー": "感動詞-フィラー",
    "その他": "感動詞-一般",
    "記号": "補助記号-一般",
    "記号-アルファベット": "記号-文字",
    "記号-句点": "補助記号-句点",
    "記号-読点": "補助記号-読点",
    "記号-括弧開": "補助記号-括弧開",
    "記号-括弧閉": "補助記号-括弧閉",
}

# Words that UniDic classes otherwise than the rest of their tag: IPADIC's tag, UniDic's, the words.
_EXCEPTIONS = {
    (theirs, word): ours
    for theirs, ours, words in (
        ("名詞-非自立", "助詞-準体助詞", "の ん ン"),
        ("名詞-非自立", "形状詞-助動詞語幹", "みたい"),
        ("名詞-非自立", "助詞-副助詞", "ほど きり っきり"),
        ("名詞-代名詞", "名詞-普通名詞-副詞可能", "みな みんな 皆 いくつ"),
        ("名詞-接尾", "助詞-副助詞", "くらい ぐらい"),
        ("動詞-非自立", "助動詞", "てる でる ちゃう じゃう ちまう じまう とく どく てく でく"),
        ("動詞-接尾", "接尾辞-動詞的", "がる がかる"),
        ("形容詞-非自立", "接尾辞-形容詞的", "やすい にくい づらい がたい 難い"),
        ("助動詞", "動詞-非自立可能", "ある ござる 御座る"),
        ("助動詞", "形容詞-非自立可能", "無い"),
        ("助動詞", "助詞-終助詞", "じゃん じゃン やん"),
        ("助詞-並立助詞", "助詞-格助詞", "と"),
        ("助詞-係助詞", "助詞-副助詞", "しか さえ すら"),
        ("助詞-格助詞", "助詞-副助詞", "って て"),
        ("助詞-接続助詞", "接続詞", "および"),
        ("接頭詞", "名詞-普通名詞-副詞可能", "今"),
        ("名詞-一般", "名詞-普通名詞-副詞可能", "あまり 間 他 ほか 春 夏 秋 冬 通常"),
        ("助詞-特殊", "助詞-格助詞", "に にゃ"),
    )
    for word in words.split()
}

# IPADIC tags a helper by its use in the sentence, and UniDic any word that can be one.
_CAN_HELP = """
    為る 居る 有る 成る 出来る 来る 見る 行く 置く 仕舞う 見せる 呉れる 下さる 貰う 頂く 上げる 遣る
    差し上げる 参る 致す 為さる 御座る 得る 過ぎる 始める 続ける いらっしゃる 無い 良い 欲しい
"""
_HELPERS = frozenset(_CAN_HELP.split())

_TYPES = {
    "カ変": "カ行変格", "サ変": "サ行変格", "ラ変": "文語ラ行変格", "形容詞": "形容詞",
    "不変化型": "無変化型", "五段・ワ": "五段-ワア行", "下二・得": "文語下二段-ア行",
    "一段・得ル": "文語下二段-ア行", "文語・ナリ": "文語助動詞-ナリ-断定",
    "文語・ル": "文語助動詞-リ",
}  # fmt: skip
_TYPE_FAMILIES = {
    "五段": "五段", "四段": "文語四段", "上二": "文語上二段", "下二": "文語下二段",
    "特殊": "助動詞", "文語": "文語助動詞",
}  # fmt: skip
_TYPES_OF_AUXILIARIES = {
    "らしい": "助動詞-ラシイ", "れる": "助動詞-レル", "られる": "助動詞-レル", "ん": "助動詞-ヌ",
    "まい": "助動詞-マイ", "へん": "助動詞-ヘン", "たり": "文語助動詞-タリ-断定",
}  # fmt: skip
_ROWS = dict(zip("KGSZTDNHBMR", "カガサザタダナハバマラ", strict=True))

_FORMS = {
    "基本形": "終止形-一般", "文語基本形": "終止形-一般", "現代基本形": "終止形-一般",
    "音便基本形": "終止形-融合", "基本形-促音便": "終止形-促音便", "連用デ接続": "終止形-一般",
    "未然形": "未然形-一般", "未然ヌ接続": "未然形-一般", "未然レル接続": "未然形-サ",
    "未然特殊": "未然形-撥音便", "未然ウ接続": "意志推量形",
    "連用形": "連用形-一般", "連用タ接続": "連用形-一般", "連用テ接続": "連用形-一般",
    "連用ニ接続": "連用形-一般", "連用ゴザイ接続": "連用形-ウ音便", "ガル接続": "語幹-一般",
    "体言接続": "連体形-一般", "体言接続特殊": "連体形-撥音便", "体言接続特殊２": "連体形-省略",
    "仮定形": "仮定形-一般", "仮定縮約１": "仮定形-融合", "仮定縮約２": "仮定形-融合",
    "命令ｅ": "命令形", "命令ｉ": "命令形", "命令ｒｏ": "命令形", "命令ｙｏ": "命令形",
}  # fmt: skip
_SOUND_CHANGES = {"っ": "促音便", "ん": "撥音便", "い": "イ音便", "う": "ウ音便"}


class _Tags(NamedTuple):
    """A token's fields after its offsets."""

    pos: str = ""
    lemma: str = ""
    base: str = ""
    conj_type: str = ""
    conj_form: str = ""
    reading: str = ""
    unknown: bool = False
    tag: str = ""


_EDGE = _Tags()


def ipadic_tokens(text: str, analysis: Sequence[tuple[str, str]]) -> list[Token]:
    """Make tokens with UniDic's tags from the surface and the line of features of each word."""
    words = [*(_read_tags(surface, features) for surface, features in analysis), _EDGE]
    tokens, end, previous = [], 0, _EDGE
    for at, (surface, _) in enumerate(analysis):
        start = text.index(surface, end)
        end = start + len(surface)
        previous = _in_context(previous, words[at], words[at + 1])
        tokens.append(Token(surface, start, end, *previous))
    return tokens


@lru_cache(maxsize=16_384)
def _read_tags(surface: str, features: str) -> _Tags:
    """Put one word's features into UniDic's terms, whatever its neighbours are."""
    fields = ["" if field == "*" else field for field in split_fields(features)] + [""] * 8
    their_type, their_form, base, reading = fields[4:8]
    tag, unknown, base = ",".join(filter(None, fields[:6])), not base, base or surface
    if all(map(is_symbol, surface)) and (unknown or tag == "記号,一般"):
        return _Tags(_mark_tag(surface), base, base, unknown=unknown, tag=tag)
    pos = _part_of_speech(list(filter(None, fields[:4])), base)
    lemma = unidic_lemma(pos, base)
    if lemma in _HELPERS and pos in ("動詞-一般", "形容詞-一般"):
        pos = pos.replace("一般", "非自立可能")
    if pos.startswith("助詞") or not their_type:
        return _Tags(pos, lemma, base, "", "", reading, unknown, tag)
    conj_type = _conjugation_type(their_type, pos, surface, base, reading)
    if conj_type == "助動詞-タ":
        lemma = "た"  # also when it is voiced, and so spelt like the copula
    elif pos.startswith("形容詞") and their_type == "不変化型":
        conj_type = "形容詞"
    conj_form = _conjugation_form(their_form, conj_type, surface)
    return _Tags(pos, lemma, base, conj_type, conj_form, reading, unknown, tag)


def _in_context(previous: _Tags, word: _Tags, following: _Tags) -> _Tags:
    """Return a word's tags with the distinctions that UniDic makes and IPADIC leaves to context."""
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


def _conjugated_in_context(previous: _Tags, word: _Tags, following: _Tags) -> _Tags:
    """Correct the tags of a word that conjugates, by its neighbours."""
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


def _stem_in_context(previous: _Tags, word: _Tags, following: _Tags) -> _Tags:
    """Correct the tags of a bare stem, which may be a command or a noun."""
    if word.lemma == "呉れる" and previous.lemma == "て" and _ends_sentence(following):
        return word._replace(conj_form="命令形")
    if word.pos.startswith("動詞") and following.conj_type in _COPULA and previous.pos != "接頭辞":
        after_stem = previous.pos.startswith("動詞")  # 働きすぎだ, and else 曇りだ
        return _uninflected(word, "接尾辞-名詞的-一般" if after_stem else "名詞-普通名詞-一般")
    if word.pos.startswith("形容詞") and following.base in ("まで", "から", "の"):  # 遅くまで
        return _uninflected(word, "名詞-普通名詞-副詞可能")
    return word


def _is_stray_root(word: _Tags, following: _Tags) -> bool:
    """Tell whether a kanji of an unlisted compound was taken for a clipped verb or adjective."""
    if word.conj_form == "連体形-省略":
        return following.pos != "助詞-準体助詞"
    is_root = word.conj_form == "語幹-一般" and word.pos == "形容詞-一般"
    return is_root and following.pos.startswith(("名詞", "接頭辞", "助詞-格助詞", "助詞-副助詞"))


def _uninflected(word: _Tags, pos: str) -> _Tags:
    """Return the word as this part of speech, with no conjugation."""
    return word._replace(pos=pos, conj_type="", conj_form="")


def _marks_noun(following: _Tags) -> bool:
    """Tell whether the following word shows that the one before it is a noun."""
    return following.base in ("が", "を") or following.pos.startswith("接尾辞-名詞的")


def _ends_sentence(following: _Tags) -> bool:
    """Tell whether the sentence is over when the following word comes."""
    return following is _EDGE or following.pos in _AFTER_SENTENCE


def _ends_question(previous: _Tags, following: _Tags) -> bool:
    """Tell whether a か between these two words ends a question, and does not mean 'or'."""
    return bool(previous.conj_form) or previous.pos == "助詞-準体助詞" or _ends_sentence(following)


def _part_of_speech(levels: list[str], base: str) -> str:
    """Return UniDic's tag for a word with these levels of IPADIC's tag and this base form."""
    ancestors = ["-".join(levels[:depth]) for depth in range(len(levels), 0, -1)]
    found = [_EXCEPTIONS.get((tag, base)) for tag in ancestors]
    return next(filter(None, [*found, *map(_PARTS_OF_SPEECH.get, ancestors)]), "")


def _mark_tag(marks: str) -> str:
    """Return UniDic's tag for a run of marks, by their spelling.

    IPADIC lists no ASCII mark, takes ！ and ？ for symbols, and may guess that one is a noun.
    """
    plain = unicodedata.normalize("NFKC", marks) if "…" not in marks and "‥" not in marks else ""
    if plain and not plain.strip("。.!?"):
        return "補助記号-句点"
    if plain in ("、", ","):
        return "補助記号-読点"
    kinds = {"Ps": "括弧開", "Pi": "括弧開", "Pe": "括弧閉", "Pf": "括弧閉"}
    return "補助記号-" + kinds.get(unicodedata.category(marks) if len(marks) == 1 else "", "一般")


def _conjugation_type(theirs: str, pos: str, surface: str, base: str, reading: str) -> str:
    """Return UniDic's conjugation type for IPADIC's, or nothing if it has none like it."""
    if pos == "助動詞" and base in _TYPES_OF_AUXILIARIES:
        return _TYPES_OF_AUXILIARIES[base]
    for prefix, ours in _TYPES.items():
        if theirs.startswith(prefix):
            return ours
    family, _, kind = theirs.partition("・")
    if family == "一段":
        ending = len(surface) - len(base) + 1
        return _vowel_stem_type(reading[: len(reading) - ending][-1:])
    ours = f"{_TYPE_FAMILIES.get(family)}-{kind[:2] if '行' in kind else kind}"
    return ours if ours in CONJUGATION_TYPES else ""


def _vowel_stem_type(last_kana: str) -> str:
    """Return the type of an 一段 verb by its stem's last sound: ミ gives 上一段-マ行."""
    sound = unicodedata.name(last_kana, "").rpartition(" ")[2] if last_kana else ""
    grade = "上一段" if sound.endswith("I") else "下一段"
    ours = f"{grade}-{_ROWS.get(sound[:1], 'ア')}行"
    return ours if ours in CONJUGATION_TYPES else grade


def _conjugation_form(theirs: str, conj_type: str, surface: str) -> str:
    """Return UniDic's conjugation form for IPADIC's, given the word's type in UniDic's terms."""
    ours = _FORMS.get(theirs, "")
    if ours == "連用形-一般" and surface[-1] in _SOUND_CHANGES:
        # The い of いる and of 買い is the plain stem; that of 書い and ござい is not.
        changed = theirs == "連用タ接続" or conj_type == "五段-ラ行" or surface[-1] == "っ"
        return f"連用形-{_SOUND_CHANGES[surface[-1]]}" if changed else ours
    if theirs == "未然形" and conj_type in ("助動詞-ダ", "助動詞-デス", "助動詞-タ", "助動詞-ジャ"):
        return "意志推量形"  # だろ, でしょ and たろ, which う follows
    if theirs == "未然ヌ接続" and conj_type == "サ行変格":
        return "未然形-セ"
    return ours
