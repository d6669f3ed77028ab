"""The bunsetsu of a parse, each with the one that it depends on and how sure that is.

A bunsetsu is a content word with the function words after it. `cut.py` finds which tokens it has.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import MappingProxyType

from jcky.cky.analysis import Analysis
from jcky.cky.drawable import Drawable
from jcky.cky.probabilities import ROOT
from jcky.dependency.cut import Cut, tokens_of
from jcky.dependency.nodes import Phrases
from jcky.segment.token import Token
from jcky.values import maker

_LEAST_DOUBT = 0.1  # the share that another head needs to be worth a reader's attention


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """A content word with its particles, auxiliaries and punctuation."""

    text: str
    start: int
    end: int
    head: int  # the index of the bunsetsu that it depends on; -1 for the root
    # The share of all parses in which its head word depends on that one; None in a partial parse.
    confidence: float | None = None
    alternatives: tuple[tuple[int, float], ...] = ()  # other heads and their shares, best first
    relation: str = ""  # to its head, if the grammar or its model names one
    tokens: tuple[Token, ...] = field(default=(), repr=False)
    head_token: Token | None = field(default=None, repr=False)


_new = maker(Bunsetsu)


class BunsetsuList(tuple[Bunsetsu, ...], Drawable):
    """A sentence's bunsetsu: a tuple that draws its arcs in Jupyter."""

    __slots__ = ()


def doubt_of(bunsetsu: Bunsetsu) -> tuple[int, float] | None:
    """Return the likeliest other head and its share, or None if no other is really in question."""
    return next((other for other in bunsetsu.alternatives if other[1] >= _LEAST_DOUBT), None)


def read_bunsetsu(analysis: Analysis, phrases: Phrases) -> tuple[Bunsetsu, ...]:
    """Return the bunsetsu of one parse, or of a sequence of phrases.

    They have no confidence yet, which is costly: `with_confidence` adds it.
    """
    return bunsetsu_of(Cut(analysis, phrases))


def bunsetsu_of(
    cut: Cut, relations: Mapping[int, str] = MappingProxyType({})
) -> tuple[Bunsetsu, ...]:
    """Return the bunsetsu of a cut, with the relations that are given for them by number."""
    text = cut.analysis.lattice.text
    numbers = {node: at for at, group in enumerate(cut.joined) for node in group}
    found = []
    for at, group in enumerate(cut.joined):
        top, tokens = cut.top(group), tuple(tokens_of(group))
        start, end = tokens[0].start, tokens[-1].end
        head, relation = numbers[top.head] if top.head else ROOT, relations.get(at, "")
        found.append(_new(text[start:end], start, end, head, None, (), relation, tokens, top.token))
    return tuple(found)


def rightward_heads(bunsetsu: Sequence[Bunsetsu]) -> list[int]:
    """Return a head for each bunsetsu in a tree whose arcs all point right, as CaboCha's do.

    One whose head is not on its right takes the nearest one above it that is, or else the last.
    """
    heads = []
    for at, each in enumerate(bunsetsu[:-1]):
        head = each.head
        while head != ROOT and head < at:
            head = bunsetsu[head].head
        heads.append(len(bunsetsu) - 1 if head == ROOT else head)
    return [*heads, ROOT] if bunsetsu else []


def with_confidence(analysis: Analysis, bunsetsu: Sequence[Bunsetsu]) -> tuple[Bunsetsu, ...]:
    """Return the bunsetsu of a parse with the probability of each head among all the parses."""
    if not analysis.parsed:
        return tuple(bunsetsu)
    tokens, starts = analysis.lattice.tokens, [each.start for each in bunsetsu]
    owners = [max(bisect_right(starts, token.start) - 1, 0) for token in tokens]
    owners.append(ROOT)  # so that `owners[ROOT]` is ROOT
    heads = [each.head_token for each in bunsetsu]
    numbers = {(head.start, head.end): at for at, head in enumerate(heads) if head}
    shares: list[dict[int, float]] = [{} for _ in bunsetsu]
    for index, probabilities in analysis.head_probabilities.items():
        # Several segmenters may each offer the same word.
        number = numbers.get((tokens[index].start, tokens[index].end))
        if number is not None:
            own = shares[number]
            for head, share in probabilities.items():
                own[owners[head]] = own.get(owners[head], 0.0) + share
    return tuple([_with_shares(each, at, shares[at]) for at, each in enumerate(bunsetsu)])


def _with_shares(each: Bunsetsu, number: int, shares: dict[int, float]) -> Bunsetsu:
    """Return a bunsetsu with the share of the parses that give it its head, and each other."""
    if not shares:  # skipped by the parser, so no parse says anything of it
        return each
    confidence = min(shares.pop(each.head, 0.0), 1.0)
    ranked = sorted([(-share, head) for head, share in shares.items() if head != number and share])
    others = tuple([(head, -share) for share, head in ranked])
    place = each.text, each.start, each.end, each.head
    return _new(*place, confidence, others, each.relation, each.tokens, each.head_token)
