"""What one file of a grammar says, before it is joined to the others."""

from typing import NamedTuple

from jcky.errors import Location
from jcky.grammar.model import Category, Doubt, HeadSide, Rule
from jcky.grammar.patterns import Step
from jcky.segment.analogy import Analogy


class NamedPattern(NamedTuple):
    name: str
    steps: tuple[Step, ...]
    location: Location


class Removal(NamedTuple):
    item: Category | Rule
    location: Location


class Draft(NamedTuple):
    """The contents of one file. What it calls categories may turn out to be words."""

    file: str
    rules: tuple[Rule, ...]
    quotes_words: bool = False  # as NLTK's files do; a bare symbol is then always a category
    start: tuple[tuple[Category, Location], ...] = ()
    inline: tuple[tuple[str, Location], ...] = ()
    includes: tuple[tuple[str, Location], ...] = ()
    segmenter: str | None = None
    ignore: tuple[str, ...] | None = None
    head: HeadSide | None = None
    model: str | None = None
    syntax: str = "text"  # the name of the one that it was read in
    patterns: tuple[NamedPattern, ...] = ()
    removals: tuple[Removal, ...] = ()
    like: tuple[Analogy, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    uses_names: bool = False  # whether a rule may have `is`, which linking then writes out
    included_by: tuple[str, ...] = ()  # the files that led to this one, the outermost first

    def undefined(self, defined: set[str]) -> set[str]:
        """The bare symbols on its right sides that are not among these names."""
        return {s.name for r in self.rules for s in r.rhs if isinstance(s, Category)} - defined

    @property
    def chain(self) -> tuple[str, ...]:
        return (*self.included_by, self.file)
