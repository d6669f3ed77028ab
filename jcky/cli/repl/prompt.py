"""The REPL on a terminal: line editing, history and Ctrl-C."""

import os

from prompt_toolkit import PromptSession
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl.session import Session
from jcky.text import is_blank


def converse(session: Session) -> None:
    prompt: PromptSession[str] = PromptSession("jcky> ", history=_history())
    parser = session.parser
    console.note(
        f"Grammar {parser.grammar.name}, segmenter {parser.segmenter.name}. "
        "Type a sentence; Ctrl-D quits."
    )
    while True:
        try:
            typed = prompt.prompt()
            if is_blank(typed):
                session.more()
            for line in typed.splitlines():  # pasted text may hold several
                if not is_blank(line):
                    session.answer(Sentence(line))
        except KeyboardInterrupt:
            session.drop()
            console.note("Interrupted. Ctrl-D quits.")
        except EOFError:
            return


def _history() -> History:
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.path.join(state, "jcky", "history")
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "ab"):
            return FileHistory(path)
    except OSError:  # a read-only home still gets history for this run
        return InMemoryHistory()
