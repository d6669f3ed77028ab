"""The best parse as bunsetsu with arrows, for reading."""

from collections.abc import Iterator

from jcky.render.figures import PARTIAL
from jcky.render.formats import Format, View
from jcky.render.terminal.arrows import arrow_lines
from jcky.render.terminal.cells import styled
from jcky.render.terminal.chart import chart_lines
from jcky.result import Result


def render(result: Result, view: View) -> Iterator[str]:
    if view.chart:
        yield from (f"{line}\n" for line in chart_lines(view.grid(result), view))
    bunsetsu = result.bunsetsu(partial=view.partial)
    if bunsetsu and not result.parsed:
        yield styled(f"{PARTIAL}:", "red", view.colour) + "\n"
    yield from (f"{line}\n" for line in arrow_lines(bunsetsu, view))


FORMAT = Format(result=render, separator="\n", lists_parses=False, has_bunsetsu=True)
