"""The names of segmenters, and the packages that each name needs.

A name is a built-in one such as `unidic`, or `mecab:DIR`, or `A+B` for a union.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from jcky.errors import SegmenterError

ANALYSERS = ("unidic", "ipadic", "sudachi-a", "sudachi-b", "sudachi-c", "janome")
NAMES = (*ANALYSERS, "script", "lexicon", "whitespace", "treebank", "chars")
MECAB = "mecab:"

# By segmenter: the modules that it needs, each with the package that holds it.
_SUDACHI = {"sudachipy": "SudachiPy", "sudachidict_core": "sudachidict-core"}
PACKAGES = {
    "unidic": {"unidic_lite": "unidic-lite"},
    "ipadic": {"ipadic": "ipadic"},
    "sudachi-a": _SUDACHI,
    "sudachi-b": _SUDACHI,
    "sudachi-c": _SUDACHI,
    "janome": {"janome": "janome"},
}


def members(name: str) -> list[str]:
    """Return the names that + joins, each once.

    After `mecab:`, a + may be part of the folder's name instead.
    """
    pieces, found = name.split("+"), []
    while pieces:
        length = _pieces_of_folder(pieces) if pieces[0].startswith(MECAB) else 1
        found.append("+".join(pieces[:length]))
        del pieces[:length]
    return list(dict.fromkeys(found))


def folder_of(name: str) -> str:
    """Return the folder that `mecab:DIR` names."""
    return os.path.expanduser(name.removeprefix(MECAB))


def _pieces_of_folder(pieces: list[str]) -> int:
    """Count how many of the pieces between plus signs make up the name of the first, a folder."""
    for length in range(len(pieces), 0, -1):
        if os.path.isdir(folder_of("+".join(pieces[:length]))):
            return length
    # There is no such folder. The error should name all that was meant for it.
    return next((at for at, piece in enumerate(pieces) if piece in NAMES), len(pieces))


class StartError(SegmenterError):
    """A segmenter is installed, and cannot start."""


@contextmanager
def starting(name: str, advice: Callable[[], str] = str) -> Iterator[None]:
    """Turn whatever an analyser raises as it starts into an error of one line."""
    try:
        yield
    except Exception as error:
        said = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        reinstall = f"Run `pip install --force-reinstall {' '.join(PACKAGES[name].values())}`."
        raise StartError(
            f"The segmenter '{name}' is installed but cannot start ({said}). "
            + (advice() or reinstall)
        ) from error


def install_command(name: str) -> str | None:
    """Return the command that installs what a segmenter lacks, or None if it is ready."""
    needed = PACKAGES.get(name, {})
    missing = [package for module, package in needed.items() if not find_spec(module)]
    return f"pip install {' '.join(missing)}" if missing else None


def require(name: str) -> None:
    """Raise SegmenterError unless the segmenter's packages are installed."""
    if command := install_command(name):
        raise SegmenterError(
            f"The segmenter '{name}' is not installed. Run `{command}`, or "
            "`pip install '.[segmenters]'` in jcky's folder to get every analyser."
        )
