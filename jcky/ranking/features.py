"""The features of a forest's edges. The twin of this module is kernel/features.pxi.

An edge that joins two phrases attaches the head of one to the head of the other. `Forest.heads`
gives each node one head. That keeps each score local to its edge, so the k-best order is exact.
"""

from array import array
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from jcky.cky.forest import NO_HEAD, NOTHING, Edge, Forest
from jcky.grammar.caching import cached_for
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.grammar.model import Category
from jcky.ranking.clues import Between, ForestClues, Join
from jcky.ranking.hashing import DEPENDENT, HEAD, REACH, hashers, single_feature

NO_PART = 0
_NO_PARTS = NO_PART, NO_PART
# A grammar's weights are added to a model's scores. If training counted on them in full, a corpus
# would cancel what they say of other kinds of text; if not at all, they would count twice.
_PRIOR_SHARE = 0.5


class EdgeFeatures(NamedTuple):
    """The features of every edge of a forest, in parts that edges share. Part 0 is empty."""

    heads: Sequence[int]  # by node, the index of the token that heads it
    parts: list["array[int]"]
    of_edges: list[Sequence[tuple[int, int]]]  # by node and edge: the parts of words and of spans


class Featurizer:
    """Finds the features that a set of templates gives to the forests of one grammar."""

    def __init__(self, templates: tuple[str, ...], bits: int, cnf: Cnf) -> None:
        self.templates = templates
        self.bits = bits
        # Where の and よう attach is scored only by models with the clue that tells them apart.
        self.bound_nouns = any("d.type" in template.split() for template in templates)
        self.frames = any("takes" in template.split() for template in templates)
        # A label is a category's name, without features: names outlast edits to a grammar.
        numbers: dict[str, int] = {}
        self.labels = [
            numbers.setdefault(_label_name(n.label), len(numbers)) for n in cnf.nonterminals
        ]
        self.label_names = list(numbers)
        self._productions = cnf.productions
        self.rule_features = cached_for(
            cnf.grammar, f"rule features {bits}", lambda: _rule_features(cnf, bits)
        )

    @cached_property
    def priors(self) -> list[float]:
        """For each production, the share of its weight's log that training counts on."""
        return [_PRIOR_SHARE * production.score for production in self._productions]

    def features(self, forest: Forest) -> EdgeFeatures:
        """Return the features of every edge. Only an edge that attaches a ranked word has any."""
        clues, heads = ForestClues(forest.table, self), forest.heads
        parts = _Parts(self, forest, clues, heads)
        # Most edges have one child, and so attach nothing.
        of_edges: list[Sequence[tuple[int, int]]] = [
            [_NO_PARTS if edge[2] == NOTHING else parts.of_edge(edge) for edge in edges]
            for edges in forest.edges
        ]
        return EdgeFeatures(heads, parts.found, of_edges)


def _rule_features(cnf: Cnf, bits: int) -> list[int | None]:
    """Return, for each production, the feature of the rule that it comes from, if any.

    A rule is known by its text, so one that is new or edited starts from a weight of about 0.
    """
    rules = {id(p.source): p.source for p in cnf.productions if p.source}
    features = {key: single_feature(str(rule), bits) for key, rule in rules.items()}
    return [features.get(id(p.source)) for p in cnf.productions]


class _Parts:
    """Makes the parts of a forest's features, each once. `found` lists them by number.

    A mix is a hash of some clues for every template. A part is made from a sum of mixes.
    """

    def __init__(
        self, featurizer: Featurizer, forest: Forest, clues: ForestClues, heads: Sequence[int]
    ) -> None:
        self._hashers = hashers(featurizer.templates, featurizer.bits)
        self._forest = forest
        self._items = forest.items
        self._clues = clues
        self._heads = heads
        self.found: list[array[int]] = [array("Q")]
        self._sides: dict[tuple[bool, int], list[int]] = {}
        self._words: dict[tuple[int, int], tuple[int, int]] = {}
        self._spans: dict[tuple[int, int, int], tuple[int, int]] = {}
        self._reaches: dict[tuple[int, int], int] = {}
        self._joins: dict[tuple[int, int, int], int] = {}

    def of_edge(self, edge: Edge) -> tuple[int, int]:
        """Return the numbers of the part of words and the part of spans, for joining two nodes."""
        head, dependent = self._forest.head_and_dependent(edge)
        if NO_HEAD in (self._heads[head], word := self._heads[dependent]):
            return _NO_PARTS
        if not self._clues.ranked[word]:
            return _NO_PARTS
        token, label = self._heads[head], self._clues.labels[self._items[head][0]]
        parts = self._spans.get((dependent, token, label))
        if parts is None:
            of_words, mixed = self._pair(word, token)
            mixed += self._phrases(dependent, token, label)
            self.found.append(self._hashers[1].features(mixed))
            parts = self._spans[dependent, token, label] = of_words, len(self.found) - 1
        return parts

    def _phrases(self, dependent: int, token: int, label: int) -> int:
        """Return the mix of the clues about the dependent's span, and about the join itself."""
        (symbol, start, end), clues = self._items[dependent], self._clues
        key = clues.labels[symbol], label, clues.mirror(start, end) - clues.places[token]
        if (start, end) not in self._reaches:
            self._reaches[start, end] = self._hashers[1].mix(REACH, clues.reach(start, end))
        if key not in self._joins:
            self._joins[key] = self._hashers[1].mix(Join._fields, clues.join(*key))
        return self._reaches[start, end] + self._joins[key]

    def _pair(self, dependent: int, head: int) -> tuple[int, int]:
        """Return the number of the part for two head words, and their mix for the part of spans."""
        if (dependent, head) not in self._words:
            between = self._clues.between(dependent, head)
            ours, theirs = self._side(dependent, is_head=False), self._side(head, is_head=True)
            words = ours[0] + theirs[0] + self._hashers[0].mix(Between._fields, between)
            spans = ours[1] + theirs[1] + self._hashers[1].mix(Between._fields, between)
            self.found.append(self._hashers[0].features(words))
            self._words[dependent, head] = len(self.found) - 1, spans
        return self._words[dependent, head]

    def _side(self, token: int, *, is_head: bool) -> list[int]:
        """Return the mixes of one word's clues: for the templates of words, and those of spans."""
        if (is_head, token) not in self._sides:
            names, values = HEAD if is_head else DEPENDENT, self._clues.side(token)
            self._sides[is_head, token] = [hasher.mix(names, values) for hasher in self._hashers]
        return self._sides[is_head, token]


def _label_name(label: Child | Helper) -> str:
    """Return the name by which a model knows a nonterminal. A helper has those of its children."""
    if isinstance(label, Helper):
        return " ".join(map(_label_name, label.stands_for))
    if isinstance(label, AnyOf):
        return label.variants[0].name
    return label.name if isinstance(label, Category) else ""
