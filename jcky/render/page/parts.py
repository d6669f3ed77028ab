"""The parts in which a page shows one sentence. assets/sentence.js brings them to life."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from jcky.cky.tree import Leaf, Tree
from jcky.relations.annotating import labelled_bunsetsu
from jcky.render.escaping import data_block, escape
from jcky.render.figures import Figure, figures, has_bunsetsu
from jcky.render.formats import View
from jcky.render.layout import Node
from jcky.render.page.chart import chart_data, chart_table
from jcky.render.pictures.arcs import draw_arcs
from jcky.render.pictures.drawing import Drawing
from jcky.render.pictures.tree import draw_tree
from jcky.render.terminal import text
from jcky.result import Result
from jcky.segment.token import Token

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
_ARCS = """<div class="bar"><h3>Bunsetsu</h3>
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


class _Words:
    """Turns character offsets into the numbers of word boundaries, which the chart goes by."""

    def __init__(self, words: Sequence[Leaf]) -> None:
        self._starts = [word.start for word in words]
        self._ends = [word.end for word in words]

    def span(self, part: Tree | Leaf | Token) -> tuple[int, int]:
        """Both numbers are equal for what is empty or was skipped."""
        first = bisect_right(self._ends, part.start)
        return first, max(first, bisect_left(self._starts, part.end))

    def attribute(self, part: Tree | Leaf | Token) -> str:
        return ' data-span="{} {}"'.format(*self.span(part))


def verdict(result: Result) -> str:
    mood = "good" if result.parsed else "bad"
    return f'<p class="verdict {mood}">{escape(text.verdict(result))}</p>\n'


def tokens(result: Result) -> Iterator[str]:
    words = _Words(result.words)
    unknown = {token for word in result.unknown_words for token in word.tokens}
    yield '<ol class="tokens" aria-label="Tokens">\n'
    yield from (_token(token, words, unknown=token in unknown) for token in result.tokens)
    yield "</ol>\n"


def _token(token: Token, words: _Words, *, unknown: bool) -> str:
    first, last = words.span(token)
    state = "skipped" if first == last else "unknown" if unknown else ""
    base = token.base if token.base != token.surface else ""
    tags = (token.pos or token.tag, " ".join(filter(None, (base, token.conj_form))), state)
    major = token.pos.partition("-")[0]  # for a page that has no room for the tags
    return (
        f'<li class="{state}" lang="ja"{words.attribute(token)} data-pos="{escape(major)}">'
        f"<b>{escape(token.surface)}</b>"
        f"{''.join(f'<small>{escape(tag)}</small>' for tag in tags if tag)}</li>\n"
    )


def parses(result: Result, view: View) -> Iterator[str]:
    shown, words = min(result.count, view.limit or 0), _Words(result.words)
    before: list[Node] = []
    for number, figure in enumerate(figures(result, view)):
        if not number:
            yield f'<div class="bar"><h3>{"Phrases" if figure.partial else "Parses"}</h3>\n'
            yield _STEPPER if shown > 1 else ""
            yield f'<output class="{"bad" * figure.partial}">{escape(figure.caption)}</output>\n'
            if view.cuts_short(result):
                yield f'<span class="hint">This page holds the first {shown:,}.</span>\n'
            yield f'{_FIT}</div>\n<div class="stage scroll" lang="ja" tabindex="0">\n'
        drawing = _drawing(figure, before or figure.nodes, view, words)
        yield f"<template>{drawing}</template>\n" if number else drawing
        before = figure.nodes
    if before:
        yield "</div>\n"


def arcs(result: Result, view: View) -> Iterator[str]:
    """One drawing for each of `parses`, which the page shows with it."""
    if not view.bunsetsu and not has_bunsetsu(result):
        return
    analysis = result.analysis
    parses = ([tree] for tree in view.trees(result)) if result.parsed else [view.phrases(result)]
    found = (labelled_bunsetsu(analysis, phrases) for phrases in parses)
    drawings = [draw_arcs(bunsetsu) for bunsetsu in found if bunsetsu]
    if drawings:
        yield _ARCS
        for number, drawing in enumerate(drawings):
            svg = _element(drawing, "", "Arcs")
            yield f"<template>{svg}</template>\n" if number else svg
        yield "</div>\n"


def chart(result: Result, view: View) -> Iterator[str]:
    if not result.words:
        return
    grid = replace(view, limit=0).grid(result)  # the page marks whichever parse it shows
    yield f'<div class="bar"><h3>CKY chart</h3>\n{_LEGEND}</div>\n'
    yield from (f'<p class="hint">{escape(line)}</p>\n' for line in grid.legend)
    yield '<div class="workings">\n<div class="scroll">\n'
    yield from chart_table(grid)
    yield f"</div>\n{_DETAIL}</div>\n"
    yield data_block(chart_data(result, features=view.features)._asdict())


def cards(paragraphs: Sequence[str]) -> Iterator[str]:
    """Paragraphs of a report, each a heading and indented lines."""
    yield '<div class="explanation">\n'
    for heading, *lines in (paragraph.split("\n") for paragraph in paragraphs):
        body = "\n".join(escape(line.removeprefix("  ")) for line in lines)
        yield f'<div><h4>{escape(heading.rstrip(":"))}</h4><pre lang="ja">{body}</pre></div>\n'
    yield "</div>\n"


def contrasted(result: Result, figure: Figure, other: Figure) -> str:
    """A drawing of one of the result's trees, which marks what the other lacks."""
    return _drawing(figure, other.nodes or figure.nodes, View(), _Words(result.words))


def _drawing(figure: Figure, before: list[Node], view: View, words: _Words) -> str:
    """What is not in the parse before gets the class `new`."""
    nodes = figure.nodes
    old_nodes = set(map(_identity, before))
    old_branches = {_branch(node, before) for node in before}

    def attributes(node: Node) -> str:
        kind = "word" if node.is_word else "" if _identity(node) in old_nodes else "new"
        parent = "" if node.parent is None else f' data-up="{node.parent}"'
        return (f' class="{kind}"' if kind else "") + words.attribute(node.source) + parent

    new = {number for number, node in enumerate(nodes) if _branch(node, nodes) not in old_branches}
    drawing = draw_tree(nodes, features=view.features, attributes=attributes, new_branches=new)
    return _element(drawing, ' class="tree"', figure.caption)


def _element(drawing: Drawing, attributes: str, label: str) -> str:
    style = f'style="--width:{drawing.width}px"'
    return drawing.element(f'{attributes} role="img" aria-label="{escape(label)}" {style}')


def _identity(node: Node) -> object:
    part = node.source
    return (part.label, part.features, part.start, part.end) if isinstance(part, Tree) else part


def _branch(node: Node, nodes: list[Node]) -> object:
    return _identity(node), None if node.parent is None else _identity(nodes[node.parent])
