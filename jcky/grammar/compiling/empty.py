"""The second step to CNF: setting apart what derives the empty string."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.grammar.compiling.binary import BinaryGrammar, Production


def separate_empty(grammar: BinaryGrammar) -> BinaryGrammar:
    """Give each nullable nonterminal an empty twin, and leave it only its non-empty strings.

    A production with one twin among its two children is in effect a unit production, and still
    knows which empty subtrees to put in a tree.
    """
    nullable = sorted(_derivable([p for p in grammar.productions if p.terminal is None]))
    twins = {symbol: len(grammar.nonterminals) + at for at, symbol in enumerate(nullable)}
    empty = (grammar.nonterminals[symbol]._replace(empty=True) for symbol in nullable)
    return BinaryGrammar(
        (*grammar.nonterminals, *empty),
        tuple(
            case
            for production in grammar.productions
            for case in _with_empty_children(production, twins)
        ),
    )


def drop_unproductive(grammar: BinaryGrammar) -> BinaryGrammar:
    """Drop the productions that have a child which derives nothing."""
    productive = _derivable(grammar.productions)
    kept = (p for p in grammar.productions if productive.issuperset(p.children))
    return grammar._replace(productions=tuple(kept))


def _with_empty_children(production: Production, twins: dict[int, int]) -> Iterator[Production]:
    """Yield the production once for each choice of which children are empty."""
    children = production.children
    if children or production.terminal:
        yield production
    if len(children) == 2:
        left, right = children
        if left in twins:
            yield production._replace(children=(twins[left], right))
        if right in twins:
            yield production._replace(children=(left, twins[right]))
    if production.terminal is None and all(child in twins for child in children):
        yield production._replace(
            parent=twins[production.parent], children=tuple(twins[child] for child in children)
        )


def _derivable(productions: Sequence[Production]) -> set[int]:
    """Return the nonterminals that have a finite tree made of these productions."""
    lacking = [len(production.children) for production in productions]
    users = defaultdict(list)
    for index, production in enumerate(productions):
        for child in production.children:
            users[child].append(index)
    found = {production.parent for production in productions if not production.children}
    agenda = list(found)
    while agenda:
        for index in users[agenda.pop()]:
            lacking[index] -= 1
            parent = productions[index].parent
            if not lacking[index] and parent not in found:
                found.add(parent)
                agenda.append(parent)
    return found
