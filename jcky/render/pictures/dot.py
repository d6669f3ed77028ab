"""Graphviz's DOT: a graph for each tree."""

from collections.abc import Iterable, Iterator

from jcky.render import escaping
from jcky.render.charts import Entry, Grid
from jcky.render.figures import Figure, clipped, figures
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import Node, last_row, lay_out
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, MUTED, WARNING, text_width
from jcky.render.terminal import text
from jcky.result import Result
from jcky.text.characters import visible

_FONT = 'fontname="Noto Sans CJK JP,sans-serif"'
_ROW = 46
_LONGEST = 2000  # Graphviz refuses a string of more than 16,384 bytes


def render(result: Result, view: View) -> Iterator[str]:
    if not result.parsed or view.limit == 0:
        yield from _graph(_message(result.text, text.verdict(result)))
    if view.chart and result.words:
        yield from _graph(_table(view.grid(result)))
    for figure in figures(result, view):
        yield f"// {visible(result.text)}: {figure.caption}\n"
        yield from _graph(_tree(figure, view, captioned=result.count != 1 and view.limit != 1))


def render_failure(failure: Failure) -> Iterable[str]:
    return _graph(_message(clipped(failure.text, 200), f"Error: {failure.message}"))


def _graph(statements: Iterable[str]) -> Iterator[str]:
    yield "graph {\n"
    yield f"  graph [ordering=out, splines=line, nodesep=0.2, ranksep=0.3, pad=0.2, {_FONT}]\n"
    yield '  node [shape=none, width=0, height=0, margin="0.03,0.04"]\n'
    yield f'  node [fontcolor="{ACCENT}", {_FONT}]\n'
    yield f'  edge [color="{MUTED}", tailport=s, headport=n]\n'
    yield from (f"  {statement}\n" for statement in statements)
    yield "}\n"


def _tree(figure: Figure, view: View, *, captioned: bool) -> Iterator[str]:
    if captioned or figure.partial:
        colour = WARNING if figure.partial else MUTED
        yield f'graph [label={_quoted(figure.caption)}, labelloc=t, fontcolor="{colour}"]'
    nodes, bottom = figure.nodes, last_row(figure.nodes)
    # dot ignores `pos`. With it, `neato -n` centres each phrase over its children, as dot cannot.
    layout = lay_out(nodes, lambda node: text_width(node.text(features=view.features), 16), 12)
    for number, (node, x) in enumerate(zip(nodes, layout.centres, strict=True)):
        label = _quoted(node.text(features=view.features))
        y = 0 if node.is_word else _ROW * (bottom - node.depth)
        style = f', fontsize=17, fontcolor="{INK}"' if node.is_word else ""
        yield f'n{number} [label={label}, pos="{x},{y}"{style}]'
        if node.parent is not None:
            yield from _edges(number, x, nodes, node.parent, bottom)
    words = [f"n{number}" for number, node in enumerate(nodes) if node.is_word]
    yield f"{{rank=same; edge [style=invis, weight=0]; {' -- '.join(words)}}}"


def _edges(number: int, x: int, nodes: list[Node], parent: int, bottom: int) -> Iterator[str]:
    """Weight keeps an only child right under its parent."""
    node, above = nodes[number], f"n{parent}"
    only_child, rows = len(nodes[parent].children) == 1, bottom - node.depth
    if not node.is_word or not (only_child or rows):
        yield f"{above} -- n{number}{' [weight=100]' * only_child}"
        return
    if not only_child:  # a straight line to the word would cut through its neighbours
        yield f'bend{number} [shape=point, style=invis, pos="{x},{_ROW * rows}"]'
        yield f"{above} -- bend{number}"
        above, rows = f"bend{number}", rows - 1
    yield f'{above} -- n{number} [weight=100, minlen={rows + 1}, style=dashed, color="{FAINT}"]'


def _message(sentence: str, verdict: str) -> Iterator[str]:
    label = _quoted(sentence, *verdict.splitlines())
    yield f'message [label={label}, pos="0,0", fontcolor="{INK}"]'


def _table(chart: Grid) -> Iterator[str]:
    size = len(chart.words)
    words = [f'<font color="{INK}">{_in_table(word.word)}</font>' for word in chart.words]
    yield f'chart [label=<<table border="0" cellspacing="0" cellpadding="6" color="{FAINT}">'
    yield f"  <tr><td></td>{''.join(f'<td>{word}</td>' for word in words)}</tr>"
    for row, word in enumerate(words):
        yield f'  <tr><td colspan="{row + 1}" align="right">{word}</td>'
        for column in range(row, size):
            labels = "<br/>".join(map(_entry, chart.cells.get((row, column), ())))
            yield f'    <td border="1">{labels}</td>'
        yield "  </tr>"
    for line in chart.legend:
        yield f'  <tr><td colspan="{size + 1}" align="left">{_in_table(line)}</td></tr>'
    yield '</table>>, pos="0,0"]'


def _entry(entry: Entry) -> str:
    return f"<b>{_in_table(str(entry))}</b>" if entry.marked else _in_table(str(entry))


def _quoted(*lines: str) -> str:
    """Graphviz reads entities, and escapes such as \\N, even in a plain string."""
    escaped = (
        clipped(visible(line), _LONGEST).replace("\\", "\\\\").replace('"', '\\"') for line in lines
    )
    return '"' + "\\n".join(escaped).replace("&", "&amp;") + '"'


def _in_table(words: str) -> str:
    """A ] that stands alone is a syntax error to Graphviz's reader of tables."""
    return escaping.escape(clipped(words, _LONGEST)).replace("\\", "\\\\").replace("]", "&#93;")


FORMAT = Format(
    result=render,
    failure=render_failure,
    several="Each tree is a graph of its own; `dot -O` writes a picture for each.",
)
