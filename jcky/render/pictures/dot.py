"""The format `dot`: a graph in Graphviz's language for each tree and chart."""

from collections.abc import Iterable, Iterator

from jcky.render.charts import Entry, Grid
from jcky.render.escaping import escape
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import Figure, Node, figures, last_row, lay_out
from jcky.render.pictures.drawing import ACCENT, FAINT, INK, MUTED, WARNING, text_width
from jcky.render.wording import failure_notice, truncated, verdict
from jcky.result import Result
from jcky.text.characters import visible

_FONT = 'fontname="Noto Sans CJK JP,sans-serif"'
_ROW_HEIGHT = 46
_LONGEST = 2000  # Graphviz refuses a string of more than 16,384 bytes


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a graph for each figure and for any chart. With no tree, one has the verdict."""
    if not result.parsed or view.limit == 0:
        yield from _graph(_message_statements(result.text, verdict(result)))
    if view.chart and result.words:
        yield from _graph(_chart_statements(view.grid(result)))
    for figure in figures(result, view):
        yield f"// {visible(result.text)}: {figure.caption}\n"
        captioned = result.count != 1 and view.limit != 1
        yield from _graph(_tree_statements(figure, view, captioned=captioned))


def render_failure(failure: Failure) -> Iterable[str]:
    """Return a graph that says why a line could not be parsed at all."""
    return _graph(_message_statements(*failure_notice(failure.text, failure.message)))


def _graph(statements: Iterable[str]) -> Iterator[str]:
    """Yield the lines of a whole graph: the style that all share, and then the statements."""
    yield "graph {\n"
    yield f"  graph [ordering=out, splines=line, nodesep=0.2, ranksep=0.3, pad=0.2, {_FONT}]\n"
    yield '  node [shape=none, width=0, height=0, margin="0.03,0.04"]\n'
    yield f'  node [fontcolor="{ACCENT}", {_FONT}]\n'
    yield f'  edge [color="{MUTED}", tailport=s, headport=n]\n'
    yield from (f"  {statement}\n" for statement in statements)
    yield "}\n"


def _tree_statements(figure: Figure, view: View, *, captioned: bool) -> Iterator[str]:
    """Yield the statements that draw a figure, with its words in order on one row."""
    if captioned or figure.partial:
        colour = WARNING if figure.partial else MUTED
        yield f'graph [label={_quoted(figure.caption)}, labelloc=t, fontcolor="{colour}"]'
    nodes, bottom = figure.nodes, last_row(figure.nodes)
    # dot ignores `pos`. With it, `neato -n` centres each phrase over its children, as dot cannot.
    layout = lay_out(nodes, lambda node: text_width(node.text(features=view.features), 16), 12)
    for number, (node, x) in enumerate(zip(nodes, layout.centres, strict=True)):
        label = _quoted(node.text(features=view.features))
        y = 0 if node.is_word else _ROW_HEIGHT * (bottom - node.depth)
        style = f', fontsize=17, fontcolor="{INK}"' if node.is_word else ""
        yield f'n{number} [label={label}, pos="{x},{y}"{style}]'
        if node.parent is not None:
            yield from _edge_statements(number, x, nodes, node.parent, bottom)
    words = [f"n{number}" for number, node in enumerate(nodes) if node.is_word]
    yield f"{{rank=same; edge [style=invis, weight=0]; {' -- '.join(words)}}}"


def _edge_statements(
    number: int, x: int, nodes: list[Node], parent: int, bottom: int
) -> Iterator[str]:
    """Yield the statements that join the node with that number, which stands at x, to its parent.

    A heavy edge keeps an only child right under its parent, and a dashed one drops to a word.
    """
    node, above = nodes[number], f"n{parent}"
    only_child, rows = len(nodes[parent].children) == 1, bottom - node.depth
    if not node.is_word or not (only_child or rows):
        yield f"{above} -- n{number} [weight=100]" if only_child else f"{above} -- n{number}"
        return
    if not only_child:  # a straight line to the word would cut through its neighbours
        yield f'bend{number} [shape=point, style=invis, pos="{x},{_ROW_HEIGHT * rows}"]'
        yield f"{above} -- bend{number}"
        above, rows = f"bend{number}", rows - 1
    yield f'{above} -- n{number} [weight=100, minlen={rows + 1}, style=dashed, color="{FAINT}"]'


def _message_statements(sentence: str, remark: str) -> Iterator[str]:
    """Yield the statement of a node that shows the sentence with a remark under it."""
    label = _quoted(sentence, *remark.splitlines())
    yield f'message [label={label}, pos="0,0", fontcolor="{INK}"]'


def _chart_statements(chart: Grid) -> Iterator[str]:
    """Yield the statement, in several lines, of a node that shows the CKY triangle as a table."""
    size = len(chart.words)
    words = [f'<font color="{INK}">{_table_text(word.word)}</font>' for word in chart.words]
    yield f'chart [label=<<table border="0" cellspacing="0" cellpadding="6" color="{FAINT}">'
    yield f"  <tr><td></td>{''.join(f'<td>{word}</td>' for word in words)}</tr>"
    for row, word in enumerate(words):
        yield f'  <tr><td colspan="{row + 1}" align="right">{word}</td>'
        for column in range(row, size):
            labels = "<br/>".join(map(_entry_label, chart.cells.get((row, column), ())))
            yield f'    <td border="1">{labels}</td>'
        yield "  </tr>"
    for line in chart.legend:
        yield f'  <tr><td colspan="{size + 1}" align="left">{_table_text(line)}</td></tr>'
    yield '</table>>, pos="0,0"]'


def _entry_label(entry: Entry) -> str:
    """Return an entry of the chart as a table holds it: bold if it is part of the tree shown."""
    return f"<b>{_table_text(str(entry))}</b>" if entry.marked else _table_text(str(entry))


def _quoted(*lines: str) -> str:
    r"""Return the lines as one quoted string of DOT.

    Graphviz reads entities, and escapes such as \N, even in a plain string, so both are escaped.
    """
    escaped = (
        truncated(visible(line), _LONGEST).replace("\\", "\\\\").replace('"', '\\"')
        for line in lines
    )
    return '"' + "\\n".join(escaped).replace("&", "&amp;") + '"'


def _table_text(words: str) -> str:
    """Return the text escaped for one of Graphviz's HTML-like tables, where even ] is special."""
    return escape(truncated(words, _LONGEST)).replace("\\", "\\\\").replace("]", "&#93;")


FORMAT = Format(
    result=render,
    failure=render_failure,
    several="Each tree is a graph of its own; `dot -O` writes a picture for each.",
)
