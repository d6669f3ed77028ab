"""A tree in SVG.

svgling is not used: it gives every character the same width, half an em unless told otherwise,
so Japanese words run into each other, or else Latin labels get twice the room that they need.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import accumulate

from jcky.cky.tree import Tree
from jcky.grammar.model import show_features
from jcky.render.escaping import escape
from jcky.render.layout import Node, last_row, lay_out
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, MUTED, Drawing, text_width
from jcky.text.characters import visible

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
    """A page that styles the drawing adds `attributes` to the text of each node.

    The branches that lead down to the nodes in `new_branches` get the class `new`.
    """
    layout = lay_out(nodes, lambda node: _width(node, features), _GAP)
    centres = [centre + _GAP // 2 for centre in layout.centres]
    tops = _row_tops(nodes, centres, features)
    branches: list[str] = []
    fresh: list[str] = []
    texts, drops = [], []
    for number, (node, x) in enumerate(zip(nodes, centres, strict=True)):
        top = tops[node.depth]
        if node.parent is not None:
            parent = nodes[node.parent]
            foot = tops[parent.depth] + _height(parent, features)
            branch = f"M{centres[node.parent]} {foot}L{x} {top}"
            if node.is_word and len(parent.children) == 1:
                drops.append(f"M{x} {foot}V{tops[-1]}")
            else:
                (fresh if number in new_branches else branches).append(branch)
                if node.is_word and top < tops[-1]:
                    drops.append(f"M{x} {top}V{tops[-1]}")
        texts.append(_text(node, x, tops[-1] if node.is_word else top, features, attributes(node)))
    body = (
        f'<g class="branches" fill="none" stroke="{MUTED}" stroke-width="1.2" '
        'stroke-linecap="round">\n'
        + _path(branches, "")
        + _path(fresh, ' class="new"')
        + _path(drops, f' class="drops" stroke="{FAINT}" stroke-dasharray="2 3"')
        + "</g>\n"
        + f'<g class="nodes" text-anchor="middle" font-size="{_LABEL_SIZE}" fill="{ACCENT}">\n'
        + "".join(texts)
        + "</g>\n"
    )
    return Drawing(layout.width + _GAP, tops[-1] + _WORD_HEIGHT, body)


def _features(node: Node, wanted: bool) -> list[str]:
    """One a line, under the label: side by side they would make the tree far too wide."""
    pairs = node.source.features if wanted and isinstance(node.source, Tree) else ()
    return [visible(show_features((pair,))[1:-1]) for pair in pairs]


def _width(node: Node, features: bool) -> int:
    label = text_width(node.text(), _WORD_SIZE if node.is_word else _LABEL_SIZE)
    return max([label, *(text_width(line, _FEATURE_SIZE) for line in _features(node, features))])


def _height(node: Node, features: bool) -> int:
    return _LABEL_HEIGHT + _FEATURE_HEIGHT * len(_features(node, features))


def _row_tops(nodes: Sequence[Node], centres: list[int], features: bool) -> list[int]:
    """A row with wide branches gets more room below it, so that they do not lie flat."""
    labels, below = [0] * last_row(nodes), [_STEM_HEIGHT] * last_row(nodes)
    for node in nodes:
        if node.children:
            labels[node.depth] = max(labels[node.depth], _height(node, features))
        if len(node.children) > 1:
            spread = centres[node.children[-1]] - centres[node.children[0]]
            below[node.depth] = max(below[node.depth], _BRANCH_HEIGHT, min(spread // 12, 60))
    return list(accumulate(map(sum, zip(labels, below, strict=True)), initial=0))


def _text(node: Node, x: int, top: int, features: bool, attributes: str) -> str:
    if node.is_word:
        style = f'font-size="{_WORD_SIZE}" fill="{INK}"'
        return f'<text x="{x}" y="{top + 22}" {style}{attributes}>{escape(node.text())}</text>\n'
    lines = "".join(
        f'<tspan x="{x}" dy="{_FEATURE_HEIGHT}" font-size="{_FEATURE_SIZE}" fill="{MUTED}">'
        f"{escape(line)}</tspan>"
        for line in _features(node, features)
    )
    return f'<text x="{x}" y="{top + 16}"{attributes}>{escape(node.text())}{lines}</text>\n'


def _path(segments: list[str], attributes: str) -> str:
    return f'<path{attributes} d="{"".join(segments)}"/>\n' if segments else ""
