"""The one place where bytes become text.

A byte-order mark, and text that is clearly UTF-8, are believed before a named encoding: one
`--encoding` covers a command's sentences, grammars and suites, which need not be saved alike.
"""

import codecs
import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from jcky.errors import InputError, Location
from jcky.files.encodings.declared import codec_named, is_wide, marked_codec
from jcky.files.streams import CHUNK, HEAD, read_chunks, read_head, refuse_packed, unpacked_chunks
from jcky.limits import LONGEST_LINE
from jcky.text.characters import MARK_ERRORS, has_japanese, is_damaged

if TYPE_CHECKING:
    from jcky.files.encodings.line_decoder import LineDecoder

MAX_FILE_BYTES = 20_000_000  # of a grammar or a suite, which is read whole


class Piece(NamedTuple):
    """A line, or a part of one that is too long to hold."""

    number: int
    text: str
    ends_line: bool = True


class Document(NamedTuple):
    text: str  # with `\n` for every line ending
    codec: str  # in which more text can be added to the file


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> str:
    """The text of a grammar or a suite, with `\\n` for every line ending."""
    name = os.fspath(path)
    return decode_document(read_bytes(name), name, encoding).text


def read_bytes(name: str) -> bytes:
    data = bytearray()
    with open_bytes(name) as file:
        for chunk in read_chunks(file, name):
            data += chunk
            if len(data) > MAX_FILE_BYTES:
                raise InputError(
                    f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. "
                    "Check that it is the right one, or divide it.",
                    Location(name),
                )
    return bytes(data)


def decode_document(data: bytes, name: str, encoding: str | None = None) -> Document:
    """All of a file whose comments start with #. Bad bytes are refused outside those."""
    refuse_packed(data, name)
    named = codec_named(encoding)
    marked, skip = marked_codec(data[:HEAD], named)
    if marked and is_wide(marked):
        codec, lines = marked, _split(data[skip:].decode(marked, MARK_ERRORS))
    elif (text := _plain_text(data[skip:], marked or named)) is not None:
        is_open = named and data.isascii() and not is_wide(named)
        return Document("\n".join(_split(text)), named if named and is_open else "utf-8")
    else:
        decoder = _line_decoder(name, marked or named)
        lines = decoder.document(data[skip:].replace(b"\r\n", b"\n").replace(b"\r", b"\n"))
        codec = decoder.codec
    for number, line in enumerate(lines, 1):
        if "\0" in line or is_damaged(line):
            shown = codec.upper().replace("_", "-")
            problem = "has a NUL character" if "\0" in line else f"is not valid {shown}"
            raise InputError(
                f"This line {problem}. Fix it, or name the file's encoding with --encoding.",
                Location(name, number),
            )
    return Document("\n".join(lines), codec)


def read_lines(
    stream: BinaryIO, encoding: str | None = None, name: str = "<input>"
) -> Iterator[tuple[int, str]]:
    """Numbered lines, each as soon as it arrives. One that is past every limit is cut short.

    The stream may be compressed with gzip.

    A byte that cannot be decoded comes as a lone surrogate, which `check_readable` refuses,
    so that one bad line does not stop the rest.
    """
    return whole_lines(read_pieces(stream, encoding, name))


def whole_lines(pieces: Iterable[tuple[int, str, bool]]) -> Iterator[tuple[int, str]]:
    line = ""
    for number, text, ends_line in pieces:
        line += text[: LONGEST_LINE + 1 - len(line)]
        if ends_line:
            yield number, line
            line = ""


def read_pieces(stream: BinaryIO, encoding: str | None, name: str) -> Iterator[Piece]:
    """As `read_lines`, but a very long line comes whole, in several pieces."""
    return chain.from_iterable(read_batches(stream, encoding, name))


def read_batches(stream: BinaryIO, encoding: str | None, name: str) -> Iterator[Iterable[Piece]]:
    """The pieces, grouped as they arrive: nothing is waited for within a batch."""
    named, chunks = codec_named(encoding), unpacked_chunks(stream, name)
    head = read_head(chunks)
    refuse_packed(head, name)
    marked, skip = marked_codec(head[:HEAD], named)
    chunks = chain([head[skip:]], chunks)
    if marked and is_wide(marked):
        yield from _batches(codecs.iterdecode(chunks, marked, MARK_ERRORS))
        return
    decoder = _line_decoder(name, marked or named)
    if stream.seekable():  # nothing is waited for, so a last line with no ending can be seen too
        chunks = _with_final_newline(chunks)
    for batch in _batches(chunk.decode("latin-1") for chunk in chunks):
        yield _decoded(batch, decoder)


def _decoded(batch: list[Piece], decoder: "LineDecoder") -> Iterator[Piece]:
    lines = [piece.text.encode("latin-1") for piece in batch]
    for at, (number, _, ends_line) in enumerate(batch):
        yield Piece(number, decoder.decode(lines, at, number, ends_line), ends_line)


def decode_argument(argument: str, encoding: str | None) -> str:
    """An argument whose bytes Python could not decode, as under an ASCII locale."""
    if not is_damaged(argument):
        return argument
    decoder = _line_decoder("<argument>", codec_named(encoding))
    try:
        return decoder.decode([os.fsencode(argument)], 0, 0, True)
    except (InputError, UnicodeEncodeError):
        return argument


def open_bytes(path: str) -> BinaryIO:
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", "Its name has a character that no name can have")
        raise InputError(f"Cannot read the file: {reason}.", Location(path)) from None


def _with_final_newline(chunks: Iterator[bytes]) -> Iterator[bytes]:
    last = next(chunks)
    for chunk in filter(None, chunks):
        yield last
        last = chunk
    yield last + b"\n" if last and not last.endswith((b"\n", b"\r")) else last


def _split(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _batches(chunks: Iterable[str]) -> Iterator[list[Piece]]:
    """The lines that each chunk completes. A CR ends its line at once, whatever follows."""
    number, rest, after_cr, begun = 1, "", False, False
    for chunk in filter(None, chunks):
        *lines, rest = _split(rest + (chunk.removeprefix("\n") if after_cr else chunk))
        after_cr = chunk.endswith("\r")
        batch = [Piece(at, line) for at, line in enumerate(lines, number)]
        number, begun = number + len(lines), begun and not lines
        if len(rest) >= CHUNK:
            batch.append(Piece(number, rest, ends_line=False))
            rest, begun = "", True
        yield batch
    if rest or begun:
        yield [Piece(number, rest)]


def _plain_text(data: bytes, named: str | None) -> str | None:
    """The text of most files, without the cost of going through them line by line."""
    text = data.decode(errors="surrogateescape")
    if "\0" in text or "\x1b" in text or is_damaged(text):
        return None
    return text if named == "utf-8" or text.isascii() or has_japanese(text) else None


def _line_decoder(name: str, codec: str | None) -> "LineDecoder":
    from jcky.files.encodings.line_decoder import LineDecoder

    return LineDecoder(name, None if codec is None or is_wide(codec) else codec)
