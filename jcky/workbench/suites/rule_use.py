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
    """Return what identifies a rule, whatever its weight."""
    return rule.lhs, rule.rhs


def used_rules(forest: Forest) -> set[RuleKey]:
    """Return the rules, as the grammar wrote them, that some parse in the forest uses.

    An inline category that was written out in its parent's rule has no node in the forest. Its
    rules count as used wherever they apply within that parent.
    """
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
    """Return the inline categories that the conversion wrote out in this production.

    The production's rule names them, and the production itself no longer does.
    """
    rule, inline = production.source, cnf.grammar.inline
    if rule is None or not inline:
        return set()
    written = [symbol.name if isinstance(symbol, Category) else "" for symbol in rule.rhs]
    names = [name for child in production.children for name in _category_names(cnf, child)]
    if production.terminal is not None:
        names.append("")
    rest = iter(written)
    only_shorter = all(name in rest for name in names)
    # If the production is the rule with parts left out, a missing optional part was just not used.
    unused = rule.optional if only_shorter else ()
    lost = (name for at, name in enumerate(written) if at not in unused)
    return {name for name in lost if name in inline and name not in names}


def _category_names(cnf: Cnf, symbol: int) -> Iterator[str]:
    """Yield the name of each category that a CNF symbol stands for. A word gives ""."""
    label = cnf.nonterminals[symbol].label
    for child in label.stands_for if isinstance(label, Helper) else (label,):
        child = child.variants[0] if isinstance(child, AnyOf) else child
        yield child.name if isinstance(child, Category) else ""


def _items_within(
    table: Table, names: set[str], first: int, last: int
) -> Iterator[tuple[int, int, int]]:
    """Yield the table's items of the named categories that lie between two positions."""
    for symbol, (label, empty, _) in enumerate(table.cnf.nonterminals):
        if isinstance(label, Category) and label.name in names:
            if empty:
                yield symbol, first, first
            for start in range(first, last):
                ends = positions(table.rows[start].get(symbol, 0))
                yield from ((symbol, start, end) for end in ends if end <= last)
