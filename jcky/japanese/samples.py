"""Scraps of Japanese to try an analyser on, since it reads a word by its neighbours."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from jcky.segment.token import Token

# Every analyser knows this word. After it, a particle is read as one, which alone it may not be.
NOUN = "猫"

# Texts to put before and after a word. In these few, it shows each of the tags that it can have.
TAGGING_CONTEXTS = (("", ""), (NOUN, ""), ("", "が"), ("食べ", ""), ("食べた", ""))
# If a word is cut apart in all of these, it is cut apart everywhere.
CUTTING_CONTEXTS = tuple(
    (before, after)
    for before in ("", "これは", "それを", "私の", "して", "本", "三", "食べ", "行か")
    for after in ("", "。", "が", "こと", "の人", "た", "て", "ない", "ます", "ば", "だ")
)


class ModelWord(NamedTuple):
    """A common word that a new one can be conjugated like."""

    stem: str
    ending: str
    # Regular expressions for a new stem that may be like it, and for what can come after that.
    new_stem: str = ""
    followed_by: str = ""

    @property
    def word(self) -> str:
        """Its dictionary form."""
        return self.stem + self.ending


# Nearly all new words are like one of these. A noun of two kanji mostly takes する.
_COINED = "[ァ-ヺーA-Za-z]{2,}"
GUESSED_MODELS = (
    ModelWord("走", "る", _COINED, "[らりるれろっ]"),
    ModelWord("読", "む", _COINED, "[まむめも]|ん[だで]|み[まなたそ]"),
    ModelWord("高", "い", _COINED, "[いくさ]|かっ|けれ|すぎ|そう"),
    ModelWord("勉強", "", f"[一-鿿]{{2}}|{_COINED}"),
)
# A model for a word whose tags are known. The first that starts its tag or its conjugation counts.
_MODELS = {
    "名詞-普通名詞-サ変": "勉強", "名詞-普通名詞": "手紙", "名詞-固有名詞": "手紙",
    "形状詞-一般": "静か", "副詞": "ゆっくり", "感動詞-一般": "こんにちは", "形容詞": "高-い",
    "上一段": "食べ-る", "下一段": "食べ-る", "五段-カ": "書-く", "五段-ガ": "泳-ぐ",
    "五段-サ": "話-す", "五段-タ": "待-つ", "五段-バ": "遊-ぶ", "五段-マ": "読-む",
    "五段-ラ": "走-る", "五段-ワ": "買-う",
}  # fmt: skip

# A regular expression for the stem of a new word: letters that are not hiragana.
STEM = r"[^\W\dぁ-ゖ]+"


def model_for(token: Token) -> ModelWord | None:
    """Return a common word that is tagged and conjugated as a content word is, if there is one."""
    tag = token.conj_type if token.pos.startswith("動詞") else token.pos
    word = next((word for start, word in _MODELS.items() if tag.startswith(start)), "")
    stem, _, ending = word.partition("-")
    return ModelWord(stem, ending) if word else None
