"""The features of a forest's edges.

An edge that joins two phrases attaches the head of one to the head of the other. A node's head is
read from its first edge: where heads are fixed by spans, as in Japanese, all its edges agree. That
keeps each score local to its edge, so the k-best order is exact.
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from jcky.cky.dependencies import head_token
from jcky.cky.forest import NOTHING, Forest, Item
from jcky.cky.table import Table
from jcky.grammar.caching import cached_for
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.grammar.model import Category
from jcky.ranking.clues import Between, Join, SentenceClues, join
from jcky.ranking.hashing import DEPENDENT, HEAD, REACH, hashers, single_feature

NO_HEAD = -1
NO_PART = 0


class EdgeFeatures(NamedTuple):
    """Edges share their features in parts. Part 0 is empty."""

    heads: list[int]  # by node, the index of the token that heads it
    parts: list["array[int]"]
    of_edges: list[Sequence[tuple[int, int]]]  # by node and edge: the parts of words and of spans


class Featurizer:
    """A set of templates, for one grammar."""

    def __init__(self, templates: tuple[str, ...], bits: int, cnf: Cnf) -> None:
        self.templates = templates
        self.bits = bits
        # Where の and よう attach is scored only by models with the clue that tells them apart.
        self.bound_nouns = any("d.type" in template.split() for template in templates)
        # A label is a category's name, without features: names outlast edits to a grammar.
        numbers: dict[str, int] = {}
        self.labels = [numbers.setdefault(_name(n.label), len(numbers)) for n in cnf.nonterminals]
        self.label_names = list(numbers)
        self.rule_features = cached_for(
            cnf.grammar, f"rule features {bits}", lambda: _rule_features(cnf, bits)
        )

    def features(self, forest: Forest) -> EdgeFeatures:
        productions, clues = forest.table.cnf.productions, ForestClues(forest.table, self)
        heads = _head_tokens(forest, clues)
        content = {at for at, ranked in enumerate(clues.ranked) if ranked}
        parts = _Parts(self, forest, clues, heads)
        none = NO_PART, NO_PART
        of_edges: list[Sequence[tuple[int, int]]] = []
        for edges in forest.edges:
            row = []
            for production, left, right in edges:
                dependent, head = (left, right) if productions[production].head else (right, left)
                ranked = heads[dependent] in content and heads[head] != NO_HEAD
                row.append(parts.of(dependent, head) if ranked else none)
            of_edges.append(row)
        return EdgeFeatures(heads, parts.found, of_edges)


class ForestClues(SentenceClues):
    """With the clues that need the grammar: all that the kernel, or its twin here, asks for."""

    def __init__(self, table: Table, featurizer: Featurizer) -> None:
        super().__init__(table.lattice, bound_nouns=featurizer.bound_nouns)
        self.labels = featurizer.labels
        self._names = featurizer.label_names
        self._table = table

    def word_head(self, item: Item) -> int:
        match = self._table.matches.get(item)
        if match is None:
            return NO_HEAD
        run = match.tokens
        if len(run) == 1:
            return run[0]
        word = [self._table.lattice.tokens[at] for at in run]
        return run[word.index(head_token(word, self._table.cnf.grammar.head))]

    def join(self, label: int, head_label: int, lead: int) -> Join:
        return join(self._names[label], self._names[head_label], lead)


def _rule_features(cnf: Cnf, bits: int) -> list[int | None]:
    """A rule is known by its text. One that is new or edited starts from a weight of about 0."""
    rules = {id(p.source): p.source for p in cnf.productions if p.source}
    features = {key: single_feature(str(rule), bits) for key, rule in rules.items()}
    return [features.get(id(p.source)) for p in cnf.productions]


def _head_tokens(forest: Forest, clues: ForestClues) -> list[int]:
    productions = forest.table.cnf.productions
    heads = [NO_HEAD] * len(forest.edges)
    for node in forest.order:
        production, left, right = forest.edges[node][0]
        if left == NOTHING:
            heads[node] = clues.word_head(forest.items[node])
        else:
            first, second = (right, left) if productions[production].head else (left, right)
            heads[node] = heads[second] if heads[first] == NO_HEAD else heads[first]
    return heads


class _Parts:
    def __init__(
        self, featurizer: Featurizer, forest: Forest, clues: ForestClues, heads: Sequence[int]
    ) -> None:
        self._hashers = hashers(featurizer.templates, featurizer.bits)
        self._items = forest.items
        self._clues = clues
        self._heads = heads
        self.found: list[array[int]] = [array("Q")]
        self._sides: dict[tuple[bool, int], list[int]] = {}
        self._words: dict[tuple[int, int], tuple[int, int]] = {}
        self._spans: dict[tuple[int, int, int], tuple[int, int]] = {}
        self._reaches: dict[tuple[int, int], int] = {}
        self._joins: dict[tuple[int, int, int], int] = {}

    def of(self, dependent: int, head: int) -> tuple[int, int]:
        """The two parts of an edge that joins these nodes."""
        token, label = self._heads[head], self._clues.labels[self._items[head][0]]
        parts = self._spans.get((dependent, token, label))
        if parts is None:
            of_words, mixed = self._pair(self._heads[dependent], token)
            mixed += self._phrases(dependent, token, label)
            self.found.append(self._hashers[1].features(mixed))
            parts = self._spans[dependent, token, label] = of_words, len(self.found) - 1
        return parts

    def _phrases(self, dependent: int, token: int, label: int) -> int:
        """What the two phrases add to the templates of spans."""
        (symbol, start, end), clues = self._items[dependent], self._clues
        key = clues.labels[symbol], label, clues.mirror(start, end) - clues.places[token]
        if (start, end) not in self._reaches:
            self._reaches[start, end] = self._hashers[1].mix(REACH, clues.reach(start, end))
        if key not in self._joins:
            self._joins[key] = self._hashers[1].mix(Join._fields, clues.join(*key))
        return self._reaches[start, end] + self._joins[key]

    def _pair(self, dependent: int, head: int) -> tuple[int, int]:
        """The part of two words, and what they add to the templates of spans."""
        if (dependent, head) not in self._words:
            between = self._clues.between(dependent, head)
            sides = self._side(dependent, is_head=False), self._side(head, is_head=True)
            words, spans = (
                ours + theirs + hasher.mix(Between._fields, between)
                for hasher, ours, theirs in zip(self._hashers, *sides, strict=True)
            )
            self.found.append(self._hashers[0].features(words))
            self._words[dependent, head] = len(self.found) - 1, spans
        return self._words[dependent, head]

    def _side(self, token: int, *, is_head: bool) -> list[int]:
        if (is_head, token) not in self._sides:
            names, values = HEAD if is_head else DEPENDENT, self._clues.side(token)
            self._sides[is_head, token] = [hasher.mix(names, values) for hasher in self._hashers]
        return self._sides[is_head, token]


def _name(label: Child | Helper) -> str:
    if isinstance(label, Helper):
        return " ".join(map(_name, label.stands_for))
    if isinstance(label, AnyOf):
        return label.variants[0].name
    return label.name if isinstance(label, Category) else ""
