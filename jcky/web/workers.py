"""Processes that answer the page, so that any work can be cut off and none holds up typing."""

import asyncio
import gc
import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from jcky.errors import GrammarWarning, JckyError, LimitError
from jcky.web.questions import Question

Job = Callable[[Question], Any]

# Cancelled work has this long to end by itself. A new process must compile the grammar again.
_GRACE_SECONDS = 0.7


class Cancelled(Exception):
    """Nobody waits for the answer any more."""


class Worker:
    """One process, started when it is needed, that does one job at a time."""

    def __init__(self, seconds: float, *, in_background: bool = False) -> None:
        self._seconds = seconds
        self._in_background = in_background
        self._turn = asyncio.Lock()
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None

    async def run(self, job: Job, question: Question, cancelled: "asyncio.Future[None]") -> Any:
        async with self._turn:
            if cancelled.done():
                raise Cancelled
            reply = asyncio.ensure_future(asyncio.to_thread(_exchange, self.start(), job, question))
            either: list[asyncio.Future[Any]] = [reply, cancelled]
            await asyncio.wait(either, timeout=self._seconds, return_when=asyncio.FIRST_COMPLETED)
            if cancelled.done():
                await asyncio.wait([reply], timeout=_GRACE_SECONDS)
            if is_late := not reply.done():
                self.stop()
            answer = await reply
            if cancelled.done():
                raise Cancelled
        if is_late:
            raise LimitError(
                f"The work was stopped after {self._seconds:g} seconds. "
                "To allow more, start `jcky serve` with a higher --max-seconds."
            )
        if isinstance(answer, JckyError):
            raise answer
        return answer

    def start(self) -> Connection:
        if not self._running or not self._running[0].is_alive():
            context = multiprocessing.get_context("spawn")  # a fork would hold the server's sockets
            ours, theirs = context.Pipe()
            settings = gc.get_threshold(), self._in_background
            process = context.Process(target=_serve, args=(theirs, *settings), daemon=True)
            # Ctrl-C reaches the whole group. The process inherits this, and the server ends it.
            handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
            try:
                process.start()
            finally:
                signal.signal(signal.SIGINT, handler)
                theirs.close()
            self._running = process, ours
        return self._running[1]

    def stop(self) -> None:
        if self._running:
            self._running[0].kill()
            self._running[0].join()
            self._running = None


def _exchange(connection: Connection, job: Job, question: Question) -> Any:
    try:
        connection.send((job, question))
        return connection.recv()
    except (EOFError, OSError):
        return JckyError("The work ended with no answer. The terminal may say why.")


def _serve(connection: Connection, thresholds: tuple[int, int, int], in_background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows does not pass that on
    threading.Thread(target=_end_with_server, daemon=True).start()
    warnings.simplefilter("ignore", GrammarWarning)  # the page shows them as findings
    gc.set_threshold(*thresholds)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    if in_background and hasattr(os, "nice"):
        os.nice(5)
    while True:
        try:
            job, question = connection.recv()
        except EOFError:
            return
        try:
            connection.send(job(question))
        except JckyError as error:
            connection.send(error)


def _end_with_server() -> None:
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(1)
