"""Scraps of Japanese to try an analyser on, since it reads a word by its neighbours."""

from typing import NamedTuple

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
    followed_by: str  # a regular expression for what can come after such a stem


RU_VERB = ModelWord("走", "る", "[らりるれろっ]")
MU_VERB = ModelWord("読", "む", "[まむめも]|ん[だで]|み[まなたそ]")
ADJECTIVE = ModelWord("高", "い", "[いくさ]|かっ|けれ|すぎ|そう")
VERBAL_NOUN = ModelWord("勉強", "", "")

# A regular expression for the stem of a new word: letters that are not hiragana.
STEM = r"[^\W\dぁ-ゖ]+"
