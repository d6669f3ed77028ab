"""The choices that make a sentence ambiguous, read off the forest without listing any parse.

A choice is a phrase that can be built in several ways. The entropy of the parses is the sum, over
phrases, of the entropy of that choice times the probability that a parse makes it, so the largest
terms are the choices that matter most. Parses that are not ranked are all equally likely.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from jcky.cky.brackets import filtering
from jcky.cky.brackets.locating import Placed, letters, place
from jcky.cky.brackets.reading import read_bracket
from jcky.cky.forest import NOTHING, Forest
from jcky.cky.tree import Leaf, Tree, escape
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Category, Word
from jcky.limits import check_time
from jcky.result import Result
from jcky.workbench.narrowing import share_kept, with_forest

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
    probability: float = field(default=0.0, repr=False, compare=False)  # of those parses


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
    ranked: bool = field(default=False, repr=False, compare=False)  # whether parses have scores


class _Part(NamedTuple):
    """A phrase, or a word, as a tree shows it."""

    label: Category | Word
    start: int
    end: int


_Children = tuple[_Part, ...]
_Amount = TypeVar("_Amount", int, float)  # a number of parses, or their probability


def find_choices(result: Result, limit: int) -> tuple[Choice, ...]:
    """Return up to `limit` choices between the parses, those that matter most first.

    Choices that only features tell apart are given only if there are no others.
    """
    if result.count < 2:
        return ()
    best = result.best()
    assert best is not None
    for features in (False, True):
        chooser = _Chooser(result, best, features)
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


def _is_spliced(forest: Forest, node: int) -> bool:
    """Tell whether trees show the node's children in its place."""
    return node != NOTHING and forest.table.index.shown[forest.items[node][0]] is None


def _largest(amounts: dict[_Children, _Amount], most: int) -> list[_Children]:
    """Return up to `most` sequences of children, those with the largest amounts first."""
    return nlargest(most, amounts, key=amounts.__getitem__)


class _Measure(Generic[_Amount]):
    """Adds up the parses that build a phrase in each way: their number, or their probability."""

    def __init__(
        self,
        forest: Forest,
        part: Callable[[int], _Part],
        of_roots: Sequence[_Amount],
        of_edges: Callable[[int], Sequence[_Amount]],
        inside: Sequence[_Amount],
    ) -> None:
        """Take the amount of each root and of each edge. A tree's amount is the product of those.

        `inside` has, for each node, the sum of the amounts of its trees.
        """
        self._forest, self._part = forest, part
        self._of_edges: Callable[[int], Sequence[_Amount]] = of_edges
        self._inside: Sequence[_Amount] = inside
        self._rank = {node: at for at, node in enumerate(forest.order)}
        self._sequences: dict[int, dict[_Children, _Amount]] = {}
        self.of_roots: dict[int, _Amount] = dict(zip(forest.roots, of_roots, strict=True))
        self._outside: list[_Amount] = self._outside_amounts()

    def _outside_amounts(self) -> list[_Amount]:
        """Sum, for each node that trees show, the ways to complete a parse round it."""
        forest, inside = self._forest, self._inside
        outside = [self.of_roots.get(node, 0) for node in range(len(inside))]
        for node in reversed(forest.order):
            above = outside[node]
            for (_, left, right), own in zip(forest.edges[node], self._of_edges(node), strict=True):
                outside[left] += above * own * inside[right]
                outside[right] += above * own * inside[left]
            if _is_spliced(forest, node):
                outside[node] = self.of_roots.get(node, 0)
        return outside

    def through(self, node: int) -> _Amount:
        """Sum the parses that show this node."""
        return self._outside[node] * self._inside[node]

    def exactly(self, nodes: Sequence[int], children: _Children) -> _Amount:
        """Sum the parses that give one of these nodes just these children."""
        return self._ways(nodes, {}, frozenset(children)).get(children, 0)

    def likeliest(self, nodes: Sequence[int]) -> list[_Children]:
        """Return the few sequences of children that these nodes have most."""
        return _largest(self._ways(nodes, self._sequences, None), MAX_SIDES)

    def _ways(
        self,
        nodes: Sequence[int],
        known: dict[int, dict[_Children, _Amount]],
        only: frozenset[_Part] | None,
    ) -> dict[_Children, _Amount]:
        """Sum the parses that give these nodes each sequence of children.

        Over `only` some children the sums are exact. Otherwise the rarest ways are dropped.
        """
        forest = self._forest
        below, stack = set(nodes) - known.keys(), list(nodes)
        while stack:
            for _, *children in forest.edges[stack.pop()]:
                for child in children:
                    if child not in below and child not in known and _is_spliced(forest, child):
                        below.add(child)
                        stack.append(child)
        for node in sorted(below, key=self._rank.__getitem__):
            check_time()
            known[node] = self._node_ways(node, known, only)
        ways: dict[_Children, _Amount] = defaultdict(int)
        for node in nodes:
            for sequence, amount in known[node].items():
                ways[sequence] += self._outside[node] * amount
        return ways

    def _node_ways(
        self, node: int, known: dict[int, dict[_Children, _Amount]], only: frozenset[_Part] | None
    ) -> dict[_Children, _Amount]:
        """Sum one node's trees by their sequence of children, given its spliced children's."""
        forest, item = self._forest, self._forest.items[node]

        def alone(part: _Part, amount: _Amount) -> dict[_Children, _Amount]:
            """Return the amount of one part as a whole sequence, unless it is left out."""
            return {(part,): amount} if only is None or part in only else {}

        def given_by(child: int) -> dict[_Children, _Amount]:
            """Return the sequences that a child gives its parent, with their amounts."""
            if child == NOTHING:
                return {(): 1}
            if _is_spliced(forest, child):
                return known[child]
            return alone(self._part(child), self._inside[child])

        ways: dict[_Children, _Amount] = defaultdict(int)
        for (_, left, right), own in zip(forest.edges[node], self._of_edges(node), strict=True):
            firsts, seconds = given_by(left), given_by(right).items()
            if left == NOTHING and item in forest.table.matches:
                firsts = alone(_Part(Word(forest.table.matched_leaf(item).word), *item[1:]), 1)
            for first, amount in firsts.items():
                for second, times in seconds:
                    ways[first + second] += own * amount * times
        if only is not None:
            return ways
        return {sequence: ways[sequence] for sequence in _largest(ways, _KEPT_SEQUENCES)}


class _Chooser:
    """Finds the choices in a result. With `features`, phrases differ by their features too."""

    def __init__(self, result: Result, best: Tree, features: bool) -> None:
        forest, parses = result.analysis.forest, result.analysis.distribution
        self._result, self._forest, self._features = result, forest, features
        self._best = _children_by_phrase(best, forest.table.lattice, features)
        self._shares = {node: parses.shares(node) for node in forest.order}
        self._counts = _Measure(
            forest,
            self._part,
            [1] * len(forest.roots),
            lambda node: [1] * len(self._shares[node]),
            forest.counts,
        )
        self._probabilities = _Measure(
            forest,
            self._part,
            parses.root_shares(),
            self._shares.__getitem__,
            [1.0] * len(forest.counts),
        )

    def choices(self) -> Iterator[Choice]:
        """Yield the choices: that of the start symbol, and then those that matter most."""
        if start := self._start_choice():
            yield start
        entropy = self._entropies()
        phrases: dict[_Part, list[int]] = defaultdict(list)
        for node in self._forest.order:
            if self._counts.through(node):
                phrases[self._part(node)].append(node)
        ranked = []
        for phrase, nodes in phrases.items():
            through = {
                node: share for node in nodes if (share := self._probabilities.through(node))
            }
            whole = sum(through.values())
            weight = sum(
                share * (entropy[node] + math.log(whole) - math.log(share))
                for node, share in through.items()
            )
            if len(nodes) > 1 or self._forest.counts[nodes[0]] > 1:
                ranked.append((-round(weight, 9), phrase.start, -phrase.end, nodes, phrase))
        for *_, nodes, phrase in sorted(ranked):
            if choice := self._choice(phrase, nodes):
                yield choice

    def _part(self, node: int) -> _Part:
        """Return the phrase that a category's node stands for."""
        symbol, start, end = self._forest.items[node]
        category = self._forest.table.cnf.category(symbol)
        assert category is not None
        return _Part(category if self._features else Category(category.name), start, end)

    def _entropies(self) -> list[float]:
        """Return, for each node, the entropy of its choice of children, spliced ones too."""
        forest = self._forest
        entropy, passed_up = [0.0] * len(forest.counts), [0.0] * len(forest.counts)
        for node in forest.order:
            for (_, left, right), share in zip(forest.edges[node], self._shares[node], strict=True):
                if share:
                    entropy[node] += share * (passed_up[left] + passed_up[right] - math.log(share))
            if _is_spliced(forest, node):
                passed_up[node] = entropy[node]
        return entropy

    def _start_choice(self) -> Choice | None:
        """Return the choice between start symbols, or None if all parses have the same."""
        counts: Counter[_Part] = Counter()
        shares: dict[_Part, float] = defaultdict(float)
        for root, share in self._probabilities.of_roots.items():
            counts[self._part(root)] += self._forest.counts[root]
            shares[self._part(root)] += share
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
                probability=shares[part],
            )
            for part, count in counts.items()
        ]
        return self._make_choice("", next(iter(counts)), sides, counts.total())

    def _choice(self, phrase: _Part, nodes: list[int]) -> Choice | None:
        """Return the choice of how to build a phrase, or None if its nodes have only one way."""
        likely = (self._probabilities if self._result.ranked else self._counts).likeliest(nodes)
        # X[a] -> X[b] is a step on the way to X's real children, and no rival of theirs.
        likely = [children for children in likely if phrase not in children] or likely
        if len(likely) < 2:
            return None
        sides = [self._side(phrase, nodes, children) for children in likely]
        sides = [side for side in sides if side.count < self._forest.count]
        through = sum(map(self._counts.through, nodes)) - self._counts.exactly(nodes, (phrase,))
        return self._make_choice(str(phrase.label), phrase, sides, through) if sides else None

    def _side(self, phrase: _Part, nodes: list[int], children: _Children) -> Side:
        """Return the side that builds a phrase of these children."""
        rule = f"{phrase.label} -> {' '.join(str(part.label) for part in children) or 'ε'}"
        placed, best = self._placed(phrase, children), self._best.get(phrase) == children
        if phrase.start == phrase.end:  # a parse may have several of one empty phrase
            kept = with_forest(self._result, filtering.require(self._forest, [placed]))
            count, share = kept.count, share_kept(self._result, kept)
        else:
            count = self._counts.exactly(nodes, children)
            share = min(self._probabilities.exactly(nodes, children), 1.0)
        bracket = self._bracket(phrase, children)
        return Side(rule, bracket, count, placed, best=best, probability=share)

    def _make_choice(self, label: str, phrase: _Part, sides: list[Side], through: int) -> Choice:
        """Make a choice of its likeliest sides. `through` counts the parses with the phrase."""
        is_ranked = self._result.ranked
        sides = nlargest(MAX_SIDES, sides, lambda s: s.probability if is_ranked else s.count)
        lattice, span = self._forest.table.lattice, (phrase.start, phrase.end)
        others = max(through - sum(side.count for side in sides), 0)
        is_in_best = phrase in self._best or not label
        best_in_others = bool(others) and is_in_best and not any(side.best for side in sides)
        text, offsets = lattice.surface(*span), lattice.offsets(*span)
        return Choice(label, text, *offsets, tuple(sides), others, best_in_others, is_ranked)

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
