"""Worker processes: spreading work over them in order, and ending them with their owner.

`multiprocessing` and its helpers are imported late, since most runs use one process.
"""

import gc
import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from jcky.errors import JckyError

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Value = TypeVar("Value")

_BATCH_SECONDS = 0.04  # long beside the cost of sending a batch, and too short to fill memory
_LARGEST_BATCH = 128
_MOST_ON_WINDOWS = 61  # processes, which is all that a pool can wait for there
_BATCHES_AHEAD = 8  # for each process, so that one slow sentence does not leave the others idle


class InterpreterSettings(NamedTuple):
    """What a worker has to be told, since a spawned process has none of its owner's settings."""

    gc_thresholds: tuple[int, int, int]
    most_digits: int | None  # of an integer that is printed; None if this Python has no limit

    @classmethod
    def current(cls) -> "InterpreterSettings":
        """Return the settings of this process."""
        has_limit = hasattr(sys, "get_int_max_str_digits")
        return cls(gc.get_threshold(), sys.get_int_max_str_digits() if has_limit else None)

    def apply(self) -> None:
        """Make these the settings of this process."""
        gc.set_threshold(*self.gc_thresholds)
        if self.most_digits is not None:
            sys.set_int_max_str_digits(self.most_digits)


def exit_with_owner() -> None:
    """Make this worker end as soon as the process that started it does, even if that is killed."""
    import multiprocessing
    import threading

    owner = multiprocessing.parent_process()
    assert owner is not None

    def watch() -> None:
        owner.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def ordered_map(work: Callable[[Item], Value], items: Iterable[Item], jobs: int) -> Iterator[Value]:
    """Do `map(work, items)` on `jobs` processes, in order and in bounded memory.

    0 jobs is one for each core. The function, the items and the values must all pickle.
    """
    return map_in_batches(partial(_each, work), items, jobs)


def map_in_batches(
    work: Callable[[list[Item]], list[Value]], items: Iterable[Item], jobs: int
) -> Iterator[Value]:
    """Do as `ordered_map` does, with a function that takes a few items and gives their values."""
    jobs = jobs or _usable_cores()
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_ON_WINDOWS)
    if jobs == 1:
        return (value for item in items for value in work([item]))
    return _map_in_pool(work, iter(items), jobs)


def _each(work: Callable[[Item], Value], items: list[Item]) -> list[Value]:
    """Return the value of each item."""
    return list(map(work, items))


def _usable_cores() -> int:
    """Count the cores that this process may use. On a cluster that may not be all of them."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _map_in_pool(
    work: Callable[[list[Item]], list[Value]], items: Iterator[Item], jobs: int
) -> Iterator[Value]:
    """Send the items to a pool in batches, a few ahead, and yield their values in order."""
    pending: deque[Future[tuple[list[Value], float]]] = deque()
    size, has_more, error = 1, True, None
    with _pool(work, jobs) as pool:
        while has_more or pending:
            is_full = len(pending) >= jobs * _BATCHES_AHEAD
            if pending and (pending[0].done() or is_full or not has_more):
                values, seconds = pending.popleft().result()
                size = _next_batch_size(len(values), seconds)
                yield from values
                continue
            batch, error = take_batch(items, size)
            has_more = len(batch) == size
            if batch:
                pending.append(pool.submit(_run_batch, batch))
    if error:
        raise error


def take_batch(items: Iterator[Item], size: int) -> tuple[list[Item], JckyError | None]:
    """Return up to `size` items, and the error that reading the next one raised, if any.

    The error is held back, so that what came before it is still answered.
    """
    batch: list[Item] = []
    try:
        for item in items:
            batch.append(item)
            if len(batch) == size:
                break
    except JckyError as error:
        return batch, error
    return batch, None


def _next_batch_size(size: int, seconds: float) -> int:
    """Return how many items to send next, given how long a batch of `size` took."""
    fitting = int(size * _BATCH_SECONDS / max(seconds, 1e-6))
    return max(1, min(fitting, 4 * size, _LARGEST_BATCH))


@contextmanager
def _pool(work: Callable[[Any], Any], jobs: int) -> "Iterator[ProcessPoolExecutor]":
    """Open a pool to submit `_run_batch` to, and stop its work on leaving.

    `work` is sent to each process once, since a parser is costly to send.
    """
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import Pipe

    alarm, ring = Pipe(duplex=False)
    arguments = work, alarm, InterpreterSettings.current()
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=arguments)
    with alarm, ring:
        try:
            yield pool
        except BrokenProcessPool:
            raise JckyError(
                "A worker process was killed, most likely for lack of memory. "
                "Use fewer with -j, or lower --max-tokens."
            ) from None
        finally:
            ring.send(None)  # no worker reads it, so all of them see it
            pool.shutdown(cancel_futures=True)


class _Worker:
    """The state of one process of a pool."""

    def __init__(self, work: Callable[[Any], Any]) -> None:
        self.work = work
        self.busy = False
        self.stopped = False

    def stop(self, *_: object) -> None:
        """Interrupt the work in hand, and refuse any more.

        Only work is interrupted: the pool would wait for ever on half a message.
        """
        self.stopped = True
        if self.busy:
            self.busy = False
            raise KeyboardInterrupt


_worker: _Worker  # set in each process of a pool


def _run_batch(batch: list[Any]) -> tuple[list[Any], float]:
    """Return the value of each item, and the CPU seconds that they took. It runs in a worker."""
    start = time.process_time()
    _worker.busy = True
    try:
        if _worker.stopped:
            raise KeyboardInterrupt
        return _worker.work(batch), time.process_time() - start
    finally:
        _worker.busy = False


def _start_worker(
    work: Callable[[Any], Any], alarm: "Connection", settings: InterpreterSettings
) -> None:
    """Set up a new process of a pool. It drops its work on Ctrl-C, or when `alarm` is rung."""
    import _thread
    import signal
    import threading
    from multiprocessing.connection import wait

    def interrupt_on_alarm() -> None:
        wait([alarm])
        _thread.interrupt_main()

    global _worker
    _worker = _Worker(work)
    signal.signal(signal.SIGINT, _worker.stop)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # how a broken pool ends the other workers
    threading.Thread(target=interrupt_on_alarm, daemon=True).start()
    exit_with_owner()
    settings.apply()
