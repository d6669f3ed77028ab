"""Keeping the features that only build meaning out of the chart.

They would make a category for every phrase. A rule's left side gets a recipe in their place, from
which `meanings` works them out for one tree. Rules that differ only in meaning differ in their
recipes, so that a word with two senses still has two trees.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from jcky.errors import GrammarError
from jcky.grammar.features.meanings import Recipe
from jcky.grammar.features.values import (
    LENGTH,
    RECIPE,
    Expression,
    Features,
    Structure,
    atoms,
    is_variable,
    structure,
    write_features,
)
from jcky.grammar.model import Category, Grammar, Rule

_DRS = re.compile(r"\(\s*\[")


class Meanings:
    """Knows which features of a grammar build meaning, and takes them out of its rules."""

    def __init__(self, grammar: Grammar) -> None:
        self._inline = grammar.inline
        written = [pair for rule in grammar.rules for c in rule.categories() for pair in c.features]
        expressions = [
            pair for pair in _pairs_at_all_depths(written) if isinstance(pair[1], Expression)
        ]
        self.names = {name.lstrip("/") for name, _ in expressions}
        self._is_drt = any(_DRS.search(value) for _, value in expressions)
        # The outermost features that hold a meaning, or that a variable hands one to.
        self._late = {pair[0] for pair in written if self._stripped((pair,)) != (pair,)}
        while (
            added := {name for rule in grammar.rules for name in self._handed_up(rule)} - self._late
        ):
            self._late |= added

    def without(self, rule: Rule) -> Rule:
        """Return the rule without its meaning features, as the chart knows it."""
        return rule.with_categories(self._bare_category)

    def with_recipe(self, rule: Rule) -> Rule:
        """Return the rule with a recipe on its left side in place of its meaning features.

        The rule must have no optional symbol left.
        """
        bare = self.without(rule)
        if not (own := tuple(pair for pair in rule.lhs.features if pair[0] in self._late)):
            return bare
        for category in rule.categories():
            if category.name in self._inline:
                raise GrammarError(
                    f"`{rule}` builds a meaning, which is worked out from the tree, and the tree "
                    f"leaves {category.name} out. Take {category.name} off `inline`.",
                    rule.location,
                )
        children = _needed_features(
            own, [s.features if isinstance(s, Category) else () for s in rule.rhs]
        )
        recipe = Recipe(
            _with_numbered_variables(" ".join(write_features(f) or "[]" for f in (own, *children)))
        )
        recipe.own, recipe.children = own, children
        recipe.is_drt, recipe.location = self._is_drt, rule.location
        return replace(bare, lhs=bare.lhs._replace(features=((RECIPE, recipe), *bare.lhs.features)))

    def asked_for(self, rule: Rule) -> Iterator[str]:
        """Yield the meaning features to which the right side gives a value, though none blocks."""
        wanted = [pair for s in rule.rhs if isinstance(s, Category) for pair in s.features]
        for name, value in _pairs_at_all_depths(wanted):
            if name.lstrip("/") in self.names and not is_variable(value):
                yield name

    def _bare_category(self, category: Category) -> Category:
        """Return the category without its meaning features."""
        return category._replace(features=self._stripped(category.features))

    def _stripped(self, features: Features) -> Features:
        """Return the features without those that build meaning, at any depth."""
        kept = []
        for name, value in features:
            if name.lstrip("/") in self.names:
                continue
            if not isinstance(value, Structure) or not value.pairs:
                kept.append((name, value))
            elif rest := self._stripped(value.pairs):
                kept.append((name, structure(rest, value.tag)))
        return tuple(kept)

    def _handed_up(self, rule: Rule) -> Iterator[str]:
        """Yield the left side's features that get a meaning from a child through a variable."""
        late = (pair for c in rule.categories()[1:] for pair in c.features if pair[0] in self._late)
        variables = _variables(late)
        return (pair[0] for pair in rule.lhs.features if variables & _variables([pair]))


def without_meanings(grammar: Grammar) -> Grammar:
    """Return the grammar without the features that build meaning."""
    return replace(grammar, rules=tuple(map(Meanings(grammar).without, grammar.rules)))


def _needed_features(own: Features, children: Sequence[Features]) -> tuple[Features, ...]:
    """Return, for each child, its features that the variables of `own` depend on."""
    needed = _variables(own)
    while True:
        found = tuple(tuple(p for p in child if needed & _variables([p])) for child in children)
        if (reached := needed.union(*map(_variables, found))) == needed:
            return found
        needed = reached


def _with_numbered_variables(text: str) -> str:
    """Number the variables in a text, so that their names do not tell two recipes apart."""
    numbers: dict[str, int] = {}
    return re.sub(r"\?\w+", lambda found: f"?{numbers.setdefault(found[0], len(numbers))}", text)


def _variables(pairs: Iterable[tuple[str, str]]) -> set[str]:
    """Return the variables in these features, at any depth."""
    return {value for _, value in atoms(tuple(pairs)) if is_variable(value)}


def _pairs_at_all_depths(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """Yield each name and value, and those nested in it. A list's items go by the list's name."""
    for name, value in pairs:
        yield name, value
        if isinstance(value, Structure):
            is_list = LENGTH in dict(value.pairs)
            yield from _pairs_at_all_depths(
                (name, v) if is_list else (n, v) for n, v in value.pairs
            )
