"""Standard output and standard error."""

import contextlib
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Iterable

from jcky.errors import GrammarWarning
from jcky.text.characters import visible

NO_PARSE = 1
BAD_INPUT = 2
INTERRUPTED = 130

_PIPE_WIDTH = 120


def set_up() -> None:
    """Write UTF-8 and LF on every system, and show warnings without Python's trimmings."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    # Grammars and forests are many small objects with no cycles, which the collector only scans.
    gc.set_threshold(100_000, 20, 100)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # to clean up first
    warnings.simplefilter("always", GrammarWarning)
    warnings.showwarning = lambda message, *_, **__: note(f"Warning: {message}")
    if hasattr(sys, "set_int_max_str_digits"):  # counts are exact, however long
        sys.set_int_max_str_digits(0)


def write(pieces: Iterable[str]) -> None:
    sys.stdout.writelines(pieces)
    flush()


def flush() -> None:
    sys.stdout.flush()


def write_lines(lines: Iterable[str]) -> None:
    write(f"{line}\n" for line in lines)


def note(message: str) -> None:
    """A remark on standard error, kept apart from the results."""
    print("\n".join(map(visible, message.split("\n"))), file=sys.stderr, flush=True)


def error(problem: object) -> None:
    note(f"Error: {problem}")


def give_up(problem: OSError) -> int:
    """Say why the output failed, unless its reader has just left. Returns the exit status."""
    has_left = isinstance(problem, BrokenPipeError)
    if not has_left:
        with contextlib.suppress(OSError):
            error(f"{problem.filename or 'Cannot write'}: {problem.strerror or problem}.")
    for stream in (sys.stdout, sys.stderr):
        # Python flushes both again as it exits; give that somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return 0 if has_left else BAD_INPUT


def has_colour() -> bool:
    wanted = not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return wanted and sys.stdout.isatty()


def terminal_width() -> int:
    measured = sys.stdout.isatty() and os.get_terminal_size().columns
    return _chosen_width() or measured or _PIPE_WIDTH


def file_width() -> int:
    return _chosen_width() or _PIPE_WIDTH


def _chosen_width() -> int:
    columns = os.environ.get("COLUMNS", "")
    return int(columns) if columns.isdecimal() else 0
