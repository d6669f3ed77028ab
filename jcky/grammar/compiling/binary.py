"""The first step to CNF: no rule has more than two children, and words stand alone."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from jcky.grammar.compiling.expansion import AnyOf, Child, PlainRule
from jcky.grammar.model import Category, Rule, Terminal


@dataclass(frozen=True, slots=True)
class Helper:
    """A symbol that the conversion made. Its own type keeps it apart from every category."""

    stands_for: tuple[Child, ...]


class Nonterminal(NamedTuple):
    """A category or a helper, or one of the copies that later steps make of it."""

    label: Category | Helper
    empty: bool = False  # derives the empty string and nothing else
    above: frozenset[int] = frozenset()  # on a cycle: the categories already passed on this span


class Production(NamedTuple):
    """A rule over numbered nonterminals, with up to two children or one terminal."""

    parent: int
    children: tuple[int, ...]
    terminal: Terminal | None = None
    score: float = 0.0  # the log of the weight
    head: int = 0
    source: Rule | None = None  # None in a helper's production
    relations: tuple[str, ...] = ()  # one for each child, or for the terminal; none if all are ""


class BinaryGrammar(NamedTuple):
    """Productions, and the nonterminals that their numbers stand for."""

    nonterminals: tuple[Nonterminal, ...]
    productions: tuple[Production, ...]


def binarize(rules: list[PlainRule]) -> BinaryGrammar:
    """Cut the rules into productions that have up to two children, or one terminal."""
    builder = _Builder()
    for rule in rules:
        builder.add(rule)
    return BinaryGrammar(tuple(builder.nonterminals), tuple(builder.productions))


class _Builder:
    """Collects productions, and numbers the nonterminals as they come."""

    def __init__(self) -> None:
        self.nonterminals: list[Nonterminal] = []
        self.productions: list[Production] = []
        self._numbers: dict[Child, int] = {}
        self._pairs: dict[tuple[tuple[int, int], int, tuple[str, ...]], int] = {}

    def add(self, rule: PlainRule) -> None:
        """Add the production of a rule, and those of the helpers that it needs."""
        parent, source = self._number(rule.lhs), rule.source
        score = math.log(source.weight) if source.weight else -math.inf
        if len(rule.rhs) == 1 and isinstance(rule.rhs[0], Terminal):
            production = Production(parent, (), rule.rhs[0], score, 0, source, rule.relations)
        else:
            children, head, relations = self._two_children(rule)
            production = Production(parent, children, None, score, head, source, relations)
        self.productions.append(production)

    def _two_children(self, rule: PlainRule) -> tuple[tuple[int, ...], int, tuple[str, ...]]:
        """Return up to two children for a rule, which of them is the head, and their relations.

        The head is joined to its neighbours one by one, so that each join is one dependency.
        """
        children, head = [self._number(symbol) for symbol in rule.rhs], max(rule.head, 0)
        first = last = head
        relations = rule.relations
        while len(children) > 2:
            if head + 1 < len(children):
                left, side, last = head, 0, last + 1
            else:
                left, side, first = head - 1, 1, first - 1
            joined, marks = (children[left], children[left + 1]), relations[left : left + 2]
            pair = self._pair(joined, side, marks if any(marks) else (), rule.rhs[first : last + 1])
            children[left : left + 2] = [pair]
            relations = relations and (*relations[:left], "", *relations[left + 2 :])
            head = left
        return tuple(children), head, relations if any(relations) else ()

    def _pair(
        self,
        children: tuple[int, int],
        head: int,
        relations: tuple[str, ...],
        symbols: tuple[Child, ...],
    ) -> int:
        """Return the helper that joins two children. Rules that join the same two share it."""
        key = children, head, relations
        if key not in self._pairs:
            helper = self._pairs[key] = self._new_nonterminal(Helper(symbols))
            self.productions.append(Production(helper, children, head=head, relations=relations))
        return self._pairs[key]

    def _number(self, symbol: Child) -> int:
        """Return the nonterminal for a symbol. A word, or a choice of variants, gets a helper."""
        if (known := self._numbers.get(symbol)) is not None:
            return known
        label = symbol if isinstance(symbol, Category) else Helper((symbol,))
        number = self._numbers[symbol] = self._new_nonterminal(label)
        if isinstance(symbol, AnyOf):
            self.productions += [Production(number, (self._number(v),)) for v in symbol.variants]
        elif isinstance(symbol, Terminal):
            self.productions.append(Production(number, (), symbol))
        return number

    def _new_nonterminal(self, label: Category | Helper) -> int:
        """Add a nonterminal, and return its number."""
        self.nonterminals.append(Nonterminal(label))
        return len(self.nonterminals) - 1
