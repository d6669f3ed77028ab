"""Spreading the sentences of a corpus over processes, in order and in bounded memory."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from jcky.errors import JckyError

Item = TypeVar("Item")
Value = TypeVar("Value")

_BATCH_SECONDS = 0.04  # long beside the cost of sending a batch, and too short to fill memory
_LARGEST_BATCH = 128
_MOST_ON_WINDOWS = 61  # processes, which is all that a pool can wait for there
_BATCHES_AHEAD = 8  # for each process, so that one slow sentence does not leave the others idle


def ordered_map(work: Callable[[Item], Value], items: Iterable[Item], jobs: int) -> Iterator[Value]:
    """`map(work, items)` on `jobs` processes; 0 is one for each core. All three must pickle."""
    jobs = jobs or _cores()
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_ON_WINDOWS)
    return map(work, items) if jobs == 1 else _in_processes(work, iter(items), jobs)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):  # a job on a cluster may not use every core
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _in_processes(
    work: Callable[[Item], Value], items: Iterator[Item], jobs: int
) -> Iterator[Value]:
    from concurrent.futures import Future

    from jcky.workbench.workers import run_batch, worker_pool

    pending: deque[Future[tuple[list[Value], float]]] = deque()
    size, has_more, error = 1, True, None
    with worker_pool(work, jobs) as pool:
        while has_more or pending:
            is_full = len(pending) >= jobs * _BATCHES_AHEAD
            if pending and (pending[0].done() or is_full or not has_more):
                values, seconds = pending.popleft().result()
                size = _next_size(len(values), seconds)
                yield from values
                continue
            batch, error = _take(items, size)
            has_more = len(batch) == size
            if batch:
                pending.append(pool.submit(run_batch, batch))
    if error:
        raise error


def _take(items: Iterator[Item], size: int) -> tuple[list[Item], JckyError | None]:
    """An error in the input is held back, so that what came before it is still answered."""
    batch: list[Item] = []
    try:
        for item in items:
            batch.append(item)
            if len(batch) == size:
                break
    except JckyError as error:
        return batch, error
    return batch, None


def _next_size(size: int, seconds: float) -> int:
    fitting = int(size * _BATCH_SECONDS / max(seconds, 1e-6))
    return max(1, min(fitting, 4 * size, _LARGEST_BATCH))
