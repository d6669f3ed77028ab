"""The wording of answers that the commands and the REPL share."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from jcky.cli import console
from jcky.grammar.bundled import own_files
from jcky.grammar.model import Grammar
from jcky.render.formats import ROWS, Failure, Format, Origin, View
from jcky.render.terminal import text
from jcky.render.wording import verdict
from jcky.result import Result
from jcky.text.characters import visible

if TYPE_CHECKING:
    from jcky.workbench import Explanation
    from jcky.workbench.inspecting import Description


# The options that add something to the output, each with the formats that can show it.
FORMATS_SHOWING = {
    "arguments": ("text", "json", "bunsetsu"),
    "bunsetsu": ("text", "json", "conllu", "svg", "html", "bunsetsu", "cabocha"),
    "chart": ("text", "bracket", "json", "tree", "penn", "svg", "latex", "dot", "html", "bunsetsu"),
    "features": ("text", "bracket", "json", "tree", "penn", "svg", "latex", "dot", "html", "csv"),
    "flat": ("json",),
    "preterminals": ("penn",),
}


def ignored_option_remarks(format_name: str, view: View) -> list[str]:
    """Return a line for standard error on each option that is on, and that the format ignores."""
    remarks = []
    for option, formats in FORMATS_SHOWING.items():
        is_table_of_it = format_name == "csv" and view.rows == option
        if getattr(view, option) and format_name not in formats and not is_table_of_it:
            table = f" For a table, use `jcky parse --rows {option}`." if option in ROWS else ""
            remarks.append(
                f"The format {format_name} ignores --{option}. "
                f"It works with: {', '.join(formats)}.{table}"
            )
    return remarks


def rejection_remark(result: Result, view: View) -> str:
    """Return the line for standard error that says why a sentence has no parse."""
    return f"{result.text}: {verdict(result, plain=view.screen)}"


def typo_remarks(grammar: Grammar) -> list[str]:
    """Return the lines, to follow a rejection, on the first likely slip in the user's grammar."""
    if not own_files(grammar):
        return []
    from jcky.grammar.lint.checks import likely_slips  # late, for start-up time

    return [
        visible(line)
        for slip in likely_slips(grammar)[:1]
        for line in (
            "The grammar may have a typing mistake. `jcky check` lists all that it finds.",
            f"  {slip.location}: {slip.message}",
        )
    ]


def omission_remark(result: Result, output: Format, view: View) -> str:
    """Return the line for standard error that says how many parses the output lacks.

    It is empty if the output has them all, or says so itself.
    """
    if output.tells_verdict or not output.lists_parses or not view.cuts_short(result):
        return ""
    if output.room is None:
        return text.left_out(result, view)
    room = min(output.room(result), result.count)  # --all may not help
    more = f"--all shows {room:,}." if room > (view.limit or 0) else "There is room for no more."
    return f"Showing {view.limit:,} of {result.count:,} parses. {more}"


def show_failure(failure: Failure, output: Format) -> None:
    """Report a line that cannot be parsed at all, in the output and on standard error."""
    console.write(output.failure(failure))
    console.error(failure)


def explanation_output(
    explanation: "Explanation",
    result: Result,
    *,
    as_json: bool,
    origin: Origin | None = None,
    sought_fixes: bool = True,
) -> list[str]:
    """Return the lines that show an explanation, as text or as one line of JSON."""
    # Imported late, as below, since `jcky parse` needs none of the reports.
    from jcky.render.data.json import dumps, origin_record
    from jcky.render.reports.explanation import explanation_lines
    from jcky.render.reports.records import fields_record

    if as_json:
        status = "parsed" if result.parsed else "rejected"
        place = origin_record(origin or Origin())
        return [dumps({"status": status, **place, **fields_record(explanation)})]
    first, *rest = explanation_lines(explanation, console.has_colour(), sought_fixes=sought_fixes)
    typo = [] if result.parsed else typo_remarks(result.grammar)
    return [*text.words_line(result).splitlines(), first, *typo, *rest]


def rules_output(descriptions: Sequence["Description"], *, in_full: bool) -> list[str]:
    """Return the lines that show categories and frames in full, or each category in one line."""
    from jcky.render.reports.grammar import description_lines, overview_lines

    if in_full:
        return list(description_lines(descriptions, console.has_colour()))
    return list(overview_lines(descriptions))
