"""Turning derivations in CNF back into trees of the grammar as written."""

from collections.abc import Iterable, Iterator

from jcky.cky.forest import NOTHING, Forest, Item
from jcky.cky.orders import BestFirst, Order
from jcky.cky.tree import Leaf, Tree
from jcky.grammar.model import Category

_CACHED_SUBTREES = 4000

# What a node gives its parent: children, which of them is the head, and their first and last
# offsets. A category gives one tree; a helper or an inline category gives its own children.
# Last come the relations that rules name, each with the index of its child.
_Marks = tuple[tuple[int, str], ...]
_Part = tuple[tuple[Tree | Leaf, ...], int | None, int, int, _Marks]

_Key = tuple[int, int]  # a node, and the rank of one of its trees
# A subtree to build: its key, item, score and production, and the keys of its children.
_Step = tuple[_Key, Item, float, int, _Key, _Key]


class TreeBuilder:
    def __init__(self, forest: Forest, order: Order) -> None:
        self._forest = forest
        self._order = order
        self._cnf = forest.table.cnf
        self._parts: dict[_Key, _Part] = {}

    def trees(self) -> Iterator[Tree]:
        return (self.tree(root, rank) for root, rank in self._order.roots())

    def tree(self, node: int, rank: int = 0) -> Tree:
        """The tree with this rank among those of a category's node."""
        if not self._parts or len(self._parts) > _CACHED_SUBTREES:
            self._parts = {(NOTHING, 0): ((), None, 0, 0, ())}
        parts, root, text = self._parts, (node, rank), self._forest.table.lattice.text
        nonterminals, inline = self._cnf.nonterminals, self._cnf.grammar.inline
        productions = self._cnf.productions
        for key, item, score, production, left, right in self._steps(node, rank):
            part = parts[left]
            if right[0] != NOTHING or part[1] is None or productions[production].relations:
                part = self._join(item, production, part, parts[right])
            label = nonterminals[item[0]].label
            # A root is never spliced, having no parent.
            if isinstance(label, Category) and (label.name not in inline or key == root):
                children, head, start, end, marks = part
                named = _relations(marks, len(children), head) if marks else ()
                name, features = label
                tree = Tree(name, children, start, end, features, head, score, text, named)
                if key == root:
                    break
                part = (tree,), None if head is None else 0, start, end, ()
            parts[key] = part
        return tree

    def _steps(self, node: int, rank: int) -> Iterable[_Step]:
        """The subtrees that are still to be built, children first."""
        order, native = self._order, self._forest.native
        if native and not rank and isinstance(order, BestFirst):
            return native.steps(node, order.best_scores, order.best_edges)
        return self._walk(node, rank)

    def _walk(self, node: int, rank: int) -> Iterator[_Step]:
        parts, derivation = self._parts, self._order.derivation
        items, edges = self._forest.items, self._forest.edges
        stack = [(node, rank, derivation(node, rank))]
        while stack:
            node, rank, (cost, edge, left_rank, right_rank) = stack[-1]
            production, left, right = edges[node][edge]
            if (first := (left, left_rank)) not in parts:
                stack.append((left, left_rank, derivation(left, left_rank)))
            elif (second := (right, right_rank)) not in parts:
                stack.append((right, right_rank, derivation(right, right_rank)))
            else:
                stack.pop()
                yield (node, rank), items[node], 0.0 - cost, production, first, second

    def _join(self, item: Item, number: int, first: _Part, second: _Part) -> _Part:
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
                return self._bottom(item, left + right, marks)
            return left + right, left_head, left_start, left_end, marks
        if left_head is None:
            return left + right, right_head, right_start, right_end, marks
        head = right_head if production.head else left_head
        return left + right, head, left_start, right_end, marks

    def _bottom(self, item: Item, empty_children: tuple[Tree | Leaf, ...], marks: _Marks) -> _Part:
        """A node with no word below it is itself a word, or is empty."""
        table = self._forest.table
        if not (match := table.matches.get(item)):
            return empty_children, None, *table.lattice.offsets(*item[1:]), marks
        tokens = tuple(map(table.lattice.tokens.__getitem__, match.tokens))
        start, end = tokens[0].start, tokens[-1].end
        return (Leaf(table.lattice.plain(start, end), start, end, tokens),), 0, start, end, marks


def _relations(marks: _Marks, size: int, head: int | None) -> tuple[str, ...]:
    """Of two marks on a child the first counts: an inline category's own, not its parent's."""
    relations = [""] * size
    for at, relation in reversed(marks):
        relations[at] = relation * (at != head)
    return tuple(relations)
