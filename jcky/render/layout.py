"""Trees as figures to draw, and where their nodes go, in any unit: terminal cells or pixels.

Phrases stand on the row of their depth, and all words on the last row, so that the sentence can
be read off it.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from jcky.cky.tree import Leaf, Tree
from jcky.grammar.features.values import list_features
from jcky.grammar.model import EPSILON, show_features
from jcky.render.formats import View
from jcky.render.wording import PARTIAL, parse_percent
from jcky.result import Result
from jcky.text.characters import visible


class Node(NamedTuple):
    """A phrase or a word of a figure. `parent` and `children` are indexes in its list of nodes."""

    source: Tree | Leaf
    depth: int
    parent: int | None
    children: list[int]

    @property
    def is_word(self) -> bool:
        return isinstance(self.source, Leaf)

    def text(self, *, features: bool = False) -> str:
        """Return the word, or the phrase's label, with its features if they are asked for."""
        if isinstance(self.source, Leaf):
            return visible(self.source.word)
        return visible(self.source.label + show_features(self.source.features if features else ()))

    def feature_lines(self) -> list[str]:
        """Return each feature as a line to stand under the label, which keeps a picture narrow."""
        pairs = self.source.features if isinstance(self.source, Tree) else ()
        return [visible(list_features([pair])) for pair in pairs]


class Figure(NamedTuple):
    """One parse, or the phrases of a rejected sentence side by side, with a caption."""

    caption: str
    nodes: list[Node]
    partial: bool = False


class Layout(NamedTuple):
    """Where the nodes of a figure stand from left to right."""

    centres: list[int]  # by node; the left edge of the whole is 0
    width: int


# The left and right edges of a subtree on each row from the last one up, seen from its centre.
_Contour = list[tuple[int, int]]


def figures(result: Result, view: View) -> Iterator[Figure]:
    """Yield a figure for each parse that the view shows, or one for a partial parse."""
    for number, tree in enumerate(view.trees(result), 1):
        caption, share = f"Parse {number:,} of {result.count:,}", parse_percent(result, tree)
        yield Figure(f"{caption}, {share}" if share else caption, flatten([tree]))
    if phrases := view.phrases(result):
        yield Figure(PARTIAL, flatten(phrases), partial=True)


def flatten(phrases: Sequence[Tree | Leaf]) -> list[Node]:
    """List the nodes of the phrases, parents before children and from left to right.

    An empty phrase gets the word ε as its child.
    """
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
    """Return the number of the row on which the words stand. The top row is 0."""
    return max(node.depth for node in nodes)


def lay_out(nodes: Sequence[Node], measure: Callable[[Node], int], gap: int) -> Layout:
    """Place the nodes from left to right, given the width that `measure` finds for each.

    Subtrees are pushed together until they are `gap` apart on some row, and each parent is centred
    over its children.
    """
    bottom = last_row(nodes)
    offsets = [0] * len(nodes)  # from the parent's centre
    contours: dict[int, _Contour] = {}

    def join(siblings: list[int]) -> _Contour:
        """Record the offsets of the siblings, and return the contour of them all."""
        whole, places = _side_by_side([contours.pop(sibling) for sibling in siblings], gap)
        for sibling, place in zip(siblings, places, strict=True):
            offsets[sibling] = place
        return whole

    for number, node in reversed(list(enumerate(nodes))):
        width = measure(node)
        edges = -((width - 1) // 2), width - (width - 1) // 2
        if node.is_word:
            contours[number] = [edges] + [(0, 1)] * (bottom - node.depth)  # a line leads down to it
        else:
            contours[number] = join(node.children)
            contours[number].append(edges)
    whole = join([number for number, node in enumerate(nodes) if node.parent is None])
    left, right = min(left for left, _ in whole), max(right for _, right in whole)
    centres: list[int] = []
    for node, offset in zip(nodes, offsets, strict=True):
        centres.append(offset + (-left if node.parent is None else centres[node.parent]))
    return Layout(centres, right - left)


def _side_by_side(parts: list[_Contour], gap: int) -> tuple[_Contour, list[int]]:
    """Return the contour of subtrees set side by side, and each one's offset from their middle."""
    if len(parts) == 1:
        return parts[0], [0]
    places = [0]
    for before, after in pairwise(parts):
        reach = max(right - left for (_, right), (left, _) in zip(before, after, strict=True))
        places.append(places[-1] + reach + gap)
    middle = places[-1] // 2
    # A branch that is nearly upright looks like a mistake, so the middle moves to make it upright.
    middle = next((place for place in places[1:-1] if abs(place - middle) <= gap), middle)
    whole = [
        (left - middle, right + places[-1] - middle)
        for (left, _), (_, right) in zip(parts[0], parts[-1], strict=True)
    ]
    return whole, [place - middle for place in places]
