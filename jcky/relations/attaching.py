"""Which token depends on which, inside what the tree allows.

UD chains the function words of a bunsetsu (て ← いる), gives compounds a structure, and makes 勉強
the head of 勉強する. So the parts of each phrase are joined two at a time, the surest pair first
(Goldberg and Elhadad's easy-first parsing, 2010). A phrase stays one piece with one way out, and
an arc between two bunsetsu is one that the tree has.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.relations.sentence import Phrase, Sentence


class Arc(NamedTuple):
    dependent: int
    head: int


class State(NamedTuple):
    """The parts of a phrase that are still to be joined, and every head so far."""

    phrase: Phrase
    parts: Sequence[int]
    heads: Sequence[int | None]


Chooser = Callable[[State, Sequence[Arc]], Arc]


def attach(sentence: Sentence, choose: Chooser) -> list[int]:
    """The head of each token. `choose` is asked wherever there is more than one arc to take."""
    heads: list[int | None] = [None] * len(sentence.words)
    exits: dict[int, int] = {}  # for the tree's head of a finished phrase, the one found here
    for phrase in sentence.phrases:
        parts = [exits.get(part, part) for part in phrase.parts]
        top = exits.get(phrase.head, phrase.head)
        while len(parts) > 1:
            arcs = _allowed(sentence, parts, top)
            arc = arcs[0] if len(arcs) == 1 else choose(State(phrase, parts, heads), arcs)
            heads[arc.dependent] = arc.head
            parts.remove(arc.dependent)
            top = arc.head if arc.dependent == top else top
        exits[phrase.head] = top
    root = sentence.heads.index(ROOT)
    heads[exits.get(root, root)] = ROOT
    # What stands outside every phrase, such as an emoji, keeps its head.
    return [sentence.heads[at] if head is None else head for at, head in enumerate(heads)]


def _allowed(sentence: Sentence, parts: Sequence[int], top: int) -> list[Arc]:
    """The tree's own arcs to `top` are the last resort, so that there always is one."""
    pairs = list(_neighbours(parts))
    return [arc for arc in pairs if _agrees(sentence, arc, top)] or [
        a for a in pairs if a.head == top
    ]


def _neighbours(parts: Sequence[int]) -> Iterator[Arc]:
    for left, right in pairwise(parts):
        yield Arc(left, right)
        yield Arc(right, left)


def _agrees(sentence: Sentence, arc: Arc, top: int) -> bool:
    dependent, head = arc
    if sentence.named[dependent] and dependent != top:  # the rule has spoken
        return head == top
    if sentence.bunsetsu[dependent] == sentence.bunsetsu[head]:
        return True
    return sentence.governors[dependent] == sentence.bunsetsu[head]
