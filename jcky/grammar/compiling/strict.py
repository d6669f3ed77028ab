"""Strict CNF, written out from the conversion that the parser runs on."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from jcky.errors import GrammarError
from jcky.grammar.compiling.binary import BinaryGrammar, Helper, Production
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.cycles import same_span_children, unit_graph
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.grammar.model import EPSILON, Category, Grammar, Rule, Terminal, Word, show_features

MAX_STRICT_RULES = 2_000_000
SHOWN_CHAINS = 4


@dataclass(frozen=True, slots=True)
class History:
    """One way in which a strict rule came about."""

    units: tuple[str, ...]  # the unit productions that were folded in, from the top down
    source: str  # the rule at their foot, or what a helper stands for


@dataclass(frozen=True, slots=True)
class StrictRule:
    """`A -> B C`, `A -> word`, or `A -> ε` for a start symbol that no rule uses."""

    lhs: str
    rhs: tuple[str, ...]
    terminal: Terminal | None
    head: int
    weight: float  # summed over its histories, which keeps each sentence's total weight
    history_count: int
    histories: tuple[History, ...]  # the first few: there can be exponentially many


@dataclass(frozen=True, slots=True)
class StrictCnf:
    """A grammar in which every rule has two nonterminals or one terminal on its right."""

    start: tuple[str, ...]
    rules: tuple[StrictRule, ...]
    names: Mapping[int, str] = field(default_factory=dict, compare=False)  # of Cnf's nonterminals

    @property
    def nonterminals(self) -> tuple[str, ...]:
        """The names that have rules, in the order of the rules."""
        return tuple(dict.fromkeys(rule.lhs for rule in self.rules))

    @property
    def terminals(self) -> tuple[Terminal, ...]:
        """The words and patterns, in the order of the rules."""
        return tuple(dict.fromkeys(rule.terminal for rule in self.rules if rule.terminal))


@dataclass(slots=True)
class _Ways:
    """The ways to reach something, added up."""

    count: int = 0
    weight: float = 0.0
    chains: list[tuple[str, ...]] = field(default_factory=list)

    def add(self, before: "_Ways", step: str | None, count: int, weight: float) -> None:
        """Add the ways `before`, each followed by a step that has `count` trees and this weight."""
        self.count += before.count * count
        self.weight += before.weight * weight
        room = max(SHOWN_CHAINS - len(self.chains), 0)
        self.chains += [(*chain, step) if step else chain for chain in before.chains[:room]]


def strict_cnf(cnf: Cnf, start: tuple[int, ...]) -> StrictCnf:
    """Write the CNF out with no unit productions. `start` has the start nonterminals."""
    return _StrictRules(cnf).write(start)


def as_grammar(cnf: StrictCnf, source: Grammar, segmenter: str) -> Grammar:
    """Return the strict rules as a grammar that accepts the same sentences as their `source`."""
    rules = [_as_rule(rule, source) for rule in cnf.rules]
    # A word that only dead rules used still decides how text is cut and what is skipped.
    unused, kept, taken = "Unused", set(cnf.terminals), set(cnf.nonterminals)
    while unused in taken:
        unused += "_"
    rules += [
        Rule(Category(unused), (word,)) for word in map(Word, source.words) if word not in kept
    ]
    return Grammar(
        tuple(rules),
        tuple(map(Category, cnf.start)),
        segmenter,
        ignore=source.ignore,
        head=source.head,
        has_heads=True,
        like=source.like,
    )


def _as_rule(rule: StrictRule, source: Grammar) -> Rule:
    """Return a strict rule as a `Rule`, with ^ only where the head is not the grammar's default."""
    weight = rule.weight if source.is_weighted else 1.0
    if not math.isfinite(weight):
        raise GrammarError(
            f"The weights of the unit chains below {rule.lhs} add up to more than a number "
            "can hold. Scale the grammar's weights down."
        )
    if rule.terminal:
        return Rule(Category(rule.lhs), (rule.terminal,), weight)
    default_head = 0 if source.head == "first" else 1
    head = rule.head if rule.rhs and rule.head != default_head else None
    return Rule(Category(rule.lhs), tuple(map(Category, rule.rhs)), weight, head)


class _StrictRules:
    """Makes the strict rules of one CNF, and names its nonterminals as it meets them."""

    def __init__(self, cnf: Cnf) -> None:
        self._cnf = cnf
        self._own: dict[int, list[Production]] = defaultdict(list)
        for production in cnf.productions:
            self._own[production.parent].append(production)
        self._units = unit_graph(BinaryGrammar(cnf.nonterminals, cnf.productions))
        self._taken = {*cnf.grammar.categories, *cnf.grammar.words, EPSILON}
        self._helper_numbers = count(1)
        self._names: dict[int, str] = {}
        # How many trees each empty nonterminal has, and their total weight.
        self._empty: dict[int, tuple[int, float]] = {}
        for symbol in sorted(s for s in self._own if cnf.nonterminals[s].empty):
            ways = [self._count_and_weight(production) for production in self._own[symbol]]
            self._empty[symbol] = sum(n for n, _ in ways), sum(weight for _, weight in ways)

    def write(self, start: tuple[int, ...]) -> StrictCnf:
        """Return the rules of every category, and of the helpers that those need."""
        nonterminals = self._cnf.nonterminals
        filled = [symbol for symbol in start if not nonterminals[symbol].empty]
        categories = (s for s in self._own if self._cnf.category(s) and not nonterminals[s].above)
        symbols = list(dict.fromkeys((*filled, *(s for s in categories if s not in self._empty))))
        listed = set(symbols)
        rules: list[StrictRule] = []
        for symbol in symbols:  # grows by the helpers that the rules need
            for rule, children in self._rules_of(symbol):
                rules.append(rule)
                symbols += [child for child in dict.fromkeys(children) if child not in listed]
                listed.update(children)
            if len(rules) > MAX_STRICT_RULES:
                raise GrammarError(
                    f"The strict CNF passes the limit of {MAX_STRICT_RULES:,} rules. "
                    "Parsing does not need it written out."
                )
        names = [self._name(symbol) for symbol in filled]
        if nullable := [self._empty[symbol] for symbol in start if symbol in self._empty]:
            names.append(self._unique("S0"))
            history = History((), "a start symbol derives the empty sentence")
            weight = sum(weight for _, weight in nullable)
            rules.insert(0, StrictRule(names[-1], (), None, 0, weight, 1, (history,)))
        return StrictCnf(tuple(names), tuple(rules), self._names)

    def _rules_of(self, top: int) -> Iterator[tuple[StrictRule, tuple[int, ...]]]:
        """Yield the strict rules of `top`, each with the numbers of its children.

        They are copies of what stands at the feet of the unit productions below it.
        """
        ways: dict[int, _Ways] = defaultdict(_Ways, {top: _Ways(1, 1.0, [()])})
        feet: dict[tuple[tuple[int, ...], Terminal | None], _Ways] = defaultdict(_Ways)
        heads: dict[tuple[int, ...], int] = {}
        for symbol in self._below(top):
            for production in self._own[symbol]:
                trees, weight = self._count_and_weight(production)
                if unit := same_span_children(production, self._cnf.nonterminals):
                    ways[unit[0]].add(ways[symbol], self._unit_step(production), trees, weight)
                else:
                    foot = feet[production.children, production.terminal]
                    foot.add(ways[symbol], self._source(production), trees, weight)
                    heads.setdefault(production.children, production.head)
        for (children, terminal), foot in feet.items():
            histories = tuple(History(chain[:-1], chain[-1]) for chain in foot.chains)
            lhs, rhs = self._name(top), tuple(map(self._name, children))
            rule = StrictRule(
                lhs, rhs, terminal, heads[children], foot.weight, foot.count, histories
            )
            yield rule, children

    def _below(self, top: int) -> list[int]:
        """Return `top` and all that unit productions lead to from it, parents first."""
        parents: Counter[int] = Counter()
        agenda = [top]
        for symbol in agenda:
            agenda += dict.fromkeys(unit for unit in self._units[symbol] if unit not in parents)
            parents.update(self._units[symbol])
        ordered = [top]
        for symbol in ordered:
            for unit in self._units[symbol]:
                parents[unit] -= 1
                if not parents[unit]:
                    ordered.append(unit)
        return ordered

    def _count_and_weight(self, production: Production) -> tuple[int, float]:
        """Return the number of trees of the empty children, and their weight times the rule's."""
        empty = [self._empty[child] for child in production.children if child in self._empty]
        weight = production.source.weight if production.source else 1.0
        return math.prod(n for n, _ in empty), weight * math.prod(weight for _, weight in empty)

    def _unit_step(self, production: Production) -> str | None:
        """Describe a unit production for a history. A helper's is left out, and gives None."""
        empty = [self._stands_for(child) for child in production.children if child in self._empty]
        if production.source is None and not empty:
            return None
        return self._source(production) + "".join(f" with {name} empty" for name in empty)

    def _source(self, production: Production) -> str:
        """Describe where a production came from: a rule as written, or a helper."""
        source = production.source
        return str(source) if source else f"helper for {self._stands_for(production.parent)}"

    def _stands_for(self, symbol: int) -> str:
        """Return the grammar's symbols that a nonterminal stands for, as text."""
        label = self._cnf.nonterminals[symbol].label
        return (
            " ".join(map(_symbol_text, label.stands_for))
            if isinstance(label, Helper)
            else str(label)
        )

    def _name(self, symbol: int) -> str:
        """Return a nonterminal's name in the strict rules."""
        if symbol not in self._names:
            self._names[symbol] = self._new_name(self._cnf.category(symbol))
        return self._names[symbol]

    def _new_name(self, category: Category | None) -> str:
        """Make a name that reads back as one symbol: the category's, or X1, X2… for a helper."""
        if category is None:
            names = (f"X{number}" for number in self._helper_numbers)
            return self._unique(next(name for name in names if name not in self._taken))
        # Features become part of the name: read back as features, they would unify anew.
        name = category.name + show_features(category.features).replace("[", "<").replace("]", ">")
        name = re.sub(r"""[\s|\[\],]|^['"^]|\?$""", "_", name)
        return name if name == category.name != EPSILON else self._unique(name)

    def _unique(self, name: str) -> str:
        """Add _ to a name until no other symbol has it, and reserve it."""
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        return name


def _symbol_text(symbol: Child) -> str:
    """Return a symbol as text, and a choice of variants as `(A | B)`."""
    return (
        f"({' | '.join(map(str, symbol.variants))})" if isinstance(symbol, AnyOf) else str(symbol)
    )
