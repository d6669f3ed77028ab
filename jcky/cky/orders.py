"""Two ways to number the trees of a forest: as the grammar lists them, and best first."""

import heapq
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from jcky import kernel
from jcky.cky.forest import NOTHING, Forest, Scores
from jcky.cky.table import Item

# One tree of a node: its cost, which edge it takes, and the rank of each child's tree. The cost is
# minus the score, so that the best sorts first.
Derivation = tuple[float, int, int, int]


class Order(ABC):
    """A numbering of each node's trees. A tree's number is its rank, and the first has rank 0."""

    def __init__(self, forest: Forest) -> None:
        self.forest = forest

    @abstractmethod
    def roots(self) -> Iterator[tuple[int, int]]:
        """Yield the root node and the rank of every parse, in order."""

    @abstractmethod
    def derivation(self, node: int, rank: int) -> Derivation:
        """Return how the node's tree with this rank is built."""

    def walk(self, node: int, rank: int) -> Iterator[tuple[Item, int]]:
        """Yield each item of one tree, with the production that builds it there.

        Parents come before their children, from left to right. Helpers are included.
        """
        stack = [(node, rank)]
        while stack:
            node, rank = stack.pop()
            if node != NOTHING:
                _, edge, left_rank, right_rank = self.derivation(node, rank)
                production, left, right = self.forest.edges[node][edge]
                yield self.forest.items[node], production
                stack += [(right, right_rank), (left, left_rank)]


class GrammarOrder(Order):
    """Trees in the order of the grammar's rules.

    Any tree is found from its rank by dividing by the counts, without the ones before it.
    """

    def __init__(self, forest: Forest) -> None:
        super().__init__(forest)
        self._firsts: dict[int, list[int]] = {}  # the rank of each edge's first tree

    def roots(self) -> Iterator[tuple[int, int]]:
        """Yield the root and rank of every parse: all trees of one root, then of the next."""
        counts = self.forest.counts
        return ((root, rank) for root in self.forest.roots for rank in range(counts[root]))

    def derivation(self, node: int, rank: int) -> Derivation:
        """Return how the node's tree with this rank is built. Its cost is always 0."""
        counts, edges = self.forest.counts, self.forest.edges[node]
        firsts = self._firsts.get(node)
        if firsts is None:
            sizes = (counts[left] * counts[right] for _, left, right in edges)
            firsts = self._firsts[node] = list(accumulate(sizes, initial=0))
        edge = bisect_right(firsts, rank) - 1
        left_rank, right_rank = divmod(rank - firsts[edge], counts[edges[edge][2]])
        return 0.0, edge, left_rank, right_rank


class BestFirst(Order):
    """Trees by their scores, best first, each found only when it is asked for.

    This is algorithm 3 of Huang and Chiang, "Better k-best parsing" (2005).
    """

    def __init__(self, forest: Forest, scores: Scores) -> None:
        super().__init__(forest)
        self._scores = scores
        self.best_scores, self.best_edges = viterbi(forest, scores)
        self._found: dict[int, list[Derivation]] = {NOTHING: [(0.0, 0, 0, 0)]}
        self._candidates: dict[int, list[Derivation]] = {}

    def roots(self) -> Iterator[tuple[int, int]]:
        """Yield the root and rank of every parse, best first."""
        heap = [(-self.best_scores[root], root, 0) for root in self.forest.roots]
        heapq.heapify(heap)
        while heap:
            _, root, rank = heapq.heappop(heap)
            yield root, rank
            if rank + 1 < self.forest.counts[root]:
                heapq.heappush(heap, (self.derivation(root, rank + 1)[0], root, rank + 1))

    def derivation(self, node: int, rank: int) -> Derivation:
        """Return how the node's tree with this rank is built, finding the better ones first."""
        if not rank:
            return -self.best_scores[node], self.best_edges[node], 0, 0
        wanted = [(node, rank)]
        while wanted:
            parent, parent_rank = wanted[-1]
            if parent_rank < len(self._found_so_far(parent)):
                wanted.pop()
            else:
                wanted += self._find_next(parent)
        return self._found_so_far(node)[rank]

    def _found_so_far(self, node: int) -> list[Derivation]:
        """Return the node's derivations that are known yet, best first. The best always is."""
        if node not in self._found:
            self._found[node] = [self.derivation(node, 0)]
        return self._found[node]

    def _find_next(self, node: int) -> list[tuple[int, int]]:
        """Find the node's next best derivation, and return an empty list.

        If some derivations of its children must be found first, return their nodes and ranks
        instead.
        """
        found, counts = self._found[node], self.forest.counts
        _, edge, left_rank, right_rank = found[-1]
        _, left, right = self.forest.edges[node][edge]
        # Each pair of ranks has one predecessor, so none is offered twice.
        successors = [(left_rank, right_rank + 1)] if right_rank + 1 < counts[right] else []
        if right_rank == 0 and left_rank + 1 < counts[left]:
            successors.append((left_rank + 1, 0))
        needed = [
            (child, rank)
            for ranks in successors
            for child, rank in zip((left, right), ranks, strict=True)
            if rank >= len(self._found_so_far(child))
        ]
        if needed:
            return needed
        if node not in self._candidates:
            self._candidates[node] = self._best_of_other_edges(node, edge)
        for ranks in successors:
            heapq.heappush(self._candidates[node], self._join(node, edge, *ranks))
        found.append(heapq.heappop(self._candidates[node]))
        return []

    def _best_of_other_edges(self, node: int, taken: int) -> list[Derivation]:
        """Return the best derivation of each of the node's edges but one, best first."""
        best = self.best_scores
        ways = zip(self.forest.edges[node], self._scores[node], strict=True)
        return sorted(
            (-score - best[left] - best[right], edge, 0, 0)
            for edge, ((_, left, right), score) in enumerate(ways)
            if edge != taken
        )

    def _join(self, node: int, edge: int, left_rank: int, right_rank: int) -> Derivation:
        """Return the derivation that takes this edge, with these trees of its children."""
        _, left, right = self.forest.edges[node][edge]
        cost = -self._scores[node][edge] + self._found_so_far(left)[left_rank][0]
        return cost + self._found_so_far(right)[right_rank][0], edge, left_rank, right_rank


def viterbi(forest: Forest, scores: Scores) -> tuple[list[float], list[int]]:
    """Return, for each node, the score of its best tree and the edge that this tree takes."""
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
