"""A grammar made ready to parse with."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from jcky.cky.forest import Forest, build_forest
from jcky.cky.table import RuleIndex, fill_table
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Lexicon
from jcky.grammar.caching import cached_cnf
from jcky.grammar.compiling.cnf import Cnf, to_cnf
from jcky.grammar.model import Category, Grammar
from jcky.segment.token import Segmenter


@dataclass(frozen=True, repr=False, eq=False)
class CompiledGrammar:
    cnf: Cnf
    start_categories: tuple[Category, ...]
    index: RuleIndex
    lexicon: Lexicon

    @cached_property
    def start(self) -> tuple[int, ...]:
        """The nonterminals that may head a parse."""
        return self.cnf.variants(*self.start_categories)

    def forest(self, lattice: Lattice) -> Forest:
        """Match the words, fill the table, and read every parse from it."""
        table = fill_table(self.index, lattice, self.lexicon.match(lattice))
        return build_forest(table, ((symbol, 0, lattice.size) for symbol in self.start))

    def first_forest(self, lattices: Iterable[Lattice]) -> Forest:
        """That of the first lattice that has a parse, or else that of the very first."""
        forests = map(self.forest, lattices)
        first = next(forests)
        return first if first.roots else next((each for each in forests if each.roots), first)


def compile_grammar(
    grammar: Grammar, start: tuple[Category, ...], segmenter: Segmenter
) -> CompiledGrammar:
    cnf = cached_cnf(grammar, to_cnf)
    return CompiledGrammar(cnf, start, RuleIndex(cnf), Lexicon(cnf, segmenter))
