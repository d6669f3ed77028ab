"""Which rules, as they are written, the parses of a sentence use."""

from collections.abc import Iterator

from jcky.cky.forest import Forest, build_forest
from jcky.cky.table import Table, positions
from jcky.grammar.compiling.binary import Helper, Production
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.expansion import AnyOf
from jcky.grammar.model import Category, Rule, Symbol

# A rule whatever its weight, which the conversion may change.
RuleKey = tuple[Category, tuple[Symbol, ...]]


def key_of(rule: Rule) -> RuleKey:
    return rule.lhs, rule.rhs


def used_rules(forest: Forest) -> set[RuleKey]:
    """The rules of an inline category that was written out count wherever they apply in it."""
    table, cnf = forest.table, forest.table.cnf
    used: set[RuleKey] = set()
    seen: set[tuple[int, int, int]] = set()
    while forest.roots:
        numbers = {edge[0] for edges in forest.edges for edge in edges}
        used.update(key_of(rule) for n in numbers if (rule := cnf.productions[n].source))
        hidden = {n: names for n in numbers if (names := written_out(cnf, cnf.productions[n]))}
        roots = {
            item
            for (_, start, end), edges in zip(forest.items, forest.edges, strict=True)
            for number in (hidden.keys() & {edge[0] for edge in edges} if hidden else ())
            for item in _items_within(table, hidden[number], start, end)
        }
        forest = build_forest(table, sorted(roots - seen))
        seen |= roots
    return used


def written_out(cnf: Cnf, production: Production) -> set[str]:
    """The inline categories of a production's rule that the production itself no longer has."""
    rule, inline = production.source, cnf.grammar.inline
    if rule is None or not inline:
        return set()
    written = [symbol.name if isinstance(symbol, Category) else "" for symbol in rule.rhs]
    names = [name for child in production.children for name in _names(cnf, child)]
    names += [""] * (production.terminal is not None)
    rest = iter(written)
    only_shorter = all(name in rest for name in names)
    lost = (n for at, n in enumerate(written) if not (only_shorter and at in rule.optional))
    return {name for name in lost if name in inline and name not in names}


def _names(cnf: Cnf, symbol: int) -> Iterator[str]:
    label = cnf.nonterminals[symbol].label
    for child in label.stands_for if isinstance(label, Helper) else (label,):
        child = child.variants[0] if isinstance(child, AnyOf) else child
        yield child.name if isinstance(child, Category) else ""


def _items_within(
    table: Table, names: set[str], first: int, last: int
) -> Iterator[tuple[int, int, int]]:
    for symbol, (label, empty, _) in enumerate(table.cnf.nonterminals):
        if isinstance(label, Category) and label.name in names:
            if empty:
                yield symbol, first, first
            for start in range(first, last):
                ends = positions(table.rows[start].get(symbol, 0))
                yield from ((symbol, start, end) for end in ends if end <= last)
