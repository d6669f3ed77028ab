"""Penn Treebank brackets, one tree a line."""

import re
from collections.abc import Iterator
from functools import lru_cache

from jcky.cky.tree import Leaf, Tree, traverse
from jcky.grammar.model import show_features
from jcky.render.formats import Format, View
from jcky.render.terminal.chart import chart_lines
from jcky.result import Result
from jcky.text.characters import visible

PARTIAL_LABEL = "NOT-A-PARSE"


def render(result: Result, view: View) -> Iterator[str]:
    if view.chart:
        yield from (f"# {line}\n" for line in chart_lines(result.chart, view.width - 2))
    if view.limit == 0:
        yield f"{result.count}\n"
    for tree in view.trees(result):
        yield penn(tree, features=view.features) + "\n"
    if phrases := view.phrases(result):
        joined = Tree(PARTIAL_LABEL, phrases, phrases[0].start, phrases[-1].end)
        yield penn(joined, features=view.features) + "\n"


def penn(tree: Tree, *, features: bool = False) -> str:
    pieces: list[str] = []
    for node in traverse(tree):
        if node is None:
            # NLTK takes \) for a bracket inside a word.
            pieces.append(" )" if pieces[-1].endswith("\\") else ")")
        elif isinstance(node, Leaf):
            pieces.append(f" {_escape(node.word)}")
        else:
            shown = show_features(node.features) if features else ""
            pieces.append(f" ({_escape(node.label + shown)}")
    return "".join(pieces)[1:]


@lru_cache(maxsize=4096)
def _escape(word: str) -> str:
    """The notation has no quoting, so these stand-ins are all that its readers can take."""
    return re.sub(r"\s", "_", visible(word)).replace("(", "-LRB-").replace(")", "-RRB-")


FORMAT = Format(result=render)
