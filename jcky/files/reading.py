"""The one place where the bytes of a file or a pipe become text, unpacked if they are gzip.

A byte-order mark, and text that is clearly UTF-8, are believed before a named encoding: one
`--encoding` covers a command's sentences, grammars and suites, which need not be saved alike.
"""

import codecs
import io
import os
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from jcky.errors import InputError, Location
from jcky.files.encodings.declared import HEAD, codec_named, is_wide, marked_codec
from jcky.limits import LONGEST_LINE
from jcky.text.characters import MARK_ERRORS, Piece, has_japanese, is_damaged

if TYPE_CHECKING:
    from jcky.files.encodings.line_decoder import LineDecoder

Warn = Callable[[str], None]  # is told if the encoding is no more than a guess

MAX_FILE_BYTES = 20_000_000  # of a grammar or a suite, which is read whole
_LONGEST_DOCUMENT = 20_000_000  # characters of Markdown, HTML or subtitles

_CHUNK = 1 << 16
_GZIP = b"\x1f\x8b"
_CHECKED_CHUNKS = 300  # of a gzip file, before its first line is read: a tenth of a second
_PACKED = {
    _GZIP: "gzip",
    b"BZh91AY&SY": "bzip2",
    b"\xfd7zXZ\0": "xz",
    b"\x28\xb5\x2f\xfd": "zstd",
    b"PK\x03\x04": "zip",
}
_OFFICE = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SAVE_AS = {
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), "CSV"),
    **dict.fromkeys((".docx", ".doc", ".odt"), "plain text"),
}


class DecodedText(NamedTuple):
    """The whole text of a file, and the codec that it was read with."""

    text: str  # with `\n` for every line ending
    codec: str  # in which more text can be added to the file


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> str:
    """Return the text of a grammar or a suite, with `\\n` for every line ending."""
    name = os.fspath(path)
    return decode_document(read_bytes(name), name, encoding).text


def read_bytes(name: str) -> bytes:
    """Return all the bytes of a file, unless it is past the limit on size."""
    data = bytearray()
    with open_bytes(name) as file:
        for chunk in _read_chunks(file, name):
            data += chunk
            if len(data) > MAX_FILE_BYTES:
                raise InputError(
                    f"The file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB. "
                    "Check that it is the right one, or divide it.",
                    Location(name),
                )
    return bytes(data)


def decode_document(data: bytes, name: str, encoding: str | None = None) -> DecodedText:
    """Decode the whole of a file whose comments start with #. Only those may have bad bytes."""
    _refuse_packed(data, name)
    named = codec_named(encoding)
    marked, skip = marked_codec(data[:HEAD], named)
    if marked and is_wide(marked):
        codec, lines = marked, _split_lines(data[skip:].decode(marked, MARK_ERRORS))
    elif (text := _clear_utf8(data[skip:], marked or named)) is not None:
        # ASCII fits the named encoding too, so text that is added will be written in that one.
        codec = named if named and data.isascii() and not is_wide(named) else "utf-8"
        return DecodedText("\n".join(_split_lines(text)), codec)
    else:
        decoder = _line_decoder(name, marked or named)
        lines = decoder.decode_all(data[skip:].replace(b"\r\n", b"\n").replace(b"\r", b"\n"))
        codec = decoder.codec
    for number, line in enumerate(lines, 1):
        if "\0" in line or is_damaged(line):
            shown = codec.upper().replace("_", "-")
            problem = "has a NUL character" if "\0" in line else f"is not valid {shown}"
            raise InputError(
                f"This line {problem}. Fix it, or name the file's encoding with --encoding.",
                Location(name, number),
            )
    return DecodedText("\n".join(lines), codec)


def read_lines(
    stream: BinaryIO,
    encoding: str | None = None,
    name: str = "<input>",
    longest: int = LONGEST_LINE,
    warn: Warn | None = None,
) -> Iterator[tuple[int, str]]:
    """Yield each line with its number as soon as it arrives. The stream may be gzip.

    A line is cut short one character past `longest`. A byte that cannot be decoded comes as a lone
    surrogate, which `check_readable` refuses, so that one bad line does not stop the rest.
    """
    return whole_lines(read_pieces(stream, encoding, name, warn), longest)


def read_all_lines(stream: BinaryIO, encoding: str | None, name: str, warn: Warn) -> list[str]:
    """Return every line of a document that must be read whole, unless it is past the limit."""
    lines, size = [], 0
    for _, line in read_lines(stream, encoding, name, _LONGEST_DOCUMENT, warn):
        lines.append(line)
        size += len(line) + 1
        if size > _LONGEST_DOCUMENT:
            raise InputError(
                f"The document is longer than the limit of {_LONGEST_DOCUMENT:,} characters. "
                "Divide it, or give it the ending .txt to have it read line by line.",
                Location(name),
            )
    return lines


def whole_lines(pieces: Iterable[Piece], longest: int = LONGEST_LINE) -> Iterator[tuple[int, str]]:
    """Join pieces into numbered lines, each cut short one character past `longest`."""
    line = ""
    for number, text, ends_line in pieces:
        line += text[: longest + 1 - len(line)]
        if ends_line:
            yield number, line
            line = ""


def read_pieces(
    stream: BinaryIO, encoding: str | None, name: str, warn: Warn | None = None
) -> Iterator[Piece]:
    """Yield the lines of a stream as they arrive, a very long one in several pieces."""
    return chain.from_iterable(read_batches(stream, encoding, name, warn))


def read_batches(
    stream: BinaryIO, encoding: str | None, name: str, warn: Warn | None = None
) -> Iterator[Iterable[Piece]]:
    """Yield the pieces of a stream in groups that arrived at once, and need no waiting."""
    named, chunks = codec_named(encoding), _unpacked_chunks(stream, name)
    head = _read_head(chunks)
    _refuse_packed(head, name)
    marked, skip = marked_codec(head[:HEAD], named)
    chunks = chain([head[skip:]], chunks)
    if marked and is_wide(marked):
        yield from _batches(codecs.iterdecode(chunks, marked, MARK_ERRORS))
        return
    decoder = _line_decoder(name, marked or named, warn)
    if stream.seekable():  # nothing is waited for, so a last line with no ending can be seen too
        chunks = _with_final_newline(chunks)
    for batch in _batches(chunk.decode("latin-1") for chunk in chunks):
        yield _decoded_pieces(batch, decoder)


def _decoded_pieces(batch: list[Piece], decoder: "LineDecoder") -> Iterator[Piece]:
    """Decode a batch whose pieces hold bytes, each as the Latin-1 character of its value."""
    lines = [piece.text.encode("latin-1") for piece in batch]
    for at, (number, _, ends_line) in enumerate(batch):
        yield Piece(number, decoder.decode(lines, at, number, ends_line), ends_line)


def decode_argument(argument: str, encoding: str | None) -> str:
    """Decode a command-line argument that Python could not, as under an ASCII locale."""
    if not is_damaged(argument):
        return argument
    decoder = _line_decoder("<argument>", codec_named(encoding))
    try:
        return decoder.decode([os.fsencode(argument)], 0, 0, True)
    except (InputError, UnicodeEncodeError):
        return argument


def open_bytes(path: str) -> BinaryIO:
    """Open a file to read its bytes, or raise an `InputError` that says why not."""
    try:
        return open(path, "rb")
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", "Its name has a character that no name can have")
        raise InputError(f"Cannot read the file: {reason}.", Location(path)) from None


def _with_final_newline(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Yield the chunks, with a line ending added to the last if it has none."""
    last = next(chunks)
    for chunk in filter(None, chunks):
        yield last
        last = chunk
    yield last + b"\n" if last and not last.endswith((b"\n", b"\r")) else last


def _split_lines(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _batches(chunks: Iterable[str]) -> Iterator[list[Piece]]:
    """Yield the lines that each chunk completes. A CR ends its line at once, whatever follows."""
    number, rest, after_cr, is_mid_line = 1, "", False, False
    for chunk in filter(None, chunks):
        *lines, rest = _split_lines(rest + (chunk.removeprefix("\n") if after_cr else chunk))
        after_cr = chunk.endswith("\r")
        batch = [Piece(at, line) for at, line in enumerate(lines, number)]
        number, is_mid_line = number + len(lines), is_mid_line and not lines
        if len(rest) >= _CHUNK:
            batch.append(Piece(number, rest, ends_line=False))
            rest, is_mid_line = "", True
        yield batch
    if rest or is_mid_line:
        yield [Piece(number, rest)]


def _clear_utf8(data: bytes, named: str | None) -> str | None:
    """Return the text if the bytes are clearly UTF-8, which spares a look at each line."""
    text = data.decode(errors="surrogateescape")
    if "\0" in text or "\x1b" in text or is_damaged(text):
        return None
    return text if named == "utf-8" or text.isascii() or has_japanese(text) else None


def _line_decoder(name: str, codec: str | None, warn: Warn | None = None) -> "LineDecoder":
    """Return a decoder for lines of bytes. With no codec, or a wide one, it detects one."""
    from jcky.files.encodings.line_decoder import LineDecoder  # most grammars do without it

    return LineDecoder(name, None if codec is None or is_wide(codec) else codec, warn)


def _read_chunks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    """Yield the bytes of a stream as they arrive, without waiting for a chunk to fill."""
    read = stream.read1 if isinstance(stream, io.BufferedIOBase) else stream.read
    try:
        while chunk := read(_CHUNK):
            yield chunk
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.", Location(name)) from None


def _read_head(chunks: Iterator[bytes]) -> bytes:
    """Take enough bytes to tell the format by, without waiting for a second line."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= HEAD or b"\n" in head or b"\r" in head or head.startswith(_GZIP):
            break
    return head


def _unpacked_chunks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    """Yield the bytes of a stream as they arrive, unpacked if they are gzip."""
    start = stream.tell() if stream.seekable() else None
    chunks = _read_chunks(stream, name)
    head = _read_head(chunks)
    chunks = chain([head], chunks)
    if not head.startswith(_GZIP):
        return chunks
    if start is not None:
        # Damage may show only in the checksum at the end, after many lines of nonsense.
        for _ in islice(_gunzipped(chunks, name), _CHECKED_CHUNKS):
            pass
        stream.seek(start)
        chunks = _read_chunks(stream, name)
    return _gunzipped(chunks, name)


def _gunzipped(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Unpack gzip. Unlike `gzip.GzipFile`, this never waits for more than has arrived."""
    import zlib

    damaged = InputError("The gzip file is damaged or cut short. Get it again.", Location(name))
    member = zlib.decompressobj(wbits=31)
    for data in chunks:
        while data := data.lstrip(b"\0") if member.eof else data:  # zeros may pad the end
            if member.eof:  # files that were joined
                member = zlib.decompressobj(wbits=31)
            try:
                yield member.decompress(data, _CHUNK)
            except zlib.error:
                raise damaged from None
            data = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise damaged


def file_ending(name: str) -> str:
    """Return the ending that tells what a file holds: `.csv` for `A.CSV.gz`."""
    return os.path.splitext(name.lower().removesuffix(".gz"))[1]


def _refuse_packed(head: bytes, name: str) -> None:
    """Raise an error if the file starts as an archive or an office document does."""
    if head.startswith(_OFFICE) and (kind := _SAVE_AS.get(file_ending(name))):
        raise InputError(f"jcky cannot read this format. Save the file as {kind}.", Location(name))
    for mark, packer in _PACKED.items():
        if head.startswith(mark):
            raise InputError(f"The file is packed with {packer}. Unpack it first.", Location(name))
