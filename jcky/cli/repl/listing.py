"""The formats whose parses can be shown a page at a time. The others make one whole document."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from jcky.cky.tree import Tree
from jcky.render.formats import View, find_format
from jcky.render.terminal import text
from jcky.render.terminal.cells import styled
from jcky.result import Result

PAGED_FORMATS = ("text", "tree", "bracket", "penn")


@dataclass(frozen=True, slots=True, kw_only=True)
class _Given(View):
    """A view of trees that are already built."""

    given: tuple[Tree, ...] = ()

    def trees(self, result: Result) -> Iterator[Tree]:
        return iter(self.given)


def heading(result: Result, format_name: str, view: View) -> Iterator[str]:
    """All that comes before the parses."""
    if format_name in ("text", "tree"):
        return text.summary(result, view)
    alone = _Given(chart=view.chart, chart_style=view.chart_style, width=view.width)
    return iter(find_format(format_name).result(result, alone))


def entries(result: Result, format_name: str, view: View) -> Iterator[str]:
    """One piece of output for each parse."""
    if format_name == "tree":
        from jcky.render.figures import figures
        from jcky.render.terminal.tree import tree_lines

        for figure in figures(result, replace(view, limit=None)):
            caption = styled(f"{figure.caption}:", "dim", view.colour)
            yield "\n".join(["", caption, *tree_lines(figure.nodes, view), ""])
        return
    for number, tree in enumerate(result.trees(), 1):
        if format_name == "text":
            yield text.tree_entry(number, tree, result, view)
        else:
            alone = _Given(given=(tree,), features=view.features, width=view.width)
            yield "".join(find_format(format_name).result(result, alone))
