"""Bunsetsu in SVG: side by side, with an arc from each to its head."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.dependency.bunsetsu import Bunsetsu, doubt_of
from jcky.render.escaping import escape
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, WARNING, Drawing, text_width
from jcky.render.wording import percent
from jcky.result import Result
from jcky.text.characters import visible

_WORD_SIZE, _LABEL_SIZE = 17, 11
_PADDING, _GAP = 5, 6  # inside a box, and between two
_BOX_HEIGHT, _LEAST_BOX_WIDTH = 30, 44
_LEVEL_HEIGHT, _LABEL_HEIGHT, _CORNER = 19, 15, 9


class _Arc(NamedTuple):
    """An arrow from one bunsetsu to another, by their indexes."""

    dependent: int
    head: int
    label: str
    is_rival: bool = False  # it leads to the likeliest other head, in a parse that is not shown

    @property
    def gaps(self) -> range:
        """The gaps between boxes that the arc passes. Gap 0 follows the first box."""
        return range(min(self.dependent, self.head), max(self.dependent, self.head))


def is_worth_arcs(result: Result) -> bool:
    """Tell whether to draw arcs unasked: the grammar has heads, and the words have tags."""
    return result.grammar.has_heads and any(token.pos for token in result.tokens)


def draw_arcs(bunsetsu: Sequence[Bunsetsu]) -> Drawing:
    """Draw the bunsetsu in boxes, with the arcs of their parse above them.

    Where an arc is in doubt, its rival goes below, dashed.
    """
    arcs = _arcs(bunsetsu)
    widths = _box_widths(bunsetsu, arcs)
    *lefts, right = accumulate((width + _GAP for width in widths), initial=1)
    centres = [left + width // 2 for left, width in zip(lefts, widths, strict=True)]
    above = _levels([arc for arc in arcs if not arc.is_rival])
    below = _levels([arc for arc in arcs if arc.is_rival])
    top = _LEVEL_HEIGHT * max(above.values(), default=0) + _LABEL_HEIGHT
    bottom = top + _BOX_HEIGHT
    boxes = "".join(
        f'<rect x="{left}" y="{top}" width="{width}" height="{_BOX_HEIGHT}" rx="5"/>'
        for left, width in zip(lefts, widths, strict=True)
    )
    words = "".join(
        f'<text x="{x}" y="{top + 21}">{escape(each.text)}</text>\n'
        for x, each in zip(centres, bunsetsu, strict=True)
    )
    body = (
        f'<g class="boxes" fill="none" stroke="{FAINT}">{boxes}</g>\n'
        f'<g class="words" text-anchor="middle" font-size="{_WORD_SIZE}" fill="{INK}">\n'
        f"{words}</g>\n"
        + "".join(_arc_element(arc, centres, top, level) for arc, level in above.items())
        + "".join(_arc_element(arc, centres, bottom, level) for arc, level in below.items())
    )
    depth = _LEVEL_HEIGHT * max(below.values()) + _LABEL_HEIGHT if below else 0
    return Drawing(right, bottom + depth + 1, body)


def _arcs(bunsetsu: Sequence[Bunsetsu]) -> list[_Arc]:
    """List the arc from each bunsetsu to its head, and to its rival head if it is in doubt."""
    arcs = []
    for at, each in enumerate(bunsetsu):
        doubt = doubt_of(each)
        odds = percent(each.confidence or 0.0, 0) if doubt else ""
        arcs.append(_Arc(at, each.head, f"{each.relation} {odds}".strip()))
        if doubt:
            other_head, share = doubt
            arcs.append(_Arc(at, other_head, percent(share, 0), is_rival=True))
    return [arc for arc in arcs if arc.head != ROOT]


def _box_widths(bunsetsu: Sequence[Bunsetsu], arcs: Sequence[_Arc]) -> list[int]:
    """Return the width of each box: enough for its text, and for the label of a short arc."""
    widths = [
        max(text_width(visible(each.text), _WORD_SIZE) + 2 * _PADDING, _LEAST_BOX_WIDTH)
        for each in bunsetsu
    ]
    for arc in arcs:
        if len(arc.gaps) == 1:
            needed = text_width(visible(arc.label), _LABEL_SIZE) + 3 * _CORNER
            widths[arc.dependent] = max(widths[arc.dependent], 2 * needed - widths[arc.head])
    return widths


def _levels(arcs: Sequence[_Arc]) -> dict[_Arc, int]:
    """Return how far from the boxes each arc runs, from 1, so that it clears the shorter ones."""
    levels: dict[_Arc, int] = {}
    highest: dict[int, int] = {}  # over each gap
    for arc in sorted(arcs, key=lambda arc: len(arc.gaps)):
        levels[arc] = 1 + max(highest.get(gap, 0) for gap in arc.gaps)
        highest.update(dict.fromkeys(arc.gaps, levels[arc]))
    return levels


def _arc_element(arc: _Arc, centres: Sequence[int], base: int, level: int) -> str:
    """Return the SVG of an arc with its arrowhead and label. `base` is the edge of the boxes.

    Its ends stand off the boxes' centres, so that arcs leave beside the place where others arrive.
    """
    dx = 1 if arc.head > arc.dependent else -1  # towards the head
    dy = 1 if arc.is_rival else -1  # away from the boxes
    start, end = centres[arc.dependent] + 8 * dx, centres[arc.head] - 8 * dx
    y = base + _LEVEL_HEIGHT * level * dy
    line = (
        f"M{start} {base}V{y - _CORNER * dy}Q{start} {y} {start + _CORNER * dx} {y}"
        f"H{end - _CORNER * dx}Q{end} {y} {end} {y - _CORNER * dy}V{base + 6 * dy}"
    )
    if arc.is_rival:
        kind, colour, dashes, label_y = "rival", WARNING, ' stroke-dasharray="4 3"', y + 12
    else:
        kind, colour, dashes, label_y = "arc", ACCENT, "", y - 3
    label = ""
    if arc.label:
        label = (
            f'<text x="{start + _CORNER * dx}" y="{label_y}" stroke="none" '
            f'font-size="{_LABEL_SIZE}" text-anchor="{"start" if dx > 0 else "end"}">'
            f"{escape(arc.label)}</text>"
        )
    return (
        f'<g class="{kind}" stroke="{colour}" fill="{colour}">'
        f'<path fill="none" stroke-width="1.3"{dashes} d="{line}"/>'
        f'<path stroke="none" d="M{end} {base}l-4 {8 * dy}h8z"/>{label}</g>\n'
    )
