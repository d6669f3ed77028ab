"""What MeCab's compiled dictionaries say of themselves.

MeCab reports little when a file is wrong, and may end the process, so files are read here first.
"""

import codecs
import csv
import os
import struct
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab.unidic import FEWEST_FIELDS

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


class Header(NamedTuple):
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
    folder: str
    header: Header


def read_dictionary(folder: str) -> Dictionary:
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
    """None if the file is not a whole compiled dictionary."""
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
    """The rows that a compiled dictionary was made from."""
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
    """A unit whose check is B is a child of the node whose base is B, by the byte at - B - 1."""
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


def split_fields(line: str) -> list[str]:
    return next(csv.reader([line])) if '"' in line else line.split(",")


def join_fields(fields: Sequence[str]) -> str:
    quoted = ('"' + f.replace('"', '""') + '"' if "," in f or '"' in f else f for f in fields)
    return ",".join(quoted)


def layout_of(features: Sequence[str]) -> str | None:
    layout = "UniDic" if len(features) >= FEWEST_FIELDS else "IPADIC"
    return layout if len(features) >= _IPADIC_FIELDS and features[0] in _TOP_TAGS[layout] else None


def _codec(charset: str, path: str) -> str:
    try:
        return codecs.lookup({"euc": "euc-jp"}.get(charset.lower(), charset)).name
    except LookupError:
        raise SegmenterError(
            f"The charset '{charset}' is unknown. Build the dictionary again with -t utf8.",
            Location(path),
        ) from None
