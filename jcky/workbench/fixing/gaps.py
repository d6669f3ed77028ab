"""The gaps in a rejected sentence's table: the phrases that a fix could supply.

The CNF has only the categories that some words give rise to, and a fix may be the first to give
rise to one. So the table is filled for an opened grammar, in which those have a word that no
sentence has.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product

from jcky.cky.compiled import compile_grammar
from jcky.cky.forest import Item, build_forest
from jcky.cky.table import Table, fill_table
from jcky.cky.words.lattice import Lattice
from jcky.cky.words.matching import Match
from jcky.diagnosis.missing_phrases import MissingPhrases
from jcky.diagnosis.phrases import Span, cover
from jcky.grammar.features import instantiate, is_variable
from jcky.grammar.model import Category, Features, Rule, Word
from jcky.grammar.recipes import Meanings
from jcky.parser import Parser
from jcky.workbench.fixing.additions import Gap
from jcky.workbench.fixing.parse_costs import inside_costs, outside_costs, production_costs
from jcky.workbench.fixing.rule_shapes import RuleShapes
from jcky.workbench.inspecting.slips import closest
from jcky.workbench.inspecting.usage import (
    agree,
    categories_in,
    category_lookalikes,
    feature_values,
    grouped,
    unmatched,
    unreachable_from,
)

_NO_WORD = Word("\0")
_MAX_COMBINATIONS = 500  # of the feature values of one category
_SUPPOSED = Match(0, ())


class OpenedGrammar:
    def __init__(self, parser: Parser) -> None:
        self.grammar = grammar = parser.grammar
        starts, cnf = parser.compiled.start_categories, parser.compiled.cnf
        # After a typo of a category that nothing else uses, the fix is to use that category.
        unreachable = unreachable_from(grammar, starts)
        undefined = {w for w, _ in category_lookalikes(grammar) if not closest(w, unreachable, 5)}
        meanings = Meanings(grammar)  # they never block a parse
        written = [meanings.without(r) for r in grammar.rules] if meanings.names else grammar.rules
        self.rules = tuple(_with_categories(rule, undefined) for rule in written)
        made = [category for p in cnf.productions if (category := cnf.category(p.parent))]
        mentions = (s for rule in self.rules for s in rule.rhs if isinstance(s, Category))
        self.unmade = unmatched([*mentions, *starts], made)
        self.shapes = RuleShapes(_without_aliases(self.rules, unreachable), starts, self.unmade)
        supplied = [*map(_constant, self.unmade), *unmatched(_combinations(written), made)]
        rules = [*written, *self.rules, *(Rule(c, (_NO_WORD,)) for c in supplied)]
        opened = replace(grammar, rules=tuple(dict.fromkeys(rules)), inline=frozenset())
        self.compiled = compile_grammar(opened, starts, parser.segmenter)
        self.costs = production_costs(self.compiled.cnf)
        self.nonterminals: dict[Category, list[int]] = defaultdict(list)
        for number, (label, empty, _) in enumerate(self.compiled.cnf.nonterminals):
            if isinstance(label, Category) and not empty:
                self.nonterminals[label].append(number)
        self.variants = grouped(self.nonterminals)
        self._symbols = grouped(self.shapes.symbols)
        self._written_as: dict[int, list[Category]] = {}

    def written_as(self, nonterminal: int) -> list[Category]:
        """The symbols of rules that it can stand for."""
        if nonterminal not in self._written_as:
            name, features = self.compiled.cnf.category(nonterminal) or Category("")
            symbols = self._symbols.get(name, ())
            self._written_as[nonterminal] = [s for s in symbols if agree(s.features, features)]
        return self._written_as[nonterminal]

    def gaps(self, lattice: Lattice) -> "Gaps":
        compiled = self.compiled
        return Gaps(self, fill_table(compiled.index, lattice, compiled.lexicon.match(lattice)))


class Gaps:
    def __init__(self, opened: OpenedGrammar, table: Table) -> None:
        self.opened = opened
        self.table = table
        self._roots = [(start, 0, table.lattice.size) for start in opened.compiled.start]
        self._present: dict[tuple[str, Span], list[tuple[int, Features]]] = {}

    @property
    def parsed(self) -> bool:
        return any(self.table.derives(*root) for root in self._roots)

    @cached_property
    def missing(self) -> MissingPhrases:
        whole = 0, self.table.lattice.size
        return MissingPhrases(self.table, self.opened.compiled.start, whole)

    @cached_property
    def inside(self) -> dict[Item, float]:
        return inside_costs(self.table, self.opened.costs)

    def at_seam(self, start: int) -> int:
        """The ends, as bits, of the spans from here that reach a place where the parse breaks."""
        return -1 << next((seam for seam in self._seams if seam >= start), len(self.table.rows))

    @cached_property
    def _seams(self) -> list[int]:
        phrases = cover(self.table, (0, self.table.lattice.size))
        return [end for _, end in phrases[:-1]] or [0]

    def present(self, name: str, span: Span) -> list[tuple[int, Features]]:
        """The nonterminal and the features of each variant that the table has there."""
        if (name, span) not in self._present:
            self._present[name, span] = [
                (nonterminal, variant.features)
                for variant in self.opened.variants[name]
                for nonterminal in self.opened.nonterminals[variant]
                if self.table.derives(nonterminal, *span)
            ]
        return self._present[name, span]

    def supposing(self, phrases: Iterable[Gap]) -> "Gaps":
        """The table as it would be with these phrases too. Far cheaper than a new grammar."""
        return self._with(self._items(phrases))

    def outside_costs(self, phrases: Iterable[Gap]) -> dict[Gap, float]:
        """For each, the cost of the rest of the best parse that it completes."""
        items = self._items(phrases)
        forest = build_forest(self._with(items).table, self._roots)
        costs = outside_costs(forest, self.opened.costs, items)
        return {items[item]: costs[item] for item in sorted(costs, key=lambda item: -costs[item])}

    def _items(self, phrases: Iterable[Gap]) -> dict[Item, Gap]:
        numbers = self.opened.nonterminals
        return {(n, *span): (c, span) for c, span in phrases for n in numbers.get(c, ())}

    def _with(self, items: Iterable[Item]) -> "Gaps":
        matches = dict.fromkeys(items, _SUPPOSED) | self.table.matches
        return Gaps(self.opened, fill_table(self.table.index, self.table.lattice, matches))


def _with_categories(rule: Rule, names: set[str]) -> Rule:
    rhs = (Category(s.text) if isinstance(s, Word) and s.text in names else s for s in rule.rhs)
    return replace(rule, rhs=tuple(rhs)) if names else rule


def _without_aliases(rules: Sequence[Rule], unreachable: set[str]) -> list[Rule]:
    """An unreachable category that only renames reachable ones is not one that a rule has lost."""
    aliases = {
        rule.lhs.name
        for rule in rules
        if len(rule.rhs) == 1 and not unreachable.issuperset(categories_in(rule))
    }
    aliases &= unreachable - {rule.lhs.name for rule in rules if len(rule.rhs) != 1}
    return [rule for rule in rules if rule.lhs.name not in aliases]


def _constant(category: Category) -> Category:
    return Category(category.name, instantiate(category.features, {}))


def _combinations(rules: Sequence[Rule]) -> Iterator[Category]:
    """For each class of words, every choice of values for the features that all its words have.

    A feature that rules pass up by a variable may have any value that it has in some class.
    """
    entries = [rule.lhs for rule in rules if rule.is_lexical]
    mentions = (s for rule in rules for s in rule.rhs if isinstance(s, Category))
    passed = {(c.name, feature) for c in mentions for feature, v in c.features if is_variable(v)}
    anywhere = feature_values(entries)
    for name, heads in grouped(entries).items():
        values = {
            feature: dict.fromkeys(own + anywhere[feature] * ((name, feature) in passed))
            for feature, own in sorted(feature_values(heads).items())
            if all(feature in dict(head.features) for head in heads)
        }
        for choice in islice(product(*values.values()), _MAX_COMBINATIONS):
            yield Category(name, tuple(zip(values, choice, strict=True)))
