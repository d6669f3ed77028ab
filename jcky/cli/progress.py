"""A progress bar on standard error, drawn only on a terminal."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from jcky.text.characters import visible

Item = TypeVar("Item")

_SECONDS_BETWEEN_DRAWINGS = 0.2


def is_drawn() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def track(items: Iterable[Item], description: str, total: int | None) -> Iterator[Item]:
    """The items, with a bar that counts them and is gone when they end."""
    return _with_bar(items, description, total) if is_drawn() else iter(items)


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
        auto_refresh=False,  # that takes a thread, beside which forking workers is not safe
        redirect_stdout=False,  # rich would send the results to its own stream, standard error
    )
    with bar:
        task = bar.add_task(visible(description), total=total)
        drawn = 0.0
        for item in items:
            yield item
            bar.advance(task)
            if time.monotonic() > drawn + _SECONDS_BETWEEN_DRAWINGS:
                bar.refresh()
                drawn = time.monotonic()
