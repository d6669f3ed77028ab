"""MeCab user dictionaries: reading them, fitting them to a system dictionary, and compiling.

The MeCab inside fugashi is built for UTF-8 alone: with another charset it cuts unknown words in
the middle of a character. So a dictionary in EUC-JP or Shift JIS is rebuilt in UTF-8.
"""

import codecs
import csv
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from tempfile import TemporaryDirectory
from typing import NamedTuple

from jcky.errors import InputError, Location, SegmenterError
from jcky.files.cache import cache_home
from jcky.files.reading import read_lines
from jcky.segment.mecab.dictionaries import (
    FILES,
    HEADER,
    TOKEN,
    Dictionary,
    Entry,
    Header,
    join_fields,
    path_for_mecab,
    read_dictionary,
    read_entries,
    read_header,
)
from jcky.segment.mecab.unidic import FEWEST_FIELDS, split_fields
from jcky.text.characters import is_damaged
from jcky.text.normalising import normalize

_ROW = "A row is: surface, left id, right id, cost, and features that start with a part of speech."
_UNREADABLE = "This line is not clearly UTF-8, Shift_JIS or EUC-JP. Save the file as UTF-8."

_COSTS = range(-32768, 32768)
_TAG_FIELDS = 6
# By layout: how many features jcky reads, and which of them is the base form.
_FIELDS = {"UniDic": (FEWEST_FIELDS, 10), "IPADIC": (9, 6)}
_KANA, _NOT_KANA = "[ァ-ヿ]+", r"(?![ァ-ヿ]+,|\*,)[^,]+"
# What only one layout has: some tags, UniDic's word origin, and a reading before or after the word.
_SIGNS = (
    ("UniDic", "(?:[^,]*,){12}[和漢外混固](?:,|$)"),
    ("UniDic", "代名詞|形状詞|接頭辞|接尾辞|補助記号|[^,]*,(?:普通名詞|数詞|非自立可能)|動詞,一般"),
    ("IPADIC", "接頭詞|フィラー|[^,]*,非?自立|名詞,(?!固有名詞|助動詞語幹|\\*)"),
    ("IPADIC", "名詞,固有名詞,(?:組織|地域)"),
    ("IPADIC", f"(?:[^,]*,){{6}}{_NOT_KANA},{_KANA}(?:,|$)"),
    ("UniDic", f"(?:[^,]*,){{6}}{_KANA},{_NOT_KANA},"),
)


class Row(NamedTuple):
    """An entry of a user dictionary, and the line that it stands on."""

    line: int
    entry: Entry


class UserDict(NamedTuple):
    """A user dictionary's contents, so that a pickled segmenter does not depend on its file."""

    path: str
    layout: str | None
    contexts: tuple[int, int] | None = None  # of the system dictionary that it was compiled for
    compiled: bytes = b""
    rows: tuple[Row, ...] = ()
    is_certain: bool = True  # of its layout


def read_user_dict(path: str) -> UserDict:
    """Read a user dictionary, which is either CSV or compiled."""
    try:
        with open(path, "rb") as file:
            data = file.read()
    except OSError as error:
        raise SegmenterError(f"Cannot read the file: {error.strerror}.", Location(path)) from None
    if b"\0" not in data or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        rows = _read_rows(data, path)
        layout = _layout_of_rows(rows, path)
        likely = layout or _likely_layout(rows[0].entry.features)
        return UserDict(path, likely, rows=rows, is_certain=bool(layout))
    header = read_header(path)
    if header is None or not header.is_user:
        raise SegmenterError(
            "This is neither CSV nor a whole MeCab user dictionary. "
            "Name the CSV, or the file that `mecab-dict-index -u` wrote.",
            Location(path),
        )
    if header.charset == "utf-8":
        return UserDict(path, None, header.contexts, data)
    rows = tuple(Row(0, entry) for entry in read_entries(path, header.charset))
    return UserDict(path, None, header.contexts, rows=rows)


def misfit(user: UserDict, system: Header) -> str | None:
    """Say why the user dictionary does not fit the system dictionary, or return None."""
    if user.contexts not in (None, system.contexts):
        return "it was compiled for another system dictionary"
    if user.layout not in (None, system.layout):
        return f"it has {user.layout}'s layout, not {system.layout}'s"
    return None


def write_compiled(user: UserDict, system: Dictionary, target: str) -> None:
    """Write the user dictionary to the file `target`, compiled for the system dictionary."""
    if user.compiled:
        with open(target, "wb") as file:
            file.write(user.compiled)
        return
    entries = [_completed(entry, system, Location(user.path, line)) for line, entry in user.rows]
    folder, name = os.path.split(target)
    write_csv(entries, f"{target}.csv")
    advice = "Check the tags, or give each row its ids."
    with path_for_mecab(system.folder) as dictionary:
        run_compiler(["-d", dictionary, "-u", name, f"{name}.csv"], folder, user.path, advice)


def _layout_of_rows(rows: tuple[Row, ...], path: str) -> str | None:
    """Return the layout that the rows prove, if any. It is an error if they prove both."""
    known = None
    for line, entry in rows:
        layout = _certain_layout(entry.features)
        if known and layout not in (None, known):
            raise SegmenterError(
                f"This row has {layout}'s layout, and those above have {known}'s. Use two files.",
                Location(path, line),
            )
        known = known or layout
    return known


def _decoded_lines(data: bytes, path: str) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines of a CSV file, in whatever encoding it has.

    The decoder's own errors would point to --encoding, which does not reach a dictionary.
    """
    try:
        for number, line in read_lines(io.BytesIO(data), None, path):
            if is_damaged(line) or "\0" in line:
                raise SegmenterError(_UNREADABLE, Location(path, number))
            yield number, line.removeprefix("\ufeff")  # where two files were joined
    except InputError as error:
        raise SegmenterError(_UNREADABLE, error.location) from None


def _read_rows(data: bytes, path: str) -> tuple[Row, ...]:
    """Read the rows of a user dictionary in CSV."""
    rows: list[Row] = []
    for number, line in _decoded_lines(data, path):
        place = Location(path, number)
        try:
            fields = split_fields(line)
        except csv.Error as error:
            raise SegmenterError(f"This line is not CSV: {error}.", place) from None
        if not "".join(fields).strip():
            continue
        surface, *rest = (field.lstrip(" \t") for field in fields)
        if not any(rest[3:]):
            raise SegmenterError(f"This is not a row of a MeCab dictionary. {_ROW}", place)
        if surface.strip():  # MeCab passes over the others
            left, right, cost = map(str.strip, rest[:3])
            entry = Entry(normalize(surface).text, left, right, cost, join_fields(rest[3:]))
            rows.append(Row(number, entry))
    if not rows:
        raise SegmenterError(f"The user dictionary is empty. {_ROW}", Location(path))
    return tuple(rows)


def _certain_layout(features: str) -> str | None:
    """Return the layout that a row's features prove, or None if they could be in either.

    Their number is no proof, since users add columns.
    """
    return next((layout for layout, sign in _SIGNS if re.match(sign, features)), None)


def _likely_layout(features: str) -> str:
    """Guess a row's layout by the number of its features."""
    return "UniDic" if len(split_fields(features)) >= FEWEST_FIELDS else "IPADIC"


def _completed(entry: Entry, system: Dictionary, place: Location) -> Entry:
    """Return the row with checked numbers, a base form, and ids unless MeCab can find them."""
    size, base = _FIELDS[system.header.layout or "IPADIC"]
    fields = split_fields(entry.features)
    fields = [field or "*" for field in fields] + ["*"] * (size - len(fields))
    if fields[base] == "*":  # or it would count as an unknown word
        fields[base] = entry.surface
    if {entry.left, entry.right} & {"", "-1"}:
        left, right = _ids_for(fields[:_TAG_FIELDS], system, place)
    else:
        # The header counts ids by the side of the join, on which a word's left id is the right.
        left = _checked_number("left id", entry.left, range(system.header.contexts[1]), place)
        right = _checked_number("right id", entry.right, range(system.header.contexts[0]), place)
    cost = _checked_number("cost", entry.cost, _COSTS, place)
    return Entry(entry.surface, left, right, cost, join_fields(fields))


def _checked_number(what: str, text: str, allowed: range, place: Location) -> str:
    """Return an id or a cost without its decimals, or raise an error if it is out of range.

    MeCab itself would take a word for 0, and let a cost overflow.
    """
    found = re.fullmatch(r"([-+]?[0-9]{1,9})(?:\.[0-9]*)?", text)
    if not found or int(found[1]) not in allowed:
        raise SegmenterError(
            f"The {what} is '{text}'. Give a whole number from {allowed[0]} to {allowed[-1]}.",
            place,
        )
    return str(int(found[1]))


def _ids_for(tags: Sequence[str], system: Dictionary, place: Location) -> tuple[str, str]:
    """Return the context ids for a row with these tags; empty ones if MeCab can look them up."""
    if os.path.isfile(os.path.join(system.folder, "left-id.def")):
        return "", ""
    if ids := _ids_by_tags(system.folder).get(tuple(tags)):
        return ids
    raise SegmenterError(
        f"No word of the system dictionary has the tags {','.join(tags)}, so there are no ids to "
        "copy. Use the tags of a similar word: `jcky compare --tags WORD` shows them.",
        place,
    )


@cache
def _ids_by_tags(folder: str) -> dict[tuple[str, ...], tuple[str, str]]:
    """Return for each set of tags the ids that most of the dictionary's words with it have."""
    with open(os.path.join(folder, "sys.dic"), "rb") as file:
        data = file.read()
    trie_size, tokens_size = HEADER.unpack_from(data)[6:8]
    features = HEADER.size + trie_size + tokens_size
    words: Counter[tuple[int, int, bytes]] = Counter()
    for left, right, _, offset in TOKEN.iter_unpack(data[features - tokens_size : features]):
        line = data[features + offset : data.index(0, features + offset)]
        words[left, right, b",".join(line.split(b",", _TAG_FIELDS)[:_TAG_FIELDS])] += 1
    return {
        tuple(tags.decode(errors="replace").split(",")): (str(left), str(right))
        for (left, right, tags), _ in reversed(words.most_common())
    }


# The compiler ends its process at the first fault, so it gets one of its own.
_COMPILER = "import sys, fugashi; fugashi.build_dictionary(sys.argv[1])"


def run_compiler(options: list[str], folder: str, source: str, advice: str) -> None:
    """Run mecab-dict-index in `folder`. If it fails, raise an error that blames `source`."""
    command = shlex.join(["mecab-dict-index", "-f", "utf8", "-t", "utf8", *options])
    done = subprocess.run(
        [sys.executable, "-c", _COMPILER, command],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        cwd=folder,
    )
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().rpartition("] ")[2]
        raise SegmenterError(f"MeCab cannot compile this ({said}). {advice}", Location(source))


def write_csv(entries: Iterable[Entry], path: str) -> None:
    """Write entries as the CSV that the compiler reads."""
    with open(path, "w", encoding="utf-8", newline="\n") as file:
        for surface, left, right, cost, features in entries:
            quoted = surface.replace('"', '""')
            file.write(f'"{quoted}",{left},{right},{cost},{features}\n')


def in_utf8(system: Dictionary) -> Dictionary:
    """Return a copy of the dictionary in UTF-8.

    Making it takes seconds, so it is kept in the user's cache for later runs.
    """
    cache = cache_home()
    files = (os.stat(os.path.join(system.folder, name)) for name in FILES)
    stamp = ascii([system.folder, *((file.st_size, file.st_mtime_ns) for file in files)])
    target = os.path.join(cache, "jcky", f"mecab-{hashlib.sha256(stamp.encode()).hexdigest()[:16]}")
    try:
        if not os.path.isdir(target):
            for folder in (cache, os.path.dirname(target)):
                os.makedirs(folder, 0o700, exist_ok=True)
            with TemporaryDirectory(dir=os.path.dirname(target)) as scratch:
                os.rename(_rebuild(system, scratch), target)
    except OSError as error:
        if not os.path.isdir(target):  # or else another process was quicker
            raise SegmenterError(
                f"Cannot write a UTF-8 copy of this dictionary to {target}: {error.strerror}. "
                "Set XDG_CACHE_HOME to a folder that can be written.",
                Location(system.folder),
            ) from None
    return read_dictionary(target)


def _rebuild(system: Dictionary, scratch: str) -> str:
    """Compile the dictionary again in UTF-8 under `scratch`, and return its new folder."""
    os.mkdir(folder := os.path.join(scratch, "dictionary"))
    for name in ("matrix.bin", "char.bin", "dicrc"):  # none of these depends on the charset
        shutil.copyfile(os.path.join(system.folder, name), os.path.join(folder, name))
    source, advice = os.path.join(folder, "words.csv"), "Build the dictionary again with -t utf8."
    # unk.dic has the format of sys.dic, and its own build step would need char.def.
    for name in ("unk.dic", "sys.dic"):
        write_csv(read_entries(os.path.join(system.folder, name), system.header.charset), source)
        run_compiler(["--build-sysdic", "-d", ".", "-o", "."], folder, system.folder, advice)
        os.replace(os.path.join(folder, "sys.dic"), os.path.join(folder, name))
    os.remove(source)
    return folder
