"""Each other way to write one word with its ending, what it costs, and how to say why.

An edit keeps what the ending says: it never turns a past into a present, or a no into a yes. Its
cost is like a surprisal, and is higher for a slip that is harder to make.
"""

from collections.abc import Iterator
from typing import NamedTuple

from jcky.japanese import inflection
from jcky.japanese.inflection import CASE_PARTICLES, NEGATIVE, NOUN, POLITE, VOLITIONAL, Meaning
from jcky.japanese.ngrams import can_precede, is_formal, times_used
from jcky.japanese.words import (
    TOPIC_PARTICLES,
    ends_phrase,
    is_function_word,
    is_helping,
    is_particle_or_auxiliary,
)
from jcky.segment.token import Token
from jcky.workbench.correcting.words import TypedWord

# The costs of changing a word or its ending.
_OTHER_FORM = 2.0
_NO_FORM = 1.0  # is added if the word was typed as a bare stem, or with stray kana
_MISREAD = 1.0  # the analyser read another word there
_WELL_READ = 4.0  # the analyser read another word, which is well known and is spelt the same
_OTHER_ENDING = 1.5  # the new ending says the same
_LESS_POLITE = 5.0

# The costs of changing a particle or the copula. A noun takes many particles, so the one after a
# noun is more often meant, and costs more to drop, than one after a predicate.
_ADDED, _DROPPED, _CHANGED = 3.0, 4.0, 4.5
_DROPPED_AFTER_PREDICATE = 2.0
_ADDED_NOMINALISER = 4.5  # の makes a reason of a clause: 狭いので
_COPULA_FOR_PARTICLE = 1.0  # な for の, or の for だ
_SLIP_OF_THE_HAND = 1.0  # a particle was typed twice, or as it sounds


class Edit(NamedTuple):
    """A word and its ending as they were typed, and as they might be written."""

    word: TypedWord
    old_ending: str
    form: Token | None  # None if the word goes, as ある does before ない
    ending: str
    meaning: Meaning  # of the ending that was typed
    cost: float = 0.0
    is_less_polite: bool = False  # as a predicate is before a noun

    @property
    def start(self) -> int:
        """The offset of the word."""
        return self.word.start

    @property
    def end(self) -> int:
        """The offset after the ending that was typed."""
        return self.word.end + len(self.old_ending)

    @property
    def old(self) -> str:
        """The text that is replaced."""
        return self.word.text + self.old_ending

    @property
    def new(self) -> str:
        """The text that takes its place."""
        return (self.form.surface if self.form else "") + self.ending

    @property
    def keeps_form(self) -> bool:
        """Whether the word itself stays as it was typed."""
        return self.form is not None and self.form.surface == self.word.text

    def applied_to(self, text: str) -> str:
        """Return the sentence with the edit made."""
        return text[: self.start] + self.new + text[self.end :]


def edits_of(word: TypedWord, text: str) -> Iterator[Edit]:
    """Yield each way to write the word in one of its forms, with an ending that says the same."""
    for old_ending, meaning in inflection.read_endings(text, word.end, word.form or word.forms[0]):
        after = text[word.end + len(old_ending) :]
        if is_particle_or_auxiliary(word.forms[0]) and len(word.forms) == 1:
            if _is_spare(word, old_ending, meaning):
                yield _costed(Edit(word, old_ending, word.form, "", meaning), after)
            continue
        is_read_well = word.is_as_analysed and inflection.is_standard_form(word.token)
        if not meaning and word.end < word.token.end and is_read_well:
            continue  # a well-read token is cut only to free an ending, such as the た of 勝た
        for said in dict.fromkeys((meaning, meaning - {POLITE})):
            for form, ending in _ways_to_say(said, word):
                edit = Edit(word, old_ending, form, ending, meaning, is_less_polite=said != meaning)
                adds_particle = meaning and not said and ending
                if edit.new != edit.old and not adds_particle and _is_one_slip(edit):
                    yield _costed(edit, after)


def _is_spare(word: TypedWord, ending: str, meaning: Meaning) -> bool:
    """Tell whether a particle or an auxiliary could lose what follows it: がも, 買ったの本."""
    if word.forms[0].conj_form:
        return ending in inflection.MISPLACED_AFTER_PREDICATE and not meaning
    is_particle = ending in (*CASE_PARTICLES, *TOPIC_PARTICLES, "の") and not meaning
    return is_particle and ends_phrase(word.forms[0]) and word.text != "の"


def _ways_to_say(meaning: Meaning, word: TypedWord) -> Iterator[tuple[Token | None, str]]:
    """Yield each form of the word together with an ending that can follow it and says this."""
    if meaning == VOLITIONAL:
        yield from ((form, "") for form in word.forms if inflection.is_volitional(form))
        return
    for ending in inflection.endings_for(meaning, word.forms[0]):
        if word.forms[0].lemma == inflection.EXISTS and ending.startswith("な"):
            yield None, ending
        for form in word.forms:
            can_follow = not ending or not form.conj_form or can_precede(form, ending)
            if can_follow and not inflection.is_volitional(form):
                yield form, ending


def _is_one_slip(edit: Edit) -> bool:
    """Tell whether one mistake explains the edit, and what was typed was not right already."""
    word, old, new = edit.word.forms[0], edit.old_ending, edit.ending
    if edit.word.form and inflection.is_volitional(edit.word.form):
        return False
    if old in inflection.SOUNDS_LIKE:
        is_noun = inflection.kind_of(word) == NOUN
        return is_noun and edit.keeps_form and new == inflection.SOUNDS_LIKE[old]
    if NEGATIVE in edit.meaning and old in inflection.endings_for(edit.meaning, word):
        return new == old  # it is one of several that are right
    if old in TOPIC_PARTICLES:  # it can stand for any case, so no case is better
        return edit.keeps_form and not new
    if not word.conj_form:  # a rare noun before a verb's ending may be a new verb: ググった
        return not edit.meaning or times_used(word) > 0
    if edit.meaning:
        return True
    if old:
        is_adverb = old == "に" and inflection.kind_of(word) == inflection.ADJECTIVE  # 寒いに, 寒く
        is_spare = not new and old in inflection.MISPLACED_AFTER_PREDICATE
        return is_spare and (edit.keeps_form or is_adverb)
    return edit.keeps_form or new in ("", "て", "で")


def _costed(edit: Edit, after: str) -> Edit:
    """Return the edit with the cost of its changes added. `after` is the text that follows it."""
    word, old, new = edit.word, edit.old_ending, edit.ending
    cost = _LESS_POLITE if edit.is_less_polite else 0.0
    if not word.is_as_analysed:
        is_well_read = word.text == word.token.surface and times_used(word.token)
        cost += _WELL_READ if is_well_read else _MISREAD
    if not edit.keeps_form:
        cost += _OTHER_FORM if word.is_well_formed else _OTHER_FORM + _NO_FORM
    if old != new:
        cost += _OTHER_ENDING if edit.meaning else _cost_of_particle(word.forms[0], old, new, after)
    return edit._replace(cost=cost)


def _cost_of_particle(word: Token, old: str, new: str, after: str) -> float:
    """Return the cost of adding, dropping or changing the particle or the copula after a word."""
    is_typed_twice = not new and (after.startswith(old) or old == word.surface)
    if is_typed_twice or old in inflection.SOUNDS_LIKE:
        return _SLIP_OF_THE_HAND
    if old and new:
        return _COPULA_FOR_PARTICLE if {old, new} <= {"な", "の", "だ"} else _CHANGED
    if old:
        return _DROPPED_AFTER_PREDICATE if word.conj_form else _DROPPED
    return _ADDED_NOMINALISER if word.conj_form and new == "の" else _ADDED


def is_demanded(edit: Edit, following: Token | None) -> bool:
    """Tell whether the words around an edit require it. If not, the sentence may just be unusual.

    Most edits of a noun's particle are not required, since a noun takes many particles or none. Nor
    is a new form for a word that stands last or before a content word, where many forms can stand.
    """
    word = edit.word.forms[0]
    if is_about_particle(edit):  # two particles seldom stand together, so one must go
        is_one_of_two = any(t and is_particle_or_auxiliary(t) for t in (word, following))
        return is_one_of_two and not edit.ending and edit.old_ending != "の"
    if edit.meaning or edit.old_ending or not edit.word.is_well_formed or not word.conj_form:
        return True
    leaning = (is_function_word, is_helping, is_formal)
    return following is not None and any(is_kind(following) for is_kind in leaning)


def is_about_particle(edit: Edit) -> bool:
    """Tell whether an edit only adds, drops or changes a particle after a noun or a particle."""
    word = edit.word.forms[0]
    if edit.meaning or word.conj_form or inflection.is_na_adjective(word):
        return False
    is_copula = "な" in (edit.old_ending, edit.ending) or edit.old_ending == "だ"
    is_copula &= not is_particle_or_auxiliary(word) and edit.old_ending not in CASE_PARTICLES
    return not is_copula and edit.old_ending not in inflection.SOUNDS_LIKE


def why(edit: Edit, following: str) -> str:
    """Say in a sentence why the edit is needed. `following` is the word after it, if any."""
    word, base = edit.word, edit.word.forms[0].base
    if not edit.meaning and edit.keeps_form:
        return _why_particle(edit, following)
    if edit.is_less_polite:
        return f"Before the noun {following}, a predicate is in its plain form: {edit.new}."
    name = inflection.name_of_meaning(edit.meaning)
    if edit.form and edit.old_ending == edit.ending and (needer := edit.ending or following):
        return f"{_what_was_typed(word)}, and {needer} needs {edit.form.surface}."
    if edit.meaning:
        return f"{base} is {inflection.name_of_class(word.forms[0])}, whose {name} is {edit.new}."
    where = f"Before {following}" if following else "At the end of a sentence"
    if edit.new == base and word.text != base:
        return f"{_what_was_typed(word)}. {where}, use the dictionary form {base}."
    return f"{where}, {base} is {edit.new}: it is {inflection.name_of_class(word.forms[0])}."


def _what_was_typed(word: TypedWord) -> str:
    """Say which form of its word the typed text is, or that it is none."""
    base = word.forms[0].base
    if not word.form or word.stray:
        return f"{word.text} is no form of {base}"
    name = inflection.name_of_form(word.form)
    return f"{base} is the {name}" if word.text == base else f"{word.text} is the {name} of {base}"


def _why_particle(edit: Edit, following: str) -> str:
    """Say why a particle or the copula is added, dropped or changed."""
    word, old, new = edit.word.text, edit.old_ending, edit.ending
    where = f"before {following}" if following else "at the end of a sentence"
    if old in inflection.SOUNDS_LIKE:
        return f"The particle that sounds like {old} is written {new}."
    if old in (following, word):
        return f"{old} is there twice."
    if not new and is_particle_or_auxiliary(edit.word.token) and not edit.word.token.conj_form:
        return f"The particles {word} and {old} cannot stand together here."
    if not new:
        return f"{word} takes no {old} {where}."
    return f"{word} takes {new} {where}, not {old}." if old else f"{word} needs {new} {where}."
