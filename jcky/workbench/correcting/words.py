"""The words that may start at one place in a sentence, each with its forms from UniDic.

The analyser misreads a word that is in a wrong form: to it, 帰ます is two nouns. So the dictionary
is asked for every word that has the stem which was typed.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from jcky.japanese import inflection
from jcky.japanese.inflection import IRREGULAR_STEMS
from jcky.japanese.ngrams import times_used
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import is_mark, is_particle_or_auxiliary
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.segment.mecab.forms import LONGEST_ENDING, forms_of
from jcky.segment.mecab.segmenter import system_dictionary
from jcky.segment.token import Token

_STEM = re.compile(r"[^\W\dぁ-ゖ]{0,4}[ぁ-ゖ]{0,4}")  # the longest that a stem can be
_KANJI = re.compile(r"[一-鿿]+")
_system = lru_cache(maxsize=1)(lambda: system_dictionary(TAGGING_SEGMENTER))

# All the standard forms of one word. The first is its dictionary form.
Forms = tuple[Token, ...]


class TypedWord(NamedTuple):
    """A word as it was typed: one of its forms or its bare stem, and perhaps stray kana."""

    token: Token  # what the analyser read at its start
    text: str
    form: Token | None  # the form that the text starts with; None if that is a bare stem
    stray: str
    forms: Forms

    @property
    def start(self) -> int:
        """The offset of the word."""
        return self.token.start

    @property
    def is_as_analysed(self) -> bool:
        """Whether the analyser read this word here too."""
        return _is_word(self.token, self.forms)

    @property
    def end(self) -> int:
        """The offset after the word."""
        return self.start + len(self.text)

    @property
    def is_well_formed(self) -> bool:
        """Whether the text is just one of the word's forms."""
        return self.form is not None and not self.stray


def words_at(text: str, token: Token) -> Iterator[TypedWord]:
    """Yield each word that may start where the token does, in each way that it may be typed."""
    if is_mark(token):
        return
    own = [(stem, forms) for stem, forms in _conjugating(text, token) if _is_word(token, forms)]
    takes_endings = (
        token.conj_form or token.pos.startswith(NOUNS) or inflection.is_na_adjective(token)
    )
    if not own and (takes_endings or is_particle_or_auxiliary(token)):
        yield from _as_typed(text, token, token.surface, (token,))
    for stem, forms in own if is_particle_or_auxiliary(token) else _conjugating(text, token):
        if (stem, forms) in own or _is_in_use(forms):
            yield from _as_typed(text, token, stem, forms)
    for stem in _stems(text, token.start)[len(token.surface) :]:
        for word in spelt_as(stem):
            if inflection.is_na_adjective(word) and times_used(word):  # cut up, as きれ + いく is
                yield from _as_typed(text, token, stem, (word,))


def forms_of_word(token: Token) -> Forms:
    """Return the standard forms of a token's word, or nothing if it has none in the dictionary."""
    words = _words_with_stem(token.base[:-1]) if token.conj_type else ()
    return next((forms for forms in words if _is_word(token, forms)), ())


def usual_forms_of_word(token: Token) -> list[Token]:
    """Return a word's forms with every tag that they have, and its command too.

    Unlike `forms_of_word`, it has both the 終止形 and the 連体形, although they are spelt alike.
    """
    forms = forms_of_word(token)
    stems = sorted({form.base[:-1] for form in forms})
    spellings = (stem + kana for stem in stems for kana in (*inflection.CONJUGATING_KANA, "ろ"))
    found = (each for text in spellings for each in spelt_as(text) if _is_word(each, forms))
    return [each for each in found if _is_usual(each)]


def _is_usual(form: Token) -> bool:
    """Tell whether a form is standard or a command, and is not る contracted to ん."""
    is_contracted = form.base.endswith("る") and form.surface.endswith("ん")
    return (inflection.is_standard_form(form) or form.conj_form == "命令形") and not is_contracted


def words_with_kanji_of(token: Token) -> list[Forms]:
    """Return the other words that conjugate and start with the same kanji: 落とす for 落ちる."""
    if not (kanji := _KANJI.match(token.base)):
        return []
    entries = forms_of(_system(), kanji[0], LONGEST_ENDING)
    others = {form.token.base: form.token for form in entries if form.token.lemma != token.lemma}
    return [forms for forms in map(forms_of_word, others.values()) if _is_in_use(forms)]


def spelt_as(text: str) -> list[Token]:
    """Return each reading that the dictionary has for a spelling, the likeliest first."""
    return [form.token for form in forms_of(_system(), text, 0)]


def _stems(text: str, start: int) -> list[str]:
    """Return each text from this offset on that may be a stem, the shortest first."""
    longest = found[0] if (found := _STEM.match(text, start)) else ""
    return [longest[:end] for end in range(1, len(longest) + 1)]


def _conjugating(text: str, token: Token) -> Iterator[tuple[str, Forms]]:
    """Yield the words that conjugate and whose stem starts where the token does, with that stem."""
    for stem in _stems(text, token.start):
        yield from ((stem, forms) for forms in _words_with_stem(stem))
        if stem == token.surface and _KANJI.fullmatch(stem):  # 食ます has lost a kana of its stem
            longer = (f for kana in inflection.STEM_KANA for f in _words_with_stem(stem + kana))
            yield from ((stem, forms) for forms in longer if forms[0].lemma == forms[0].base)


@lru_cache(maxsize=4096)
def _words_with_stem(stem: str) -> tuple[Forms, ...]:
    """Return the words that conjugate and have this stem, each as its forms."""
    stems = {
        each for irregular in IRREGULAR_STEMS.values() if stem in irregular for each in irregular
    }
    cited = (spelt_as(stem + kana) for kana in inflection.DICTIONARY_ENDINGS)
    if not stems and not any(token.conj_type for tokens in cited for token in tokens):
        return ()
    words: dict[tuple[str, str], dict[str, Token]] = {}
    for each in sorted({stem, *stems}):
        for kana in inflection.CONJUGATING_KANA:
            for token in filter(inflection.is_standard_form, spelt_as(each + kana)):
                is_irregular = stem in IRREGULAR_STEMS.get(token.lemma, ())
                if token.base[:-1] == each == stem or (is_irregular and len(token.base) == 2):
                    forms = words.setdefault((token.lemma, token.conj_type), {})
                    forms.setdefault(f"{token.surface} {inflection.name_of_form(token)}", token)
    ordered = (
        sorted(forms.values(), key=lambda form: not inflection.is_dictionary_form(form))
        for forms in words.values()
    )
    return tuple(tuple(forms) for forms in ordered if inflection.is_dictionary_form(forms[0]))


def _is_word(token: Token, forms: Forms) -> bool:
    """Tell whether the token is a form of this word."""
    is_same = (token.lemma, token.conj_type) == (forms[0].lemma, forms[0].conj_type)
    return is_same and any(token.base == form.base for form in forms)


def _is_in_use(forms: Forms) -> bool:
    """Tell whether it is a content word that was seen in real text."""
    return any(map(times_used, forms))


def _as_typed(text: str, token: Token, stem: str, forms: Forms) -> Iterator[TypedWord]:
    """Yield each way in which the text at the token is the word, in a right form or a wrong one."""
    start, word = token.start, forms[0]
    is_as_analysed = _is_word(token, forms)
    is_kana_guess = not is_as_analysed and not _KANJI.match(stem)  # then any kana could be a stem
    typed: dict[str, Token | None] = {} if is_kana_guess else {stem: None}
    for each in reversed(forms):
        # A conditional is spelt as the potential is, which is a word of its own: 書け.
        if text.startswith(each.surface, start) and not inflection.is_conditional(each):
            typed[each.surface] = each
    if is_as_analysed and not inflection.is_in_marked_form(token):
        typed[token.surface] = token
    lacks_kana = len(stem) < len(word.base) - 1
    is_wild_guess = lacks_kana or (is_kana_guess and len(stem) == 1)
    for spelt, form in typed.items():
        strays = () if is_wild_guess else inflection.stray_kana(word, after_bare_stem=not form)
        for stray in ("", *strays):
            whole = spelt + stray
            if text.startswith(whole, start) and not (stray and whole in typed):
                yield TypedWord(token, whole, form, stray, forms)
