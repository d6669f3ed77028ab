"""Showing one sentence's outcome, for `parse` and the REPL alike."""

from jcky.cli import console
from jcky.render import text
from jcky.render.formats import Failure, Format, View
from jcky.result import Result


def show_result(result: Result, output: Format, view: View) -> int:
    """Print the result, and return the exit status that it calls for."""
    console.write(output.result(result, view))
    if not output.tells_verdict:
        if not result.parsed:
            console.note(f"{result.text}: {text.verdict(result)}")
        elif output.lists_parses and view.cuts_short(result):
            console.note(text.left_out(result, view))
    return 0 if result.parsed else console.NO_PARSE


def show_failure(failure: Failure, output: Format) -> int:
    console.write(output.failure(failure))
    console.error(f"{failure.location}: {failure.message}" if failure.location else failure.message)
    return console.BAD_INPUT
