"""Pieces that several views have. Users' text passes `escape` on its way into HTML.

The HTML is made with f-strings. `tornado.template` encodes a value before it escapes it, and so
fails on a suite's line or a file's name that has a byte which is not UTF-8.
"""

import os
from typing import Any

from jcky.cky.tree import Tree
from jcky.errors import Location
from jcky.render.escaping import escape
from jcky.render.layout import Figure, flatten
from jcky.render.page.html import contrasted_tree
from jcky.render.reports.places import place
from jcky.render.wording import reason_for_command
from jcky.result import Result

Reply = dict[str, Any]  # goes to the page as JSON


def message_at(message: str, location: Location | None) -> Reply:
    """Return a message with its place, for the page, which knows a file by its real path."""
    if not location:
        return {"message": message}
    path = os.path.realpath(location.file)
    return {"message": message, "file": path, "line": location.line, "place": place(location)}


def place_button(location: Location) -> str:
    """Return a button that shows this line of a file in the editor."""
    path = escape(os.path.realpath(location.file))
    return (
        f'<button type="button" class="place" data-file="{path}" data-line="{location.line}">'
        f"{escape(place(location))}</button>"
    )


def heading(title: str, hint: str = "") -> str:
    """Return the bar that starts a part of the page, with a hint beside its title."""
    beside = f'<span class="hint">{escape(hint)}</span>' if hint else ""
    return f'<div class="bar"><h3>{escape(title)}</h3>{beside}</div>\n'


def figure_of(caption: str, result: Result, tree: Tree | None) -> Figure:
    """Return a figure of the tree, or of the sentence's phrases if there is no tree."""
    return Figure(caption, flatten([tree] if tree else result.partial()), partial=not tree)


def figure_html(result: Result, figure: Figure, other: Figure) -> str:
    """Draw a figure with its caption, and mark what the `other` figure lacks."""
    reason = f'<p class="bad">{escape(reason_for_command(result))}</p>' if figure.partial else ""
    drawing = contrasted_tree(result, figure, other) if figure.nodes else ""
    return (
        f"<figure><figcaption>{escape(figure.caption)}</figcaption>{reason}"
        f'<div class="scroll" lang="ja" tabindex="0">{drawing}</div></figure>\n'
    )
