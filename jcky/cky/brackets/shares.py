"""The exact share of a sentence's parses in which a query matches a phrase over some span.

A parse counts once, however many of its phrases match there: a chain of unit rules can have
several over one span, and so can empty phrases.
"""

from collections import defaultdict
from collections.abc import Collection, Generator, Iterable

from jcky.cky.brackets.matching import Matcher, Progress
from jcky.cky.forest import NOTHING, Edge
from jcky.cky.probabilities import Distribution
from jcky.cky.table import Span
from jcky.grammar.model import Category
from jcky.limits import check_time

# What a node's trees lead to, with the share of each: the progress after it, and whether the query
# matched over the span.
_Outcomes = dict[tuple[Progress, bool], float]
# The children of a node, to be read after this progress.
_Task = tuple[int, Progress]
# Work that yields each task that it needs, and is sent the outcomes. So nothing recurses.
_Work = Generator[_Task, _Outcomes, _Outcomes]


def shares_of(spans: Collection[Span], matcher: Matcher, parses: Distribution) -> dict[Span, float]:
    """Return, for each span, the summed probability of the parses that match the query there."""
    forest = parses.forest
    roots = dict(zip(forest.roots, parses.root_shares(), strict=True))
    # A parse can have an empty span in several of its branches, so that is sought from the roots.
    inner = {span for span in spans if span[0] < span[1] and span != forest.table.whole}
    tops = _top_nodes(inner, roots, parses) if inner else {}
    shares = {}
    for span in spans:
        search, is_inner = _Search(span, matcher, parses), span in inner
        nodes = tops[span] if is_inner else roots
        found = (share * search.share(node, is_root=not is_inner) for node, share in nodes.items())
        shares[span] = min(sum(found, 0.0), 1.0)
    return shares


def _top_nodes(
    spans: Collection[Span], roots: dict[int, float], parses: Distribution
) -> dict[Span, dict[int, float]]:
    """Return, for each span, the probability that each node is a parse's highest one over it.

    This is the outside pass, through only those nodes that have one of the spans inside them.
    """
    forest = parses.forest
    size = forest.table.lattice.size
    nearest_end = [size + 1] * (size + 1)  # by start, of the spans that start there or later
    for start, end in sorted(spans, key=lambda span: -span[1]):
        nearest_end[: start + 1] = [end] * (start + 1)
    tops: dict[Span, dict[int, float]] = {span: defaultdict(float) for span in spans}
    items, reached = forest.items, dict(roots)
    for node in reversed(forest.order):
        if node not in reached:
            continue
        check_time()
        _, first, last = items[node]
        for (_, left, right), share in _ways(node, parses):
            share *= reached[node]
            for child in (left, right) if right != NOTHING else (left,):
                _, start, end = items[child]
                if end >= nearest_end[start]:
                    reached[child] = reached.get(child, 0.0) + share
                    if (start != first or end != last) and (start, end) in tops:
                        tops[start, end][child] += share
    return tops


def _ways(node: int, parses: Distribution) -> Iterable[tuple[Edge, float]]:
    """Return each edge of a node, with the probability that a tree of the node takes it."""
    edges = parses.forest.edges[node]
    if len(edges) == 1:  # as most have, and then no score is needed
        return ((edges[0], 1.0),)
    return zip(edges, parses.shares(node), strict=True)


class _Search:
    """Runs the matcher over all trees of a node at once, for a hit over one span.

    Given an edge, its children are independent. Only children that could matter are opened.
    """

    def __init__(self, span: Span, matcher: Matcher, parses: Distribution) -> None:
        self._span = span
        self._matcher = matcher
        self._parses = parses
        self._items = parses.forest.items
        self._table = parses.forest.table
        self._known: dict[_Task, _Outcomes] = {}

    def share(self, node: int, *, is_root: bool) -> float:
        """Return the share of the node's trees that have a hit. A root is shown even if inline."""
        symbol = self._items[node][0]
        category = self._table.cnf.category(symbol) if is_root else None
        work = self._as_phrase(node, category, ()) if category else self._as_child(node, ())
        return sum(share for (_, found), share in self._run(work).items() if found)

    def _run(self, work: _Work) -> _Outcomes:
        """Do some work and the tasks that it needs, each of them once."""
        waiting: list[tuple[_Work, _Task]] = []
        outcomes = None
        while True:
            try:
                task = next(work) if outcomes is None else work.send(outcomes)
            except StopIteration as done:
                finished: _Outcomes = done.value
                if not waiting:
                    return finished
                work, task = waiting.pop()
                outcomes = self._known[task] = finished
                continue
            outcomes = self._known.get(task)
            if outcomes is None:
                check_time()
                waiting.append((work, task))
                work = self._children(*task)

    def _children(self, node: int, progress: Progress) -> _Work:
        """Read the children of a node, by each of its edges."""
        outcomes: _Outcomes = defaultdict(float)
        for (_, left, right), share in _ways(node, self._parses):
            firsts = yield from self._as_child(left, progress)
            for (middle, in_left), first in firsts.items():
                seconds = yield from self._as_child(right, middle)
                for (after, in_right), second in seconds.items():
                    outcomes[after, in_left or in_right] += share * first * second
        return outcomes

    def _as_child(self, node: int, progress: Progress) -> _Work:
        """Read a node as its parent's child: as one phrase, or as its children if it is spliced."""
        if node == NOTHING:
            return {(progress, False): 1.0}
        symbol, start, end = self._items[node]
        category = self._table.index.shown[symbol]
        holds_span = start <= self._span[0] and self._span[1] <= end
        if not holds_span and not self._matcher.awaits(progress, start, start if category else end):
            return {(self._matcher.step(progress, 0, start, end), False): 1.0}
        if category:
            return (yield from self._as_phrase(node, category, progress))
        return (yield node, progress)

    def _as_phrase(self, node: int, category: Category, progress: Progress) -> _Work:
        """Read a node that trees show as a phrase, after this progress in the phrase above it."""
        matcher, (_, start, end) = self._matcher, self._items[node]
        begun = matcher.begin(category.name, category.features, start)
        has_span = (start, end) == self._span
        if has_span and matcher.finish(begun, start, end) & matcher.whole:
            return {((), True): 1.0}  # a hit with any children, so nothing else matters
        inside = yield node, begun
        outcomes: _Outcomes = defaultdict(float)
        for (own, found), share in inside.items():
            matched = matcher.finish(own, start, end)
            is_hit = has_span and bool(matched & matcher.whole)
            outcomes[matcher.step(progress, matched, start, end), found or is_hit] += share
        return outcomes
