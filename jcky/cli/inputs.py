"""Sentences from arguments, files and standard input."""

import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

from jcky.cli import console
from jcky.errors import InputError, JckyError, Location
from jcky.files.reading import decode_argument, open_bytes, read_batches, read_lines, whole_lines
from jcky.files.streams import ending
from jcky.limits import LONGEST_LINE
from jcky.render.formats import Failure, Origin
from jcky.render.terminal.cells import counted
from jcky.text.aozora import body
from jcky.text.characters import is_blank

_QUOTED_CHARACTERS = 1000
_OPTION_FOR = {
    ".csv": "--column NAME", ".tsv": "--column NAME", ".jsonl": "--field KEY",
    ".ndjson": "--field KEY", ".json": "--field KEY",
}  # fmt: skip


class Sentence(NamedTuple):
    text: str
    location: Location | None = None  # None for an argument
    id: object = None  # the value that --id names; if it names several, a dict of them by name
    problem: str = ""  # why its record could not be read
    number: int = 1  # among all that a command reads

    @property
    def origin(self) -> Origin:
        return Origin(self.number, self.location.line if self.location else None, self.id)

    def checked_text(self) -> str:
        """The text to parse. A bad record raises its error here, as a bad line does in parsing."""
        if self.problem:
            raise InputError(self.problem)
        return self.text

    def failure(self, error: JckyError) -> Failure:
        return Failure(self.text[:_QUOTED_CHARACTERS], error.message, self.location, self.origin)


@dataclass(frozen=True, slots=True)
class Inputs:
    """What the command line says about where sentences come from."""

    arguments: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    split: bool = False  # they are running text, to be cut into sentences
    column: str | None = None
    field: str | None = None
    id: str | tuple[str, ...] | None = None  # the column or key of the id, or several

    @property
    def sources(self) -> tuple[str, ...]:
        """The files to read; standard input, which is `-`, if nothing else is given."""
        return self.files or (() if self.arguments else ("-",))

    @property
    def has_records(self) -> bool:
        return self.column is not None or self.field is not None

    def read(self, encoding: str | None, *, warn: bool = True) -> Iterator[Sentence]:
        """The arguments, then the files."""
        for warning in self._warnings() if warn else ():
            console.note(f"Warning: {warning}")
        number = empty = 0
        for sentence in self._sentences(encoding):
            if self.has_records and is_blank(sentence.text):
                empty += 1
            else:
                yield sentence._replace(number=(number := number + 1))
        if empty and warn:
            console.note(f"Skipped {counted(empty, 'record')} with no text.")

    def _warnings(self) -> Iterator[str]:
        for argument in self.arguments:
            if "." in argument and os.path.isfile(argument):
                yield (
                    f"{argument} is read as a sentence. "
                    "A file of sentences goes after -i, and a grammar after -g."
                )
        given = "--column" if self.column is not None else "--field" * self.has_records
        for name in self.files:
            option = _OPTION_FOR.get(ending(name))
            if option and not given:
                yield f"{name} is read as one sentence a line. To parse its text, give {option}."
            elif option and not option.startswith(given):
                yield f"Going by its name, {name} needs {option}, not {given}."

    def _sentences(self, encoding: str | None) -> Iterator[Sentence]:
        for argument in self.arguments:
            sentence = Sentence(decode_argument(argument, encoding))
            yield from split_up(sentence) if self.split else (sentence,)
        read = self._records if self.has_records else self._lines
        for name in self.sources:
            if name != "-":
                with open_bytes(name) as file:
                    yield from read(file, name, encoding)
            elif sys.stdin is None:
                raise InputError("Standard input is closed. Give a sentence, or a file with -i.")
            else:
                yield from read(sys.stdin.buffer, "<stdin>", encoding)

    def _lines(self, stream: BinaryIO, name: str, encoding: str | None) -> Iterator[Sentence]:
        pieces = body(read_batches(stream, encoding, name))
        if self.split:
            from jcky.text.splitting import split_lines

            lines = split_lines(pieces)
        else:
            lines = whole_lines(pieces)
        for number, line in lines:
            # A line that was cut short may have had text after its spaces.
            if not is_blank(line) or len(line) > LONGEST_LINE:
                yield Sentence(line, Location(name, number))

    def _records(self, stream: BinaryIO, name: str, encoding: str | None) -> Iterator[Sentence]:
        from jcky.files.json_lines import read_json_lines
        from jcky.files.tables import read_table

        lines = read_lines(stream, encoding, name)
        read = read_json_lines if self.column is None else read_table
        key = decode_argument(self.column or self.field or "", encoding)
        id_names = (self.id,) if isinstance(self.id, str) else self.id or ()
        id_keys = [decode_argument(each, encoding) for each in id_names]
        for record in read(lines, name, key, id_keys):
            sentence = Sentence(record.text, Location(name, record.line), record.id, record.problem)
            yield from split_up(sentence) if self.split and not record.problem else (sentence,)


def split_up(line: Sentence) -> list[Sentence]:
    from jcky.text.splitting import split_text

    return [line._replace(text=text) for text in split_text(line.text)] or [line]
