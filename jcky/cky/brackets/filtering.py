"""Keeping exactly those trees of a forest that have a bracket, or that lack it.

Each node is split into parts by what its trees show of the bracket. That is the product of the
forest with a deterministic tree automaton. A tree lands in one part only, so counts stay exact.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from jcky.cky.brackets.locating import Placed, letters
from jcky.cky.brackets.reading import Bracket
from jcky.cky.forest import NOTHING, Edge, Forest
from jcky.cky.intersection import forest_of_parts
from jcky.cky.table import Item
from jcky.grammar.model import Category
from jcky.limits import check_time


class _State(NamedTuple):
    """All that a parent needs to know of a tree, in order to match the bracket."""

    # The children that matter: a word of an exact bracket, or the brackets that a phrase matches.
    children: tuple[frozenset[Placed] | str, ...] = ()
    stray: bool = False  # a child is left out of `children`, so no exact bracket can match
    found: bool = False  # a whole bracket matches here or below


_PLAIN = _State()


def require(forest: Forest, places: Sequence[Placed], *, at_root: bool = False) -> Forest:
    """Return the forest of the trees that have the bracket in one of these places.

    With `at_root`, the bracket must be the root of the tree.
    """
    split = _SplitForest(forest, places)
    if at_root:
        return split.keep([node for node, state in split.roots() if _matched(state) & set(places)])
    return split.keep([node for node, state in split.roots() if state.found])


def forbid(forest: Forest, places: Sequence[Placed]) -> Forest:
    """Return the forest of the trees that have the bracket in none of these places."""
    split = _SplitForest(forest, places)
    return split.keep([node for node, state in split.roots() if not state.found])


def anywhere(forest: Forest, bracket: Bracket) -> list[Placed]:
    """Place a bare label over every span where the forest has that category."""
    spans = {
        (start, end)
        for symbol, start, end in map(forest.items.__getitem__, forest.order)
        if (category := forest.table.cnf.category(symbol)) and category.name == bracket.label
    }
    return [
        Placed(bracket.label, bracket.features, *span, written=bracket.written) for span in spans
    ]


def built(forest: Forest, bracket: Placed) -> set[Placed]:
    """Return those of the bracket and its inner brackets that some root of the forest matches."""
    return {
        placed for _, state in _SplitForest(forest, [bracket]).roots() for placed in _matched(state)
    }


def _matched(state: _State) -> frozenset[Placed]:
    """Return the brackets that a phrase in this state matches."""
    first = state.children[0] if state.children else ""
    return frozenset() if isinstance(first, str) else first


class _SplitForest:
    """A forest with each node split into parts, one for each state that its trees can have."""

    def __init__(self, forest: Forest, places: Sequence[Placed]) -> None:
        self._forest = forest
        self._shown = forest.table.index.shown
        self._whole = frozenset(places)
        brackets = [placed for whole in places for placed in whole.inside_out()]
        self._brackets: dict[tuple[str, int, int], list[Placed]] = defaultdict(list)
        for placed in brackets:
            self._brackets[placed.label, placed.start, placed.end].append(placed)
        self._parents = [placed for placed in brackets if placed.exact or placed.inner]
        self._exact = any(placed.exact for placed in brackets)
        self._words = {w for p in brackets if p.exact for w in p.parts if isinstance(w, str)}
        self._origins = [NOTHING]  # by part, the node that it is a part of
        self._edges: list[list[Edge]] = [[]]
        self._parts: list[dict[_State, int]] = [{} for _ in forest.items]
        self._parts[NOTHING][_PLAIN] = NOTHING
        for node in forest.order:
            check_time()
            self._split_node(node)

    def roots(self) -> list[tuple[int, _State]]:
        """Return the parts of the roots, with their states. An inline root is shown too."""
        roots = []
        for root in self._forest.roots:
            symbol, start, end = self._forest.items[root]
            inline = None if self._shown[symbol] else self._forest.table.cnf.category(symbol)
            for state, node in self._parts[root].items():
                roots.append(
                    (node, self._state_of_phrase(state, inline, start, end) if inline else state)
                )
        return roots

    def keep(self, roots: list[int]) -> Forest:
        """Return the forest that has these parts as roots, and only the parts that they reach."""
        return forest_of_parts(self._forest, self._origins, self._edges, roots)

    def _split_node(self, node: int) -> None:
        """Make the parts of a node, from the parts of its children."""
        item, parts = self._forest.items[node], self._parts
        ways: dict[_State, list[Edge]] = defaultdict(list)
        for production, left, right in self._forest.edges[node]:
            if left == NOTHING:
                ways[self._state_of_word(item)].append((production, NOTHING, NOTHING))
                continue
            for first, left_part in parts[left].items():
                for second, right_part in parts[right].items():
                    ways[_join(first, second)].append((production, left_part, right_part))
        for inner, edges in ways.items():
            state = self._seen_from_above(inner, item)
            if state not in parts[node]:
                parts[node][state] = len(self._origins)
                self._origins.append(node)
                self._edges.append([])
            self._edges[parts[node][state]] += edges

    def _state_of_word(self, item: Item) -> _State:
        """Return the state of an item with no children: a word, or an empty phrase."""
        if not self._exact or item not in self._forest.table.matches:
            return _PLAIN
        words = tuple(map(letters, self._forest.table.matched_leaf(item).word.split()))
        return _State(words) if self._words.issuperset(words) else _State(stray=True)

    def _seen_from_above(self, state: _State, item: Item) -> _State:
        """Return the state that an item shows its parent, given that of its joined children."""
        symbol, start, end = item
        if category := self._shown[symbol]:
            return self._state_of_phrase(state, category, start, end)
        return self._without_useless_children(state, start, end) if state.children else state

    def _without_useless_children(self, state: _State, start: int, end: int) -> _State:
        """Drop from a spliced node's state the children that no bracket can still take.

        Without this a long flat phrase would have a part for each subset of its brackets.
        """
        present = {p for child in state.children if not isinstance(child, str) for p in child}
        useful: set[Placed | str] = set()
        for parent in self._parents:
            if parent.start <= start and end <= parent.end and not (parent.exact and state.stray):
                due = (p for p in parent.inner if max(p.start, start) < min(p.end, end))
                if present.issuperset(due):
                    useful.update(parent.parts)
        kept = tuple(
            child
            for child in state.children
            if (child in useful if isinstance(child, str) else not useful.isdisjoint(child))
        )
        dropped = self._exact and len(kept) < len(state.children)
        return _State(kept, state.stray or dropped, state.found)

    def _state_of_phrase(self, state: _State, category: Category, start: int, end: int) -> _State:
        """Return the state of a phrase that trees show, given that of its joined children."""
        candidates = self._brackets.get((category.name, start, end), ())
        matched = frozenset(placed for placed in candidates if _fits(placed, category, state))
        if not matched:
            return _State((), self._exact, state.found)
        return _State((matched,), False, state.found or not matched.isdisjoint(self._whole))


def _join(first: _State, second: _State) -> _State:
    """Return the state of two neighbouring children together."""
    if second == _PLAIN:
        return first
    children, stray = first.children + second.children, first.stray or second.stray
    if stray:
        children = tuple(child for child in children if not isinstance(child, str))
    return _State(children, stray, first.found or second.found)


def _fits(placed: Placed, category: Category, state: _State) -> bool:
    """Tell whether a phrase has the features and the children that the bracket asks for."""
    wanted, features = set(placed.features), set(category.features)
    if not (wanted == features if placed.all_features else wanted <= features):
        return False
    if placed.exact:
        same_size = not state.stray and len(placed.parts) == len(state.children)
        return same_size and all(map(_is_part, placed.parts, state.children))
    remaining = iter(state.children)
    return all(any(_is_part(part, child) for child in remaining) for part in placed.inner)


def _is_part(part: Placed | str, child: frozenset[Placed] | str) -> bool:
    """Tell whether a child is this part of a bracket: the same word, or a phrase that matches."""
    return part == child if isinstance(child, str) else part in child
