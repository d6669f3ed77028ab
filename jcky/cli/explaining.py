"""Showing an explanation, for `jcky explain` and the REPL alike."""

from collections.abc import Callable, Iterable

from jcky.cli import console
from jcky.render.data.json import dumps, origin_record
from jcky.render.formats import Origin
from jcky.render.reports.explanation import explanation_lines
from jcky.render.reports.records import fields_record
from jcky.render.terminal.text import words_line
from jcky.result import Result
from jcky.workbench.explaining.explanation import Explanation


def show_explanation(
    explanation: Explanation,
    result: Result,
    *,
    as_json: bool,
    origin: Origin | None = None,
    sought_fixes: bool = True,
    write: Callable[[Iterable[str]], None] = console.write_lines,
) -> None:
    if as_json:
        status = "parsed" if result.parsed else "rejected"
        place = origin_record(origin or Origin())
        write([dumps({"status": status, **place, **fields_record(explanation)})])
    else:
        lines = explanation_lines(explanation, console.has_colour(), sought_fixes=sought_fixes)
        write([*words_line(result).splitlines(), *lines])
