"""What the formats that draw have in common: which trees to draw, and what to call them."""

from collections.abc import Iterator
from typing import NamedTuple

from jcky.render.formats import View
from jcky.render.layout import Node, flatten
from jcky.render.numbers import percent
from jcky.result import Result

PARTIAL = "Partial, not a parse"


class Figure(NamedTuple):
    """One parse, or the phrases of a rejected sentence side by side."""

    caption: str
    nodes: list[Node]
    partial: bool = False


def figures(result: Result, view: View) -> Iterator[Figure]:
    for number, tree in enumerate(view.trees(result), 1):
        odds = f", {percent(result.probability(tree))}" if result.ranked else ""
        yield Figure(f"Parse {number:,} of {result.count:,}{odds}", flatten([tree]))
    if phrases := view.phrases(result):
        yield Figure(PARTIAL, flatten(phrases), partial=True)


def has_bunsetsu(result: Result) -> bool:
    """Whether arcs are worth drawing unasked: the grammar has heads, and the words have tags."""
    return result.grammar.has_heads and any(token.pos for token in result.tokens)


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"
