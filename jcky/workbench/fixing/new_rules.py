"""Proposals that add a rule: a best-first search over the sequences of phrases in the table."""

import heapq
import math
from collections.abc import Iterator
from functools import partial
from itertools import count, islice

from jcky.diagnosis.rule_matching import name_of
from jcky.grammar.model import Category, Rule, Word
from jcky.limits import check_time
from jcky.workbench.fixing.additions import Proposal
from jcky.workbench.fixing.gaps import Gaps
from jcky.workbench.fixing.rule_writing import lone_variables, write_rule
from jcky.workbench.fixing.sequences import Sequences, Symbols, spans_of
from jcky.workbench.inspecting.usage import agree

_MOST_CHILDREN = 4
_MOST_STEPS = 3000
_MOST_SPANS = 6  # in which one rule completes the parse
_MOST_READINGS = 30  # of one rule over one span
_MOST_NESTINGS = 4  # of a rule within itself

# Costs
_LONE_VARIABLE = 1.0
_UNKNOWN_WORD, _KNOWN_WORD = -1.5, 1.0  # written in the rule itself
_WIDTH = 0.6  # times the log of the words to a child: a narrow rule swallows less
_IN_SEVERAL_PLACES = 1.5
_WITHIN_ITSELF = 4.0


def new_rules(gaps: Gaps) -> Iterator[Proposal]:
    shapes, sequences, ticket = gaps.opened.shapes, Sequences(gaps), count()
    agenda: list[tuple[float, int, Category, Symbols]] = [
        (cost, next(ticket), lhs, ()) for lhs, cost in shapes.left_costs.items()
    ]
    heapq.heapify(agenda)
    for _ in range(_MOST_STEPS):
        if not agenda:
            break
        check_time()
        cost, _, lhs, rhs = heapq.heappop(agenda)
        if rhs and rhs != (lhs,):
            yield from _proposals(sequences, lhs, rhs, cost)
        for symbol in sequences.after(rhs) if len(rhs) < _MOST_CHILDREN else ():
            onward = cost + shapes.step_cost(lhs, rhs[-1] if rhs else None, symbol)
            heapq.heappush(agenda, (onward, next(ticket), lhs, (*rhs, symbol)))


def _proposals(
    sequences: Sequences, lhs: Category, rhs: Symbols, cost: float
) -> Iterator[Proposal]:
    lone = lone_variables((lhs, *rhs))
    if 2 * sum(isinstance(symbol, Word) for symbol in rhs) > len(rhs):
        return  # it would only spell the sentence out
    if not lone.isdisjoint(value for _, value in lhs.features):
        return
    gaps, reach = sequences.gaps, sequences.reach(rhs)
    cost += gaps.opened.shapes.end_cost(lhs, rhs) + _LONE_VARIABLE * len(lone)
    cost += sum(
        _UNKNOWN_WORD if s in sequences.unknown else _KNOWN_WORD for s in rhs if isinstance(s, Word)
    )
    key = lhs.name, *map(name_of, rhs)
    completing = spans_of(
        {at: ends & gaps.missing.ends[at].get(lhs.name, 0) for at, ends in reach.items()}
    )
    written = partial(_written, gaps, lhs, rhs)
    for span in sorted(completing, key=lambda span: span[1] - span[0])[:_MOST_SPANS]:
        wanted = [
            features
            for features in gaps.missing.variants(lhs.name, span)
            if agree(lhs.features, features)
        ]
        for made, children in islice(
            sequences.phrases(lhs, rhs, span), _MOST_READINGS if wanted else 0
        ):
            inside = sum(gaps.inside[child] for child in children)
            for features in wanted:
                if set(features) <= set(made.features):
                    yield Proposal(
                        cost + _WIDTH * math.log((span[1] - span[0]) / max(len(rhs), 1)),
                        key,
                        written,
                        (Category(lhs.name, features), span),
                        inside,
                    )
    if completing:
        return
    places = sum(bool(ends & ~sequences.reach((lhs,)).get(at, 0)) for at, ends in reach.items())
    if places:
        cost += _IN_SEVERAL_PLACES if places > 1 else _WITHIN_ITSELF
        yield Proposal(cost, key, partial(_if_repeated, sequences, lhs, rhs))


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
