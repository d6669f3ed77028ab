"""Processes that answer the page, so that any work can be cut off and none holds up typing."""

import asyncio
import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import Any

from jcky.errors import GrammarWarning, JckyError, LimitError
from jcky.processes import InterpreterSettings, exit_with_owner
from jcky.web.questions import Question

Job = Callable[[Question], Any]
Cancellation = asyncio.Future[None]  # it is done once nobody waits for the answer

# Cancelled work has this long to end by itself. A new process must compile the grammar again.
_GRACE_SECONDS = 0.7


class Cancelled(Exception):
    """Nobody waits for the answer any more."""


class Worker:
    """One process, started when it is needed, that does one job at a time."""

    def __init__(self, seconds: float, *, in_background: bool = False) -> None:
        self._seconds = seconds
        self._in_background = in_background
        self._is_closed = False
        self._turn = asyncio.Lock()
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None

    async def run(self, job: Job, question: Question, cancelled: Cancellation) -> Any:
        """Wait for the worker's turn, have it do the job, and return what the job gives.

        Work that takes too long, or that is cancelled and does not soon end, is killed.
        """
        async with self._turn:
            if cancelled.done() or self._is_closed:
                raise Cancelled
            reply = asyncio.ensure_future(asyncio.to_thread(_exchange, self.start(), job, question))
            either: list[asyncio.Future[Any]] = [reply, cancelled]
            await asyncio.wait(either, timeout=self._seconds, return_when=asyncio.FIRST_COMPLETED)
            if cancelled.done():
                await asyncio.wait([reply], timeout=_GRACE_SECONDS)
            if is_late := not reply.done():
                self._kill()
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
        """Start the process unless it is running, and return the connection to it."""
        if not self._running or not self._running[0].is_alive():
            context = multiprocessing.get_context("spawn")  # a fork would hold the server's sockets
            ours, theirs = context.Pipe()
            arguments = theirs, InterpreterSettings.current(), self._in_background
            process = context.Process(target=_do_jobs, args=arguments, daemon=True)
            with theirs, _ctrl_c_held_back():
                process.start()
            self._running = process, ours
        return self._running[1]

    def close(self) -> None:
        """End the process for good. Jobs that still wait for their turn are cancelled."""
        self._is_closed = True
        self._kill()

    def _kill(self) -> None:
        """End the process at once. The next job starts a new one."""
        if self._running:
            self._running[0].kill()
            self._running[0].join()
            self._running = None


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Delay Ctrl-C until the block ends. A process that is started in it never gets Ctrl-C.

    Ctrl-C reaches the whole process group, and it is for the server to end its workers. To ignore
    the signal here would lose one that was meant for the server.
    """
    if sys.platform == "win32":  # it has no signal masks
        yield
        return
    resource_tracker.ensure_running()  # or the first process would start it, and clear the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _exchange(connection: Connection, job: Job, question: Question) -> Any:
    """Send a job to the worker, and wait for its value or its error."""
    try:
        connection.send((job, question))
        return connection.recv()
    except (EOFError, OSError):
        return JckyError("The work ended with no answer. The terminal may say why.")


def _do_jobs(connection: Connection, settings: InterpreterSettings, in_background: bool) -> None:
    """Do each job that arrives, and send back its value or its error. It runs in the worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends its workers
    exit_with_owner()
    settings.apply()
    warnings.simplefilter("ignore", GrammarWarning)  # the page shows them as findings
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
