"""A pool of processes that all do one kind of work, and stop as soon as their owner does."""

import _thread
import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any

from jcky.errors import JckyError


@contextmanager
def worker_pool(work: Callable[[Any], Any], jobs: int) -> Iterator[ProcessPoolExecutor]:
    """A pool to submit `run_batch` to. `work` is sent once, since a parser is costly to send."""
    alarm, ring = multiprocessing.Pipe(duplex=False)
    settings = gc.get_threshold(), getattr(sys, "get_int_max_str_digits", lambda: None)()
    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(work, alarm, *settings))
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


@dataclass(slots=True)
class _Worker:
    work: Callable[[Any], Any]
    busy: bool = False
    stopped: bool = False

    def stop(self, *_: object) -> None:
        """Only work is interrupted: the pool would wait for ever on half a message."""
        self.stopped = True
        if self.busy:
            self.busy = False
            raise KeyboardInterrupt


_worker: _Worker


def run_batch(batch: list[Any]) -> tuple[list[Any], float]:
    """The value of each item, and the CPU seconds that they took."""
    start = time.process_time()
    _worker.busy = True
    try:
        if _worker.stopped:
            raise KeyboardInterrupt
        return list(map(_worker.work, batch)), time.process_time() - start
    finally:
        _worker.busy = False


def _start(
    work: Callable[[Any], Any],
    alarm: Connection,
    thresholds: tuple[int, int, int],
    digits: int | None,
) -> None:
    global _worker
    _worker = _Worker(work)
    signal.signal(signal.SIGINT, _worker.stop)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # how a broken pool ends the other workers
    threading.Thread(target=_watch_owner, args=(alarm,), daemon=True).start()
    # A process that was spawned, not forked, has none of its owner's settings.
    gc.set_threshold(*thresholds)
    if digits is not None:
        sys.set_int_max_str_digits(digits)


def _watch_owner(alarm: Connection) -> None:
    """Drop the work when the owner wants no more, and leave if it was killed."""
    owner = multiprocessing.parent_process()
    assert owner is not None
    wait([alarm, owner.sentinel])
    _thread.interrupt_main()
    owner.join()
    os._exit(1)
