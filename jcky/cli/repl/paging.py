"""Showing a long list a page at a time: the parses of a sentence, or the lines of a report."""

import math
import shutil
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Literal

from jcky.cli import console
from jcky.render.formats import View, find_format
from jcky.render.layout import figures
from jcky.render.terminal import text
from jcky.render.terminal.cells import width
from jcky.render.terminal.tree import figure_text
from jcky.result import Result

# The formats that list parses one by one. The others make one whole document.
PAGED_FORMATS = ("text", "tree", "bracket", "penn")

# A number of items, or as many as fill the terminal. None means all of them.
PageSize = int | Literal["screen"] | None

_SPARE_ROWS = 4  # for the line that was typed, the hint and the next prompt


class Pager:
    """Prints one list a page at a time, and holds what is left of it."""

    def __init__(self) -> None:
        self.drop()

    def drop(self) -> None:
        """Forget what is left of the list."""
        self.start(iter(()), 0, "", None)

    def start(
        self, items: Iterator[str], total: int, hint: str, size: PageSize, heading: str = ""
    ) -> None:
        """Show the first page. `hint` is printed after "3 of 9", and says how to ask for more."""
        self._items, self._total, self._hint, self._size = items, total, hint, size
        self.shown = 0
        console.write([heading])
        self.more(_rows(heading))

    def more(self, used_rows: int = 0) -> bool:
        """Show the next page, and tell whether there was one. `used_rows` are taken already."""
        if self.shown >= self._total:
            return False
        if self._size == "screen":
            page = self._screenful(free_rows() - used_rows)
        elif self._size is None:
            page = self._items
        else:
            page = islice(self._items, min(self._size, sys.maxsize))
        console.write(self._counting(page))
        if self.shown < self._total:
            console.note(f"{self.shown:,} of {self._total:,} {self._hint}")
        return True

    def _counting(self, items: Iterator[str]) -> Iterator[str]:
        """Yield the items, and count each one as shown."""
        for item in items:
            self.shown += 1
            yield item

    def _screenful(self, room: int) -> Iterator[str]:
        """Yield as many items as fit in `room` rows, and at least one."""
        for number, item in enumerate(self._items):
            room -= _rows(item)
            if room < 0 and number:
                self._items = chain([item], self._items)
                return
            yield item


def free_rows() -> int:
    """Return the number of rows that an answer can take without scrolling off the screen."""
    return shutil.get_terminal_size().lines - _SPARE_ROWS


def _rows(output: str) -> int:
    """Return the number of rows that some output takes on the terminal, where long lines wrap."""
    columns = console.terminal_width()
    return sum(max(math.ceil(width(line) / columns), 1) for line in output.splitlines())


def before_parses(result: Result, format_name: str, view: View) -> str:
    """Return all that one of the `PAGED_FORMATS` prints before the first parse."""
    if format_name in ("text", "tree"):
        return "".join(text.summary(result, view))
    return "".join(find_format(format_name).result(result, replace(view, only=())))


def each_parse(result: Result, format_name: str, view: View) -> Iterator[str]:
    """Yield what one of the `PAGED_FORMATS` prints for each parse, whatever the view's limit."""
    if format_name == "tree":
        for figure in figures(result, replace(view, limit=None)):
            yield "".join(figure_text(figure, view))
        return
    for number, tree in enumerate(result.trees(), 1):
        if format_name == "text":
            yield text.tree_entry(number, tree, result, view)
        else:
            alone = replace(view, only=(tree,), chart=False)
            yield "".join(find_format(format_name).result(result, alone))
