"""Users' text inside HTML and XML."""

import json

from jcky.text.characters import visible

_ENTITIES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;"}
    | {"\ufffe": "\\ufffe", "\uffff": "\\uffff"}  # XML has no way to write these two
)


def escape(text: str) -> str:
    """Safe between tags and in a quoted attribute."""
    return visible(text).translate(_ENTITIES)


def data_block(value: object) -> str:
    """JSON for a page's script to read. With no < in it, nothing can end the element."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>\n'
