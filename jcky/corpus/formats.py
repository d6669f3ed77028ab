"""Telling a corpus file's format by its first lines."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from jcky.corpus.conllu_reader import conllu_blocks, read_conllu
from jcky.corpus.eos_reader import BUNSETSU, eos_blocks, read_eos, word_of
from jcky.corpus.gold import Block, GoldSentence, Lines
from jcky.corpus.penn_reader import COMMENT, penn_blocks, read_penn
from jcky.errors import InputError, Location
from jcky.files.streams import ending


class Format(NamedTuple):
    """Annotated sentences are read block by block, so that damage costs only its own."""

    blocks: Callable[[Lines], Iterator[Block]]
    read: Callable[[Block, str], list[GoldSentence]]


CONLLU = Format(conllu_blocks, read_conllu)
EOS = Format(eos_blocks, read_eos)
PENN = Format(penn_blocks, read_penn)

_ENDINGS = {
    ".conllu": CONLLU,
    **dict.fromkeys((".knp", ".cabocha", ".mecab"), EOS),
    **dict.fromkeys((".psd", ".mrg", ".ptb", ".penn"), PENN),
}
_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}$")
_MECAB_ROW = re.compile(r"[^\t]+\t[^\t,]+(?:,[^\t,]*){5}")
_PENN_TREE = re.compile(r"\((?:[^\W\d][^\s()]*|)\s*\(-?[^\W\d][^\s()]*\s|\([A-Z]\S* .*\)$")

# What would pass for a sentence a line, and the lines that give it away.
_OTHER_ENDINGS = (".csv", ".tsv", ".json", ".jsonl", ".xml", ".html", ".conll", ".yaml", ".pdf")
_OTHER_LINES = {
    "a table": r"(?=.*   )\S+(?:  +\S+){3}",
    "binary data": ".*\0.*\0",
    "a grammar": r"\S+ +(?:->|→) +[A-Za-z'\"]",
    "JSON": r"""\s*(?:\[?\s*\{\s*(?:"|$)|\[\s*(?:["\[]|$)|"[^"]*"\s*[:,]|[\]}],?$)""",
    "XML or HTML": r"\s*<[/?!]?[A-Za-z][^<>]*>",
    "trees in square brackets": r"(?:\d+\. )?\[[A-Za-z]\S* .*\]\]|Words: |Accepted: ",
    "damaged Penn brackets": r"\s*\([( ]*[A-Z][^\s()]* .*\)$",
    "words with their tags": r"(?:(?=\S+[/_]\w)\S+(?: |$)){2,}$",
    "words with bars between them": r"(?:[^|]+\|){2}",
    "a word a line with its chunk": r"(?:\S+ )+(?:O|[BIES]|[BIES]-\S+)$",
    "a word a line with its tag": r"\S+ (?:\S{1,3}詞|[A-Z]{2,5})(?:[-,]|$)",
}
_ROWS_TO_TELL_CSV = 3


def format_by_name(name: str) -> Format | None:
    return _ENDINGS.get(ending(name))


def tell_format(name: str, first: Sequence[str]) -> Format | None:
    """None for plain text. Raises if the file is in some other format."""
    lines = [line for line in first if line.strip()]
    body = [line for line in lines if not COMMENT.match(line)]
    has_eos = any(line.strip() == "EOS" for line in lines)
    if any(map(BUNSETSU.match, lines)) or (has_eos and any(map(word_of, lines))):
        return EOS
    if any(map(_CONLLU_ROW.match, lines)):
        return CONLLU
    if _mostly(_MECAB_ROW.match, body):
        return EOS
    if body and (_PENN_TREE.match(" ".join(body).lstrip()) and _is_bracketed(body)):
        return PENN
    if named := format_by_name(name):
        return named
    if other := _other_format(name, lines):
        raise InputError(
            f"This looks like {other}, which jcky cannot score. Give CoNLL-U, KNP, MeCab or "
            "CaboCha output, Penn brackets, or plain text with one sentence a line.",
            Location(name),
        )
    return None


def _is_bracketed(lines: Sequence[str]) -> bool:
    return _mostly(lambda line: line.lstrip().startswith(("(", ")")), lines)


def _other_format(name: str, lines: Sequence[str]) -> str | None:
    for other, pattern in _OTHER_LINES.items():
        if _mostly(re.compile(pattern).match, [line[:1000] for line in lines]):
            return other
    if ending(name) in _OTHER_ENDINGS:
        return f"a {ending(name)} file"
    tabs = Counter(line.strip().count("\t") for line in lines)  # between words, they would vary
    if any(count and 2 * rows > len(lines) for count, rows in tabs.items()):
        return "a table"
    if lines.count("EOS") > 1 or lines[-1:] == ["EOS"]:
        return "an analyser's output in a layout of its own"
    return "CSV" if _is_csv(lines) else None


def _is_csv(lines: Sequence[str]) -> bool:
    """A header and rows of as many cells. In prose, a space follows each comma."""
    rows = csv.reader(re.sub(", |[\0\r]", " ", line[:500]) for line in lines)
    widths = [len(row) for row in rows]
    has_header = len(widths) >= _ROWS_TO_TELL_CSV and re.fullmatch(r'[\w ",]+', lines[0])
    return bool(has_header) and len(set(widths)) == 1 and widths[0] > 1


def _mostly(holds: Callable[[str], object], lines: Sequence[str]) -> bool:
    return 2 * sum(bool(holds(line)) for line in lines) > len(lines)
