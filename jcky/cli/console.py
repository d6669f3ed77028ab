"""Standard output, standard error with its progress bar, and the exit statuses."""

import contextlib
import gc
import io
import os
import signal
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from typing import TypeVar

from jcky.errors import GrammarWarning
from jcky.text.characters import visible

Item = TypeVar("Item")

NO_PARSE = 1
BAD_INPUT = 2
INTERRUPTED = 130
TERMINATED = 143

_PIPE_WIDTH = 120
_SECONDS_BETWEEN_DRAWINGS = 0.2


def set_up() -> None:
    """Prepare the process to run a command.

    Output is UTF-8 with LF on every system, and a warning is shown without Python's file and line.
    """
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    # Grammars and forests are many small objects with no cycles, which the collector only scans.
    gc.set_threshold(100_000, 20, 100)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(TERMINATED))  # so that clean-up code runs
    warnings.simplefilter("always", GrammarWarning)
    warnings.showwarning = lambda message, *_, **__: warn(message)
    if hasattr(sys, "set_int_max_str_digits"):  # counts are exact, however long
        sys.set_int_max_str_digits(0)


def write(pieces: Iterable[str]) -> None:
    """Write text to standard output, and flush it."""
    sys.stdout.writelines(pieces)
    flush()


def flush() -> None:
    """Send on what has been written to standard output."""
    sys.stdout.flush()


def write_lines(lines: Iterable[str]) -> None:
    """Write each line to standard output, with a line ending."""
    write(f"{line}\n" for line in lines)


def note(message: str) -> None:
    """Print a remark on standard error, apart from the results."""
    print("\n".join(map(visible, message.split("\n"))), file=sys.stderr, flush=True)


def warn(problem: object) -> None:
    """Print a warning on standard error."""
    note(f"Warning: {problem}")


def error(problem: object) -> None:
    """Print an error message on standard error."""
    note(f"Error: {problem}")


def abandon_output(problem: OSError) -> int:
    """Close down the output after a failed write, and return the exit status.

    It says what failed. A pipe whose reader has left, as `head` does, is not an error.
    """
    has_left = isinstance(problem, BrokenPipeError)
    if not has_left:
        with contextlib.suppress(OSError):
            error(f"{problem.filename or 'Cannot write'}: {problem.strerror or problem}.")
    for stream in (sys.stdout, sys.stderr):
        # Python flushes both again as it exits; give that somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return 0 if has_left else BAD_INPUT


def has_colour() -> bool:
    """Tell whether standard output is a terminal that should get colours."""
    wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return wanted and sys.stdout.isatty()


def terminal_width() -> int:
    """Return the width, in cells, that text on standard output should fit."""
    measured = os.get_terminal_size().columns if sys.stdout.isatty() else 0
    return _columns_variable() or measured or _PIPE_WIDTH


def file_width() -> int:
    """Return the width, in cells, that text in a file should fit."""
    return _columns_variable() or _PIPE_WIDTH


def _columns_variable() -> int:
    """Return the width that the variable COLUMNS asks for, or 0."""
    columns = os.environ.get("COLUMNS", "")
    return int(columns) if columns.isdecimal() else 0


def can_draw_bar() -> bool:
    """Tell whether standard error is a terminal that can show a progress bar."""
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def track(items: Iterable[Item], description: str, total: int | None) -> Iterator[Item]:
    """Yield the items, and count them in a progress bar if standard error is a terminal."""
    return _with_bar(items, description, total) if can_draw_bar() else iter(items)


def _with_bar(items: Iterable[Item], description: str, total: int | None) -> Iterator[Item]:
    """Yield the items while a bar counts them. The bar is gone when they end."""
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,  # it would start a thread, and then forking workers is not safe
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
