"""The packed forest: every parse once, with shared parts stored once."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import count, islice
from operator import add, itemgetter
from typing import Any

from jcky import kernel
from jcky.cky.table import Item, Table, positions
from jcky.limits import TimedList, check_time

# One way to build a node: a production and two child nodes.
Edge = tuple[int, int, int]

# The node that stands in for a missing child. It has one tree, of weight 1, with nothing in it.
NOTHING = 0

# Stands for the head token of a node that has no words.
NO_HEAD = -1

_NODES_BETWEEN_CHECKS = 256  # of the time limit
_LARGE = 2000  # nodes; a walk over fewer is too short to time
_STORED_EDGES = 3_000_000  # by the kernel, at 12 bytes each; it finds the others again when needed

# For each node, the score of each of its edges.
Scores = Sequence[Sequence[float]]


@dataclass(frozen=True, repr=False, eq=False)
class Forest:
    """Many trees, packed: each node is an item, and each of its edges is one way to build it.

    Nodes are numbers. Every node has a tree, and is part of a tree of some root.
    """

    table: Table
    items: Sequence[Item]  # by node
    edges: Sequence[Sequence[Edge]]  # by node
    order: Sequence[int]  # all nodes but NOTHING, children before parents
    roots: tuple[int, ...]
    native: "kernel.native.Forest | None" = None  # with it, items and edges are made on demand
    kept_heads: Sequence[int] | None = None  # if cut from a larger forest, its heads there

    def __post_init__(self) -> None:
        if not self.native and len(self.edges) > _LARGE:  # so the time limit holds for all walks
            object.__setattr__(self, "edges", TimedList(self.edges))
            object.__setattr__(self, "order", TimedList(self.order))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle it without the kernel's part, since the process that loads it may have none."""
        if self.native:
            return build_forest, (self.table, [self.items[root] for root in self.roots])
        parts = self.table, self.items, self.edges, self.order, self.roots
        return Forest, (*parts, None, self.kept_heads)

    @cached_property
    def counts(self) -> list[int]:
        """The number of trees of each node."""
        if self.native:
            return self.native.counts()
        counts = [1] * len(self.edges)
        for node in self.order:
            total = 0
            for _, left, right in self.edges[node]:
                total += counts[left] * counts[right]
            counts[node] = total
        return counts

    @cached_property
    def count(self) -> int:
        """The number of trees in the whole forest."""
        if self.native:
            return self.native.count()
        return sum(self.counts[root] for root in self.roots)

    @cached_property
    def heads(self) -> Sequence[int]:
        """For each node, the index of the token that the ranker takes as its head, or `NO_HEAD`.

        The trees of one node can have different heads, but a score must depend on its edge alone.
        So the head is read from the node's first edge. A forest that is cut from a larger one keeps
        the heads that it had there, and so each of its trees keeps its score.
        """
        if self.kept_heads is not None:
            return self.kept_heads
        if self.native:
            return self.native.heads(self.table.matched_tokens)
        heads, head_child = [NO_HEAD] * len(self.edges), self.table.index.head_child
        for node in self.order:
            production, left, right = self.edges[node][0]
            head = right if head_child[production] else left
            if head != NOTHING:
                heads[node] = heads[head]
            elif word := self.table.matched_tokens(self.items[node]):
                heads[node] = word[0]
        return heads

    def head_and_dependent(self, edge: Edge) -> tuple[int, int]:
        """Return the edge's two children, the head first. `NOTHING` stands for a missing one."""
        production, left, right = edge
        return (right, left) if self.table.index.head_child[production] else (left, right)

    def rule_scores(self) -> Scores:
        """Score each edge by the grammar alone, with the log of its rule's weight."""
        if self.native:
            return kernel.native.Scores(self.native)
        productions = self.table.cnf.productions
        return [[productions[edge[0]].score for edge in edges] for edges in self.edges]

    def inside(self, scores: Scores, temperature: float = 1.0) -> list[float]:
        """Return, for each node, the log of the summed weights of its trees.

        An edge weighs exp(score / temperature). Logs avoid underflow.
        """
        if self.native and isinstance(scores, kernel.native.Scores):
            return scores.inside(temperature)
        inside = [0.0] * len(self.edges)
        for node in self.order:
            ways = zip(self.edges[node], scores[node], strict=True)
            inside[node] = log_sum(
                [
                    score / temperature + inside[left] + inside[right]
                    for (_, left, right), score in ways
                ]
            )
        return inside

    def log_total(self, scores: Scores) -> float:
        """Return the log of the summed weights of all trees."""
        inside = self.inside(scores)
        return log_sum([inside[root] for root in self.roots])


def log_sum(logs: Sequence[float]) -> float:
    """Add numbers that are given as logs, and return the log of their sum."""
    largest = max(logs, default=-math.inf)
    if largest == -math.inf or len(logs) == 1:
        return largest
    return largest + math.log(plain_sum([math.exp(term - largest) for term in logs]))


def plain_sum(terms: Iterable[float]) -> float:
    """Add numbers from left to right, as the kernel does.

    `sum` would not do, since how it rounds depends on the version of Python.
    """
    return reduce(add, terms, 0.0)


def build_forest(table: Table, roots: Iterable[Item]) -> Forest:
    """Return the forest of all trees of those `roots` that the table derives."""
    if table.native:
        native = kernel.native.Forest(table.native, roots, _STORED_EDGES)
        return Forest(table, native.items(), native.edges(), native.order(), native.roots, native)
    return _Builder(table).build([root for root in roots if table.derives(*root)])


# A production that applies at some start: its number, the ends that it reaches, and the keys of
# its children. The key of the child that ends where the parent does lacks its end.
_Option = tuple[int, int, int, int]
_NO_CHILD = -1
_PRODUCTION = itemgetter(0)


class _Builder:
    """Reads a forest from a table, from the top down. Its twin is in kernel/forest.pxi.

    An item is known by one integer, its key: by width first, then start, then nonterminal. Sorting
    keys therefore puts children before parents.
    """

    def __init__(self, table: Table) -> None:
        self._table = table
        self._per_start = len(table.cnf.nonterminals)
        self._per_width = self._per_start * len(table.rows)
        self._nodes: dict[int, int] = defaultdict(count().__next__)  # asking for a key numbers it
        self._options: dict[int, list[_Option]] = {}

    def build(self, items: list[Item]) -> Forest:
        """Return the forest that has these items as its roots."""
        nodes = self._nodes
        nodes[_NO_CHILD]  # the first key that is asked for becomes node 0, NOTHING
        roots = tuple(nodes[self._key(*item)] for item in items)
        items = [(-1, 0, 0)]
        edges: list[list[Edge]] = [[]]
        while waiting := len(nodes) - len(items):
            # The newest keys have a number, but no item or edges yet.
            for key in reversed(list(islice(reversed(nodes), waiting))):
                if len(items) % _NODES_BETWEEN_CHECKS == 0:
                    check_time()
                width, place = divmod(key, self._per_width)
                start, symbol = divmod(place, self._per_start)
                item = symbol, start, start + width
                items.append(item)
                edges.append(self._edges(item, place))
        order = [nodes[key] for key in sorted(nodes)[1:]]
        return Forest(self._table, items, edges, order, roots)

    def _key(self, symbol: int, start: int, end: int) -> int:
        """Return the integer that stands for an item."""
        return (end - start) * self._per_width + start * self._per_start + symbol

    def _edges(self, item: Item, place: int) -> list[Edge]:
        """Return every way to build the item. `place` is the part of its key without the width."""
        symbol, start, end = item
        options = self._options.get(place)
        if options is None:
            options = self._options[place] = self._find_options(symbol, start)
        nodes, bit, shift = self._nodes, 1 << end, end * self._per_width
        edges = []
        if match := self._table.matches.get(item):
            edges.append((match.production, NOTHING, NOTHING))
        for production, ends, left, last in options:
            if ends & bit:
                if left == _NO_CHILD:
                    edges.append((production, nodes[last + shift], NOTHING))
                else:
                    edges.append((production, nodes[left], nodes[last + shift]))
        for production in self._table.index.with_empty[symbol]:
            edges += self._edges_with_empty(production, start, end)
        return edges

    def _find_options(self, symbol: int, start: int) -> list[_Option]:
        """Return the productions of the nonterminal that apply at `start`, once for each split."""
        rows, expansions = self._table.rows, self._table.index.expansions[symbol]
        row, per_width = rows[start], self._per_width
        step = self._per_start - per_width  # what a later start adds to a key that lacks its end
        options = []
        for left in expansions.keys() & row.keys():
            left_key, splits = start * step + left, None
            for production, right in expansions[left]:
                if right is None:
                    options.append((production, row[left], _NO_CHILD, left_key))
                    continue
                splits = splits or positions(row[left])
                for split in splits:
                    if right in rows[split]:
                        keys = left_key + split * per_width, split * step + right
                        options.append((production, rows[split][right], *keys))
        options.sort(key=_PRODUCTION)  # the grammar's order, never a set's
        return options

    def _edges_with_empty(self, production: int, start: int, end: int) -> list[Edge]:
        """Return the edge of a production that involves the empty string, if it applies here."""
        cnf = self._table.cnf
        children: list[Item] = []
        for child in cnf.productions[production].children:
            stop = start if cnf.nonterminals[child].empty else end
            children.append((child, start, stop))
            start = stop
        if not all(self._table.derives(*child) for child in children):
            return []
        left, right, *_ = *(self._nodes[self._key(*child)] for child in children), NOTHING, NOTHING
        return [(production, left, right)]
