"""Reading corpora as they are distributed: files or folders, in a format told by their lines."""

import csv
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple

from jcky.corpus.conllu_reader import conllu_blocks, read_conllu
from jcky.corpus.eos_reader import BUNSETSU, eos_blocks, is_lifted, read_eos, word_of
from jcky.corpus.gold import Block, GoldSentence, Lines, joined
from jcky.corpus.penn_reader import COMMENT, penn_blocks, read_penn
from jcky.errors import InputError, Location
from jcky.files.reading import file_ending, open_bytes, read_pieces, whole_lines
from jcky.limits import LONGEST_LINE
from jcky.text.aozora import body
from jcky.text.characters import Piece, check_readable, has_japanese, is_blank
from jcky.text.splitting import split_lines

_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}$")
_MECAB_ROW = re.compile(r"[^\t]+\t[^\t,]+(?:,[^\t,]*){5}")
_PENN_TREE = re.compile(r"\((?:[^\W\d][^\s()]*|)\s*\(-?[^\W\d][^\s()]*\s|\([A-Z]\S* .*\)$")

# Files that would be misread as one sentence a line: their endings, and how their lines look.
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

_LINES_TO_TELL_FORMAT = 200
_PAPERWORK = re.compile(r"(?i)readme|licen[cs]e|copying|changelog|contributing|.*\.md$")


class Format(NamedTuple):
    """How to cut an annotated file into blocks and read one, so that damage spoils only that."""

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


def format_by_name(name: str) -> Format | None:
    """Return the format that a file's ending stands for, if any."""
    return _ENDINGS.get(file_ending(name))


def tell_format(name: str, first: Sequence[str]) -> Format | None:
    """Return the format of a file with these first lines, or None for plain text.

    Raises InputError if it is in a format that jcky cannot score.
    """
    lines = [line for line in first if line.strip()]
    content = [line for line in lines if not COMMENT.match(line)]
    has_eos = any(line.strip() == "EOS" for line in lines)
    if any(map(BUNSETSU.match, lines)) or (has_eos and any(map(word_of, lines))):
        return EOS
    if any(map(_CONLLU_ROW.match, lines)):
        return CONLLU
    if _mostly(_MECAB_ROW.match, content):
        return EOS
    if content and (_PENN_TREE.match(" ".join(content).lstrip()) and _is_bracketed(content)):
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
    """Tell whether most of the lines start with a round bracket."""
    return _mostly(lambda line: line.lstrip().startswith(("(", ")")), lines)


def _other_format(name: str, lines: Sequence[str]) -> str | None:
    """Name the unsupported format that the lines are in, or return None if they may be prose."""
    for other, pattern in _OTHER_LINES.items():
        if _mostly(re.compile(pattern).match, [line[:1000] for line in lines]):
            return other
    if file_ending(name) in _OTHER_ENDINGS:
        return f"a {file_ending(name)} file"
    tabs = Counter(line.strip().count("\t") for line in lines)  # between words, they would vary
    if any(count and 2 * rows > len(lines) for count, rows in tabs.items()):
        return "a table"
    if lines.count("EOS") > 1 or lines[-1:] == ["EOS"]:
        return "an analyser's output in a layout of its own"
    return "CSV" if _is_csv(lines) else None


def _is_csv(lines: Sequence[str]) -> bool:
    """Tell whether the lines are a header and rows of as many cells.

    A comma with a space after it is prose, and parts no cells.
    """
    rows = csv.reader(re.sub(", |[\0\r]", " ", line[:500]) for line in lines)
    widths = [len(row) for row in rows]
    has_header = len(widths) >= _ROWS_TO_TELL_CSV and re.fullmatch(r'[\w ",]+', lines[0])
    return bool(has_header) and len(set(widths)) == 1 and widths[0] > 1


def _mostly(holds: Callable[[str], object], lines: Sequence[str]) -> bool:
    """Tell whether the test holds for more than half of the lines."""
    return 2 * sum(bool(holds(line)) for line in lines) > len(lines)


@dataclass(slots=True)
class Corpus:
    """The sentences of a file or a folder, and an account of all else that was in it."""

    sentences: list[GoldSentence] = field(default_factory=list)
    damaged: list[InputError] = field(default_factory=list)
    lifted: int = 0  # entries that are text out of another sentence's brackets
    passed_over: list[str] = field(default_factory=list)  # a folder's other files
    is_plain: bool = False  # it has one sentence a line, with spaces between any gold words


def load_corpus(
    path: str | os.PathLike[str], encoding: str | None = None, *, split: bool = False
) -> Corpus:
    """Read a file or a folder, and keep an account of its damaged sentences.

    Raises InputError if no sentence can be read. With `split`, plain text is running text, and is
    cut into sentences.
    """
    name = os.fspath(path)
    corpus = (_read_folder if os.path.isdir(name) else _read_file)(name, encoding, split)
    if corpus.damaged and not corpus.sentences:
        first = corpus.damaged[0]
        raise InputError(f"{first.message} No sentence of {name} can be read.", first.location)
    if not corpus.sentences:
        raise InputError("The corpus has no sentences.", Location(name))
    return corpus


def read_corpus(
    path: str | os.PathLike[str], encoding: str | None = None
) -> Iterator[GoldSentence]:
    """Read the sentences of a corpus, and raise InputError if any is damaged."""
    corpus = load_corpus(path, encoding)
    if corpus.damaged:
        raise corpus.damaged[0]
    return iter(corpus.sentences)


def unsegmented(corpus: Corpus) -> list[GoldSentence]:
    """Return the sentences as a segmenter should see them.

    Plain Japanese text loses its spaces, which would give the answer away.
    """
    if corpus.is_plain and any(has_japanese(sentence.text) for sentence in corpus.sentences):
        return [joined(sentence, "") for sentence in corpus.sentences]
    return corpus.sentences


def _read_folder(folder: str, encoding: str | None, split: bool) -> Corpus:
    """Read all the files of a folder as one corpus.

    Beside annotated files, plain ones are their raw text or notes, and are passed over.
    """
    names, parts = list(_files(folder)), {}
    for name in names:
        try:
            if not _PAPERWORK.match(os.path.basename(name)):
                parts[name] = _read_file(name, encoding, split)
        except InputError as error:
            if format_by_name(name):
                parts[name] = Corpus(damaged=[error])
    is_plain = all(part.is_plain for part in parts.values())
    whole = Corpus(is_plain=is_plain)
    for name in names:
        part = parts.get(name)
        if part is None or (part.is_plain and not (is_plain and _is_text_file(name))):
            whole.passed_over.append(name)
        else:
            whole.sentences += part.sentences
            whole.damaged += part.damaged
            whole.lifted += part.lifted
    return whole


def _files(folder: str) -> Iterator[str]:
    """Yield the files in a folder and below it, in order, without the hidden ones."""

    def fail(error: OSError) -> None:
        raise InputError(f"Cannot read the folder: {error.strerror}.", Location(error.filename))

    for parent, folders, names in os.walk(folder, onerror=fail):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        paths = (os.path.join(parent, name) for name in sorted(names) if not name.startswith("."))
        yield from filter(os.path.isfile, paths)


def _is_text_file(name: str) -> bool:
    """Tell whether a file's ending is one that plain text has."""
    return file_ending(name) in ("", ".txt", ".text", ".org")


def _read_file(name: str, encoding: str | None, split: bool) -> Corpus:
    """Read one file, in the format that its first lines show."""
    with open_bytes(name) as file:
        pieces = read_pieces(file, encoding, name)
        first = list(islice(pieces, _LINES_TO_TELL_FORMAT))
        if annotation := tell_format(name, [piece.text for piece in first]):
            return _read_annotated(whole_lines(chain(first, pieces)), annotation, name)
        return _read_plain(chain(first, pieces), name, split)


def _read_annotated(lines: Lines, annotation: Format, name: str) -> Corpus:
    """Read annotated sentences block by block, and set the damaged ones aside."""
    corpus = Corpus()
    for block in annotation.blocks(lines):
        try:
            if is_lifted(block):
                corpus.lifted += 1
            else:
                corpus.sentences += annotation.read(_readable(block, name), name)
        except InputError as error:
            corpus.damaged.append(error)
    return corpus


def _readable(block: Block, name: str) -> Block:
    """Return the block, or raise InputError at a line that is too long or has bad bytes."""
    for number, line in block:
        try:
            if len(line) > LONGEST_LINE:
                raise InputError(f"The line is past the limit of {LONGEST_LINE:,} characters.")
            check_readable(line)
        except InputError as error:
            raise InputError(error.message, Location(name, number)) from None
    return block


def _read_plain(pieces: Iterable[Piece], name: str, split: bool) -> Corpus:
    """Read text whose words are parted by spaces.

    A line with bad bytes is kept, and fails when it is parsed.
    """
    sentences = [
        GoldSentence(
            line, Location(name, number), tuple(w.span() for w in re.finditer(r"\S+", line))
        )
        for number, line in (split_lines if split else whole_lines)(body([pieces]))
        if not is_blank(line)
    ]
    return Corpus(sentences, is_plain=True)
