"""The files that the page may read and write: those named at the start, and those it makes."""

import contextlib
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from hashlib import sha256
from itertools import count

from jcky.errors import GrammarError, InputError, Location
from jcky.files.editing import decode_text_file
from jcky.files.reading import read_bytes, read_text
from jcky.grammar.bundled import is_bundled
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR, Files, load_from
from jcky.web.questions import Snapshot, is_bundled_grammar, named_in
from jcky.workbench.setup import Setup

_ENCODING_ADVICE = "Convert the file to UTF-8 in another editor; your edits stay here."


class Document:
    """A file that the page edits, and that another editor may change at any time.

    `text` and `version` are as `refresh` last found them. A missing file has no version.
    """

    def __init__(self, path: str, encoding: str | None) -> None:
        self.path = os.path.realpath(path)
        self.version = ""  # a hash of the file's bytes
        self.problem = ""  # why the file cannot be read
        self._file = decode_text_file(b"", self.path, encoding)
        self.refresh()

    @property
    def text(self) -> str:
        return self._file.text

    def refresh(self) -> None:
        """Read the file again. One that is gone, or cannot be read, keeps its last text."""
        try:
            data = self._read()
            version = "" if data is None else sha256(data).hexdigest()
            if data is not None and version != self.version:
                self._file = decode_text_file(data, self.path, self._file.encoding)
            self.version, self.problem = version, ""
        except InputError as error:
            self.problem = error.message

    def save(self, text: str, version: str) -> None:
        """Write the edited text, unless the file is no longer at the version that was edited."""
        self.refresh()
        if self.problem or version != self.version:
            changed = "The file has changed on disk, so it was not saved. Merge the changes first."
            raise InputError(self.problem or changed, Location(self.path))
        self._file.save(text, _ENCODING_ADVICE)
        self.refresh()

    def _read(self) -> bytes | None:
        """Return the file's bytes, or None if it is gone. It must be a regular file."""
        is_moved = os.path.realpath(self.path) != self.path  # a link has taken its place
        if is_moved or (os.path.exists(self.path) and not os.path.isfile(self.path)):
            raise InputError("This is not a regular file, so the page cannot edit it.")
        return read_bytes(self.path) if os.path.exists(self.path) else None


class Workspace:
    """The grammar files and the suites of one run of `jcky serve`."""

    def __init__(self, setup: Setup, suites: Sequence[str]) -> None:
        """Open the files. The grammar may have errors, since the page is the place to fix them."""
        self.setup = setup = replace(setup, grammars=setup.grammars or (DEFAULT_GRAMMAR,))
        files = _FilesKeptOpen(setup.encoding)
        for name in setup.grammars:
            files.read(files.find(name))
        self._named: frozenset[str] = frozenset()  # see `Snapshot.named`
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
        """Return the open file that has this real path. Any other path is refused."""
        if found := self.grammars.get(path) or self.suites.get(path):
            return found
        raise InputError("The page can edit only the files that `jcky serve` was started with.")

    def bundled_text(self, path: str) -> str:
        """Return the text of a bundled grammar file. Any other path is refused."""
        if not is_bundled_grammar(path):
            raise InputError("The page can read only the files of its grammar.")
        return read_text(path, "utf-8")

    def refresh(self) -> None:
        """Read every file again."""
        for document in (*self.grammars.values(), *self.suites.values()):
            document.refresh()

    def readable_suites(self) -> tuple[str, ...]:
        """Return the paths of the suites that are on disk and can be read."""
        suites = self.suites.values()
        return tuple(suite.path for suite in suites if suite.version and not suite.problem)

    def snapshot(self, unsaved: Mapping[str, str]) -> Snapshot:
        """Return the grammar as it is now, with these unsaved texts in place of their files'."""
        texts = ((path, unsaved.get(path, each.text)) for path, each in self.grammars.items())
        return Snapshot(self.setup, tuple(texts), self._named)

    def extend(self, text: str) -> str:
        """Make a file with this text that takes the grammar's place, and return its path."""
        name = os.path.splitext(os.path.basename(self.setup.grammars[0]))[0]
        path = _create(f"my-{name}", ".yaml", text)
        self.setup = replace(self.setup, grammars=(path,))
        return _open(path, self.setup.encoding, self.grammars).path

    def suite_to_add_to(self, suite: str) -> str:
        """Check that the page may add to a suite, and return its path. With none, make one."""
        if not self.suites:
            suite = _open(_create("suite", ".txt", ""), self.setup.encoding, self.suites).path
        if not (document := self.suites.get(suite)):
            raise InputError("The page can add only to the suites that it was started with.")
        document.refresh()
        if document.problem:
            raise InputError(document.problem, Location(suite))
        return suite


class _FilesKeptOpen(Files):
    """Reads files for the grammar loader, and keeps a `Document` for each of the user's own."""

    def __init__(self, encoding: str | None) -> None:
        super().__init__(encoding)
        self.documents: dict[str, Document] = {}

    def read(self, path: str) -> str:
        """Return a file's text, and keep the file open unless it is bundled."""
        if is_bundled(path):
            return super().read(path)
        return _open(path, self.encoding, self.documents).text


def _open(path: str, encoding: str | None, documents: dict[str, Document]) -> Document:
    """Open a file, and add it to `documents`. One that cannot be read is an error."""
    document = Document(path, encoding)
    if document.problem:
        raise InputError(document.problem, Location(path))
    return documents.setdefault(document.path, document)


def _create(stem: str, ending: str, text: str) -> str:
    """Write a new file in the working folder, under the first free name, and return its path."""
    for number in count(1):
        path = f"{stem}{ending}" if number == 1 else f"{stem}-{number}{ending}"
        try:
            with open(path, "xb") as file:
                file.write(text.encode())
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise InputError(f"Cannot make the file: {error.strerror}.", Location(path)) from None
    return path
