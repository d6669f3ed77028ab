"""Running the same work with the kernel and in Python."""

from itertools import islice
from unittest import mock

import pytest

from jcky import kernel

needs_kernel = pytest.mark.skipif(not kernel.ENABLED, reason=f"runs {kernel.describe()}")


def in_python():
    """Return a context in which new tables are filled without the kernel."""
    return mock.patch.object(kernel, "ENABLED", False)


def parse_on_both(parser, sentence, most_trees=5):
    """Parse with the kernel and in Python, check that they agree to the bit, and return one."""
    result = parser.parse(sentence)
    if kernel.ENABLED:
        with in_python():
            twin = parser.parse(sentence)
        assert result.analysis.forest.native and not twin.analysis.forest.native
        for ours, theirs in zip(_all(result, most_trees), _all(twin, most_trees), strict=True):
            assert ours == theirs
    return result


def _all(result, most_trees):
    """Yield everything about a result that the two engines must agree on."""
    analysis, forest = result.analysis, result.analysis.forest
    yield [list(row.items()) for row in forest.table.rows]
    yield from map(list, (forest.items, forest.edges, forest.order, forest.roots, forest.counts))
    yield list(forest.heads)
    yield list(analysis.scores or ())
    yield result.log_weight, analysis.distribution.log_total
    yield analysis.head_probabilities
    for tree in (*islice(result.trees(), most_trees), *result.partial()):
        parts = tree.subtrees() if hasattr(tree, "label") else ()
        yield tree, [(part.head, part.relations, repr(part.score)) for part in parts]
