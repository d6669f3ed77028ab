"""Corrections in a language that jcky has no dictionary of: another form from the lexicon.

Two words count as forms of one if they are in one class with other features, and are spelt alike
up to their endings: dog and dogs, bark and barks.
"""

from collections.abc import Iterator

from jcky.cky.analysis import Analysis
from jcky.diagnosis.missing_phrases import missing_from
from jcky.grammar.features.values import list_features
from jcky.grammar.model import Category, Rule, Word
from jcky.workbench.correcting.corrections import Correction, corrected

_LONGEST_ENDING = 3


def agreeing_forms(analysis: Analysis) -> Iterator[Correction]:
    """Yield the sentence with one word in another form that completes a parse, the last word first.

    A later word agrees with an earlier one more often than the other way round.
    """
    table, text = analysis.table, analysis.lattice.text
    if not analysis.grammar.has_conditions or table.unknown_spans():
        return
    missing = missing_from(analysis)
    entries = [r for r in analysis.grammar.rules if r.is_lexical and isinstance(r.rhs[0], Word)]
    for item in sorted(table.matches, key=lambda item: -item[1]):
        category, span = table.cnf.category(item[0]), item[1:]
        if not category or not missing.has(category.name, span):
            continue
        typed = table.leaf_over(span)
        for entry in entries:
            if form := _other_form(typed.word, category, entry):
                why = f"{typed.word} has {_unlike(category, entry.lhs)}, and {form} has "
                why += f"{_unlike(entry.lhs, category)}, as the rest of the sentence needs."
                yield corrected(text, typed.start, typed.end, form, why)


def _other_form(word: str, category: Category, entry: Rule) -> str:
    """Return the entry's word if it is another form of this one, and else nothing."""
    (other,) = entry.rhs
    assert isinstance(other, Word)
    if entry.lhs.name != category.name or not _unlike(category, entry.lhs):
        return ""
    shorter, longer = sorted((word.casefold(), other.text.casefold()), key=len)
    stem = next(end for end in range(len(shorter), -1, -1) if longer.startswith(shorter[:end]))
    ending = len(longer) - stem
    changes_last_letter = stem == len(shorter) - 1 and stem > 1 and ending > 2  # fly, flies
    if not (stem == len(shorter) or changes_last_letter) or not 0 < ending <= _LONGEST_ENDING:
        return ""
    return other.text.capitalize() if word.istitle() else other.text


def _unlike(category: Category, other: Category) -> str:
    """Write the features in which a category differs from another that has them too: num=pl."""
    theirs = dict(other.features)
    return list_features((name, v) for name, v in category.features if theirs.get(name, v) != v)
