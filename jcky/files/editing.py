"""Editing a text file, so that only the bytes of the edit change.

    file = open_text_file(path, encoding)
    file.save(file.text.replace("猫", "犬"))

The caller edits plain text. The file keeps its encoding, its byte-order mark and its line endings,
which may be mixed. So do characters that an encoding can write in two ways, such as 髙 in CP932,
and bytes in a comment that are not text at all.
"""

import codecs
import contextlib
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import NamedTuple

from jcky.errors import InputError, Location
from jcky.files.encodings.declared import HEAD, codec_named, is_wide, marked_codec
from jcky.files.encodings.detector import WINDOWS_ERRORS, read_as
from jcky.files.reading import decode_document, read_bytes
from jcky.files.writing import write_whole

_LINE_ENDING = re.compile(r"(\r\n?|\n)")
_ADVICE = "Convert the file to UTF-8 in an editor."


class _StoredLine(NamedTuple):
    """A line of a file, with the bytes that stand for it."""

    text: str
    data: bytes
    ending: bytes  # empty for the last line


@dataclass(frozen=True, slots=True)
class TextFile:
    """A text file as it was when it was read."""

    path: str
    data: bytes = field(repr=False)
    text: str = field(repr=False)  # with `\n` for every line ending, and no byte-order mark
    codec: str
    encoding: str | None  # the one that the user named, if any

    def save(self, text: str, advice: str = _ADVICE) -> bytes:
        """Replace the file's text, and return the bytes that were written. See `bytes_for`."""
        data = self.bytes_for(text, advice)
        write_whole(self.path, [data])
        return data

    def bytes_for(self, text: str, advice: str = _ADVICE) -> bytes:
        """Return the bytes that the file would have with this text. Nothing is written.

        Raises an `InputError` that ends with `advice` if they would not read back as the text.
        """
        mark = self._byte_order_mark()
        old = _stored_lines(self.data.removeprefix(mark), self.text, self.codec)
        try:
            data = mark + b"".join(_edited_lines(old, text.split("\n"), self.codec))
        except UnicodeEncodeError as error:
            at = text.find(error.object[error.start])
        else:
            read_back = decode_document(data, self.path, self.encoding).text
            if read_back == text:
                return data
            at = min(_shared_length(read_back, text), len(text) - 1)
        raise InputError(
            f"{text[at]} cannot be written in {self.codec}, the file's encoding, "
            f"so nothing was saved. {advice}",
            Location(self.path, text.count("\n", 0, at) + 1),
        )

    def _byte_order_mark(self) -> bytes:
        """Return the mark that the file starts with. A new UTF-16 or UTF-32 file is given one."""
        if not self.data and is_wide(self.codec):
            return "\ufeff".encode(self.codec)
        return self.data[: marked_codec(self.data[:HEAD], self.codec)[1]]


def open_text_file(path: str, encoding: str | None = None, *, missing_ok: bool = False) -> TextFile:
    """Read a file in order to edit it. With `missing_ok`, one that does not exist is empty."""
    data = b"" if missing_ok and not os.path.exists(path) else read_bytes(path)
    return decode_text_file(data, path, encoding)


def decode_text_file(data: bytes, path: str, encoding: str | None = None) -> TextFile:
    """Return the file that has these bytes. An empty one takes the named encoding, or UTF-8."""
    if data:
        text, codec = decode_document(data, path, encoding)
        return TextFile(path, data, text, codec, encoding)
    codec = codec_named(encoding) or "utf-8"
    if codec in ("utf-16", "utf-32"):  # these codecs would write a mark before every line
        codec += "-le"
    return TextFile(path, b"", "", codec, encoding)


def _stored_lines(data: bytes, text: str, codec: str) -> list[_StoredLine]:
    """Pair each line of the text with its bytes."""
    carrier = codec if is_wide(codec) else "latin-1"  # a codec that gives every byte back
    parts = [part.encode(carrier) for part in _LINE_ENDING.split(data.decode(carrier))]
    lines = zip(text.split("\n"), parts[::2], [*parts[1::2], b""], strict=True)
    return [_StoredLine(*line) for line in lines]


def _edited_lines(old: list[_StoredLine], new: list[str], codec: str) -> Iterator[bytes]:
    """Yield the bytes of each new line and of its ending.

    A line that was added ends as the line above it does.
    """
    by_text = {line.text: line for line in old}
    ending = old[0].ending or "\n".encode(codec)
    origins = _origins([line.text for line in old], new)
    for at, text in enumerate(new):
        origin = old[origins[at]] if at in origins else None
        if origin and origin.text == text:
            yield origin.data
        elif text in by_text:  # it was moved or copied
            yield by_text[text].data
        else:
            yield _edited_line(origin, text, codec) if origin else text.encode(codec)
        if origin and origin.ending:
            ending = origin.ending
        if at < len(new) - 1:
            yield ending


def _edited_line(old: _StoredLine, text: str, codec: str) -> bytes:
    """Return the bytes of an edited line, in which the other characters keep theirs."""
    with contextlib.suppress(UnicodeEncodeError):
        if old.text.encode(codec) == old.data:  # nothing in it is written in an unusual way
            return text.encode(codec)
    for own_codec in (codec, "utf-8"):  # where files were joined, a line may be UTF-8
        if read_as(old.data, own_codec) != old.text:
            continue
        stored, origins = _bytes_by_character(old.data, own_codec), _origins(old.text, text)
        kept = {at: stored[was] for at, was in origins.items() if old.text[was] == text[at]}
        data = b"".join(kept.get(at) or char.encode(own_codec) for at, char in enumerate(text))
        if read_as(data, own_codec) == text:  # in ISO-2022-JP, bytes depend on those before them
            return data
    return text.encode(codec)


def _bytes_by_character(data: bytes, codec: str) -> list[bytes]:
    """Cut a line's bytes into those of each character. An escape sequence joins a neighbour."""
    decoder = codecs.getincrementaldecoder(codec)(WINDOWS_ERRORS)
    pieces, start = [], 0
    for end in range(1, len(data) + 1):
        for _ in decoder.decode(data[end - 1 : end], final=end == len(data)):
            pieces.append(data[start:end])
            start = end
    if pieces:
        pieces[-1] += data[start:]
    return pieces


def _origins(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """Map the index of each new item to that of the old item that it is, or that it replaces."""
    head = _shared_length(old, new)
    tail = _shared_length(old[head:][::-1], new[head:][::-1])
    origins = {at: at for at in range(head)}
    origins |= {len(new) - back: len(old) - back for back in range(1, tail + 1)}
    matcher = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for step in range(min(old_end - old_start, new_end - new_start)):
            origins[head + new_start + step] = head + old_start + step
    return origins


def _shared_length(first: Sequence[str], second: Sequence[str]) -> int:
    """Return the number of items with which both sequences start."""
    differing = (at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))
