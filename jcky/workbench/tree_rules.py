"""The rule that built each phrase of a parse."""

from collections.abc import Iterator

from jcky.cky.analysis import Analysis
from jcky.grammar.model import Rule


def rules_of_trees(analysis: Analysis) -> Iterator[list[Rule | None]]:
    """Yield for each of `analysis.trees()` the rule that built each of its `subtrees()`."""
    order, cnf, shown = analysis.order(), analysis.table.cnf, analysis.table.index.shown
    for root in order.roots():
        (_, top), *below = order.walk(*root)  # the root is shown even if it is inline
        productions = [top, *(production for item, production in below if shown[item[0]])]
        yield [cnf.productions[production].source for production in productions]
