"""The third step to CNF: unrolling cycles of unit and empty rules.

A parse has no node with a descendant of its own category and span. Each nonterminal on a cycle
gets a copy for each set of categories that can stand above it on one span, and the copy lacks the
productions that lead back to those. What comes after this step never meets a cycle.
"""

from collections.abc import Sequence
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.compiling.binary import BinaryGrammar, Nonterminal, Production
from jcky.grammar.compiling.graph import components, shortest_cycle
from jcky.grammar.model import Category

MAX_UNROLLED_RULES = 100_000


class Cycle(NamedTuple):
    """Categories that can derive each other over one span."""

    path: tuple[Category, ...]  # one way round, ending where it began
    members: tuple[Category, ...]
    location: Location | None

    def __str__(self) -> str:
        others = [str(member) for member in self.members if member not in self.path]
        more = f" and {len(others) - 12} more" if len(others) > 12 else ""
        beside = f" (with {', '.join(others[:12])}{more})" if others else ""
        return " -> ".join(map(str, self.path)) + beside


def same_span_children(
    production: Production, nonterminals: Sequence[Nonterminal]
) -> tuple[int, ...]:
    """Return the children that cover all that their parent covers."""
    filled = tuple(child for child in production.children if not nonterminals[child].empty)
    return () if len(filled) == 2 else filled or production.children


def unit_graph(grammar: BinaryGrammar) -> list[list[int]]:
    """Return for each nonterminal the children that can cover the same span as it does."""
    graph: list[list[int]] = [[] for _ in grammar.nonterminals]
    for production in grammar.productions:
        graph[production.parent] += same_span_children(production, grammar.nonterminals)
    return graph


def unroll_cycles(grammar: BinaryGrammar) -> tuple[BinaryGrammar, tuple[Cycle, ...]]:
    """Return an acyclic grammar that has the same parses, and the cycles that were found."""
    graph = unit_graph(grammar)
    cyclic = [
        sorted(component)
        for component in components(graph)
        if len(component) > 1 or component[0] in graph[component[0]]
    ]
    cycles: dict[frozenset[Category], Cycle] = {}  # twins make one cycle appear twice
    for component in sorted(cyclic):
        cycle = _describe(component, graph, grammar)
        cycles.setdefault(frozenset(cycle.members), cycle)
        grammar = _unroll(component, cycle, grammar)
    return grammar, tuple(cycles.values())


def _describe(component: list[int], graph: list[list[int]], grammar: BinaryGrammar) -> Cycle:
    """Describe a group of nonterminals that derive each other, by the shortest way round it."""
    labels = {symbol: grammar.nonterminals[symbol].label for symbol in component}
    categories = {symbol: label for symbol, label in labels.items() if isinstance(label, Category)}
    path = shortest_cycle(graph, next(iter(categories)))
    source = next(
        production.source
        for production in grammar.productions
        if production.parent == path[0]
        and path[1] in same_span_children(production, grammar.nonterminals)
    )
    return Cycle(
        tuple(categories[symbol] for symbol in path if symbol in categories),
        tuple(categories.values()),
        source.location if source else None,
    )


def _unroll(component: list[int], cycle: Cycle, grammar: BinaryGrammar) -> BinaryGrammar:
    """Replace the productions of one group of cycles by copies that never lead back."""
    nonterminals = list(grammar.nonterminals)
    own: dict[int, list[Production]] = {symbol: [] for symbol in component}
    others: list[Production] = []
    for production in grammar.productions:
        own.get(production.parent, others).append(production)
    copies: dict[tuple[int, frozenset[int]], int] = {(s, frozenset()): s for s in component}
    agenda = list(copies)

    def copy(symbol: int, above: frozenset[int]) -> int:
        """Return the copy of a nonterminal that stands below the categories in `above`."""
        if (symbol, above) not in copies:
            copies[symbol, above] = len(nonterminals)
            nonterminals.append(nonterminals[symbol]._replace(above=above))
            agenda.append((symbol, above))
        return copies[symbol, above]

    unrolled: list[Production] = []
    work = 0
    for symbol, above in agenda:
        passed = above | {symbol} if isinstance(nonterminals[symbol].label, Category) else above
        work += len(own[symbol]) + len(passed) // 100
        if work > MAX_UNROLLED_RULES + len(grammar.productions):
            raise GrammarError(
                f"Unit and empty rules form a group of cycles too large to count through: {cycle}. "
                f"Unrolling it passes the limit of {MAX_UNROLLED_RULES:,} rules. "
                "Remove some of the rules that lead back.",
                cycle.location,
            )
        for production in own[symbol]:
            onward = own.keys() & same_span_children(production, grammar.nonterminals)
            if passed.isdisjoint(onward):
                children = tuple(copy(c, passed) if c in onward else c for c in production.children)
                unrolled.append(
                    production._replace(parent=copies[symbol, above], children=children)
                )
    return BinaryGrammar(tuple(nonterminals), (*others, *unrolled))
