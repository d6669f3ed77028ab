"""How like a grammar's own rules a new one is.

A new rule is put together from symbols as other rules write them, features and variables included.
Its cost is a surprisal in three parts: a bigram model of the right sides, their lengths, and
whether the new phrase starts and ends with the kinds of word that its category does now.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache, reduce
from itertools import islice, product
from operator import or_

from jcky.diagnosis.rule_matching import Name, name_of
from jcky.grammar.model import Category, Rule, Symbol
from jcky.workbench.inspecting.usage import agree, grouped, unmatched

_MOST_CHOICES = 16  # of one rule's optional symbols

# Chances
_UNUSED = 0.5  # of a category that no rule takes: it is waiting for one
_ITSELF = 0.15  # of the rule's own category, as with any modifier
_NEW_FEATURES = 0.05
_NEW_WORD, _FIRST_WORD = 0.3, 0.02  # beside that of a category; in rules that have words, and not
_NEW_LENGTH = 0.1
_FIRST_RULE = 0.03  # for a class of words, in rules

# Costs
_RULE = 1.0
_LENGTH = 1.4  # times the surprisal
_ODD_CORNER = 3.0
_CHILD = -0.5  # what the new rule joins, no other rule has to
_FINDS_A_USE = -1.0
_REPEATS = 2.0  # another rule joins just these, so the new one could take its phrase
_DERIVES_NOTHING = 1.5  # the left side has rules that lead nowhere; with no rules at all it is free

_Shape = tuple[Category, tuple[Symbol, ...]]


class _Counts:
    """What was seen in each context, smoothed as Witten and Bell do it."""

    def __init__(self) -> None:
        self._seen: dict[Hashable, dict[Hashable, float]] = defaultdict(dict)
        self._totals: dict[Hashable, float] = defaultdict(float)

    def add(self, contexts: Iterable[Hashable], outcome: Hashable, share: float) -> None:
        for context in contexts:
            self._seen[context][outcome] = self._seen[context].get(outcome, 0) + share
            self._totals[context] += share

    def chance(self, contexts: Iterable[Hashable], outcome: Hashable, unseen: float) -> float:
        """The contexts narrow in turn, and each is trusted as far as it repeats itself."""
        chance = unseen
        for seen, total in ((self._seen[c], self._totals[c]) for c in contexts if c in self._seen):
            trust = total / (total + 2 * len(seen))
            chance = trust * seen.get(outcome, 0) / total + (1 - trust) * chance
        return chance


class RuleShapes:
    def __init__(
        self, rules: Sequence[Rule], starts: Sequence[Category], unmade: Sequence[Category]
    ) -> None:
        """`unmade` are the categories that rules ask for and that nothing derives."""
        shapes = dict(shape for r in rules if not r.is_lexical for shape in _written_out(r))
        self._names, self._features, self._lengths = _Counts(), _Counts(), _Counts()
        for (lhs, rhs), share in shapes.items():
            self._lengths.add((None, lhs.name), len(rhs), share)
            for before, symbol in zip((None, *rhs), rhs, strict=False):
                self._names.add(_contexts(lhs, before), name_of(symbol), share)
                self._features.add(_contexts(lhs, before, name_of(symbol)), symbol, share)
        children = dict.fromkeys([*starts, *(symbol for _, rhs in shapes for symbol in rhs)])
        taken = [child for child in children if isinstance(child, Category)]
        heads = list(dict.fromkeys(rule.lhs for rule in rules))
        unused, barren = unmatched(heads, taken), set(unmade) - set(unmatched(unmade, heads))
        bare = [Category(category.name) for category in (*heads, *unmade)]
        self.symbols = tuple(dict.fromkeys([*taken, *unused, *bare]))
        self._unused, self._awaiting = set(unused), {category.name for category in unused}
        self.left_costs = _left_costs(shapes, [h for h in heads if h not in self._unused])
        self.left_costs |= {lhs: _DERIVES_NOTHING * (lhs in barren) for lhs in unmade}
        self._first, self._last = (_Corners(shapes, rules, side) for side in (0, -1))
        self._any_category = 1 / (len(set(bare)) + 1)
        self._any_word = self._any_category * (
            _NEW_WORD if len(taken) < len(children) else _FIRST_WORD
        )
        self._right_sides = {rhs for _, rhs in shapes}
        self._with_features = {symbol.name for symbol in self.symbols if symbol.features}
        self._chances: dict[tuple[str, Symbol | None, Name], float] = {}

    def least_cost(self, lhs: Category, before: Symbol | None, name: Name) -> float:
        """What `step_cost` is at the least for a symbol of this name."""
        return _step(max(self._name_chance(lhs, before, name), _UNUSED * (name in self._awaiting)))

    def step_cost(self, lhs: Category, before: Symbol | None, symbol: Symbol) -> float:
        """Of one more symbol on the right side."""
        name = name_of(symbol)
        chance = self._name_chance(lhs, before, name)
        if name in self._with_features:
            chance *= self._features.chance(_contexts(lhs, before, name), symbol, _NEW_FEATURES)
        corner = 0 if before else self._odd(self._first, lhs, symbol)
        return _step(max(chance, _UNUSED * (symbol in self._unused))) + corner

    def end_cost(self, lhs: Category, rhs: tuple[Symbol, ...]) -> float:
        length = -_LENGTH * math.log(self._lengths.chance((None, lhs.name), len(rhs), _NEW_LENGTH))
        # An only child has paid for its corner already.
        corner = self._odd(self._last, lhs, rhs[-1]) * (1 if rhs[1:] else 0.5)
        repeats = _REPEATS * (len(rhs) > 1 and rhs in self._right_sides)
        return length + corner + repeats + _FINDS_A_USE * (not self._unused.isdisjoint(rhs))

    def _name_chance(self, lhs: Category, before: Symbol | None, name: Name) -> float:
        key = lhs.name, before, name
        if (chance := self._chances.get(key)) is None:
            unseen = self._any_category if isinstance(name, str) else self._any_word
            unseen = _ITSELF if name == lhs.name else unseen
            chance = self._chances[key] = self._names.chance(_contexts(lhs, before), name, unseen)
        return chance

    def _odd(self, corners: "_Corners", lhs: Category, child: Symbol) -> float:
        """An unused category is new at any edge, so it pays less."""
        share = corners.new_share(lhs, child)
        return _ODD_CORNER * share * (0.6 if child in self._unused else 1)


def _step(chance: float) -> float:
    """Above 0, as a best-first search needs."""
    return max(_CHILD - math.log(chance), 0.1)


def _contexts(lhs: Category, before: Symbol | None, name: Name | None = None) -> list[Hashable]:
    return [(name,), (name, lhs.name), (name, None, before), (name, lhs.name, before)]


def _left_costs(shapes: dict[_Shape, float], heads: Sequence[Category]) -> dict[Category, float]:
    """Lower for one that has many rules, though not in proportion."""
    rules: dict[Category, float] = defaultdict(float)
    for (lhs, _), share in shapes.items():
        rules[lhs] += share
    total = sum(rules.values()) + 1
    return {lhs: _RULE - 0.5 * math.log((rules[lhs] + _FIRST_RULE) / total) for lhs in heads}


class _Corners:
    """For each symbol, the entries' categories and the words that can stand at one of its edges."""

    def __init__(self, shapes: Iterable[_Shape], rules: Sequence[Rule], side: int) -> None:
        pairs = {(lhs, rhs[side]) for lhs, rhs in shapes if rhs}
        words = (child for _, child in pairs if not isinstance(child, Category))
        bottoms = dict.fromkeys([*(rule.lhs for rule in rules if rule.is_lexical), *words])
        self._bits: dict[Symbol, int] = {bottom: 1 << at for at, bottom in enumerate(bottoms)}
        self._heads = grouped(rule.lhs for rule in rules)
        self._matching = cache(self._find_matching)
        while growing := [(lhs, c) for lhs, c in pairs if self._of(c) & ~self._bits.get(lhs, 0)]:
            for lhs, child in growing:
                self._bits[lhs] = self._bits.get(lhs, 0) | self._of(child)
        self._settled = cache(self._of)

    def new_share(self, lhs: Category, child: Symbol) -> float:
        """Of the child's corners, those that `lhs` lacks; 0 if it has none at all to go by."""
        old, new = self._settled(lhs), self._settled(child)
        return ((new & ~old).bit_count() / new.bit_count() if new else 1.0) if old else 0.0

    def _of(self, symbol: Symbol) -> int:
        return reduce(or_, [self._bits.get(each, 0) for each in self._matching(symbol)], 0)

    def _find_matching(self, symbol: Symbol) -> Sequence[Symbol]:
        if not isinstance(symbol, Category):
            return [symbol]
        return [h for h in self._heads.get(symbol.name, ()) if agree(symbol.features, h.features)]


def _written_out(rule: Rule) -> Iterator[tuple[_Shape, float]]:
    """Each choice of a rule's optional symbols, and its share."""
    choices = (((s,), ()) if at in rule.optional else ((s,),) for at, s in enumerate(rule.rhs))
    sides = list(islice(product(*choices), _MOST_CHOICES))
    for side in sides:
        yield (rule.lhs, tuple(symbol for part in side for symbol in part)), 1 / len(sides)
