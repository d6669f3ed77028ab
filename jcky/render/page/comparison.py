"""Comparisons of segmenters as a page that needs no script."""

from collections.abc import Iterable, Iterator, Sequence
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
from jcky.render.reports.verdicts import (
    contrast_sections,
    conventions_title,
    corpus_verdict,
    difference_groups,
    group_names,
    merged,
    sentence_verdict,
)
from jcky.segment.token import Token
from jcky.text.plurals import counted
from jcky.workbench.comparison import (
    Column,
    CorpusComparison,
    Cut,
    Segmentation,
    SentenceComparison,
    line_up,
)

_TABLE_END = "</table></div>\n"


def start() -> str:
    """Return all of the comparison page that comes before its sections."""
    return page_start("jcky: segmenters compared", styles=("comparison.css",))


def sentence_section(comparison: SentenceComparison, *, tags: bool) -> Iterator[str]:
    """Yield the section on one sentence: what decides, the words, and the differences."""
    yield f'<section>\n<h2 lang="ja">{escape(comparison.text)}</h2>\n'
    yield from sentence_parts(comparison, tags=tags)
    yield "</section>\n"


def sentence_parts(comparison: SentenceComparison, *, tags: bool) -> Iterator[str]:
    """Yield all of the section on one sentence but its heading."""
    yield _lines_element(sentence_verdict(comparison))
    yield from _cuts_table(comparison, tags=tags)
    for title, differences in difference_groups(comparison):
        yield f"<h3>{title}</h3>\n" + _table_start(title, "list")
        for each in differences:
            heading = f'<th scope="row" lang="ja">{escape(each.text)}</th>'
            yield f"<tr>{heading}{_cuts_cell(each.cuts)}</tr>\n"
        yield _TABLE_END
    if not comparison.differences and len(comparison.segmentations) > 1:
        yield '<p class="hint">No differences</p>\n'


def _lines_element(lines: Iterable[str]) -> str:
    """Return a paragraph that has these lines of a report, with their indentation."""
    text = "\n".join(map(escape, lines))
    return f'<p class="decides" lang="ja">{text}</p>\n' if text else ""


def _cuts_table(comparison: SentenceComparison, *, tags: bool) -> Iterator[str]:
    """Yield a table with each segmenter's words in a row, lined up by their place in the text."""
    yield _table_start("The words of each segmenter", "cuts")
    found = merged(comparison.segmentations, tags=tags)
    columns = line_up(found)
    yield "<tr><td></td><td></td>" + "".join(map(_column_heading, columns)) + "</tr>\n"
    for row, segmentation in enumerate(found):
        yield from _segmenter_rows(segmentation, row, columns, tags)
    yield _TABLE_END


def _table_start(label: str, kind: str) -> str:
    """Return the opening tags of a table of the class `kind`, in a frame that scrolls."""
    region = f'<div class="scroll" role="region" aria-label="{label}" tabindex="0">'
    return f'{region}<table class="{kind}">\n'


def _cut_offsets(column: Column) -> list[int]:
    """Return where any segmenter's word starts in this stretch of text, and where it ends.

    The HTML table has a column between each two of these offsets.
    """
    return sorted({column.end, *(t.start for ways in column.ways for way in ways for t in way)})


def _column_heading(column: Column) -> str:
    """Return the cell above a stretch of text, with ▼ if the segmenters cut it differently."""
    mark = '<span role="img" aria-label="they differ">▼</span>' if column.differs else ""
    return f'<td class="flag" colspan="{len(_cut_offsets(column)) - 1}">{mark}</td>'


def _segmenter_rows(
    found: Segmentation, row: int, columns: Sequence[Column], tags: bool
) -> Iterator[str]:
    """Yield the row of the segmenter with the index `row`, or several if its tokens overlap."""
    own_tags = has_own_tags(found)
    depth = max((len(column.ways[row]) for column in columns), default=1)
    yield f'<tr><th scope="row" rowspan="{depth}">{escape(found.segmenter)}</th>'
    mood = "good" if found.count else "bad"
    yield f'<td class="count {mood}" rowspan="{depth}">{verdict(found)}</td>'
    for level in range(depth):
        if level:
            yield "<tr>"
        for column in columns:
            offsets, ways = _cut_offsets(column), column.ways[row]
            if level >= len(ways):
                yield f'<td colspan="{len(offsets) - 1}"></td>'
                continue
            kind = "word differs" if column.differs else "word"
            stops = [0, *(offsets.index(t.start) for t in ways[level][1:]), len(offsets) - 1]
            for token, (first, last) in zip(ways[level], pairwise(stops), strict=True):
                facts = _token_facts(token, own_tags)
                below = "".join(f"<small>{escape(fact)}</small>" for fact in facts) if tags else ""
                yield (
                    f'<td class="{kind}" colspan="{last - first}" lang="ja" '
                    f'title="{escape("; ".join(facts))}">{escape(token.surface)}{below}</td>'
                )
        yield "</tr>\n"


def _token_facts(token: Token, own_tags: bool) -> list[str]:
    """List a token's part of speech, its analyser's own tag if wanted, and if it is unknown."""
    facts = (token.pos, token.tag if own_tags else "", "unknown" if token.unknown else "")
    return [fact for fact in facts if fact]


def _cuts_cell(cuts: Sequence[Cut]) -> str:
    """Return a cell that lists the ways to cut some text, and the segmenters that offer each."""
    items = (
        "<li>"
        + "".join(f'<span class="word" lang="ja">{escape(word)}</span>' for word in cut.words)
        + f' <span class="hint">{escape(", ".join(cut.segmenters))}</span></li>'
        for cut in cuts
    )
    return f"<td><ul>{''.join(items)}</ul></td>"


def corpus_section(comparison: CorpusComparison) -> Iterator[str]:
    """Yield the section on a whole corpus: the choice and its reasons, figures, and errors."""
    yield f"<section>\n<h2>{counted(comparison.sentences, 'sentence')}</h2>\n"
    if choice := corpus_verdict(comparison):
        yield f'<p class="verdict">{escape(choice)}</p>\n'
    for title, lines in contrast_sections(comparison):
        yield f"<h3>{escape(title)}</h3>\n{_lines_element(lines)}"
    yield f'<h3>Figures</h3>\n<p class="hint">{SPEED_NOTE}</p>\n'
    yield from _figures_table("Figures for each segmenter", summary_rows(comparison))
    if len(group_names(comparison)) > 1:
        yield f"<h3>{AGREEMENT_TITLE}</h3>\n"
        yield from _figures_table("Agreement", agreement_rows(comparison))
    if comparison.conventions:
        yield f"<h3>{conventions_title(comparison)}</h3>\n" + _table_start("Disagreements", "list")
        yield _heading_row(["Times", "Cuts", "Example"])
        for each in comparison.conventions:
            before, text, after = map(escape, in_context(each))
            yield f"<tr><td>{each.count:,}</td>{_cuts_cell(each.cuts)}"
            yield f'<td lang="ja">{before}<mark>{text}</mark>{after}</td></tr>\n'
        yield _TABLE_END
    if comparison.errors:
        yield "<h3>Errors</h3>\n"
        yield from (f'<p class="bad">{escape(error)}</p>\n' for error in comparison.errors)
    yield "</section>\n"


def _heading_row(texts: Sequence[str]) -> str:
    """Return a table's row of column headings."""
    return "<tr>" + "".join(f'<th scope="col">{escape(text)}</th>' for text in texts) + "</tr>\n"


def _figures_table(label: str, rows: list[list[str]]) -> Iterator[str]:
    """Yield a table of numbers, whose first row and first column are headings."""
    yield _table_start(label, "figures") + _heading_row(rows[0])
    for name, *figures in rows[1:]:
        cells = "".join(f"<td>{figure}</td>" for figure in figures)
        yield f'<tr><th scope="row">{escape(name)}</th>{cells}</tr>\n'
    yield _TABLE_END
