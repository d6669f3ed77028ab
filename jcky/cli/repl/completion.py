"""Tab completion of the REPL's commands and their arguments."""

import re
from collections.abc import Iterable, Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document

from jcky.cli.repl.commands import CHART_OPTIONS, COMMANDS
from jcky.cli.repl.session import Session
from jcky.cli.repl.settings import LIMITS, SWITCHES
from jcky.grammar.reading.loading import bundled_grammars
from jcky.render.formats import FORMATS
from jcky.segment.names import NAMES


class CommandCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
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
        yield from (Completion(c, -len(last)) for c in self._choices(name) if c.startswith(last))
        if name in ("grammar", "save"):
            path = Document(argument if name == "save" else last)
            yield from PathCompleter(expanduser=True).get_completions(path, complete_event)

    def _choices(self, command: str) -> Iterable[str]:
        if command in ("start", "expect", "require", "forbid", "rules"):
            return self._session.parser.grammar.categories
        if command == "grammar":
            return bundled_grammars()
        if command in COMMANDS and COMMANDS[command].argument == "[on|off]":
            return SWITCHES
        lists = {"format": FORMATS, "segmenter": NAMES, "n": LIMITS, "chart": CHART_OPTIONS}
        return lists.get(command, ())
