"""The rows of a user dictionary: telling their layout, and filling in what MeCab lets them lack."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache

from jcky.errors import Location, SegmenterError
from jcky.segment.mecab.dictionaries import (
    HEADER,
    TOKEN,
    Dictionary,
    Entry,
    join_fields,
    split_fields,
)
from jcky.segment.mecab.unidic import FEWEST_FIELDS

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


def certain_layout(features: str) -> str | None:
    """None if the row could be in either. Its length is no proof, since users add columns."""
    return next((layout for layout, sign in _SIGNS if re.match(sign, features)), None)


def likely_layout(features: str) -> str:
    return "UniDic" if len(split_fields(features)) >= FEWEST_FIELDS else "IPADIC"


def completed(entry: Entry, system: Dictionary, place: Location) -> Entry:
    """The row with checked numbers, a base form, and ids unless MeCab can find them."""
    size, base = _FIELDS[system.header.layout or "IPADIC"]
    fields = split_fields(entry.features)
    fields = [field or "*" for field in fields] + ["*"] * (size - len(fields))
    if fields[base] == "*":  # or it would count as an unknown word
        fields[base] = entry.surface
    if {entry.left, entry.right} & {"", "-1"}:
        left, right = _ids_for(fields[:_TAG_FIELDS], system, place)
    else:
        # The header counts ids by the side of the join, on which a word's left id is the right.
        left = _number("left id", entry.left, range(system.header.contexts[1]), place)
        right = _number("right id", entry.right, range(system.header.contexts[0]), place)
    cost = _number("cost", entry.cost, _COSTS, place)
    return Entry(entry.surface, left, right, cost, join_fields(fields))


def _number(what: str, text: str, allowed: range, place: Location) -> str:
    """MeCab drops decimals. It would also take a word for 0, and let a cost overflow."""
    found = re.fullmatch(r"([-+]?[0-9]{1,9})(?:\.[0-9]*)?", text)
    if not found or int(found[1]) not in allowed:
        raise SegmenterError(
            f"The {what} is '{text}'. Give a whole number from {allowed[0]} to {allowed[-1]}.",
            place,
        )
    return str(int(found[1]))


def _ids_for(tags: Sequence[str], system: Dictionary, place: Location) -> tuple[str, str]:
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
    """The ids that most of the dictionary's words with those tags have."""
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
