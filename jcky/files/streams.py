"""The bytes of a file or a pipe as they arrive, unpacked if they are gzip."""

import io
import os
from collections.abc import Iterator
from itertools import chain, islice
from typing import BinaryIO

from jcky.errors import InputError, Location

CHUNK = 1 << 16
HEAD = 4096  # the bytes that UTF-16 is told by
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


def read_chunks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    read = stream.read1 if isinstance(stream, io.BufferedIOBase) else stream.read
    try:
        while chunk := read(CHUNK):
            yield chunk
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.", Location(name)) from None


def read_head(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the format by, without waiting for a second line."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= HEAD or b"\n" in head or b"\r" in head or head.startswith(_GZIP):
            break
    return head


def unpacked_chunks(stream: BinaryIO, name: str) -> Iterator[bytes]:
    start = stream.tell() if stream.seekable() else None
    chunks = read_chunks(stream, name)
    head = read_head(chunks)
    chunks = chain([head], chunks)
    if not head.startswith(_GZIP):
        return chunks
    if start is not None:
        # Damage may show only in the checksum at the end, after many lines of nonsense.
        for _ in islice(_gunzipped(chunks, name), _CHECKED_CHUNKS):
            pass
        stream.seek(start)
        chunks = read_chunks(stream, name)
    return _gunzipped(chunks, name)


def _gunzipped(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Unlike `gzip.GzipFile`, this never waits for more than has arrived."""
    import zlib

    damaged = InputError("The gzip file is damaged or cut short. Get it again.", Location(name))
    member = zlib.decompressobj(wbits=31)
    for data in chunks:
        while data := data.lstrip(b"\0") if member.eof else data:  # zeros may pad the end
            if member.eof:  # files that were joined
                member = zlib.decompressobj(wbits=31)
            try:
                yield member.decompress(data, CHUNK)
            except zlib.error:
                raise damaged from None
            data = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise damaged


def ending(name: str) -> str:
    """That of what the file holds: `.csv` for `A.CSV.gz`."""
    return os.path.splitext(name.lower().removesuffix(".gz"))[1]


def refuse_packed(head: bytes, name: str) -> None:
    if head.startswith(_OFFICE) and (kind := _SAVE_AS.get(ending(name))):
        raise InputError(f"jcky cannot read this format. Save the file as {kind}.", Location(name))
    for mark, packer in _PACKED.items():
        if head.startswith(mark):
            raise InputError(f"The file is packed with {packer}. Unpack it first.", Location(name))
