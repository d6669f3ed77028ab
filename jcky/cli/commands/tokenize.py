"""`jcky tokenize`: what the segmenter makes of each sentence."""

import sys

import click

from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.inputs import Inputs
from jcky.cli.options import (
    RANKING,
    format_option,
    input_options,
    setup_options,
)
from jcky.cli.showing import show_failure
from jcky.errors import InputError
from jcky.render.data.json import dumps, origin_record, token_record
from jcky.render.formats import find_format
from jcky.render.terminal.text import token_lines
from jcky.segment.token import tokenize
from jcky.text.markup import find_markup
from jcky.workbench.setup import Setup


@click.command("tokenize", cls=Command, examples=["jcky tokenize 猫が魚を食べた。"])
@input_options
@format_option("text", "json")
@setup_options(without=("start", "tokens", "seconds", *RANKING))
def tokenize_command(inputs: Inputs, format_name: str, setup: Setup) -> None:
    """Show each sentence's tokens (words) and their tags.

    A token pattern in a grammar, such as {lemma: 食べる}, uses the headings of this table.
    """
    segmenter, output = setup.segmenter_for(setup.grammar()), find_format(format_name)
    status, ruby = 0, ""
    for number, sentence in enumerate(inputs.read(setup.encoding)):
        if number:
            console.write([output.separator])
        try:
            text = sentence.checked_text()
            setup.limits.check_characters(len(text), text)
            tokens = tokenize(segmenter, text)
        except InputError as error:
            show_failure(sentence.failure(error), output)
            status = console.BAD_INPUT
            continue
        ruby = ruby or _first_ruby(text)
        if format_name == "json":
            record = {"text": text, **origin_record(sentence.origin)}
            console.write_lines([dumps({**record, "tokens": list(map(token_record, tokens))})])
        else:
            room = console.terminal_width() if sys.stdout.isatty() else None
            console.write_lines(token_lines(tokens, room))
    if ruby:
        console.note(
            f"These tokens include markup, such as {ruby}. `jcky parse` skips that before it "
            "cuts words, and has its own tokens in -f json."
        )
    sys.exit(status)


def _first_ruby(text: str) -> str:
    """Return the first ruby or note in the text, or an empty string.

    Other markup is not worth a remark, since it leaves the words beside it as they are.
    """
    found = (each for each in find_markup(text) if each.kind in ("ruby", "note"))
    return next((text[each.start : each.end] for each in found), "")
