"""MeCab user dictionaries: checking them against a system dictionary, and compiling CSV."""

import codecs
import csv
import io
import os
from collections.abc import Iterator
from typing import NamedTuple

from jcky.errors import InputError, Location, SegmenterError
from jcky.files.reading import read_lines
from jcky.segment.mecab.compiler import run_compiler, write_csv
from jcky.segment.mecab.dictionaries import (
    Dictionary,
    Entry,
    Header,
    join_fields,
    read_entries,
    read_header,
    split_fields,
)
from jcky.segment.mecab.rows import certain_layout, completed, likely_layout
from jcky.text.characters import is_damaged
from jcky.text.normalising import normalize

_ROW = "A row is: surface, left id, right id, cost, and features that start with a part of speech."
_UNREADABLE = "This line is not clearly UTF-8, Shift_JIS or EUC-JP. Save the file as UTF-8."


class Row(NamedTuple):
    line: int
    entry: Entry


class UserDict(NamedTuple):
    """Holds the file's contents, so that a pickled segmenter does not depend on the file."""

    path: str
    layout: str | None
    contexts: tuple[int, int] | None = None  # of the system dictionary that it was compiled for
    compiled: bytes = b""
    rows: tuple[Row, ...] = ()
    is_certain: bool = True  # of its layout


def read_user_dict(path: str) -> UserDict:
    try:
        with open(path, "rb") as file:
            data = file.read()
    except OSError as error:
        raise SegmenterError(f"Cannot read the file: {error.strerror}.", Location(path)) from None
    if b"\0" not in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        rows = _read_rows(data, path)
        layout = _certain_layout(rows, path)
        likely = layout or likely_layout(rows[0].entry.features)
        return UserDict(path, likely, rows=rows, is_certain=bool(layout))
    header = read_header(path)
    if header is None or not header.is_user:
        raise SegmenterError(
            "This is neither CSV nor a whole MeCab user dictionary. "
            "Name the CSV, or the file that `mecab-dict-index -u` wrote.",
            Location(path),
        )
    if header.charset == "utf-8":
        return UserDict(path, None, header.contexts, data)
    rows = tuple(Row(0, entry) for entry in read_entries(path, header.charset))
    return UserDict(path, None, header.contexts, rows=rows)


def misfit(user: UserDict, system: Header) -> str | None:
    """Why the user dictionary cannot go with the system dictionary, if it cannot."""
    if user.contexts not in (None, system.contexts):
        return "it was compiled for another system dictionary"
    if user.layout not in (None, system.layout):
        return f"it has {user.layout}'s layout, not {system.layout}'s"
    return None


def write_compiled(user: UserDict, system: Dictionary, target: str) -> None:
    if user.compiled:
        with open(target, "wb") as file:
            file.write(user.compiled)
        return
    entries = [completed(entry, system, Location(user.path, line)) for line, entry in user.rows]
    write_csv(entries, source := f"{target}.csv")
    options = ["-d", system.folder, "-u", target, source]
    advice = "Check the tags, or give each row its ids."
    run_compiler(options, os.path.dirname(target), user.path, advice)


def _certain_layout(rows: tuple[Row, ...], path: str) -> str | None:
    known = None
    for line, entry in rows:
        layout = certain_layout(entry.features)
        if known and layout not in (None, known):
            raise SegmenterError(
                f"This row has {layout}'s layout, and those above have {known}'s. Use two files.",
                Location(path, line),
            )
        known = known or layout
    return known


def _lines(data: bytes, path: str) -> Iterator[tuple[int, str]]:
    """The decoder's own errors would point to --encoding, which does not reach a dictionary."""
    try:
        for number, line in read_lines(io.BytesIO(data), None, path):
            if is_damaged(line) or "\0" in line:
                raise SegmenterError(_UNREADABLE, Location(path, number))
            yield number, line.removeprefix("\ufeff")  # where two files were joined
    except InputError as error:
        raise SegmenterError(_UNREADABLE, error.location) from None


def _read_rows(data: bytes, path: str) -> tuple[Row, ...]:
    rows: list[Row] = []
    for number, line in _lines(data, path):
        place = Location(path, number)
        try:
            fields = split_fields(line)
        except csv.Error as error:
            raise SegmenterError(f"This line is not CSV: {error}.", place) from None
        if not "".join(fields).strip():
            continue
        surface, *rest = (field.lstrip(" \t") for field in fields)
        if not any(rest[3:]):
            raise SegmenterError(f"This is not a row of a MeCab dictionary. {_ROW}", place)
        if surface.strip():  # MeCab passes over the others
            left, right, cost = map(str.strip, rest[:3])
            entry = Entry(normalize(surface).text, left, right, cost, join_fields(rest[3:]))
            rows.append(Row(number, entry))
    if not rows:
        raise SegmenterError(f"The user dictionary is empty. {_ROW}", Location(path))
    return tuple(rows)
