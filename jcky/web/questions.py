"""What the page asks, checked before anything is done with it, and the grammar that it asks about.

The grammar is a snapshot: its files as they are at one moment, saved or not. Its text can reach no
other file.
"""

import json
import os
from dataclasses import asdict, dataclass, field
from functools import lru_cache

from jcky.errors import GrammarError, InputError, Location
from jcky.grammar.bundled import is_bundled
from jcky.grammar.model import Draft, Grammar
from jcky.grammar.reading.loading import Files, Syntax, load_from
from jcky.parser import Parser
from jcky.segment.names import MECAB
from jcky.text.characters import check_readable
from jcky.workbench.setup import Setup


@dataclass(frozen=True, slots=True)
class Snapshot:
    """All that is needed to load the grammar, in a form that pickles and can be a cache's key."""

    setup: Setup
    texts: tuple[tuple[str, str], ...]  # each of the user's files, by its real path
    named: frozenset[str]  # the model and the segmenter that the grammar named at the start


@lru_cache(maxsize=4)
def grammar_of(snapshot: Snapshot) -> Grammar:
    """Load a snapshot's grammar. It may name no model or dictionary that it did not at first."""
    setup = snapshot.setup
    grammar = load_from(_SnapshotFiles(dict(snapshot.texts)), setup.grammars, setup.syntax)
    for draft in grammar.drafts:
        model, segmenter = draft.model, draft.segmenter or ""
        if model and _real_path(model) not in snapshot.named and not _is_in_package(model):
            raise _not_allowed(model, Location(draft.file))
        if MECAB in segmenter and segmenter not in snapshot.named:
            raise _not_allowed(segmenter, Location(draft.file))
    return grammar


@lru_cache(maxsize=3)  # the saved grammar, the edited one, and the edit before
def parser_of(snapshot: Snapshot) -> Parser:
    """Make the parser for a snapshot's grammar."""
    return snapshot.setup.parser(grammar_of(snapshot))


def named_in(grammar: Grammar) -> frozenset[str]:
    """Return the models, by their real paths, and the segmenters that a grammar's files name."""
    models = (_real_path(draft.model) for draft in grammar.drafts if draft.model)
    return frozenset(filter(None, (*models, *(draft.segmenter for draft in grammar.drafts))))


def is_bundled_grammar(path: str) -> bool:
    """Tell whether a path is that of a grammar file which comes with jcky."""
    return path.endswith(".yaml") and _is_in_package(path)


def _is_in_package(path: str) -> bool:
    """Tell whether a path is that of a file which comes with jcky."""
    return os.path.isfile(path) and is_bundled(path)


def _real_path(path: str) -> str:
    """Return a file's real path, or an empty string for a name that no file can have."""
    return "" if "\0" in path else os.path.realpath(path)


class _SnapshotFiles(Files):
    """Gives the grammar loader a snapshot's texts. It opens no files but bundled ones."""

    def __init__(self, texts: dict[str, str]) -> None:
        super().__init__()
        self._texts = texts

    def has(self, path: str, wanted_at: Location | None) -> bool:
        """Return true for a bundled file or one of the snapshot's. Any other is an error."""
        if is_bundled_grammar(path) or _real_path(path) in self._texts:
            return True
        raise _not_allowed(path, wanted_at)

    def read(self, path: str) -> str:
        """Return a file's text, which must have no character that a file could not hold."""
        if is_bundled_grammar(path):
            return super().read(path)
        text = self._texts[os.path.realpath(path)]
        for number, line in enumerate(text.split("\n"), 1):
            try:
                check_readable(line)
            except InputError as error:
                raise GrammarError(error.message, Location(path, number)) from None
        return text

    def draft(self, text: str, path: str, syntax: Syntax | None) -> Draft:
        """Read one file's text into a draft. The drafts of bundled files are cached."""
        return (_bundled_draft if is_bundled(path) else super().draft)(text, path, syntax)


_bundled_draft = lru_cache(maxsize=64)(Files().draft)  # a quarter of the work of an edit


def _not_allowed(path: str, location: Location | None) -> GrammarError:
    """Return the error for grammar text that names a file which the page may not use."""
    return GrammarError(
        f"'{os.path.basename(path)}' is not bundled, and `jcky serve` was not started with it. "
        "Check the name. To use another file, save the grammar and start `jcky serve` again.",
        location,
    )


@dataclass(frozen=True, slots=True)
class Request:
    """What the page sends. Each kind of request fills in the fields that it needs."""

    page: str = ""  # tells one tab's requests from another's
    serial: int = 0  # counts that tab's requests, which can arrive out of order
    unsaved: dict[str, str] = field(default_factory=dict)  # texts, by path
    sentence: str = ""
    picks: list[str] = field(default_factory=list)  # the keys of the answers so far
    number: int = 0  # of a parse among those that are left
    features: bool = False
    segmenters: list[str] = field(default_factory=list)
    file: str = ""
    text: str = ""
    version: str = ""
    base: str = ""  # the saved text that `text` started from
    theirs: str = ""  # the text that is saved now


@dataclass(frozen=True, slots=True)
class Question:
    """All that a worker needs to answer a request."""

    request: Request
    edited: Snapshot
    saved: Snapshot
    suites: tuple[str, ...]


def read_request(body: bytes) -> Request:
    """Read a request from its JSON, and refuse any field of an unknown name or a wrong type."""
    try:
        given = json.loads(body)
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise InputError("The request is not a JSON object.")
    defaults = asdict(Request())
    for name, value in given.items():
        if name not in defaults or not _is_like(value, defaults[name]):
            raise InputError(f"The request has a wrong field: {name[:40]}.")
    return Request(**given)


def _is_like(value: object, default: object) -> bool:
    """Tell whether a value has a field's type. A list or a dict may hold only strings."""
    if type(value) is not type(default):
        return False
    if isinstance(value, dict):
        value = list(value.values())
    return not isinstance(value, list) or all(isinstance(item, str) for item in value)
