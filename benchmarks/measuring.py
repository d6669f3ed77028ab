"""Timing in CPU seconds, and reporting against a target."""

import gc
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")
Task = TypeVar("Task", bound=Callable[..., object])

JCKY = str(Path(sys.executable).with_name("jcky"))


def corpora() -> Path:
    """Return the folder of the corpora. If there is none, say so and exit with 2."""
    folder = os.environ.get("JCKY_CORPORA")
    if not folder or not os.path.isdir(folder):
        print(
            "Skipped what needs corpora: set JCKY_CORPORA to their folder, "
            "as docs/development.md describes.",
            file=sys.stderr,
        )
        sys.exit(2)
    return Path(folder).resolve()


def chosen_tasks(*tasks: Task) -> list[Task]:
    """Return the tasks that the command's arguments name, or all if there are no arguments."""
    by_name = {task.__name__: task for task in tasks}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"There is no task {min(unknown)}. The tasks are: {', '.join(by_name)}.")
    return [by_name[name] for name in sys.argv[1:] or by_name]


def atis_sentences(folder: Path) -> list[str]:
    """Read the test sentences of the ATIS grammar."""
    lines = (folder / "large-grammars" / "atis_sentences.txt").read_text("latin-1").splitlines()
    return [line.split(" : ", 1)[1] for line in lines if line[:1].isdigit()]


def timed(work: Callable[[], Value]) -> tuple[float, Value]:
    """Do the work, and return its CPU seconds and its value."""
    gc.collect()
    start = time.process_time()
    value = work()
    return time.process_time() - start, value


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # at the peak
    output: str


def run_process(
    command: Sequence[str], status: int = 0, environment: Mapping[str, str] | None = None
) -> Cost:
    """Run a whole process, which must exit with `status`, and return its cost."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=environment)
        _, ending, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(ending)
        if process.returncode != status:
            errors.seek(0)
            sys.exit(f"{command} exited with {process.returncode}:\n{errors.read().decode()}")
        output.seek(0)
        start = output.read(1 << 20).decode(errors="replace")
        return Cost(usage.ru_utime + usage.ru_stime, _megabytes(usage), start)


def process_cost(command: Sequence[str], status: int = 0) -> tuple[float, float]:
    """Return the CPU seconds and the peak megabytes of a whole process."""
    return run_process(command, status)[:2]


def _megabytes(usage: resource.struct_rusage) -> float:
    """Return a process's peak memory, which macOS gives in bytes and Linux in kibibytes."""
    return usage.ru_maxrss / (1e6 if os.uname().sysname == "Darwin" else 1e6 / 1024)


def report(what: str, figures: str, target: str, met: bool) -> bool:
    """Print a figure beside its target, and return whether that is met."""
    print(f"{what}: {figures}; target {target}: {'met' if met else 'MISSED'}", flush=True)
    return met


def report_ratio(what: str, ours: float, peer: str, theirs: float, target: float) -> bool:
    """Print how many times as fast as a peer jcky is, and tell whether that meets the target."""
    figures = f"jcky {ours:.3f} s, {peer} {theirs:.3f} s, {theirs / ours:.1f} times as fast"
    return report(what, figures, f"{target:g}", theirs / ours >= target)
