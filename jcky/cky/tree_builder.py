"""Turning derivations in CNF back into trees of the grammar as written."""

from collections.abc import Iterator

from jcky.cky.forest import NOTHING, Forest
from jcky.cky.orders import Order
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.model import Category

_CACHED_SUBTREES = 4000

# What a node gives its parent: children, which of them is the head, and their first and last
# offsets. A category gives one tree; a helper or an inline category gives its own children.
_Part = tuple[tuple[Tree | Leaf, ...], int | None, int, int]


class TreeBuilder:
    def __init__(self, forest: Forest, order: Order) -> None:
        self._forest = forest
        self._order = order
        self._cnf = forest.table.cnf
        self._parts: dict[tuple[int, int], _Part] = {}

    def trees(self) -> Iterator[Tree]:
        return (self.tree(root, rank) for root, rank in self._order.roots())

    def tree(self, node: int, rank: int = 0) -> Tree:
        """The tree with this rank among those of a category's node."""
        if not self._parts or len(self._parts) > _CACHED_SUBTREES:
            self._parts = {(NOTHING, 0): ((), None, 0, 0)}
        parts, derivation = self._parts, self._order.derivation
        items, edges = self._forest.items, self._forest.edges
        nonterminals, inline = self._cnf.nonterminals, self._cnf.grammar.inline
        text = self._forest.table.lattice.text
        stack = [(node, rank, derivation(node, rank))]
        while True:
            node, rank, (cost, edge, left_rank, right_rank) = stack[-1]
            production, left, right = edges[node][edge]
            if (first := parts.get((left, left_rank))) is None:
                stack.append((left, left_rank, derivation(left, left_rank)))
            elif (second := parts.get((right, right_rank))) is None:
                stack.append((right, right_rank, derivation(right, right_rank)))
            else:
                stack.pop()
                part = self._join(node, production, first, second)
                label = nonterminals[items[node][0]].label
                # A root is never spliced, having no parent.
                if isinstance(label, Category) and (not stack or label.name not in inline):
                    children, head, start, end = part
                    tree = Tree(
                        label.name, children, start, end, label.features, head, 0.0 - cost, text
                    )
                    if not stack:
                        return tree
                    part = (tree,), None if head is None else 0, start, end
                parts[node, rank] = part

    def _join(self, node: int, number: int, first: _Part, second: _Part) -> _Part:
        left, left_head, left_start, left_end = first
        right, right_head, right_start, right_end = second
        if right_head is None:
            if left_head is None:
                return self._bottom(node, left + right)
            return left + right, left_head, left_start, left_end
        if left_head is None:
            return left + right, len(left) + right_head, right_start, right_end
        head = len(left) + right_head if self._cnf.productions[number].head else left_head
        return left + right, head, left_start, right_end

    def _bottom(self, node: int, empty_children: tuple[Tree | Leaf, ...]) -> _Part:
        """A node with no word below it is itself a word, or is empty."""
        table, item = self._forest.table, self._forest.items[node]
        if item not in table.matches:
            return empty_children, None, *table.lattice.offsets(*item[1:])
        tokens = tuple([table.lattice.tokens[index] for index in table.matches[item].tokens])
        start, end = tokens[0].start, tokens[-1].end
        return (Leaf(table.lattice.plain(start, end), start, end, tokens),), 0, start, end
