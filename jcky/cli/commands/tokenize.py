"""jcky tokenize"""

import sys

import click

from jcky.cli import console
from jcky.cli.inputs import Inputs
from jcky.cli.options import (
    RANKING,
    Setup,
    format_option,
    input_options,
    setup_options,
)
from jcky.cli.report import show_failure
from jcky.errors import InputError
from jcky.render.data.json import dumps, origin_record, token_record
from jcky.render.formats import find_format
from jcky.render.terminal.tokens import token_lines
from jcky.segment.token import tokenize
from jcky.text.markup import find_markup


@click.command("tokenize")
@input_options
@format_option("text", "json")
@setup_options(without=("start", "tokens", "seconds", *RANKING))
def command(inputs: Inputs, format_name: str, setup: Setup) -> None:
    """Show each sentence's tokens and their tags.

    The headings of the table are the fields of token patterns.
    """
    segmenter, output = setup.segmenter_alone(), find_format(format_name)
    status, ruby = 0, ""
    for number, sentence in enumerate(inputs.read(setup.encoding)):
        if number:
            console.write([output.separator])
        try:
            setup.limits.check_characters(len(text := sentence.checked_text()), text)
            tokens = tokenize(segmenter, text)
        except InputError as error:
            status = show_failure(sentence.failure(error), output)
            continue
        ruby = ruby or _ruby_in(text)
        if format_name == "json":
            record = {"text": text, **origin_record(sentence.origin)}
            console.write_lines([dumps({**record, "tokens": list(map(token_record, tokens))})])
        else:
            console.write_lines(token_lines(tokens))
    if ruby:
        console.note(
            f"These tokens include markup, such as {ruby}. `jcky parse` skips that before it "
            "cuts words, and has its own tokens in -f json."
        )
    sys.exit(status)


def _ruby_in(text: str) -> str:
    """The first ruby or note. Other markup leaves the words beside it as they are."""
    found = (each for each in find_markup(text) if each.kind in ("ruby", "note"))
    return next((text[each.start : each.end] for each in found), "")
