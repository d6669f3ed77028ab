"""The format `bracket`: trees alone, one a line."""

from collections.abc import Iterator

from jcky.render.formats import Format, View
from jcky.render.terminal.chart import chart_text
from jcky.render.wording import phrase_brackets
from jcky.result import Result


def render(result: Result, view: View) -> Iterator[str]:
    """Yield each parse as a line of brackets, or only their number if the view's limit is 0."""
    if view.chart:
        yield from chart_text(result, view)
    if view.limit == 0:
        yield f"{result.count}\n"
    for tree in view.trees(result):
        yield tree.bracket(features=view.features) + "\n"
    if phrases := view.phrases(result):
        yield f"partial: {phrase_brackets(phrases, features=view.features)}\n"


FORMAT = Format(result=render, has_probabilities=False)
