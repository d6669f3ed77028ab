"""How words inflect: the kana that conjugate, and the endings that say the same thing.

ない, ではない and じゃない all negate, each for its own kind of word. So a wrong ending can be read
for what it says, and written again as its word needs it. Nothing here lists a mistake.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jcky.segment.token import Token

# What an ending says, such as {"polite", "past"}. A particle or a plain copula says nothing.
Meaning = frozenset[str]
PLAIN: Meaning = frozenset()
POLITE, NEGATIVE = "polite", "negative"
VOLITIONAL: Meaning = frozenset({"volitional"})

# Words inflect in three ways. A na-adjective takes the endings of a noun.
_KINDS = VERB, ADJECTIVE, NOUN = "verb", "i-adjective", "noun"

# The last kana of a dictionary form, and all that may stand in its place in another form.
DICTIONARY_ENDINGS = "うくぐすつぬぶむるい"
STEM_KANA = "きぎじちびみりえけげせてねべめれ"  # which end the stem of 起きる or 食べる
CONJUGATING_KANA = (
    "",
    *"わかがさたなばまらいきぎしちにびみりうくぐすつぬぶむるえけげせてねべめれっん",
    *(f"{kana}う" for kana in "おこごそとのぼもろよ"),
    "かっ",
    "けれ",
)
# Kana that end some word's form and say nothing by themselves, so that they are easily misplaced.
_VERB_KANA, _BARE_VERB_KANA = tuple("りらるっ"), tuple("あいきん")
_ADJECTIVE_KANA = ("い", "く", "かっ", "けれ")

# The stems of the words whose stem changes, by their lemma.
IRREGULAR_STEMS = {"為る": ("す", "し", "さ"), "来る": ("く", "き", "こ"), "良い": ("い", "よ")}
EXISTS = "有る"  # its plain negative is ない alone

# What the endings of a predicate are made of: two tags, and a lemma.
AUXILIARY, HELPING_VERB, TE = "助動詞", "動詞-非自立可能", "て"
PERSON = "人"  # the kind of noun that a verb of giving or telling takes with に
FINAL_ENDINGS = ("ます", "です", "ました", "でした", "ません", "よ", "ね")  # no phrase goes on
NOMINALISER = "の"
_CLOSED_CLASSES = ("助詞", "助動詞", "接続詞", "補助記号")

CASE_PARTICLES = ("が", "を", "に", "で", "と", "へ", "から")
# For each case that a predicate may not take, those whose work it is mistaken for.
MISTAKEN_FOR = {
    "を": ("が", "に", "へ", "と"),
    "が": ("を",),
    "に": ("で", "を"),
    "で": ("に", "へ"),
}
# What can join a noun to the next word, and what can join a word that conjugates.
AFTER_NOUN = ("", "な", "だ", "の", "は", *CASE_PARTICLES)
AFTER_PREDICATE = ("", "て", "で", "の", "と")
MISPLACED_AFTER_PREDICATE = ("だ", "な", "の", "に")  # each belongs after a noun
# Particles that are often typed as they sound.
SOUNDS_LIKE = {"お": "を", "わ": "は", "え": "へ"}

# Each way to say a thing: after a verb | after an i-adjective | after a noun or a na-adjective.
_ENDINGS = {
    "polite": "ます | です | です",
    "past": "た だ | た | だった",
    "polite past": "ました | たです | でした",
    "negative": "ない | ない | ではない じゃない",
    "negative past": "なかった | なかった | ではなかった じゃなかった",
    "polite negative": """
        ません ないです | ないです ありません |
        ではないです じゃないです ではありません じゃありません
    """,
    "polite negative past": """
        ませんでした なかったです | なかったです ありませんでした |
        ではなかったです じゃなかったです ではありませんでした じゃありませんでした
    """,
    "て-form": "て で | て | で",
    "negative て-form": "ないで なくて | なくて | ではなくて じゃなくて",
    "たら-form": "たら だら | たら | だったら",
    "たり-form": "たり だり | たり | だったり",
    "conditional": "ば | ば | なら",
    "passive": "れ られ | |",
    "causative": "せ させ | |",
    "volitional": "よう う | |",
}
_ORDER = (POLITE, NEGATIVE)  # in the name of a meaning
_BY_MEANING = {
    frozenset(name.split()): dict(zip(_KINDS, map(str.split, row.split("|")), strict=True))
    for name, row in _ENDINGS.items()
}
_SAYING_NOTHING = (*AFTER_NOUN[1:], "も", "では", "じゃ", *SOUNDS_LIKE)
_PIECES = [
    *((each, meaning) for meaning, row in _BY_MEANING.items() for each in chain(*row.values())),
    *((piece, PLAIN) for piece in _SAYING_NOTHING),
]
_COPULAS = ("だ", "な", "では", "じゃ")  # which may stand before a piece that says something
_STANDARD_FORM = re.compile(
    "(未然形|連用形|終止形|連体形|仮定形|語幹)-(一般|サ|イ音便)|連用形-(促|撥)音便|意志推量形"
)
# Times that are counted from now, or are repeated. Unlike dates, they take no に.
_RELATIVE_TIME = re.compile("毎.|[今昨先来][日朝晩夜週月年]|明日|去年|最近|きょう|きのう|あした")


def kind_of(token: Token) -> str:
    """Return the way in which a word inflects: VERB, ADJECTIVE or NOUN."""
    if token.conj_type.startswith(("形容詞", "助動詞-タイ", "助動詞-ナイ")):
        return ADJECTIVE
    return VERB if token.conj_type else NOUN


def read_endings(text: str, start: int, word: Token) -> Iterator[tuple[str, Meaning]]:
    """Yield each way to read the ending that follows a word at this offset, with what it says.

    The first is empty. An ending may be pieces that do not go together, as in ないでした.
    """
    can_be_voiced = kind_of(word) == VERB and not is_dictionary_form(word)
    agenda = [("", PLAIN)]
    for ending, meaning in agenda:
        yield ending, meaning
        if ending and not meaning and ending not in _COPULAS:
            continue
        for piece, more in _PIECES:
            if piece == "で" and not more and kind_of(word) != NOUN:
                continue  # after a predicate it is never the particle
            if piece == "だ" and more and (ending or not can_be_voiced):
                continue  # it is the copula here, and not the past
            if text.startswith(piece, start + len(ending)) and (more - meaning or not ending):
                longer = ending + piece, meaning | more
                if longer not in agenda and (not more or longer[1] in _BY_MEANING):
                    agenda.append(longer)


def endings_for(meaning: Meaning, word: Token) -> Sequence[str]:
    """Return the endings that say this after a word; for nothing, all that join it to another."""
    if meaning in _BY_MEANING:
        return _BY_MEANING[meaning][kind_of(word)]
    return AFTER_NOUN if kind_of(word) == NOUN else AFTER_PREDICATE


def name_of_meaning(meaning: Meaning) -> str:
    """Name what an ending says, as a textbook does: polite past."""
    name = " ".join(sorted(meaning, key=lambda part: (*_ORDER, part).index(part)))
    return f"{name} form" if name == POLITE else name


def is_standard_form(token: Token) -> bool:
    """Tell whether a form is one of today's standard language, and is no command."""
    is_modern = not token.conj_type.startswith("文語")
    return is_modern and bool(_STANDARD_FORM.fullmatch(token.conj_form))


def is_in_marked_form(token: Token) -> bool:
    """Tell whether a word is a command, a contraction or a classical form: 見せろ, 分かんない."""
    return bool(token.conj_form) and not is_standard_form(token)


def is_contracted(token: Token) -> bool:
    """Tell whether る has become ん, as in すんな and 分かんない."""
    is_shortened = token.conj_form.endswith("撥音便") and is_in_marked_form(token)
    return is_shortened and token.base.endswith("る")


def is_volitional(token: Token) -> bool:
    """Tell whether the form has its ending in it, as 行こう has."""
    return token.conj_form == "意志推量形"


def is_na_adjective(token: Token) -> bool:
    """Tell whether the word can take な, as 静か, 元気 and 的 can."""
    return "形状詞" in token.pos


def is_conditional(token: Token) -> bool:
    """Tell whether it is the form that ば follows."""
    return token.conj_form.startswith("仮定形")


def stray_kana(word: Token, *, after_bare_stem: bool) -> tuple[str, ...]:
    """Return the kana of other words' forms that a learner may put after this one: 見っ, 静かく."""
    if kind_of(word) == VERB:
        if word.pos == AUXILIARY:  # ますって is a quotation
            return ()
        return _VERB_KANA + _BARE_VERB_KANA if after_bare_stem else _VERB_KANA
    return _ADJECTIVE_KANA if kind_of(word) == ADJECTIVE or is_na_adjective(word) else ()


def is_dictionary_form(token: Token) -> bool:
    """Tell whether a word that conjugates is in the form that a dictionary lists."""
    return token.conj_form.startswith(("終止形", "連体形"))


def name_of_form(token: Token) -> str:
    """Name a word's form for a learner: dictionary form, 連用形."""
    name, _, kind = token.conj_form.partition("-")
    if is_dictionary_form(token):
        return "dictionary form"
    return "音便形" if "音便" in kind else name


def name_of_class(token: Token) -> str:
    """Name a word's class for a learner, with its article: a verb, an i-adjective."""
    if kind_of(token) == ADJECTIVE:
        return f"an {ADJECTIVE}"
    return "a na-adjective" if is_na_adjective(token) else f"a {kind_of(token)}"


def is_relative_time(word: str) -> bool:
    """Tell whether a noun is a time such as 昨日 or 毎朝, which stands with no に."""
    return bool(_RELATIVE_TIME.fullmatch(word))


def continues_predicate(before: Token, token: Token) -> bool:
    """Tell whether a token is an ending of the word before it: た, て, or the いる of ている."""
    if before.lemma == TE:
        return token.pos == HELPING_VERB
    return bool(before.conj_form) and (token.pos == AUXILIARY or token.lemma == TE)


def family_of(pos: str) -> str:
    """Return which of three families a tag is in. No grammar has one class for two of them."""
    return "closed" if is_closed_class(pos) else "verb" if pos.startswith("動詞") else "other"


def is_closed_class(pos: str) -> bool:
    """Tell whether a tag is of a class that takes no new words, as particles do not."""
    return pos.startswith(_CLOSED_CLASSES)
