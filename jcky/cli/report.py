"""Showing one sentence's outcome, for the commands and the REPL alike."""

from typing import TYPE_CHECKING

from jcky.cli import console
from jcky.render.formats import Failure, Format, Origin, View
from jcky.render.terminal import text
from jcky.result import Result

if TYPE_CHECKING:
    from jcky.workbench.explaining.explanation import Explanation


def rejection(result: Result) -> str:
    return f"{result.text}: {text.verdict(result)}"


def omission(result: Result, output: Format, view: View) -> str:
    """The remark on parses that the output lacks. Empty if it has all, or says so itself."""
    if output.tells_verdict or not output.lists_parses or not view.cuts_short(result):
        return ""
    if output.room is None:
        return text.left_out(result, view)
    room = min(output.room(result), result.count)  # --all may not help
    more = f"--all shows {room:,}." if room > (view.limit or 0) else "There is room for no more."
    return f"Showing {view.limit:,} of {result.count:,} parses. {more}"


def show_failure(failure: Failure, output: Format) -> int:
    console.write(output.failure(failure))
    console.error(failure)
    return console.BAD_INPUT


def show_explanation(
    explanation: "Explanation", result: Result, *, as_json: bool, origin: Origin | None = None
) -> None:
    from jcky.render.data.json import dumps, origin_record
    from jcky.render.reports.explanation import explanation_lines
    from jcky.render.reports.records import fields_record

    if as_json:
        status = "parsed" if result.parsed else "rejected"
        place = origin_record(origin or Origin())
        console.write_lines([dumps({"status": status, **place, **fields_record(explanation)})])
    else:
        console.write([text.words_line(result)])
        console.write_lines(explanation_lines(explanation, console.has_colour()))
