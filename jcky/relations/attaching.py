"""Which token depends on which, inside what the tree allows.

UD chains the function words of a bunsetsu (て ← いる), gives compounds a structure, and makes 勉強
the head of 勉強する. So the parts of each phrase are joined two at a time, the surest pair first
(Goldberg and Elhadad's easy-first parsing, 2010). A phrase stays one piece with one way out, and
an arc between two bunsetsu is one that the tree has.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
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


class Attached(NamedTuple):
    heads: list[int]
    named: Mapping[int, str]  # the rules' relations, on the tokens that now lead out of phrases


Chooser = Callable[[State, Sequence[Arc]], Arc]


def attach(sentence: Sentence, choose: Chooser) -> Attached:
    """`choose` is asked wherever there is more than one arc to take."""
    heads: list[int | None] = [None] * len(sentence.words)
    named: dict[int, str] = {}
    exits: dict[int, int] = {}  # for the tree's head of a finished phrase, the one found here
    for phrase in sentence.phrases:
        parts = [exits.get(part, part) for part in phrase.parts]
        top = exits.get(phrase.head, phrase.head)
        marks = {exits.get(p, p): sentence.named[p] for p in phrase.parts if p != phrase.head}
        while len(parts) > 1:
            arcs = _allowed(sentence, parts, top, marks)
            arc = arcs[0] if len(arcs) == 1 else choose(State(phrase, parts, heads), arcs)
            heads[arc.dependent] = arc.head
            parts.remove(arc.dependent)
            if arc.head == top:
                named[arc.dependent] = marks.get(arc.dependent, "")
            elif arc.dependent == top:
                top = arc.head
                marks.pop(top, None)
        exits[phrase.head] = top
    root = sentence.heads.index(ROOT)
    heads[exits.get(root, root)] = ROOT
    # What stands outside every phrase, such as an emoji, keeps its head.
    return Attached([sentence.heads[at] if h is None else h for at, h in enumerate(heads)], named)


def _allowed(
    sentence: Sentence, parts: Sequence[int], top: int, marks: Mapping[int, str]
) -> list[Arc]:
    """The tree's own arcs to `top` are the last resort, so that there always is one."""
    pairs = list(_neighbours(parts))
    agreeing = [
        arc
        for arc in pairs
        if _agrees(sentence, arc) and (arc.head == top or not marks.get(arc.dependent))
    ]
    return agreeing or [arc for arc in pairs if arc.head == top]


def _neighbours(parts: Sequence[int]) -> Iterator[Arc]:
    for left, right in pairwise(parts):
        yield Arc(left, right)
        yield Arc(right, left)


def _agrees(sentence: Sentence, arc: Arc) -> bool:
    """Whether the arc stays in its bunsetsu, or leads to the one that the tree names."""
    return sentence.bunsetsu[arc.head] in (
        sentence.bunsetsu[arc.dependent],
        sentence.governors[arc.dependent],
    )
