"""Notes on a case that its predicate does not take, by the case frames.

バスを乗る has a parse, since を is a case and 乗る is a verb. But real text has バスに乗る, so
that is offered. If a verb with the same kanji takes the phrase as it is, it is offered too:
電気を消える, 電気を消す.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from jcky.dependency.bunsetsu import read_bunsetsu
from jcky.diagnosis.phrases import seams
from jcky.japanese import frames, inflection, ngrams
from jcky.japanese.frame_keys import ACTIVE, POTENTIAL, verbs_of_stem
from jcky.japanese.frames import Frame, Key
from jcky.japanese.inflection import CASE_PARTICLES
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import (
    is_case_particle,
    is_compound,
    is_content,
    is_helping,
    is_mark,
    is_prefix,
    is_verb,
)
from jcky.result import Result
from jcky.segment.token import Segmenter, Token, tokenize
from jcky.text.characters import is_hiragana
from jcky.workbench.correcting.corrections import Correction, corrected
from jcky.workbench.correcting.edits import Edit
from jcky.workbench.correcting.words import Forms, words_with_kanji_of

# A case is noted if it has less than this probability, given its noun and any later predicate.
# Nearly every predicate can have が, に and で, so those need to be more unlikely than を does.
_UNLIKELY = {"を": 0.07, "が": 0.02, "に": 0.04, "で": 0.04}
_LIKELY = 0.15  # the probability that another case needs, to be offered
_PARTNER_TAKES = 0.3  # the probability that the case needs with another verb, to offer that verb
_FEWEST_PHRASES = 5  # a frame is trusted only if so many phrases were counted for it
_NOTE_GAIN = 6.0  # how a note ranks among the other corrections
_DOUBTFUL = 0.2  # a case with less probability may be the reason why a sentence has no parse
_ONLY_DOUBTFUL_COST = 2.0  # is taken off the gain if the case is doubtful, but not unlikely
_ORDINARY_FIT = 0.2  # the probability of a case that speaks neither for it nor against it


class _Phrase(NamedTuple):
    """A noun with its case particle, and the predicates that it may depend on."""

    noun: Token
    particle: Token
    predicates: list[tuple[Token, Key]]  # all that follow it, with the likeliest head first
    siblings: frozenset[str]  # the cases of the other phrases that depend on that head


def notes(
    result: Result, analyser: Segmenter, tokens: Sequence[Token]
) -> Iterator[tuple[float, Correction]]:
    """Yield the corrections of each case that is very unlikely where it stands, with their gains.

    Where the parse breaks, it is enough that the case is doubtful.
    """
    breaks = [] if result.parsed else seams(result.analysis)
    for at in range(1, len(tokens) - 1):
        noun, particle, following = _whole_noun(tokens, at - 1), tokens[at], tokens[at + 1]
        is_plain = is_case_particle(particle) and (is_content(following) or is_mark(following))
        if is_plain and particle.surface in _UNLIKELY and noun.pos.startswith(NOUNS):
            predicates = _predicates_from(tokens, at + 1)
            # The analyser takes many a verb for a noun after お, and then its frame is not seen.
            if not predicates or is_prefix(following):
                continue
            phrase = _Phrase(noun, particle, predicates, frozenset())
            if _is_unlikely(noun, particle, predicates):
                yield from _notes_on(_with_head(result, phrase), result.text, analyser)
            elif particle.end in breaks and _is_doubtful(phrase, tokens[at + 1 :]):
                found = _notes_on(phrase, result.text, analyser)
                yield from ((gain - _ONLY_DOUBTFUL_COST, each) for gain, each in found)


def was_unlikely(edit: Edit, tokens: Sequence[Token]) -> bool:
    """Tell whether the case that an edit takes from a noun suits no predicate after it."""
    noun = edit.word.forms[0]
    return noun.pos.startswith(NOUNS) and _is_rare(noun, edit.old_ending, _after(edit, tokens))


def fit_of_particle(edit: Edit, tokens: Sequence[Token]) -> float:
    """Return what an edit gains by how well the case that it writes suits a predicate after it."""
    if edit.ending not in CASE_PARTICLES or not edit.word.forms[0].pos.startswith(NOUNS):
        return 0.0
    chances = (_chances(edit.word.forms[0], key)[edit.ending] for _, key in _after(edit, tokens))
    return math.log(max(chances, default=_ORDINARY_FIT) / _ORDINARY_FIT)


def _after(edit: Edit, tokens: Sequence[Token]) -> list[tuple[Token, Key]]:
    """Return the predicates that follow an edit."""
    later = next((at for at, token in enumerate(tokens) if token.start >= edit.end), len(tokens))
    return _predicates_from(tokens, later)


def _whole_noun(tokens: Sequence[Token], last: int) -> Token:
    """Return a noun's last token, spelt with all the tokens of its compound: 毎朝, 図書館."""
    first = last
    while first and is_compound(tokens[first - 1 : first + 1]):
        if inflection.is_relative_time(tokens[first - 1].surface):  # it stands apart: 毎日 + バス
            break
        first -= 1
    surface = "".join(token.surface for token in tokens[first : last + 1])
    is_unbroken = len(surface) == tokens[last].end - tokens[first].start
    whole = replace(tokens[last], surface=surface, start=tokens[first].start)
    return whole if is_unbroken else tokens[last]


def _predicates_from(tokens: Sequence[Token], start: int) -> list[tuple[Token, Key]]:
    """Return the predicates from a token on, without the verbs that only help another.

    A verbal noun counts even without する, unless a case particle shows that it is a noun here.
    """
    found = []
    for at, token in enumerate(tokens[start:], start):
        before, after = tokens[at - 1], "".join(t.surface for t in tokens[at + 1 : at + 2])
        is_after_verb = before.conj_form and inflection.kind_of(before) == inflection.VERB
        if is_helping(token) and (is_after_verb or before.lemma == inflection.TE):
            continue
        key = frames.predicate_at(tokens, at)
        if not key and after == "に" and (verbs := _verbs_of_purpose(token)):
            key = Key(verbs[0], verbs)
        if key := key or (None if after in CASE_PARTICLES else frames.word_key(token)):
            found.append((token, key))
    return found


def _verbs_of_purpose(noun: Token) -> tuple[str, ...]:
    """Return the verbs whose stem a noun may be, as 見送り is in 見送りに行く."""
    is_stem = noun.pos.startswith(NOUNS) and is_hiragana(noun.surface[-1])
    verbs = verbs_of_stem(noun.surface) if is_stem else ()
    return verbs if verbs and frames.frame_of(Key(verbs[0], verbs)).is_known else ()


def _chances(noun: Token, key: Key) -> dict[str, float]:
    """Return the probability of each case, for this noun with this predicate."""
    return frames.frame_of(key).likely_cases(frames.noun_of(noun))


def _is_unlikely(noun: Token, particle: Token, predicates: Sequence[tuple[Token, Key]]) -> bool:
    """Tell whether the noun is very unlikely to have this case with any of the predicates."""
    case = particle.surface
    if _is_time_with_particle(noun, case):  # but a verb right after it may ask for it: 明日に延ばす
        return predicates[0][0].start > particle.end
    if case == "が" and predicates[0][0].start > particle.end:
        return False  # it may be the subject of a clause that has no verb: これが誰の車か
    if case == "を" and any(frames.frame_of(key).takes(case) for _, key in predicates):
        return False  # nearly anything can be an object
    return all(_chances(noun, key)[case] < _UNLIKELY[case] for _, key in predicates)


def _is_doubtful(phrase: _Phrase, rest: Sequence[Token]) -> bool:
    """Tell whether a case is rare for the next word, or is を on a person before a second を."""
    case, first = phrase.particle.surface, phrase.predicates[0][0]
    is_person = frames.noun_of(phrase.noun).kind == inflection.PERSON
    comes_again = any(token.surface == case and token.start < first.start for token in rest)
    if case == "を" and is_person and comes_again:
        return True
    is_clear = first.start == phrase.particle.end and ngrams.times_used(first) >= _FEWEST_PHRASES
    return is_clear and _is_rare(phrase.noun, case, phrase.predicates)


def _is_rare(noun: Token, case: str, predicates: Sequence[tuple[Token, Key]]) -> bool:
    """Tell whether a noun seldom has a case with these predicates, and is no object of one."""
    transitivities = {frames.frame_of(key).transitivity for _, key in predicates}
    if not predicates or (case == "を" and frames.TRANSITIVE in transitivities):
        return False
    return all(_chances(noun, key)[case] < _DOUBTFUL for _, key in predicates)


def _is_time_with_particle(noun: Token, case: str) -> bool:
    """Tell whether a word of relative time has に, which it does not take: 毎朝に."""
    return case == "に" and inflection.is_relative_time(noun.surface)


def _with_head(result: Result, phrase: _Phrase) -> _Phrase:
    """Return the phrase with its head in the best parse first, and with that head's other cases."""
    analysis = result.analysis
    bunsetsu = read_bunsetsu(analysis, analysis.best_phrases(partial=True))
    own = next((each for each in bunsetsu if each.start <= phrase.particle.start < each.end), None)
    if own is None or own.head < 0:
        return phrase
    head = bunsetsu[own.head]
    others = (frames.marked_case(b.tokens) for b in bunsetsu if b.head == own.head and b is not own)
    return phrase._replace(
        predicates=sorted(phrase.predicates, key=lambda p: not head.start <= p[0].start < head.end),
        siblings=frozenset(marked[0] for marked in others if marked),
    )


def _notes_on(
    phrase: _Phrase, text: str, analyser: Segmenter
) -> Iterator[tuple[float, Correction]]:
    """Yield the phrase with the case that its head takes, and with a verb that takes the phrase."""
    noun, particle, case = phrase.noun, phrase.particle, phrase.particle.surface
    verb, key = phrase.predicates[0]
    if _is_time_with_particle(noun, case):
        why = f"{noun.surface} takes no {case}: only a date or a time of the clock does."
        yield _NOTE_GAIN, corrected(text, noun.start, particle.end, noun.surface, why)
        return
    if key.form not in (ACTIVE, POTENTIAL):  # other forms move their cases about
        return
    frame = frames.frame_of(key)
    chances, partners = _chances(noun, key), list(_partners(phrase, frame))
    is_trusted = frame.total >= _FEWEST_PHRASES or partners
    for other in inflection.MISTAKEN_FOR[case] if is_trusted else ():
        if chances[other] >= _LIKELY and frame.takes(other) and other not in phrase.siblings:
            why = f"{key.base} takes {noun.surface} with {other}, and seldom with {case}."
            right = noun.surface + other
            gain = _NOTE_GAIN + math.log(chances[other])
            yield gain, corrected(text, noun.start, particle.end, right, why)
    for forms, chance in partners:
        why = _why_partner(verb.base, forms[0].base, case)
        if correction := _with_verb(forms, verb, text, analyser, why):
            yield _NOTE_GAIN + math.log(chance), correction


def _partners(phrase: _Phrase, frame: Frame) -> Iterator[tuple[Forms, float]]:
    """Yield the verbs with the head's kanji and the other transitivity, that take the phrase."""
    (verb, _), case = phrase.predicates[0], phrase.particle.surface
    wants_object = case == "を"
    if not is_verb(verb) or case not in ("が", "を") or frame.takes("を") == wants_object:
        return
    for forms in words_with_kanji_of(verb) if wants_object or "を" not in phrase.siblings else ():
        key = frames.word_key(forms[0])
        if key and key.voice == ACTIVE and is_verb(forms[0]):
            other, chance = frames.frame_of(key), _chances(phrase.noun, key)[case]
            fits = other.takes("を") if wants_object else other.transitivity != frames.TRANSITIVE
            if other.total and fits and chance >= _PARTNER_TAKES:
                yield forms, chance


def _why_partner(verb: str, partner: str, case: str) -> str:
    """Say why one verb of a pair takes the other's place."""
    if case == "を":
        return f"{verb} is intransitive, and takes no を. Its transitive partner is {partner}."
    return f"{verb} is transitive: someone does it. For what happens by itself, use {partner}."


def _with_verb(
    forms: Forms, verb: Token, text: str, analyser: Segmenter, why: str
) -> Correction | None:
    """Return the sentence with another verb in the place of one, in the form that reads best."""
    old, meaning = max(inflection.read_endings(text, verb.end, verb), key=lambda r: len(r[1]))
    old, endings = (old, inflection.endings_for(meaning, verb)) if meaning else ("", ("",))
    end = verb.end + len(old)
    options = [
        corrected(text, verb.start, end, form.surface + ending, why)
        for form in forms
        for ending in endings
        if len(ending) == len(old) and (not ending or ngrams.can_precede(form, ending))
    ]
    return min(options, key=lambda c: ngrams.surprisal(tokenize(analyser, c.text)), default=None)
