"""How segmenters are named: `unidic`, `mecab:DIR`, and `A+B` for a union."""

import os

ANALYSERS = ("unidic", "ipadic", "sudachi-a", "sudachi-b", "sudachi-c", "janome")
NAMES = (*ANALYSERS, "script", "lexicon", "whitespace", "chars")
MECAB = "mecab:"


def members(name: str) -> list[str]:
    """The names that + joins. After `mecab:`, a + may be part of the folder's name instead."""
    pieces, found = name.split("+"), []
    while pieces:
        length = _pieces_of_folder(pieces) if pieces[0].startswith(MECAB) else 1
        found.append("+".join(pieces[:length]))
        del pieces[:length]
    return list(dict.fromkeys(found))


def folder_of(name: str) -> str:
    return os.path.expanduser(name.removeprefix(MECAB))


def _pieces_of_folder(pieces: list[str]) -> int:
    for length in range(len(pieces), 0, -1):
        if os.path.isdir(folder_of("+".join(pieces[:length]))):
            return length
    # There is no such folder. The error should name all that was meant for it.
    return next((at for at, piece in enumerate(pieces) if piece in NAMES), len(pieces))
