"""The gaps in a rejected sentence's table: the phrases that a fix could supply.

The CNF has only the categories that some words give rise to, and a fix may be the first to give
rise to one. So the table is filled for an opened grammar, in which those have a word that no
sentence has.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from jcky.cky.compiled import CompiledGrammar
from jcky.cky.table import RuleIndex, Span, Table, fill_table
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Lexicon, Match
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.grammar.caching import cached_for
from jcky.grammar.compiling.cnf import to_cnf
from jcky.grammar.features import instantiate, is_variable
from jcky.grammar.lint.beginners import category_lookalikes
from jcky.grammar.lint.typos import closest
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.recipes import Meanings
from jcky.grammar.usage import feature_values, grouped, unmatched, unreachable_from
from jcky.parser import Parser
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.fixes import Addition

_NO_WORD = Word("\0")
_SUPPOSED = Match(0, ())  # puts a phrase into a table as if it were a word

# A phrase that the table lacks.
Gap = tuple[Category, Span]


class Proposal(NamedTuple):
    """A fix that is yet to be tried. Each way of finding fixes yields these."""

    cost: float  # like a surprisal: the lower, the likelier
    key: tuple[Hashable, ...]  # a category and its children; only one of each is worth trying
    # Most are never looked at, so this work is put off. It gives nothing if they turn out useless.
    additions: Callable[[], tuple[Addition, ...]]
    fills: Gap | None = None  # the one phrase that it adds to the parse; None if that is not known


class OpenedGrammar:
    """A parser's grammar, changed so that its CNF has every category that a fix could supply.

    Nothing in it is inline, and symbols that were read as words for want of a rule are categories.
    """

    def __init__(self, parser: Parser) -> None:
        self.grammar = grammar = parser.grammar
        starts, cnf = parser.compiled.start_categories, parser.compiled.cnf
        # After a typo of a category that nothing else uses, the fix is to use that category.
        self.unreachable = unreachable = unreachable_from(grammar, starts)
        undefined = {
            word
            for word, _ in category_lookalikes(grammar)
            if not closest(word, unreachable, tuning.SHORTEST_MISTYPED_NAME)
        }
        meanings = Meanings(grammar)  # they never block a parse
        written = [meanings.without(r) for r in grammar.rules] if meanings.names else grammar.rules
        self.rules = tuple(_with_words_as_categories(rule, undefined) for rule in written)
        made = [category for p in cnf.productions if (category := cnf.category(p.parent))]
        mentions = (s for rule in self.rules for s in rule.rhs if isinstance(s, Category))
        self.unmade = unmatched([*mentions, *starts], made)  # asked for, but derived by nothing
        supplied = [
            *map(_without_variables, self.unmade),
            *unmatched(_feature_combinations(written), made),
        ]
        rules = [*written, *self.rules, *(Rule(c, (_NO_WORD,)) for c in supplied)]
        opened = replace(grammar, rules=tuple(dict.fromkeys(rules)), inline=frozenset())
        cnf = cached_for(grammar, f"opened {starts}", lambda: to_cnf(opened), grammar.rules)
        self.compiled = CompiledGrammar(cnf, starts, RuleIndex(cnf), Lexicon(cnf, parser.segmenter))
        self.nonterminals: dict[Category, list[int]] = defaultdict(list)
        for number, (label, empty, _) in enumerate(self.compiled.cnf.nonterminals):
            if isinstance(label, Category) and not empty:
                self.nonterminals[label].append(number)
        self.variants = grouped(self.nonterminals)

    def gaps(self, lattice: Lattice) -> "Gaps":
        """Fill the table for a sentence, and return its gaps."""
        return Gaps(self, self.compiled.table(lattice))


class Gaps:
    """A sentence's table under an opened grammar: what it lacks, and what more would give."""

    def __init__(self, opened: OpenedGrammar, table: Table) -> None:
        self.opened = opened
        self.table = table
        self._roots = [(start, 0, table.lattice.size) for start in opened.compiled.start]

    @property
    def parsed(self) -> bool:
        """Whether the table holds a parse."""
        return any(self.table.derives(*root) for root in self._roots)

    @cached_property
    def missing(self) -> MissingPhrases:
        """The phrases of which any one would complete a parse."""
        return MissingPhrases(self.table, self.opened.compiled.start, self.table.whole)

    def ends_reaching_seam(self, start: int) -> int:
        """Return, as bits, the ends of the spans from `start` that reach a seam."""
        first = next((seam for seam in self._seams if seam >= start), len(self.table.rows))
        return -1 << first  # every bit from that one up

    @cached_property
    def _seams(self) -> list[int]:
        """The positions where the parse breaks: those between the sentence's fewest phrases."""
        phrases = self.table.cover(self.table.whole)
        return [end for _, end in phrases[:-1]] or [0]

    def supposing(self, phrases: Iterable[Gap]) -> "Gaps":
        """Return the table as it would be with these phrases too.

        That is far cheaper than compiling a grammar that makes them.
        """
        numbers = self.opened.nonterminals
        items = ((n, *span) for category, span in phrases for n in numbers.get(category, ()))
        matches = dict.fromkeys(items, _SUPPOSED) | self.table.matches
        return Gaps(self.opened, fill_table(self.table.index, self.table.lattice, matches))


def _with_words_as_categories(rule: Rule, names: set[str]) -> Rule:
    """Return the rule with each word that is among `names` made a category."""
    rhs = (Category(s.text) if isinstance(s, Word) and s.text in names else s for s in rule.rhs)
    return replace(rule, rhs=tuple(rhs)) if names else rule


def _without_variables(category: Category) -> Category:
    """Return the category without the features that only a variable gives a value."""
    return Category(category.name, instantiate(category.features, {}))


def _feature_combinations(rules: Sequence[Rule]) -> Iterator[Category]:
    """Yield each class of words with every choice of values for the features that it always has.

    A feature that rules pass up by a variable may have any value that it has in some class.
    """
    entries = [rule.lhs for rule in rules if rule.is_lexical]
    mentions = (s for rule in rules for s in rule.rhs if isinstance(s, Category))
    passed = {(c.name, feature) for c in mentions for feature, v in c.features if is_variable(v)}
    anywhere = feature_values(entries)
    for name, heads in grouped(entries).items():
        values = {
            feature: dict.fromkeys(own + anywhere[feature] if (name, feature) in passed else own)
            for feature, own in sorted(feature_values(heads).items())
            if all(feature in dict(head.features) for head in heads)
        }
        for choice in islice(product(*values.values()), tuning.MOST_FEATURE_COMBINATIONS):
            yield Category(name, tuple(zip(values, choice, strict=True)))
