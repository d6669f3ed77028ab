"""The one place where bytes become text."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from typing import BinaryIO

from jcky.errors import InputError, Location

_LINE_BREAK = re.compile(r"\r\n?")
_UNDECODED = re.compile("[\udc80-\udcff]")


def read_text(path: str | os.PathLike[str], encoding: str | None = None) -> str:
    """The text of a grammar or a suite, with `\\n` for every line ending."""
    name = os.fspath(path)
    with open_bytes(name) as file:
        data = file.read()
    text = _LINE_BREAK.sub("\n", data.decode(_codec(encoding), "surrogateescape"))
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        # Published grammars have Latin-1 names in their headers, where they do no harm.
        if _UNDECODED.search(line) and not line.lstrip().startswith("#"):
            raise InputError(
                f"This line is not valid {encoding or 'UTF-8'}. "
                "Name the file's encoding with --encoding.",
                Location(name, number),
            )
    return _UNDECODED.sub("\ufffd", text)


def read_lines(stream: BinaryIO, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """Numbered lines, each as soon as it arrives.

    A byte that cannot be decoded comes as a lone surrogate, which `text.check_readable` refuses,
    so that one bad line does not stop the rest.
    """
    text = io.TextIOWrapper(stream, _codec(encoding), "surrogateescape")
    for number, line in enumerate(text, 1):
        yield number, line.removesuffix("\n")


def open_bytes(path: str) -> BinaryIO:
    try:
        return open(path, "rb")
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror}.", Location(path)) from None


def _codec(encoding: str | None) -> str:
    try:
        name = codecs.lookup(encoding or "utf-8").name
    except LookupError:
        raise InputError(f"There is no encoding '{encoding}'. Try utf-8 or cp932.") from None
    return "utf-8-sig" if name == "utf-8" else name
