"""The format `html`: one page with the tokens, the parses and the CKY chart of each sentence.

`jcky serve` builds its page of the same parts. assets/sentence.js makes them answer to the user.
"""

import os
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.cky.tree import Leaf, Tree
from jcky.dependency.relations.labeller import labelled_bunsetsu
from jcky.errors import Location
from jcky.parser import Parser
from jcky.render.escaping import escape, json_element
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import Figure, Node, figures
from jcky.render.page.chart import chart_data, chart_table
from jcky.render.page.shell import PAGE_END, failure_section, page_start
from jcky.render.pictures.arcs import draw_arcs, is_worth_arcs
from jcky.render.pictures.drawing import Drawing
from jcky.render.pictures.tree import draw_tree
from jcky.render.reports.places import place
from jcky.render.wording import failure_notice, verdict
from jcky.result import Result
from jcky.segment.token import Token

# A drawing takes room in proportion to its words, so longer sentences get fewer.
_WORDS_IN_DRAWINGS = 3000
_SCRIPTS = ("elements.js", "ways.js", "sentence.js", "parses.js")

_STEPPER = """<div class="stepper">
<button type="button" class="previous" aria-keyshortcuts="p">← Previous</button>
<input type="range" min="1" value="1" aria-label="Parse number" autocomplete="off">
<button type="button" class="next" aria-keyshortcuts="n">Next →</button>
</div>
"""
_FIT = '<label class="fit"><input type="checkbox" autocomplete="off"> Fit to width</label>\n'
_LEGEND = """<span class="key used">in the tree shown</span>
<span class="key new">new since the parse before</span>
<span class="key gone">only in the parse before</span>
"""
_ARCS_START = """<div class="bar"><h3>Bunsetsu</h3>
<span class="hint">Where an attachment is in doubt, the likeliest other one is dashed.</span></div>
<div class="arcs scroll" lang="ja" tabindex="0">
"""
_DETAIL = """<aside class="detail" aria-live="polite" aria-label="The selected cell">
<p class="hint">A row holds the phrases that start with its word, a column those that end with its
word. Select a cell, or a node of the tree, to see the rules and splits that built it.</p>
<p class="hint"><kbd>Tab</kbd> reaches the chart and the arrow keys move in it.
<kbd>n</kbd> and <kbd>p</kbd> step through the parses.</p>
</aside>
"""


class _Boundaries:
    """Turns character offsets into the numbers of word boundaries, which the chart goes by."""

    def __init__(self, words: Sequence[Leaf]) -> None:
        self._starts = [word.start for word in words]
        self._ends = [word.end for word in words]

    def span(self, part: Tree | Leaf | Token) -> tuple[int, int]:
        """Return the boundaries before and after a part: the same if it is empty or was skipped."""
        first = bisect_right(self._ends, part.start)
        return first, max(first, bisect_left(self._starts, part.end))

    def span_attribute(self, part: Tree | Leaf | Token) -> str:
        """Return the attribute `data-span`, by which the script finds a part's cell."""
        first, last = self.span(part)
        return f' data-span="{first} {last}"'


def header(_: View) -> Iterator[str]:
    """Yield all of the page that comes before the first sentence."""
    yield page_start("jcky: parses", styles=("parses.css",), scripts=_SCRIPTS)


def render(result: Result, view: View) -> Iterator[str]:
    """Yield the section of the page on one sentence."""
    view = FORMAT.fit(view, result)
    yield f'<section class="sentence">\n<h2 lang="ja">{escape(result.text)}</h2>\n'
    yield verdict_element(result)
    yield from token_list(result)
    if not result.parsed and view.parser:
        yield from _explanation_panel(result, view.parser)
    yield from parses_panel(result, view)
    yield from arcs_panel(result, view)
    yield from chart_panel(result, view)
    yield "</section>\n"


def render_failure(failure: Failure) -> Iterator[str]:
    """Yield the section that says why a line could not be parsed at all."""
    yield failure_section(*failure_notice(failure.text, failure.message))


def verdict_element(result: Result) -> str:
    """Return the paragraph that says whether the sentence was accepted."""
    mood = "good" if result.parsed else "bad"
    return f'<p class="verdict {mood}">{escape(verdict(result))}</p>\n'


def token_list(result: Result) -> Iterator[str]:
    """Yield the list of the sentence's tokens, which marks those that are unknown or skipped."""
    boundaries = _Boundaries(result.words)
    unknown = {token for word in result.unknown_words for token in word.tokens}
    yield '<ol class="tokens" aria-label="Tokens">\n'
    yield from (_token_item(each, boundaries, unknown=each in unknown) for each in result.tokens)
    yield "</ol>\n"


def _token_item(token: Token, boundaries: _Boundaries, *, unknown: bool) -> str:
    """Return the `<li>` of a token, with its part of speech, base and form under it."""
    first, last = boundaries.span(token)
    state = "unknown" if unknown else ""
    if first == last:
        state = "skipped"
    base = token.base if token.base != token.surface else ""
    facts = (token.pos or token.tag, " ".join(filter(None, (base, token.conj_form))), state)
    below = "".join(f"<small>{escape(fact)}</small>" for fact in facts if fact)
    return (
        f'<li class="{state}" lang="ja"{boundaries.span_attribute(token)}>'
        f"<b>{escape(token.surface)}</b>{below}</li>\n"
    )


def _explanation_panel(result: Result, parser: Parser) -> Iterator[str]:
    """Yield what `jcky explain` says of a rejected sentence, as a card for each paragraph."""
    # Imported late, so that a page of accepted sentences does not wait for the workbench.
    from jcky.render.reports.explanation import explanation_lines
    from jcky.workbench.explaining.explanation import explain

    explanation = explain(parser, result)
    report = "\n".join(explanation_lines(explanation))
    for file in result.grammar.files:  # a page gets passed on, and need not tell of folders
        report = report.replace(f"{place(Location(file))}:", f"{os.path.basename(file)}:")
    paragraphs = report.split("\n\n")[1:]  # the first is the verdict, which the page has
    if paragraphs:
        yield '<div class="bar"><h3>Why there is no parse</h3></div>\n'
        yield f"<p>{escape(explanation.summary)}</p>\n"
        yield from report_cards(paragraphs)


def report_cards(paragraphs: Sequence[str]) -> Iterator[str]:
    """Yield a card for each paragraph of a report, which is a heading and indented lines."""
    yield '<div class="explanation">\n'
    for heading, *lines in (paragraph.split("\n") for paragraph in paragraphs):
        body = "\n".join(escape(line.removeprefix("  ")) for line in lines)
        yield f'<div><h4>{escape(heading.rstrip(":"))}</h4><pre lang="ja">{body}</pre></div>\n'
    yield "</div>\n"


def parses_panel(result: Result, view: View) -> Iterator[str]:
    """Yield the drawings of the parses, under the controls that step through them."""
    boundaries = _Boundaries(result.words)
    before: Figure | None = None
    for number, figure in enumerate(figures(result, view)):
        if before is None:
            yield from _parses_bar(result, view, figure)
            yield '<div class="stage scroll" lang="ja" tabindex="0">\n'
        drawing = _tree_element(figure, before or figure, boundaries, features=view.features)
        yield hidden_unless_first(number, drawing)
        before = figure
    if before is not None:
        yield "</div>\n"


def _parses_bar(result: Result, view: View, first: Figure) -> Iterator[str]:
    """Yield the heading above the parses, with its controls and the first figure's caption."""
    shown = min(result.count, view.limit or 0)
    title, mood = ("Phrases", "bad") if first.partial else ("Parses", "")
    yield f'<div class="bar"><h3>{title}</h3>\n'
    if shown > 1:
        yield _STEPPER
    yield f'<output class="{mood}">{escape(first.caption)}</output>\n'
    if view.cuts_short(result):
        yield f'<span class="hint">This page holds the first {shown:,}.</span>\n'
    yield f"{_FIT}</div>\n"


def arcs_panel(result: Result, view: View) -> Iterator[str]:
    """Yield a drawing of the bunsetsu of each parse, which the page shows with that parse."""
    if not view.bunsetsu and not is_worth_arcs(result):
        return
    parses = ([tree] for tree in view.trees(result)) if result.parsed else [view.phrases(result)]
    found = (labelled_bunsetsu(result.analysis, phrases) for phrases in parses)
    drawings = [draw_arcs(bunsetsu) for bunsetsu in found if bunsetsu]
    if drawings:
        yield _ARCS_START
        for number, drawing in enumerate(drawings):
            yield hidden_unless_first(number, _svg_element(drawing, "Arcs"))
        yield "</div>\n"


def chart_panel(result: Result, view: View) -> Iterator[str]:
    """Yield the CKY chart, the box that describes a selected cell, and the data for that box."""
    if not result.words:
        return
    grid = replace(view, limit=0).grid(result)  # unmarked: the script marks the parse that it shows
    yield f'<div class="bar"><h3>CKY chart</h3>\n{_LEGEND}</div>\n'
    yield from (f'<p class="hint">{escape(line)}</p>\n' for line in grid.legend)
    yield '<div class="workings">\n<div class="scroll">\n'
    yield from chart_table(grid)
    yield f"</div>\n{_DETAIL}</div>\n"
    yield json_element(chart_data(result, features=view.features)._asdict())


def contrasted_tree(result: Result, figure: Figure, other: Figure) -> str:
    """Return a drawing of one of the result's figures, which marks what the other one lacks."""
    other = other if other.nodes else figure
    return _tree_element(figure, other, _Boundaries(result.words), features=False)


def _tree_element(figure: Figure, other: Figure, boundaries: _Boundaries, *, features: bool) -> str:
    """Return the `<svg>` of a figure. Phrases and branches that `other` lacks get the class `new`.

    Each node also tells the script its span, and the index of its parent.
    """
    nodes = figure.nodes
    old_nodes = set(map(_node_identity, other.nodes))
    old_branches = set(_branch_identities(other.nodes))

    def attributes(node: Node) -> str:
        """Return the attributes that the page adds to the text of a node."""
        kind = ""
        if node.is_word:
            kind = ' class="word"'
        elif _node_identity(node) not in old_nodes:
            kind = ' class="new"'
        parent = "" if node.parent is None else f' data-up="{node.parent}"'
        return kind + boundaries.span_attribute(node.source) + parent

    new = {at for at, branch in enumerate(_branch_identities(nodes)) if branch not in old_branches}
    drawing = draw_tree(nodes, features=features, attributes=attributes, new_branches=new)
    return _svg_element(drawing, figure.caption, ' class="tree"')


def _node_identity(node: Node) -> object:
    """Return a value that is equal for the same phrase or word in two parses."""
    part = node.source
    return (part.label, part.features, part.start, part.end) if isinstance(part, Tree) else part


def _branch_identities(nodes: list[Node]) -> Iterator[object]:
    """Yield, for each node, a value that is equal for the same branch to it in two parses."""
    for node in nodes:
        parent = None if node.parent is None else _node_identity(nodes[node.parent])
        yield _node_identity(node), parent


def _svg_element(drawing: Drawing, label: str, attributes: str = "") -> str:
    """Return the drawing as an `<svg>` with a label for screen readers and its width for CSS."""
    style = f'style="--width:{drawing.width}px"'
    return drawing.element(f'{attributes} role="img" aria-label="{escape(label)}" {style}')


def hidden_unless_first(number: int, drawing: str) -> str:
    """Return drawing number 0 as it is, and any other in a `<template>`, which is not drawn."""
    return f"<template>{drawing}</template>\n" if number else drawing


FORMAT = Format(
    result=render,
    failure=render_failure,
    header=header,
    footer=lambda _: [PAGE_END],
    room=lambda result: max(10, _WORDS_IN_DRAWINGS // max(len(result.words), 1)),
    has_bunsetsu=True,
    several="They are all on one page.",
)
