"""One page with the tokens, the parses and the CKY chart of each sentence."""

import os
from collections.abc import Iterator

from jcky.errors import Location
from jcky.parser import Parser
from jcky.render.escaping import escape
from jcky.render.figures import clipped
from jcky.render.formats import Failure, Format, View
from jcky.render.page import parts
from jcky.render.page.shell import PAGE_END, page_start
from jcky.result import Result

# A drawing takes room in proportion to its words, so longer sentences get fewer.
_WORDS_IN_DRAWINGS = 3000
_SCRIPTS = ("elements.js", "ways.js", "sentence.js", "parses.js")


def header(_: View) -> Iterator[str]:
    yield page_start("jcky: parses", styles=("parses.css",), scripts=_SCRIPTS)


def render(result: Result, view: View) -> Iterator[str]:
    view = FORMAT.fit(view, result)
    yield f'<section class="sentence">\n<h2 lang="ja">{escape(result.text)}</h2>\n'
    yield parts.verdict(result)
    yield from parts.tokens(result)
    if not result.parsed and view.parser:
        yield from _explanation(result, view.parser)
    yield from parts.parses(result, view)
    yield from parts.arcs(result, view)
    yield from parts.chart(result, view)
    yield "</section>\n"


def render_failure(failure: Failure) -> Iterator[str]:
    yield (
        f'<section>\n<h2 lang="ja">{escape(clipped(failure.text, 200))}</h2>\n'
        f'<p class="verdict bad">Error: {escape(failure.message)}</p>\n</section>\n'
    )


def _explanation(result: Result, parser: Parser) -> Iterator[str]:
    """What `jcky explain` prints after the verdict: a card for each of its paragraphs."""
    from jcky.render.reports.explanation import explanation_lines
    from jcky.render.reports.places import place
    from jcky.workbench.explaining.explanation import explain

    report = "\n".join(explanation_lines(explain(parser, result)))
    for file in result.grammar.files:  # a page gets passed on, and need not tell of folders
        report = report.replace(f"{place(Location(file))}:", f"{os.path.basename(file)}:")
    _, *paragraphs = report.split("\n\n")
    if paragraphs:
        yield '<div class="bar"><h3>Why there is no parse</h3></div>\n'
        yield from parts.cards(paragraphs)


FORMAT = Format(
    result=render,
    failure=render_failure,
    header=header,
    footer=lambda _: [PAGE_END],
    room=lambda result: max(10, _WORDS_IN_DRAWINGS // max(len(result.words), 1)),
    has_bunsetsu=True,
    several="They are all on one page.",
)
