"""Looking words up in a compiled MeCab dictionary, without reading all of it."""

import mmap
import os
import struct
from collections.abc import Iterator

from jcky.segment.mecab.dictionaries import HEADER, TOKEN, UNIT, Dictionary, Entry

_HIRAGANA = [(char, char.encode()) for char in map(chr, [*range(ord("ぁ"), ord("ん") + 1), 0x30FC])]
_COST = struct.Struct("<h")


class Lookup:
    """Of a dictionary in UTF-8. Its files stay mapped for as long as this lives."""

    def __init__(self, system: Dictionary) -> None:
        self._data, self._matrix = (_mapped(system.folder, n) for n in ("sys.dic", "matrix.bin"))
        self._right_ids = system.header.contexts[0]
        trie_size, tokens_size = HEADER.unpack_from(self._data)[6:8]
        self._tokens = HEADER.size + trie_size
        self._features = self._tokens + tokens_size

    def entries(self, stem: str, kana: int = 0) -> Iterator[Entry]:
        """Those that are spelt as `stem` and up to so many hiragana."""
        if (node := self._child(self._unit(0)[0], stem.encode())) is not None:
            yield from self._below(node, stem, kana)

    def cost_alone(self, entry: Entry) -> int:
        """The cost of a sentence that is this one word. Its edges have the id 0."""
        joins = (int(entry.left) * self._right_ids, int(entry.right))
        return int(entry.cost) + sum(_COST.unpack_from(self._matrix, 4 + 2 * j)[0] for j in joins)

    def _below(self, node: int, surface: str, kana: int) -> Iterator[Entry]:
        value, check = self._unit(node)
        first, count = divmod(-value - 1, 256) if check == node and value < 0 else (0, 0)
        for number in range(first, first + count):
            *numbers, offset = TOKEN.unpack_from(self._data, self._tokens + number * TOKEN.size)
            start = self._features + offset
            features = self._data[start : self._data.find(b"\0", start)].decode()
            left, right, cost = map(str, numbers)
            yield Entry(surface, left, right, cost, features)
        for char, key in _HIRAGANA if kana else ():
            if (child := self._child(node, key)) is not None:
                yield from self._below(child, surface + char, kana - 1)

    def _child(self, node: int, key: bytes) -> int | None:
        for byte in key:
            child, check = self._unit(node + byte + 1)
            if check != node:
                return None
            node = child
        return node

    def _unit(self, at: int) -> tuple[int, int]:
        offset = HEADER.size + at * UNIT.size
        return UNIT.unpack_from(self._data, offset) if offset < self._tokens else (0, 0)


def _mapped(folder: str, name: str) -> mmap.mmap:
    with open(os.path.join(folder, name), "rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
