"""The CKY triangle in SVG."""

from itertools import accumulate

from jcky.render.charts import Grid
from jcky.render.escaping import escape
from jcky.render.pictures.drawing import (
    ACCENT,
    FAINT,
    INK,
    MUTED,
    Drawing,
    paragraph,
    stack,
    text_width,
)
from jcky.text.characters import visible

_LABEL_SIZE, _WORD_SIZE = 13, 17
_LINE, _HEADING, _PADDING = 17, 32, 8
_FILLED, _MARKED = "#f3f6fa", "#ffe9b3"


def draw_chart(chart: Grid) -> Drawing:
    """A row holds the phrases that start with its word, a column those that end with its word."""
    grid = chart.cells
    words = [visible(word.word) for word in chart.words]
    word_widths = [text_width(word, _WORD_SIZE) + 2 * _PADDING for word in words]
    widths, heights = [max(width, 44) for width in word_widths], [_HEADING] * len(words)
    for (row, column), labels in grid.items():
        widest = max(
            text_width(visible(str(label)), _LABEL_SIZE + label.marked) for label in labels
        )
        widths[column] = max(widths[column], widest + 2 * _PADDING)
        heights[row] = max(heights[row], _LINE * len(labels) + 2 * _PADDING)
    lefts = list(accumulate(widths, initial=max(word_widths[:1], default=0)))
    tops = list(accumulate(heights, initial=_HEADING))
    fills: dict[str, list[str]] = {_FILLED: [], _MARKED: []}
    lines, headings, texts = [], [], []
    for at, word in enumerate(words):
        left, right, top, bottom = lefts[at], lefts[at + 1], tops[at], tops[at + 1]
        lines.append(f"M{left} {top}V{bottom}H{lefts[-1]}M{left} {_HEADING}H{right}V{bottom}")
        headings.append(_text(word, (left + right) // 2, _HEADING - 10))
        headings.append(_text(word, left - word_widths[at] // 2, (top + bottom) // 2 + 6))
    for (row, column), labels in grid.items():
        left, right, top, bottom = lefts[column], lefts[column + 1], tops[row], tops[row + 1]
        fill = _MARKED if any(label.marked for label in labels) else _FILLED
        fills[fill].append(f"M{left} {top}H{right}V{bottom}H{left}Z")
        first = (top + bottom - _LINE * len(labels)) // 2 + _LABEL_SIZE
        texts += [
            _text(str(label), (left + right) // 2, first + _LINE * line, bold=label.marked)
            for line, label in enumerate(labels)
        ]
    body = (
        "".join(f'<path fill="{fill}" d="{"".join(d)}"/>\n' for fill, d in fills.items() if d)
        + f'<path fill="none" stroke="{FAINT}" d="{"".join(lines)}"/>\n'
        f'<g text-anchor="middle" font-size="{_WORD_SIZE}" fill="{INK}">\n{"".join(headings)}</g>\n'
        f'<g text-anchor="middle" font-size="{_LABEL_SIZE}" fill="{ACCENT}">\n'
        f"{''.join(texts)}</g>\n"
    )
    legend = (paragraph(line, _LABEL_SIZE, MUTED, max(lefts[-1], 560)) for line in chart.legend)
    return stack([Drawing(lefts[-1] + 1, tops[-1] + 1, body), *legend], 2)


def _text(text: str, x: int, y: int, *, bold: bool = False) -> str:
    style = f' font-weight="bold" fill="{INK}"' if bold else ""
    return f'<text x="{x}" y="{y}"{style}>{escape(text)}</text>\n'
