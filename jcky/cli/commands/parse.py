"""jcky parse"""

import os
import sys
from dataclasses import replace

import click

from jcky.cli import console, progress
from jcky.cli.answering import Answerer, Run
from jcky.cli.bracket_options import Narrowing, narrowing_options
from jcky.cli.inputs import Inputs
from jcky.cli.options import (
    Setup,
    format_for,
    input_options,
    jobs_option,
    output_option,
    protect_inputs,
    setup_options,
    view_options,
)
from jcky.errors import JckyError
from jcky.render.formats import ENDINGS, View, find_format


@click.command("parse")
@input_options
@view_options
@output_option
@narrowing_options
@jobs_option
@setup_options()
def command(
    inputs: Inputs,
    format_name: str,
    view: View,
    path: str,
    narrowing: Narrowing,
    jobs: int,
    setup: Setup,
) -> None:
    """Print the parses of each sentence.

    With no SENTENCE and no -i, reads one sentence a line from standard input.
    """
    if path != "-":
        format_name = format_for(path, format_name, ENDINGS)
        view = replace(view, colour=False, screen=False, brief=False, width=console.file_width())
    parser, output = setup.parser(), find_format(format_name)
    view = replace(view, parser=parser)
    sentences, sources = inputs.read(setup.encoding), inputs.sources
    answers = Answerer(parser, narrowing, format_name, view, path != "-").answers(sentences, jobs)
    if _wants_bar(sources, path):
        answers = progress.track(answers, "Parsing", _count(inputs, setup.encoding))
    run = Run(output, view)
    pieces = output.gather(run.pieces(answers))
    if path == "-":
        console.write(pieces)
        if output.gather is not iter and max(run.trees, run.sentences) > 1:
            console.note(f"Drew {run.summary()}")
    else:
        from jcky.files.writing import write_whole

        protect_inputs(path, sources, setup, parser.grammar)
        write_whole(path, pieces)
        console.note(f"Wrote {path} as {format_name}: {run.summary()}")
    sys.exit(run.status)


def _wants_bar(files: tuple[str, ...], path: str) -> bool:
    """A bar must not get in the way of sentences being typed, or of results on the screen."""
    is_typed = "-" in files and (sys.stdin is None or sys.stdin.isatty())
    on_screen = path == "-" and sys.stdout.isatty()
    return bool(files) and not is_typed and not on_screen and progress.is_drawn()


def _count(inputs: Inputs, encoding: str | None) -> int | None:
    if not all(name != "-" and os.path.isfile(name) for name in inputs.sources):
        return None  # counting reads all again, which would use up a pipe
    try:
        return sum(1 for _ in inputs.read(encoding, warn=False))
    except JckyError:  # it is reported when the parser gets that far
        return None
