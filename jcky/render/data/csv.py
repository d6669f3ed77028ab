"""The format `csv`: a table for spreadsheets and pandas, in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from jcky.render.data.json import dumps
from jcky.render.formats import Failure, Format, Origin, View
from jcky.render.wording import reason_for_command
from jcky.result import Result
from jcky.rows import Row, columns_of
from jcky.text.characters import visible

# Without it, Excel reads the file in the system's old encoding, which garbles Japanese.
_BYTE_ORDER_MARK = "\ufeff"

# A spreadsheet may drop spaces first, and Excel in Japanese takes the full-width signs too.
_FORMULA = re.compile(r"\s*[-=+@－＝＋＠]")


def lines(rows: Iterable[Iterable[object]]) -> str:
    """Return the rows as lines of CSV.

    All text is quoted, so that a reader which also cuts at tabs or semicolons finds no new cell.
    """
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def first_line(names: Iterable[str], view: View) -> str:
    """Return the line that starts a table. Anywhere but on a screen, it tells the encoding."""
    return ("" if view.screen else _BYTE_ORDER_MARK) + lines([names])


def header_line(columns: Sequence[str], view: View) -> str:
    """Return the names of the columns, after those that join a row to its input."""
    own = [*(["file"] if view.names_files else []), "line", "sentence_number", *columns]
    taken, ids = {*own, *view.id_names}, []
    for name in view.id_names:
        if name in own:
            while name in taken:
                name = f"input_{name}"
            taken.add(name)
        ids.append(name)
    return first_line([*ids, *own], view)


def row_lines(rows: Iterable[Row], origin: Origin, view: View) -> str:
    """Return the rows of one sentence, each after the cells that say where that came from."""
    place = [*_ids(origin, view.id_names), *([origin.file] if view.names_files else [])]
    return lines([*place, origin.line, origin.number, *row.values()] for row in rows)


def _ids(origin: Origin, names: Sequence[str]) -> list[object]:
    """Return the value of each column or key that --id names."""
    if isinstance(origin.id, Mapping):
        return list(origin.id.values())
    return [origin.id] * len(names)  # one value, or None for a record that could not be read


def _cell(value: object) -> object:
    """Return a number as it is, and anything else as text that no spreadsheet takes for a formula.

    Control characters are spelt out, as in every other format, so a row is always one line.
    """
    if value is None or type(value) in (int, float):
        return value
    text = visible(value) if isinstance(value, str) else dumps(value)
    return f"'{text}" if _FORMULA.match(text) else text


def render_header(view: View) -> Iterator[str]:
    """Yield the first line of the table."""
    yield header_line(columns_of(view.rows), view)


def render(result: Result, view: View) -> Iterator[str]:
    """Yield a sentence's rows."""
    rows = result.rows(view.rows, partial=view.partial)
    if view.features and view.rows == "sentences" and (best := result.best()):
        rows[0]["bracket"] = best.bracket(features=True)
    if view.rows == "sentences" and not result.parsed:
        rows[0]["reason"] = reason_for_command(result)
    yield row_lines(rows, view.origin, view)


def render_failure(failure: Failure) -> Iterator[str]:
    """Yield the row of input that could not be parsed at all, if rows are sentences."""
    if failure.view.rows == "sentences":
        known = {"text": failure.text, "status": "error", "count": 0, "reason": failure.message}
        row = dict.fromkeys(columns_of("sentences")) | known
        yield row_lines([row], failure.origin, failure.view)


FORMAT = Format(result=render, failure=render_failure, header=render_header, lists_parses=False)
