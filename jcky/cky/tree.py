"""Parse trees. Nothing here recurses, so no tree is too deep."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any

from jcky.cky.drawable import Drawable
from jcky.grammar.features.values import RECIPE
from jcky.grammar.model import Features, HeadSide, show_features
from jcky.segment.language import is_content
from jcky.segment.token import Token
from jcky.text.characters import visible

_SPECIAL = re.compile(r"[\[\]\\]")


@lru_cache(maxsize=4096)
def escape(word: str) -> str:
    """Return a word or label as brackets write it, with its own brackets and controls escaped."""
    return visible(_SPECIAL.sub(r"\\\g<0>", word))


@dataclass(frozen=True, slots=True)
class Leaf:
    """A word as typed, its character offsets, and the tokens that make it up."""

    word: str
    start: int
    end: int
    tokens: tuple[Token, ...] = field(default=(), compare=False, repr=False)

    def __str__(self) -> str:
        return self.word


def head_token(tokens: Sequence[Token], side: HeadSide) -> Token:
    """Return the head of a word of several tokens: 食べ in 食べ+た, 機 in 飛行+機."""
    content = [token for token in tokens if is_content(token)] or tokens
    return content[0 if side == "first" else -1]


class Tree(Drawable):
    """An immutable phrase. `str(tree)` is its bracket notation."""

    # Parses come by the million, and a frozen dataclass takes three times as long to make.
    __slots__ = (
        "_bracket",
        "_children",
        "_end",
        "_features",
        "_head",
        "_label",
        "_relations",
        "_score",
        "_sentence",
        "_start",
    )

    def __init__(
        self,
        label: str,
        children: tuple["Tree | Leaf", ...],
        start: int,
        end: int,
        features: Features = (),
        head: int | None = None,
        score: float = 0.0,
        sentence: str = "",
        relations: tuple[str, ...] = (),
    ) -> None:
        self._label = label
        self._children = children
        self._start = start
        self._end = end
        self._features = features
        self._head = head
        self._score = score
        self._sentence = sentence
        self._relations = relations
        # Parses share most of their subtrees, so each is written once, when it is made.
        parts = [escape(label)]
        for child in children:
            parts.append(str(child) if isinstance(child, Tree) else escape(child.word))
        self._bracket: str = f"[{' '.join(parts)}]"

    @property
    def label(self) -> str:
        """The name of the phrase's category, without its features."""
        return self._label

    @property
    def children(self) -> tuple["Tree | Leaf", ...]:
        """The phrases and words directly below this one, from left to right."""
        return self._children

    @property
    def start(self) -> int:
        """The offset of the phrase's first character in the text as typed."""
        return self._start

    @property
    def end(self) -> int:
        """The offset just after the phrase's last character."""
        return self._end

    @property
    def features(self) -> Features:
        """Pairs of name and value, sorted by name. Meanings are worked out when first asked for."""
        if self._features and self._features[0][0] == RECIPE:
            for node in reversed(list(self.subtrees())):
                node.work_out_meanings()
        return self._features

    def work_out_meanings(self) -> None:
        """Work out the meanings in this phrase's own features, from those of its children.

        `features` calls it on each phrase from the bottom up, so that nothing recurses.
        """
        if (features := self._features) and features[0][0] == RECIPE:
            from jcky.grammar.features.meanings import work_out  # late: few grammars need it

            found = [child.features if isinstance(child, Tree) else () for child in self._children]
            self._features = work_out(features, found)

    @property
    def head(self) -> int | None:
        """The index of the child that is the head; None if the phrase is empty."""
        return self._head

    @property
    def relations(self) -> tuple[str, ...]:
        """For each child, the relation to the head that its rule names; empty if it names none."""
        return self._relations or ("",) * len(self._children)

    @property
    def head_word(self) -> Leaf | None:
        """The word that heads the phrase; None if the phrase is empty."""
        node: Tree | Leaf = self
        while isinstance(node, Tree):
            if node.head is None:
                return None
            node = node.children[node.head]
        return node

    @property
    def text(self) -> str:
        """The phrase as typed. A tree that no parser made has a space where its words leave one."""
        if self._sentence:
            return self._sentence[self._start : self._end]
        words = self.leaves()
        text = words[0].word if words else ""
        for before, word in pairwise(words):
            text += f" {word.word}" if word.start > before.end else word.word
        return text

    @property
    def score(self) -> float:
        """The tree's score; higher is better. With weights alone, the log of their product."""
        return self._score

    def __str__(self) -> str:
        return self._bracket

    def __repr__(self) -> str:
        return f"<Tree {self._bracket}>"

    def __hash__(self) -> int:
        return hash(self._bracket)

    def __eq__(self, other: object) -> bool:
        """Tell whether two trees have the same labels, features, words and offsets."""
        if not isinstance(other, Tree):
            return NotImplemented
        return self._bracket == str(other) and _offsets_and_features(self) == _offsets_and_features(
            other
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the tree as a flat list of nodes, so that no tree is too deep to pickle."""
        nodes = [
            (
                node.label,
                len(node.children),
                node.start,
                node.end,
                node.features,
                node.head,
                node.score,
                node.relations,
            )
            if isinstance(node, Tree)
            else node
            for node in self.walk()
        ]
        return _rebuild, (nodes, self._sentence)

    def walk(self) -> Iterator["Tree | Leaf"]:
        """Yield every phrase and leaf, each before its children, from left to right."""
        stack: list[Tree | Leaf] = [self]
        while stack:
            node = stack.pop()
            yield node
            if isinstance(node, Tree):
                stack += reversed(node.children)

    def subtrees(self, label: str | None = None) -> Iterator["Tree"]:
        """Yield this tree and every phrase in it, or only those with the label."""
        phrases = (node for node in self.walk() if isinstance(node, Tree))
        return (phrase for phrase in phrases if label in (None, phrase.label))

    def leaves(self) -> list[Leaf]:
        """Return the words of the phrase, from left to right."""
        return [node for node in self.walk() if isinstance(node, Leaf)]

    def bracket(self, *, features: bool = False) -> str:
        """Return the tree in bracket notation, with the features of its phrases if asked."""
        if not features:
            return self._bracket
        parts = []
        for node in traverse(self):
            if isinstance(node, Tree):
                parts.append(f" [{escape(node.label)}{visible(show_features(node.features))}")
            else:
                parts.append(f" {escape(node.word)}" if node else "]")
        return "".join(parts)[1:]

    def to_nltk(self) -> Any:
        """Return the same labels and words as an `nltk.Tree`. NLTK must be installed."""
        try:
            import nltk
        except ImportError as error:
            raise ImportError("Tree.to_nltk needs NLTK. Run `pip install nltk`.") from error
        built: list[Any] = []
        for node in reversed(list(self.walk())):
            if isinstance(node, Tree):
                built.append(nltk.Tree(node.label, [built.pop() for _ in node.children]))
            else:
                built.append(node.word)
        return built[0]


def _offsets_and_features(tree: Tree) -> list[object]:
    """Return what can differ between two trees that have the same brackets."""
    return [(n.start, n.end, n.features) if isinstance(n, Tree) else n for n in tree.walk()]


def traverse(tree: Tree | Leaf) -> Iterator[Tree | Leaf | None]:
    """Yield what `Tree.walk` does, and also a None where each phrase closes."""
    stack: list[Tree | Leaf | None] = [tree]
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, Tree):
            stack += (None, *reversed(node.children))


def _rebuild(nodes: list[Any], sentence: str = "") -> Tree | Leaf:
    """Build a tree again from the flat list of nodes in its pickle.

    Stored pickles name this function, `Leaf` and `Token` by their modules, so none may move.
    """
    built: list[Tree | Leaf] = []
    for node in reversed(nodes):
        if not isinstance(node, Leaf):
            label, size, start, end, features, head, score, *relations = node
            children = tuple([built.pop() for _ in range(size)])
            node = Tree(label, children, start, end, features, head, score, sentence, *relations)
        built.append(node)
    return built[0]
