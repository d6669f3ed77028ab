"""Comparisons of segmenters as a page that needs no script."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from jcky.render.escaping import escape
from jcky.render.page.shell import page_start
from jcky.render.reports.comparison import (
    AGREEMENT_TITLE,
    SPEED_NOTE,
    agreement_rows,
    has_own_tags,
    in_context,
    summary_rows,
    verdict,
)
from jcky.render.terminal.cells import counted
from jcky.segment.token import Token
from jcky.workbench.comparing.corpus import CorpusComparison
from jcky.workbench.comparing.sentence import Column, Cut, Segmentation, SentenceComparison, line_up


def start() -> str:
    return page_start("jcky: segmenters compared", styles=("comparison.css",))


def failure_section(text: str, message: str) -> str:
    return (
        f'<section>\n<h2 lang="ja">{escape(text)}</h2>\n'
        f'<p class="verdict bad">{escape(message)}</p>\n</section>\n'
    )


def sentence_section(comparison: SentenceComparison, *, tags: bool) -> Iterator[str]:
    count = len(comparison.differences)
    yield f'<section>\n<h2 lang="ja">{escape(comparison.text)}</h2>\n'
    yield f'<p class="verdict">{counted(count, "difference") if count else "No differences"}</p>\n'
    yield from cuts_table(comparison, tags=tags)
    if count:
        yield "<h3>Differences</h3>\n" + _scrolling("Differences", "list")
        for each in comparison.differences:
            yield f'<tr><th scope="row" lang="ja">{escape(each.text)}</th>{_cuts(each.cuts)}</tr>\n'
        yield "</table></div>\n"
    yield "</section>\n"


def cuts_table(comparison: SentenceComparison, *, tags: bool) -> Iterator[str]:
    yield _scrolling("The words of each segmenter", "cuts")
    columns = line_up(comparison.segmentations)
    yield "<tr><td></td><td></td>" + "".join(map(_column_heading, columns)) + "</tr>\n"
    for row, segmentation in enumerate(comparison.segmentations):
        yield from _rows(segmentation, row, columns, tags)
    yield "</table></div>\n"


def _scrolling(label: str, kind: str) -> str:
    region = f'<div class="scroll" role="region" aria-label="{label}" tabindex="0">'
    return f'{region}<table class="{kind}">\n'


def _offsets(column: Column) -> list[int]:
    """Where any segmenter's word starts, and the end. The table has a column between each two."""
    return sorted({column.end, *(t.start for ways in column.ways for way in ways for t in way)})


def _column_heading(column: Column) -> str:
    mark = '<span role="img" aria-label="they differ">▼</span>' if column.differs else ""
    return f'<td class="flag" colspan="{len(_offsets(column)) - 1}">{mark}</td>'


def _rows(found: Segmentation, row: int, columns: Sequence[Column], tags: bool) -> Iterator[str]:
    own = has_own_tags(found)
    depth = max((len(column.ways[row]) for column in columns), default=1)
    yield f'<tr><th scope="row" rowspan="{depth}">{escape(found.segmenter)}</th>'
    mood = "good" if found.count else "bad"
    yield f'<td class="count {mood}" rowspan="{depth}">{verdict(found)}</td>'
    for level in range(depth):
        if level:
            yield "<tr>"
        for column in columns:
            offsets, ways = _offsets(column), column.ways[row]
            if level >= len(ways):
                yield f'<td colspan="{len(offsets) - 1}"></td>'
                continue
            stops = [0, *(offsets.index(t.start) for t in ways[level][1:]), len(offsets) - 1]
            for token, (first, last) in zip(ways[level], pairwise(stops), strict=True):
                kind = "word differs" if column.differs else "word"
                yield f'<td class="{kind}" colspan="{last - first}" {_word(token, tags, own)}</td>'
        yield "</tr>\n"


def _word(token: Token, tags: bool, own: bool) -> str:
    """The rest of the cell's opening tag, and its contents."""
    facts = list(filter(None, (token.pos, token.tag * own, "unknown" * token.unknown)))
    below = "".join(f"<small>{escape(fact)}</small>" for fact in facts) if tags else ""
    return f'lang="ja" title="{escape("; ".join(facts))}">{escape(token.surface)}{below}'


def _cuts(cuts: Sequence[Cut]) -> str:
    items = (
        "<li>"
        + "".join(f'<span class="word" lang="ja">{escape(word)}</span>' for word in cut.words)
        + f' <span class="hint">{escape(", ".join(cut.segmenters))}</span></li>'
        for cut in cuts
    )
    return f"<td><ul>{''.join(items)}</ul></td>"


def corpus_section(comparison: CorpusComparison) -> Iterator[str]:
    yield f"<section>\n<h2>{counted(comparison.sentences, 'sentence')}</h2>\n"
    yield f'<p class="hint">{SPEED_NOTE}</p>\n'
    yield from _figures("Figures for each segmenter", summary_rows(comparison))
    if comparison.agreements:
        yield f"<h3>{AGREEMENT_TITLE}</h3>\n"
        yield from _figures("Agreement", agreement_rows(comparison))
    if comparison.disagreements:
        yield "<h3>Commonest disagreements</h3>\n" + _scrolling("Disagreements", "list")
        yield _headings(["Times", "Cuts", "Example"])
        for each in comparison.disagreements:
            before, text, after = map(escape, in_context(each))
            yield f"<tr><td>{each.count:,}</td>{_cuts(each.cuts)}"
            yield f'<td lang="ja">{before}<mark>{text}</mark>{after}</td></tr>\n'
        yield "</table></div>\n"
    if comparison.errors:
        yield "<h3>Errors</h3>\n"
        yield from (f'<p class="bad">{escape(error)}</p>\n' for error in comparison.errors)
    yield "</section>\n"


def _headings(texts: Sequence[str]) -> str:
    return "<tr>" + "".join(f'<th scope="col">{escape(text)}</th>' for text in texts) + "</tr>\n"


def _figures(label: str, rows: list[list[str]]) -> Iterator[str]:
    yield _scrolling(label, "figures") + _headings(rows[0])
    for name, *figures in rows[1:]:
        cells = "".join(f"<td>{figure}</td>" for figure in figures)
        yield f'<tr><th scope="row">{escape(name)}</th>{cells}</tr>\n'
    yield "</table></div>\n"
