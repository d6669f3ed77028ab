"""Laying a rule, as it is written, over a filled table. Diagnoses and fixes both use this."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from jcky.cky.table import Span, Table, positions
from jcky.diagnosis.phrases import Phrase, phrase_over
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.features import Bindings, instantiate, is_variable, unify
from jcky.grammar.features.values import list_features
from jcky.grammar.model import Category, Features, Rule, Symbol, Terminal, Word
from jcky.limits import check_time
from jcky.text.normalising import spelling

_MAX_PATHS = 30
_MAX_READINGS = 200

# A symbol without its features.
Name = str | Terminal

# What a matcher looks a symbol up by, and the ends of each such thing that starts at one position.
Key = Name | Symbol
KeyedRow = dict[Key, int]


class PlacedSymbol(NamedTuple):
    """A symbol of a rule, and the span where it stands."""

    symbol: Symbol
    span: Span


# The children of a rule, laid side by side over the table.
Path = tuple[PlacedSymbol, ...]


class Clash(NamedTuple):
    """A feature that keeps a rule from applying, although all its symbols are there."""

    feature: str
    detail: str
    children: Path
    at: int  # which child has the wrong value
    is_agreement: bool  # whether another child asks for the value, and not the rule itself


def name_of(symbol: Symbol) -> Name:
    """Return a symbol without its features, and a word in its normal spelling."""
    if isinstance(symbol, Category):
        return symbol.name
    return Word(spelling(symbol.text)) if isinstance(symbol, Word) else symbol


class RuleMatcher:
    """Finds where the symbols of a rule stand in a table, and whether their features agree there.

    Places are found by names alone, so a rule is found even where its features clash. A subclass
    that finds them otherwise overrides `key_of`, `read_row` and `can_be_empty`. Sets of positions
    are bits, as in the table itself.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self._rows: dict[int, KeyedRow] = {}
        self._variants: dict[Span, dict[str, list[Features]]] = {}

    def key_of(self, symbol: Symbol) -> Key:
        """Return the key under which the rows have a symbol of a rule."""
        return name_of(symbol)

    def read_row(self, start: int) -> KeyedRow:
        """Read from the table all that starts at a position: for each key, its ends."""
        row: KeyedRow = {}
        for nonterminal, ends in self.table.rows[start].items():
            if (name := self._name_of_nonterminal(nonterminal)) is not None:
                row[name] = row.get(name, 0) | ends
        return row

    def can_be_empty(self, symbol: Symbol) -> bool:
        """Tell whether the symbol can stand over no words."""
        return name_of(symbol) in self._empty_variants

    # Where the symbols stand

    def row(self, start: int) -> KeyedRow:
        """Return what `read_row` does, reading each row only once."""
        if start not in self._rows:
            self._rows[start] = self.read_row(start)
        return self._rows[start]

    def has(self, key: Key, span: Span) -> bool:
        """Tell whether the table has a symbol with this key over the span."""
        return bool(self.row(span[0]).get(key, 0) >> span[1] & 1)

    def may_be_absent(self, rule: Rule, at: int) -> bool:
        """Tell whether the rule's symbol at this place is optional, or can be empty."""
        return at in rule.optional or self.can_be_empty(rule.rhs[at])

    def step(self, starts: int, key: Key) -> int:
        """Return where a symbol with this key ends, if it begins at any of `starts`."""
        ends = 0
        for start in positions(starts):
            ends |= self.row(start).get(key, 0)
        return ends

    def ends(self, rule: Rule, places: Iterable[int], start: int) -> int:
        """Return where the rule's symbols at these places can end, if they begin at `start`."""
        check_time()
        reached = 1 << start
        for at in places:
            onward = self.step(reached, self.key_of(rule.rhs[at]))
            reached = reached | onward if self.may_be_absent(rule, at) else onward
            if not reached:
                break
        return reached

    def paths(self, rule: Rule, places: range, span: Span) -> Iterator[Path]:
        """Yield each way in which the rule's symbols at these places cover the span."""
        stack: list[tuple[int, int, Path]] = [(places.start, span[0], ())]
        while stack:
            at, position, path = stack.pop()
            if not self.ends(rule, range(at, places.stop), position) >> span[1] & 1:
                continue
            if at == places.stop:
                yield path
                continue
            symbol = rule.rhs[at]
            ends = positions(self.row(position).get(self.key_of(symbol), 0))
            if at in rule.optional:
                stack.append((at + 1, position, path))
            elif self.can_be_empty(symbol):
                ends.insert(0, position)
            stack += [(at + 1, end, (*path, PlacedSymbol(symbol, (position, end)))) for end in ends]

    def phrase(self, child: PlacedSymbol) -> Phrase:
        """Return a child as a phrase to show, labelled with the rule's name for it."""
        labels = (child.symbol.name,) if isinstance(child.symbol, Category) else ()
        return phrase_over(self.table, child.span, labels)

    # Whether their features agree

    def readings(self, path: Path) -> list[Bindings]:
        """Return the ways in which the features of the path's children agree."""
        readings, agreed = self._unify(path)
        return readings if agreed == len(path) else []

    def clash(self, paths: Iterable[Path]) -> Clash | None:
        """Return why the features fail, or None if they agree on some path.

        The clash is taken from the path on which the most children agreed.
        """
        clashes = []
        for path in islice(paths, _MAX_PATHS):
            readings, agreed = self._unify(path)
            if agreed == len(path):
                return None
            clashes.append(self._describe_clash(path, agreed, readings[0]))
        return max(clashes, key=lambda clash: clash.at, default=None)

    def _unify(self, path: Path) -> tuple[list[Bindings], int]:
        """Unify the children in turn, until one fails. Return the readings and how many agreed."""
        readings: list[Bindings] = [{}]
        for at, (symbol, span) in enumerate(path):
            if not isinstance(symbol, Category):
                continue
            pairs = product(readings, self._variants_over(span)[symbol.name])
            unified = (unify(symbol.features, features, old, at) for old, features in pairs)
            distinct = {tuple(each.items()): each for each in unified if each is not None}
            if not distinct:
                return readings, at
            readings = list(distinct.values())[:_MAX_READINGS]
        return readings, len(path)

    def _describe_clash(self, path: Path, at: int, bindings: Bindings) -> Clash:
        """Say which feature of the child at this place disagrees with the `bindings` so far."""
        symbol, span = path[at]
        assert isinstance(symbol, Category)
        variants = self._variants_over(span)[symbol.name]
        faults = (_wrong_features(symbol.features, found, bindings, at) for found in variants)
        feature, wanted = min(faults, key=len)[0]
        values = dict.fromkeys(dict(found)[feature] for found in variants if feature in dict(found))
        has = " or ".join(list_features([(feature, value)]) for value in values)
        if is_variable(wanted):
            other = self._describe_binding(path, at, wanted, bindings)
        else:
            other = f"the rule wants {list_features([(feature, wanted)])}"
        detail = f"{self.phrase(path[at])} has {has}, but {other}"
        return Clash(feature, detail, path, at, is_variable(wanted))

    def _describe_binding(self, path: Path, at: int, variable: str, bindings: Bindings) -> str:
        """Say which child gave a variable the value that the child at this place lacks."""
        giver, feature = next(
            (child, name)
            for child in path
            if isinstance(child.symbol, Category)
            for name, value in child.symbol.features
            if value == variable
        )
        if giver is path[at]:
            return f"the rule wants it equal to {feature}"
        settled = instantiate(((feature, variable),), bindings)
        return f"{self.phrase(giver)} has {list_features(settled)}"

    def _variants_over(self, span: Span) -> dict[str, list[Features]]:
        """Return the categories that derive a span, by name."""
        if span[0] == span[1]:
            return self._empty_variants
        if span not in self._variants:
            self._variants[span] = self._by_name(self.table.symbols_over(span))
        return self._variants[span]

    @cached_property
    def _empty_variants(self) -> dict[str, list[Features]]:
        """The categories that derive the empty string, by name."""
        nonterminals = self.table.cnf.nonterminals
        return self._by_name(number for number, each in enumerate(nonterminals) if each.empty)

    def _by_name(self, nonterminals: Iterable[int]) -> dict[str, list[Features]]:
        """Group those of the nonterminals that are categories by their names."""
        variants: dict[str, list[Features]] = {}
        for nonterminal in nonterminals:
            if category := self.table.cnf.category(nonterminal):
                variants.setdefault(category.name, []).append(category.features)
        return variants

    def _name_of_nonterminal(self, nonterminal: int) -> Name | None:
        """Return the category's name or the word that a nonterminal stands for, if it has one."""
        label = self.table.cnf.nonterminals[nonterminal].label
        if not isinstance(label, Helper):
            return label.name
        first, *rest = label.stands_for
        return name_of(first) if not rest and isinstance(first, Terminal) else None


def _wrong_features(
    wanted: Features, found: Features, bindings: Bindings, scope: int
) -> list[tuple[str, str]]:
    """Return those of the wanted features that disagree with the ones found."""
    for size in range(len(wanted)):  # two features of one variable only fail together
        if unify(wanted[: size + 1], found, bindings, scope) is None:
            later = (each for each in wanted[size + 1 :] if unify((each,), found, bindings) is None)
            return [wanted[size], *later]
    return []
