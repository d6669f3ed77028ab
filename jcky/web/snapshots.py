"""The grammar as it is at one moment, saved or not, and kept from every other file."""

import os
from dataclasses import dataclass, field
from functools import lru_cache

from jcky.errors import GrammarError, InputError, Location
from jcky.grammar.model import Grammar
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.loading import Files, Syntax, is_bundled, load_from
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.segment.names import MECAB
from jcky.text.characters import check_readable


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """What the command line says about the parser."""

    syntax: Syntax | None = None
    segmenter: str | None = None
    user_dicts: tuple[str, ...] = ()
    start: tuple[str, ...] = ()
    model: str | None = None
    no_model: bool = False
    encoding: str | None = None
    limits: Limits = field(default_factory=Limits)


@dataclass(frozen=True, slots=True)
class Snapshot:
    roots: tuple[str, ...]  # what -g names
    texts: tuple[tuple[str, str], ...]  # each of the user's files, by its real path
    named: frozenset[str]  # the model and the segmenter that the grammar named at the start
    settings: Settings


@lru_cache(maxsize=4)
def grammar_of(snapshot: Snapshot) -> Grammar:
    grammar = load_from(_Texts(dict(snapshot.texts)), snapshot.roots, snapshot.settings.syntax)
    for draft in grammar.drafts:
        model, segmenter = draft.model, draft.segmenter or ""
        if model and _real(model) not in snapshot.named and not _is_in_package(model):
            raise _not_allowed(model, Location(draft.file))
        if MECAB in segmenter and segmenter not in snapshot.named:
            raise _not_allowed(segmenter, Location(draft.file))
    return grammar


@lru_cache(maxsize=3)  # the saved grammar, the edited one, and the edit before
def parser_of(snapshot: Snapshot) -> Parser:
    return parser_with(snapshot, snapshot.settings.segmenter, snapshot.settings.user_dicts)


def parser_with(snapshot: Snapshot, segmenter: str | None, user_dicts: tuple[str, ...]) -> Parser:
    settings = snapshot.settings
    return Parser(
        grammar_of(snapshot),
        segmenter=segmenter,
        user_dict=user_dicts,
        start=settings.start,
        model=False if settings.no_model else settings.model,
        limits=settings.limits,
    )


def named_in(grammar: Grammar) -> frozenset[str]:
    models = (_real(draft.model) for draft in grammar.drafts if draft.model)
    return frozenset(filter(None, (*models, *(draft.segmenter for draft in grammar.drafts))))


def is_bundled_grammar(path: str) -> bool:
    return path.endswith(".yaml") and _is_in_package(path)


def _is_in_package(path: str) -> bool:
    return os.path.isfile(path) and is_bundled(path)


def _real(path: str) -> str:
    return "" if "\0" in path else os.path.realpath(path)


class _Texts(Files):
    """Opens none but bundled files."""

    def __init__(self, texts: dict[str, str]) -> None:
        super().__init__()
        self._texts = texts

    def has(self, path: str, wanted_at: Location | None) -> bool:
        if is_bundled_grammar(path) or _real(path) in self._texts:
            return True
        raise _not_allowed(path, wanted_at)

    def read(self, path: str) -> str:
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
        return (_bundled_draft if is_bundled(path) else super().draft)(text, path, syntax)


_bundled_draft = lru_cache(maxsize=64)(Files().draft)  # a quarter of the work of an edit


def _not_allowed(path: str, location: Location | None) -> GrammarError:
    return GrammarError(
        f"'{os.path.basename(path)}' is not bundled, and `jcky serve` was not started with it. "
        "Check the name. To use another file, save the grammar and start `jcky serve` again.",
        location,
    )
