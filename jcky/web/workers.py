"""Processes that answer the page, so that any work can be cut off and none holds up typing."""

import asyncio
import multiprocessing
import os
import signal
import warnings
from collections.abc import Callable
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
        self._turn = asyncio.Lock()
        self._running: tuple[multiprocessing.process.BaseProcess, Connection] | None = None

    async def run(self, job: Job, question: Question, cancelled: Cancellation) -> Any:
        """Wait for the worker's turn, have it do the job, and return what the job gives.

        Work that takes too long, or that is cancelled and does not soon end, is killed.
        """
        async with self._turn:
            if cancelled.done():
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
            # Ctrl-C reaches the whole group. The process inherits this, and the server ends it.
            handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
            try:
                process.start()
            finally:
                signal.signal(signal.SIGINT, handler)
                theirs.close()
            self._running = process, ours
        return self._running[1]

    def close(self) -> None:
        """End the process."""
        self._kill()

    def _kill(self) -> None:
        """End the process at once. The next job starts a new one."""
        if self._running:
            self._running[0].kill()
            self._running[0].join()
            self._running = None


def _exchange(connection: Connection, job: Job, question: Question) -> Any:
    """Send a job to the worker, and wait for its value or its error."""
    try:
        connection.send((job, question))
        return connection.recv()
    except (EOFError, OSError):
        return JckyError("The work ended with no answer. The terminal may say why.")


def _do_jobs(connection: Connection, settings: InterpreterSettings, in_background: bool) -> None:
    """Do each job that arrives, and send back its value or its error. It runs in the worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows does not pass that on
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
