"""How predicates and nouns are named in the table of case frames, worked out from their tokens."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from jcky.japanese.nouns import noun_category
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import PASSIVE_AUXILIARIES, is_case_particle, is_mark, is_prefix, is_verb

if TYPE_CHECKING:
    from jcky.segment.token import Token

QUOTE = "quote"  # a quoted clause, as in 行くと言った, which counts as a case
CASES = ("が", "を", "に", "で", "と", "から", "へ", "より", "まで", QUOTE)

ACTIVE, PASSIVE, CAUSATIVE, POTENTIAL = "active", "passive", "causative", "potential"
CAUSATIVE_PASSIVE = "causative-passive"
VOICES = (ACTIVE, PASSIVE, CAUSATIVE, CAUSATIVE_PASSIVE, POTENTIAL)
# Two more forms change a verb's cases, though they are no voices.
BENEFACTIVE = "benefactive"  # 母に作ってもらう
STATIVE = "stative"  # 水が飲みたい, 字が読みやすい, 窓が開けてある

OTHER_KIND = "その他"  # of abstract nouns and unknown ones

_CAUSATIVE_AUXILIARIES = ("せる", "させる", "しめる")
_RECEIVING = ("貰う", "頂く", "欲しい")
_STATIVE_ENDINGS = ("たい", "易い", "難い", "辛い")
# What makes a verb of a verbal noun or of a polite stem: 勉強する, ご確認ください, お待ち願う.
_LIGHT_VERBS = ("為る", "出来る", "致す", "為さる", "下さる", "頂く", "願う", "申し上げる")
_COPULAS = ("だ", "です")
_NAMELESS = ("人名", "地名", "固有名詞", "数詞")  # nouns that are counted by their tag

_U_ROW = "うくぐすつぬぶむる"
_I_TO_U = dict(zip("いきぎしちにびみり", _U_ROW, strict=True))
_U_TO_E = dict(zip(_U_ROW, "えけげせてねべめれ", strict=True))
_KANA = re.compile("[ぁ-ヿ]+")


class Key(NamedTuple):
    """A predicate as it stands in a sentence: all that decides which frame it has."""

    base: str  # its dictionary form, spelt as in the sentence: 読む for 読めない, 勉強する, 静かだ
    names: tuple[str, ...]  # what the table may call it, the likeliest first
    voice: str = ACTIVE  # one of VOICES. れる is always passive, since only its sense could tell
    form: str = ACTIVE  # the voice, or else BENEFACTIVE or STATIVE


class Noun(NamedTuple):
    """A noun as frames know it. A name or a number has its tag for a lemma: (人名)."""

    lemma: str
    kind: str


def predicate_at(tokens: Sequence[Token], at: int) -> Key | None:
    """Return the key of the predicate whose stem is `tokens[at]`, or None if it is no predicate.

    Its neighbours give the voice, and tell whether a noun is a predicate. The する of 勉強する
    has the key of 勉強.
    """
    token = tokens[at]
    if token.pos.startswith(("動詞", "形容詞")):
        if at and token.lemma in _LIGHT_VERBS and _is_verb_stem(tokens, at - 1):
            return predicate_at(tokens, at - 1)
        return _in_form(_conjugating_key(token), tokens, at + 1)
    if not token.pos.startswith((*NOUNS, "形状詞", "接尾辞", "副詞")):
        return None
    if _is_verb_stem(tokens, at):
        return _in_form(_stem_key(tokens, at), tokens, at + 1)
    if token.pos.startswith(("形状詞-一般", "形状詞-タリ")):
        return _with_ending(token, "だ")
    if _lemma_at(tokens, at + 1) not in _COPULAS:
        return None
    return _with_ending(token, "だ") if "形状詞" in token.pos else Key(f"{token.base}だ", ("だ",))


def first_predicate(tokens: Sequence[Token], start: int = 0, end: int | None = None) -> Key | None:
    """Return the key of the first predicate in `tokens[start:end]`, such as a bunsetsu's."""
    places = range(start, len(tokens) if end is None else end)
    return next(filter(None, (predicate_at(tokens, at) for at in places)), None)


def word_key(token: Token) -> Key | None:
    """Return the key of a word on its own. A verbal noun, such as 勉強, counts as its verb."""
    if "サ変" in token.pos:
        return _with_ending(token, "する")
    return _with_ending(token, "だ") if "形状詞可能" in token.pos else predicate_at([token], 0)


def noun_of(token: Token) -> Noun:
    """Return what frames know a noun by. Of a compound, give the last token."""
    return _noun(token.like or token.lemma, token.pos)


def lexeme(token: Token) -> str:
    """Return the name of a token's word, which is what `Token.like` holds of a model word."""
    return _spelt_key(token.base, token.lemma).names[0] if token.conj_type else token.lemma


def marked_case(tokens: Sequence[Token]) -> tuple[str, Noun | None] | None:
    """Return the case that a bunsetsu is marked for, and its noun; None if it has no case.

    A は or も after the particle is passed over, as in には. A quoted clause has no noun.
    """
    words = [token for token in tokens if not is_mark(token)]
    if words and words[-1].pos == "助詞-係助詞":
        words.pop()
    if len(words) < 2:
        return None
    *_, last, particle = words
    if particle.lemma in ("と", "って") and (last.conj_form or last.pos == "助詞-終助詞"):
        return (QUOTE, None) if particle.pos != "助詞-接続助詞" else None
    if particle.lemma not in CASES or not (is_case_particle(particle) or particle.lemma == "まで"):
        return None
    # だけ and など may stand between the two.
    noun = next((token for token in words[-2::-1] if token.pos != "助詞-副助詞"), last)
    is_noun = noun.pos.startswith((*NOUNS, "助詞-準体助詞"))
    return (particle.lemma, noun_of(noun)) if is_noun else None


def verbs_of_stem(stem: str) -> tuple[str, ...]:
    """Return the dictionary forms that a 連用形 may have: 読む or 読みる for 読み."""
    godan = (stem[:-1] + _I_TO_U[stem[-1]],) if stem[-1] in _I_TO_U else ()
    return (*godan, f"{stem}る")


def potential_of(verb: str) -> str:
    """Return the potential that a verb has as one word, if it has any: 読める, 見れる."""
    return f"{verb[:-1]}{_U_TO_E[verb[-1]]}る" if verb[-1:] in _U_TO_E else ""


@lru_cache(maxsize=8192)
def _noun(lemma: str, pos: str) -> Noun:
    """Return what frames know a noun by, given its lemma and its tag."""
    name = next((f"({tag})" for tag in _NAMELESS if tag in pos), lemma)
    return Noun(name, noun_category(lemma, pos) or OTHER_KIND)


def _lemma_at(tokens: Sequence[Token], at: int) -> str:
    """Return the lemma of a token, or nothing past the end."""
    return tokens[at].lemma if at < len(tokens) else ""


def _is_polite_stem(tokens: Sequence[Token], at: int) -> bool:
    """Tell whether a noun is really a verb's stem after お, as 読み is in お読みになる."""
    has_prefix = at > 0 and is_prefix(tokens[at - 1]) and tokens[at - 1].lemma == "御"
    word = tokens[at].base
    ends_as_stem = word[-1:] in _I_TO_U or word[-1:] in _U_TO_E.values()
    return has_prefix and ends_as_stem and not _KANA.fullmatch(tokens[at].lemma)


def _is_verb_stem(tokens: Sequence[Token], at: int) -> bool:
    """Tell whether a word that does not conjugate is made a verb by what follows it."""
    token, following = tokens[at], _lemma_at(tokens, at + 1)
    if not token.pos.startswith(("名詞-普通名詞", "副詞", "形状詞-一般", "接尾辞-名詞的-サ変可能")):
        return False
    is_verbal = "サ変" in token.pos
    if at and tokens[at - 1].lemma == "御" and (is_verbal or _is_polite_stem(tokens, at)):
        return following in _LIGHT_VERBS or (following, _lemma_at(tokens, at + 2)) == ("に", "成る")
    if token.pos == "副詞":  # びっくりする, but not どうする
        return following == "為る" and len(token.base) > 3
    if is_verbal:
        return following in _LIGHT_VERBS
    return following == "為る" and token.pos == "名詞-普通名詞-一般"


def _stem_key(tokens: Sequence[Token], at: int) -> Key:
    """Return the key of a verbal noun or of a polite stem."""
    token = tokens[at]
    if "サ変" not in token.pos and _is_polite_stem(tokens, at):
        names = verbs_of_stem(token.base)
        return Key(names[0], names)
    return _with_ending(token, "する")


def _with_ending(token: Token, ending: str) -> Key:
    """Return the key of a word that is cited with する or だ."""
    return Key(token.base + ending, ((token.like or token.lemma) + ending, token.base + ending))


def _conjugating_key(token: Token) -> Key:
    """Return the key of a verb or an adjective, without its auxiliaries."""
    key = _spelt_key(token.base, token.lemma)
    return key._replace(names=(token.like,)) if token.like else key


@lru_cache(maxsize=8192)
def _spelt_key(base: str, lemma: str) -> Key:
    """Return the key of a word with this dictionary form and this lemma.

    The lemma unites too much (帰る with 返る), so it comes first only for a word in kana. It also
    shows a potential: that of 読める is 読む.
    """
    ending = potential_of(lemma)[-2:]
    is_potential = base.endswith(ending) and not lemma.endswith(ending)
    if is_potential:
        base = base[:-2] + lemma[-1]
    voice = POTENTIAL if is_potential else ACTIVE
    return Key(base, (lemma, base) if _KANA.fullmatch(base) else (base, lemma), voice, voice)


def _in_form(key: Key, tokens: Sequence[Token], start: int) -> Key:
    """Return the key with the voice and the form that the endings from `start` on give it."""
    voice, other_form = key.voice, ""
    for at in range(start, len(tokens)):
        token, after_te = tokens[at], tokens[at - 1].lemma == "て"
        if after_te or (at == start and token.lemma == "頂く"):
            if token.lemma in _RECEIVING:
                other_form = BENEFACTIVE
            elif token.lemma == "有る":
                other_form = STATIVE
            break
        if token.lemma in _CAUSATIVE_AUXILIARIES and not is_verb(token):
            voice = CAUSATIVE
        elif token.lemma in PASSIVE_AUXILIARIES:
            voice = CAUSATIVE_PASSIVE if voice == CAUSATIVE else PASSIVE
        elif token.lemma == "出来る" and at == start:
            voice = POTENTIAL
        elif token.lemma in _STATIVE_ENDINGS:
            other_form = STATIVE
            break
        elif token.lemma != "て" and token.pos != "動詞-非自立可能":
            break
    if voice == CAUSATIVE and other_form == BENEFACTIVE:  # 読ませていただく is a humble 読む
        return key._replace(voice=voice)
    form = other_form if voice == ACTIVE and other_form else voice
    return key if form == key.form else key._replace(voice=voice, form=form)
