"""Keeping each tree once where inline categories could build it in two ways.

A tree does not show its inline categories, so derivations that differ only in them are one tree.
Only rules that are found to overlap are rewritten. Every inline category keeps its own rules, since
it may be a start symbol.
"""

import math
from collections import Counter, defaultdict
from dataclasses import replace

from jcky.grammar.compiling.expansion import AnyOf, Child, PlainRule
from jcky.grammar.compiling.graph import components
from jcky.grammar.model import Category
from jcky.grammar.patterns import Pattern

MAX_SPLICED_FORMS = 1000  # for one rule

# Children as a tree shows them, which of them is the head, the weight, and the children's
# relations. Every load makes thousands, so they are plain tuples over numbered symbols.
_Form = tuple[tuple[int, ...], int, float, tuple[str, ...]]


def merge_spliced(rules: list[PlainRule], inline: frozenset[str]) -> list[PlainRule]:
    """Rewrite the rules that build one tree in several ways, and keep only the heaviest way."""
    own: dict[Category, list[PlainRule]] = defaultdict(list)
    for rule in rules:
        own[rule.lhs].append(rule)
    merged = _Splicer(own, inline).merge()
    if all(merged[category] is own[category] for category in own):
        return rules
    return [rule for category in own for rule in merged[category]]


class _Splicer:
    """Works out the forms of each rule: its children as a tree shows them."""

    def __init__(self, own: dict[Category, list[PlainRule]], inline: frozenset[str]) -> None:
        self._own = own
        self._inline = inline
        self._symbols: list[Child] = []
        self._numbers: dict[Child, int] = {}
        self._forms: dict[Child, list[_Form]] = {}  # what each symbol can give its parent

    def merge(self) -> dict[Category, list[PlainRule]]:
        """Return each category's rules without overlaps; the same list if it had none."""
        categories = list(self._own)
        number = {category: at for at, category in enumerate(categories)}
        graph = [
            [number[c] for c in self._inline_children(rules) if c in number]
            for rules in self._own.values()
        ]
        merged = {}
        for component in components(graph):  # children first
            recursive = len(component) > 1 or component[0] in graph[component[0]]
            for at in component:
                category, rules = categories[at], self._own[categories[at]]
                if recursive:
                    rules = self._branching_left(category, rules)
                opens = category.name in self._inline and not recursive
                if opens or graph[at]:
                    forms = list(map(self._forms_of_rule, rules))
                    if opens:
                        self._open(category, forms)
                    rules = self._without_overlap(rules, forms)
                merged[category] = rules
        return merged

    def _inline_children(self, rules: list[PlainRule]) -> list[Category]:
        """Return the inline categories on the right sides of these rules."""
        symbols = dict.fromkeys(symbol for rule in rules for symbol in rule.rhs)
        return [c for symbol in symbols for c in _categories(symbol) if c.name in self._inline]

    def _open(self, category: Category, forms: list[list[_Form]]) -> None:
        """Let parents see the forms of an inline category in place of the category.

        One with token patterns stays closed: its entries may match the same token, and they count
        once only as long as they are one category's.
        """
        best = _heaviest(forms)
        if len(best) <= MAX_SPLICED_FORMS and not any(map(_has_pattern, self._own[category])):
            self._forms[category] = list(best.values())

    def _without_overlap(self, rules: list[PlainRule], forms: list[list[_Form]]) -> list[PlainRule]:
        """Replace the rules that share a form by one rule for each form that they build best."""
        children = [form[0] for each in forms for form in each]
        if len(set(children)) == len(children):
            return rules
        ways, best = Counter(children), _heaviest(forms)
        kept = []
        for rule, each in zip(rules, forms, strict=True):
            if all(ways[symbols] == 1 for symbols, _, _, _ in each):
                kept.append(rule)
                continue
            for form in each:
                symbols, head, weight, relations = form
                if best.get(symbols) is form:
                    del best[symbols]
                    rhs = tuple(self._symbols[number] for number in symbols)
                    kept.append(_rewritten(rule, rhs, head, weight, relations))
        return kept

    def _forms_of_rule(self, rule: PlainRule) -> list[_Form]:
        """Return the forms of a rule. If they would be too many, its children stay closed."""
        choices = list(map(self._forms_of, rule.rhs))
        if math.prod(map(len, choices)) > MAX_SPLICED_FORMS:
            choices = [[self._closed(symbol)] for symbol in rule.rhs]
        for at, relation in enumerate(rule.relations):
            if relation:
                choices[at] = [
                    (s, h, w, _handed_to_head(relation, r, h)) for s, h, w, r in choices[at]
                ]
        return _joined_forms(choices, rule)

    def _forms_of(self, symbol: Child) -> list[_Form]:
        """Return the forms that a symbol can give its parent."""
        if symbol not in self._forms:
            self._forms[symbol] = (
                [form for variant in symbol.variants for form in self._forms_of(variant)]
                if isinstance(symbol, AnyOf)
                else [self._closed(symbol)]
            )
        return self._forms[symbol]

    def _closed(self, symbol: Child) -> _Form:
        """Return the form in which a symbol is one child, and nothing is spliced."""
        if symbol not in self._numbers:
            self._numbers[symbol] = len(self._symbols)
            self._symbols.append(symbol)
        return (self._numbers[symbol],), 0, 1.0, ("",)

    def _branching_left(self, category: Category, rules: list[PlainRule]) -> list[PlainRule]:
        """Rewrite `X -> X … X` so that it only branches to the left.

        Once an inline X is spliced, all the ways to branch give the same tree.
        """

        def is_join(rule: PlainRule) -> bool:
            """Tell whether the rule starts and ends with the category itself."""
            return len(rule.rhs) > 1 and rule.rhs[0] == rule.rhs[-1] == category

        ends = [rule for rule in rules if not is_join(rule)]
        if len(ends) == len(rules) or len(ends) > MAX_SPLICED_FORMS or self._can_be_empty(category):
            return rules
        words = [rule for rule in ends if len(rule.rhs) == 1 and not _categories(rule.rhs[0])]
        if len(words) > 1 and any(map(_has_pattern, words)):
            return rules
        return ends + [
            _rewritten(
                join,
                join.rhs[:-1] + end.rhs,
                join.head + (end.head if join.head == len(join.rhs) - 1 else 0),
                join.source.weight * end.source.weight,
                _relations(join)[:-1]
                + _handed_to_head(_relations(join)[-1], _relations(end), end.head),
            )
            for join in filter(is_join, rules)
            for end in ends
            if end.rhs != (category,)  # a cycle, which no tree takes
        ]

    def _can_be_empty(self, category: Category) -> bool:
        """Tell whether the category derives the empty string."""
        empty: set[Category] = set()
        while found := {
            lhs
            for lhs, rules in self._own.items()
            if lhs not in empty
            and any(all(empty.intersection(_categories(s)) for s in rule.rhs) for rule in rules)
        }:
            empty |= found
        return category in empty


def _categories(symbol: Child) -> tuple[Category, ...]:
    """Return the categories that a symbol stands for; none for a terminal."""
    if isinstance(symbol, AnyOf):
        return symbol.variants
    return (symbol,) if isinstance(symbol, Category) else ()


def _has_pattern(rule: PlainRule) -> bool:
    """Tell whether the rule has a token pattern on its right side."""
    return any(isinstance(symbol, Pattern) for symbol in rule.rhs)


def _relations(rule: PlainRule) -> tuple[str, ...]:
    """Return the relation of each child of a rule, with "" where it names none."""
    return rule.relations or ("",) * len(rule.rhs)


def _handed_to_head(relation: str, relations: tuple[str, ...], head: int) -> tuple[str, ...]:
    """Give an inline category's relation to its head, unless that has one of its own."""
    if not relations or relations[head]:
        return relations
    return (*relations[:head], relation, *relations[head + 1 :])


def _joined_forms(choices: list[list[_Form]], rule: PlainRule) -> list[_Form]:
    """Return every way to join one form of each child into a form of the rule.

    As in a tree, an empty head gives way to its right neighbour, or else to its left.
    """
    forms: list[_Form] = [((), 0, rule.source.weight, ())]
    for parts in choices[rule.head :]:
        forms = [
            (symbols + right, head if symbols else right_head, weight * right_weight, marks + more)
            for symbols, head, weight, marks in forms
            for right, right_head, right_weight, more in parts
        ]
    for parts in reversed(choices[: rule.head]):
        forms = [
            (
                left + symbols,
                len(left) + head if symbols else left_head,
                weight * left_weight,
                more + marks,
            )
            for left, left_head, left_weight, more in parts
            for symbols, head, weight, marks in forms
        ]
    return forms


def _heaviest(forms: list[list[_Form]]) -> dict[tuple[int, ...], _Form]:
    """Return the heaviest form for each sequence of children."""
    best: dict[tuple[int, ...], _Form] = {}
    for each in forms:
        for form in each:
            if form[2] > best.setdefault(form[0], form)[2]:
                best[form[0]] = form
    return best


def _rewritten(
    rule: PlainRule, rhs: tuple[Child, ...], head: int, weight: float, relations: tuple[str, ...]
) -> PlainRule:
    """Return the rule with another right side, head, weight and relations."""
    source = rule.source if weight == rule.source.weight else replace(rule.source, weight=weight)
    return PlainRule(rule.lhs, rhs, head, source, relations if any(relations) else ())
