"""The CKY triangle on the HTML page, and the data from which the page works out its splits.

Listing every split of every cell takes room in the cube of a sentence's length. So the page gets
the table and the productions that meet in it, and assets/ways.js reads a cell off them on demand.
"""

import os
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from jcky.cky.chart import word_spans
from jcky.cky.table import Table, positions
from jcky.grammar.model import Category, Grammar, Rule
from jcky.render.charts import Entry, Grid
from jcky.render.escaping import escape
from jcky.render.figures import clipped
from jcky.render.numbers import weight
from jcky.result import Result
from jcky.text.characters import visible

_MOST_WORDS_WITH_LABELS = 24
_LONGEST_RULE = 240


def chart_table(chart: Grid) -> Iterator[str]:
    """A cell of a large chart shows only how many categories it has."""
    grid, size = chart.cells, len(chart.words)
    compact = size > _MOST_WORDS_WITH_LABELS
    words = [escape(word.word) for word in chart.words]
    yield f'<table class="chart{" compact" * compact}" role="grid" aria-label="CKY chart">\n'
    headings = "".join(f'<th scope="col"><span lang="ja">{word}</span></th>' for word in words)
    yield f"<thead><tr><th></th>{headings}</tr></thead>\n<tbody>\n"
    for row, word in enumerate(words):
        cells = "".join(_cell(grid.get((row, column), ()), compact) for column in range(row, size))
        yield f'<tr><th scope="row" colspan="{row + 1}" lang="ja">{word}</th>{cells}</tr>\n'
    yield "</tbody>\n</table>\n"


def _cell(entries: tuple[Entry, ...], compact: bool) -> str:
    if compact:
        return f"<td>{len(entries) or ''}</td>"
    return f"<td>{''.join(map(_entry, entries))}</td>"


def _entry(entry: Entry) -> str:
    """The weight is an attribute, since the page finds a label by the text of its element."""
    best = "" if entry.log_weight is None else f' data-weight="{weight(entry.log_weight, 3)}"'
    return f"<span{best}>{escape(entry.label)}</span>"


class ChartData(NamedTuple):
    """Spans run between word boundaries, counted from 0. Symbols and rules are list indexes."""

    words: list[str]
    symbols: list[tuple[str, str] | None]  # name and label; None if its children stand in for it
    roots: dict[int, tuple[str, str]]  # the start symbols, which show over the whole even if inline
    empty: list[int]  # the symbols that derive the empty string, and nothing else
    rows: list[dict[str, list[int]]]  # by start: widths as the bits of a hex number, to symbols
    productions: list[list[int]]  # rule (-1 for none), parent, children
    matches: list[tuple[int, int, int, int, str]]  # rule, symbol, start, end, the word as typed
    rules: list[tuple[str | None, str]]  # as written, and where


def chart_data(result: Result, *, features: bool) -> ChartData:
    table = result.analysis.table
    cnf = table.cnf
    boundaries = {at: n for n, at in enumerate([0, *(end for _, end in word_spans(table))])}
    symbols: dict[int, int] = defaultdict(lambda: len(symbols))  # asking for one numbers it
    rules: dict[Rule, int] = defaultdict(lambda: len(rules))

    def rule_of(production: int) -> int:
        source = cnf.productions[production].source
        return rules[source] if source else -1

    roots = {
        symbols[symbol]: names
        for symbol in result.analysis.start
        if (names := _names(cnf.category(symbol), features))
    }
    rows = []
    for position, start in boundaries.items():
        by_ends = defaultdict(list)
        for symbol, ends in table.rows[position].items():
            by_ends[ends].append(symbols[symbol])
        rows.append(
            {
                f"{sum(1 << boundaries[end] - start for end in positions(ends)):x}": found
                for ends, found in by_ends.items()
            }
        )
    productions = [
        [rule_of(number), *(symbols[symbol] for symbol in involved)]
        for number, involved in _productions_in(table)
    ]
    matches = [
        (rule_of(match.production), symbols[symbol], boundaries[start], boundaries[end],
         visible(table.lattice.surface(start, end)))
        for (symbol, start, end), match in table.matches.items()
    ]  # fmt: skip
    return ChartData(
        [visible(word.word) for word in result.words],
        [_names(cnf.category(s), features, hidden=cnf.grammar.inline) for s in symbols],
        roots,
        [number for symbol, number in symbols.items() if cnf.nonterminals[symbol].empty],
        rows,
        productions,
        matches,
        [_as_written(rule, cnf.grammar) for rule in rules],
    )


def _productions_in(table: Table) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Those whose children stand side by side somewhere, each with its parent and children."""
    cnf = table.cnf
    starts = [-1 if nonterminal.empty else 0 for nonterminal in cnf.nonterminals]  # -1: all bits
    ends = list(starts)
    for start, row in enumerate(table.rows):
        for symbol, found in row.items():
            starts[symbol] |= 1 << start
            ends[symbol] |= found
    for number, (parent, children, terminal, *_) in enumerate(cnf.productions):
        if terminal is not None or not all(starts[child] for child in children):
            continue
        if len(children) < 2 or ends[children[0]] & starts[children[1]]:
            yield number, (parent, *children)


def _names(
    category: Category | None, features: bool, hidden: frozenset[str] = frozenset()
) -> tuple[str, str] | None:
    if category is None or category.name in hidden:
        return None
    return visible(category.name), visible(str(category) if features else category.name)


def _as_written(rule: Rule, grammar: Grammar) -> tuple[str | None, str]:
    """A rule that names an inline category has no text: the page writes out what it stood for."""
    inline = any(isinstance(s, Category) and s.name in grammar.inline for s in rule.rhs)
    weight = f" [{rule.weight:g}]" if rule.weight != 1 else ""
    written = clipped(visible(str(rule).replace(" -> ", " → ", 1)), _LONGEST_RULE) + weight
    where = (
        rule.location._replace(file=os.path.basename(rule.location.file)) if rule.location else ""
    )
    return None if inline else written, visible(str(where))
