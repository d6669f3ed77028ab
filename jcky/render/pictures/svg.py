"""Whole SVG pictures, for the format `svg` and for Jupyter: trees, arcs and the CKY triangle."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

from jcky.cky.chart import Chart
from jcky.cky.tree import Tree
from jcky.dependency.bunsetsu import BunsetsuList
from jcky.render.charts import Grid, plain_grid
from jcky.render.escaping import escape
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import figures, flatten
from jcky.render.pictures.arcs import draw_arcs, is_worth_arcs
from jcky.render.pictures.drawing import (
    ACCENT,
    FAINT,
    INK,
    MUTED,
    WARNING,
    Drawing,
    paragraph,
    stack,
    text_width,
)
from jcky.render.pictures.tree import draw_tree
from jcky.render.wording import failure_notice, verdict
from jcky.result import Result
from jcky.text.characters import visible

_MOST_PARSES, _PARSES_IN_NOTEBOOK = 1000, 3
_MARGIN, _GAP = 20, 28
_TALLEST = 8000  # pixels; converters fail at 32,767, and need a gigabyte of memory before that
_LEAST_ROOM = 560  # for a line of text
_PICTURE = re.compile(r'<svg [^>]*? width="(\d+)" height="(\d+)"[^>]*>\n(.*?)</svg>\n', re.DOTALL)

# The measures and colours of a chart.
_LABEL_SIZE, _WORD_SIZE = 13, 17
_LINE_HEIGHT, _HEADING_HEIGHT, _CELL_PADDING, _LEAST_CELL_WIDTH = 17, 32, 8, 44
_FILLED, _MARKED = "#f3f6fa", "#ffe9b3"
_MARKED_NOTE = "The bold labels in yellow cells are the phrases of the first tree."


def render(result: Result, view: View) -> Iterator[str]:
    """Yield one picture of a sentence: a heading, any chart and arcs, and its trees."""
    view = FORMAT.fit(view, result)
    parts = [_draw_chart(view.grid(result))] if view.chart and result.words else []
    if view.bunsetsu and (bunsetsu := result.bunsetsu(partial=view.partial)):
        parts.append(draw_arcs(bunsetsu))
    # A single parse is ready for a slide: the words under it say what the sentence is.
    bare = result.parsed and (result.count == 1 or view.limit == 1)
    for figure in figures(result, view):
        tree = draw_tree(figure.nodes, features=view.features)
        colour = WARNING if figure.partial else MUTED
        caption = paragraph(figure.caption, 13, colour, max(tree.width, _LEAST_ROOM))
        parts.append(tree if bare else stack([caption, tree], 6))
    if not bare or view.limit == 0:
        room = max([_LEAST_ROOM, *(part.width for part in parts)])
        colour = MUTED if result.parsed else WARNING
        parts.insert(0, _draw_heading(result.text, verdict(result), colour, room))
    yield _picture(parts, result.text)


def render_failure(failure: Failure) -> Iterator[str]:
    """Yield a picture that says why a line could not be parsed at all."""
    sentence, error = failure_notice(failure.text, failure.message)
    yield _picture([_draw_heading(sentence, error, WARNING, _LEAST_ROOM)], sentence)


def gather(pieces: Iterable[str]) -> Iterator[str]:
    """Join the pictures of all sentences into one.

    A file starts with its size, so nothing can be written until the last sentence is drawn.
    """
    found = [Drawing(int(w), int(h), body) for w, h, body in _PICTURE.findall("".join(pieces))]
    whole = found[0] if len(found) == 1 else _on_card(found, f"{len(found):,} sentences")
    yield _file_text(_shrunk(whole))


def draw_in_notebook(shown: object) -> str | None:
    """Return the picture that Jupyter shows for a tree, chart, result or list of bunsetsu."""
    match shown:
        case Tree():
            words = " ".join(leaf.word for leaf in shown.leaves())
            return _picture([draw_tree(flatten([shown]))], words)
        case Chart():
            return _picture([_draw_chart(plain_grid(shown))], "CKY chart")
        case BunsetsuList() if shown:
            return _picture([draw_arcs(shown)], "".join(each.text for each in shown))
        case Result():
            view = View(limit=_PARSES_IN_NOTEBOOK, partial=True, bunsetsu=is_worth_arcs(shown))
            return "".join(render(shown, view))
    return None


def _picture(parts: Iterable[Drawing], title: str) -> str:
    """Return the text of an SVG file that has the parts on one card."""
    return _file_text(_on_card(parts, title))


def _file_text(drawing: Drawing) -> str:
    """Return the drawing as an SVG file in Japanese, or a viewer may give kanji Chinese shapes."""
    return drawing.element(' xml:lang="ja" role="img"')


def _on_card(parts: Iterable[Drawing], title: str) -> Drawing:
    """Put the parts on a white card, which keeps them legible on a page of any colour."""
    width, height, body = _in_columns(list(parts))
    card = f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>\n'
    return Drawing(width, height, f"<title>{escape(title)}</title>\n{card}{body}")


def _in_columns(parts: list[Drawing]) -> Drawing:
    """Put the parts one below the other, and in further columns if that would be very tall."""
    area = sum(part.width * part.height for part in parts)
    room = max(_TALLEST - 2 * _MARGIN, math.isqrt(area))
    columns: list[list[Drawing]] = [[]]
    used = 0
    for part in parts:
        if used and used + part.height > room:
            columns.append([])
            used = 0
        columns[-1].append(part)
        used += part.height + _GAP
    stacks = [stack(column, _GAP, _MARGIN) for column in columns]
    *lefts, width = accumulate((each.width for each in stacks), initial=0)
    bodies = (each.moved(x, 0) if x else each.body for each, x in zip(stacks, lefts, strict=True))
    return Drawing(width, max(each.height for each in stacks), "".join(bodies))


def _shrunk(drawing: Drawing) -> Drawing:
    """Scale a huge drawing down to a size that viewers open. They can zoom in again."""
    width, height, body = drawing
    scale = min(_TALLEST / math.sqrt(width * height), 4 * _TALLEST / max(width, height))
    if scale >= 1:
        return drawing
    body = f'<g transform="scale({scale:.6g})">\n{body}</g>\n'
    return Drawing(math.ceil(width * scale), math.ceil(height * scale), body)


def _draw_heading(sentence: str, remark: str, colour: str, room: int) -> Drawing:
    """Draw the sentence with a remark under it in that colour, wrapped to `room` pixels."""
    lines = [paragraph(line, 14, colour, room) for line in remark.split("\n")]
    return stack([paragraph(sentence, 19, INK, room), *lines], 2)


def _draw_chart(chart: Grid) -> Drawing:
    """Draw the CKY triangle, with its legend under it.

    A row holds the phrases that start with its word, a column those that end with its word.
    """
    words = [visible(word.word) for word in chart.words]
    word_widths = [text_width(word, _WORD_SIZE) + 2 * _CELL_PADDING for word in words]
    lefts, tops = _grid_lines(chart, word_widths)
    lines, headings = [], []
    for at, word in enumerate(words):
        left, right, top, bottom = lefts[at], lefts[at + 1], tops[at], tops[at + 1]
        lines.append(f"M{left} {top}V{bottom}H{lefts[-1]}M{left} {tops[0]}H{right}V{bottom}")
        headings.append(_chart_text(word, (left + right) // 2, tops[0] - 10))
        headings.append(_chart_text(word, left - word_widths[at] // 2, (top + bottom) // 2 + 6))
    fills: dict[str, list[str]] = {_FILLED: [], _MARKED: []}
    labels = []
    for (row, column), entries in chart.cells.items():
        left, right, top, bottom = lefts[column], lefts[column + 1], tops[row], tops[row + 1]
        fill = _MARKED if any(entry.marked for entry in entries) else _FILLED
        fills[fill].append(f"M{left} {top}H{right}V{bottom}H{left}Z")
        x, y = (left + right) // 2, (top + bottom - _LINE_HEIGHT * len(entries)) // 2 + _LABEL_SIZE
        labels += [
            _chart_text(str(entry), x, y + _LINE_HEIGHT * line, bold=entry.marked)
            for line, entry in enumerate(entries)
        ]
    body = (
        "".join(f'<path fill="{fill}" d="{"".join(d)}"/>\n' for fill, d in fills.items() if d)
        + f'<path fill="none" stroke="{FAINT}" d="{"".join(lines)}"/>\n'
        f'<g text-anchor="middle" font-size="{_WORD_SIZE}" fill="{INK}">\n{"".join(headings)}</g>\n'
        f'<g text-anchor="middle" font-size="{_LABEL_SIZE}" fill="{ACCENT}">\n'
        f"{''.join(labels)}</g>\n"
    )
    room = max(lefts[-1], _LEAST_ROOM)
    notes = (_MARKED_NOTE, *chart.legend) if fills[_MARKED] else chart.legend
    legend = (paragraph(line, _LABEL_SIZE, MUTED, room) for line in notes)
    return stack([Drawing(lefts[-1] + 1, tops[-1] + 1, body), *legend], 2)


def _grid_lines(chart: Grid, word_widths: list[int]) -> tuple[list[int], list[int]]:
    """Return the x of each upright line of a chart and the y of each level one, edges included."""
    widths = [max(width, _LEAST_CELL_WIDTH) for width in word_widths]
    heights = [_HEADING_HEIGHT] * len(word_widths)
    for (row, column), entries in chart.cells.items():
        for entry in entries:
            size = _LABEL_SIZE + 1 if entry.marked else _LABEL_SIZE  # bold letters are wider
            needed = text_width(visible(str(entry)), size) + 2 * _CELL_PADDING
            widths[column] = max(widths[column], needed)
        heights[row] = max(heights[row], _LINE_HEIGHT * len(entries) + 2 * _CELL_PADDING)
    margin = word_widths[0] if word_widths else 0  # the first row's word stands left of it
    return [*accumulate(widths, initial=margin)], [*accumulate(heights, initial=_HEADING_HEIGHT)]


def _chart_text(text: str, x: int, y: int, *, bold: bool = False) -> str:
    """Return the `<text>` of a word or a label in a chart."""
    style = f' font-weight="bold" fill="{INK}"' if bold else ""
    return f'<text x="{x}" y="{y}"{style}>{escape(text)}</text>\n'


FORMAT = Format(
    result=render,
    failure=render_failure,
    gather=gather,
    room=lambda _: _MOST_PARSES,
    several="They are all in one picture.",
)
