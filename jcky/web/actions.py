"""What each kind of request does. Files are handled here, and all else by a worker."""

import os
from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple

from jcky import answers
from jcky.errors import InputError, Location
from jcky.render.reports.places import place
from jcky.render.reports.suite import saved_message
from jcky.web.questions import Question, Request
from jcky.web.views import grammar, rejection, segmenters, sentence, suites
from jcky.web.views.markup import Reply
from jcky.web.workers import Cancellation, Cancelled, Job, Worker
from jcky.web.workspace import Document, Workspace

_LOADING_SECONDS = 10  # allowed for the grammar, on top of --max-seconds
_REMEMBERED = 1000  # questions, which is the latest of each kind for over a hundred pages


class _Asked(NamedTuple):
    """A question that a page has asked."""

    serial: int
    cancelled: Cancellation


class Actions:
    """Carries out the page's requests, on one workspace and with its own workers."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        seconds = workspace.setup.limits.seconds + _LOADING_SECONDS
        # With three workers, typing waits neither for fixes nor for the suites.
        self._typing = Worker(seconds)
        self._advising = Worker(seconds, in_background=True)
        self._testing = Worker(seconds, in_background=True)
        self._typing.start()
        self._latest: dict[tuple[str, str], _Asked] = {}  # by page and kind
        self._questions: dict[str, tuple[Worker, Job]] = {
            "sentence": (self._typing, sentence.show),
            "explanation": (self._advising, rejection.explanation),
            "notes": (self._advising, rejection.notes),
            "effects": (self._advising, rejection.effects),
            "segmenters": (self._advising, segmenters.compare),
            "pair": (self._advising, suites.pair),
            "merge": (self._advising, grammar.merged),
            "suites": (self._testing, suites.run),
            "check": (self._testing, grammar.check),
        }
        self._commands: dict[str, Callable[[Request, Cancellation], Awaitable[Reply]]] = {
            "files": self._files,
            "read": self._read,
            "save": self._save,
            "extend": self._extend,
            "keep": self._keep,
        }

    async def do(self, kind: str, request: Request, cancelled: Cancellation) -> Reply:
        """Carry out a request, and return the reply.

        Of the questions of one kind from one page, only the one with the highest serial counts.
        """
        if kind in self._commands:
            return await self._commands[kind](request, cancelled)
        if kind not in self._questions:
            raise InputError("There is no such request.")
        self._make_latest((request.page, kind), _Asked(request.serial, cancelled))
        reply: Reply = await self._ask(*self._questions[kind], request, cancelled)
        return reply

    def _make_latest(self, key: tuple[str, str], asked: _Asked) -> None:
        """Cancel the question that this one follows, or raise `Cancelled` if it came too late."""
        if before := self._latest.get(key):
            if before.serial > asked.serial:
                raise Cancelled
            if not before.cancelled.done():
                before.cancelled.set_result(None)
            del self._latest[key]
        self._latest[key] = asked
        if len(self._latest) > _REMEMBERED:
            del self._latest[next(iter(self._latest))]

    def close(self) -> None:
        """End the workers. Every question that is still open is cancelled."""
        for worker in (self._typing, self._advising, self._testing):
            worker.close()

    async def _ask(
        self, worker: Worker, job: Job, request: Request, cancelled: Cancellation
    ) -> Any:
        """Have a worker do a job on the files as they are now, and return what it gives."""
        workspace = self._workspace
        workspace.refresh()
        edited, saved = workspace.snapshot(request.unsaved), workspace.snapshot({})
        question = Question(request, edited, saved, workspace.readable_suites())
        return await worker.run(job, question, cancelled)

    async def _files(self, *_: object) -> Reply:
        """List the files and their versions. The page polls this, to hear of other editors."""
        workspace = self._workspace
        workspace.refresh()
        grammars = [_file_entry(each, "grammar") for each in workspace.grammars.values()]
        suites = [_file_entry(each, "suite") for each in workspace.suites.values()]
        return {"files": grammars + suites}

    async def _read(self, request: Request, _: Cancellation) -> Reply:
        """Return the text of one of the user's files, or of a bundled grammar."""
        workspace = self._workspace
        if document := (workspace.grammars | workspace.suites).get(request.file):
            document.refresh()
            return {"text": document.text, "version": document.version}
        return {"text": workspace.bundled_text(request.file), "version": ""}

    async def _save(self, request: Request, _: Cancellation) -> Reply:
        """Write a file's edited text, unless the file has changed on disk."""
        document = self._workspace.document(request.file)
        document.save(request.text, request.version)
        return {"text": document.text, "version": document.version}

    async def _extend(self, request: Request, cancelled: Cancellation) -> Reply:
        """Make a new grammar file that includes the present grammar, and switch to it."""
        text = await self._ask(self._typing, grammar.extension, request, cancelled)
        return {"file": self._workspace.extend(text)}

    async def _keep(self, request: Request, cancelled: Cancellation) -> Reply:
        """Save the sentence, with the parse that is shown, to a suite."""
        entry = await self._ask(self._typing, sentence.suite_entry, request, cancelled)
        suite = self._workspace.suite_to_add_to(request.file)
        saved = answers.save(self._workspace.setup, suite, entry)
        return {"message": saved_message(saved, entry, os.path.basename(suite))}


def _file_entry(document: Document, kind: str) -> Reply:
    """Return a file's entry in the list that the page polls."""
    return {
        "path": document.path,
        "name": place(Location(document.path)),
        "kind": kind,
        "version": document.version,
        "problem": document.problem,
    }
