"""Where a sentence gives reason to doubt it: the places to search, and the edits to weigh."""

from collections.abc import Sequence

from jcky.diagnosis.phrases import seams
from jcky.japanese import ngrams
from jcky.japanese.inflection import CASE_PARTICLES, is_contracted, is_in_marked_form
from jcky.japanese.words import is_content, is_helping, is_verb
from jcky.result import Result
from jcky.segment.token import Token
from jcky.text.characters import is_hiragana
from jcky.workbench.correcting import cases
from jcky.workbench.correcting.edits import Edit, is_about_particle

# How surprising a word's class must be, where it stands, for each of these to hold.
_ODD = 6.0  # the place is worth a search
_VERY_ODD = 7.5  # a case there is doubted, if the sentence has no parse
_UNHEARD_OF = 8.0  # it is doubted although the sentence parses

_MOST_PLACES = 4  # that are searched
_TOKENS_BEFORE_PLACE = 3


def suspects(tokens: Sequence[Token], result: Result) -> list[int]:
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


def is_at_doubtful_place(edit: Edit, tokens: Sequence[Token], *, is_parsed: bool) -> bool:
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
    is_before_piece = any(_may_be_piece(t) and is_hiragana(t.surface[0]) for t in following)
    if is_before_piece and edit.word.is_well_formed and not edit.meaning:
        return False  # it is the next word that was misread
    loses_particle = is_about_particle(edit) and edit.old_ending in CASE_PARTICLES
    if not is_parsed and (not loses_particle or cases.was_unlikely(edit, tokens)):
        return True
    misread = own[1:] if edit.word.is_as_analysed else own
    if not edit.keeps_form and any(map(_may_be_piece, misread)):
        return True
    start = max(near[0] - 2, 0)
    surprisals = ngrams.surprisals(tokens[start : near[-1] + 1])[near[0] - start :]
    first = 1 if edit.keeps_form else 0  # a word that stays is not in doubt
    doubted = surprisals[first : len(near)]
    return max(doubted, default=0) >= (_UNHEARD_OF if is_parsed else _VERY_ODD)


def _may_be_piece(token: Token) -> bool:
    """Tell whether a content word may be a piece of another: it is unseen, or a few bare kana."""
    return _is_kana_piece(token) or (is_content(token) and not ngrams.times_used(token))


def _is_kana_piece(token: Token) -> bool:
    """Tell whether a token is a content word of one hiragana, or a verb of two."""
    is_short = len(token.surface) <= (2 if is_verb(token) else 1)
    return is_short and is_hiragana(token.surface) and is_content(token) and not is_helping(token)
