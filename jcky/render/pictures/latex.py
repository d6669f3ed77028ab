"""The format `latex`: a document with a page for each tree, drawn by the forest package."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from jcky.grammar.model import EPSILON
from jcky.render.charts import Entry, Grid
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import Figure, Node, figures
from jcky.render.wording import failure_notice, truncated, verdict
from jcky.result import Result
from jcky.text.characters import visible

_PREAMBLE = r"""% Compile with lualatex or xelatex. Each sheet is a page, cropped to what is on it.
% To paste a tree into a paper, load the forest package there, and one for Japanese.
\documentclass[border=8pt,multi=sheet]{standalone}
\usepackage{iftex,fontspec}
% The default font lacks Greek and Cyrillic. With none of these, they are set as Japanese.
\newif\ifgreek \greektrue
\IfFontExistsTF{cmunrm.otf}{\setmainfont{cmunrm.otf}[ItalicFont=cmunti.otf,BoldFont=cmunbx.otf]}{%
  \IfFontExistsTF{CMU Serif}{\setmainfont{CMU Serif}}{%
    \IfFontExistsTF{DejaVu Serif}{\setmainfont{DejaVu Serif}}{\greekfalse}}}
\tracinglostchars=2 % a letter that no font has is reported
\ifLuaTeX
  \usepackage{luatexja}
  \ifgreek \ltjsetparameter{jacharrange={-2}} \else \ltjsetparameter{jacharrange={+2}} \fi
\else
  \usepackage{xeCJK}
  \setCJKmainfont{HaranoAjiMincho-Regular.otf}
  \xeCJKDeclareCharClass{CJK}{"2190 -> "27BF}% arrows, circled numbers and other signs
  \ifgreek \else \xeCJKDeclareCharClass{CJK}{"370 -> "4FF} \fi
\fi
\usepackage{forest}
\newenvironment{sheet}{}{}
\begin{document}
"""

# Each tree has its own copy, to be pasted with it. The line to a word bends to run down its column.
_STYLE = r"""  for tree={parent anchor=south, child anchor=north, align=center, l sep=4mm, l=0},
  where n children=0{tier=word, fit=band, edge=densely dotted, edge path'={(!u.parent anchor)
    -- ([yshift=-4mm]!u.parent anchor -| .child anchor) -- (.child anchor)}}{}"""

# TeX's special characters, those that make ligatures, and those that \\ would take as an argument.
_ESCAPES = str.maketrans(
    {char: f"\\{char}" for char in "{}%_$&#"}
    | {char: f"{{{char}}}" for char in "[]*"}
    | {
        "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
        "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}", "`": r"\textasciigrave{}",
    }
)  # fmt: skip
_LIGATURE = re.compile(r"([-,])(?=\1)")


def _tex(words: str) -> str:
    """Return TeX code that prints the text as it is."""
    if words == EPSILON:  # an empty category, which must show in any paper that it is pasted into
        return r"$\varepsilon$"
    composed = unicodedata.normalize("NFC", visible(words))
    return _LIGATURE.sub(r"\1\\kern0pt ", composed.translate(_ESCAPES))


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a page for each figure and for any chart. With no tree to show, one has the verdict."""
    outcome = verdict(result)
    yield f"\n{_comment(result.text)}{_comment(outcome.splitlines()[0])}"
    if not result.parsed or view.limit == 0:
        yield from _sheet(_message(result.text, outcome))
    if view.chart and result.words:
        yield from _sheet(_tabular(view.grid(result)))
    for figure in figures(result, view):
        yield _comment(figure.caption)
        yield from _sheet(_forest(figure, view))


def render_failure(failure: Failure) -> Iterable[str]:
    """Return a page that says why a line could not be parsed at all."""
    return _sheet(_message(*failure_notice(failure.text, failure.message)))


def _comment(line: str) -> str:
    """Return the text as one line of comment in TeX."""
    return f"% {truncated(visible(line), 1000)}\n"


def _sheet(lines: Iterable[str]) -> Iterator[str]:
    """Yield the lines inside the environment `sheet`, which becomes one cropped page."""
    yield "\\begin{sheet}%\n"
    yield from (f"{line}\n" for line in lines)
    yield "\\end{sheet}\n"


def _message(sentence: str, remark: str) -> Iterator[str]:
    """Yield the lines of a `minipage` that shows the sentence with a remark under it."""
    yield r"\begin{minipage}{12cm}\raggedright"
    yield from (rf"{_tex(line)}\par" for line in (sentence, *remark.split("\n")))
    yield r"\end{minipage}%"


def _forest(figure: Figure, view: View) -> Iterator[str]:
    """Yield the lines of a figure's `forest`. Partial phrases hang under a caption, unjoined."""
    yield r"\begin{forest}"
    yield _STYLE
    if figure.partial:
        yield rf"  [{{\emph{{{figure.caption}}}}}, for children={{no edge}}"
    yield from _forest_brackets(figure.nodes, view)
    if figure.partial:
        yield "  ]"
    yield r"\end{forest}%"


def _forest_brackets(nodes: list[Node], view: View) -> Iterator[str]:
    """Yield the nodes in forest's brackets, with a line for each branch so that editing is easy."""
    line = ""
    indents: dict[int | None, int] = {None: 0}  # by the index of the node
    for number, node in enumerate(nodes):
        if node.parent is not None and len(nodes[node.parent].children) == 1:
            indents[number] = indents[node.parent]
            line += " "
        else:
            indents[number] = indents[node.parent] + 1
            line = "  " * indents[number]
        line += f"[{_node_content(node, view)}"
        if node.is_word:
            depth_after = nodes[number + 1].depth if number + 1 < len(nodes) else 0
            yield line + "]" * (node.depth - depth_after + 1)
        elif len(node.children) > 1:
            yield line


def _node_content(node: Node, view: View) -> str:
    """Return a node's word or label in braces, with any features in small lines under it."""
    features = node.feature_lines() if view.features else []
    lines = (rf"\\[-3pt]\scriptsize {_tex(feature)}" for feature in features)
    return f"{{{_tex(node.text())}{''.join(lines)}}}"


def _tabular(chart: Grid) -> Iterator[str]:
    """Yield the lines of a `tabular` that shows the CKY triangle and its legend."""
    size = len(chart.words)
    words = [_tex(word.word) for word in chart.words]
    yield rf"{{\renewcommand\arraystretch{{1.2}}\begin{{tabular}}{{r*{{{size}}}{{c|}}}}"
    yield "".join(rf" & \multicolumn{{1}}{{c}}{{{word}}}" for word in words) + r" \\"
    yield rf"\cline{{2-{size + 1}}}"
    for row, word in enumerate(words):
        cells = (_cell(chart.cells.get((row, column), ())) for column in range(row, size))
        yield rf"\multicolumn{{{row + 1}}}{{r|}}{{{word}}} & {' & '.join(cells)} \\"
        yield rf"\cline{{{row + 2}-{size + 1}}}"
    yield from (rf"\multicolumn{{{size + 1}}}{{l}}{{{_tex(line)}}} \\" for line in chart.legend)
    yield r"\end{tabular}}%"


def _cell(entries: tuple[Entry, ...]) -> str:
    """Return one cell of the chart: its labels one below the other, bold if in the tree shown."""
    labels = [rf"\textbf{{{_tex(str(e))}}}" if e.marked else _tex(str(e)) for e in entries]
    if len(labels) < 2:
        return "".join(labels)
    lines = r"\\".join(labels)
    return rf"\begin{{tabular}}{{@{{}}c@{{}}}}{lines}\end{{tabular}}"


FORMAT = Format(
    result=render,
    failure=render_failure,
    header=lambda _: [_PREAMBLE],
    footer=lambda _: ["\n\\end{document}\n"],
    several="Each tree is a page of the document.",
)
