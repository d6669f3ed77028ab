"""A tree in SVG.

svgling is not used: it gives every character the same width, half an em unless told otherwise,
so Japanese words run into each other, or else Latin labels get twice the room that they need.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import accumulate

from jcky.render.escaping import escape
from jcky.render.layout import Node, last_row, lay_out
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, MUTED, Drawing, text_width

_LABEL_SIZE, _WORD_SIZE, _FEATURE_SIZE = 15, 19, 11
_LABEL_HEIGHT, _WORD_HEIGHT, _FEATURE_HEIGHT = 22, 28, 13
_GAP = 14
_BRANCH_HEIGHT, _STEM_HEIGHT = 20, 14  # the least below a row that branches, and one that does not


def draw_tree(
    nodes: Sequence[Node],
    *,
    features: bool = False,
    attributes: Callable[[Node], str] = lambda _: "",
    new_branches: Collection[int] = (),
) -> Drawing:
    """Draw the nodes of a figure, with dotted lines that drop to the words on the last row.

    For a page that styles the drawing, `attributes` gives more attributes for the text of each
    node, and the branches down to the nodes with an index in `new_branches` get the class `new`.
    """
    layout = lay_out(nodes, lambda node: _node_width(node, features), _GAP)
    centres = [centre + _GAP // 2 for centre in layout.centres]
    tops = _row_tops(nodes, centres, features)
    words_top = tops[-1]
    plain, new, drops, texts = [], [], [], []
    for number, (node, x) in enumerate(zip(nodes, centres, strict=True)):
        top = tops[node.depth]
        text_top = words_top if node.is_word else top
        texts.append(_text_element(node, x, text_top, features, attributes(node)))
        if node.parent is None:
            continue
        parent = nodes[node.parent]
        foot = tops[parent.depth] + _label_height(parent, features)
        if node.is_word and len(parent.children) == 1:
            drops.append(f"M{x} {foot}V{words_top}")
            continue
        branch = f"M{centres[node.parent]} {foot}L{x} {top}"
        if number in new_branches:
            new.append(branch)
        else:
            plain.append(branch)
        if node.is_word and top < words_top:
            drops.append(f"M{x} {top}V{words_top}")
    body = (
        f'<g class="branches" fill="none" stroke="{MUTED}" stroke-width="1.2" '
        'stroke-linecap="round">\n'
        + _path_element(plain, "")
        + _path_element(new, ' class="new"')
        + _path_element(drops, f' class="drops" stroke="{FAINT}" stroke-dasharray="2 3"')
        + "</g>\n"
        + f'<g class="nodes" text-anchor="middle" font-size="{_LABEL_SIZE}" fill="{ACCENT}">\n'
        + "".join(texts)
        + "</g>\n"
    )
    return Drawing(layout.width + _GAP, words_top + _WORD_HEIGHT, body)


def _node_width(node: Node, features: bool) -> int:
    """Return the width in pixels of a word, or of a label and the features under it."""
    label = text_width(node.text(), _WORD_SIZE if node.is_word else _LABEL_SIZE)
    lines = node.feature_lines() if features else []
    return max([label, *(text_width(line, _FEATURE_SIZE) for line in lines)])


def _label_height(node: Node, features: bool) -> int:
    """Return the height in pixels of a phrase's label and the features under it."""
    lines = node.feature_lines() if features else []
    return _LABEL_HEIGHT + _FEATURE_HEIGHT * len(lines)


def _row_tops(nodes: Sequence[Node], centres: list[int], features: bool) -> list[int]:
    """Return the y at which each row starts.

    A row with wide branches gets more room below it, so that they do not lie flat.
    """
    labels, below = [0] * last_row(nodes), [_STEM_HEIGHT] * last_row(nodes)
    for node in nodes:
        if node.children:
            labels[node.depth] = max(labels[node.depth], _label_height(node, features))
        if len(node.children) > 1:
            spread = centres[node.children[-1]] - centres[node.children[0]]
            below[node.depth] = max(below[node.depth], _BRANCH_HEIGHT, min(spread // 12, 60))
    return list(accumulate(map(sum, zip(labels, below, strict=True)), initial=0))


def _text_element(node: Node, x: int, top: int, features: bool, attributes: str) -> str:
    """Return the `<text>` of a word, or of a label and the features under it."""
    if node.is_word:
        style = f'font-size="{_WORD_SIZE}" fill="{INK}"'
        return f'<text x="{x}" y="{top + 22}" {style}{attributes}>{escape(node.text())}</text>\n'
    lines = "".join(
        f'<tspan x="{x}" dy="{_FEATURE_HEIGHT}" font-size="{_FEATURE_SIZE}" fill="{MUTED}">'
        f"{escape(line)}</tspan>"
        for line in (node.feature_lines() if features else [])
    )
    return f'<text x="{x}" y="{top + 16}"{attributes}>{escape(node.text())}{lines}</text>\n'


def _path_element(segments: list[str], attributes: str) -> str:
    """Return one `<path>` with all the line segments, or nothing if there are none."""
    return f'<path{attributes} d="{"".join(segments)}"/>\n' if segments else ""
