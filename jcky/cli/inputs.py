"""Sentences from arguments, files and standard input."""

import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import BinaryIO, NamedTuple

from jcky.cli import console
from jcky.errors import InputError, JckyError, Location
from jcky.files.reading import (
    decode_argument,
    file_ending,
    open_bytes,
    read_all_lines,
    read_batches,
    read_lines,
    whole_lines,
)
from jcky.limits import LONGEST_LINE
from jcky.render.formats import Failure, Origin
from jcky.text.aozora import body
from jcky.text.characters import is_blank
from jcky.text.plurals import counted

Tell = Callable[[str], None]  # takes a message for the user

QUOTED_CHARACTERS = 1000  # of a line that has an error
_NAMED_RECORDS = 5  # of those that are skipped
# The endings that `text/documents.py` reads, named here so that other input need not import it.
_DOCUMENTS = (".md", ".markdown", ".html", ".htm", ".xhtml", ".srt", ".vtt")
_OPTION_FOR = {
    ".csv": "--column NAME", ".tsv": "--column NAME", ".jsonl": "--field KEY",
    ".ndjson": "--field KEY", ".json": "--field KEY",
}  # fmt: skip


class Sentence(NamedTuple):
    """A sentence to parse, and where it came from."""

    text: str
    location: Location | None = None  # None for an argument
    id: object = None  # the value that --id names; if it names several, a dict of them by name
    problem: str = ""  # why its record could not be read
    number: int = 1  # among all that a command reads

    @property
    def origin(self) -> Origin:
        """What the output formats say about where the sentence came from."""
        file, line = self.location or (None, None)
        return Origin(self.number, line, self.id, file)

    def checked_text(self) -> str:
        """Return the text to parse, or raise the error of a record that could not be read."""
        if self.problem:
            raise InputError(self.problem)
        return self.text

    def failure(self, error: JckyError) -> Failure:
        """Return what is printed in place of a result when the sentence met this error."""
        return Failure(self.text[:QUOTED_CHARACTERS], error.message, self.location, self.origin)


@dataclass(frozen=True, slots=True)
class Inputs:
    """What the command line says about where sentences come from."""

    arguments: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    split: bool = False  # whether they are running text, to be cut into sentences
    column: str | None = None
    field: str | None = None
    id: str | tuple[str, ...] | None = None  # the column or key of the id, or several

    @property
    def sources(self) -> tuple[str, ...]:
        """The files to read; standard input, which is `-`, if nothing else is given."""
        return self.files or (() if self.arguments else ("-",))

    @property
    def id_names(self) -> tuple[str, ...]:
        """The columns or keys that --id names."""
        return (self.id,) if isinstance(self.id, str) else self.id or ()

    @property
    def has_records(self) -> bool:
        """Whether the files are tables or JSON Lines."""
        return self.column is not None or self.field is not None

    def read(
        self, encoding: str | None, *, warn: bool = True, note: Tell = console.note
    ) -> Iterator[Sentence]:
        """Yield the numbered sentences of the arguments, and then those of the files.

        `note` gets each remark on what the files hold, unless `warn` is false.
        """
        for warning in self._warnings() if warn else ():
            console.warn(warning)
        tell = note if warn else lambda _: None
        number = empty = 0
        places: list[str] = []
        for sentence in self._sentences(encoding, lambda problem: tell(f"Warning: {problem}")):
            if self.has_records and is_blank(sentence.text):
                empty += 1
                if sentence.location and empty <= _NAMED_RECORDS:
                    places.append(str(sentence.location))
            else:
                number += 1
                yield sentence._replace(number=number)
        if empty:
            more = f" and {empty - len(places):,} more" if empty > len(places) else ""
            tell(f"Skipped {counted(empty, 'record')} with no text: {', '.join(places)}{more}.")

    def _warnings(self) -> Iterator[str]:
        """Yield a warning for each name that suggests a forgotten or mistaken option."""
        for argument in self.arguments:
            if "." in argument and os.path.isfile(argument):
                yield (
                    f"{argument} is read as a sentence. "
                    "A file of sentences goes after -i, and a grammar after -g."
                )
        given = "--column" if self.column is not None else "--field"
        for name in self.files:
            option = _OPTION_FOR.get(file_ending(name))
            if option and not self.has_records:
                yield f"{name} is read as one sentence a line. To parse its text, give {option}."
            elif option and not option.startswith(given):
                yield f"Going by its name, {name} needs {option}, not {given}."

    def _sentences(self, encoding: str | None, warn: Tell) -> Iterator[Sentence]:
        """Yield every sentence, not yet numbered. Records with no text are among them."""
        for argument in self.arguments:
            sentence = Sentence(decode_argument(argument, encoding))
            yield from split_up(sentence) if self.split else (sentence,)
        for name in self.sources:
            if self.has_records:
                read = self._record_sentences
            elif file_ending(name) in _DOCUMENTS:
                read = self._document_sentences
            else:
                read = self._text_sentences
            if name != "-":
                with open_bytes(name) as file:
                    yield from read(file, name, encoding, warn)
            elif sys.stdin is None:
                raise InputError("Standard input is closed. Give a sentence, or a file with -i.")
            else:
                yield from read(sys.stdin.buffer, "<stdin>", encoding, warn)

    def _text_sentences(
        self, stream: BinaryIO, name: str, encoding: str | None, warn: Tell
    ) -> Iterator[Sentence]:
        """Yield the sentences of a text file: its lines, or with --split what they are cut into."""
        pieces = body(read_batches(stream, encoding, name, warn))
        if self.split:
            from jcky.text.splitting import split_lines  # late, for start-up time

            lines = split_lines(pieces)
        else:
            lines = whole_lines(pieces)
        for number, line in lines:
            # A line that was cut short may have had text after its spaces.
            if not is_blank(line) or len(line) > LONGEST_LINE:
                yield Sentence(line, Location(name, number))

    def _document_sentences(
        self, stream: BinaryIO, name: str, encoding: str | None, warn: Tell
    ) -> Iterator[Sentence]:
        """Yield the sentences in the prose of Markdown, HTML or subtitles."""
        from jcky.text.documents import read_document  # late, for start-up time

        lines = read_all_lines(stream, encoding, name, warn)
        for number, text in read_document(lines, file_ending(name), name, split=self.split):
            yield Sentence(text, Location(name, number))

    def _record_sentences(
        self, stream: BinaryIO, name: str, encoding: str | None, warn: Tell
    ) -> Iterator[Sentence]:
        """Yield the sentences in the chosen column of a table, or key of JSON Lines."""
        from jcky.files import records  # late, for start-up time

        lines = read_lines(stream, encoding, name, records.LONGEST_RECORD, warn)
        key = decode_argument(self.column or self.field or "", encoding)
        id_keys = [decode_argument(each, encoding) for each in self.id_names]
        if self.column is None:
            found = records.read_json_lines(lines, name, key, id_keys)
        else:
            found = records.read_table(lines, name, key, id_keys, warn)
        for record in found:
            sentence = Sentence(record.text, Location(name, record.line), record.id, record.problem)
            yield from split_up(sentence) if self.split and not record.problem else (sentence,)


def split_up(line: Sentence) -> list[Sentence]:
    """Cut a line into its sentences, each with the line's place. A blank line stays as it is."""
    from jcky.text.splitting import split_text  # late, for start-up time

    return [line._replace(text=text) for text in split_text(line.text)] or [line]
