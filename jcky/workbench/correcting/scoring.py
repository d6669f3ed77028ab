"""What an edit gains: how much more like real text it makes the sentence, less its own cost."""

from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from jcky.japanese import ngrams
from jcky.japanese.inflection import AUXILIARY, NOMINALISER, name_of_form
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import is_content, is_mark, is_prefix
from jcky.limits import check_time
from jcky.segment.token import Segmenter, Token, tokenize
from jcky.workbench.correcting import cases
from jcky.workbench.correcting.corrections import Correction, corrected
from jcky.workbench.correcting.edits import Edit, is_about_particle, is_demanded, why

_CONTEXT = 4  # tokens on each side of an edit, with which it is segmented
_NOT_JAPANESE = 10.0  # the surprisal of a word class that no correction may have
# The cost of an edit that `is_demanded` does not ask for. It is higher with a wide grammar, since
# what that rejects is more often unusual than wrong.
_UNDEMANDED_COST, _UNDEMANDED_IF_WIDE = 2.0, 6.0


class Scored(NamedTuple):
    """A correction that is yet to be parsed."""

    gain: float
    correction: Correction


def score_edit(
    edit: Edit, analyser: Segmenter, text: str, tokens: Sequence[Token], *, is_cautious: bool
) -> Scored | None:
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
    first_changed = own[0] + 1 if edit.keeps_form else own[0]
    if max(ngrams.surprisals(new)[first_changed : own[-1] + 3]) >= _NOT_JAPANESE:
        return None
    following = next((token for token in new[own[-1] + 1 :] if not is_mark(token)), None)
    was_next = after[0] if after and after[0].start == edit.end else None
    if was_next and following and _changes_next_word(edit, was_next, following):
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
    return Scored(gain, corrected(text, edit.start, edit.end, edit.new, reason))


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
    is_in_use = ngrams.times_used(token) or ngrams.times_used(edit.word.forms[0])
    if is_guess and is_content(token) and not is_in_use:
        return False
    is_same_form = not edit.form.conj_form or name_of_form(token) == name_of_form(edit.form)
    is_same_word = token.lemma == edit.form.lemma and token.base[1:] == edit.form.base[1:]
    return token.surface == edit.form.surface and (is_same_word or is_same_form)
