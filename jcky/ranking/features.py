"""The features of a forest's edges.

An edge that joins two phrases attaches the head of one to the head of the other. A node's head is
read from its first edge: where heads are fixed by spans, as in Japanese, all its edges agree. That
keeps each score local to its edge, so the k-best order is exact.
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from jcky.cky.dependencies import head_token
from jcky.cky.forest import NOTHING, Forest
from jcky.grammar.compiling.binary import Helper
from jcky.grammar.compiling.expansion import AnyOf, Child
from jcky.grammar.model import Category
from jcky.ranking.chunks import is_function_word
from jcky.ranking.clues import Join, Reach, SentenceClues
from jcky.ranking.hashing import Hasher

NO_HEAD = -1
NO_PART = 0


class EdgeFeatures(NamedTuple):
    """Edges share their features in parts. Part 0 is empty."""

    parts: list["array[int]"]
    of_edges: list[Sequence[tuple[int, int]]]  # by node and edge: the parts of words and of spans


class Featurizer:
    def __init__(self, templates: Sequence[str], bits: int) -> None:
        # Templates of two words alone are shared by every edge that joins those words.
        span_clues = {*Join._fields, *Reach._fields}
        of_spans = [t for t in templates if not span_clues.isdisjoint(t.split())]
        self.of_words = Hasher([t for t in templates if t not in of_spans], bits)
        self.of_spans = Hasher(of_spans, bits)

    def features(self, forest: Forest, heads: Sequence[int]) -> EdgeFeatures:
        productions, tokens = forest.table.cnf.productions, forest.table.lattice.tokens
        content = {at for at, token in enumerate(tokens) if not is_function_word(token)}
        parts = _Parts(self, forest, heads)
        none = NO_PART, NO_PART
        of_edges: list[Sequence[tuple[int, int]]] = []
        for edges in forest.edges:
            row = []
            for production, left, right in edges:
                dependent, head = (left, right) if productions[production].head else (right, left)
                ranked = heads[dependent] in content and heads[head] != NO_HEAD
                row.append(parts.of(dependent, head) if ranked else none)
            of_edges.append(row)
        return EdgeFeatures(parts.found, of_edges)


def head_tokens(forest: Forest) -> list[int]:
    """For each node, the index of the token that heads it."""
    table = forest.table
    productions, tokens = table.cnf.productions, table.lattice.tokens
    heads = [NO_HEAD] * len(forest.edges)
    for node in forest.order:
        production, left, right = forest.edges[node][0]
        if left != NOTHING:
            first, second = (right, left) if productions[production].head else (left, right)
            heads[node] = heads[second] if heads[first] == NO_HEAD else heads[first]
        elif match := table.matches.get(forest.items[node]):
            run = match.tokens
            if len(run) == 1:
                heads[node] = run[0]
            else:
                word = [tokens[at] for at in run]
                heads[node] = run[word.index(head_token(word, table.cnf.grammar.head))]
    return heads


class _Parts:
    def __init__(self, featurizer: Featurizer, forest: Forest, heads: Sequence[int]) -> None:
        self._hashers = featurizer.of_words, featurizer.of_spans
        self._forest = forest
        self._heads = heads
        self._clues = SentenceClues(forest.table.lattice)
        self.found: list[array[int]] = [array("Q")]
        self._labels: dict[int, str] = {}
        self._sides: dict[tuple[str, int], tuple[int, int]] = {}
        self._words: dict[tuple[int, int], tuple[int, int]] = {}
        self._spans: dict[tuple[int, int, str], tuple[int, int]] = {}
        self._reaches: dict[tuple[int, int], int] = {}
        self._joins: dict[tuple[str, str, str], int] = {}

    def of(self, dependent: int, head: int) -> tuple[int, int]:
        """The two parts of an edge that joins these nodes."""
        token, label = self._heads[head], self._label(head)
        parts = self._spans.get((dependent, token, label))
        if parts is None:
            of_words, mixed = self._pair(self._heads[dependent], token)
            mixed += self._phrases(dependent, token, label)
            self.found.append(self._hashers[1].features(mixed))
            parts = self._spans[dependent, token, label] = of_words, len(self.found) - 1
        return parts

    def _phrases(self, dependent: int, token: int, label: str) -> int:
        """What the two phrases add to the templates of spans."""
        _, start, end = self._forest.items[dependent]
        join = self._label(dependent), label, self._clues.balance(start, end, token)
        if (start, end) not in self._reaches:
            self._reaches[start, end] = self._hashers[1].mix(self._clues.reach(start, end))
        if join not in self._joins:
            self._joins[join] = self._hashers[1].mix(Join(*join))
        return self._reaches[start, end] + self._joins[join]

    def _pair(self, dependent: int, head: int) -> tuple[int, int]:
        """The part of two words, and what they add to the templates of spans."""
        if (dependent, head) not in self._words:
            between = self._clues.between(dependent, head)
            sides = zip(
                self._hashers, self._side("d", dependent), self._side("h", head), strict=True
            )
            words, spans = (ours + theirs + hasher.mix(between) for hasher, ours, theirs in sides)
            self.found.append(self._hashers[0].features(words))
            self._words[dependent, head] = len(self.found) - 1, spans
        return self._words[dependent, head]

    def _side(self, role: str, token: int) -> tuple[int, int]:
        if (role, token) not in self._sides:
            chunk, (before, after) = self._clues.chunk(token), self._clues.neighbours(token)
            words, spans = (
                hasher.mix(chunk, f"{role}.")
                + hasher.mix(before, f"{role}<")
                + hasher.mix(after, f"{role}>")
                for hasher in self._hashers
            )
            self._sides[role, token] = words, spans
        return self._sides[role, token]

    def _label(self, node: int) -> str:
        """The category's name, without features: names outlast edits to a grammar."""
        symbol = self._forest.items[node][0]
        if symbol not in self._labels:
            self._labels[symbol] = _name(self._forest.table.cnf.nonterminals[symbol].label)
        return self._labels[symbol]


def _name(label: Child | Helper) -> str:
    if isinstance(label, Helper):
        return " ".join(map(_name, label.stands_for))
    if isinstance(label, AnyOf):
        return label.variants[0].name
    return label.name if isinstance(label, Category) else ""
