"""The REPL on a terminal: line editing, history, completion and Ctrl-C."""

import contextlib
import os

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl.commands import respond
from jcky.cli.repl.completion import CommandCompleter
from jcky.cli.repl.session import Session
from jcky.text.characters import is_blank


def converse(session: Session) -> None:
    prompt: PromptSession[str] = PromptSession(
        "jcky> ",
        history=_history(),
        completer=CommandCompleter(session),
        complete_while_typing=False,
    )
    console.note(f"{session.describe()} Type a sentence, :help or :quit.")
    interrupted = False
    while True:
        try:
            if interrupted:  # dealt with here, where a second Ctrl-C is caught as well
                interrupted = False
                session.drop_pages()
                console.note("\nInterrupted. :quit or Ctrl-D leaves.")
            _answer(session, prompt.prompt())
        except KeyboardInterrupt:
            interrupted = True
        except EOFError:
            return


def _answer(session: Session, typed: str) -> None:
    if is_blank(typed):
        session.more()
    for line in typed.replace("\r", "\n").split("\n"):  # pasted text may hold several
        if not is_blank(line):
            respond(session, Sentence(line))


class _History(FileHistory):
    def store_string(self, string: str) -> None:
        # A full disk or a byte that is not UTF-8 costs one line of history, and nothing else.
        with contextlib.suppress(OSError, UnicodeEncodeError):
            super().store_string(string)


def _history() -> History:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.path.join(state, "jcky", "history")
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:  # a read-only home still gets history for this run
        return InMemoryHistory()
    return _History(path)
