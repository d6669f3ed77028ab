"""Pieces that several answers have. Users' text passes `escape` on its way into HTML."""

import os
from typing import Any

from jcky.cky.tree import Tree
from jcky.errors import Location
from jcky.render.escaping import escape
from jcky.render.figures import Figure
from jcky.render.layout import flatten
from jcky.render.page.parts import contrasted
from jcky.render.reports.places import place
from jcky.result import Result

Answer = dict[str, Any]  # goes to the page as JSON


def located(message: str, location: Location | None) -> Answer:
    """The page knows a file by its real path."""
    if not location:
        return {"message": message}
    path = os.path.realpath(location.file)
    return {"message": message, "file": path, "line": location.line, "place": place(location)}


def link(location: Location) -> str:
    """A button that shows the line in the editor."""
    path = escape(os.path.realpath(location.file))
    return (
        f'<button type="button" class="place" data-file="{path}" data-line="{location.line}">'
        f"{escape(place(location))}</button>"
    )


def figure_of(caption: str, result: Result, tree: Tree | None) -> Figure:
    """The tree, or else the phrases of a sentence that has none."""
    return Figure(caption, flatten([tree] if tree else result.partial()), partial=not tree)


def framed(result: Result, figure: Figure, other: Figure) -> str:
    """A tree with its caption, for a row of several."""
    reason = f'<p class="bad">{escape(result.reason)}</p>' * figure.partial
    drawing = contrasted(result, figure, other) if figure.nodes else ""
    return (
        f"<figure><figcaption>{escape(figure.caption)}</figcaption>{reason}"
        f'<div class="scroll" lang="ja" tabindex="0">{drawing}</div></figure>\n'
    )
