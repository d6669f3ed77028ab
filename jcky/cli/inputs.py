"""Sentences from arguments, files and standard input."""

import os
import sys
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from jcky.decoding import open_bytes, read_lines
from jcky.errors import JckyError, Location
from jcky.render.formats import Failure
from jcky.text import is_blank

_QUOTED_CHARACTERS = 1000


class Sentence(NamedTuple):
    text: str
    location: Location | None = None  # None for an argument

    def failure(self, error: JckyError) -> Failure:
        return Failure(self.text[:_QUOTED_CHARACTERS], error.message, self.location)


def read_sentences(
    arguments: tuple[str, ...], files: tuple[str, ...], encoding: str | None
) -> Iterator[Sentence]:
    """The arguments, then the lines of the files; standard input if there is neither."""
    for argument in arguments:
        yield Sentence(_as_typed(argument))
    for name in files or (() if arguments else ("-",)):
        if name == "-":
            yield from _lines(sys.stdin.buffer, "<stdin>", encoding)
        else:
            with open_bytes(name) as file:
                yield from _lines(file, name, encoding)


def _as_typed(argument: str) -> str:
    """Under an ASCII locale Python leaves UTF-8 arguments undecoded."""
    if sys.getfilesystemencoding() == "ascii":
        return os.fsencode(argument).decode("utf-8", "surrogateescape")
    return argument


def _lines(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[Sentence]:
    for number, line in read_lines(stream, encoding):
        if not is_blank(line):
            yield Sentence(line, Location(name, number))
