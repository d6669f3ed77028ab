"""Two ways to number the trees of a forest: as the grammar lists them, and best first."""

import heapq
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import Protocol

from jcky import kernel
from jcky.cky.forest import NOTHING, Forest, Scores

# One tree of a node: its cost, which edge it takes, and the rank of each child's tree. The cost is
# minus the score, so that the best sorts first.
Derivation = tuple[float, int, int, int]


class Order(Protocol):
    def derivation(self, node: int, rank: int) -> Derivation: ...

    def roots(self) -> Iterator[tuple[int, int]]:
        """The node and rank of every parse."""
        ...


class GrammarOrder:
    """Any tree is found from its number by dividing by the counts, without the ones before it."""

    def __init__(self, forest: Forest) -> None:
        self._forest = forest
        self._firsts: dict[int, list[int]] = {}  # the rank of each edge's first tree

    def roots(self) -> Iterator[tuple[int, int]]:
        counts = self._forest.counts
        return ((root, rank) for root in self._forest.roots for rank in range(counts[root]))

    def derivation(self, node: int, rank: int) -> Derivation:
        counts, edges = self._forest.counts, self._forest.edges[node]
        firsts = self._firsts.get(node)
        if firsts is None:
            sizes = (counts[left] * counts[right] for _, left, right in edges)
            firsts = self._firsts[node] = list(accumulate(sizes, initial=0))
        edge = bisect_right(firsts, rank) - 1
        left_rank, right_rank = divmod(rank - firsts[edge], counts[edges[edge][2]])
        return 0.0, edge, left_rank, right_rank


class BestFirst:
    """Lazy k-best lists: algorithm 3 of Huang and Chiang, "Better k-best parsing" (2005)."""

    def __init__(self, forest: Forest, scores: Scores) -> None:
        self._forest = forest
        self._scores = scores
        self.best_scores, self.best_edges = viterbi(forest, scores)
        self._found: dict[int, list[Derivation]] = {NOTHING: [(0.0, 0, 0, 0)]}
        self._candidates: dict[int, list[Derivation]] = {}

    def roots(self) -> Iterator[tuple[int, int]]:
        heap = [(-self.best_scores[root], root, 0) for root in self._forest.roots]
        heapq.heapify(heap)
        while heap:
            _, root, rank = heapq.heappop(heap)
            yield root, rank
            if rank + 1 < self._forest.counts[root]:
                heapq.heappush(heap, (self.derivation(root, rank + 1)[0], root, rank + 1))

    def derivation(self, node: int, rank: int) -> Derivation:
        if not rank:
            return -self.best_scores[node], self.best_edges[node], 0, 0
        wanted = [(node, rank)]
        while wanted:
            parent, parent_rank = wanted[-1]
            if parent_rank < len(self._list(parent)):
                wanted.pop()
            else:
                wanted += self._find_next(parent)
        return self._list(node)[rank]

    def _list(self, node: int) -> list[Derivation]:
        if node not in self._found:
            self._found[node] = [self.derivation(node, 0)]
        return self._found[node]

    def _find_next(self, node: int) -> list[tuple[int, int]]:
        """Add the node's next derivation, or return the children's that are needed first."""
        found, counts = self._found[node], self._forest.counts
        _, edge, left_rank, right_rank = found[-1]
        _, left, right = self._forest.edges[node][edge]
        # Each pair of ranks has one predecessor, so none is offered twice.
        successors = [(left_rank, right_rank + 1)] if right_rank + 1 < counts[right] else []
        if right_rank == 0 and left_rank + 1 < counts[left]:
            successors.append((left_rank + 1, 0))
        needed = [
            (child, rank)
            for ranks in successors
            for child, rank in zip((left, right), ranks, strict=True)
            if rank >= len(self._list(child))
        ]
        if needed:
            return needed
        if node not in self._candidates:
            best, ways = (
                self.best_scores,
                zip(self._forest.edges[node], self._scores[node], strict=True),
            )
            self._candidates[node] = sorted(
                (-score - best[one] - best[two], other, 0, 0)
                for other, ((_, one, two), score) in enumerate(ways)
                if other != edge
            )
        for ranks in successors:
            heapq.heappush(self._candidates[node], self._join(node, edge, *ranks))
        found.append(heapq.heappop(self._candidates[node]))
        return []

    def _join(self, node: int, edge: int, left_rank: int, right_rank: int) -> Derivation:
        _, left, right = self._forest.edges[node][edge]
        cost = -self._scores[node][edge] + self._list(left)[left_rank][0]
        return cost + self._list(right)[right_rank][0], edge, left_rank, right_rank


def viterbi(forest: Forest, scores: Scores) -> tuple[list[float], list[int]]:
    """For each node, the score of its best tree and the edge that this tree takes."""
    if forest.native and isinstance(scores, kernel.native.Scores):
        return scores.viterbi()
    all_edges = forest.edges
    best, choices = [0.0] * len(all_edges), [0] * len(all_edges)
    for node in forest.order:
        edges = all_edges[node]
        if len(edges) == 1:
            _, left, right = edges[0]
            best[node] = scores[node][0] + best[left] + best[right]
        else:
            ways = zip(edges, scores[node], strict=True)
            totals = [score + best[left] + best[right] for (_, left, right), score in ways]
            best[node] = top = max(totals)
            choices[node] = totals.index(top)
    return best, choices
