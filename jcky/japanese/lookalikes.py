"""Telling markup from text that only looks like it, with the help of an analyser."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from jcky.japanese.words import is_common_noun, is_particle_or_auxiliary
from jcky.text.characters import in_katakana
from jcky.text.markup import Markup, label_end
from jcky.text.normalising import spelling

if TYPE_CHECKING:
    from jcky.segment.token import Token

    Tokenize = Callable[[str], Sequence[Token]]

# 《…》 after one of these may be a title. After any other kanji it is ruby, however it reads.
_KINDS_OF_WORK = (
    "小説", "映画", "作品", "絵画", "版画", "壁画", "彫刻", "歌劇", "戯曲", "組曲", "楽曲", "歌曲",
    "交響曲", "交響詩", "序曲", "詩集", "歌集", "雑誌", "番組", "漫画", "絵本", "童話", "代表作",
    "連作", "新作", "名作", "傑作", "新曲", "アニメ", "ドラマ", "ゲーム", "アルバム", "シリーズ",
)  # fmt: skip
_CONJUNCTIONS = ("でも", "では、", "だから", "だが", "だけど", "ですが", "ですから", "なので")


def is_lookalike(text: str, markup: Markup, tokenize: Tokenize) -> bool:
    """Tell whether what was found as markup is really part of the sentence.

    The brackets in 果物（りんご） and 小説《こころ》 are, and so is the ④ in ④が正しい.
    """
    if markup.kind == "label":
        return _is_referred_to(text, markup, tokenize)
    if markup.base is None:
        return False
    base, kana = _base_and_kana(text, markup)
    if markup.kind == "ruby":
        return base.endswith(_KINDS_OF_WORK) and not _sounds_alike(tokenize(base), kana)
    return not _is_reading(base, kana, tokenize)


def is_certain(text: str, markup: Markup, tokenize: Tokenize) -> bool:
    """Tell whether it is surely markup, even if the sentence would parse only with it as words."""
    if markup.base is None:
        return markup.kind in ("note", "ruby")
    base, kana = _base_and_kana(text, markup)
    return len(base) == 1 or _sounds_alike(tokenize(base), kana)


def _base_and_kana(text: str, markup: Markup) -> tuple[str, str]:
    """Return the word that a reading in brackets follows, and that reading."""
    base = text[markup.base : markup.start]
    return spelling(base), spelling(text[markup.start + 1 : markup.end - 1])


def _is_referred_to(text: str, label: Markup, tokenize: Tokenize) -> bool:
    """Tell whether a particle or the copula follows the label, which makes it a noun."""
    end = label_end(text, label.start)
    rest = text[end : end + 20]
    if not "ぁ" <= rest[:1] <= "ん" or spelling(text[end - 1]) in ".:・•":
        return False
    if rest.startswith(_CONJUNCTIONS):
        return False
    # After a noun, to an analyser, any kana may be a particle: the は of はじめに.
    first = tokenize(rest)[0]
    return is_particle_or_auxiliary(first) or first.surface in ("が", "で", "と", "から")


def _is_reading(base: str, kana: str, tokenize: Tokenize) -> bool:
    """Tell whether kana in brackets give the reading of the word before them.

    Hiragana after kanji nearly always do, even if the analyser reads the word otherwise: the
    words that need a reading are the ones that it gets wrong.
    """
    tokens = tokenize(base)
    if "ぁ" <= base[-1] <= "ん":  # 躓く（つまずく）, but not 彼は（じつは）
        return _reading(tokens).endswith(in_katakana(kana)) and len(kana) > 2
    if _sounds_alike(tokens, kana):
        return True
    if kana == in_katakana(kana):  # mostly another name for the thing: 首都（パリ）
        return False
    if len(kana) > 4 * len(base) + 2:
        return False
    if len(base) == 1 or len(kana) <= 2 or not _is_known_common_noun(tokens):
        return True
    word = tokenize(kana)  # a second reading has the same kanji: もみじ is 紅葉
    return not _is_known_common_noun(word) or not set(base).isdisjoint(word[0].lemma)


def _is_known_common_noun(tokens: Sequence[Token]) -> bool:
    """Tell whether the tokens are one common noun that the dictionary has."""
    return len(tokens) == 1 and is_common_noun(tokens[0]) and not tokens[0].unknown


def _sounds_alike(tokens: Sequence[Token], kana: str) -> bool:
    """Tell whether the tokens' reading starts or ends with the same two sounds as `kana`."""
    expected, given = _reading(tokens), in_katakana(kana)
    return expected[:2] == given[:2] or expected[-2:] == given[-2:]


def _reading(tokens: Sequence[Token]) -> str:
    """Return the reading of all the tokens, in katakana."""
    return "".join(token.reading for token in tokens)
