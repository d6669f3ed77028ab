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

_LAST = re.compile(rf"(?:(?P<before>\D*)(?P<mark>[;:,]))?\(?(?P<number>{NUMBER}%?)\)?")
_MARKS = ";:,"
_FEWEST_COUNTS = 4  # of rules, for whole numbers after all of them to be taken as weights
_SYNTAXES = {"weights": "weight-last", "words": "arrows"}
_ROOTS = ("ROOT", "TOP", "START")


class _Cut(NamedTuple):
    """A rule without the number that ends it."""

    rule: Rule
    number: str

    @property
    def is_decimal(self) -> bool:
        return not self.number.lstrip("+-").isdigit()

    @property
    def value(self) -> float:
        return float(self.number.removesuffix("%")) / (100 if self.number.endswith("%") else 1)


def with_bare_weights(draft: Draft, *, is_named: bool) -> Draft:
    defined = {rule.lhs.name for rule in draft.rules}
    written = _numbers_last(draft.rules, defined)
    cuts = {at: cut for at, rule in enumerate(written) if (cut := _cut(rule, defined))}
    if not cuts:
        return draft
    are_weights, doubt = (True, None) if is_named else _judge(list(cuts.values()), draft)
    draft = draft._replace(doubts=(*draft.doubts, doubt)) if doubt else draft
    if not are_weights:
        return draft
    has_marks = all(_ends_with_mark(cut.rule) for cut in cuts.values())
    rules = list(draft.rules)
    for at, cut in cuts.items():
        read_weight(cut.number.removesuffix("%"), cut.rule.location or Location(draft.file))
        rules[at] = replace(_without_mark(cut.rule) if has_marks else cut.rule, weight=cut.value)
    return as_in_a_course(draft._replace(rules=tuple(rules), syntax="weight-last"))


def as_in_a_course(draft: Draft) -> Draft:
    """A treebank's `. -> .` has a word on its right, and its ROOT or TOP is the start symbol."""
    rules = tuple(
        replace(rule, rhs=(Word(rule.lhs.name),))
        if rule.rhs == (rule.lhs,) and not draft.quotes_words
        else rule
        for rule in draft.rules
    )
    used = {symbol for rule in rules for symbol in rule.rhs if symbol != rule.lhs}
    roots = (r for r in rules if r.lhs.name in _ROOTS and r.lhs not in used and not r.is_lexical)
    start = [(root.lhs, root.location) for root in roots if root.location][:1]
    return draft._replace(rules=rules, start=draft.start or tuple(start))


def _numbers_last(rules: Sequence[Rule], defined: set[str]) -> Sequence[Rule]:
    """`NP -> 0.6 Det N` as `NP -> Det N 0.6`, if every rule starts with a decimal."""
    turned = []
    for rule in rules:
        turned.append(replace(rule, rhs=(*rule.rhs[1:], *rule.rhs[:1])))
        cut = _cut(turned[-1], defined)
        if not cut or not cut.is_decimal or rule.optional or rule.head is not None:
            return rules
    return turned


def _ends_with_mark(rule: Rule) -> bool:
    last = rule.rhs[-1] if rule.rhs else None
    return isinstance(last, Category) and not last.features and last.name[-1] in _MARKS


def _without_mark(rule: Rule) -> Rule:
    """Of `VP ; 0.6` or `VP; 0.6`."""
    name = str(rule.rhs[-1])[:-1]
    return replace(rule, rhs=(*rule.rhs[:-1], *[Category(name)] * bool(name)))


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
    if (most or _follow_phrases(decimals, draft)) and _add_up_to_one(cuts):
        return True, None
    are_shares = most and all(0 <= cut.value <= 1 for cut in cuts)
    are_weights = everywhere and (are_shares or _are_counts(cuts, draft))
    rule, number = (decimals or cuts)[0]
    taken, other = ("weights", "words") if are_weights else ("words", "weights")
    message = (
        f"Numbers that end an alternative, such as {number}, are read as {taken}. If they are "
        f"{other}, name the syntax with --syntax {_SYNTAXES[other]}. A first line "
        f"`%syntax {_SYNTAXES[taken]}` keeps them {taken}, without this warning."
    )
    return are_weights, Doubt(rule.location or Location(draft.file), message)


def _follow_phrases(cuts: Sequence[_Cut], draft: Draft) -> bool:
    """As in a file that weighs its rules and not its words."""
    defined = {rule.lhs for rule in draft.rules}
    return len(cuts) > 1 and all(defined.issuperset(cut.rule.rhs) for cut in cuts)


def _are_counts(cuts: Sequence[_Cut], draft: Draft) -> bool:
    """In a grammar whose words are digits, as in `S -> 0 S 1`, they stand in other places too."""
    symbols = {symbol for cut in cuts for symbol in cut.rule.rhs}
    return (
        len(cuts) >= _FEWEST_COUNTS
        and all(cut.rule.rhs and cut.value > 0 for cut in cuts)
        and not any(str(symbol).isdigit() for symbol in symbols)
        and not symbols.isdisjoint(rule.lhs for rule in draft.rules)
    )


def _add_up_to_one(cuts: Iterable[_Cut]) -> bool:
    sums: dict[Category, float] = defaultdict(float)
    for cut in cuts:
        sums[cut.rule.lhs] += cut.value
    return all(math.isclose(total, 1, abs_tol=0.02) for total in sums.values())
