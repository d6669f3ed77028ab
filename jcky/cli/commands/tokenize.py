"""jcky tokenize"""

import sys

import click

from jcky.cli import console
from jcky.cli.inputs import read_sentences
from jcky.cli.options import (
    RANKING,
    Setup,
    format_option,
    sentence_options,
    setup_options,
    split_option,
)
from jcky.cli.report import show_failure
from jcky.errors import InputError
from jcky.render.data.json import dumps, token_record
from jcky.render.formats import find_format
from jcky.render.terminal.tokens import token_lines
from jcky.segment.token import tokenize


@click.command("tokenize")
@sentence_options
@split_option
@format_option("text", "json")
@setup_options(without=("start", "tokens", "seconds", *RANKING))
def command(
    sentences: tuple[str, ...], files: tuple[str, ...], split: bool, format_name: str, setup: Setup
) -> None:
    """Show each sentence's tokens and their tags.

    The headings of the table are the fields of token patterns.
    """
    segmenter, output = setup.segmenter_alone(), find_format(format_name)
    status = 0
    for number, sentence in enumerate(
        read_sentences(sentences, files, setup.encoding, split=split)
    ):
        if number:
            console.write([output.separator])
        try:
            setup.limits.check_characters(len(sentence.text), sentence.text)
            tokens = tokenize(segmenter, sentence.text)
        except InputError as error:
            status = show_failure(sentence.failure(error), output)
            continue
        if format_name == "json":
            record = {"text": sentence.text, "tokens": [token_record(token) for token in tokens]}
            console.write_lines([dumps(record)])
        else:
            console.write_lines(token_lines(tokens))
    sys.exit(status)
