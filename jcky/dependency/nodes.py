"""A parse as a node for each token, which points at the node that it depends on.

The tree is walked once, here. Bunsetsu, relations and arguments are all read off these nodes.
"""

from collections.abc import Sequence
from operator import attrgetter

from jcky.cky.tree import Leaf, Tree, head_token
from jcky.grammar.model import HeadSide
from jcky.segment.token import Token

Phrases = Sequence[Tree | Leaf]  # one parse, or the best phrases of a sentence with none


class Node:
    """A token in a parse. Only `Nodes` changes it, while it reads the parse."""

    def __init__(self, token: Token, leaf: Leaf | None) -> None:
        self.token = token
        self.start = token.start
        self.leaf = leaf  # the word of the tree that it is part of
        self.category = ""  # the label right above that word
        self.head: Node | None = None
        self.phrase = ""  # the label of the largest phrase that it heads
        self.relation = ""  # to its head, if a rule names one
        self.depth = 0  # how many arcs it is below the root


class Join:
    """A word of several tokens, a phrase of several parts, or all phrases of a partial parse."""

    def __init__(self, label: str, parts: list[Node], head: Node) -> None:
        self.label = label
        self.parts = parts  # each part is known by the node that heads it
        self.head = head


class Nodes:
    """The nodes of one parse, or of a sequence of phrases.

    Phrases are joined towards `side`, each to its neighbour. A token outside them all, such as
    skipped punctuation, depends on the head of the largest phrase that ends before it.
    """

    def __init__(self, phrases: Phrases, tokens: Sequence[Token], side: HeadSide) -> None:
        self.all: list[Node] = []  # one for each token, in the order of the text
        self.joins: list[Join] = []  # each after its parts
        self.words: list[Leaf] = []  # in no order
        self.openings: set[int] = set()  # the offsets at which a phrase starts, not only a word
        self._side = side
        self._closing: dict[int, Node] = {}  # the head of the largest phrase that ends there
        trees = []
        for phrase in phrases:
            if isinstance(phrase, Leaf):
                self.words.append(phrase)
            elif phrase.head is not None:
                trees.append(phrase)
        if trees:
            self._read_trees(trees)
            self._add_outsiders(tokens)
        elif phrases and tokens:
            self._add_flat(one_path(tokens))
        self._measure_depths()

    def _read_trees(self, trees: list[Tree]) -> None:
        """Make the nodes of the trees, and join the trees."""
        tops = []
        for tree in reversed(trees):
            top = self._read_tree(tree)
            top.phrase = tree.label
            tops.append(top)
        tops.reverse()
        self.all.reverse()
        for node in self.all:
            if node.head is not None and node.head.leaf is node.leaf:
                node.category = node.head.category
        chain = tops[::-1] if self._side == "first" else tops
        for at in range(len(chain) - 1):
            top = chain[at]
            top.head = chain[at + 1]
        if len(tops) > 1:
            self.joins.append(Join("?", tops, chain[-1]))

    def _read_tree(self, tree: Tree) -> Node:
        """Make the nodes of one tree from right to left, and return its head."""
        # The heads of the parts that wait for their parent, leftmost last; None for an empty one.
        heads: list[Node | None] = []
        for part in reversed(_parents_first(tree)):
            if isinstance(part, Tree):
                heads.append(self._read_phrase(part, heads))
            else:
                heads.append(self._read_word(part))
        top = heads[0]
        assert top is not None
        return top

    def _read_word(self, word: Leaf) -> Node:
        """Make the nodes of a word's tokens, and return its head."""
        self.words.append(word)
        tokens = word.tokens
        if len(tokens) == 1:
            head = Node(tokens[0], word)
            self.all.append(head)
        else:
            nodes = [Node(token, word) for token in tokens]
            head = nodes[tokens.index(head_token(tokens, self._side))]
            for node in reversed(nodes):
                node.head = None if node is head else head
                self._closing[node.token.end] = node  # for ruby inside a word
                self.all.append(node)
            self.joins.append(Join("", nodes, head))
        self._closing[word.end] = head
        return head

    def _read_phrase(self, phrase: Tree, heads: list[Node | None]) -> Node | None:
        """Take the heads of a phrase's children off the stack, attach them, and return its own."""
        children, place = phrase.children, phrase.head
        if children and isinstance(children[0], Tree):
            self.openings.add(phrase.start)
        head = None if place is None else heads[-1 - place]
        parts = []
        for at in range(len(children)):
            child, node = children[at], heads.pop()
            if node is None:
                continue
            parts.append(node)
            if not isinstance(child, Tree):
                node.category = phrase.label
            if node is not head:
                node.head, node.relation = head, phrase.relations[at]
                node.phrase = child.label if isinstance(child, Tree) else ""
        if head is not None:
            self._closing[phrase.end] = head
            if len(parts) > 1:
                self.joins.append(Join(phrase.label, parts, head))
        return head

    def _add_outsiders(self, tokens: Sequence[Token]) -> None:
        """Add a node for each token that is in no tree."""
        if len(tokens) == len(self.all):
            return
        known = {id(node.token): node for node in self.all}
        path = one_path(tokens, [node.token for node in self.all])
        self.all = [known.get(id(token)) or self._outsider(token) for token in path]

    def _outsider(self, token: Token) -> Node:
        """Return the node of a token that is in no tree."""
        ends = [end for end in self._closing if end <= token.start]
        node = Node(token, None)
        node.head = self._closing[max(ends) if ends else min(self._closing)]
        return node

    def _add_flat(self, tokens: Sequence[Token]) -> None:
        """Make every token depend on one, for a sentence with no phrase."""
        self.all = [Node(token, None) for token in tokens]
        root = self.all[tokens.index(flat_root(tokens, self._side))]
        for node in self.all:
            node.head = None if node is root else root

    def _measure_depths(self) -> None:
        """Count the arcs from each node to the root."""
        for node in reversed(self.all):  # in Japanese, that puts most heads first
            above, steps = node, 0
            while above.head is not None and not above.depth:
                above, steps = above.head, steps + 1
            node.depth = above.depth + steps


def _parents_first(tree: Tree) -> list[Tree | Leaf]:
    """Return what `Tree.walk` yields. Compiled, this takes a fifth of the time."""
    parts: list[Tree | Leaf] = []
    stack: list[Tree | Leaf] = [tree]
    while stack:
        parts.append(part := stack.pop())
        if isinstance(part, Tree):
            stack += part.children[::-1]
    return parts


def flat_root(tokens: Sequence[Token], side: HeadSide) -> Token:
    """Return the first or the last word, which heads a sentence that has no phrase."""
    words = [token for token in tokens if any(map(str.isalnum, token.surface))] or tokens
    return words[0 if side == "first" else -1]


def one_path(tokens: Sequence[Token], chosen: Sequence[Token] = ()) -> list[Token]:
    """Return `chosen` and enough other tokens to cover the text without overlap, in order."""
    path = list(chosen)
    taken = {at for token in path for at in range(token.start, token.end)}
    for token in tokens:
        if taken.isdisjoint(characters := range(token.start, token.end)):
            path.append(token)
            taken.update(characters)
    return sorted(path, key=attrgetter("start"))
