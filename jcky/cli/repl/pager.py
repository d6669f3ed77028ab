"""Long lists, a page at a time."""

from collections.abc import Iterator
from itertools import islice

from jcky.cli import console


class Pager:
    """Holds what is left of one list. `hint` says how to ask for more."""

    def __init__(self, hint: str) -> None:
        self._hint = hint
        self.drop()

    def drop(self) -> None:
        self.start(iter(()), 0, "", None)

    def start(self, items: Iterator[str], total: int, noun: str, size: int | None) -> None:
        """Show the first `size` items, or all if that is None."""
        self._items, self._total, self._noun, self._size = items, total, noun, size
        self._shown = 0
        self.more()

    def more(self) -> bool:
        """Show the next page; false if there is none."""
        if self._shown >= self._total:
            return False
        console.write(islice(self._items, self._size))
        self._shown += self._size or self._total
        if self._shown < self._total:
            console.note(f"{self._shown:,} of {self._total:,} {self._noun} shown. {self._hint}")
        return True
