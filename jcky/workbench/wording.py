"""Writing a derivation's words as text that the parser reads back as that derivation."""

from collections.abc import Sequence
from itertools import accumulate

from jcky.cky.building import TreeBuilder
from jcky.cky.forest import NOTHING, Edge, Forest, Item
from jcky.cky.lattice import Lattice, build_lattice
from jcky.cky.orders import GrammarOrder
from jcky.cky.table import Table
from jcky.cky.tree import Tree
from jcky.parser import Parser
from jcky.segment.token import Segmenter, tokenize
from jcky.text import has_japanese
from jcky.workbench.derivations import Derivation


def join_words(words: Sequence[str], segmenter: Segmenter) -> tuple[str, list[int], bool]:
    """The words with a space wherever the segmenter would not cut by itself.

    Also gives the offset of each word, and whether an analyser needed a space inside Japanese.
    """
    spaced = [False] * len(words)  # after each word
    while True:
        pieces = [word + " " * space for word, space in zip(words, spaced, strict=True)]
        text, starts = "".join(pieces), list(accumulate(map(len, pieces[:-1]), initial=0))
        tokens = tokenize(segmenter, text)
        cuts = {token.start for token in tokens}
        uncut = [at for at, start in enumerate(starts[1:]) if start not in cuts and not spaced[at]]
        if not uncut:
            joints = (words[at][-1] + words[at + 1][0] for at, space in enumerate(spaced) if space)
            tagged = any(token.pos for token in tokens)
            return text, starts, tagged and any(map(has_japanese, joints))
        for at in uncut:
            spaced[at] = True


def read_back(parser: Parser, derivation: Derivation, text: str, starts: list[int]) -> Tree | None:
    """The derivation as a tree of the text; None if the lexicon reads some word otherwise."""
    lattice = build_lattice(text, parser.tokenize(text), parser._lexicon.skips)
    table = Table(parser._index, lattice, parser._lexicon.match(lattice), ())
    cuts = _positions(lattice, starts)
    items: list[Item] = [(-1, 0, 0)]
    edges: list[list[Edge]] = [[]]
    built: list[int] = []
    for number, word in reversed(derivation):
        production = table.cnf.productions[number]
        children = [built.pop() for _ in production.children]
        end = items[children[-1]][2] if children else cuts[-1]
        if word:
            cuts.pop()
        item = production.parent, cuts[-1], end
        if word and item not in table.matches:
            return None
        left, right, *_ = *children, NOTHING, NOTHING
        built.append(len(items))
        items.append(item)
        edges.append([(number, left, right)])
    forest = Forest(table, items, edges, range(1, len(items)), (len(items) - 1,))
    return next(TreeBuilder(forest, GrammarOrder(forest)).trees())


def _positions(lattice: Lattice, starts: list[int]) -> list[int]:
    """The lattice position at the start of each word, and at the end of the last."""
    at = {token.start: span[0] for token, span in zip(lattice.tokens, lattice.spans, strict=True)}
    return [0, *(at.get(start, -1) for start in starts[1:]), lattice.size]
