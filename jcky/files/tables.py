"""Text from one column of a CSV or TSV table, as it arrives."""

import csv
import re
import unicodedata
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from jcky.errors import InputError, Location
from jcky.files.records import Line, Record, choices, record_id
from jcky.text.characters import is_blank, is_damaged

_DELIMITERS = ",\t;"
_NO_DELIMITER = "\x1f"  # for a table of one column, whose commas and tabs are text
_MOST_TITLE_LINES = 30
_TALLEST_HEADER = 4  # lines, since a name may have a line break
_BAD_QUOTES = 'A quoted cell is not closed. Close it, and write "" for each " inside it.'


def read_table(
    lines: Iterable[Line], file: str, column: str, id_columns: Sequence[str] = ()
) -> Iterator[Record]:
    """The header is the first row that has `column`, and its delimiter is the table's.

    A table with no header has its columns numbered from 1.
    """
    lines = iter(lines)
    first = _next_line(lines)
    if first and (header := _numbered(first[0], column)):
        lines = chain(first, lines)
    elif (header := _find_header(chain(first, lines), column)) is None:
        return
    elif len(header.names) == 1:  # or it is a title that happens to be the column's name
        first = _next_line(lines)
        better = _header_ending(first, column)
        header, lines = (better, lines) if better else (header, chain(first, lines))
    text_at = header.place(column, file)
    id_places = {name: header.place(name, file) for name in id_columns}
    for (number, line), cells in _rows(lines, header.delimiter):
        if cells is None:
            yield Record(number, line, None, _BAD_QUOTES)
            continue
        if all(map(is_blank, cells)) or (len(cells) > 1 and cells == header.names):
            continue  # the header comes again where files were joined
        identifier = record_id(
            {name: cells[at].strip() if at < len(cells) else None for name, at in id_places.items()}
        )
        if text_at < len(cells) and all(map(is_blank, cells[len(header.names) :])):
            yield Record(number, cells[text_at].strip(" "), identifier)
        else:
            problem = f"The table has {len(header.names)} columns, and this row has {len(cells)}."
            advice = f" Put a cell that has {header.delimiter!r} in double quotes."
            yield Record(number, line, identifier, problem + advice * (text_at < len(cells)))


class _Header(NamedTuple):
    line: int
    delimiter: str
    names: list[str]

    def places(self, name: str) -> list[int]:
        """Case, width and spaces count only if two columns differ in nothing else."""
        exact = [at for at, each in enumerate(self.names) if each.strip() == name]
        return exact or [at for at, each in enumerate(self.names) if _folded(each) == _folded(name)]

    def place(self, name: str, file: str) -> int:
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
        raise InputError(f"No column is named {name!r}.{choices('Columns', name, names)}", location)


def _next_line(lines: Iterator[Line]) -> list[Line]:
    """The next that is not blank, if there is one."""
    return list(islice((line for line in lines if not is_blank(line[1])), 1))


def _numbered(first: Line, column: str) -> _Header | None:
    """The header that a table lacks, if `column` is a number that its first row reaches."""
    number, line = first
    unquoted = re.sub(r'"[^"]*"?', "", line)
    delimiter = next((each for each in "\t,;" if each in unquoted), _NO_DELIMITER)
    cells = unquoted.split(delimiter)
    names = [str(at) for at in range(1, len(cells) + 1)]
    is_header = column in cells and re.fullmatch(r"[\d\t,;]+", line)  # as pandas numbers them
    return _Header(number, delimiter, names) if column in names and not is_header else None


def _find_header(lines: Iterator[Line], column: str) -> _Header | None:
    """None if the file is empty."""
    seen: list[Line] = []
    for line in islice((line for line in lines if not is_blank(line[1])), _MOST_TITLE_LINES):
        seen.append(line)
        if header := _header_ending(seen, column):
            return header
    candidates = (header for line in seen for header in _readings([line]))
    return max(candidates, key=lambda each: sum(map(bool, each.names)), default=None)


def _header_ending(lines: list[Line], column: str) -> _Header | None:
    """The row that ends with the last of the lines, if it has the column."""
    rows = (row for size in range(_TALLEST_HEADER) for row in _readings(lines[-size - 1 :]))
    return max((row for row in rows if row.places(column)), key=_width, default=None)


def _width(header: _Header) -> int:
    return len(header.names)


def _readings(lines: list[Line]) -> Iterator[_Header]:
    """The lines as one row, by each delimiter."""
    for delimiter in _DELIMITERS:
        rows = list(_rows(iter(lines), delimiter))
        if len(rows) == 1 and (cells := rows[0][1]):
            yield _Header(lines[0][0], delimiter if len(cells) > 1 else _NO_DELIMITER, cells)


def _rows(lines: Iterator[Line], delimiter: str) -> Iterator[tuple[Line, list[str] | None]]:
    """Each row's first line, and its cells; None if its quotes are wrong.

    Such a row may have run on into the lines below it, so those are read again.
    """
    again: deque[Line] = deque()
    taken: list[Line] = []

    def feed() -> Iterator[str]:
        while line := again.popleft() if again else next(lines, None):
            taken.append(line)
            yield line[1] + "\n"

    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=delimiter, skipinitialspace=True, strict=True
            ):
                yield taken[0], cells
                taken.clear()
            return
        except csv.Error:
            # Most programs write TSV with no quoting, so there a quotation mark is text.
            is_bare = delimiter in ("\t", _NO_DELIMITER)
            yield taken[0], taken[0][1].split(delimiter) if is_bare else None
            again.extendleft(reversed(taken[1:]))
            taken.clear()


def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())
