"""Finding corrections: the edits that make a sentence read as real Japanese does, and parse.

This is a noisy channel. An edit gains what the sentence's surprisal falls by, less its own cost. A
sentence that is right gains nothing from any edit, so it gets no correction even if it has no
parse. `python -m benchmarks.corrections` measures a change to the numbers here and in `edits`.
"""

from collections.abc import Iterator, Sequence
from itertools import dropwhile
from typing import NamedTuple

from jcky.diagnosis.phrases import seams
from jcky.errors import InputError
from jcky.grammar.usage import is_wide
from jcky.japanese import ngrams
from jcky.japanese.inflection import (
    AUXILIARY,
    CASE_PARTICLES,
    NOMINALISER,
    is_contracted,
    is_in_marked_form,
    name_of_form,
)
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import is_content, is_helping, is_mark, is_prefix, is_verb
from jcky.limits import check_time
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import Segmenter, Token, tokenize
from jcky.text.characters import has_japanese
from jcky.workbench.correcting import cases
from jcky.workbench.correcting.agreement import agreeing_forms
from jcky.workbench.correcting.corrections import Correction, corrected
from jcky.workbench.correcting.edits import Edit, edits_of, is_about_particle, is_demanded, why
from jcky.workbench.correcting.words import words_at

MOST_CORRECTIONS = 3

_LEAST_GAIN = 2.5  # if the sentence has no parse
_LEAST_GAIN_OF_PARSED = 6.0  # a parse speaks for the sentence
_SURE_GAIN = 6.0  # the sentence is wrong, even if the edit is not enough to make it parse
_UNDEMANDED_COST = 2.0
_UNDEMANDED_IF_WIDE = 6.0  # what such a grammar rejects is mostly unusual, and not wrong
_FURTHEST_BEHIND_BEST = 2.5
# Surprisals of a word's class.
_ODD = 6.0  # the place is worth a search
_VERY_ODD = 7.5  # a case there is doubted, if the sentence has no parse
_UNHEARD_OF = 8.0  # it is doubted although the sentence parses
_NOT_JAPANESE = 10.0  # no correction may have one
_MOST_PLACES = 4  # that are searched
_TOKENS_BEFORE_PLACE = 3
_CONTEXT = 4  # tokens on each side of an edit, with which it is segmented
_MOST_PARSED = 12


class Found(NamedTuple):
    """What the search found out about a sentence."""

    corrections: tuple[Correction, ...] = ()
    gain: float = 0.0  # of the best edit
    unparsed: Correction | None = None  # that edit, if the grammar does not parse what it gives

    @property
    def is_surely_wrong(self) -> bool:
        """Whether no grammar should be changed to accept the sentence."""
        return self.gain >= _SURE_GAIN

    @property
    def is_beyond_doubt(self) -> bool:
        """Whether it has a correction that is too good for a wrong cut to be worth looking for."""
        return bool(self.corrections) and self.gain >= 2 * _SURE_GAIN


class _Scored(NamedTuple):
    """A correction that is yet to be parsed."""

    gain: float
    correction: Correction


def find_corrections(parser: Parser, result: Result) -> Found:
    """Find the likeliest corrections of a sentence, best first. Each of them parses."""
    text = result.text
    if not has_japanese(text):
        forms = () if result.parsed else agreeing_forms(result.analysis)
        return Found(tuple(each for each in forms if _parses(parser, each))[:MOST_CORRECTIONS])
    analyser = analyser_for(parser)
    scored = _candidates(analyser, result)
    kept = [each for each in scored[:_MOST_PARSED] if _parses(parser, each.correction)]
    if not kept and scored and scored[0].gain >= _SURE_GAIN:
        kept = list(_with_second_slip(parser, analyser, scored[0]))
    if not kept or scored[0].gain - kept[0].gain > _SURE_GAIN:
        return Found((), *scored[0]) if scored else Found()
    close = (each for each in kept if kept[0].gain - each.gain <= _FURTHEST_BEHIND_BEST)
    return Found(tuple(each.correction for each in close)[:MOST_CORRECTIONS], kept[0].gain)


def analyser_for(parser: Parser) -> Segmenter:
    """Return UniDic, in whose tags real text was counted: the parser's own if it uses that."""
    return parser.segmenter if parser.segmenter.name == TAGGING_SEGMENTER else UnidicSegmenter()


def _parses(parser: Parser, correction: Correction) -> bool:
    """Tell whether the corrected sentence has a parse."""
    try:
        return parser.parse(correction.text).parsed
    except InputError:  # the edit has made it too long
        return False


def _with_second_slip(parser: Parser, analyser: Segmenter, first: _Scored) -> Iterator[_Scored]:
    """Yield the corrections that make this one and then another, further on or before it."""
    one = first.correction
    for gain, two in _candidates(analyser, parser.parse(one.text))[:MOST_CORRECTIONS]:
        shift = len(one.wrong) - len(one.right)
        typed = one.text[: one.start] + one.wrong + one.text[one.start + len(one.right) :]
        if two.start >= one.start + len(one.right):
            start, end, reasons = one.start, two.start + shift + len(two.wrong), (one, two)
        elif two.start + len(two.wrong) <= one.start:
            start, end, reasons = two.start, one.start + len(one.wrong), (two, one)
        else:
            continue
        right = two.text[start : end + len(two.text) - len(typed)]
        both = corrected(typed, start, end, right, " ".join(each.why for each in reasons))
        if _parses(parser, both):
            yield _Scored(first.gain + gain, both)


def _candidates(analyser: Segmenter, result: Result) -> list[_Scored]:
    """Return the corrections that gain enough, best first, with each sentence only once."""
    text = result.text
    tokens = tokenize(analyser, text)
    least = _LEAST_GAIN_OF_PARSED if result.parsed else _LEAST_GAIN
    wide = is_wide(result.grammar)
    edits = (
        edit
        for at in _suspects(tokens, result)
        for word in words_at(text, tokens[at])
        for edit in edits_of(word, text)
        if _is_at_doubtful_place(edit, tokens, is_parsed=result.parsed)
    )
    # Of those that write the same, the cheapest is kept, and then the one that names most.
    ordered = sorted(edits, key=lambda edit: (-edit.cost, len(edit.old)))
    distinct = {(edit.applied_to(text), edit.form): edit for edit in ordered}.values()
    scored = [
        each
        for edit in distinct
        if (each := _scored(edit, analyser, text, tokens, is_cautious=wide))
    ]
    found = [each for each in scored if each.gain >= least]
    found += (_Scored(*note) for note in cases.notes(result, analyser, tokens))
    best: dict[str, _Scored] = {}
    for each in sorted(found, key=lambda each: -each.gain):
        best.setdefault(each.correction.text, each)
    return list(best.values())


def _is_at_doubtful_place(edit: Edit, tokens: Sequence[Token], *, is_parsed: bool) -> bool:
    """Tell whether there is reason to doubt what an edit changes.

    A command or a contraction is never doubted. In a sentence that parses, the place must be
    unheard of in real text. In any other, only a noun's case needs a reason to be doubted.
    """
    near = [at for at, token in enumerate(tokens) if edit.start <= token.start <= edit.end]
    own = [tokens[at] for at in near if tokens[at].start < edit.end]
    is_marked = any(
        is_contracted(t) or (is_in_marked_form(t) and ngrams.times_used(t)) for t in own
    )
    splits_word = own[-1].end > edit.end and ngrams.times_used(own[-1]) and len(own) == 1
    if is_marked or splits_word or (is_parsed and is_about_particle(edit)):
        return False
    following = [tokens[at] for at in near[len(own) :]]
    is_before_piece = any(_may_be_piece(t) and "ぁ" <= t.surface[0] <= "ん" for t in following)
    if is_before_piece and edit.word.is_well_formed and not edit.meaning:
        return False  # it is the next word that was misread
    loses_particle = is_about_particle(edit) and edit.old_ending in CASE_PARTICLES
    if not is_parsed and (not loses_particle or cases.was_unlikely(edit, tokens)):
        return True
    if not edit.keeps_form and any(map(_may_be_piece, own[edit.word.is_as_analysed :])):
        return True
    start = max(near[0] - 2, 0)
    surprisals = ngrams.surprisals(tokens[start : near[-1] + 1])[near[0] - start :]
    doubted = surprisals[edit.keeps_form : len(near)]  # a word that stays is not in doubt
    return max(doubted, default=0) >= (_UNHEARD_OF if is_parsed else _VERY_ODD)


def _may_be_piece(token: Token) -> bool:
    """Tell whether a content word may be a piece of another: it is unseen, or a few bare kana."""
    return _is_kana_piece(token) or (is_content(token) and not ngrams.times_used(token))


def _is_kana_piece(token: Token) -> bool:
    """Tell whether a token is a content word of one hiragana, or a verb of two."""
    is_short = len(token.surface) <= (2 if is_verb(token) else 1)
    is_kana = all("ぁ" <= char <= "ん" for char in token.surface)
    return is_short and is_kana and is_content(token) and not is_helping(token)


def _suspects(tokens: Sequence[Token], result: Result) -> list[int]:
    """Return the tokens at which a wrong word may start: those just before an odd place.

    A place is odd if real text seldom has what stands there, or if the parse breaks there.
    """
    surprisals = ngrams.surprisals(tokens)
    breaks = set() if result.parsed else set(seams(result.analysis))
    oddness = {at: surprisal for at, surprisal in enumerate(surprisals) if surprisal >= _ODD}
    for at, token in enumerate(tokens):
        if token.start in breaks:
            oddness[at] = surprisals[at] + _ODD / 2
        if _may_be_piece(token):
            oddness.setdefault(at + 1, _ODD)
    places = sorted(oddness, key=lambda at: -oddness[at])[:_MOST_PLACES]
    near = {at for place in places for at in range(place - _TOKENS_BEFORE_PLACE, place + 1)}
    markup = result.analysis.lattice.markup
    return [
        at
        for at, token in enumerate(tokens)
        if at in near
        and not any(each.start <= token.end and token.start < each.end for each in markup)
    ]


def _scored(
    edit: Edit, analyser: Segmenter, text: str, tokens: Sequence[Token], *, is_cautious: bool
) -> _Scored | None:
    """Return an edit with its gain, or None if what it writes is not good Japanese either.

    Only the words around the edit are segmented again. `is_cautious` is for a wide grammar.
    """
    check_time()
    before = [token for token in tokens if token.end <= edit.start][-_CONTEXT:]
    after = [token for token in tokens if token.start >= edit.end][:_CONTEXT]
    head = text[before[0].start if before else edit.start : edit.start]
    tail = text[edit.end : after[-1].end if after else len(text)]
    old, new = (tokenize(analyser, head + middle + tail) for middle in (edit.old, edit.new))
    own = [at for at, t in enumerate(new) if 0 <= t.start - len(head) < len(edit.new)]
    if not own or new[own[0]].start != len(head) or not _is_read_as(new[own[0]], edit):
        return None
    if new[own[-1]].end != len(head) + len(edit.new):
        return None  # its kana have joined the next word
    if max(ngrams.surprisals(new)[own[0] + edit.keeps_form : own[-1] + 3]) >= _NOT_JAPANESE:
        return None
    following = next((token for token in new[own[-1] + 1 :] if not is_mark(token)), None)
    if (
        after
        and after[0].start == edit.end
        and following
        and _changes_next_word(edit, after[0], following)
    ):
        return None
    if _needs_noun(edit) and not _starts_noun_phrase(new[own[-1] + 1 :]):
        return None
    gain = ngrams.surprisal(old) - ngrams.surprisal(new) - edit.cost
    if not is_demanded(edit, following):
        if is_cautious and is_about_particle(edit):
            return None  # only the case frames may advise it
        gain -= _UNDEMANDED_IF_WIDE if is_cautious else _UNDEMANDED_COST
    if gain > 0 and not edit.meaning:
        gain += cases.fit_of_particle(edit, tokens)
    reason = why(edit, following.surface if following else "")
    return _Scored(gain, corrected(text, edit.start, edit.end, edit.new, reason))


def _needs_noun(edit: Edit) -> bool:
    """Tell whether an edit is right only if its predicate describes a noun: 買ったの本."""
    return edit.is_less_polite or (
        edit.old_ending == NOMINALISER and bool(edit.word.forms[0].conj_form)
    )


def _starts_noun_phrase(tokens: Sequence[Token]) -> bool:
    """Tell whether the tokens start with a noun that is not used as an adverb, as 本当 often is."""
    rest = list(dropwhile(lambda token: is_prefix(token) or token.pos.startswith(NOUNS), tokens))
    return len(rest) < len(tokens) and not (rest and is_content(rest[0]))


def _changes_next_word(edit: Edit, old: Token, new: Token) -> bool:
    """Tell whether an edit of a well-formed word gives the next word another sense.

    A て before an auxiliary does so. So does an edit after which an auxiliary is read as a verb,
    or a verb as a noun.
    """
    if not edit.word.is_well_formed or edit.meaning:
        return False
    if edit.ending in ("て", "で") and edit.word.forms[0].conj_form:
        return AUXILIARY in (old.pos, new.pos)
    if old.pos == AUXILIARY and is_content(new):
        return True
    is_well_known = old.surface == new.surface and is_content(old) and ngrams.times_used(old) > 0
    return is_well_known and is_content(new) and bool(old.conj_form) != bool(new.conj_form)


def _is_read_as(token: Token, edit: Edit) -> bool:
    """Tell whether a token of the edited text is the word that the edit wrote."""
    if edit.form is None:
        return True
    is_guess = not edit.word.is_as_analysed or (not token.conj_form and len(token.surface) == 1)
    if (
        is_guess
        and is_content(token)
        and not any(map(ngrams.times_used, (token, *edit.word.forms[:1])))
    ):
        return False
    is_same_form = not edit.form.conj_form or name_of_form(token) == name_of_form(edit.form)
    is_same_word = token.lemma == edit.form.lemma and token.base[1:] == edit.form.base[1:]
    return token.surface == edit.form.surface and (is_same_word or is_same_form)
