"""What looks like markup and is not, as far as an analyser can tell."""

from collections.abc import Callable, Sequence

from jcky.segment.token import Token
from jcky.text.characters import in_katakana
from jcky.text.markup import Markup, label_end
from jcky.text.normalising import spelling

Tokenize = Callable[[str], Sequence[Token]]

# 《…》 after one of these may be a title. After any other kanji it is ruby, however it reads.
_KINDS_OF_WORK = (
    "小説", "映画", "作品", "絵画", "版画", "壁画", "彫刻", "歌劇", "戯曲", "組曲", "楽曲", "歌曲",
    "交響曲", "交響詩", "序曲", "詩集", "歌集", "雑誌", "番組", "漫画", "絵本", "童話", "代表作",
    "連作", "新作", "名作", "傑作", "新曲",
)  # fmt: skip
_CONJUNCTIONS = ("でも", "では、", "だから", "だが", "だけど", "ですが", "ですから", "なので")


def is_lookalike(text: str, markup: Markup, tokenize: Tokenize) -> bool:
    """True of the brackets in 果物（りんご） and 小説《こころ》, and of the ④ in ④が正しい."""
    if markup.kind == "label":
        return _is_referred_to(text, markup, tokenize)
    if markup.base is None:
        return False
    base, kana = _base_and_kana(text, markup)
    if markup.kind == "ruby":
        return base.endswith(_KINDS_OF_WORK) and not _sounds_alike(tokenize(base), kana)
    return not _is_reading(base, kana, tokenize)


def is_certain(text: str, markup: Markup, tokenize: Tokenize) -> bool:
    """Whether it is markup even if the sentence would parse only with it."""
    if markup.base is None:
        return markup.kind in ("note", "ruby")
    base, kana = _base_and_kana(text, markup)
    return len(base) == 1 or _sounds_alike(tokenize(base), kana)


def _base_and_kana(text: str, markup: Markup) -> tuple[str, str]:
    base = text[markup.base : markup.start]
    return spelling(base), spelling(text[markup.start + 1 : markup.end - 1])


def _is_referred_to(text: str, label: Markup, tokenize: Tokenize) -> bool:
    """Whether a particle or the copula follows the labels, which makes them a noun."""
    end = label_end(text, label.start)
    rest = text[end : end + 20]
    if not "ぁ" <= rest[:1] <= "ん" or spelling(text[end - 1]) in ".:・•":
        return False
    if rest.startswith(_CONJUNCTIONS):
        return False
    # After a noun, to an analyser, any kana may be a particle: the は of はじめに.
    first = tokenize(rest)[0]
    return first.pos.startswith(("助詞", "助動詞")) or first.surface in ("が", "で", "と", "から")


def _is_reading(base: str, kana: str, tokenize: Tokenize) -> bool:
    """Hiragana after kanji nearly always is one, and hard words are those an analyser misreads."""
    tokens = tokenize(base)
    if "ぁ" <= base[-1] <= "ん":  # 躓く（つまずく）, but not 彼は（じつは）
        return _reading(tokens).endswith(in_katakana(kana)) and len(kana) > 2
    if _sounds_alike(tokens, kana):
        return True
    if kana == in_katakana(kana):  # mostly another name for the thing: 首都（パリ）
        return False
    if len(kana) > 4 * len(base) + 2:
        return False
    if len(base) == 1 or len(kana) <= 2 or not _is_common_noun(tokens):
        return True
    word = tokenize(kana)  # a second reading has the same kanji: もみじ is 紅葉
    return not _is_common_noun(word) or not set(base).isdisjoint(word[0].lemma)


def _is_common_noun(tokens: Sequence[Token]) -> bool:
    return len(tokens) == 1 and tokens[0].pos.startswith("名詞-普通名詞") and not tokens[0].unknown


def _sounds_alike(tokens: Sequence[Token], kana: str) -> bool:
    expected, given = _reading(tokens), in_katakana(kana)
    return expected[:2] == given[:2] or expected[-2:] == given[-2:]


def _reading(tokens: Sequence[Token]) -> str:
    return "".join(token.reading for token in tokens)
