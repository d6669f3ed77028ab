"""One parse on a terminal: indented to fit, with its doubts, or with how it differs from the best.

A phrase that fits a line stays whole. One that does not keeps its first child beside its label,
and the others start lines of their own, lined up under each other. A particle or a comma stays
on the line of the phrase that it follows.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

from jcky.cky.tree import Leaf, Tree, escape, traverse
from jcky.dependency.bunsetsu import read_bunsetsu, with_confidence
from jcky.dependency.relations.labeller import labelled_bunsetsu
from jcky.grammar.model import show_features
from jcky.render.formats import View
from jcky.render.terminal.bunsetsu import arrow_lines, best_arrow_lines, change_lines, doubt_lines
from jcky.render.terminal.cells import styled, width
from jcky.result import Result
from jcky.text.characters import visible

_MARK = "*"
_INDENT = 2


def parse_lines(number: int, tree: Tree, result: Result, view: View, odds: str) -> Iterator[str]:
    """Yield the lines of the parse with that number, counted from 1, and the remarks under it.

    Where ranked parses come one at a time, the best is followed by its doubts, and each of the
    others by how it differs from the best.
    """
    analysis, brief = result.analysis, view.is_brief(result)
    best = result.best() if brief and number > 1 else None
    marked = _differing_phrases(tree, best, view.features) if best else set()
    yield from _numbered(number, bracket_lines(tree, view, marked), odds, view)
    if view.bunsetsu and (brief or number == 1):
        draw = best_arrow_lines if number == 1 else arrow_lines
        yield from draw(labelled_bunsetsu(analysis, [tree]), view)
    elif brief and not best:
        yield from doubt_lines(with_confidence(analysis, read_bunsetsu(analysis, [tree])), view)
    if best and marked:
        own, of_best = read_bunsetsu(analysis, [tree]), read_bunsetsu(analysis, [best])
        changes = change_lines(own, of_best, view)
        heading = f"{_MARK} marks what differs from the best parse{':' if changes else '.'}"
        yield styled(heading, "yellow", view.colour)
        yield from changes
    elif best:
        same = "It has the brackets of the best parse"
        yield f"{same}." if view.features else f"{same}, with other features. See :features."


def _numbered(number: int, lines: list[str], odds: str, view: View) -> list[str]:
    """Return a parse's lines with its number and odds: on one line if all fits, or else above."""
    label = styled(f"{number}.", "bold", view.colour)
    odds = styled(odds, "dim", view.colour) if odds else ""
    if len(lines) == 1 and width(one_line := f"{label} {lines[0]}  {odds}") <= view.width:
        return [one_line.rstrip(" ")]
    return [f"{label} {odds}".rstrip(), *lines]


def _differing_phrases(tree: Tree, best: Tree, features: bool) -> set[int]:
    """Return the `id` of each phrase that the best parse lacks, or builds of other children."""

    def identity(node: Tree | Leaf) -> object:
        """Return what identifies a node, without regard to its children."""
        if isinstance(node, Leaf):
            return node
        return node.label, node.start, node.end, node.features if features else ()

    def with_children(node: Tree) -> object:
        """Return the identities of a phrase and of its children."""
        return identity(node), tuple(map(identity, node.children))

    in_best = set(map(with_children, best.subtrees()))
    return {id(node) for node in tree.subtrees() if with_children(node) not in in_best}


def bracket_lines(tree: Tree | Leaf, view: View, marked: Container[int] = ()) -> list[str]:
    """Return the tree in brackets, on one line or indented to fit the terminal.

    `marked` has the `id` of each phrase that gets a star.
    """
    return _Indenter(view, marked).write(tree)


class _Pending(NamedTuple):
    """A node that is still to be written."""

    node: Tree | Leaf
    indent: int = 0  # of any line that it starts
    follows_sister: bool = False
    closing: int = 0  # how many brackets of the phrases around it close right after it


class _Indenter:
    """Writes one tree in brackets, and breaks the lines that would be too long."""

    def __init__(self, view: View, marked: Container[int]) -> None:
        self._view = view
        self._marked = marked
        self._lines = [""]
        self._column = 0

    def write(self, tree: Tree | Leaf) -> list[str]:
        """Write the tree, and return its lines."""
        widths = self._one_line_widths(tree)
        stack = [_Pending(tree)]
        while stack:
            node, indent, follows_sister, closing = stack.pop()
            size = widths[id(node)] + closing
            fits = size + (max(indent, 1) if self._column else 0) <= self._view.width
            if fits or isinstance(node, Leaf) or not node.children:
                self._make_room(size, indent, new_line=follows_sister and not _is_word(node))
                self._put_whole(node, indent, closing)
            else:
                self._make_room(width(self._opening(node)), indent, new_line=follows_sister)
                self._put_opening(node, indent)
                stack += reversed(self._pending_children(node, indent, closing))
        return self._lines

    def _one_line_widths(self, tree: Tree | Leaf) -> dict[int, int]:
        """Return, by its `id`, the width that each node would have on one line."""
        widths: dict[int, int] = {}
        for node in reversed(list(tree.walk()) if isinstance(tree, Tree) else [tree]):
            if isinstance(node, Tree):
                inside = sum(widths[id(child)] + 1 for child in node.children)
                widths[id(node)] = width(self._opening(node)) + inside + 1
            else:
                widths[id(node)] = width(escape(node.word))
        return widths

    def _pending_children(self, node: Tree, indent: int, closing: int) -> list[_Pending]:
        """Return the children of a phrase that does not fit a line, each with its indentation.

        They are indented further, unless the phrase only adds words to the phrase it starts with.
        """
        first, *others = node.children
        if _is_word(first) or not all(map(_is_word, others)):
            indent += _INDENT
        indent = min(indent, self._view.width // 2)
        return [
            _Pending(child, indent, at > 0, closing + 1 if at == len(others) else 0)
            for at, child in enumerate(node.children)
        ]

    def _make_room(self, size: int, indent: int, *, new_line: bool) -> None:
        """Move to where the next `size` cells go: past a space if they fit, or to a new line."""
        if not self._column:
            return
        if new_line or self._column + 1 + size > self._view.width:
            self._start_line(indent)
        else:
            self._put(" ", indent)

    def _put_whole(self, tree: Tree | Leaf, indent: int, closing: int) -> None:
        """Write a node with all that is in it, and then `closing` more closing brackets."""
        for at, node in enumerate(traverse(tree)):
            if node is None:
                self._put("]", indent, "dim")
                continue
            if at:
                self._put(" ", indent)
            if isinstance(node, Tree):
                self._put_opening(node, indent)
            else:
                self._put(escape(node.word), indent, "bold")
        for _ in range(closing):
            self._put("]", indent, "dim")

    def _put_opening(self, node: Tree, indent: int) -> None:
        """Write a phrase's opening bracket and label."""
        self._put(self._opening(node), indent, "yellow" if id(node) in self._marked else "dim")

    def _put(self, text: str, indent: int, style: str | None = None) -> None:
        """Add text to the last line. If that is full, as after many ], start a new one."""
        if self._column + width(text) > self._view.width and self._column > max(indent, 1):
            self._start_line(indent)
        self._lines[-1] += styled(text, style, self._view.colour) if style else text
        self._column += width(text)

    def _start_line(self, indent: int) -> None:
        """Start a new line, indented by one cell at least."""
        self._column = max(indent, 1)
        self._lines.append(" " * self._column)

    def _opening(self, node: Tree) -> str:
        """Return a phrase's opening bracket and label, with any star and features."""
        mark = _MARK if id(node) in self._marked else ""
        features = visible(show_features(node.features)) if self._view.features else ""
        return f"[{mark}{escape(node.label)}{features}"


def _is_word(node: Tree | Leaf) -> bool:
    """Tell whether the node is a word, bare or with its part of speech."""
    return isinstance(node, Leaf) or all(isinstance(child, Leaf) for child in node.children)
