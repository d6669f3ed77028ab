"""The choices that make a sentence ambiguous, read off the forest without listing any parse.

A choice is a phrase that can be built in several ways. The log of the number of parses is the sum,
over phrases, of the entropy of that choice times the share of parses that make it, so the largest
terms are the choices that matter most.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from jcky.cky.brackets import filtering
from jcky.cky.brackets.locating import Placed, letters, place
from jcky.cky.brackets.reading import read_bracket
from jcky.cky.forest import NOTHING, Forest
from jcky.cky.tree import Leaf, Tree, escape
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Category, Word
from jcky.limits import check_time
from jcky.result import Result
from jcky.workbench.narrowing import with_forest

MAX_SIDES = 6
_KEPT_SEQUENCES = 40  # inline categories can give a phrase exponentially many


@dataclass(frozen=True, slots=True)
class Side:
    """One way to build a phrase. `bracket` is what `narrow` takes to require it."""

    rule: str
    bracket: str
    count: int  # the parses that take this side
    placed: Placed = field(repr=False, compare=False)
    at_root: bool = field(default=False, repr=False, compare=False)
    best: bool = False  # whether the first parse, which is the best if they are ranked, takes it


@dataclass(frozen=True, slots=True)
class Choice:
    """A phrase and the likeliest ways to build it. `label` is empty for the start symbol's."""

    label: str
    text: str
    start: int
    end: int
    sides: tuple[Side, ...]
    others: int  # the parses that build it in a way that is not listed
    best_in_others: bool = False  # whether the first parse is one of those


class _Part(NamedTuple):
    """A phrase, or a word, as a tree shows it."""

    label: Category | Word
    start: int
    end: int


_Children = tuple[_Part, ...]


def find_choices(result: Result, limit: int) -> tuple[Choice, ...]:
    """Return up to `limit` choices between the parses, those that matter most first.

    Choices that only features tell apart are given only if there are no others.
    """
    if result.count < 2:
        return ()
    best = result.best()
    assert best is not None
    for features in (False, True):
        chooser = _Chooser(result.analysis.forest, best, features)
        if found := tuple(islice(chooser.choices(), limit)):
            return found
    return ()


def take_side(result: Result, side: Side) -> Result:
    """Return a result with only the parses that take this side of one of its choices."""
    with result.analysis.clock.step():
        forest = filtering.require(result.analysis.forest, [side.placed], at_root=side.at_root)
    return with_forest(result, forest)


def _children_by_phrase(tree: Tree, lattice: Lattice, features: bool) -> dict[_Part, _Children]:
    """Return the children of each of a tree's phrases, from the root down."""
    starts, ends = (
        {offset: at for at, offset in enumerate(side)} for side in (lattice.starts, lattice.ends)
    )
    for token, (start, end) in zip(lattice.tokens, lattice.spans, strict=True):
        starts[token.start], ends[token.end] = start, end

    def part(node: Tree | Leaf) -> _Part:
        """Return a node of the tree with positions in place of its character offsets."""
        start = ends[node.start] if node.start == node.end else starts[node.start]
        if isinstance(node, Leaf):
            return _Part(Word(node.word), start, ends[node.end])
        return _Part(Category(node.label, node.features if features else ()), start, ends[node.end])

    return {part(phrase): tuple(map(part, phrase.children)) for phrase in tree.subtrees()}


class _Chooser:
    """Finds the choices in a forest. With `features`, phrases differ by their features too."""

    def __init__(self, forest: Forest, best: Tree, features: bool) -> None:
        self._best = _children_by_phrase(best, forest.table.lattice, features)
        self._forest = forest
        self._features = features
        self._shown = forest.table.index.shown
        self._rank = {node: at for at, node in enumerate(forest.order)}
        self._sequences: dict[int, Counter[_Children]] = {}

    def choices(self) -> Iterator[Choice]:
        """Yield the choices: that of the start symbol, and then those that matter most."""
        if start := self._start_choice():
            yield start
        forest = self._forest
        outside, entropy = self._outside_counts(), self._entropies()
        phrases: dict[_Part, list[int]] = defaultdict(list)
        for node in forest.order:
            if outside[node]:
                phrases[self._part(node)].append(node)
        total, ranked = forest.count, []
        for phrase, nodes in phrases.items():
            through = [outside[node] * forest.counts[node] for node in nodes]
            log_all = math.log(sum(through))
            weight = sum(
                parses / total * (entropy[node] + log_all - math.log(parses))
                for node, parses in zip(nodes, through, strict=True)
            )
            if len(nodes) > 1 or entropy[nodes[0]]:
                ranked.append((-round(weight, 9), phrase.start, -phrase.end, nodes, phrase))
        for *_, nodes, phrase in sorted(ranked):
            if choice := self._choice(phrase, {node: outside[node] for node in nodes}):
                yield choice

    def _is_spliced(self, node: int) -> bool:
        """Tell whether trees show the node's children in its place."""
        return node != NOTHING and self._shown[self._forest.items[node][0]] is None

    def _part(self, node: int) -> _Part:
        """Return the phrase that a category's node stands for."""
        symbol, start, end = self._forest.items[node]
        category = self._forest.table.cnf.category(symbol)
        assert category is not None
        return _Part(category if self._features else Category(category.name), start, end)

    def _outside_counts(self) -> list[int]:
        """Count, for each node that trees show, the ways to complete a parse round it."""
        forest, counts = self._forest, self._forest.counts
        outside = [0] * len(counts)
        for root in forest.roots:
            outside[root] = 1
        for node in reversed(forest.order):
            above = outside[node]
            for _, left, right in forest.edges[node]:
                outside[left] += above * counts[right]
                outside[right] += above * counts[left]
            if self._is_spliced(node):
                outside[node] = int(node in forest.roots)
        return outside

    def _entropies(self) -> list[float]:
        """Return, for each node, the entropy of its choice of children, spliced ones too."""
        forest = self._forest
        logs = list(map(math.log, forest.counts))
        entropy, passed_up = [0.0] * len(logs), [0.0] * len(logs)
        for node in forest.order:
            is_choice = len(forest.edges[node]) > 1
            for _, left, right in forest.edges[node]:
                surprise = logs[node] - logs[left] - logs[right] if is_choice else 0
                entropy[node] += math.exp(-surprise) * (
                    surprise + passed_up[left] + passed_up[right]
                )
            if self._is_spliced(node):
                passed_up[node] = entropy[node]
        return entropy

    def _start_choice(self) -> Choice | None:
        """Return the choice between start symbols, or None if all parses have the same."""
        counts: Counter[_Part] = Counter()
        for root in self._forest.roots:
            counts[self._part(root)] += self._forest.counts[root]
        if len(counts) < 2:
            return None
        top = next(iter(self._best))
        sides = [
            Side(
                f"start: {part.label}",
                self._bracket(part),
                count,
                self._placed(part),
                at_root=True,
                best=part == top,
            )
            for part, count in counts.most_common(MAX_SIDES)
        ]
        return self._make_choice("", next(iter(counts)), sides, counts.total())

    def _choice(self, phrase: _Part, outside: dict[int, int]) -> Choice | None:
        """Return the choice of how to build a phrase, or None if there is only one way.

        `outside` has the phrase's nodes, each with the number of ways to complete a parse round
        it.
        """
        forest = self._forest
        likely = [children for children, _ in self._ways(outside).most_common(MAX_SIDES)]
        # X[a] -> X[b] is a step on the way to X's real children, and no rival of theirs.
        likely = [children for children in likely if phrase not in children] or likely
        if len(likely) < 2:
            return None
        sides = []
        for children in likely:
            placed = self._placed(phrase, children)
            if phrase.start == phrase.end:  # a parse may have several of one empty phrase
                count = filtering.require(forest, [placed]).count
            else:
                count = self._ways(outside, frozenset(children))[children]
            rule = f"{phrase.label} -> {' '.join(str(part.label) for part in children) or 'ε'}"
            if count < forest.count:
                best = self._best.get(phrase) == children
                sides.append(Side(rule, self._bracket(phrase, children), count, placed, best=best))
        sides.sort(key=lambda side: -side.count)
        through = sum(above * forest.counts[node] for node, above in outside.items())
        through -= self._ways(outside, frozenset([phrase]))[phrase,]
        return self._make_choice(str(phrase.label), phrase, sides, through) if sides else None

    def _make_choice(self, label: str, phrase: _Part, sides: list[Side], through: int) -> Choice:
        """Make a choice of its sides. `through` is the number of parses that have the phrase."""
        lattice, span = self._forest.table.lattice, (phrase.start, phrase.end)
        others = max(through - sum(side.count for side in sides), 0)
        is_in_best = phrase in self._best or not label
        best_in_others = bool(others) and is_in_best and not any(side.best for side in sides)
        text, offsets = lattice.surface(*span), lattice.offsets(*span)
        return Choice(label, text, *offsets, tuple(sides), others, best_in_others)

    def _ways(
        self, outside: dict[int, int], only: frozenset[_Part] | None = None
    ) -> Counter[_Children]:
        """Count the parses that give these nodes each sequence of children.

        Over `only` some children the numbers are exact. Otherwise the rarest ways are dropped.
        """
        known = self._sequences if only is None else {}
        below, stack = set(outside) - known.keys(), list(outside)
        while stack:
            for _, *children in self._forest.edges[stack.pop()]:
                for child in children:
                    if child not in below and child not in known and self._is_spliced(child):
                        below.add(child)
                        stack.append(child)
        for node in sorted(below, key=self._rank.__getitem__):
            check_time()
            known[node] = self._node_ways(node, known, only)
        ways: Counter[_Children] = Counter()
        for node, above in outside.items():
            ways.update({children: above * count for children, count in known[node].items()})
        return ways

    def _node_ways(
        self, node: int, known: dict[int, Counter[_Children]], only: frozenset[_Part] | None
    ) -> Counter[_Children]:
        """Count one node's trees by their sequence of children, given its spliced children's."""
        forest, item = self._forest, self._forest.items[node]

        def alone(part: _Part, count: int) -> dict[_Children, int]:
            """Return the counts for one part as a whole sequence, unless it is left out."""
            return {(part,): count} if only is None or part in only else {}

        def given_by(child: int) -> dict[_Children, int]:
            """Return the sequences that a child gives its parent, with their counts."""
            if child == NOTHING:
                return {(): 1}
            if self._is_spliced(child):
                return known[child]
            return alone(self._part(child), forest.counts[child])

        ways: Counter[_Children] = Counter()
        for _, left, right in forest.edges[node]:
            if left == NOTHING and item in forest.table.matches:
                ways.update(alone(_Part(Word(forest.table.matched_leaf(item).word), *item[1:]), 1))
                continue
            seconds = given_by(right).items()
            for first, count in given_by(left).items():
                for second, times in seconds:
                    ways[first + second] += count * times
        return ways if only is not None else Counter(dict(ways.most_common(_KEPT_SEQUENCES)))

    def _placed(self, part: _Part, children: _Children | None = None) -> Placed:
        """Return the placed bracket that matches a phrase, with just these children if given."""
        assert isinstance(part.label, Category)
        parts: list[Placed | str] = []
        for child in children or ():
            if isinstance(child.label, Word):
                parts += map(letters, child.label.text.split())
            else:
                parts.append(self._placed(child))
        exact = children is not None
        return Placed(*part.label, part.start, part.end, tuple(parts), exact, self._features)

    def _bracket(self, phrase: _Part, children: _Children | None = None) -> str:
        """Write a phrase and its children as a bracket, with an offset if its text is repeated."""
        lattice = self._forest.table.lattice

        def written(part: _Part, inside: str | None = None) -> str:
            """Write one part, with its own text inside unless `inside` is given."""
            if isinstance(part.label, Word):
                return escape(part.label.text)
            inside = escape(lattice.surface(part.start, part.end)) if inside is None else inside
            features = str(part.label).removeprefix(part.label.name)
            label = escape(part.label.name) + features
            return f"[{label} {inside}]" if inside else f"[{label}]"

        bracket = written(phrase, None if children is None else " ".join(map(written, children)))
        repeated = len(place(read_bracket(bracket), lattice)) > 1
        return f"{lattice.offsets(phrase.start, phrase.end)[0]}:{bracket}" if repeated else bracket
