"""Bunsetsu in SVG: side by side, with an arc from each to its head."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from jcky.bunsetsu.attachments import Bunsetsu, doubt_of
from jcky.cky.probabilities import ROOT
from jcky.render.escaping import escape
from jcky.render.numbers import percent
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, WARNING, Drawing, text_width
from jcky.text.characters import visible

_WORD_SIZE, _LABEL_SIZE = 17, 11
_PADDING, _GAP, _BOX, _LEVEL, _CORNER = 5, 6, 30, 19, 9


class _Arc(NamedTuple):
    dependent: int
    head: int
    label: str
    is_rival: bool = False  # the likeliest other head, in a parse that is not shown

    @property
    def span(self) -> range:
        return range(*sorted((self.dependent, self.head)))


def draw_arcs(bunsetsu: Sequence[Bunsetsu]) -> Drawing:
    """The parse's arcs go above the words. Where one is in doubt, its rival goes below, dashed."""
    arcs = _arcs(bunsetsu)
    widths = [max(text_width(visible(b.text), _WORD_SIZE) + 2 * _PADDING, 44) for b in bunsetsu]
    for arc in arcs:  # a label may be longer than an arc between neighbours
        if len(arc.span) == 1:
            needed = text_width(visible(arc.label), _LABEL_SIZE) + 3 * _CORNER
            widths[arc.dependent] = max(widths[arc.dependent], 2 * needed - widths[arc.head])
    lefts = list(accumulate((width + _GAP for width in widths), initial=1))
    centres = [left + width // 2 for left, width in zip(lefts, widths, strict=False)]
    above, below = (_levels([a for a in arcs if a.is_rival is r]) for r in (False, True))
    top = _LEVEL * max(above.values(), default=0) + _LABEL_SIZE + 4
    boxes = "".join(
        f'<rect x="{left}" y="{top}" width="{width}" height="{_BOX}" rx="5"/>'
        for left, width in zip(lefts, widths, strict=False)
    )
    words = "".join(
        f'<text x="{x}" y="{top + 21}">{escape(each.text)}</text>\n'
        for x, each in zip(centres, bunsetsu, strict=True)
    )
    body = (
        f'<g class="boxes" fill="none" stroke="{FAINT}">{boxes}</g>\n'
        f'<g class="words" text-anchor="middle" font-size="{_WORD_SIZE}" fill="{INK}">\n'
        f"{words}</g>\n"
        + "".join(_arc(arc, centres, top, -level) for arc, level in above.items())
        + "".join(_arc(arc, centres, top + _BOX, level) for arc, level in below.items())
    )
    depth = _LEVEL * max(below.values()) + _LABEL_SIZE + 4 if below else 0
    return Drawing(lefts[-1], top + _BOX + depth + 1, body)


def _arcs(bunsetsu: Sequence[Bunsetsu]) -> list[_Arc]:
    arcs = []
    for at, each in enumerate(bunsetsu):
        doubt = doubt_of(each)
        odds = percent(each.confidence or 0.0, 0) if doubt else ""
        arcs.append(_Arc(at, each.head, f"{each.relation} {odds}".strip()))
        if doubt:
            arcs.append(_Arc(at, doubt[0], percent(doubt[1], 0), is_rival=True))
    return [arc for arc in arcs if arc.head != ROOT]


def _levels(arcs: Sequence[_Arc]) -> dict[_Arc, int]:
    """Each arc clears the shorter ones that it passes."""
    levels: dict[_Arc, int] = {}
    heights: dict[int, int] = {}  # over each gap between two bunsetsu
    for arc in sorted(arcs, key=lambda arc: len(arc.span)):
        levels[arc] = 1 + max(heights.get(gap, 0) for gap in arc.span)
        heights.update(dict.fromkeys(arc.span, levels[arc]))
    return levels


def _arc(arc: _Arc, centres: Sequence[int], base: int, level: int) -> str:
    """A negative level is above the words. Arcs leave beside the place where they arrive."""
    way, side = (1 if arc.head > arc.dependent else -1), (1 if level > 0 else -1)
    start, end = centres[arc.dependent] + 8 * way, centres[arc.head] - 8 * way
    y, colour = base + _LEVEL * level, WARNING if arc.is_rival else ACCENT
    line = (
        f"M{start} {base}V{y - _CORNER * side}Q{start} {y} {start + _CORNER * way} {y}"
        f"H{end - _CORNER * way}Q{end} {y} {end} {y - _CORNER * side}V{base + 6 * side}"
    )
    dashes = ' stroke-dasharray="4 3"' if arc.is_rival else ""
    label = (
        f'<text x="{start + _CORNER * way}" y="{y + 12 if arc.is_rival else y - 3}" stroke="none" '
        f'font-size="{_LABEL_SIZE}" text-anchor="{"start" if way > 0 else "end"}">'
        f"{escape(arc.label)}</text>"
    ) * bool(arc.label)
    return (
        f'<g class="{"rival" if arc.is_rival else "arc"}" stroke="{colour}" fill="{colour}">'
        f'<path fill="none" stroke-width="1.3"{dashes} d="{line}"/>'
        f'<path stroke="none" d="M{end} {base}l-4 {8 * side}h8z"/>{label}</g>\n'
    )
