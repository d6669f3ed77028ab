"""What a fix adds to a grammar, and a fix that is yet to be tried."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from jcky.diagnosis.phrases import Span
from jcky.grammar.model import Category, Rule


class Like(NamedTuple):
    """An entry under `like:`."""

    word: str
    model: str


Addition = Rule | Like
Gap = tuple[Category, Span]


class Proposal(NamedTuple):
    """A fix that is yet to be tried."""

    cost: float  # like a surprisal: the lower, the likelier
    key: tuple[Hashable, ...]  # a category and its children; only one of each is worth trying
    # Most are never looked at, so this work is put off. It gives nothing if they turn out useless.
    additions: Callable[[], tuple[Addition, ...]]
    fills: Gap | None = None  # the one phrase that it adds to the parse; None if that is not known
    inside: float = 0.0  # the cost of that phrase's children
