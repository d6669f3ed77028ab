"""Slash categories. `VP/NP`, a VP that lacks an NP, is a category of that name.

In NLTK the variable of `VP/?x` stands for the gap's name alone, and a category with no slash has no
gap. So a rule with such a variable is the same as one rule for each name that follows a slash.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from jcky.errors import GrammarError
from jcky.grammar.features.values import Features, Structure, structure
from jcky.grammar.model import Category, Grammar, Rule, unslashed

MAX_INSTANCES = 200_000

_VARIABLE = re.compile(r"(?<=/)\?[\w-]+")
_GAP = re.compile(r"(?<=/)[\w-]+")


class Slashes:
    """What the names with slashes in some rules come to."""

    def __init__(self, rules: Sequence[Rule], defined: set[str]) -> None:
        slashed = {name.partition("/")[0] for name in defined if "/" in name}
        found = [c for rule in rules for c in rule.categories() if "/" in c.name]
        # Any other may be a word, such as and/or.
        found = [category for category in found if category.name.partition("/")[0] in slashed]
        self._open = {c.name for c in found if _VARIABLE.search(c.name)}
        self._gaps = list(dict.fromkeys(g for c in found for g in _GAP.findall(c.name))) or ["_"]
        # Where nothing else has features, those of `VP/NP[form=te]` are simply its own.
        self._is_plain = not self._open and all(
            name.startswith("/" * c.name.count("/")) for c in found for name, _ in c.features
        )

    def names(self) -> set[str]:
        """The categories that are written with variables, and all that those stand for."""
        return self._open | {each for name in self._open for each in self.instances(name)}

    def instances(self, name: str) -> list[str]:
        return [_named(name, chosen) for chosen in self._choices([name], None)]

    def write_out(self, grammar: Grammar) -> Grammar:
        """The grammar with no variable after a slash."""
        if self._is_plain:
            rules = tuple(rule.with_categories(unslashed) for rule in grammar.rules)
            return replace(grammar, rules=rules, start=tuple(map(unslashed, grammar.start)))
        rules = self._rules(grammar.rules)
        left = {rule.lhs.name for rule in rules}
        start = [_filled(c, each) for c in grammar.start for each in self._choices([c.name], None)]
        inline = {each for name in grammar.inline for each in self.instances(name)}
        return replace(
            grammar,
            rules=rules,
            schemata=grammar.rules if self._open else (),
            start=tuple(c for c in start if c.name in left) or tuple(start),
            inline=frozenset(inline & left),
        )

    def _rules(self, rules: Sequence[Rule]) -> tuple[Rule, ...]:
        """Instances that cannot apply are left out."""
        made: list[tuple[Rule, bool]] = []  # each with whether it is an instance
        for rule in rules:
            names = [c.name for c in rule.categories() if c.name in self._open]
            for chosen in self._choices(names, rule, len(made)):
                made.append((rule.with_categories(partial(_filled, chosen=chosen)), bool(names)))
        possible = {rule.lhs.name for rule, is_instance in made if not is_instance}
        while added := {r.lhs.name for r, _ in made if _needs(r) <= possible} - possible:
            possible |= added
        return tuple(r for r, is_instance in made if not is_instance or _needs(r) <= possible)

    def _choices(
        self, names: Iterable[str], rule: Rule | None, before: int = 0
    ) -> Iterator[dict[str, str]]:
        variables = sorted({variable for name in names for variable in _VARIABLE.findall(name)})
        if variables and before + len(self._gaps) ** len(variables) > MAX_INSTANCES:
            raise GrammarError(
                f"The variables after slashes, {', '.join(variables)}, expand past the limit of "
                f"{MAX_INSTANCES:,} rules. Name the gaps in place of some.",
                rule.location if rule else None,
            )
        for gaps in product(self._gaps, repeat=len(variables)):
            yield dict(zip(variables, gaps, strict=True))


def _needs(rule: Rule) -> set[str]:
    required = (symbol for at, symbol in enumerate(rule.rhs) if at not in rule.optional)
    return {s.name for s in required if isinstance(s, Category) and "/" in s.name}


def _named(name: str, chosen: dict[str, str]) -> str:
    return _VARIABLE.sub(lambda found: chosen.get(found[0], found[0]), name)


def _filled(category: Category, chosen: dict[str, str]) -> Category:
    return type(category)(_named(category.name, chosen), _with_values(category.features, chosen))


def _with_values(features: Features, chosen: dict[str, str]) -> Features:
    """The variable may be a feature's value too: `S[GAP=?x]/?x`."""
    return tuple(
        (name, structure(_with_values(value.pairs, chosen), value.tag))
        if isinstance(value, Structure)
        else (name, chosen.get(value, value))
        for name, value in features
    )
