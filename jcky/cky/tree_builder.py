"""Turning derivations in CNF back into trees of the grammar as written."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, cast

from jcky.cky.forest import NOTHING, Forest
from jcky.cky.orders import BestFirst, Order
from jcky.cky.table import Item
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.model import Category

_CACHED_SUBTREES = 4000

# The relations that rules name, each with the index of its child.
_Marks = tuple[tuple[int, str], ...]

# What a node gives its parent: children, which of them is the head, their first and last offsets,
# and their marks. A category gives one tree; a helper or an inline category gives its own children.
_Part = tuple[tuple[Tree | Leaf, ...], int | None, int, int, _Marks]


class TreeBuilder:
    """Builds the trees of a forest. Parses share the subtrees that they have in common."""

    def __init__(self, forest: Forest, order: Order) -> None:
        self._forest = forest
        self._order = order
        self._cnf = forest.table.cnf
        self._head_child = forest.table.index.head_child
        self._parts: dict[tuple[int, int], _Part] = {}

    def trees(self, first: int = 0) -> Iterator[Tree]:
        """Yield every parse in order, from the one with this number on."""
        return (self.tree(root, rank) for root, rank in islice(self._order.roots(), first, None))

    def tree(self, node: int, rank: int = 0) -> Tree:
        """Return the tree with this rank among those of a category's node."""
        forest, order = self._forest, self._order
        if not rank and forest.native and isinstance(order, BestFirst):
            index = forest.table.index
            if not index.has_empty:
                given = index.shown, index.relations, order.best_scores, order.best_edges
                return self._from_outline(forest.native.outline(node, *given))
        return self._from_derivations(node, rank)

    def _from_outline(self, outline: list[Any]) -> Tree:
        """Build a best tree the fast way, from the kernel's list of its words and phrases."""
        table = self._forest.table
        shown, text = table.index.shown, table.lattice.text
        built: list[Any] = []
        for step in outline:
            if len(step) == 3:  # the item of a word
                built.append(table.matched_leaf(step))
            else:
                symbol, size, head, score, marks = step
                named = _relations(marks, size, head) if marks else ()
                name, features = shown[symbol] or self._inline_root(symbol)
                children = tuple(built[-size:])
                start, end = children[0].start, children[-1].end
                built[-size:] = [
                    Tree(name, children, start, end, features, head, score, text, named)
                ]
        return cast("Tree", built[0])

    def _from_derivations(self, node: int, rank: int) -> Tree:
        """Build any tree, children first, by following its derivations in the order."""
        if not self._parts or len(self._parts) > _CACHED_SUBTREES:
            self._parts = {(NOTHING, 0): ((), None, 0, 0, ())}
        parts, derivation = self._parts, self._order.derivation
        items, edges, table = self._forest.items, self._forest.edges, self._forest.table
        shown, relations, text = table.index.shown, table.index.relations, table.lattice.text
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
                item = items[node]
                if right == NOTHING and first[1] is not None and not relations[production]:
                    part = first  # one child with words is all there is
                else:
                    part = self._join(item, production, first, second)
                if shown[item[0]] or not stack:  # a root is never spliced, having no parent
                    children, head, start, end, marks = part
                    named = _relations(marks, len(children), head) if marks else ()
                    name, features = shown[item[0]] or self._inline_root(item[0])
                    tree = Tree(name, children, start, end, features, head, 0.0 - cost, text, named)
                    if not stack:
                        return tree
                    part = (tree,), None if head is None else 0, start, end, ()
                parts[node, rank] = part

    def _inline_root(self, symbol: int) -> Category:
        """Return the category of a root that trees would not show anywhere else."""
        category = self._cnf.category(symbol)
        assert category is not None
        return category

    def _join(self, item: Item, number: int, first: _Part, second: _Part) -> _Part:
        """Put together what two children give, by the production with this number."""
        left, left_head, left_start, left_end, marks = first
        right, right_head, right_start, right_end, right_marks = second
        production = self._cnf.productions[number]
        if right_head is not None:
            right_head += len(left)
        if right_marks:
            marks += tuple([(at + len(left), relation) for at, relation in right_marks])
        if production.relations:
            heads = (left_head, right_head) if production.children else (0,)
            named = zip(heads, production.relations, strict=False)
            marks += tuple(
                [(at, relation) for at, relation in named if relation and at is not None]
            )
        if right_head is None:
            if left_head is None:
                return self._word_or_empty(item, left + right, marks)
            return left + right, left_head, left_start, left_end, marks
        if left_head is None:
            return left + right, right_head, right_start, right_end, marks
        head = right_head if self._head_child[number] else left_head
        return left + right, head, left_start, right_end, marks

    def _word_or_empty(
        self, item: Item, empty_children: tuple[Tree | Leaf, ...], marks: _Marks
    ) -> _Part:
        """Return what a node gives if no child of it has words: it is a word, or is empty."""
        table = self._forest.table
        if item not in table.matches:
            return empty_children, None, *table.lattice.offsets(*item[1:]), marks
        leaf = table.matched_leaf(item)
        return (leaf,), 0, leaf.start, leaf.end, marks


def _relations(marks: _Marks, size: int, head: int | None) -> tuple[str, ...]:
    """Return the relation of each of a phrase's `size` children, with none for its head.

    Of two marks on one child the first counts: an inline category's own, not its parent's.
    """
    relations = [""] * size
    for at, relation in reversed(marks):
        if at != head:
            relations[at] = relation
    return tuple(relations)
