"""The best sequence of phrases, for a sentence that has no parse."""

from collections import defaultdict
from collections.abc import Callable

from jcky.cky.chart import read_word, word_spans
from jcky.cky.forest import Forest, build_forest
from jcky.cky.orders import Order
from jcky.cky.table import Table, positions
from jcky.cky.tree import Leaf, Tree
from jcky.cky.tree_builder import TreeBuilder

Span = tuple[int, int]


def best_phrases(table: Table, order_of: Callable[[Forest], Order]) -> tuple[Tree | Leaf, ...]:
    """The fewest phrases that cover the sentence; of several such sequences, the best scored.

    A word that belongs to no category stands in the sequence as a bare leaf.
    """
    symbols = phrase_symbols(table)
    spans = shortest_covers(table, symbols)
    forest = build_forest(table, ((s, *span) for span in spans for s in symbols.get(span, ())))
    order = order_of(forest)
    nodes: dict[Span, list[tuple[float, int, int]]] = defaultdict(list)
    for root in forest.roots:
        symbol, start, end = forest.items[root]
        # Of equally good categories the highest wins: S, not the VP under it.
        nodes[start, end].append((order.derivation(root, 0)[0], -symbol, root))
    best: dict[int, tuple[float, tuple[Span, ...]]] = {0: (0.0, ())}
    for start, end in spans:
        cost, path = best[start]
        extended = cost + min(nodes[start, end], default=(0.0,))[0], (*path, (start, end))
        best[end] = min(best.get(end, extended), extended)
    builder = TreeBuilder(forest, order)
    return tuple(
        builder.tree(min(nodes[span])[2]) if nodes[span] else read_word(table, *span)
        for span in best[table.lattice.size][1]
    )


def phrase_symbols(table: Table) -> dict[Span, list[int]]:
    """For each span, the nonterminals over it that a tree can show."""
    cnf = table.cnf
    symbols: dict[Span, list[int]] = defaultdict(list)
    for start, row in enumerate(table.rows):
        for symbol, ends in row.items():
            category = cnf.category(symbol)
            shown = category and category.name not in cnf.grammar.inline
            if shown and not cnf.nonterminals[symbol].above:
                for end in positions(ends):
                    symbols[start, end].append(symbol)
    return dict(symbols)


def shortest_covers(table: Table, symbols: dict[Span, list[int]]) -> list[Span]:
    """The spans, in order, that are part of some cover with the fewest bare words and phrases."""
    size = table.lattice.size
    costs = dict.fromkeys(word_spans(table), size + 1) | dict.fromkeys(symbols, 1)
    spans = sorted(costs)
    unreached = (size + 1) ** 2
    before, after = [0] + [unreached] * size, [unreached] * size + [0]
    for start, end in spans:
        before[end] = min(before[end], before[start] + costs[start, end])
    for start, end in reversed(spans):
        after[start] = min(after[start], costs[start, end] + after[end])
    return [(i, j) for i, j in spans if before[i] + costs[i, j] + after[j] == after[0]]
