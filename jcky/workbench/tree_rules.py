"""The rule that built each phrase of a parse."""

from collections.abc import Iterator

from jcky.cky.analysis import Analysis
from jcky.cky.forest import NOTHING
from jcky.grammar.model import Rule


def rules_of_trees(analysis: Analysis) -> Iterator[list[Rule | None]]:
    """Yield for each of `analysis.trees()` the rule that built each of its `subtrees()`."""
    forest, order, cnf = analysis.forest, analysis.order(), analysis.table.cnf
    for root in order.roots():
        rules: list[Rule | None] = []
        stack = [root]
        while stack:
            node, rank = stack.pop()
            _, edge, left_rank, right_rank = order.derivation(node, rank)
            production, left, right = forest.edges[node][edge]
            category = cnf.category(forest.items[node][0])
            if category and (category.name not in cnf.grammar.inline or not rules):
                rules.append(cnf.productions[production].source)
            stack += (key for key in ((right, right_rank), (left, left_rank)) if key[0] != NOTHING)
        yield rules
