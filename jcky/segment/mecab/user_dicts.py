"""MeCab user dictionaries: checking them against a system dictionary, and compiling CSV."""

import codecs
import csv
import io
import os
import re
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
    layout_of,
    read_entries,
    read_header,
    split_fields,
)
from jcky.segment.mecab.unidic import FEWEST_FIELDS
from jcky.text.characters import is_damaged
from jcky.text.normalising import normalize

_COSTS = range(-32768, 32768)
_ROW = (
    "A row is: surface, left id, right id, cost, and features that start with a part of speech: "
    f"at least {FEWEST_FIELDS} for UniDic, or 9 for IPADIC."
)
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


def read_user_dict(path: str) -> UserDict:
    try:
        with open(path, "rb") as file:
            data = file.read()
    except OSError as error:
        raise SegmenterError(f"Cannot read the file: {error.strerror}.", Location(path)) from None
    if b"\0" not in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        rows = _read_rows(data, path)
        return UserDict(path, _layout(rows[0].entry), rows=rows)
    header = read_header(path)
    if header is None or not header.is_user:
        raise SegmenterError(
            "This is neither CSV nor a whole MeCab user dictionary. "
            "Name the CSV, or the file that `mecab-dict-index -u` wrote.",
            Location(path),
        )
    if header.charset == "utf-8":
        return UserDict(path, header.layout, header.contexts, data)
    rows = tuple(Row(0, entry) for entry in read_entries(path, header.charset))
    return UserDict(path, header.layout, header.contexts, rows=rows)


def misfit(user: UserDict, system: Header) -> str | None:
    """Why the user dictionary cannot go with the system dictionary, if it cannot."""
    if user.contexts not in (None, system.contexts):
        return "it was compiled for another system dictionary"
    if user.layout not in (None, system.layout):
        # A row of UniDic that is a little short passes for IPADIC's.
        hint = f", which has at least {FEWEST_FIELDS} features" * (system.layout == "UniDic")
        return f"it has {user.layout}'s layout, not {system.layout}'s{hint}"
    return None


def write_compiled(user: UserDict, system: Dictionary, target: str) -> None:
    if user.compiled:
        with open(target, "wb") as file:
            file.write(user.compiled)
        return
    for line, entry in user.rows:
        _check_numbers(entry, system, Location(user.path, line))
    write_csv((row.entry for row in user.rows), source := f"{target}.csv")
    options = ["-d", system.folder, "-u", target, source]
    mend = "Check the tags, or give each row its ids."
    run_compiler(options, os.path.dirname(target), user.path, mend)


def _layout(entry: Entry) -> str | None:
    return layout_of(split_fields(entry.features))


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
        surface, layout = normalize(fields[0]).text, layout_of(fields[4:])  # as the text will be
        if not surface.strip() or not layout:
            raise SegmenterError(f"This is not a row of a MeCab dictionary. {_ROW}", place)
        if rows and layout != _layout(rows[0].entry):
            raise SegmenterError(
                f"This row has {layout}'s layout and the first has not. Use two files.", place
            )
        features = join_fields(fields[4:])
        rows.append(Row(number, Entry(surface, fields[1], fields[2], fields[3], features)))
    if not rows:
        raise SegmenterError(f"The user dictionary is empty. {_ROW}", Location(path))
    return tuple(rows)


def _check_numbers(entry: Entry, system: Dictionary, place: Location) -> None:
    """MeCab would take a word for 0 and let a cost overflow."""
    _check_number("cost", entry.cost, _COSTS, place)
    finds_ids = os.path.isfile(os.path.join(system.folder, "left-id.def"))
    if entry.left or entry.right or not finds_ids:
        # The header counts ids by the side of the join, on which a word's left id is the right.
        _check_number("left id", entry.left, range(system.header.contexts[1]), place)
        _check_number("right id", entry.right, range(system.header.contexts[0]), place)


def _check_number(what: str, text: str, allowed: range, place: Location) -> None:
    if not re.fullmatch("-?[0-9]{1,9}", text) or int(text) not in allowed:
        raise SegmenterError(
            f"The {what} is '{text}'. Give a whole number from {allowed[0]} to {allowed[-1]}.",
            place,
        )
