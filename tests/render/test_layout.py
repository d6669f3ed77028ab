from collections import defaultdict
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import Leaf, Tree
from jcky.render.data.penn import penn
from jcky.render.layout import flatten, last_row, lay_out
from jcky.render.terminal.cells import width

TEXT = st.text("aW猫", min_size=1, max_size=7)
TREES = st.recursive(
    st.builds(Leaf, TEXT, st.just(0), st.just(0)),
    lambda below: st.builds(
        Tree, TEXT, st.lists(below, max_size=4).map(tuple), st.just(0), st.just(0)
    ),
    max_leaves=15,
)


@given(st.lists(TREES, min_size=1, max_size=3), st.integers(1, 3))
def test_nothing_overlaps_and_parents_stand_over_their_children(phrases, gap):
    nodes = flatten(phrases)
    layout = lay_out(nodes, lambda node: width(node.text()), gap)
    rows, bottom = defaultdict(list), last_row(nodes)
    for node, centre in zip(nodes, layout.centres, strict=True):
        left = centre - (width(node.text()) - 1) // 2
        rows[bottom if node.is_word else node.depth].append((left, left + width(node.text())))
        if node.is_word:
            for row in range(node.depth, bottom):
                rows[row].append((centre, centre + 1))
        else:
            assert layout.centres[node.children[0]] <= centre <= layout.centres[node.children[-1]]
    for row in rows.values():
        assert row[0][0] >= 0
        assert row[-1][1] <= layout.width
        assert all(right + gap <= left for (_, right), (left, _) in pairwise(row))


@pytest.mark.parametrize("draw", [penn, Tree._repr_svg_])
def test_no_tree_is_too_deep(draw):
    tree = Leaf("a", 0, 1)
    for _ in range(3000):
        tree = Tree("Deep", (tree,), 0, 1)
    assert draw(tree).count("Deep") == 3000
