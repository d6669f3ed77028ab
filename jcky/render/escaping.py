"""Putting users' text into HTML and XML so that it stays text."""

import json

from jcky.text.characters import visible

_ENTITIES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"}
    | {"\ufffe": "\\ufffe", "\uffff": "\\uffff"}  # XML has no way to write these two
)


def escape(text: str) -> str:
    """Return the text made safe to stand between tags or in a quoted attribute.

    Control characters are spelt out, as in every other format.
    """
    return visible(text).translate(_ENTITIES)


def json_element(value: object) -> str:
    """Return a `<script>` element that holds the value as JSON, for the page's script to read.

    Every < is escaped, so nothing in the value can end the element.
    """
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>\n'
