"""The CKY triangle on the HTML page, and the data from which the page works out its splits.

Listing every split of every cell takes room in the cube of a sentence's length. So the page gets
the table and the productions that meet in it, and assets/ways.js reads a cell off them on demand.
"""

import os
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from jcky.cky.table import Table, positions
from jcky.grammar.model import Category, Grammar, Rule
from jcky.render.charts import Entry, Grid
from jcky.render.escaping import escape
from jcky.render.wording import truncated, weight
from jcky.result import Result
from jcky.text.characters import visible

_MOST_WORDS_WITH_LABELS = 24
_LONGEST_RULE = 240


def chart_table(chart: Grid) -> Iterator[str]:
    """Yield the CKY triangle as a `<table>`."""
    grid, size = chart.cells, len(chart.words)
    compact = size > _MOST_WORDS_WITH_LABELS
    words = [escape(word.word) for word in chart.words]
    classes = "chart compact" if compact else "chart"
    yield f'<table class="{classes}" role="grid" aria-label="CKY chart">\n'
    headings = "".join(f'<th scope="col"><span lang="ja">{word}</span></th>' for word in words)
    yield f"<thead><tr><th></th>{headings}</tr></thead>\n<tbody>\n"
    for row, word in enumerate(words):
        cells = "".join(
            _cell_element(grid.get((row, column), ()), compact) for column in range(row, size)
        )
        yield f'<tr><th scope="row" colspan="{row + 1}" lang="ja">{word}</th>{cells}</tr>\n'
    yield "</tbody>\n</table>\n"


def _cell_element(entries: tuple[Entry, ...], compact: bool) -> str:
    """Return the `<td>` of a cell: its labels, or in a compact chart only their number."""
    if compact:
        return f"<td>{len(entries) or ''}</td>"
    return f"<td>{''.join(map(_entry_element, entries))}</td>"


def _entry_element(entry: Entry) -> str:
    """Return the `<span>` of one label in a cell.

    Its weight is an attribute, since the page's script finds a label by the text of its element.
    """
    best = "" if entry.log_weight is None else f' data-weight="{weight(entry.log_weight, 3)}"'
    return f"<span{best}>{escape(entry.label)}</span>"


class ChartData(NamedTuple):
    """A sentence's CKY table, as assets/ways.js reads it.

    Spans run between word boundaries, counted from 0. Symbols and rules are list indexes.
    """

    words: list[str]
    symbols: list[tuple[str, str] | None]  # name and label; None if its children stand in for it
    roots: dict[int, tuple[str, str]]  # the start symbols, which show over the whole even if inline
    empty: list[int]  # the symbols that derive the empty string, and nothing else
    rows: list[dict[str, list[int]]]  # by start: widths as the bits of a hex number, to symbols
    productions: list[list[int]]  # rule (-1 for none), parent, children
    matches: list[tuple[int, int, int, int, str]]  # rule, symbol, start, end, the word as typed
    rules: list[tuple[str | None, str]]  # as written, and where


def chart_data(result: Result, *, features: bool) -> ChartData:
    """Return what the page's script needs to list the ways in which any cell was built.

    Only the symbols and rules that this sentence meets are included, and they are numbered anew.
    """
    table = result.analysis.table
    cnf = table.cnf
    boundaries = {at: n for n, at in enumerate([0, *(end for _, end in table.word_spans())])}
    symbols: dict[int, int] = {}
    rules: dict[Rule, int] = {}

    def symbol_index(symbol: int) -> int:
        """Return the symbol's index on the page, and give it the next one if it has none."""
        return symbols.setdefault(symbol, len(symbols))

    def rule_index(production: int) -> int:
        """Return the index on the page of the rule that a production comes from, or -1."""
        source = cnf.productions[production].source
        return rules.setdefault(source, len(rules)) if source else -1

    def packed_row(position: int) -> dict[str, list[int]]:
        """Return the symbols that start at a position, grouped by the widths that they have."""
        by_ends = defaultdict(list)
        for symbol, ends in table.rows[position].items():
            by_ends[ends].append(symbol_index(symbol))
        row = {}
        for ends, found in by_ends.items():
            widths = (boundaries[end] - boundaries[position] for end in positions(ends))
            row[f"{sum(1 << width for width in widths):x}"] = found
        return row

    roots = {
        symbol_index(symbol): names
        for symbol in result.analysis.start
        if (names := _name_and_label(cnf.category(symbol), features))
    }
    rows = [packed_row(position) for position in boundaries]
    productions = [
        [rule_index(number), *map(symbol_index, involved)]
        for number, involved in _productions_in(table)
    ]
    matches = [
        (rule_index(match.production), symbol_index(symbol), boundaries[start], boundaries[end],
         visible(table.lattice.surface(start, end)))
        for (symbol, start, end), match in table.matches.items()
    ]  # fmt: skip
    return ChartData(
        words=[visible(word.word) for word in result.words],
        symbols=[_name_and_label(table.index.shown[symbol], features) for symbol in symbols],
        roots=roots,
        empty=[number for symbol, number in symbols.items() if cnf.nonterminals[symbol].empty],
        rows=rows,
        productions=productions,
        matches=matches,
        rules=[_text_and_place(rule, cnf.grammar) for rule in rules],
    )


def _productions_in(table: Table) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Yield the productions whose children stand side by side somewhere in the table.

    Each comes as its number, and a tuple of its parent and its children.
    """
    cnf = table.cnf
    # Where each symbol starts and ends, as bits. An empty one is everywhere: -1 has all bits set.
    starts = [-1 if nonterminal.empty else 0 for nonterminal in cnf.nonterminals]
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


def _name_and_label(category: Category | None, features: bool) -> tuple[str, str] | None:
    """Return a category's bare name and its label as shown, or None if there is no category."""
    if category is None:
        return None
    return visible(category.name), visible(str(category) if features else category.name)


def _text_and_place(rule: Rule, grammar: Grammar) -> tuple[str | None, str]:
    """Return a rule as it was written, and its file and line.

    A rule that names an inline category has no text: the page writes out what that stood for.
    """
    inline = any(isinstance(s, Category) and s.name in grammar.inline for s in rule.rhs)
    text = truncated(visible(str(rule).replace(" -> ", " → ", 1)), _LONGEST_RULE)
    if rule.weight != 1:
        text += f" [{rule.weight:g}]"
    place = ""
    if rule.location:  # a page gets passed on, and need not tell of folders
        place = str(rule.location._replace(file=os.path.basename(rule.location.file)))
    return None if inline else text, visible(place)
