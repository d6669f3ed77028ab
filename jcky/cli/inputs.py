"""Sentences from arguments, files and standard input."""

import os
import sys
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from jcky.cli import console
from jcky.errors import InputError, JckyError, Location
from jcky.files.reading import decode_argument, open_bytes, read_batches, whole_lines
from jcky.limits import LONGEST_LINE
from jcky.render.formats import Failure
from jcky.text.aozora import body
from jcky.text.characters import is_blank

_QUOTED_CHARACTERS = 1000


class Sentence(NamedTuple):
    text: str
    location: Location | None = None  # None for an argument

    def failure(self, error: JckyError) -> Failure:
        return Failure(self.text[:_QUOTED_CHARACTERS], error.message, self.location)


def read_sentences(
    arguments: tuple[str, ...], files: tuple[str, ...], encoding: str | None, *, split: bool = False
) -> Iterator[Sentence]:
    """The arguments, then the lines of the files; standard input if there is neither.

    With `split` they are running text, which is cut into sentences.
    """
    for argument in arguments:
        if "." in argument and os.path.isfile(argument):
            console.note(
                f"Warning: {argument} is read as a sentence. "
                "A file of sentences goes after -i, and a grammar after -g."
            )
        sentence = Sentence(decode_argument(argument, encoding))
        yield from split_up(sentence) if split else (sentence,)
    for name in files or (() if arguments else ("-",)):
        if name != "-":
            with open_bytes(name) as file:
                yield from _sentences(file, name, encoding, split)
        elif sys.stdin is None:
            raise InputError("Standard input is closed. Give a sentence, or a file with -i.")
        else:
            yield from _sentences(sys.stdin.buffer, "<stdin>", encoding, split)


def split_up(line: Sentence) -> list[Sentence]:
    from jcky.text.splitting import split_text

    return [Sentence(text, line.location) for text in split_text(line.text)] or [line]


def _sentences(
    stream: BinaryIO, name: str, encoding: str | None, split: bool
) -> Iterator[Sentence]:
    pieces = body(read_batches(stream, encoding, name))
    if split:
        from jcky.text.splitting import split_lines

        lines = split_lines(pieces)
    else:
        lines = whole_lines(pieces)
    for number, line in lines:
        # A line that was cut short may have had text after its spaces.
        if not is_blank(line) or len(line) > LONGEST_LINE:
            yield Sentence(line, Location(name, number))
