"""Proposals that add a rule: a best-first search over the sequences of phrases in the table."""

import heapq
import math
from collections.abc import Iterator
from functools import partial
from itertools import count, islice

from jcky.diagnosis.phrases import Span
from jcky.diagnosis.rule_matching import Name, name_of
from jcky.grammar.model import Category, Rule, Word
from jcky.limits import check_time
from jcky.workbench.fixing.additions import Gap, Proposal
from jcky.workbench.fixing.gaps import Gaps
from jcky.workbench.fixing.rule_writing import lone_variables, write_rule
from jcky.workbench.fixing.sequences import Sequences, Symbols, spans_of

_MOST_CHILDREN = 4
_MOST_RULES = 3000  # that are looked at
_MOST_SPANS = 6  # in which one rule completes the parse
_MOST_READINGS = 30  # of one rule over one span
_MOST_NESTINGS = 4  # of a rule within itself

# Costs
_LONE_VARIABLE = 1.0
_UNKNOWN_WORD, _KNOWN_WORD = -1.5, 1.0  # written in the rule itself
_WIDTH = 0.6  # times the log of the words to a child: a narrow rule swallows less
_IN_SEVERAL_PLACES = 1.5
_WITHIN_ITSELF = 4.0
_RENAMES = 1.5  # a unit rule that fills no one gap lets nearly anything through


def new_rules(gaps: Gaps) -> Iterator[Proposal]:
    sequences = Sequences(gaps)
    for cost, lhs, rhs in islice(_likeliest(sequences), _MOST_RULES):
        check_time()
        words, lone = [s for s in rhs if isinstance(s, Word)], lone_variables((lhs, *rhs))
        spells_out = 2 * len(words) > len(rhs)
        if not rhs or rhs == (lhs,) or spells_out or any(v in lone for _, v in lhs.features):
            continue
        cost += gaps.opened.shapes.end_cost(lhs, rhs) + _LONE_VARIABLE * len(lone)
        cost += sum(_UNKNOWN_WORD if word in sequences.unknown else _KNOWN_WORD for word in words)
        yield from _proposals(sequences, lhs, rhs, cost)


def _likeliest(sequences: Sequences) -> Iterator[tuple[float, Category, Symbols]]:
    """The rules whose right side is in the table, by their cost so far.

    The next symbol is chosen in two steps, its name and then its features, since most names
    never come up.
    """
    shapes, ticket = sequences.gaps.opened.shapes, count()
    agenda: list[tuple[float, int, float, Category, Symbols, Name | None]] = [
        (cost, next(ticket), cost, lhs, (), None) for lhs, cost in shapes.left_costs.items()
    ]
    heapq.heapify(agenda)
    while agenda:
        _, _, cost, lhs, rhs, chosen = heapq.heappop(agenda)
        last = rhs[-1] if rhs else None
        if chosen is not None:
            for symbol in sequences.after(rhs)[chosen]:
                onward = cost + shapes.step_cost(lhs, last, symbol)
                heapq.heappush(agenda, (onward, next(ticket), onward, lhs, (*rhs, symbol), None))
            continue
        yield cost, lhs, rhs
        for name in sequences.after(rhs) if len(rhs) < _MOST_CHILDREN else ():
            least = cost + shapes.least_cost(lhs, last, name)
            heapq.heappush(agenda, (least, next(ticket), cost, lhs, rhs, name))


def _proposals(
    sequences: Sequences, lhs: Category, rhs: Symbols, cost: float
) -> Iterator[Proposal]:
    gaps, reach, key = sequences.gaps, sequences.reach(rhs), (lhs.name, *map(name_of, rhs))
    missing = {at: ends & gaps.missing.ends[at].get(lhs.name, 0) for at, ends in reach.items()}
    if spans := sorted(spans_of(missing), key=lambda span: span[1] - span[0]):
        written = partial(_written, gaps, lhs, rhs)
        for span in spans[:_MOST_SPANS]:
            width = _WIDTH * math.log((span[1] - span[0]) / len(rhs))
            for gap, inside in _filled(sequences, lhs, rhs, span).items():
                yield Proposal(cost + width, key, written, gap, inside)
        return
    present = sequences.reach((lhs,))
    new = (ends & ~present.get(at, 0) & gaps.at_seam(at) for at, ends in reach.items())
    if places := sum(map(bool, new)):
        cost += _IN_SEVERAL_PLACES if places > 1 else _WITHIN_ITSELF
        cost += _RENAMES * (len(rhs) == 1)
        yield Proposal(cost, key, partial(_if_repeated, sequences, lhs, rhs))


def _filled(sequences: Sequences, lhs: Category, rhs: Symbols, span: Span) -> dict[Gap, float]:
    """The gaps over the span that the rule fills, each with the least cost of its children."""
    gaps, filled = sequences.gaps, dict[Gap, float]()
    wanted = [(features, set(features)) for features in gaps.missing.variants(lhs.name, span)]
    for made, children in islice(sequences.phrases(lhs, rhs, span), _MOST_READINGS):
        for features in (features for features, needed in wanted if needed.issubset(made.features)):
            gap, inside = (
                (Category(lhs.name, features), span),
                sum(gaps.inside[c] for c in children),
            )
            filled[gap] = min(filled.get(gap, inside), inside)
    return filled


def _written(gaps: Gaps, lhs: Category, rhs: Symbols) -> tuple[Rule, ...]:
    return (write_rule(gaps.opened.grammar, lhs, rhs),)


def _if_repeated(sequences: Sequences, lhs: Category, rhs: Symbols) -> tuple[Rule, ...]:
    """The rule, if it gives a parse by applying in several places."""
    before = None
    for _ in range(_MOST_NESTINGS):
        spans = spans_of(sequences.reach(rhs))
        if spans == before:
            break
        gaps = sequences.gaps.supposing(
            (made, span)
            for span in spans
            for made, _ in islice(sequences.phrases(lhs, rhs, span), _MOST_READINGS)
        )
        if gaps.parsed:
            return _written(gaps, lhs, rhs)
        before, sequences = spans, Sequences(gaps)
    return ()
