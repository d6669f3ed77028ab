"""A file that the page edits, and that another editor may change at any time."""

import os
import re
from hashlib import sha256

from jcky.errors import InputError, Location
from jcky.files.encodings.declared import is_wide, marked_codec
from jcky.files.reading import decode_document, read_bytes
from jcky.files.streams import HEAD
from jcky.files.writing import write_whole

_ENDING = re.compile(r"(\r\n?|\n)")


class Document:
    """`text` and `version` are as `refresh` last found them. A missing file has no version."""

    def __init__(self, path: str, encoding: str | None) -> None:
        self.path = os.path.realpath(path)
        self.text = self.version = self.problem = ""
        self._encoding = encoding
        self._data = b""
        self.refresh()

    def refresh(self) -> None:
        """A file that is gone, or cannot be read, keeps its last text."""
        try:
            data = self._read()
            version = "" if data is None else sha256(data).hexdigest()
            if data is not None and version != self.version:
                self.text = decode_document(data, self.path, self._encoding).text
                self._data = data
            self.version, self.problem = version, ""
        except InputError as error:
            self.problem = error.message

    def save(self, text: str, version: str) -> None:
        """`version` is that of the text that was edited."""
        data = self._encoded(text)
        self.refresh()
        if self.problem or version != self.version:
            changed = "The file has changed on disk, so it was not saved. Merge the changes first."
            raise InputError(self.problem or changed, Location(self.path))
        write_whole(self.path, [data])
        self.refresh()

    def _read(self) -> bytes | None:
        is_moved = os.path.realpath(self.path) != self.path  # a link has taken its place
        if is_moved or (os.path.exists(self.path) and not os.path.isfile(self.path)):
            raise InputError("This is not a regular file, so the page cannot edit it.")
        return read_bytes(self.path) if os.path.exists(self.path) else None

    def _encoded(self, text: str) -> bytes:
        codec = decode_document(self._data, self.path, self._encoding).codec
        try:
            data = _with_text(self._data, self.text, text, codec)
            if decode_document(data, self.path, self._encoding).text == text:
                return data
            line, what = 0, "The text would be read back differently"
        except UnicodeEncodeError as error:
            char = error.object[error.start]
            line, what = text.count("\n", 0, text.find(char)) + 1, f"{char} cannot be written"
        raise InputError(
            f"{what} in {codec}, the file's encoding, so nothing was saved. "
            "Convert the file to UTF-8 in another editor; your edits stay here.",
            Location(self.path, line),
        )


def _with_text(data: bytes, old_text: str, text: str, codec: str) -> bytes:
    """Lines that are not edited keep their bytes and their endings, which may be of any kind."""
    mark = data[: marked_codec(data[:HEAD], codec)[1]]
    carrier = codec if is_wide(codec) else "latin-1"  # gives every byte back
    parts = _ENDING.split(data[len(mark) :].decode(carrier))
    old, new = old_text.split("\n"), text.split("\n")
    written = dict(zip(old, parts[::2], strict=True))
    same_start = _shared(old[:-1], new[:-1])
    same_end = _shared(old[same_start:-1][::-1], new[same_start:-1][::-1])
    endings = parts[1::2]
    usual = endings[min(same_start, len(endings) - 1)] if endings else "\n"
    own = dict(zip(old, endings, strict=False))
    middle = [own.get(line, usual) for line in new[same_start : len(new) - 1 - same_end]]
    endings[same_start : len(endings) - same_end] = middle
    lines = (written.get(line) or line.encode(codec).decode(carrier) for line in new)
    return mark + "".join(map(str.__add__, lines, [*endings, ""])).encode(carrier)


def _shared(first: list[str], second: list[str]) -> int:
    """The number of lines with which both start."""
    differing = (at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))
