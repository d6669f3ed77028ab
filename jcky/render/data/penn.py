"""The format `penn`: Penn Treebank brackets, one tree a line."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from jcky.cky.tree import Leaf, Tree, traverse
from jcky.grammar.model import show_features
from jcky.render.formats import Format, View
from jcky.render.terminal.chart import chart_lines
from jcky.result import Result
from jcky.text.characters import visible

PARTIAL_LABEL = "NOT-A-PARSE"


def render(result: Result, view: View) -> Iterator[str]:
    """Yield each parse as a line, or only their number if the limit is 0. A chart is a comment."""
    write = partial(penn, features=view.features, preterminals=view.preterminals)
    if view.chart:
        lines = chart_lines(view.grid(result), replace(view, width=view.width - 2, colour=False))
        yield from (f"# {line}\n" for line in lines)
    if view.limit == 0:
        yield f"{result.count}\n"
    for tree in view.trees(result):
        yield write(tree) + "\n"
    if phrases := view.phrases(result):
        joined = Tree(PARTIAL_LABEL, phrases, phrases[0].start, phrases[-1].end)
        yield write(joined) + "\n"


def penn(tree: Tree, *, features: bool = False, preterminals: bool = False) -> str:
    """Return the tree in Penn Treebank brackets, on one line.

    With `preterminals`, a word that has sisters gets its part of speech as a label of its own, and
    an empty phrase gets the trace `(-NONE- *)`.
    """
    pieces: list[str] = []
    above: list[Tree] = []
    for node in traverse(tree):
        if node is None:
            above.pop()
            pieces.append(_closing_bracket(pieces[-1]))
        elif isinstance(node, Tree):
            above.append(node)
            shown = show_features(node.features) if features else ""
            pieces.append(f" ({_penn_word(node.label + shown)}")
            if preterminals and not node.children:
                pieces.append(" (-NONE- *)")
        elif preterminals and len(above[-1].children) > 1:
            word = _penn_word(node.word)
            pieces.append(f" ({_penn_word(_part_of_speech(node))} {word}{_closing_bracket(word)}")
        else:
            pieces.append(f" {_penn_word(node.word)}")
    return "".join(pieces)[1:]


def _closing_bracket(before: str) -> str:
    """Return the bracket that closes a phrase after this text.

    After a backslash it needs a space, or NLTK takes the two for a bracket inside a word.
    """
    return " )" if before.endswith("\\") else ")"


def _part_of_speech(leaf: Leaf) -> str:
    """Return the main part of speech of the word's first tagged token, or X if it has none."""
    return next((token.pos.partition("-")[0] for token in leaf.tokens if token.pos), "X")


@lru_cache(maxsize=4096)
def _penn_word(word: str) -> str:
    """Return a word or label with _ for each space, and -LRB- and -RRB- for round brackets.

    The notation has no quoting, so these stand-ins are all that its readers can take.
    """
    return re.sub(r"\s", "_", visible(word)).replace("(", "-LRB-").replace(")", "-RRB-")


FORMAT = Format(result=render)
