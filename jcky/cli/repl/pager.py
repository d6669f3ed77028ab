"""Long lists, a page at a time."""

import shutil
import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import Literal

from jcky.cli import console
from jcky.render.terminal.cells import width

# So many items, as many as fill the terminal, or all.
PageSize = int | Literal["screen"] | None

_SPARE_ROWS = 4  # for the line that was typed, the hint and the next prompt


class Pager:
    """Holds what is left of one list."""

    def __init__(self) -> None:
        self.drop()

    def drop(self) -> None:
        self.start(iter(()), 0, "", None)

    def start(
        self, items: Iterator[str], total: int, hint: str, size: PageSize, heading: str = ""
    ) -> None:
        """Show the first page. `hint` goes on from "3 of 9", and says how to ask for more."""
        self._items, self._total, self._hint, self._size = items, total, hint, size
        self.shown = 0
        console.write([heading])
        self.more(_rows(heading))

    def more(self, used_rows: int = 0) -> bool:
        """Show the next page; false if there is none."""
        if self.shown >= self._total:
            return False
        if self._size == "screen":
            page = self._filling(shutil.get_terminal_size().lines - _SPARE_ROWS - used_rows)
        else:
            page = islice(self._items, self._size and min(self._size, sys.maxsize))
        console.write(self._counting(page))
        if self.shown < self._total:
            console.note(f"{self.shown:,} of {self._total:,} {self._hint}")
        return True

    def _counting(self, items: Iterator[str]) -> Iterator[str]:
        for item in items:
            self.shown += 1
            yield item

    def _filling(self, room: int) -> Iterator[str]:
        """At least one item."""
        for number, item in enumerate(self._items):
            room -= _rows(item)
            if room < 0 and number:
                self._items = chain([item], self._items)
                return
            yield item


def _rows(text: str) -> int:
    columns = console.terminal_width()
    return sum(-(-width(line) // columns) or 1 for line in text.splitlines())
