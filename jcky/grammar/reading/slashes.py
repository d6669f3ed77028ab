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
from jcky.grammar.features.values import Features, Structure, is_variable, structure
from jcky.grammar.model import Category, Grammar, Rule, unslashed

MAX_INSTANCES = 200_000

_VARIABLE = re.compile(r"(?<=/)\?[\w-]+")
_GAP = re.compile(r"(?<=/)[\w-]+")


class Slashes:
    """The slash categories of some rules, and the gaps that their variables can stand for."""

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
        """Return the names that have variables, and all the names that those stand for."""
        return self._open | {each for name in self._open for each in self.instances(name)}

    def instances(self, name: str) -> list[str]:
        """Return the names that one stands for: `VP/NP` and `VP/PP` for `VP/?x`."""
        return [_filled_name(name, chosen) for chosen in self._choices([name], None)]

    def write_out(self, grammar: Grammar) -> Grammar:
        """Return the grammar with each variable after a slash replaced by every gap in turn."""
        if self._is_plain:
            rules = tuple(rule.with_categories(unslashed) for rule in grammar.rules)
            return replace(grammar, rules=rules, start=tuple(map(unslashed, grammar.start)))
        rules = self._write_out_rules(grammar.rules)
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

    def _write_out_rules(self, rules: Sequence[Rule]) -> tuple[Rule, ...]:
        """Return the rules with their variables written out, but no instance that cannot apply."""
        made: list[tuple[Rule, bool]] = []  # each with whether it is an instance
        for rule in rules:
            names = [c.name for c in rule.categories() if c.name in self._open]
            for chosen in self._choices(names, rule, len(made)):
                made.append((rule.with_categories(partial(_filled, chosen=chosen)), bool(names)))
        possible = {rule.lhs.name for rule, is_instance in made if not is_instance}
        while (
            added := {r.lhs.name for r, _ in made if _needed_slash_names(r) <= possible} - possible
        ):
            possible |= added
        return tuple(
            r for r, is_instance in made if not is_instance or _needed_slash_names(r) <= possible
        )

    def _choices(
        self, names: Iterable[str], rule: Rule | None, before: int = 0
    ) -> Iterator[dict[str, str]]:
        """Yield each way to give gaps to the variables in the names.

        `before` is the number of rules made so far, which count towards the limit.
        """
        variables = sorted({variable for name in names for variable in _VARIABLE.findall(name)})
        if variables and before + len(self._gaps) ** len(variables) > MAX_INSTANCES:
            raise GrammarError(
                f"The variables after slashes, {', '.join(variables)}, expand past the limit of "
                f"{MAX_INSTANCES:,} rules. Name the gaps in place of some.",
                rule.location if rule else None,
            )
        for gaps in product(self._gaps, repeat=len(variables)):
            yield dict(zip(variables, gaps, strict=True))


def _needed_slash_names(rule: Rule) -> set[str]:
    """Return the slash categories on a rule's right side that are not optional."""
    required = (symbol for at, symbol in enumerate(rule.rhs) if at not in rule.optional)
    return {s.name for s in required if isinstance(s, Category) and "/" in s.name}


def _filled_name(name: str, chosen: dict[str, str]) -> str:
    """Return the name with the chosen gaps in place of its variables."""
    return _VARIABLE.sub(lambda found: chosen.get(found[0], found[0]), name)


def _filled(category: Category, chosen: dict[str, str]) -> Category:
    """Return the category with the chosen gaps in place of variables, in its name and features."""
    return type(category)(
        _filled_name(category.name, chosen), _with_values(category.features, chosen)
    )


def _with_values(features: Features, chosen: dict[str, str]) -> Features:
    """Put the chosen gaps in place of variables that are values too, as in `S[GAP=?x]/?x`."""
    return tuple(
        (name, structure(_with_values(value.pairs, chosen), value.tag))
        if isinstance(value, Structure)
        else (name, chosen.get(value, value) if is_variable(value) else value)
        for name, value in features
    )
