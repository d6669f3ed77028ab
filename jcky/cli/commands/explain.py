"""jcky explain"""

import sys
from dataclasses import replace

import click

from jcky.cky.brackets.reading import read_bracket
from jcky.cli import console
from jcky.cli.bracket_options import Narrowing, narrowing_options
from jcky.cli.explaining import show_explanation
from jcky.cli.inputs import Inputs
from jcky.cli.options import Setup, format_option, input_options, setup_options
from jcky.cli.report import show_failure
from jcky.errors import InputError
from jcky.render.formats import find_format
from jcky.workbench.explaining.explanation import DEFAULT_FIXES, DEFAULT_LIMIT, explain
from jcky.workbench.suites.running import suite_cases
from jcky.workbench.suites.side_effects import side_effects_in


@click.command("explain")
@input_options
@click.option(
    "--expect", metavar="BRACKET", help="Find the lowest bracket of this tree that cannot be built."
)
@narrowing_options
@click.option(
    "-n",
    "limit",
    type=click.IntRange(min=1),
    default=DEFAULT_LIMIT,
    show_default=True,
    metavar="N",
    help="Show at most N rules or choices.",
)
@click.option(
    "--fixes",
    type=click.IntRange(0, 20),
    default=DEFAULT_FIXES,
    show_default=True,
    metavar="N",
    help="Offer at most N fixes; 0 skips the search.",
)
@click.option("--suite", metavar="FILE", help="Say what else each fix would change in this suite.")
@format_option("text", "json")
@setup_options()
def command(
    inputs: Inputs,
    expect: str | None,
    narrowing: Narrowing,
    limit: int,
    fixes: int,
    suite: str | None,
    format_name: str,
    setup: Setup,
) -> None:
    """Say why a sentence has no parse, or so many.

    With no parse: unknown words, the fewest phrases that cover it, the closest rules, and fixes
    that were tried. Save a fix as a file and add it with -g, or use :apply in the REPL.

    With several: the choices between them, each as a bracket for --require or --forbid.
    """
    if expect is not None:
        read_bracket(expect)
    cases = suite_cases(suite, setup.encoding) if suite else None
    parser, output = setup.parser(), find_format(format_name)
    status = 0
    for number, sentence in enumerate(inputs.read(setup.encoding)):
        if number:
            console.write([output.separator])
        try:
            result = narrowing.apply(parser.parse(sentence.checked_text()))
            explanation = explain(parser, result, expect=expect, limit=limit, fixes=fixes)
        except InputError as error:
            status = max(status, show_failure(sentence.failure(error), output))
            continue
        if cases:
            explanation = replace(
                explanation, fixes=side_effects_in(cases, parser, explanation.fixes)
            )
        for doubt in narrowing.doubts(result):
            console.note(doubt)
        show_explanation(
            explanation,
            result,
            as_json=format_name == "json",
            origin=sentence.origin,
            sought_fixes=bool(fixes),
        )
        if not (explanation.expectation or explanation).count:
            status = max(status, console.NO_PARSE)
    sys.exit(status)
