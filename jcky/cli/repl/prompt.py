"""The REPL on a terminal: line editing, history, completion and Ctrl-C."""

import contextlib
import os
import re
from collections.abc import Iterable, Iterator

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl.commands import CHART_OPTIONS, COMMANDS, respond
from jcky.cli.repl.session import Session
from jcky.cli.repl.settings import LIMIT_WORDS, SWITCHES
from jcky.grammar.bundled import bundled_grammars
from jcky.render.formats import FORMATS
from jcky.segment.names import NAMES
from jcky.text.characters import is_blank


def converse(session: Session) -> None:
    """Prompt for lines and answer them, until Ctrl-D or :quit."""
    prompt: PromptSession[str] = PromptSession(
        "jcky> ",
        history=_open_history(),
        completer=_CommandCompleter(session),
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
    """Answer what was typed at one prompt. An empty line shows the next page."""
    if is_blank(typed):
        session.more()
    for line in typed.replace("\r", "\n").split("\n"):  # pasted text may hold several
        if not is_blank(line):
            respond(session, Sentence(line))


class _ForgivingHistory(FileHistory):
    """A history file in which a full disk, or a byte that is not UTF-8, costs only one line."""

    def store_string(self, string: str) -> None:
        """Add a line to the history file, or drop it if it cannot be written."""
        with contextlib.suppress(OSError, UnicodeEncodeError):
            super().store_string(string)


def _open_history() -> History:
    """Return the history of typed lines, kept in a file that only the user can read."""
    state = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    path = os.path.join(state, "jcky", "history")
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        os.close(os.open(path, os.O_RDWR | os.O_CREAT, 0o600))
    except OSError:  # a read-only home still gets history for this run
        return InMemoryHistory()
    return _ForgivingHistory(path)


class _CommandCompleter(Completer):
    """Completes the name of a command, and its arguments, when Tab is pressed."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        """Yield the ways to complete the word before the cursor. A sentence has none."""
        typed = document.text_before_cursor
        if not typed.startswith((":", "：")):
            return
        name, space, argument = typed[1:].replace("\u3000", " ").partition(" ")
        if not space:
            for other, command in COMMANDS.items():
                if other.startswith(name):
                    yield Completion(other, -len(name), display_meta=command.summary)
            return
        last = re.split(r"[ ,\[+]" if name != "grammar" else " ", argument)[-1]
        for choice in self._choices(name):
            if choice.startswith(last):
                yield Completion(choice, -len(last))
        if name in ("grammar", "save", "test"):
            path = Document(last if name == "grammar" else argument)
            yield from PathCompleter(expanduser=True).get_completions(path, complete_event)

    def _choices(self, command: str) -> Iterable[str]:
        """Return the words, apart from paths, that can follow a command."""
        if command in ("start", "expect", "require", "forbid", "rules", "cnf"):
            return self._session.parser.grammar.categories
        if command == "help":
            return (*COMMANDS, "settings")
        if command == "grammar":
            return bundled_grammars()
        if command in COMMANDS and COMMANDS[command].argument == "[on|off]":
            return SWITCHES
        lists = {"format": FORMATS, "segmenter": NAMES, "n": LIMIT_WORDS, "chart": CHART_OPTIONS}
        return lists.get(command, ())
