"""Normalising text without losing track of how it was typed.

Blanket NFKC would harm analysis (it turns … into three full stops), so only these change:
half-width katakana, combining marks, full-width Latin letters and digits, odd spaces, invisible
characters, the cedilla forms of Romanian's ș and ț, the repeat marks of older books, and the
radicals and ligatures that text from a PDF has for kanji and letters.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from jcky.text.characters import INVISIBLE, has_japanese

_VARIATION_SELECTOR = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_MOST_MARKS = 30  # on one letter, as in Unicode's stream-safe text
_VOICING_MARKS = {"ﾞ": "\u3099", "ﾟ": "\u309a", "゛": "\u3099", "゜": "\u309a"}
_NARROW = {code: chr(code - 0xFEE0) for code in range(ord("！"), ord("～") + 1)}
# The kanji that U+2E80 and the radicals after it look like: Unicode's Equivalent_Unified_Ideograph.
_RADICALS = (
    "⺀厂乛乚乙亻冂𠘨刀刂卜㔾小小兀尣尢𡯂巳幺彑彐忄心扌攵⺚旡日月歺母民氵氺灬爫爫丬牛"
    "犭王𤴔目示礻𥫗糹纟罓罒㓁冗𦉫羊𦍌𦍋耂肀聿肉𦥑艹艹艹虎衤覀西见角𧢲讠贝𧾷车辶辶辶邑"
    "钅長镸长门𨸏阝雨青韦页风飞食𩙿飠饣𩠐马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟"
)
# Unicode pairs these Kangxi radicals with old forms. Japanese fonts draw them as the usual ones.
_USUAL_FORMS = {"⼾": "戸", "⾭": "青", "⿈": "黄", "⿊": "黒"}
_PLAIN_LETTERS = {
    **{code: narrow for code, narrow in _NARROW.items() if narrow.isalnum()},
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(ord("｡"), ord("ﾝ") + 1)},
    **dict(enumerate(_RADICALS, 0x2E80)),
    **str.maketrans(_USUAL_FORMS),
}
_COMMA_BELOW = str.maketrans("şţŞŢ", "șțȘȚ")
_PLAIN_PUNCTUATION = {**_NARROW, ord("’"): "'"}
# 〳〵 repeats two kana. Aozora Bunko types it ／＼, and ／″＼ if it voices them.
_REPEAT = "(?<=([ぁ-ゖァ-ヺ])([ぁ-ゖァ-ヺ]))(?:／(″?)＼|〳〵)"
# The " of 5" is inches, and the ' of it's is an apostrophe.
_QUOTATION = r"""(?x)
      (?P<curly>“[^“”]*”)
    | (?<![0-9])(?P<mark>["＂”])(?=\S)[^"＂“”]{1,200}(?P=mark)
    | (?<![A-Za-z0-9])'(?=\S)[^']{1,200}'(?![A-Za-z])
"""
_NEEDS_WORK = re.compile(
    f"[^\\S ]|[{INVISIBLE}０-９Ａ-Ｚａ-ｚ｡-ﾟ゛゜＼〵〻şţŞŢ\u2e80-\u2fd5ﬀ-ﬆ\u0300-\u036f]"
    f"|{_VARIATION_SELECTOR.pattern}"
)


class Normalized(NamedTuple):
    """Normalised text, with the span of typed text that each of its characters came from."""

    text: str
    sources: tuple[tuple[int, int], ...] | None = None  # None when nothing changed

    def typed_span(self, start: int, end: int) -> tuple[int, int]:
        """Return the span of typed text that a span of the normalised text came from."""
        if self.sources is None:
            return start, end
        return self.sources[start][0], self.sources[end - 1][1]


def normalize(text: str) -> Normalized:
    """Return the text in the plain forms that analysers know, with the way back to its offsets."""
    if not _NEEDS_WORK.search(text) and unicodedata.is_normalized("NFC", text):
        return Normalized(text)
    clusters: list[str] = []
    spans: list[tuple[int, int]] = []
    for index, char in enumerate(_with_repeats(text)):
        if char in INVISIBLE:
            continue
        combined = _combine(clusters[-1], char) if clusters else None
        if combined is None:
            clusters.append(" " if char.isspace() else _plain_form(char))
            spans.append((index, index + 1))
        else:
            clusters[-1] = combined
            spans[-1] = (spans[-1][0], index + 1)
    sources = tuple(span for cluster, span in zip(clusters, spans, strict=True) for _ in cluster)
    return Normalized("".join(clusters), sources)


def with_japanese_marks(text: str) -> str:
    """Return Japanese text with the marks that an analyser expects. Offsets do not move.

    They are 「」 for straight quotes, and 、 and 。 for an ASCII comma or full stop.
    """
    if any(quote in text for quote in "\"＂”'") and has_japanese(text):
        text = _with_corner_brackets(text)
    if "," not in text and "." not in text:
        return text

    def retype(found: re.Match[str]) -> str:
        follows_japanese = has_japanese(text[found.start() - 1 : found.start()])
        return {",": "、", ".": "。"}[found[0]] if follows_japanese else found[0]

    return re.sub(r",|\.(?![.0-9A-Za-z])", retype, text)


def _with_corner_brackets(text: str) -> str:
    """Return the text with 「 and 」 for each pair of quotation marks that look the same."""
    return re.sub(_QUOTATION, lambda found: found["curly"] or f"「{found[0][1:-1]}」", text)


def _with_repeats(text: str) -> str:
    """Return the text with each repeat mark (／＼) replaced by the kana that it repeats.

    Offsets do not move.
    """

    def repeat(found: re.Match[str]) -> str:
        first = found[1] + "\u3099" if found[3] else found[1]  # ″ voices it
        return first + found[2] if len(_compose(first)) == 1 else found[0]

    has_mark = "＼" in text or "〵" in text
    return (re.sub(_REPEAT, repeat, text) if has_mark else text).replace("〻", "々")


def _plain_form(char: str) -> str:
    """Return a character as analysers know it. That of a ligature, such as ﬁ, is several."""
    char = char.translate(_PLAIN_LETTERS)
    if "\u2f00" <= char <= "\u2fd5" or "ﬀ" <= char <= "ﬆ":
        return unicodedata.normalize("NFKC", char)
    return _compose(char)


def _compose(cluster: str) -> str:
    """Join a letter and its accents into one character, where Unicode has one."""
    return unicodedata.normalize("NFC", cluster).translate(_COMMA_BELOW)


def _combine(cluster: str, char: str) -> str | None:
    """Return the cluster with `char` added to it, or None if `char` stands on its own."""
    if cluster == " " or char.isascii() or len(cluster) > _MOST_MARKS:
        return None
    if _VARIATION_SELECTOR.match(char):
        return cluster
    composed = _compose(cluster + _VOICING_MARKS.get(char, char))
    return composed if len(composed) == 1 or unicodedata.combining(char) else None


@lru_cache(maxsize=16_384)
def spelling(word: str) -> str:
    """Return the form in which a typed word and a grammar's word are compared."""
    return " ".join(normalize(word).text.translate(_PLAIN_PUNCTUATION).split())


def case_variants(word: str) -> tuple[str, ...]:
    """Return the spellings to look a typed word up by, in order: `The` may be `the`."""
    lower = word.lower()
    return (word,) if lower == word else (word, lower[0] + word[1:], lower)
