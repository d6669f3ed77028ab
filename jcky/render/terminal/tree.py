"""The format `tree`: trees drawn in the terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.render.formats import Format, View
from jcky.render.layout import Figure, Layout, Node, figures, last_row, lay_out
from jcky.render.terminal import text
from jcky.render.terminal.cells import styled, width
from jcky.result import Result

_GAPS = (2, 1)  # between subtrees: the first with which the tree fits is used
_DASH = " ─ "  # in an outline, between a phrase and its only child

# What stands on one line: for each piece its first column, its text and its style.
_Line = list[tuple[int, str, str]]


def render(result: Result, view: View) -> Iterator[str]:
    """Yield the summary of the format `text`, and then a drawing of each figure."""
    yield from text.summary(result, replace(view, partial=False))
    for figure in figures(result, view):
        yield from figure_text(figure, view)
    if view.cuts_short(result):
        yield f"\n{styled(text.left_out(result, view), 'dim', view.colour)}\n"


def figure_text(figure: Figure, view: View) -> Iterator[str]:
    """Yield a blank line, a figure's caption and its drawing, with their line endings."""
    caption = styled(f"{figure.caption}:", "red" if figure.partial else "dim", view.colour)
    yield f"\n{caption}\n"
    yield from (f"{line}\n" for line in tree_lines(figure.nodes, view))


def tree_lines(nodes: Sequence[Node], view: View) -> Iterator[str]:
    """Return the lines of a drawing: top down if that fits the terminal, or else an outline."""
    for gap in _GAPS:
        layout = lay_out(nodes, lambda node: width(node.text(features=view.features)), gap)
        if layout.width <= view.width:
            return _top_down(nodes, layout, view)
    return _outline(nodes, view)


def _top_down(nodes: Sequence[Node], layout: Layout, view: View) -> Iterator[str]:
    """Return the lines of a tree with its root at the top, and branches under the labels."""
    bottom = 2 * last_row(nodes)
    lines: list[_Line] = [[] for _ in range(bottom + 1)]
    for node, centre in zip(nodes, layout.centres, strict=True):
        label, row = node.text(features=view.features), 2 * node.depth
        left = centre - (width(label) - 1) // 2
        if node.is_word:
            lines[bottom].append((left, label, "bold"))
            if node.parent is not None:
                for line in lines[row:bottom]:
                    line.append((centre, "│", "dim"))
        else:
            below = [layout.centres[child] for child in node.children]
            lines[row].append((left, label, "cyan"))
            lines[row + 1].append((below[0], _branches(centre, below), "dim"))
    return (_line_text(line, view.colour) for line in lines)


def _branches(centre: int, children: list[int]) -> str:
    """Return the line, such as ┌─┴─┐, that joins a parent's column to those of its children."""
    if len(children) == 1:
        return "│"
    marks = dict.fromkeys(children, "┬") | {children[0]: "┌", children[-1]: "┐"}
    marks[centre] = {"┬": "┼", "┌": "├", "┐": "┤"}.get(marks.get(centre, ""), "┴")
    return "".join(marks.get(column, "─") for column in range(children[0], children[-1] + 1))


def _line_text(line: _Line, colour: bool) -> str:
    """Return the pieces of a line as one string, each in its column and its style."""
    pieces, column = [], 0
    for left, piece, style in line:
        pieces.append(" " * (left - column) + styled(piece, style, colour))
        column = left + width(piece)
    return "".join(pieces)


def _outline(nodes: Sequence[Node], view: View) -> Iterator[str]:
    """Yield the tree as an outline, with a line for each branch.

    An only child stays on its parent's line while there is room.
    """
    indents: dict[int, str] = {}  # what stands before the branches to a node's children
    line, used = "", 0
    for number, node in enumerate(nodes):
        label = node.text(features=view.features)
        shown = styled(label, "bold" if node.is_word else "cyan", view.colour)
        lead = indents[number] = ""
        if node.parent is not None:
            siblings, indent = nodes[node.parent].children, indents[node.parent]
            if len(siblings) == 1 and used + len(_DASH) + width(label) <= view.width:
                line += styled(_DASH, "dim", view.colour) + shown
                used += len(_DASH) + width(label)
                indents[number] = indent
                continue
            lead = indent + ("└ " if number == siblings[-1] else "├ ")
            indents[number] = indent + ("  " if number == siblings[-1] else "│ ")
        if line:
            yield line
        line = styled(lead, "dim", view.colour) + shown if lead else shown
        used = len(lead) + width(label)
    yield line


FORMAT = Format(result=render, separator="\n", tells_verdict=True)
