"""Corpora named on the command line."""

import os
from collections.abc import Iterable

from jcky.cli import console
from jcky.cli.options import protect_files
from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import Corpus, load_corpus
from jcky.errors import InputError, Location
from jcky.text.plurals import counted
from jcky.workbench.suites.gold import is_suite, suite_corpus

_FILES_NAMED = 5


def open_corpus(name: str, encoding: str | None, *, split: bool = False) -> Corpus:
    """Read a corpus or a suite, and say on standard error what was left out of it."""
    if not split and is_suite(name, encoding):
        corpus = suite_corpus(name, encoding)
    else:
        corpus = load_corpus(name, encoding, split=split)
    for error in corpus.damaged:
        console.warn(error)
    if corpus.damaged:
        console.note(f"{name}: Skipped {counted(len(corpus.damaged), 'damaged sentence')}.")
    if corpus.lifted:
        console.note(f"{name}: Left out {counted(corpus.lifted, 'text')} lifted out of brackets.")
    if others := [os.path.relpath(path, name) for path in corpus.passed_over]:
        shown = ", ".join([*others[:_FILES_NAMED], "…"] if len(others) > _FILES_NAMED else others)
        console.note(f"{name}: Ignored {counted(len(others), 'other file')}: {shown}")
    return corpus


def short_name(name: str) -> str:
    """Return a corpus's name without its folders, to record in a model or a grammar."""
    return os.path.basename(os.path.abspath(name))


def check_output(path: str, sentences: Iterable[GoldSentence]) -> None:
    """Refuse, before the work begins, an `-o` that cannot be written or that names a corpus."""
    folder = os.path.dirname(path) or "."
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError("Cannot write a file here. Name one in a folder of yours.", Location(path))
    protect_files(path, {sentence.location.file for sentence in sentences})
