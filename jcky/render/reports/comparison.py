"""Comparisons of segmenters as terminal text and as JSON."""

from collections.abc import Iterator, Sequence

from jcky.render.data.json import token_record
from jcky.render.reports.records import record
from jcky.render.reports.verdicts import (
    contrast_sections,
    conventions_title,
    corpus_verdict,
    cuts_text,
    difference_groups,
    group_names,
    merged,
    own_tag,
    sentence_verdict,
)
from jcky.render.terminal.cells import columns, pad, styled, width
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.comparison import (
    Column,
    CorpusComparison,
    Disagreement,
    Segmentation,
    SegmenterSummary,
    SentenceComparison,
    Way,
    line_up,
)

_GAP = "  "
_CONTEXT = 14  # characters of an example on each side of the disagreement

AGREEMENT_TITLE = "Agreement: word F1, and in brackets the sentences cut alike, in percent"
SPEED_NOTE = "Speeds are sentences a second of CPU time."


def sentence_lines(
    comparison: SentenceComparison, *, tags: bool, room: int, colour: bool
) -> Iterator[str]:
    """Yield what decides for a sentence, its words under each segmenter, and the differences."""
    yield styled(visible(comparison.text), "bold", colour)
    yield from map(visible, sentence_verdict(comparison))
    yield from _table(comparison, tags, room, colour)
    for title, differences in difference_groups(comparison):
        yield f"{title}:"
        rows = [(visible(each.text), visible(cuts_text(each.cuts))) for each in differences]
        yield from (_GAP + line for line in columns(rows))
    if not comparison.differences and len(comparison.segmentations) > 1:
        yield "No differences."


def verdict(segmentation: Segmentation) -> str:
    """Say how many parses a segmentation has, or nothing if it was not parsed."""
    if segmentation.count is None:
        return "past a limit" if segmentation.error else ""
    return counted(segmentation.count, "parse")


def has_own_tags(segmentation: Segmentation) -> bool:
    """Tell whether the analyser's own tags say anything that those in UniDic's terms do not."""
    return any(map(own_tag, segmentation.tokens))


def _table(comparison: SentenceComparison, tags: bool, room: int, colour: bool) -> Iterator[str]:
    """Yield a row for each segmenter, in as many blocks as the terminal's width calls for."""
    found = merged(comparison.segmentations, tags=tags)
    labels = list(columns([(visible(each.segmenter), verdict(each)) for each in found]))
    margin = max(map(width, labels))
    depths = [3 if has_own_tags(each) else 2 for each in found] if tags else [1] * len(found)
    cells = {
        column: [
            [line for way in ways for line in _way_lines(way)[:depth]]
            if tags
            else _words_only(ways)
            for ways, depth in zip(column.ways, depths, strict=True)
        ]
        for column in line_up(found)
    }
    widths = {c: max(width(line) for cell in cells[c] for line in cell) for c in cells}
    for number, block in enumerate(_blocks(widths, room - margin)):
        if number:
            yield ""
        for row, label in enumerate(labels):
            for depth in range(max((len(cells[column][row]) for column in block), default=1)):
                line = pad("" if depth else label, margin)
                for column in block:
                    text = "".join(cells[column][row][depth : depth + 1])
                    shown = styled(text, "yellow", colour and column.differs)
                    line += _GAP + shown + " " * (widths[column] - width(text))
                yield line.rstrip()
        marks = "".join(_GAP + ("^" if c.differs else " ") * widths[c] for c in block).rstrip()
        if marks:
            yield " " * margin + styled(marks, "yellow", colour)


def _words_only(ways: Sequence[Way]) -> list[str]:
    """Return a line for each way, with a bar between its words."""
    return ["|".join(visible(token.surface) for token in way) for way in ways]


def _way_lines(way: Way) -> list[str]:
    """Return three lines that line up: the words, their tags, and the analyser's own tags."""
    stacks = [[visible(text) for text in (t.surface, t.pos, t.tag)] for t in way]
    padded = [[pad(text, max(map(width, stack))) for text in stack] for stack in stacks]
    return ["|".join(line).rstrip() for line in zip(*padded, strict=True)]


def _blocks(widths: dict[Column, int], room: int) -> list[list[Column]]:
    """Divide the columns into runs that each fit into `room` cells."""
    blocks: list[list[Column]] = [[]]
    used = 0
    for column, cells in widths.items():
        if blocks[-1] and used + len(_GAP) + cells > room:
            blocks.append([])
            used = 0
        blocks[-1].append(column)
        used += len(_GAP) + cells
    return blocks


def corpus_lines(comparison: CorpusComparison, *, colour: bool) -> Iterator[str]:
    """Yield the choice, what decides it for each pair, the figures, and the other disagreements."""
    if choice := corpus_verdict(comparison):
        yield from (styled(visible(choice), "bold", colour), "")
    for title, lines in contrast_sections(comparison):
        yield styled(visible(title), "bold", colour)
        yield from (*(_GAP + visible(line) for line in lines), "")
    yield styled(f"{counted(comparison.sentences, 'sentence')}. {SPEED_NOTE}", "bold", colour)
    yield from _figure_lines(summary_rows(comparison))
    if len(group_names(comparison)) > 1:
        yield from ("", styled(AGREEMENT_TITLE, "bold", colour))
        yield from _figure_lines(agreement_rows(comparison))
    if comparison.conventions:
        yield from ("", styled(conventions_title(comparison), "bold", colour))
        digits = len(f"{comparison.conventions[0].count:,}")
        for each in comparison.conventions:
            before, text, after = map(visible, in_context(each))
            yield f"{each.count:>{digits},}  {visible(cuts_text(each.cuts))}"
            yield f"{'':>{digits}}  {before}[{styled(text, 'yellow', colour)}]{after}"


def _figure_lines(rows: list[list[str]]) -> Iterator[str]:
    """Yield the rows of a table, with names set to the left and numbers to the right."""
    rows = [[visible(text) for text in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    for name, *figures in rows:
        right = (
            " " * (w - width(text)) + text for text, w in zip(figures, widths[1:], strict=True)
        )
        yield _GAP.join([pad(name, widths[0]), *right]).rstrip()


def summary_rows(comparison: CorpusComparison) -> list[list[str]]:
    """Return the headings and each segmenter's figures, without what was not measured."""
    table = [
        ["Segmenter", "Precision", "Recall", "F1", "Words", "Unknown", "Coverage", "Segmenting",
         "Parsing"],
        *map(_summary_row, comparison.segmenters),
    ]  # fmt: skip
    kept = (column for column in zip(*table, strict=True) if any(column[1:]))
    return [list(row) for row in zip(*kept, strict=True)]


def _summary_row(summary: SegmenterSummary) -> list[str]:
    """Return one segmenter's figures as text, with an empty cell for each that it lacks."""
    score = summary.score
    rates = (score.precision, score.recall, score.f1) if score else (None,) * 3
    speeds = summary.segmenting_speed, summary.parsing_speed
    return [
        summary.segmenter,
        *("" if rate is None else f"{rate:.1f}" for rate in rates),
        f"{summary.words:,}",
        *("" if rate is None else f"{rate:.1f}%" for rate in (summary.unknown, summary.coverage)),
        *("" if speed is None else f"{speed:,.0f}" for speed in speeds),
    ]


def agreement_rows(comparison: CorpusComparison) -> list[list[str]]:
    """Return the table of agreement as a triangle, which has each pair of segmenters once."""
    titles = group_names(comparison)
    names = list(titles)
    cells = {
        (pair.second, pair.first): f"{pair.f1:.1f} ({pair.same_sentences:.0f})"
        for pair in comparison.agreements
    }
    rows = (
        [titles[row], *(cells.get((row, column), "") for column in names[:-1])] for row in names[1:]
    )
    return [["", *map(titles.__getitem__, names[:-1])], *rows]


def in_context(disagreement: Disagreement) -> tuple[str, str, str]:
    """Return the text before a disagreement, its own and that after it, cut short at both ends."""
    before = disagreement.example[: disagreement.start]
    after = disagreement.example[disagreement.start + len(disagreement.text) :]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT] + "…"
    return before, disagreement.text, after


def sentence_record(comparison: SentenceComparison) -> dict[str, object]:
    """Return the comparison of one sentence as JSON values."""
    segmentations = [
        {
            "segmenter": each.segmenter,
            "count": each.count,
            "error": each.error,
            "tokens": [token_record(token) for token in each.tokens],
        }
        for each in comparison.segmentations
    ]
    return {
        "text": comparison.text,
        "segmentations": segmentations,
        "differences": record(comparison.differences),
        "changing_parse": record(tuple(d for d in comparison.differences if d.changes_parse)),
    }


def corpus_records(comparison: CorpusComparison) -> Iterator[dict[str, object]]:
    """Yield the figures of each segmenter as JSON values."""
    for summary in comparison.segmenters:
        name, score = summary.segmenter, summary.score
        rates = (
            {"precision": score.precision, "recall": score.recall, "f1": score.f1} if score else {}
        )
        agreements = [
            {
                "segmenter": pair.second if pair.first == name else pair.first,
                "f1": pair.f1,
                "same_sentences": pair.same_sentences,
            }
            for pair in comparison.agreements
            if name in (pair.first, pair.second)
        ]
        yield {
            "segmenter": name,
            **rates,
            "sentences": comparison.sentences,
            "damaged": comparison.damaged,
            "words": summary.words,
            "unknown": summary.unknown,
            "coverage": summary.coverage,
            "segmenting_speed": summary.segmenting_speed,
            "parsing_speed": summary.parsing_speed,
            "agreements": agreements,
            "disagreements": record(comparison.disagreements),
            "contrasts": [
                record(each)
                for each in comparison.contrasts
                if name in (each.first.segmenter, each.second.segmenter)
            ],
            "conventions": record(comparison.conventions),
        }
