"""Writing out optional symbols and features, which leaves a plain context-free grammar.

Features are expanded bottom up, so only the variants of a category that words can give rise to
are made, and a node's features are exactly those that its own subtree fixes.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import chain, product
from typing import NamedTuple, cast

from jcky.errors import GrammarError
from jcky.grammar.features import Bindings, instantiate, is_variable, unify
from jcky.grammar.features.unification import TooLargeError
from jcky.grammar.features.values import Structure
from jcky.grammar.model import Category, Features, Grammar, Rule, Symbol, Terminal, Word
from jcky.text.normalising import spelling

MAX_OPTIONAL_SYMBOLS = 12
MAX_EXPANDED_RULES = 200_000
_MAX_UNIFICATIONS = 5 * MAX_EXPANDED_RULES


@dataclass(frozen=True, slots=True)
class AnyOf:
    """The variants of a category that a rule does not tell apart. A helper: no tree shows it."""

    variants: tuple[Category, ...]


Child = Category | AnyOf | Terminal


class PlainRule(NamedTuple):
    """A rule with nothing left open, and the rule as written that it came from."""

    lhs: Category
    rhs: tuple[Child, ...]
    head: int
    source: Rule
    relations: tuple[str, ...] = ()  # of each child to the head, if the rule names any


def expand(grammar: Grammar) -> list[PlainRule]:
    """Return the grammar's plain rules. Of two that build the same tree, the heavier is kept."""
    _check_optional(grammar)
    spellings: dict[str, Word] = {}
    rules = [plain for rule in grammar.rules for plain in _write_out(rule, grammar, spellings)]
    if grammar.kinds_of_values - {str}:
        rules = _with_recipes(rules, grammar)
    if grammar.kinds_of_values:
        rules = _FeatureExpansion(rules, is_nested=Structure in grammar.kinds_of_values).rules()
    distinct: dict[tuple[Category, tuple[Child, ...]], PlainRule] = {}
    for rule in rules:
        kept = distinct.setdefault((rule.lhs, rule.rhs), rule)
        if rule.source.weight > kept.source.weight:
            distinct[rule.lhs, rule.rhs] = rule
    return list(distinct.values())


def _check_optional(grammar: Grammar) -> None:
    """Raise an error if the optional symbols would make too many rules, before any is made."""
    added = 0
    for rule in grammar.rules:
        added += 2 ** min(len(rule.optional), MAX_OPTIONAL_SYMBOLS) - 1
        if added > MAX_EXPANDED_RULES:
            raise GrammarError(
                f"Optional symbols expand past the limit of {MAX_EXPANDED_RULES:,} rules. "
                "Move some into an `inline` category.",
                rule.location,
            )


def _write_out(rule: Rule, grammar: Grammar, spellings: dict[str, Word]) -> Iterator[PlainRule]:
    """Yield one rule for each choice of the optional symbols, with one `Word` for each spelling."""
    if len(rule.optional) > MAX_OPTIONAL_SYMBOLS:
        raise GrammarError(
            f"The rule has {len(rule.optional)} optional symbols and the limit is "
            f"{MAX_OPTIONAL_SYMBOLS}. Move some into an `inline` category.",
            rule.location,
        )
    symbols: list[Symbol] = [
        spellings.setdefault(spelling(symbol.text), symbol) if isinstance(symbol, Word) else symbol
        for symbol in rule.rhs
    ]
    choices = ((at, None) if at in rule.optional else (at,) for at in range(len(symbols)))
    for choice in product(*choices):
        kept = [at for at in choice if at is not None]
        default = 0 if grammar.head == "first" else len(kept) - 1
        head = kept.index(rule.head) if rule.head in kept else default
        relations = rule.relations and tuple(rule.relations[at] for at in kept)
        yield PlainRule(rule.lhs, tuple(symbols[at] for at in kept), head, rule, relations)


def _with_recipes(rules: list[PlainRule], grammar: Grammar) -> list[PlainRule]:
    """Return the rules with recipes in place of the features that build meaning."""
    from jcky.grammar.recipes import Meanings  # few grammars have any

    meanings = Meanings(grammar)
    changed = []
    for rule in rules if meanings.names else ():
        symbols = cast("tuple[Symbol, ...]", rule.rhs)  # no `AnyOf` has been made yet
        new = meanings.with_recipe(Rule(rule.lhs, symbols, location=rule.source.location))
        changed.append(rule._replace(lhs=new.lhs, rhs=new.rhs))
    return changed or rules


def _features(symbol: Child) -> Features:
    """Return a symbol's features. Only a category has any."""
    return symbol.features if isinstance(symbol, Category) else ()


class _Slot(NamedTuple):
    """A category's place in a rule, and the features that are looked at there."""

    name: str
    looked_at: frozenset[str]


# The first children of a rule: the bindings that they make, and the group of each.
_Prefix = tuple[Bindings, tuple[Features, ...]]
_NO_FEATURES: Features = ()
# The rules and children that fill one slot, by the values that they ask for; None if any is open.
_Users = dict[Features | None, list[tuple[int, int]]]


def _if_fixed(slot: _Slot, features: Features) -> Features | None:
    """Return the features if they give a plain value to all that the slot looks at, else None."""
    is_whole = len(features) == len(slot.looked_at)
    is_open = (is_variable(value) or type(value) is Structure for _, value in features)
    return features if is_whole and not any(is_open) else None


def _possible_users(users: _Users, fixed: Features | None) -> list[tuple[int, int]]:
    """Return the rules and children that may take a variant with these `fixed` features.

    This saves unifying: a treebank grammar has hundreds of variants of a category, and each rule
    takes just one.
    """
    lists = users.values() if fixed is None else (users.get(fixed, []), users.get(None, []))
    return sorted(chain.from_iterable(lists))


class _FeatureExpansion:
    """Finds every variant of every category, then the rules among them.

    Rules of one shape (the same bare symbols) sort each child's variants into the same groups:
    by the features that any of those rules looks at. A group is one symbol, so that a feature
    which a rule ignores does not multiply it, and two rules that build the same tree come out
    equal.
    """

    def __init__(self, rules: list[PlainRule], *, is_nested: bool) -> None:
        self._rules = rules
        self._is_nested = is_nested
        self._slots = _slots(rules)
        self._groups: dict[_Slot, dict[Features, list[Category]]] = defaultdict(dict)
        self._instances: list[list[tuple[Category, tuple[Features, ...]]]] = [[] for _ in rules]
        # For each rule and child: the ways to reach it, and the groups that have been tried there.
        self._reached: list[list[list[_Prefix]]] = [[[] for _ in rule.rhs] for rule in rules]
        self._tried = [[[] if slot else [_NO_FEATURES] for slot in row] for row in self._slots]
        # A heap. The largest structure comes first, so one that grows without end soon shows it.
        self._fresh: list[tuple[int, int, Category]] = []
        self._unifications = 0
        self._size = 0

    def rules(self) -> list[PlainRule]:
        """Return each rule once for every way in which its children's features agree."""
        self._find_variants()
        symbols = {
            (slot, seen): variants[0] if len(variants) == 1 else AnyOf(tuple(variants))
            for slot, groups in self._groups.items()
            for seen, variants in groups.items()
        }
        return [
            PlainRule(
                lhs,
                tuple(
                    symbols[slot, seen] if slot else symbol
                    for symbol, slot, seen in zip(rule.rhs, slots, children, strict=True)
                ),
                rule.head,
                rule.source,
                rule.relations,
            )
            for rule, slots, instances in zip(
                self._rules, self._slots, self._instances, strict=True
            )
            for lhs, children in instances
        ]

    def _find_variants(self) -> None:
        """Find all variants bottom up, and the instances of the rules that build them.

        Each group meets each way to reach its slot once, whichever of the two is found first.
        """
        places: dict[str, dict[_Slot, _Users]] = defaultdict(lambda: defaultdict(dict))
        for index, slots in enumerate(self._slots):
            for at, slot in enumerate(slots):
                if slot:
                    wanted = _if_fixed(slot, _features(self._rules[index].rhs[at]))
                    places[slot.name][slot].setdefault(wanted, []).append((index, at))
            self._extend(index, 0, [({}, ())])
        known: set[Category] = set()
        while self._fresh:
            variant = heappop(self._fresh)[2]
            if variant in known:
                continue
            known.add(variant)
            for slot, users in places[variant.name].items():
                seen = instantiate(tuple(f for f in variant.features if f[0] in slot.looked_at), {})
                group = self._groups[slot].setdefault(seen, [])
                group.append(variant)
                for index, at in (
                    _possible_users(users, _if_fixed(slot, seen)) if len(group) == 1 else ()
                ):
                    self._tried[index][at].append(seen)
                    if prefixes := self._reached[index][at]:
                        self._extend(index, at + 1, self._join(index, at, prefixes, [seen]))

    def _extend(self, index: int, at: int, prefixes: list[_Prefix]) -> None:
        """Carry new ways to reach a child on to the end of the rule."""
        rule = self._rules[index]
        while prefixes and at < len(rule.rhs):
            self._reached[index][at] += prefixes
            prefixes = self._join(index, at, prefixes, self._tried[index][at])
            at += 1
        for bindings, children in prefixes:
            try:
                lhs = type(rule.lhs)(rule.lhs.name, instantiate(rule.lhs.features, bindings))
            except TooLargeError as error:
                raise GrammarError(
                    f"The feature {error} grows without bound at `{rule.source}`, and jcky makes "
                    "a category of each value. Pass up only its parts that rules look at. If it "
                    "only builds meaning, write it as <…> or (?a + ?b).",
                    rule.source.location,
                ) from None
            self._instances[index].append((lhs, children))
            length = sum(len(value) for _, value in lhs.features) if self._is_nested else 0
            heappush(self._fresh, (-length, self._size, lhs))
            self._size += 1
            self._check_size(rule)

    def _join(
        self, index: int, at: int, prefixes: list[_Prefix], groups: list[Features]
    ) -> list[_Prefix]:
        """Return each prefix extended by each group that agrees with it at the child `at`."""
        rule = self._rules[index]
        wanted = _features(rule.rhs[at])
        self._unifications += len(prefixes) * len(groups)
        self._check_size(rule)
        return [
            (extended, (*children, seen))
            for bindings, children in prefixes
            for seen in groups
            if (extended := unify(wanted, seen, bindings, at)) is not None
        ]

    def _check_size(self, rule: PlainRule) -> None:
        """Raise an error at this rule if the expansion has passed its limits."""
        if self._size > MAX_EXPANDED_RULES or self._unifications > _MAX_UNIFICATIONS:
            raise GrammarError(
                f"Features expand past the limit of {MAX_EXPANDED_RULES:,} rules at "
                f"`{rule.source}`. Pass fewer features up, or split the rule.",
                rule.source.location,
            )


def _slots(rules: list[PlainRule]) -> list[tuple[_Slot | None, ...]]:
    """Return for each rule a slot for each category on its right, and None for each terminal."""
    shapes = [
        (rule.lhs.name, *(s.name if isinstance(s, Category) else s for s in rule.rhs))
        for rule in rules
    ]
    looked_at: dict[tuple[object, int], set[str]] = defaultdict(set)
    for rule, shape in zip(rules, shapes, strict=True):
        for at, symbol in enumerate(rule.rhs):
            if features := _features(symbol):
                looked_at[shape, at].update(name for name, _ in features)
    return [
        tuple(
            _Slot(symbol.name, frozenset(looked_at[shape, at]))
            if isinstance(symbol, Category)
            else None
            for at, symbol in enumerate(rule.rhs)
        )
        for rule, shape in zip(rules, shapes, strict=True)
    ]
