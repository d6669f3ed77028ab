"""The bunsetsu of a parse, each with the one that it depends on and how sure that is."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from jcky.bunsetsu.cutting import cut
from jcky.cky.analysis import Analysis
from jcky.cky.dependencies import Dependency
from jcky.cky.drawable import Drawable
from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Leaf, Tree
from jcky.segment.token import Token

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


class BunsetsuList(tuple[Bunsetsu, ...], Drawable):
    """A sentence's bunsetsu: a tuple that draws its arcs in Jupyter."""

    __slots__ = ()


def doubt_of(bunsetsu: Bunsetsu) -> tuple[int, float] | None:
    """The likeliest other head and its share, if that is really in question."""
    return next((other for other in bunsetsu.alternatives if other[1] >= _LEAST_DOUBT), None)


def read_bunsetsu(analysis: Analysis, phrases: Sequence[Tree | Leaf]) -> tuple[Bunsetsu, ...]:
    """Those of one parse or of a sequence of phrases, without the cost of their probabilities."""
    found = analysis.dependencies_of(phrases)
    words = [word for p in phrases for word in (p.leaves() if isinstance(p, Tree) else [p])]
    markup = skipped_markup(analysis, found)
    groups = cut(found, words, markup)
    numbers = {each.token: number for number, group in enumerate(groups) for each in group}
    depths = _depths(found)
    bunsetsu = []
    for group in groups:
        # The token nearest the root leads out of the bunsetsu, so that no arrows form a circle.
        own = [each for each in group if each.token not in markup] if markup else group
        top = min(reversed(own), key=lambda each: depths[each.token])
        start, end = group[0].token.start, group[-1].token.end
        head = numbers[top.head] if top.head else ROOT
        tokens = tuple(each.token for each in group)
        text = analysis.lattice.text[start:end]
        bunsetsu.append(Bunsetsu(text, start, end, head, tokens=tokens, head_token=top.token))
    return tuple(bunsetsu)


def skipped_markup(analysis: Analysis, found: Sequence[Dependency]) -> set[Token]:
    """The tokens that must sway neither cuts nor relations. With no phrase, one may be the root."""
    markup = set(analysis.lattice.markup)
    return markup and markup - {each.head for each in found}


def with_confidence(analysis: Analysis, bunsetsu: Sequence[Bunsetsu]) -> tuple[Bunsetsu, ...]:
    """The bunsetsu of a parse, with their probabilities among all the sentence's parses."""
    return tuple(_weighed(analysis, bunsetsu)) if analysis.parsed else tuple(bunsetsu)


def _weighed(analysis: Analysis, bunsetsu: Sequence[Bunsetsu]) -> Iterator[Bunsetsu]:
    tokens, starts = analysis.lattice.tokens, [each.start for each in bunsetsu]
    owners = [max(bisect_right(starts, token.start) - 1, 0) for token in tokens]
    # Several segmenters may each offer the same word.
    indexes: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, token in enumerate(tokens):
        indexes[token.start, token.end].append(index)
    for number, each in enumerate(bunsetsu):
        assert each.head_token is not None
        shares: dict[int, float] = defaultdict(float)
        for index in indexes[each.head_token.start, each.head_token.end]:
            for head, share in analysis.head_probabilities.get(index, {}).items():
                shares[ROOT if head == ROOT else owners[head]] += share
        if not shares:  # skipped by the parser, so no parse says anything of it
            yield each
            continue
        confidence = min(shares.pop(each.head, 0.0), 1.0)
        others = [(head, share) for head, share in shares.items() if head != number and share]
        others.sort(key=lambda other: (-other[1], other[0]))
        yield replace(each, confidence=confidence, alternatives=tuple(others))


def _depths(found: Sequence[Dependency]) -> dict[Token | None, int]:
    below: dict[Token | None, list[Token]] = defaultdict(list)
    for each in found:
        below[each.head].append(each.token)
    depths: dict[Token | None, int] = {None: 0}
    agenda: list[Token | None] = [None]
    for head in agenda:
        depths.update(dict.fromkeys(below[head], depths[head] + 1))
        agenda += below[head]
    return depths
