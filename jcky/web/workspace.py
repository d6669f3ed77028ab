"""The files that the page may read and write: those named at the start, and those it makes."""

import contextlib
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from jcky.errors import GrammarError, InputError, Location
from jcky.files.reading import read_text
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR, Files, is_bundled, load_from
from jcky.web.documents import Document
from jcky.web.snapshots import Snapshot, is_bundled_grammar, named_in
from jcky.workbench.setup import Setup
from jcky.workbench.suites.files import add_case, contradictions


class Workspace:
    def __init__(self, setup: Setup, suites: Sequence[str]) -> None:
        """The grammar may have errors, since the page is the place to fix them."""
        self.setup = setup = replace(setup, grammars=setup.grammars or (DEFAULT_GRAMMAR,))
        files = _Opening(setup.encoding)
        for name in setup.grammars:
            files.read(files.find(name))
        self._named: frozenset[str] = frozenset()
        with contextlib.suppress(GrammarError):
            self._named = named_in(load_from(files, setup.grammars, setup.syntax))
        self.grammars = files.documents
        self.suites: dict[str, Document] = {}
        for suite in suites:
            if os.path.realpath(suite) in self.grammars or is_bundled(suite):
                raise InputError(
                    "This is a grammar, not a suite. Put -g before it.", Location(suite)
                )
            _open(suite, setup.encoding, self.suites)

    def document(self, path: str) -> Document:
        if found := self.grammars.get(path) or self.suites.get(path):
            return found
        raise InputError("The page can edit only the files that `jcky serve` was started with.")

    def bundled_text(self, path: str) -> str:
        if not is_bundled_grammar(path):
            raise InputError("The page can read only the files of its grammar.")
        return read_text(path, "utf-8")

    def refresh(self) -> None:
        for document in (*self.grammars.values(), *self.suites.values()):
            document.refresh()

    def snapshot(self, unsaved: Mapping[str, str]) -> Snapshot:
        texts = ((path, unsaved.get(path, each.text)) for path, each in self.grammars.items())
        return Snapshot(self.setup, tuple(texts), self._named)

    def extend(self, text: str) -> str:
        """Make a file that takes the grammar's place, and give its path."""
        name = os.path.splitext(os.path.basename(self.setup.grammars[0]))[0]
        path = _create(f"my-{name}", ".yaml", text)
        self.setup = replace(self.setup, grammars=(path,))
        return _open(path, self.setup.encoding, self.grammars).path

    def keep(self, suite: str, text: str, parses: int, tree: str | None) -> tuple[str, bool]:
        """Add a sentence to a suite, or to a new one. Gives its path, and whether that changed."""
        if not self.suites:
            suite = _open(_create("suite", ".txt", ""), self.setup.encoding, self.suites).path
        if not (document := self.suites.get(suite)):
            raise InputError("The page can add only to the suites that it was started with.")
        document.refresh()
        if document.problem:
            raise InputError(document.problem, Location(suite))
        return suite, add_case(suite, text, parses, tree, self.setup.encoding)

    def contradictions(self, suite: str, text: str, parses: int) -> list[Location]:
        return contradictions(suite, text, parses, self.setup.encoding)


class _Opening(Files):
    """Keeps each file of the user's own that the loader reads."""

    def __init__(self, encoding: str | None) -> None:
        super().__init__(encoding)
        self.documents: dict[str, Document] = {}

    def read(self, path: str) -> str:
        if is_bundled(path):
            return super().read(path)
        return _open(path, self.encoding, self.documents).text


def _open(path: str, encoding: str | None, documents: dict[str, Document]) -> Document:
    document = Document(path, encoding)
    if document.problem:
        raise InputError(document.problem, Location(path))
    return documents.setdefault(document.path, document)


def _create(stem: str, ending: str, text: str) -> str:
    """A file in the working folder, under the first name that is free."""
    for number in count(1):
        path = f"{stem}{f'-{number}' * (number > 1)}{ending}"
        try:
            with open(path, "xb") as file:
                file.write(text.encode())
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise InputError(f"Cannot make the file: {error.strerror}.", Location(path)) from None
    return path
