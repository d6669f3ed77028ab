"""Dependencies between tokens, read off the heads of a tree."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from jcky.cky.tree import Leaf, Tree, head_token
from jcky.grammar.model import HeadSide
from jcky.segment.token import Token

if TYPE_CHECKING:
    from jcky.cky.analysis import Analysis

Phrases = Sequence[Tree | Leaf]  # one parse, or the best phrases of a sentence with none


@dataclass(frozen=True, slots=True)
class Dependency:
    """A token and the token that it depends on."""

    token: Token
    head: Token | None  # None for the root
    phrase: str = ""  # the largest phrase that the token heads
    relation: str = ""  # to its head
    upos: str = ""  # the universal part of speech


def best_dependencies(analysis: "Analysis", *, partial: bool) -> list[Dependency]:
    """Return the dependencies of the best parse; with `partial`, else those of the best phrases."""
    return read_dependencies(analysis, analysis.best_phrases(partial=partial))


def read_dependencies(analysis: "Analysis", phrases: Phrases) -> list[Dependency]:
    """Return a dependency for each token of the sentence, or none if there are no phrases."""
    tokens = analysis.lattice.all_tokens
    if not phrases or not tokens:
        return []
    trees = [tree for tree in phrases if isinstance(tree, Tree) and tree.head is not None]
    return dependencies(trees, tokens, analysis.grammar.head)


def dependencies(
    trees: Sequence[Tree], tokens: Sequence[Token], side: HeadSide
) -> list[Dependency]:
    """Return one dependency for each token, in order, given one parse or a sequence of phrases.

    Only relations that the rules name are filled in; `relations/` does the rest.

    Phrases are joined towards `side`, each to its neighbour. A token outside them all, such as
    skipped punctuation, depends on the head of the largest phrase that ends before it.
    """
    if not trees:
        return flat_dependencies(one_path(tokens), side)
    found: dict[Token, Dependency] = {}
    closing: dict[int, Token] = {}
    tops = [(_attach_within(tree, side, found, closing), tree.label) for tree in trees]
    if side == "first":
        tops.reverse()
    heads = [*(token for token, _ in tops[1:]), None]
    for (token, label), head in zip(tops, heads, strict=False):
        found[token] = Dependency(token, head, label)
    for token in one_path(tokens, list(found)):
        if token not in found:
            end = max((end for end in closing if end <= token.start), default=min(closing))
            found[token] = Dependency(token, closing[end])
    return sorted(found.values(), key=lambda dependency: dependency.token.start)


def flat_dependencies(tokens: Sequence[Token], side: HeadSide) -> list[Dependency]:
    """Make every token depend on the first or the last word, for a sentence with no phrase."""
    words = [token for token in tokens if any(map(str.isalnum, token.surface))] or tokens
    root = words[0 if side == "first" else -1]
    return [Dependency(token, None if token is root else root) for token in tokens]


def one_path(tokens: Sequence[Token], chosen: Sequence[Token] = ()) -> list[Token]:
    """Return `chosen` and enough other tokens to cover the text without overlap, in order."""
    path = list(chosen)
    taken = {at for token in path for at in range(token.start, token.end)}
    for token in tokens:
        if taken.isdisjoint(characters := range(token.start, token.end)):
            path.append(token)
            taken.update(characters)
    return sorted(path, key=lambda token: token.start)


def _attach_within(
    tree: Tree, side: HeadSide, found: dict[Token, Dependency], closing: dict[int, Token]
) -> Token:
    """Add the dependencies inside the tree to `found`, and return its head.

    `closing` gets, for each offset, the head of the largest phrase that ends there.
    """
    heads: dict[int, Token] = {}
    for node in reversed(list(tree.walk())):
        if isinstance(node, Leaf):
            closing.update({token.end: token for token in node.tokens})  # for ruby inside a word
            head = heads[id(node)] = closing[node.end] = head_token(node.tokens, side)
            found.update({token: Dependency(token, head) for token in node.tokens if token != head})
        elif node.head is not None:
            head = heads[id(node)] = closing[node.end] = heads[id(node.children[node.head])]
            for at, (child, relation) in enumerate(zip(node.children, node.relations, strict=True)):
                if at != node.head and (token := heads.get(id(child))):
                    label = child.label if isinstance(child, Tree) else ""
                    found[token] = Dependency(token, head, label, relation)
    return heads[id(tree)]
