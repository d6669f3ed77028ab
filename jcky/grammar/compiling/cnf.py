"""Chomsky normal form with its unit-production history.

Strict CNF would copy each binary and lexical production to every category above it on a chain of
unit productions. Here those chains stay as one shared, acyclic graph instead: the parser walks it
to count and rebuild trees, and `strict` walks the same graph to print the copies.
"""

from typing import NamedTuple

from jcky.grammar.compiling.binary import BinaryGrammar, Nonterminal, Production, binarize
from jcky.grammar.compiling.cycles import Cycle, unit_graph, unroll_cycles
from jcky.grammar.compiling.empty import drop_unproductive, separate_empty
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.compiling.graph import components
from jcky.grammar.features import unify
from jcky.grammar.model import Category, Grammar
from jcky.grammar.patterns import Pattern


class Cnf(NamedTuple):
    """A grammar in the form that the parser runs on.

    Nonterminals are numbered so that a child on its parent's span comes before the parent.
    """

    grammar: Grammar
    nonterminals: tuple[Nonterminal, ...]
    productions: tuple[Production, ...]
    cycles: tuple[Cycle, ...]

    @property
    def needs_tags(self) -> bool:
        """Whether some word can only be matched by an analyser's tokens."""
        terminals = (production.terminal for production in self.productions)
        return any(isinstance(terminal, Pattern) and terminal.needs_tags for terminal in terminals)

    def category(self, symbol: int) -> Category | None:
        """Return the grammar's category that a nonterminal stands for; None for a helper."""
        label = self.nonterminals[symbol].label
        return label if isinstance(label, Category) else None

    def shown_categories(self) -> list[Category | None]:
        """Return each nonterminal's category, or None if trees show its children in its place."""
        inline = self.grammar.inline
        labels = (nonterminal.label for nonterminal in self.nonterminals)
        return [c if isinstance(c, Category) and c.name not in inline else None for c in labels]

    def variants(self, *wanted: Category) -> tuple[int, ...]:
        """Return the nonterminals that can head a tree of one of the wanted categories."""
        productive = dict.fromkeys(production.parent for production in self.productions)
        found = (
            symbol
            for category in wanted
            for symbol in productive
            if (label := self.category(symbol))
            and label.name == category.name
            and not self.nonterminals[symbol].above
            and unify(category.features, label.features, {}) is not None
        )
        return tuple(dict.fromkeys(found))


def to_cnf(grammar: Grammar) -> Cnf:
    """Convert a grammar to the form that the parser runs on."""
    rules = expand(grammar)
    if grammar.inline:
        from jcky.grammar.compiling.inlining import merge_spliced  # many grammars do without

        rules = merge_spliced(rules, grammar.inline)
    binary = drop_unproductive(separate_empty(binarize(rules)))
    binary, cycles = unroll_cycles(binary)
    if cycles:
        binary = drop_unproductive(binary)
    nonterminals, productions = _children_first(binary)
    return Cnf(grammar, nonterminals, productions, cycles)


def _children_first(grammar: BinaryGrammar) -> BinaryGrammar:
    """Renumber the nonterminals so that a child on its parent's span comes before the parent."""
    order = [symbol for (symbol,) in components(unit_graph(grammar))]
    number = {symbol: at for at, symbol in enumerate(order)}
    return BinaryGrammar(
        tuple(grammar.nonterminals[symbol] for symbol in order),
        tuple(
            Production(number[p.parent], tuple([number[child] for child in p.children]), *p[2:])
            for p in grammar.productions
        ),
    )
