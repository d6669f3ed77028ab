"""What each kind of request does. Files are handled here, and all else by a worker."""

import asyncio
import os
from collections.abc import Awaitable, Callable
from typing import Any

from jcky.errors import InputError, Location
from jcky.render.reports.places import place
from jcky.web.answers import grammar, rejection, segmenters, sentence, suites
from jcky.web.answers.markup import Answer
from jcky.web.documents import Document
from jcky.web.questions import Question, Request
from jcky.web.workers import Job, Worker
from jcky.web.workspace import Workspace

Cancellation = asyncio.Future[None]

_LOADING_SECONDS = 10  # allowed for the grammar, on top of --max-seconds


class Actions:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        seconds = workspace.setup.limits.seconds + _LOADING_SECONDS
        self._typing, self._advising = Worker(seconds), Worker(seconds, in_background=True)
        self._testing = Worker(seconds, in_background=True)
        self._typing.start()
        self._latest: dict[tuple[str, str], Cancellation] = {}
        self._questions: dict[str, tuple[Worker, Job]] = {
            "sentence": (self._typing, sentence.show),
            "explanation": (self._advising, rejection.explanation),
            "effects": (self._advising, rejection.effects),
            "segmenters": (self._advising, segmenters.compare),
            "pair": (self._advising, suites.pair),
            "merge": (self._advising, grammar.merged),
            "suites": (self._testing, suites.run),
            "check": (self._testing, grammar.check),
        }
        self._commands: dict[str, Callable[[Request, Cancellation], Awaitable[Answer]]] = {
            "files": self._files,
            "read": self._read,
            "save": self._save,
            "extend": self._extend,
            "keep": self._keep,
        }

    async def do(self, kind: str, request: Request, cancelled: Cancellation) -> Answer:
        """A question cancels the one of its kind that the same page asked before."""
        if kind in self._commands:
            return await self._commands[kind](request, cancelled)
        if kind not in self._questions:
            raise InputError("There is no such request.")
        key = request.page, kind
        if (older := self._latest.get(key)) and not older.done():
            older.set_result(None)
        self._latest[key] = cancelled
        try:
            answer: Answer = await self._ask(*self._questions[kind], request, cancelled)
            return answer
        finally:
            if self._latest.get(key) is cancelled:
                del self._latest[key]

    def stop(self) -> None:
        for worker in (self._typing, self._advising, self._testing):
            worker.stop()

    async def _ask(
        self, worker: Worker, job: Job, request: Request, cancelled: Cancellation
    ) -> Any:
        workspace = self._workspace
        workspace.refresh()
        suites = tuple(
            p for p, each in workspace.suites.items() if each.version and not each.problem
        )
        snapshots = workspace.snapshot(request.unsaved), workspace.snapshot({})
        return await worker.run(job, Question(request, *snapshots, suites), cancelled)

    async def _files(self, *_: object) -> Answer:
        """The page asks this again and again, to hear of edits made elsewhere."""
        workspace = self._workspace
        workspace.refresh()
        kinds = {"grammar": workspace.grammars, "suite": workspace.suites}
        return {"files": [_listed(d, kind) for kind, each in kinds.items() for d in each.values()]}

    async def _read(self, request: Request, _: Cancellation) -> Answer:
        workspace = self._workspace
        if document := (workspace.grammars | workspace.suites).get(request.file):
            document.refresh()
            return {"text": document.text, "version": document.version}
        return {"text": workspace.bundled_text(request.file), "version": ""}

    async def _save(self, request: Request, _: Cancellation) -> Answer:
        document = self._workspace.document(request.file)
        document.save(request.text, request.version)
        return {"text": document.text, "version": document.version}

    async def _extend(self, request: Request, cancelled: Cancellation) -> Answer:
        text = await self._ask(self._typing, grammar.extension, request, cancelled)
        return {"file": self._workspace.extend(text)}

    async def _keep(self, request: Request, cancelled: Cancellation) -> Answer:
        text, count, tree = await self._ask(self._typing, sentence.case, request, cancelled)
        suite, is_new = self._workspace.keep(request.file, text, count, tree)
        name = os.path.basename(suite)
        what = "with its count and this tree" if tree else "as a sentence that must not parse"
        message = f"Saved to {name} {what}." if is_new else f"{name} has that already."
        if lines := self._workspace.contradictions(suite, text, count):
            message += f" Line {lines[0].line} says otherwise of the sentence. Remove it."
        return {"message": message}


def _listed(document: Document, kind: str) -> Answer:
    return {
        "path": document.path,
        "name": place(Location(document.path)),
        "kind": kind,
        "version": document.version,
        "problem": document.problem,
    }
