"""Reading MeCab's compiled dictionaries: their headers, all their entries, or those of one word.

MeCab reports little when a file is wrong, and may end the process, so files are read here first.
"""

import codecs
import mmap
import os
import struct
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab.unidic import FEWEST_FIELDS, split_fields
from jcky.text.characters import is_damaged

HEADER = struct.Struct("<10I32s")
UNIT = struct.Struct("<iI")  # of the double-array trie: base and check
TOKEN = struct.Struct("<HHxxhIxxxx")  # left id, right id, cost, offset of the features
_MAGIC = 0xEF718F77  # the first number is this, XOR the file's size
_SAMPLE_BYTES = 4096
FILES = ("sys.dic", "unk.dic", "matrix.bin", "char.bin", "dicrc")

_IPADIC_FIELDS = 9
_SHARED_TAGS = "名詞 動詞 形容詞 副詞 連体詞 接続詞 感動詞 助詞 助動詞 記号"
_TOP_TAGS = {
    "UniDic": f"{_SHARED_TAGS} 代名詞 形状詞 接頭辞 接尾辞 補助記号 空白".split(),
    "IPADIC": f"{_SHARED_TAGS} 接頭詞 フィラー その他".split(),
}

_HIRAGANA = [(char, char.encode()) for char in map(chr, [*range(ord("ぁ"), ord("ん") + 1), 0x30FC])]
_COST = struct.Struct("<h")


class Header(NamedTuple):
    """What the start of a compiled dictionary says."""

    is_user: bool
    contexts: tuple[int, int]  # how many left and right context ids there are
    charset: str  # by Python's name for it
    layout: str | None  # of the first entry


class Entry(NamedTuple):
    """A row of a dictionary's source. MeCab looks up ids that are empty."""

    surface: str
    left: str
    right: str
    cost: str
    features: str


class Dictionary(NamedTuple):
    """A compiled system dictionary."""

    folder: str
    header: Header


def read_dictionary(folder: str) -> Dictionary:
    """Check that a folder holds a whole system dictionary in a known layout, and describe it."""
    place = Location(folder or "mecab:")
    if not os.path.isdir(folder):
        raise SegmenterError("There is no such folder. Name the one that holds sys.dic.", place)
    if missing := [name for name in FILES if not os.path.isfile(os.path.join(folder, name))]:
        raise SegmenterError(
            f"This is no compiled MeCab dictionary: it lacks {', '.join(missing)}. "
            "Name the folder that mecab-dict-index wrote.",
            place,
        )
    header = read_header(os.path.join(folder, "sys.dic"))
    if header is None:
        raise SegmenterError("sys.dic is damaged or cut short. Build or get it again.", place)
    if header.layout is None:
        raise SegmenterError(
            "The entries are in neither UniDic's layout nor IPADIC's. Use a dictionary that is.",
            place,
        )
    return Dictionary(os.path.realpath(folder), header)


def read_header(path: str) -> Header | None:
    """Read a compiled dictionary's header, or return None if the file is not a whole one."""
    try:
        with open(path, "rb") as file:
            start = file.read(HEADER.size).ljust(HEADER.size, b"\0")
            magic, _, kind, _, left, right, trie, tokens, _, _, name = HEADER.unpack(start)
            if magic ^ _MAGIC != os.path.getsize(path):
                return None
            file.seek(trie + tokens, os.SEEK_CUR)
            first = file.read(_SAMPLE_BYTES).partition(b"\0")[0]
    except OSError as error:
        raise SegmenterError(f"Cannot read the file: {error.strerror}.", Location(path)) from None
    charset = _codec(name.partition(b"\0")[0].decode("ascii", "replace"), path)
    layout = layout_of(split_fields(first.decode(charset, "replace")))
    return Header(kind == 1, (left, right), charset, layout)


def read_entries(path: str, charset: str) -> Iterator[Entry]:
    """Yield the rows that a compiled dictionary was made from."""
    with open(path, "rb") as file:
        data = file.read()
    try:
        trie_size, tokens_size = HEADER.unpack_from(data)[6:8]
        tokens = HEADER.size + trie_size
        for key, value in _walk_trie(data[HEADER.size : tokens]):
            first, count = divmod(value, 256)
            for number in range(first, first + count):
                left, right, cost, offset = TOKEN.unpack_from(data, tokens + number * TOKEN.size)
                start = tokens + tokens_size + offset
                features = data[start : data.index(0, start)].decode(charset, "replace")
                surface = key.decode(charset, "replace")
                yield Entry(surface, str(left), str(right), str(cost), features)
    except (struct.error, ValueError, IndexError):
        raise SegmenterError(
            "The file is damaged. Build or get it again.", Location(path)
        ) from None


def _walk_trie(data: bytes) -> Iterator[tuple[bytes, int]]:
    """Yield each key of a double-array trie with its value.

    A unit whose check is B is a child of the node whose base is B, by the byte at - B - 1.
    """
    children = defaultdict(list)
    for at, (base, check) in enumerate(UNIT.iter_unpack(data)):
        if check:
            children[check].append((at - check - 1, base))
    stack = [(b"", UNIT.unpack_from(data)[0])]
    while stack:
        key, node = stack.pop()
        for byte, base in children.pop(node, ()):
            if byte < 0:  # the key ends here
                yield key, -base - 1
            else:
                stack.append((key + bytes([byte]), base))


@contextmanager
def path_for_mecab(folder: str) -> Iterator[str]:
    """Give a name for the folder that MeCab can take, also from a child process.

    fugashi only passes on UTF-8, and MeCab expands `$(rcpath)`. A folder with another name is
    reached through a file descriptor.
    """
    if not is_damaged(folder) and "$(rcpath)" not in folder:
        yield folder
        return
    descriptors = f"/proc/{os.getpid()}/fd"
    if not os.path.isdir(descriptors):
        raise SegmenterError(
            "MeCab cannot take the name of this folder. Rename it, or use another.",
            Location(folder),
        )
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        yield f"{descriptors}/{descriptor}"
    finally:
        os.close(descriptor)


def join_fields(fields: Sequence[str]) -> str:
    """Join fields with commas, and quote those that need it."""
    quoted = ('"' + f.replace('"', '""') + '"' if "," in f or '"' in f else f for f in fields)
    return ",".join(quoted)


def layout_of(features: Sequence[str]) -> str | None:
    """Return UniDic or IPADIC for an entry with these features, or None if it is in neither."""
    layout = "UniDic" if len(features) >= FEWEST_FIELDS else "IPADIC"
    return layout if len(features) >= _IPADIC_FIELDS and features[0] in _TOP_TAGS[layout] else None


def _codec(charset: str, path: str) -> str:
    """Return Python's name for the charset that the dictionary at `path` states."""
    try:
        return codecs.lookup({"euc": "euc-jp"}.get(charset.lower(), charset)).name
    except LookupError:
        raise SegmenterError(
            f"The charset '{charset}' is unknown. Build the dictionary again with -t utf8.",
            Location(path),
        ) from None


class Lookup:
    """Looks words up in a dictionary in UTF-8, without reading all of it.

    Its files stay mapped for as long as this lives.
    """

    def __init__(self, system: Dictionary) -> None:
        self._data, self._matrix = (_mapped(system.folder, n) for n in ("sys.dic", "matrix.bin"))
        self._right_ids = system.header.contexts[0]
        trie_size, tokens_size = HEADER.unpack_from(self._data)[6:8]
        self._tokens = HEADER.size + trie_size
        self._features = self._tokens + tokens_size

    def entries(self, stem: str, kana: int = 0) -> Iterator[Entry]:
        """Yield the entries that are spelt as `stem` followed by up to `kana` hiragana."""
        if (node := self._child(self._unit(0)[0], stem.encode())) is not None:
            yield from self._below(node, stem, kana)

    def cost_alone(self, entry: Entry) -> int:
        """Return the cost of a sentence that is this one word. Its edges have the id 0."""
        joins = (int(entry.left) * self._right_ids, int(entry.right))
        return int(entry.cost) + sum(_COST.unpack_from(self._matrix, 4 + 2 * j)[0] for j in joins)

    def _below(self, node: int, surface: str, kana: int) -> Iterator[Entry]:
        """Yield the entries of a node of the trie, and of those up to `kana` hiragana below it."""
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
        """Return the node that these bytes lead to from `node`, if any."""
        for byte in key:
            child, check = self._unit(node + byte + 1)
            if check != node:
                return None
            node = child
        return node

    def _unit(self, at: int) -> tuple[int, int]:
        """Return the base and the check of a unit of the trie, or zeros past its end."""
        offset = HEADER.size + at * UNIT.size
        return UNIT.unpack_from(self._data, offset) if offset < self._tokens else (0, 0)


def _mapped(folder: str, name: str) -> mmap.mmap:
    """Map a file of the folder into memory, to be read."""
    with open(os.path.join(folder, name), "rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
