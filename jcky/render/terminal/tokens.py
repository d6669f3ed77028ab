"""Tokens as a table."""

from collections.abc import Iterator, Sequence

from jcky.render.terminal.cells import columns
from jcky.segment.token import Token
from jcky.text.characters import visible

_FIELDS = {
    "surface": "surface", "start": "start", "end": "end", "pos": "pos", "lemma": "lemma",
    "base": "base", "type": "conj_type", "form": "conj_form", "reading": "reading", "tag": "tag",
}  # fmt: skip


def token_lines(tokens: Sequence[Token]) -> Iterator[str]:
    """The headings are the fields of token patterns. Columns with nothing in them are left out."""
    table = [
        [heading, *(visible(str(getattr(token, name))) for token in tokens)]
        for heading, name in _FIELDS.items()
    ]
    table.append(["unknown", *("yes" if token.unknown else "" for token in tokens)])
    return columns(list(zip(*(column for column in table if any(column[1:])), strict=True)))
