"""One SVG picture, with whatever there is to draw stacked in it."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

from jcky.render.escaping import escape
from jcky.render.figures import clipped, figures
from jcky.render.formats import Failure, Format, View
from jcky.render.pictures.arcs import draw_arcs
from jcky.render.pictures.chart import draw_chart
from jcky.render.pictures.drawing import INK, MUTED, WARNING, Drawing, paragraph, stack
from jcky.render.pictures.tree import draw_tree
from jcky.render.terminal import text
from jcky.result import Result

_MOST_PARSES = 1000
_MARGIN, _GAP = 20, 28
_TALLEST = 8000  # pixels; converters fail at 32,767, and need a gigabyte of memory before that
_LEAST_ROOM = 560  # for a line of text
_PICTURE = re.compile(r'<svg [^>]*? width="(\d+)" height="(\d+)"[^>]*>\n(.*?)</svg>\n', re.DOTALL)


def render(result: Result, view: View) -> Iterator[str]:
    view = FORMAT.fit(view, result)
    parts = [draw_chart(view.grid(result))] if view.chart and result.words else []
    if view.bunsetsu and (bunsetsu := result.bunsetsu(partial=view.partial)):
        parts.append(draw_arcs(bunsetsu))
    # A single parse is ready for a slide: the words under it say what the sentence is.
    bare = result.parsed and 1 in (result.count, view.limit)
    for figure in figures(result, view):
        tree = draw_tree(figure.nodes, features=view.features)
        colour = WARNING if figure.partial else MUTED
        caption = paragraph(figure.caption, 13, colour, max(tree.width, _LEAST_ROOM))
        parts.append(tree if bare else stack([caption, tree], 6))
    if not bare or view.limit == 0:
        room = max([_LEAST_ROOM, *(part.width for part in parts)])
        colour = MUTED if result.parsed else WARNING
        parts.insert(0, _heading(result.text, text.verdict(result), colour, room))
    yield picture(parts, result.text)


def render_failure(failure: Failure) -> Iterator[str]:
    sentence = clipped(failure.text, 200)
    yield picture([_heading(sentence, f"Error: {failure.message}", WARNING, _LEAST_ROOM)], sentence)


def picture(parts: Iterable[Drawing], title: str) -> str:
    return _file(_card(parts, title))


def _card(parts: Iterable[Drawing], title: str) -> Drawing:
    """The parts on a white card, which keeps them legible on a page of any colour."""
    width, height, body = _in_columns(list(parts))
    card = f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>\n'
    return Drawing(width, height, f"<title>{escape(title)}</title>\n{card}{body}")


def gather(pieces: Iterable[str]) -> Iterator[str]:
    """The pictures of all sentences as one. A file starts with its size, so this cannot stream."""
    found = [Drawing(int(w), int(h), body) for w, h, body in _PICTURE.findall("".join(pieces))]
    whole = found[0] if len(found) == 1 else _card(found, f"{len(found):,} sentences")
    yield _file(_shrunk(whole))


def _in_columns(parts: list[Drawing]) -> Drawing:
    """One below the other, in further columns if that would be very tall."""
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
    """To a size that opens. Nothing is lost, since a viewer can zoom in."""
    width, height, body = drawing
    scale = min(_TALLEST / math.sqrt(width * height), 4 * _TALLEST / max(width, height))
    if scale >= 1:
        return drawing
    body = f'<g transform="scale({scale:.6g})">\n{body}</g>\n'
    return Drawing(math.ceil(width * scale), math.ceil(height * scale), body)


def _file(drawing: Drawing) -> str:
    # Without the language, a viewer may give kanji their Chinese shapes.
    return drawing.element(' xml:lang="ja" role="img"')


def _heading(sentence: str, verdict: str, colour: str, room: int) -> Drawing:
    lines = [paragraph(line, 14, colour, room) for line in verdict.split("\n")]
    return stack([paragraph(sentence, 19, INK, room), *lines], 2)


FORMAT = Format(
    result=render,
    failure=render_failure,
    gather=gather,
    room=lambda _: _MOST_PARSES,
    several="They are all in one picture.",
)
