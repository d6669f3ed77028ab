"""jcky parse"""

import sys

import click

from jcky.cli import console
from jcky.cli.inputs import read_sentences
from jcky.cli.options import Setup, sentence_options, setup_options, view_options
from jcky.cli.report import show_failure, show_result
from jcky.errors import InputError
from jcky.render.formats import View, find_format


@click.command("parse")
@sentence_options
@view_options
@setup_options()
def command(
    sentences: tuple[str, ...], files: tuple[str, ...], format_name: str, view: View, setup: Setup
) -> None:
    """Print the parses of each sentence.

    With no SENTENCE and no -i, reads one sentence a line from standard input.
    """
    parser, output = setup.parser(), find_format(format_name)
    status = 0
    console.write(output.header(view))
    for number, sentence in enumerate(read_sentences(sentences, files, setup.encoding)):
        if number:
            console.write([output.separator])
        try:
            status = max(status, show_result(parser.parse(sentence.text), output, view))
        except InputError as error:
            status = max(status, show_failure(sentence.failure(error), output))
    console.write(output.footer(view))
    sys.exit(status)
