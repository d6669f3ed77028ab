"""How unusual the phrases in a table are, and how unusual the parse round a supposed one would be.

Of two fixes that look alike, the better one leaves the rest of the sentence an ordinary parse.
Costs are those of the best derivation, with each category's weights taken as its probabilities.
"""

import math
from collections import defaultdict
from collections.abc import Collection

from jcky.cky.forest import Forest, Item, build_forest
from jcky.cky.table import Table, positions
from jcky.grammar.compiling.cnf import Cnf

PARSE = 0.7  # how much the cost of the parse counts beside that of the change

_CHOICE = 0.25  # how much it counts that a category has many rules to choose from
_SECOND_GAP = 1000.0


def production_costs(cnf: Cnf) -> list[float]:
    totals: dict[str, float] = defaultdict(float)
    for rule in (rule for rule in cnf.grammar.rules if not rule.is_lexical):
        totals[rule.lhs.name] += rule.weight
    return [
        min(-p.score, _SECOND_GAP)
        + _CHOICE * math.log(totals[p.source.lhs.name] or 1 if p.source and p.children else 1)
        for p in cnf.productions
    ]


def inside_costs(table: Table, costs: list[float]) -> dict[Item, float]:
    """Of every category's phrase in the table."""
    roots = (
        (symbol, start, end)
        for start, row in enumerate(table.rows)
        for symbol, ends in row.items()
        if table.cnf.category(symbol)
        for end in positions(ends)
    )
    forest = build_forest(table, roots)
    return dict(zip(forest.items, _inside(forest, costs, ()), strict=True))


def outside_costs(
    forest: Forest, costs: list[float], supposed: Collection[Item]
) -> dict[Item, float]:
    """Of all but the supposed phrase, in the best parse that has it."""
    inside = _inside(forest, costs, supposed)
    outside = [math.inf] * len(inside)
    for root in forest.roots:
        outside[root] = 0.0
    for node in reversed(forest.order):
        above = outside[node]
        for production, left, right in forest.edges[node]:
            outside[left] = min(outside[left], above + costs[production] + inside[right])
            outside[right] = min(outside[right], above + costs[production] + inside[left])
    return {
        item: cost for item, cost in zip(forest.items, outside, strict=True) if item in supposed
    }


def _inside(forest: Forest, costs: list[float], supposed: Collection[Item]) -> list[float]:
    inside = [0.0] * len(forest.items)
    for node in forest.order:
        if forest.items[node] in supposed:
            inside[node] = _SECOND_GAP
        else:
            inside[node] = min([costs[p] + inside[a] + inside[b] for p, a, b in forest.edges[node]])
    return inside
