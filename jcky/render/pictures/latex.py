"""A LaTeX document with a page for each tree, drawn by the forest package."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from jcky.cky.tree import Tree
from jcky.grammar.model import show_features
from jcky.render.charts import Entry, Grid
from jcky.render.figures import Figure, clipped, figures
from jcky.render.formats import Failure, Format, View
from jcky.render.layout import Node
from jcky.render.terminal import text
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

# Beside TeX's own: what makes a ligature, and what \\ would take as its argument.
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


def escape(words: str) -> str:
    if words == "ε":  # an empty category, which must show in any paper that it is pasted into
        return r"$\varepsilon$"
    composed = unicodedata.normalize("NFC", visible(words))
    return _LIGATURE.sub(r"\1\\kern0pt ", composed.translate(_ESCAPES))


def render(result: Result, view: View) -> Iterator[str]:
    verdict = text.verdict(result)
    yield f"\n{_comment(result.text)}{_comment(verdict.splitlines()[0])}"
    if not result.parsed or view.limit == 0:
        yield from _sheet(_message(result.text, verdict))
    if view.chart and result.words:
        yield from _sheet(_tabular(view.grid(result)))
    for figure in figures(result, view):
        yield _comment(figure.caption)
        yield from _sheet(_forest(figure, view))


def render_failure(failure: Failure) -> Iterable[str]:
    return _sheet(_message(clipped(failure.text, 200), f"Error: {failure.message}"))


def _comment(line: str) -> str:
    return f"% {clipped(visible(line), 1000)}\n"


def _sheet(lines: Iterable[str]) -> Iterator[str]:
    yield "\\begin{sheet}%\n"
    yield from (f"{line}\n" for line in lines)
    yield "\\end{sheet}\n"


def _message(sentence: str, verdict: str) -> Iterator[str]:
    yield r"\begin{minipage}{12cm}\raggedright"
    yield from (rf"{escape(line)}\par" for line in (sentence, *verdict.split("\n")))
    yield r"\end{minipage}%"


def _forest(figure: Figure, view: View) -> Iterator[str]:
    yield r"\begin{forest}"
    yield _STYLE
    if figure.partial:
        yield rf"  [{{\emph{{{figure.caption}}}}}, for children={{no edge}}"
    yield from _brackets(figure.nodes, view)
    if figure.partial:
        yield "  ]"
    yield r"\end{forest}%"


def _brackets(nodes: list[Node], view: View) -> Iterator[str]:
    """A line for each branch, as someone who goes on to edit the tree would write it."""
    line, indents = "", dict[int | None, int]({None: 0})
    for number, node in enumerate(nodes):
        if node.parent is not None and len(nodes[node.parent].children) == 1:
            indents[number] = indents[node.parent]
            line += " "
        else:
            indents[number] = indents[node.parent] + 1
            line = "  " * indents[number]
        line += f"[{_content(node, view)}"
        if node.is_word:
            depth_after = nodes[number + 1].depth if number + 1 < len(nodes) else 0
            yield line + "]" * (node.depth - depth_after + 1)
        elif len(node.children) > 1:
            yield line


def _content(node: Node, view: View) -> str:
    pairs = node.source.features if view.features and isinstance(node.source, Tree) else ()
    lines = (rf"\\[-3pt]\scriptsize {escape(show_features((pair,))[1:-1])}" for pair in pairs)
    return f"{{{escape(node.text())}{''.join(lines)}}}"


def _tabular(chart: Grid) -> Iterator[str]:
    size = len(chart.words)
    words = [escape(word.word) for word in chart.words]
    yield rf"{{\renewcommand\arraystretch{{1.2}}\begin{{tabular}}{{r*{{{size}}}{{c|}}}}"
    yield "".join(rf" & \multicolumn{{1}}{{c}}{{{word}}}" for word in words) + r" \\"
    yield rf"\cline{{2-{size + 1}}}"
    for row, word in enumerate(words):
        cells = (_cell(chart.cells.get((row, column), ())) for column in range(row, size))
        yield rf"\multicolumn{{{row + 1}}}{{r|}}{{{word}}} & {' & '.join(cells)} \\"
        yield rf"\cline{{{row + 2}-{size + 1}}}"
    yield from (rf"\multicolumn{{{size + 1}}}{{l}}{{{escape(line)}}} \\" for line in chart.legend)
    yield r"\end{tabular}}%"


def _cell(entries: tuple[Entry, ...]) -> str:
    labels = [rf"\textbf{{{escape(str(e))}}}" if e.marked else escape(str(e)) for e in entries]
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
