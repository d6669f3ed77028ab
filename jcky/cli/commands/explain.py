"""`jcky explain`: why a sentence has no parse, or why it has many."""

import sys

import click

from jcky import answers
from jcky.answers import Narrowing
from jcky.cky.brackets.reading import read_bracket
from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.inputs import Inputs
from jcky.cli.options import (
    format_option,
    input_options,
    last_value,
    narrowing_options,
    setup_options,
)
from jcky.cli.showing import explanation_output, show_failure
from jcky.errors import InputError
from jcky.render.formats import find_format
from jcky.workbench.explaining.explanation import DEFAULT_FIXES, DEFAULT_LIMIT
from jcky.workbench.setup import Setup
from jcky.workbench.suites.running import suite_cases


@click.command(
    "explain",
    cls=Command,
    examples=[
        "jcky explain -g japanese-basic 英語を分かる",
        "jcky explain -g japanese-basic 飛行機で行く",
    ],
)
@input_options
@click.option(
    "--expect",
    metavar="BRACKET",
    multiple=True,
    callback=last_value,
    help="Say why this tree is missing or is not first, and offer fixes that give it.",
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
    help="Offer at most N fixes. With 0, look for none.",
)
@click.option(
    "--suite",
    metavar="FILE",
    multiple=True,
    callback=last_value,
    help="Say what else each fix would change in this suite.",
)
@format_option("text", "json")
@setup_options()
def explain_command(
    inputs: Inputs,
    expect: str | None,
    narrowing: Narrowing,
    limit: int,
    fixes: int,
    suite: str | None,
    format_name: str,
    setup: Setup,
) -> None:
    """Say why a sentence has no parse, or why it has many.

    If there is no parse, it says whether the sentence, the segmenter or the grammar is at fault.
    Then it offers a corrected sentence, a better cut into words, or a fix to the grammar. It has
    tried each of them. Save a fix as a file and add it with -g, or use :apply in the REPL.

    If there are several parses, it lists the places where they differ. Each choice is a bracket
    that you can give to --require or --forbid.
    """
    if expect is not None:
        read_bracket(expect)  # a bad one is refused once, before any sentence
    cases = suite_cases(suite, setup.encoding) if suite else ()
    parser, output = setup.parser(), find_format(format_name)
    status = 0
    for number, sentence in enumerate(inputs.read(setup.encoding)):
        if number:
            console.write([output.separator])
        try:
            parses = answers.parse(parser, sentence.checked_text(), narrowing)
            found = answers.explain(parser, parses.kept, expect=expect, limit=limit, fixes=fixes)
        except InputError as error:
            show_failure(sentence.failure(error), output)
            status = console.BAD_INPUT
            continue
        for warning in parses.warnings:
            console.warn(warning)
        lines = explanation_output(
            answers.add_side_effects(parser, found, cases),
            parses.kept,
            as_json=format_name == "json",
            origin=sentence.origin,
            sought_fixes=bool(fixes),
        )
        console.write_lines(lines)
        wanted_parses = found.expectation.count if found.expectation else found.count
        if not wanted_parses:
            status = max(status, console.NO_PARSE)
    sys.exit(status)
