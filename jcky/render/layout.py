"""Where the nodes of a tree go, in any unit: terminal cells or pixels.

Phrases stand on the row of their depth, and all words on the last row, so that the sentence can
be read off it.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from jcky.cky.tree import Leaf, Tree
from jcky.grammar.model import EPSILON, show_features
from jcky.text.characters import visible


class Node(NamedTuple):
    """A phrase or a word. Nodes are known by their place in the list that `flatten` gives."""

    source: Tree | Leaf
    depth: int
    parent: int | None
    children: list[int]

    @property
    def is_word(self) -> bool:
        return isinstance(self.source, Leaf)

    def text(self, *, features: bool = False) -> str:
        if isinstance(self.source, Leaf):
            return visible(self.source.word)
        return visible(self.source.label + show_features(self.source.features if features else ()))


class Layout(NamedTuple):
    centres: list[int]  # by node; the left edge of the whole is 0
    width: int


def flatten(phrases: Sequence[Tree | Leaf]) -> list[Node]:
    """Parents before children, from left to right. An empty phrase gets the word ε."""
    nodes: list[Node] = []
    stack: list[tuple[Tree | Leaf, int, int | None]] = [(p, 0, None) for p in reversed(phrases)]
    while stack:
        source, depth, parent = stack.pop()
        number = len(nodes)
        nodes.append(Node(source, depth, parent, []))
        if parent is not None:
            nodes[parent].children.append(number)
        if isinstance(source, Tree):
            children = source.children or (Leaf(EPSILON, source.start, source.end),)
            stack += [(child, depth + 1, number) for child in reversed(children)]
    return nodes


def last_row(nodes: Sequence[Node]) -> int:
    return max(node.depth for node in nodes)


def lay_out(nodes: Sequence[Node], measure: Callable[[Node], int], gap: int) -> Layout:
    """Push subtrees together until they are `gap` apart on some row, and centre parents on them."""
    bottom = last_row(nodes)
    offsets = [0] * len(nodes)  # from the parent's centre
    contours: dict[int, _Contour] = {}
    for number, node in reversed(list(enumerate(nodes))):
        width = measure(node)
        edges = -((width - 1) // 2), width - (width - 1) // 2
        if node.is_word:
            contours[number] = [edges] + [(0, 1)] * (bottom - node.depth)  # a line leads down to it
        else:
            contours[number] = _join(node.children, contours, offsets, gap)
            contours[number].append(edges)
    roots = [number for number, node in enumerate(nodes) if node.parent is None]
    whole = _join(roots, contours, offsets, gap)
    left, right = min(left for left, _ in whole), max(right for _, right in whole)
    centres: list[int] = []
    for node, offset in zip(nodes, offsets, strict=True):
        centres.append(offset + (-left if node.parent is None else centres[node.parent]))
    return Layout(centres, right - left)


# The left and right edges of a subtree on each row from the last one up, seen from its centre.
_Contour = list[tuple[int, int]]


def _join(
    siblings: list[int], contours: dict[int, _Contour], offsets: list[int], gap: int
) -> _Contour:
    """The siblings side by side. Their offsets from the middle go into `offsets`."""
    parts = [contours.pop(sibling) for sibling in siblings]
    if len(parts) == 1:
        return parts[0]
    places = [0]
    for before, after in pairwise(parts):
        reach = max(right - left for (_, right), (left, _) in zip(before, after, strict=True))
        places.append(places[-1] + reach + gap)
    middle = places[-1] // 2
    # A branch that is nearly upright looks like a mistake.
    middle = next((place for place in places[1:-1] if abs(place - middle) <= gap), middle)
    for sibling, place in zip(siblings, places, strict=True):
        offsets[sibling] = place - middle
    return [
        (left - middle, right + places[-1] - middle)
        for (left, _), (_, right) in zip(parts[0], parts[-1], strict=True)
    ]
