"""Spreading the sentences of a corpus over processes, in order and in bounded memory."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

from jcky.errors import JckyError

Item = TypeVar("Item")
Value = TypeVar("Value")

_BATCH = 32
_BATCHES_AHEAD = 4  # for each process, so that one slow sentence does not leave the others idle

_work: Callable[[Any], Any]  # set once in each worker, since a parser is costly to send


def ordered_map(work: Callable[[Item], Value], items: Iterable[Item], jobs: int) -> Iterator[Value]:
    """`map(work, items)` on `jobs` processes; 0 is one for each core. All three must pickle."""
    jobs = jobs or os.cpu_count() or 1
    return map(work, items) if jobs == 1 else _in_processes(work, iter(items), jobs)


def _in_processes(
    work: Callable[[Item], Value], items: Iterator[Item], jobs: int
) -> Iterator[Value]:
    from concurrent.futures import Future
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(work,))
    pending: deque[Future[list[Value]]] = deque()
    try:
        while batch := list(islice(items, _BATCH)):
            pending.append(pool.submit(_run, batch))
            while pending and (pending[0].done() or len(pending) >= jobs * _BATCHES_AHEAD):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    except BrokenProcessPool:
        raise JckyError(
            "A worker process was killed, most likely for lack of memory. "
            "Use fewer with -j, or lower --max-tokens."
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(work: Callable[[Any], Any]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the main process's to handle


def _run(batch: list[Any]) -> list[Any]:
    return [_work(item) for item in batch]
