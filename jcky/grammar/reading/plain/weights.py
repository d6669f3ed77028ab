"""Weights without brackets after the alternatives: `NP -> Det N 0.6`, or `; 0.6`, or `(0.6)`.

A number may also be a word, as in `N -> 1 | 2`, so the whole file decides.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from jcky.errors import Location
from jcky.grammar.model import Category, Doubt, Rule, Word
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.feature_reader import NUMBER
from jcky.grammar.reading.notation import read_weight

_LAST = re.compile(rf"(?:(?P<before>\D*)(?P<mark>[;:,]))?\(?(?P<number>{NUMBER})\)?")
_MARKS = (Category(";"), Category(":"), Category(","))
_SYNTAXES = {"weights": "weight-last", "words": "arrows"}
_ROOTS = ("ROOT", "TOP", "START")


class _Cut(NamedTuple):
    """A rule without the number that ends it."""

    rule: Rule
    number: str

    @property
    def is_decimal(self) -> bool:
        return not self.number.lstrip("+-").isdigit()


def with_bare_weights(draft: Draft, *, is_named: bool) -> Draft:
    defined = {rule.lhs.name for rule in draft.rules}
    cuts = {at: cut for at, rule in enumerate(draft.rules) if (cut := _cut(rule, defined))}
    if not cuts:
        return draft
    are_weights, doubt = (True, None) if is_named else _judge(list(cuts.values()), draft)
    draft = draft._replace(doubts=(*draft.doubts, doubt)) if doubt else draft
    if not are_weights:
        return draft
    has_marks = all(cut.rule.rhs[-1:] and cut.rule.rhs[-1] in _MARKS for cut in cuts.values())
    rules = list(draft.rules)
    for at, (rule, number) in cuts.items():
        weight = read_weight(number, rule.location or Location(draft.file))
        rules[at] = replace(rule, rhs=rule.rhs[:-1] if has_marks else rule.rhs, weight=weight)
    return as_in_a_course(draft._replace(rules=tuple(rules), syntax="weight-last"))


def as_in_a_course(draft: Draft) -> Draft:
    """A treebank's `. -> .` has a word on its right, and its ROOT or TOP is the start symbol."""
    rules = tuple(
        replace(rule, rhs=(Word(rule.lhs.name),))
        if rule.rhs == (rule.lhs,) and not draft.quotes_words
        else rule
        for rule in draft.rules
    )
    used = {symbol for rule in rules for symbol in rule.rhs}
    roots = (r for r in rules if r.lhs.name in _ROOTS and r.lhs not in used and not r.is_lexical)
    start = [(root.lhs, root.location) for root in roots if root.location][:1]
    return draft._replace(rules=rules, start=draft.start or tuple(start))


def _cut(rule: Rule, defined: set[str]) -> _Cut | None:
    last = rule.rhs[-1] if rule.rhs and rule.weight == 1 else None
    if not isinstance(last, Category) or last.name in defined:
        return None
    if not (found := _LAST.fullmatch(last.name)):
        return None
    before = [Category(name) for name in (found["before"], found["mark"]) if name]  # of VP;0.6
    return _Cut(replace(rule, rhs=(*rule.rhs[:-1], *before)), found["number"])


def _judge(cuts: Sequence[_Cut], draft: Draft) -> tuple[bool, Doubt | None]:
    """Whether the numbers are weights, and what to say if they might not be."""
    after_symbols = [cut for cut in cuts if cut.rule.rhs]
    decimals = [cut for cut in after_symbols if cut.is_decimal]
    everywhere = len(cuts) == len(draft.rules)
    if draft.quotes_words:  # so a bare number is no word
        return bool(decimals) or everywhere, None
    if not decimals and not (everywhere and len(after_symbols) == len(cuts) > 1):
        return False, None
    most = bool(decimals) and 2 * len(after_symbols) > len(draft.rules)
    if most and _add_up_to_one(cuts):
        return True, None
    are_weights = most and everywhere and all(0 <= float(cut.number) <= 1 for cut in cuts)
    rule, number = (decimals or cuts)[0]
    taken, other = ("weights", "words") if are_weights else ("words", "weights")
    message = (
        f"Numbers that end an alternative, such as {number}, are read as {taken}. If they are "
        f"{other}, name the syntax with --syntax {_SYNTAXES[other]}. A first line "
        f"`%syntax {_SYNTAXES[taken]}` keeps them {taken}, without this warning."
    )
    return are_weights, Doubt(rule.location or Location(draft.file), message)


def _add_up_to_one(cuts: Iterable[_Cut]) -> bool:
    sums: dict[Category, float] = defaultdict(float)
    for rule, number in cuts:
        sums[rule.lhs] += float(number)
    return all(math.isclose(total, 1, abs_tol=0.02) for total in sums.values())
