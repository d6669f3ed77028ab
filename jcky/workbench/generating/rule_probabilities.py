"""How likely generation is to take each production, and which words it can write."""

import math
from collections import defaultdict
from collections.abc import Iterable

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Category, Rule, Terminal, Word
from jcky.grammar.patterns import Pattern

_SETTLING_ROUNDS = 8
# Where a writer gave examples, the patterns that only spell out their words are the unusual ones.
_BESIDE_EXAMPLES = 0.01


def words_of(terminal: Terminal) -> tuple[str, ...]:
    """What a terminal can be written as: a word, a pattern's examples, or what it spells out."""
    if isinstance(terminal, Word):
        return (terminal.text,)
    if terminal.examples:
        return terminal.examples
    surfaces = [
        next((test.values for test in step.pattern.tests if test.field == "surface"), ())
        for step in terminal.steps
        for _ in range(step.least)
    ]
    if not all(surfaces):
        return ()
    return tuple(first + "".join(rest[0] for rest in surfaces[1:]) for first in surfaces[0])


def can_write(symbols: Iterable[object]) -> bool:
    return all(words_of(symbol) for symbol in symbols if isinstance(symbol, Terminal))


def possibilities(cnf: Cnf) -> list[float]:
    """1 for each production, but 0 for a pattern with no words."""
    return [float(can_write([production.terminal])) for production in cnf.productions]


def chances(cnf: Cnf) -> list[float]:
    """For each production, its rule's share of the weight of its category's usable rules."""
    rules = cnf.grammar.rules
    shown = {rule.lhs.name for rule in rules if any(p.examples for p in _patterns(rule))}

    def weight(rule: Rule) -> float:
        passed_over = rule.lhs.name in shown and any(not p.examples for p in _patterns(rule))
        return rule.weight * (_BESIDE_EXAMPLES if passed_over else 1)

    totals: dict[str, float] = defaultdict(float)
    for rule in dict.fromkeys(rules):
        totals[rule.lhs.name] += weight(rule) * can_write(rule.rhs)
    shares = possibilities(cnf)
    for number, production in enumerate(cnf.productions):
        if source := production.source:
            share = weight(source) / (totals[source.lhs.name] or 1)
            shares[number] *= share / 2 ** len(source.optional)
    has_features = any(s.features for r in rules for s in r.rhs if isinstance(s, Category))
    return _given_agreement(cnf, shares) if has_features else shares


def _patterns(rule: Rule) -> list[Pattern]:
    return [symbol for symbol in rule.rhs if isinstance(symbol, Pattern)]


def _given_agreement(cnf: Cnf, shares: list[float]) -> list[float]:
    """Scale each rule up by the odds against its children's having the features it asks for.

    Without this a rule would lose its share for being particular, and a grammar rich in features
    would give little but its shortest sentences. The odds and the scales depend on each other, so
    they are worked out in rounds.
    """
    numbers: dict[Rule | None, int] = {None: 0}
    groups = [numbers.setdefault(p.source, len(numbers)) for p in cnf.productions]
    choices = [2 ** len(rule.optional) if rule else 1 for rule in numbers]
    mass, scaled = [0.0] * len(cnf.nonterminals), shares
    reached, rounds = -1, 0
    while rounds < _SETTLING_ROUNDS:
        inside = [math.prod([mass[child] for child in p.children]) for p in cnf.productions]
        odds = [0.0] * len(numbers)
        for group, value in zip(groups, inside, strict=True):
            odds[group] += value / choices[group]
        odds[0] = 1.0  # a helper makes no choice of its own
        scaled = [share / max(odds[g], 1e-30) for share, g in zip(shares, groups, strict=True)]
        mass = [0.0] * len(mass)
        for production, chance, value in zip(cnf.productions, scaled, inside, strict=True):
            mass[production.parent] += chance * value
        now = sum(map(bool, mass))
        reached, rounds = max(now, reached), rounds + 1 if now <= reached else 0
    return scaled
