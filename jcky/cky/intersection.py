"""Keeping exactly those trees of a forest that a tree automaton accepts.

Each node is split into parts, one for each state that its trees can reach. The automaton is
deterministic, so a tree lands in one part only, and counts stay exact.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from jcky.cky.forest import NOTHING, Edge, Forest
from jcky.cky.table import Item
from jcky.limits import check_time

State = TypeVar("State", bound=Hashable)


def intersect(
    forest: Forest,
    nothing: State,
    step: Callable[[Item, State, State], State],
    accepts: Callable[[State], bool],
) -> Forest:
    """Return the forest of the trees whose root reaches a state that `accepts` is true of.

    `step` gives an item's state from those of its head child and of its other child. A missing
    child has the state `nothing`.
    """
    origins = [NOTHING]  # by part, the node that it is a part of
    edges: list[list[Edge]] = [[]]
    parts: dict[int, dict[State, int]] = {NOTHING: {nothing: NOTHING}}
    head_child = forest.table.index.head_child
    for node in forest.order:
        check_time()
        item, own = forest.items[node], parts.setdefault(node, {})
        for production, left, right in forest.edges[node]:
            for first, left_part in parts[left].items():
                for second, right_part in parts[right].items():
                    head, other = (second, first) if head_child[production] else (first, second)
                    part = own.setdefault(step(item, head, other), len(origins))
                    if part == len(origins):
                        origins.append(node)
                        edges.append([])
                    edges[part].append((production, left_part, right_part))
    roots = [part for root in forest.roots for state, part in parts[root].items() if accepts(state)]
    return forest_of_parts(forest, origins, edges, roots)


def forest_of_parts(
    whole: Forest, origins: Sequence[int], edges: Sequence[Sequence[Edge]], roots: Sequence[int]
) -> Forest:
    """Return the forest that has these parts as its roots, and only the parts that they reach.

    Parts are numbered with children before parents. `origins` has each one's node in `whole`.
    """
    reached = {NOTHING, *roots}
    for part in reversed(range(len(edges))):
        if part in reached:
            reached.update(child for _, *children in edges[part] for child in children)
    number = {part: at for at, part in enumerate(sorted(reached))}
    return Forest(
        whole.table,
        [whole.items[origins[part]] for part in number],
        [[(p, number[left], number[right]) for p, left, right in edges[part]] for part in number],
        range(1, len(number)),
        tuple(number[root] for root in roots),
        kept_heads=[whole.heads[origins[part]] for part in number],
    )
