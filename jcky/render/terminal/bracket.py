"""Trees alone, one a line."""

from collections.abc import Iterator, Sequence

from jcky.cky.tree import Leaf, Tree, escape
from jcky.render.formats import Format, View
from jcky.render.terminal.chart import chart_lines
from jcky.result import Result


def render(result: Result, view: View) -> Iterator[str]:
    if view.chart:
        yield from (f"{line}\n" for line in chart_lines(view.grid(result), view))
    if view.limit == 0:
        yield f"{result.count}\n"
    for tree in view.trees(result):
        yield tree.bracket(features=view.features) + "\n"
    if phrases := view.phrases(result):
        yield f"partial: {phrase_brackets(phrases, view)}\n"


def phrase_brackets(phrases: Sequence[Tree | Leaf], view: View) -> str:
    return " ".join(
        phrase.bracket(features=view.features) if isinstance(phrase, Tree) else escape(phrase.word)
        for phrase in phrases
    )


FORMAT = Format(result=render)
