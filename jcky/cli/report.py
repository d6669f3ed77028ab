"""Showing one sentence's outcome, for the commands and the REPL alike."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from jcky.cli import console
from jcky.render import text
from jcky.render.formats import Failure, Format, View
from jcky.result import Result

if TYPE_CHECKING:
    from jcky.workbench.explaining import Explanation


def remarks(result: Result, output: Format, view: View) -> Iterator[str]:
    """What standard error says where the output does not tell the verdict."""
    if not result.parsed:
        yield f"{result.text}: {text.verdict(result)}"
    elif output.lists_parses and view.cuts_short(result):
        yield text.left_out(result, view)


def show_failure(failure: Failure, output: Format) -> int:
    console.write(output.failure(failure))
    console.error(failure)
    return console.BAD_INPUT


def show_explanation(explanation: "Explanation", result: Result, *, as_json: bool) -> None:
    from jcky.render.json import dumps
    from jcky.render.reports.explanation import explanation_lines
    from jcky.render.reports.records import fields_record

    if as_json:
        status = "parsed" if result.parsed else "rejected"
        console.write_lines([dumps({"status": status, **fields_record(explanation)})])
    else:
        console.write([text.words_line(result)])
        console.write_lines(explanation_lines(explanation, console.has_colour()))
