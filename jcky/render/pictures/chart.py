"""The CKY triangle in SVG."""

from itertools import accumulate

from jcky.cky.chart import Chart
from jcky.render.escaping import escape
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, Drawing, text_width
from jcky.render.terminal.chart import grid_of
from jcky.text.characters import visible

_LABEL_SIZE, _WORD_SIZE = 13, 17
_LINE, _HEADING, _PADDING = 17, 32, 8
_FILLED = "#eef4fc"


def draw_chart(chart: Chart) -> Drawing:
    """A row holds the phrases that start with its word, a column those that end with its word."""
    grid = grid_of(chart)
    words = [visible(word.word) for word in chart.words]
    word_widths = [text_width(word, _WORD_SIZE) + 2 * _PADDING for word in words]
    widths, heights = [max(width, 44) for width in word_widths], [_HEADING] * len(words)
    for (row, column), labels in grid.items():
        widest = max(text_width(visible(label), _LABEL_SIZE) for label in labels)
        widths[column] = max(widths[column], widest + 2 * _PADDING)
        heights[row] = max(heights[row], _LINE * len(labels) + 2 * _PADDING)
    lefts = list(accumulate(widths, initial=max(word_widths[:1], default=0)))
    tops = list(accumulate(heights, initial=_HEADING))
    fills, lines, headings, texts = [], [], [], []
    for at, word in enumerate(words):
        left, right, top, bottom = lefts[at], lefts[at + 1], tops[at], tops[at + 1]
        lines.append(f"M{left} {top}V{bottom}H{lefts[-1]}M{left} {_HEADING}H{right}V{bottom}")
        headings.append(_text(word, (left + right) // 2, _HEADING - 10))
        headings.append(_text(word, left - word_widths[at] // 2, (top + bottom) // 2 + 6))
    for (row, column), labels in grid.items():
        left, right, top, bottom = lefts[column], lefts[column + 1], tops[row], tops[row + 1]
        fills.append(f"M{left} {top}H{right}V{bottom}H{left}Z")
        first = (top + bottom - _LINE * len(labels)) // 2 + _LABEL_SIZE
        texts += [
            _text(label, (left + right) // 2, first + _LINE * line)
            for line, label in enumerate(labels)
        ]
    body = (
        f'<path fill="{_FILLED}" d="{"".join(fills)}"/>\n'
        f'<path fill="none" stroke="{FAINT}" d="{"".join(lines)}"/>\n'
        f'<g text-anchor="middle" font-size="{_WORD_SIZE}" fill="{INK}">\n{"".join(headings)}</g>\n'
        f'<g text-anchor="middle" font-size="{_LABEL_SIZE}" fill="{ACCENT}">\n'
        f"{''.join(texts)}</g>\n"
    )
    return Drawing(lefts[-1] + 1, tops[-1] + 1, body)


def _text(text: str, x: int, y: int) -> str:
    return f'<text x="{x}" y="{y}">{escape(text)}</text>\n'
