"""What `jcky find` prints: a concordance, JSON Lines or a table, of hits or of their counts."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from jcky.cky.brackets.searching import Hit
from jcky.render.data import csv
from jcky.render.data.json import dumps, origin_record
from jcky.render.formats import View
from jcky.render.terminal.cells import keep_end, keep_start, pad, styled, width
from jcky.render.wording import percent
from jcky.result import Result
from jcky.rows import columns_of, rows_of_hits
from jcky.text.characters import visible

_LEFT_SHARE = 0.25  # of a line's width, for the text before the hit
_LEAST_RIGHT = 8  # cells for the text after it, however long the hit is
_LEAST_HIT = 12

Counts = Sequence[tuple[str, int]]  # each distinct hit and how often it was found


class HitFormat(NamedTuple):
    """A format of `jcky find`: functions that yield its text, with line endings."""

    hits: Callable[[Result, Sequence[Hit], View], Iterator[str]]
    counts: Callable[[Counts, View], Iterator[str]]
    header: Callable[[View], str] = lambda _: ""  # before the hits


def by_frequency(matches: Counter[str]) -> Counts:
    """Return the distinct hits, the commonest first, and else in the order of their characters."""
    return sorted(matches.items(), key=lambda each: (-each[1], each[0]))


def _concordance(result: Result, hits: Sequence[Hit], view: View) -> Iterator[str]:
    """Yield a line for each hit: its line, its probability, the hit in context, and its source.

    Lines are written as they are found, so the columns depend on the view's width alone.
    """
    origin = view.origin
    number, source = origin.line or origin.number, _source(view)
    for tree, probability in hits:
        lead = f"{number:>6} {percent(probability, 0):>4} "
        room = view.width - 1 - len(lead) - (width(source) + 2 if source else 0)
        parts = result.text[: tree.start], tree.text, result.text[tree.end :]
        line = _in_context(*map(visible, parts), room=room, view=view)
        if source:
            line = f"{pad(line, room)}  {styled(source, 'dim', view.colour)}"
        yield f"{styled(lead, 'dim', view.colour)}{line}\n"


def _in_context(left: str, match: str, right: str, *, room: int, view: View) -> str:
    """Return a marked hit between as much of its sentence as fits in `room` cells.

    Only on a screen does a long hit lose its middle, since a program would want all of it.
    """
    before = max(int(view.width * _LEFT_SHARE), 1)
    left = keep_end(left, before)
    room -= before + width("【】")
    most = max(room - min(width(right), _LEAST_RIGHT), _LEAST_HIT)
    if view.screen and width(match) > most:
        match = keep_start(match, most // 2).removesuffix("…") + keep_end(match, most - most // 2)
    marked = styled(f"【{match}】", "red", view.colour)
    right = keep_start(right, max(room - width(match), _LEAST_RIGHT))
    return f"{' ' * (before - width(left))}{left}{marked}{right}"


def _source(view: View) -> str:
    """Return the sentence's file, if there are several, and the values that --id names."""
    identifier = view.origin.id
    values = list(identifier.values()) if isinstance(identifier, Mapping) else [identifier]
    if view.names_files:
        values.insert(0, view.origin.file)
    known = (each for each in values if each is not None)
    return visible(" ".join(each if isinstance(each, str) else dumps(each) for each in known))


def _count_lines(counts: Counts, _view: View) -> Iterator[str]:
    """Yield each distinct hit after its count, as `uniq -c` does."""
    return (f"{count:>7} {visible(match)}\n" for match, count in counts)


def _json_lines(result: Result, hits: Sequence[Hit], view: View) -> Iterator[str]:
    """Yield a line of JSON for each hit."""
    for tree, probability in hits:
        record = {
            **({"file": view.origin.file} if view.names_files else {}),
            **origin_record(view.origin),
            "sentence_number": view.origin.number,
            "text": result.text,
            "start": tree.start,
            "end": tree.end,
            "match": tree.text,
            "probability": probability,
            "label": tree.label,
            "bracket": str(tree),
        }
        yield dumps(record) + "\n"


def _json_counts(counts: Counts, _view: View) -> Iterator[str]:
    """Yield a line of JSON for each distinct hit."""
    return (dumps({"match": match, "count": count}) + "\n" for match, count in counts)


def _table_header(view: View) -> str:
    """Return the first line of the table of hits."""
    return csv.header_line(columns_of(view.rows, searching=True), view)


def _table_rows(result: Result, hits: Sequence[Hit], view: View) -> Iterator[str]:
    """Yield the rows of a sentence's hits."""
    yield csv.row_lines(rows_of_hits(result, view.rows, hits), view.origin, view)


def _table_of_counts(counts: Counts, view: View) -> Iterator[str]:
    """Yield a whole table of the distinct hits and their counts."""
    yield csv.first_line(("match", "count"), view) + csv.lines(counts)


HIT_FORMATS = {
    "text": HitFormat(_concordance, _count_lines),
    "json": HitFormat(_json_lines, _json_counts),
    "csv": HitFormat(_table_rows, _table_of_counts, _table_header),
}
