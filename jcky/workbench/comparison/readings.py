"""What a parser makes of a sentence, by character offsets, to compare two cuts of it."""

from typing import NamedTuple

from jcky.cky.probabilities import ROOT
from jcky.corpus.gold import Span
from jcky.dependency.bunsetsu import read_bunsetsu
from jcky.result import Result

Arc = tuple[Span, Span | None]  # a bunsetsu and its head, which the root has not


class Reading(NamedTuple):
    """A sentence's words as the grammar takes them, and the bunsetsu of its best parse."""

    words: tuple[Span, ...]
    arcs: tuple[Arc, ...]  # none if there is no parse


def read(result: Result) -> Reading:
    """Return the reading of a parsed or a rejected sentence."""
    best = result.best()
    bunsetsu = read_bunsetsu(result.analysis, [best]) if best else ()
    spans = [(each.start, each.end) for each in bunsetsu]
    heads = (None if each.head == ROOT else spans[each.head] for each in bunsetsu)
    words = best.leaves() if best else result.words
    return Reading(tuple((w.start, w.end) for w in words), tuple(zip(spans, heads, strict=True)))


def own_arcs(reading: Reading, other: Reading) -> list[Arc]:
    """Return the arcs that the other reading lacks.

    A head is known by its end alone, so that a cut in it does not count against its dependents.
    """
    theirs = {(span, head and head[1]) for span, head in other.arcs}
    return [(span, head) for span, head in reading.arcs if (span, head and head[1]) not in theirs]


def differ_at(stretch: Span, first: Reading, second: Reading) -> bool:
    """Tell whether two cuts of a stretch seem to be what makes two readings differ.

    They do if a bunsetsu there, or one that goes with it, is not the same in both. If only one
    reading has a parse, they do unless the grammar joins the tokens there into the same words.
    """

    def overlaps(span: Span | None) -> bool:
        return span is not None and span[0] < stretch[1] and stretch[0] < span[1]

    if first.arcs and second.arcs:
        arcs = *own_arcs(first, second), *own_arcs(second, first)
        return any(overlaps(span) for arc in arcs for span in arc)
    return bool(first.arcs or second.arcs) and any(map(overlaps, {*first.words} ^ {*second.words}))
