"""A tree in brackets that fits the terminal: on one line, or else indented by its structure.

A phrase that fits a line stays whole. One that does not keeps its first child beside its label,
and the others start lines of their own, lined up under each other. A particle or a comma stays
on the line of the phrase that it follows.
"""

from collections.abc import Container, Iterator

from jcky.cky.tree import Leaf, Tree, escape, traverse
from jcky.grammar.model import show_features
from jcky.render.formats import View
from jcky.render.terminal.cells import styled, width
from jcky.text.characters import visible

MARK = "*"
_STEP = 2


def bracket_lines(tree: Tree | Leaf, view: View, marked: Container[int] = ()) -> list[str]:
    """`marked` has the `id` of each phrase that gets a star."""
    return _Writer(view, marked).write(tree)


class _Writer:
    def __init__(self, view: View, marked: Container[int]) -> None:
        self._view = view
        self._marked = marked
        self._lines = [""]
        self._column = 0
        self._widths: dict[int, int] = {}

    def write(self, tree: Tree | Leaf) -> list[str]:
        self._measure(tree)
        # A node, its indentation, whether it follows a sister, and how many brackets close next.
        stack = [(tree, 0, False, 0)]
        while stack:
            node, indent, follows, closing = stack.pop()
            size = self._widths[id(node)] + closing
            fits = size + (max(indent, 1) if self._column else 0) <= self._view.width
            if fits or isinstance(node, Leaf) or not node.children:
                self._move(indent, size, follows and not _is_word(node))
                self._whole(node, indent, closing)
            else:
                self._move(indent, width(self._opening(node)), follows)
                self._put(self._opening(node), self._style(node), indent)
                stack += reversed(list(self._children(node, indent, closing)))
        return self._lines

    def _children(
        self, node: Tree, indent: int, closing: int
    ) -> Iterator[tuple[Tree | Leaf, int, bool, int]]:
        branches = _is_word(node.children[0]) or not all(map(_is_word, node.children[1:]))
        inner = min(indent + _STEP * branches, self._view.width // 2)
        for at, child in enumerate(node.children, 1):
            yield child, inner, at > 1, (closing + 1) * (at == len(node.children))

    def _measure(self, tree: Tree | Leaf) -> None:
        for node in reversed(list(tree.walk()) if isinstance(tree, Tree) else [tree]):
            if isinstance(node, Tree):
                inside = sum(self._widths[id(child)] + 1 for child in node.children)
                self._widths[id(node)] = width(self._opening(node)) + inside + 1
            else:
                self._widths[id(node)] = width(escape(node.word))

    def _whole(self, tree: Tree | Leaf, indent: int, closing: int) -> None:
        for at, node in enumerate((*traverse(tree), *[None] * closing)):
            if node is None:
                self._put("]", "dim", indent)
                continue
            if at:
                self._put(" ", "", indent)
            if isinstance(node, Tree):
                self._put(self._opening(node), self._style(node), indent)
            else:
                self._put(escape(node.word), "bold", indent)

    def _move(self, indent: int, size: int, to_new_line: bool) -> None:
        if self._column and (to_new_line or self._column + 1 + size > self._view.width):
            self._new_line(indent)
        elif self._column:
            self._put(" ", "", indent)

    def _put(self, text: str, style: str, indent: int) -> None:
        if self._column + width(text) > self._view.width and self._column > max(indent, 1):
            self._new_line(indent)  # a long run of closing brackets
        self._lines[-1] += styled(text, style, self._view.colour and bool(style))
        self._column += width(text)

    def _new_line(self, indent: int) -> None:
        self._column = max(indent, 1)
        self._lines.append(" " * self._column)

    def _opening(self, node: Tree) -> str:
        features = visible(show_features(node.features)) if self._view.features else ""
        return f"[{MARK * (id(node) in self._marked)}{escape(node.label)}{features}"

    def _style(self, node: Tree) -> str:
        return "yellow" if id(node) in self._marked else "dim"


def _is_word(node: Tree | Leaf) -> bool:
    """Whether it is a word, bare or with its part of speech."""
    return isinstance(node, Leaf) or all(isinstance(child, Leaf) for child in node.children)
