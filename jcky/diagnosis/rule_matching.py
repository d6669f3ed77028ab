"""Laying the rules, as they are written, over a filled table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from jcky.cky.table import Table, positions
from jcky.diagnosis.phrases import Phrase, Span
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.features import Bindings, instantiate, is_variable, unify
from jcky.grammar.model import Category, Features, Rule, Symbol, Terminal, Word, show_features
from jcky.limits import check_time
from jcky.text.normalising import spelling

_MAX_PATHS = 30
_MAX_READINGS = 200

# A symbol without its features.
Name = str | Terminal


class Child(NamedTuple):
    symbol: Symbol
    span: Span


class Clash(NamedTuple):
    feature: str
    detail: str
    children: tuple[Child, ...]
    at: int  # which child has the wrong value
    is_agreement: bool  # whether another child asks for the value, and not the rule itself


def name_of(symbol: Symbol) -> Name:
    if isinstance(symbol, Category):
        return symbol.name
    return Word(spelling(symbol.text)) if isinstance(symbol, Word) else symbol


class NamedTable:
    """A table by the names of symbols. Sets of positions are bits, as in the table itself."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._rows: dict[int, dict[Name, int]] = {}

    def row(self, start: int) -> dict[Name, int]:
        if start not in self._rows:
            row = self._rows[start] = {}
            for symbol, ends in self.table.rows[start].items():
                if (name := self._name(symbol)) is not None:
                    row[name] = row.get(name, 0) | ends
        return self._rows[start]

    def has(self, name: Name, span: Span) -> bool:
        return bool(self.row(span[0]).get(name, 0) >> span[1] & 1)

    def may_be_absent(self, rule: Rule, at: int) -> bool:
        return at in rule.optional or name_of(rule.rhs[at]) in self._empty

    def ends(self, rule: Rule, places: Iterable[int], start: int) -> int:
        """Where the rule's symbols at these places can end, when they begin at `start`."""
        check_time()
        reached = 1 << start
        for at in places:
            name, onward = name_of(rule.rhs[at]), reached if self.may_be_absent(rule, at) else 0
            for position in positions(reached):
                onward |= self.row(position).get(name, 0)
            if not (reached := onward):
                break
        return reached

    def paths(self, rule: Rule, places: range, span: Span) -> Iterator[tuple[Child, ...]]:
        """Each way in which the symbols at these places cover the span."""
        stack: list[tuple[int, int, tuple[Child, ...]]] = [(places.start, span[0], ())]
        while stack:
            at, position, children = stack.pop()
            if not self.ends(rule, range(at, places.stop), position) >> span[1] & 1:
                continue
            if at == places.stop:
                yield children
                continue
            symbol = rule.rhs[at]
            ends = positions(self.row(position).get(name_of(symbol), 0))
            if at in rule.optional:
                stack.append((at + 1, position, children))
            elif name_of(symbol) in self._empty:
                ends.insert(0, position)
            stack += [(at + 1, end, (*children, Child(symbol, (position, end)))) for end in ends]

    def clash(self, paths: Iterable[tuple[Child, ...]]) -> Clash | None:
        """Why the features fail, if they do on every path. The path that got furthest tells."""
        failures = []
        for children in islice(paths, _MAX_PATHS):
            if (failure := self._unify(children)[1]) is None:
                return None
            failures.append(failure)
        return max(failures, key=lambda failure: failure.at, default=None)

    def readings(self, children: tuple[Child, ...]) -> list[Bindings]:
        """The ways in which the features of these children agree."""
        return self._unify(children)[0]

    def phrase(self, child: Child) -> Phrase:
        labels = (child.symbol.name,) if isinstance(child.symbol, Category) else ()
        lattice = self.table.lattice
        return Phrase(lattice.surface(*child.span), *lattice.offsets(*child.span), labels)

    def _unify(self, children: tuple[Child, ...]) -> tuple[list[Bindings], Clash | None]:
        readings: list[Bindings] = [{}]
        for at, (symbol, span) in enumerate(children):
            if not isinstance(symbol, Category) or not symbol.features:
                continue
            variants = self.variants(symbol.name, span)
            unified = (unify(symbol.features, v, old, at) for old in readings for v in variants)
            distinct = {tuple(new.items()): new for new in unified if new is not None}
            if not distinct:
                return [], self._describe(children, at, symbol.features, variants, readings[0])
            readings = list(distinct.values())[:_MAX_READINGS]
        return readings, None

    def _describe(
        self,
        children: tuple[Child, ...],
        at: int,
        wanted: Features,
        variants: list[Features],
        bindings: Bindings,
    ) -> Clash:
        def faults(variant: Features) -> list[tuple[str, str]]:
            for size in range(len(wanted)):  # two features of one variable only fail together
                if unify(wanted[: size + 1], variant, bindings, at) is None:
                    later = (
                        f for f in wanted[size + 1 :] if unify((f,), variant, bindings) is None
                    )
                    return [wanted[size], *later]
            return []

        feature, value = min(map(faults, variants), key=len)[0]
        values = dict.fromkeys(dict(v)[feature] for v in variants if feature in dict(v))
        has = " or ".join(show_features(((feature, found),))[1:-1] for found in values)
        if not is_variable(value):
            other = f"the rule wants {show_features(((feature, value),))[1:-1]}"
        else:
            giver = next(
                (child, name)
                for child in children
                if isinstance(child.symbol, Category)
                for name, variable in child.symbol.features
                if variable == value
            )
            settled = show_features(instantiate(((giver[1], value),), bindings))[1:-1]
            other = f"{self.phrase(giver[0])} has {settled}"
            if giver[0] is children[at]:
                other = f"the rule wants it equal to {giver[1]}"
        detail = f"{self.phrase(children[at])} has {has}, but {other}"
        return Clash(feature, detail, children, at, is_variable(value))

    def variants(self, name: str, span: Span) -> list[Features]:
        if span[0] == span[1]:
            return self._empty[name]
        row, cnf = self.table.rows[span[0]], self.table.cnf
        found = (cnf.category(symbol) for symbol in sorted(row) if row[symbol] >> span[1] & 1)
        return list(dict.fromkeys(c.features for c in found if c and c.name == name))

    @cached_property
    def _empty(self) -> dict[Name, list[Features]]:
        empty: dict[Name, list[Features]] = defaultdict(list)
        for label, is_empty, _ in self.table.cnf.nonterminals:
            if is_empty and isinstance(label, Category):
                empty[label.name].append(label.features)
        return dict(empty)

    def _name(self, symbol: int) -> Name | None:
        label = self.table.cnf.nonterminals[symbol].label
        if not isinstance(label, Helper):
            return label.name
        first, *rest = label.stands_for
        return name_of(first) if not rest and isinstance(first, Terminal) else None


def has_conditions(rule: Rule) -> bool:
    """Whether features can keep the rule from applying."""
    return any(isinstance(symbol, Category) and symbol.features for symbol in rule.rhs)
