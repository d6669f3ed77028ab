"""MeCab with a dictionary in EUC-JP or Shift JIS.

fugashi speaks only UTF-8, so this calls the MeCab library that fugashi has loaded.
"""

import ctypes
import os
from collections.abc import Sequence

import fugashi

_STAND_IN = "〓"  # the printer's mark for a character that the font lacks


class _Node(ctypes.Structure):
    """The first fields of `mecab_node_t`."""


_Node._fields_ = [
    ("previous", ctypes.c_void_p),
    ("next", ctypes.POINTER(_Node)),
    ("links", ctypes.c_void_p * 4),
    ("surface", ctypes.c_void_p),
    ("feature", ctypes.c_char_p),
    ("id", ctypes.c_uint),
    ("length", ctypes.c_ushort),
]


class LegacyTagger:
    """Raises RuntimeError if MeCab cannot start, as fugashi does."""

    def __init__(self, options: Sequence[str], charset: str) -> None:
        self._charset = charset
        try:
            library = ctypes.CDLL("libmecab" if os.name == "nt" else fugashi.fugashi.__file__)
            new, self._parse = library.mecab_new, library.mecab_sparse_tonode
        except (OSError, AttributeError) as error:
            raise RuntimeError(f"this build of fugashi reads only UTF-8, not {charset}") from error
        new.restype = ctypes.c_void_p
        self._parse.argtypes = ctypes.c_void_p, ctypes.c_char_p
        self._parse.restype = ctypes.POINTER(_Node)
        arguments = [os.fsencode(argument) for argument in ("mecab", "-C", *options)]
        self._tagger = new(len(arguments), (ctypes.c_char_p * len(arguments))(*arguments))
        if not self._tagger:
            raise RuntimeError("a file is damaged")

    def analyse(self, text: str) -> list[tuple[str, str]]:
        data = b"".join(map(self._encode, text))
        seen = data.decode(self._charset)  # as long as the text, character for character
        words, end = [], 0
        pointer = self._parse(self._tagger, data)
        while pointer:
            node = pointer.contents
            if node.length:  # the two ends of the sentence have none
                surface = ctypes.string_at(node.surface, node.length).decode(self._charset)
                start = seen.index(surface, end)
                end = start + len(surface)
                words.append((text[start:end], node.feature.decode(self._charset, "replace")))
            pointer = node.next
        return words

    def _encode(self, char: str) -> bytes:
        return char.encode(self._charset, "ignore") or _STAND_IN.encode(self._charset)
