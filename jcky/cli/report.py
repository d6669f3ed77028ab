"""Showing one sentence's outcome, for the commands and the REPL alike."""

from jcky.cli import console
from jcky.render.formats import Failure, Format, View
from jcky.render.terminal import text
from jcky.result import Result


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
