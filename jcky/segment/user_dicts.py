"""MeCab user dictionaries: checking them against a system dictionary, and compiling CSV."""

import csv
import io
import os
import re
import shlex
import subprocess
import sys
from typing import NamedTuple

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab_files import Dictionary, Header, layout_of, read_header, split_fields
from jcky.text import normalize

_COSTS = range(-32768, 32768)
_ROW = "A row is: surface, left id, right id, cost, and UniDic's 26 features or IPADIC's 9."

# MeCab's compiler ends its process at the first fault, so it gets one of its own.
_COMPILER = "import sys, fugashi; fugashi.build_dictionary(sys.argv[1])"


class Row(NamedTuple):
    line: int
    fields: tuple[str, ...]


class UserDict(NamedTuple):
    """Holds the file's contents, so that a pickled segmenter does not depend on the file."""

    path: str
    header: Header | None  # None for CSV
    compiled: bytes = b""
    rows: tuple[Row, ...] = ()


def read_user_dict(path: str) -> UserDict:
    try:
        with open(path, "rb") as file:
            data = file.read()
    except OSError as error:
        raise SegmenterError(f"Cannot read the file: {error.strerror}.", Location(path)) from None
    if b"\0" not in data:
        return UserDict(path, None, rows=_read_rows(data, path))
    header = read_header(path)
    if header is None or not header.is_user:
        raise SegmenterError(
            "This is neither CSV in UTF-8 nor a whole MeCab user dictionary. "
            "Name the CSV, or the file that `mecab-dict-index -u` wrote.",
            Location(path),
        )
    return UserDict(path, header, data)


def misfit(user: UserDict, system: Header) -> str | None:
    """Why the user dictionary cannot go with the system dictionary, if it cannot."""
    if user.header is None:
        layout = layout_of(user.rows[0].fields[4:])
    elif user.header.contexts != system.contexts:
        return "it was compiled for another system dictionary"
    elif user.header.charset != system.charset:
        return f"it is in {user.header.charset}, not {system.charset}"
    else:
        layout = user.header.layout or system.layout
    return None if layout == system.layout else f"it has {layout}'s layout, not {system.layout}'s"


def write_compiled(user: UserDict, system: Dictionary, target: str) -> None:
    if user.header:
        with open(target, "wb") as file:
            file.write(user.compiled)
        return
    with open(source := f"{target}.csv", "wb") as file:
        file.writelines(_checked(row, system, user.path) for row in user.rows)
    charset = system.header.charset.replace("euc_jp", "euc-jp")
    options = ["-d", system.folder, "-u", target, "-f", charset, "-t", charset, source]
    done = subprocess.run(
        [sys.executable, "-c", _COMPILER, shlex.join(["mecab-dict-index", *options])],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        cwd=os.path.dirname(target),
    )
    if done.returncode or not os.path.isfile(target):
        said = done.stderr.decode(charset, "replace").strip().rpartition("] ")[2]
        raise SegmenterError(
            f"MeCab cannot compile this ({said}). Check the tags, or give each row its ids.",
            Location(user.path),
        )


def _read_rows(data: bytes, path: str) -> tuple[Row, ...]:
    rows: list[Row] = []
    for number, line in enumerate(data.splitlines(), 1):
        place = Location(path, number)
        try:
            fields = split_fields(line.decode("utf-8-sig"))
        except UnicodeDecodeError:
            raise SegmenterError("This line is not UTF-8. Save the file as UTF-8.", place) from None
        except csv.Error as error:
            raise SegmenterError(f"This line is not CSV: {error}.", place) from None
        if not "".join(fields).strip():
            continue
        surface, layout = normalize(fields[0]).text, layout_of(fields[4:])  # as the text will be
        if not surface.strip() or not layout:
            raise SegmenterError(f"This is not a row of a MeCab dictionary. {_ROW}", place)
        if rows and layout != layout_of(rows[0].fields[4:]):
            raise SegmenterError(
                f"This row has {layout}'s layout and the first has not. Use two files.", place
            )
        rows.append(Row(number, (surface, *fields[1:])))
    if not rows:
        raise SegmenterError(f"The user dictionary is empty. {_ROW}", Location(path))
    return tuple(rows)


def _checked(row: Row, system: Dictionary, path: str) -> bytes:
    place = Location(path, row.line)
    _, left, right, cost = row.fields[:4]
    _check_number("cost", cost, _COSTS, place)
    finds_ids = os.path.isfile(os.path.join(system.folder, "left-id.def"))
    if left or right or not finds_ids:
        # The header counts ids by the side of the join, on which a word's left id is the right.
        _check_number("left id", left, range(system.header.contexts[1]), place)
        _check_number("right id", right, range(system.header.contexts[0]), place)
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(row.fields)
    try:
        return line.getvalue().encode(system.header.charset)
    except UnicodeEncodeError as error:
        raise SegmenterError(
            f"The system dictionary is in {system.header.charset}, which lacks "
            f"'{error.object[error.start]}'. Remove the row, or use a dictionary in UTF-8.",
            place,
        ) from None


def _check_number(what: str, text: str, allowed: range, place: Location) -> None:
    if not re.fullmatch("-?[0-9]{1,9}", text) or int(text) not in allowed:
        raise SegmenterError(
            f"The {what} is '{text}'. Give a whole number from {allowed[0]} to {allowed[-1]}.",
            place,
        )
