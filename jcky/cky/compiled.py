"""A grammar made ready to parse with."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from jcky.cky.forest import Forest, build_forest
from jcky.cky.table import RuleIndex, Table, fill_table
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Lexicon
from jcky.grammar.caching import cached_cnf
from jcky.grammar.compiling.cnf import Cnf, to_cnf
from jcky.grammar.model import Category, Grammar
from jcky.segment.token import Segmenter


@dataclass(frozen=True, repr=False, eq=False)
class CompiledGrammar:
    """A grammar in CNF, with its rules and words indexed for parsing."""

    cnf: Cnf
    start_categories: tuple[Category, ...]
    index: RuleIndex
    lexicon: Lexicon

    @cached_property
    def start(self) -> tuple[int, ...]:
        """The nonterminals that may head a parse."""
        return self.cnf.variants(*self.start_categories)

    def table(self, lattice: Lattice) -> Table:
        """Match the grammar's words in a lattice, and fill the CKY table."""
        return fill_table(self.index, lattice, self.lexicon.match(lattice))

    def forest(self, lattice: Lattice) -> Forest:
        """Return the forest of all parses of a lattice."""
        roots = ((symbol, 0, lattice.size) for symbol in self.start)
        return build_forest(self.table(lattice), roots)

    def first_forest(self, lattices: Iterable[Lattice]) -> Forest:
        """Return the forest of the first lattice that has a parse, or else of the very first."""
        forests = map(self.forest, lattices)
        first = next(forests)
        return first if first.roots else next((each for each in forests if each.roots), first)


def compile_grammar(
    grammar: Grammar, start: tuple[Category, ...], segmenter: Segmenter
) -> CompiledGrammar:
    """Convert a grammar to CNF, or take that from the cache, and index it for parsing."""
    cnf = cached_cnf(grammar, to_cnf)
    return CompiledGrammar(cnf, start, RuleIndex(cnf), Lexicon(cnf, segmenter))
