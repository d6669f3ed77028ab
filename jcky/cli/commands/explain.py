"""jcky explain"""

import sys

import click

from jcky.cky.brackets.reading import read_bracket
from jcky.cli import console
from jcky.cli.bracket_options import Narrowing, narrowing_options
from jcky.cli.inputs import read_sentences
from jcky.cli.options import Setup, format_option, sentence_options, setup_options, split_option
from jcky.cli.report import show_explanation, show_failure
from jcky.errors import InputError
from jcky.render.formats import find_format
from jcky.workbench.explaining.explanation import DEFAULT_LIMIT, explain


@click.command("explain")
@sentence_options
@split_option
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
@format_option("text", "json")
@setup_options()
def command(
    sentences: tuple[str, ...],
    files: tuple[str, ...],
    split: bool,
    expect: str | None,
    narrowing: Narrowing,
    limit: int,
    format_name: str,
    setup: Setup,
) -> None:
    """Say why a sentence has no parse, or so many.

    With no parse: unknown words, the fewest phrases that cover it, and the closest rules. With
    several: the choices between them, each as a bracket for --require or --forbid.
    """
    if expect is not None:
        read_bracket(expect)
    parser, output = setup.parser(), find_format(format_name)
    status = 0
    for number, sentence in enumerate(
        read_sentences(sentences, files, setup.encoding, split=split)
    ):
        if number:
            console.write([output.separator])
        try:
            result = narrowing.apply(parser.parse(sentence.text))
            explanation = explain(parser, result, expect=expect, limit=limit)
        except InputError as error:
            status = max(status, show_failure(sentence.failure(error), output))
            continue
        for doubt in narrowing.doubts(result):
            console.note(doubt)
        show_explanation(explanation, result, as_json=format_name == "json")
        if not (explanation.expectation or explanation).count:
            status = max(status, console.NO_PARSE)
    sys.exit(status)
