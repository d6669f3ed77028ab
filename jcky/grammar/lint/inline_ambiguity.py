"""Inline categories that give a phrase the same children in two ways, so two parses print alike.

No algorithm decides this for every grammar. The search builds the shortest sequences of children
first, and stops at fixed bounds.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Rule, Terminal
from jcky.grammar.patterns import Pattern
from jcky.segment.simple import WhitespaceSegmenter
from jcky.segment.token import Segmenter

MAX_CHILDREN = 5
_MAX_WAYS = 200  # for one nonterminal and one number of children
_MAX_ALIKE = 12  # ways kept whose children differ in features alone
_MAX_JOINS = 100_000


class _Way(NamedTuple):
    """One derivation of a sequence of children."""

    names: tuple[str | Terminal, ...]
    variants: tuple[frozenset[int], ...]  # the nonterminals that each child may be
    rules: tuple[Rule, ...] = ()


_NO_CHILD = _Way((), ())
_WORD = frozenset([-1])


def ambiguous_inlines(cnf: Cnf, segmenter: Segmenter) -> Iterator[Finding]:
    """Report each inline category that lets the same children be built in two ways."""
    told = set()
    is_spaced = segmenter.name == WhitespaceSegmenter.name
    for first, second in _Search(cnf, is_spaced=is_spaced).twins() if cnf.grammar.inline else ():
        rules = [*first.rules, *second.rules]
        odd = [rule for rule in rules if first.rules.count(rule) != second.rules.count(rule)]
        inline = [rule for rule in odd + rules if rule.lhs.name in cnf.grammar.inline]
        if inline and (name := inline[0].lhs.name) not in told:
            told.add(name)
            ways = ("; ".join(map(str, way.rules)) for way in (first, second))
            message = (
                f"The inline category {name} lets `{' '.join(map(str, first.names)) or 'ε'}` be "
                f"built in two ways, and the parses print alike: by `{'` and by `'.join(ways)}`. "
                "Leave one way."
            )
            yield Finding("ambiguous-inline", name, message, inline[0].location)


class _Search:
    """Builds ever longer sequences of children for each nonterminal, and compares them."""

    def __init__(self, cnf: Cnf, *, is_spaced: bool) -> None:
        self._cnf = cnf
        self._is_spaced = is_spaced  # whether there is a space between every two tokens
        self._shown = cnf.shown_categories()
        self._own: dict[int, list[int]] = defaultdict(list)
        for number, production in enumerate(cnf.productions):
            self._own[production.parent].append(number)
        self._ways: dict[int, list[_Way]] = defaultdict(list)  # what a child gives its parent
        self._seen: dict[tuple[int, tuple[str | Terminal, ...]], list[_Way]] = defaultdict(list)
        self._sizes: dict[tuple[int, int], int] = defaultdict(int)
        self._agenda: list[deque[tuple[int, _Way]]] = [deque() for _ in range(MAX_CHILDREN + 1)]

    def twins(self) -> Iterator[tuple[_Way, _Way]]:
        """Yield each pair of derivations that give one nonterminal the same children."""
        productions = self._cnf.productions
        users: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for symbol in list(self._own):
            if leaf := self._as_one_child(symbol):
                self._agenda[1].append((symbol, leaf))
            if leaf and not self._shown[symbol]:
                continue
            for number in self._own[symbol]:
                _, children, terminal, *_ = productions[number]
                for at, child in enumerate(children):
                    users[child].append((number, at))
                if terminal:
                    for size in self._printed_sizes(terminal):
                        word = _Way((terminal,) * size, (_WORD,) * size)
                        yield from self._add(number, word, _NO_CHILD)
                elif not children:
                    yield from self._add(number, _NO_CHILD, _NO_CHILD)
        joins = 0
        while joins < _MAX_JOINS and (queue := next(filter(None, self._agenda), None)):
            symbol, way = queue.popleft()
            self._ways[symbol].append(way)
            for number, at in users[symbol]:
                children = productions[number].children
                others = self._ways[children[1 - at]] if len(children) == 2 else [_NO_CHILD]
                for other in others:
                    if len(way.names) + len(other.names) > MAX_CHILDREN:
                        continue
                    joins += 1
                    if not (at and other is way):  # X X meets its own way once
                        yield from self._add(number, *((other, way) if at else (way, other)))

    def _printed_sizes(self, terminal: Terminal) -> Sequence[int]:
        """Return how many children a word can look like in a printed tree.

        With spaces between its tokens, a word that repeats one token pattern looks like several.
        """
        if not (self._is_spaced and isinstance(terminal, Pattern) and len(terminal.steps) == 1):
            return (1,)
        _, least, most = terminal.steps[0]
        return range(max(least, 1), min(most or MAX_CHILDREN, MAX_CHILDREN) + 1)

    def _as_one_child(self, symbol: int) -> _Way | None:
        """Return the symbol as one child in a tree, or None if trees show its children instead.

        A helper that stands for variants of one category counts as that category.
        """
        if category := self._shown[symbol]:
            return _Way((category.name,), (frozenset([symbol]),))
        children = [self._cnf.productions[number].children for number in self._own[symbol]]
        if self._cnf.category(symbol) or any(len(each) != 1 for each in children):
            return None
        category = self._shown[children[0][0]]
        variants = frozenset(child for (child,) in children)
        return _Way((category.name,), (variants,)) if category else None

    def _add(self, number: int, left: _Way, right: _Way) -> Iterator[tuple[_Way, _Way]]:
        """Record what a production makes of `left` and `right`, and yield any twin of it."""
        production = self._cnf.productions[number]
        own = (production.source,) if production.source else ()
        way = _Way(
            left.names + right.names, left.variants + right.variants, own + left.rules + right.rules
        )
        parent, size = production.parent, len(way.names)
        alike = self._seen[parent, way.names]
        for twin in alike:
            if not any(map(frozenset.isdisjoint, twin.variants, way.variants)):
                yield twin, way
                return
        if len(alike) == _MAX_ALIKE:
            return
        alike.append(way)
        self._sizes[parent, size] += 1
        if not self._shown[parent] and self._sizes[parent, size] <= _MAX_WAYS:
            self._agenda[size].append((parent, way))
