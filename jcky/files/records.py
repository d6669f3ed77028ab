"""Records: the rows of a CSV or TSV table and the objects of JSON Lines, read as they arrive."""

import csv
import json
import re
import unicodedata
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, tee
from typing import NamedTuple

from jcky.errors import InputError, Location, did_you_mean
from jcky.text.characters import is_blank, is_damaged
from jcky.text.plurals import counted

Line = tuple[int, str]  # its number and its text

LONGEST_RECORD = 10_000_000  # characters, in all its cells or keys

_DELIMITERS = ",\t;"
# No decoded text has these two surrogates.
_NUL = "\ud801"  # stands in for NUL, which the `csv` of Python 3.10 refuses
_NO_DELIMITER = "\ud800"  # for a table of one column, whose commas and tabs are text
_MOST_TITLE_LINES = 30
_TALLEST_HEADER = 4  # lines, since a name may have a line break
_WIDEST_HEADER = 1_000_000  # characters
_TOO_LONG = (
    f"The record is longer than the limit of {LONGEST_RECORD:,} characters, so the rest of the "
    "file was not read. Shorten it, or close its quoted cell."
)
_BAD_QUOTES = 'A quoted cell is not closed. Close it, and write "" for each " inside it.'


class Record(NamedTuple):
    """The text of one row or object, and where it is from."""

    line: int  # where it starts
    text: str
    id: object = None
    problem: str = ""  # why it has no text to parse; `text` is then its first line


class _Row(NamedTuple):
    """A row of a table, with the lines that it was read from."""

    lines: list[Line]
    cells: list[str] | None  # None if its quotes are wrong


def read_table(
    lines: Iterable[Line],
    file: str,
    column: str,
    id_columns: Sequence[str] = (),
    warn: Callable[[str], None] | None = None,
) -> Iterator[Record]:
    """Yield the text of one column of a table, row by row.

    The header is the first row that has `column`, and its delimiter is the table's. A table with no
    header has its columns numbered from 1. `warn` is told of rows that may have been misread.
    """
    header, lines = _take_header(iter(lines), file, column)
    if header is None:
        return
    width = len(header.names)
    text_at = header.place(column, file)
    id_places = {name: header.place(name, file) for name in id_columns}
    for own_lines, cells in _rows(lines, header.delimiter, file):
        number, line = own_lines[0]
        if cells is None:
            yield Record(number, line, None, _BAD_QUOTES)
            continue
        if all(map(is_blank, cells)) or (len(cells) > 1 and cells == header.names):
            continue  # the header comes again where files were joined
        if warn and header.delimiter == "\t" and _count_tabs(own_lines) == width - 1:
            warn(
                f"{Location(file, number)}: Lines {number} to {own_lines[-1][0]} are read as one "
                'record, since a cell starts with ". Each has the tabs of a whole row. If they '
                'are rows, put each cell that has " in double quotes, and write "" for each ".'
            )
        identifier = _record_id(
            {name: cells[at].strip() if at < len(cells) else None for name, at in id_places.items()}
        )
        if text_at < len(cells) and all(map(is_blank, cells[width:])):
            yield Record(number, cells[text_at].strip(" "), identifier)
        else:
            problem = f"The table has {counted(width, 'column')}, and this row has {len(cells)}."
            if text_at < len(cells):
                problem += f" Put a cell that has {header.delimiter!r} in double quotes."
            yield Record(number, line, identifier, problem)


class _Header(NamedTuple):
    """The names of a table's columns, and what parts its cells."""

    line: int
    delimiter: str
    names: list[str]

    def places(self, name: str) -> list[int]:
        """Return the indexes of the columns that have this name.

        Case, width and spaces count only if two columns differ in nothing else.
        """
        exact = [at for at, each in enumerate(self.names) if each.strip() == name]
        return exact or [at for at, each in enumerate(self.names) if _folded(each) == _folded(name)]

    def place(self, name: str, file: str) -> int:
        """Return the index of the one column that has this name, or raise an error."""
        places, location = self.places(name), Location(file, self.line)
        if len(places) > 1:
            raise InputError(f"{len(places)} columns are named {name!r}. Rename one.", location)
        if places:
            return places[0]
        if any(map(is_damaged, self.names)):
            raise InputError(
                "The header cannot be decoded. Name its encoding with --encoding.", location
            )
        names = [each.strip() for each in self.names if not is_blank(each)]
        raise InputError(
            f"No column is named {name!r}.{_choices('Columns', name, names)}", location
        )


def _take_header(
    lines: Iterator[Line], file: str, column: str
) -> tuple[_Header | None, Iterator[Line]]:
    """Return a table's header, which an empty file lacks, and the lines of its rows."""
    first = _next_line(lines)
    lines = chain(first, lines)
    if first and column.isdecimal():
        lines, *copies = tee(lines, 1 + len(_DELIMITERS))
        if header := _numbered_header(first[0], copies, file, column):
            return header, lines
    header = _find_header(lines, column)
    if header and len(header.names) == 1:  # it may be a title that is also the column's name
        following = _next_line(lines)
        better = _header_ending_with(following, column)
        if better and len(better.names) > 1:
            return better, lines
        lines = chain(following, lines)
    return header, lines


def _next_line(lines: Iterator[Line]) -> list[Line]:
    """Take the next line that is not blank. The list is empty at the end of the file."""
    return list(islice((line for line in lines if not is_blank(line[1])), 1))


def _numbered_header(
    first: Line, copies: list[Iterator[Line]], file: str, column: str
) -> _Header | None:
    """Return a header of numbers for a table with none, if its first row reaches `column`.

    That row may take several lines, so each delimiter is tried on a copy of them. The right one
    leaves the fewest quotation marks in the cells.
    """
    number, line = first
    tried = zip("\t,;", copies, strict=True)
    rows = {delimiter: next(_rows(copy, delimiter, file)).cells or [] for delimiter, copy in tried}
    parting = (delimiter for delimiter, cells in rows.items() if len(cells) > 1)
    delimiter = min(parting, key=lambda each: "".join(rows[each]).count('"'), default=_NO_DELIMITER)
    cells = rows.get(delimiter, [line])
    names = [str(at) for at in range(1, len(cells) + 1)]
    is_header = column in cells and re.fullmatch(r"[\d\t,;]+", line)  # as pandas numbers them
    return _Header(number, delimiter, names) if column in names and not is_header else None


def _find_header(lines: Iterator[Line], column: str) -> _Header | None:
    """Take lines up to the first row that has the column, and return that row.

    If none has it, the widest row is returned, so that an error can list its names. An empty
    file gives None.
    """
    seen: list[Line] = []
    for line in islice((line for line in lines if not is_blank(line[1])), _MOST_TITLE_LINES):
        seen.append(line)
        if header := _header_ending_with(seen, column):
            return header
    candidates = (header for line in seen for header in _possible_headers([line]))
    return max(candidates, key=lambda each: sum(map(bool, each.names)), default=None)


def _header_ending_with(lines: list[Line], column: str) -> _Header | None:
    """Return the row that ends with the last of the lines, if it has the column."""
    rows = (row for size in range(_TALLEST_HEADER) for row in _possible_headers(lines[-size - 1 :]))
    return max(
        (row for row in rows if row.places(column)), key=lambda row: len(row.names), default=None
    )


def _possible_headers(lines: list[Line]) -> Iterator[_Header]:
    """Yield the lines read as one row, with each delimiter that makes one row of them."""
    lines = [(number, line[:_WIDEST_HEADER]) for number, line in lines]
    for delimiter in _DELIMITERS:
        rows = list(_rows(iter(lines), delimiter, ""))
        if len(rows) == 1 and (cells := rows[0].cells):
            yield _Header(lines[0][0], delimiter if len(cells) > 1 else _NO_DELIMITER, cells)


def _rows(lines: Iterator[Line], delimiter: str, file: str) -> Iterator[_Row]:
    """Yield the rows that the lines make with this delimiter.

    A row whose quotes are wrong may have run on into the lines below it, so those are read again.
    A row past the limit ends the reading, since nothing tells where the next one starts.
    """
    again: deque[Line] = deque()
    taken: list[Line] = []  # the lines of the row that is being read

    def feed() -> Iterator[str]:
        size = 0
        while line := again.popleft() if again else next(lines, None):
            size = len(line[1]) + (size + 1 if taken else 0)
            taken.append(line)
            if size <= LONGEST_RECORD:
                yield line[1].replace("\0", _NUL) + "\n"
            elif delimiter == "\t" and _count_tabs(taken):
                raise csv.Error("These are rows, after a quotation mark that never closes.")
            else:
                raise InputError(_TOO_LONG, Location(file, taken[0][0]))

    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_RECORD + 1))
    while True:
        try:
            reader = csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True)
            for cells in reader:
                yield _Row(taken.copy(), [cell.replace(_NUL, "\0") for cell in cells])
                taken.clear()
            return
        except csv.Error:
            # Most programs write TSV with no quoting, so there a quotation mark is text.
            is_bare = delimiter in ("\t", _NO_DELIMITER)
            yield _Row(taken[:1], taken[0][1].split(delimiter) if is_bare else None)
            again.extendleft(reversed(taken[1:]))
            taken.clear()


def _count_tabs(lines: list[Line]) -> int:
    """Return how many tabs each of several lines has; 0 if they differ, or there is only one."""
    counts = {line.count("\t") for _, line in lines if line}
    return counts.pop() if len(lines) > 1 and len(counts) == 1 else 0


def _folded(name: str) -> str:
    """Return a column's name without its differences of case, width and spaces."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def read_json_lines(
    lines: Iterable[Line], file: str, key: str, id_keys: Sequence[str] = ()
) -> Iterator[Record]:
    """Yield the text under one key of each JSON object. A bad line has its `problem` set."""
    for at, (number, line) in enumerate(each for each in lines if not is_blank(each[1])):
        if not at and (line.lstrip().startswith(("[{", "[ ")) or line.strip() in ("[", "{")):
            raise InputError(
                "--field reads JSON Lines: one object on each line. "
                "`jq -c '.[]'` makes that of a list, and `jq -c .` of indented objects.",
                Location(file, number),
            )
        identifier = None
        try:
            record = _json_object(line)
            identifier = _record_id({name: _id_value(record, name) for name in id_keys})
            if not isinstance(text := _value(record, key), str):
                raise InputError(f"The value of {key!r} is not a string.")
        except InputError as error:
            yield Record(number, line, identifier, error.message)
        else:
            yield Record(number, text, identifier)


def _json_object(line: str) -> dict[str, object]:
    """Read a line as a JSON object, or raise an error that says what it is instead."""
    if len(line) > LONGEST_RECORD:
        raise InputError(f"The line is longer than the limit of {LONGEST_RECORD:,} characters.")
    try:
        record = json.loads(
            line, parse_constant=lambda _: None, parse_float=_finite_number, strict=False
        )
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at")
        raise InputError(f"The line is not JSON. {problem} at character {error.pos + 1}.") from None
    except ValueError:
        raise InputError("The line has a number with too many digits. Put it in quotes.") from None
    except RecursionError:
        raise InputError("The line's JSON is nested too deeply.") from None
    if not isinstance(record, dict):
        raise InputError('The line is not a JSON object, such as {"text": "…"}.')
    return record


def _id_value(record: dict[str, object], key: str) -> object:
    """Return the value of an id key, which may not be a list or an object."""
    if isinstance(value := _value(record, key), list | dict):
        raise InputError(f"The value of {key!r} is not a string or a number.")
    return value


def _finite_number(written: str) -> float | str:
    """Read a JSON number. One as large as 1e999 stays text, or it could not be written back."""
    return written if abs(float(written)) == float("inf") else float(written)


def _value(record: dict[str, object], key: str) -> object:
    """Return the value of a key. `user.name` is `name` within `user`, unless a key is spelt so."""
    if key in record:
        return record[key]
    outer, _, inner = key.partition(".")
    if inner and isinstance(nested := record.get(outer), dict):
        return _value(nested, inner)
    raise InputError(f"The record has no key {key!r}.{_choices('Its keys', key, list(record))}")


def _record_id(values: dict[str, object]) -> object:
    """Return a record's id, given the value of each id column: the one value, or all by name."""
    return values if len(values) > 1 else next(iter(values.values()), None)


def _choices(heading: str, wanted: str, names: list[str]) -> str:
    """Return, led by a space, the names that there are and the one closest to the wanted one."""
    listed = ", ".join(repr(name[:40]) for name in names[:50]) or "none"
    return f" {heading}: {listed}.{did_you_mean(wanted, names)}"
