"""A progress bar on standard error, drawn only on a terminal."""

import os
import sys
from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

from jcky.text import visible

Item = TypeVar("Item")


def track(items: Iterable[Item], description: str, total: int | None = None) -> Iterator[Item]:
    """The items, with a bar that counts them and is gone when they end."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        return iter(items)
    if total is None and isinstance(items, Sized):
        total = len(items)
    return _with_bar(items, description, total)


def _with_bar(items: Iterable[Item], description: str, total: int | None) -> Iterator[Item]:
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        refresh_per_second=4,
        redirect_stdout=False,  # rich would send the results to its own stream, standard error
    )
    with bar:
        task = bar.add_task(visible(description), total=total)
        for item in items:
            yield item
            bar.advance(task)
