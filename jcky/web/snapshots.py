"""The grammar as it is at one moment, saved or not, and kept from every other file."""

import os
from dataclasses import dataclass
from functools import lru_cache

from jcky.errors import GrammarError, InputError, Location
from jcky.grammar.model import Grammar
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.loading import Files, Syntax, is_bundled, load_from
from jcky.parser import Parser
from jcky.segment.names import MECAB
from jcky.text.characters import check_readable
from jcky.workbench.setup import Setup


@dataclass(frozen=True, slots=True)
class Snapshot:
    setup: Setup
    texts: tuple[tuple[str, str], ...]  # each of the user's files, by its real path
    named: frozenset[str]  # the model and the segmenter that the grammar named at the start


@lru_cache(maxsize=4)
def grammar_of(snapshot: Snapshot) -> Grammar:
    setup = snapshot.setup
    grammar = load_from(_Texts(dict(snapshot.texts)), setup.grammars, setup.syntax)
    for draft in grammar.drafts:
        model, segmenter = draft.model, draft.segmenter or ""
        if model and _real(model) not in snapshot.named and not _is_in_package(model):
            raise _not_allowed(model, Location(draft.file))
        if MECAB in segmenter and segmenter not in snapshot.named:
            raise _not_allowed(segmenter, Location(draft.file))
    return grammar


@lru_cache(maxsize=3)  # the saved grammar, the edited one, and the edit before
def parser_of(snapshot: Snapshot) -> Parser:
    return snapshot.setup.parser(grammar_of(snapshot))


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
