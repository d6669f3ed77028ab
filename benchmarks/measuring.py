"""Timing in CPU seconds, and reporting against a target."""

import gc
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

Value = TypeVar("Value")

JCKY = str(Path(sys.executable).with_name("jcky"))


def corpora() -> Path | None:
    if folder := os.environ.get("JCKY_CORPORA"):
        return Path(folder)
    print("Skipped what needs corpora: set JCKY_CORPORA, as docs/development.md describes.")
    return None


def timed(work: Callable[[], Value]) -> tuple[float, Value]:
    gc.collect()
    start = time.process_time()
    value = work()
    return time.process_time() - start, value


def process_cost(command: Sequence[str], status: int = 0) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of one whole process, which must exit with `status`."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, ending, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(ending)
    if process.returncode != status:
        raise subprocess.CalledProcessError(process.returncode, command)
    return usage.ru_utime + usage.ru_stime, _megabytes(usage)


def _megabytes(usage: resource.struct_rusage) -> float:
    return usage.ru_maxrss / (1e6 if os.uname().sysname == "Darwin" else 1e6 / 1024)


def report(what: str, figures: str, target: str, met: bool) -> bool:
    print(f"{what}: {figures}; target {target}: {'met' if met else 'MISSED'}", flush=True)
    return met


def report_ratio(what: str, ours: float, peer: str, theirs: float, target: float) -> bool:
    figures = f"jcky {ours:.3f} s, {peer} {theirs:.3f} s, {theirs / ours:.1f} times as fast"
    return report(what, figures, f"{target:g}", theirs / ours >= target)
