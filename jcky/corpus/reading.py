"""Corpora as they are distributed: files or folders, plain or compressed with gzip."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from jcky.corpus.eos_reader import is_lifted
from jcky.corpus.formats import Format, format_by_name, tell_format
from jcky.corpus.gold import Block, GoldSentence, Lines
from jcky.errors import InputError, Location
from jcky.files.reading import Piece, open_bytes, read_pieces, whole_lines
from jcky.files.streams import ending
from jcky.limits import LONGEST_LINE
from jcky.text.aozora import body
from jcky.text.characters import check_readable, is_blank

_LINES_TO_TELL_FORMAT = 200
_PAPERWORK = re.compile(r"(?i)readme|licen[cs]e|copying|changelog|contributing|.*\.md$")


@dataclass(slots=True)
class Corpus:
    """The sentences of a file or a folder, and an account of all else that was in it."""

    sentences: list[GoldSentence] = field(default_factory=list)
    damaged: list[InputError] = field(default_factory=list)
    lifted: int = 0  # entries that are text out of another sentence's brackets
    passed_over: list[str] = field(default_factory=list)  # a folder's other files
    is_plain: bool = False  # a sentence a line, whose words are what its spaces part


def load_corpus(
    path: str | os.PathLike[str], encoding: str | None = None, *, split: bool = False
) -> Corpus:
    """At least one sentence. With `split`, plain text is running text, and is cut up."""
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
    """The sentences of a corpus that must have no damage."""
    corpus = load_corpus(path, encoding)
    if corpus.damaged:
        raise corpus.damaged[0]
    return iter(corpus.sentences)


def _read_folder(folder: str, encoding: str | None, split: bool) -> Corpus:
    """Beside annotated files, plain ones are their raw text or notes, and are passed over."""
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
    """In order, at any depth, but for hidden ones."""

    def fail(error: OSError) -> None:
        raise InputError(f"Cannot read the folder: {error.strerror}.", Location(error.filename))

    for parent, folders, names in os.walk(folder, onerror=fail):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        paths = (os.path.join(parent, name) for name in sorted(names) if not name.startswith("."))
        yield from filter(os.path.isfile, paths)


def _is_text_file(name: str) -> bool:
    return ending(name) in ("", ".txt", ".text", ".org")


def _read_file(name: str, encoding: str | None, split: bool) -> Corpus:
    with open_bytes(name) as file:
        pieces = read_pieces(file, encoding, name)
        first = list(islice(pieces, _LINES_TO_TELL_FORMAT))
        if annotation := tell_format(name, [piece.text for piece in first]):
            return _read_annotated(whole_lines(chain(first, pieces)), annotation, name)
        return _read_plain(chain(first, pieces), name, split)


def _read_annotated(lines: Lines, annotation: Format, name: str) -> Corpus:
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
    for number, line in block:
        try:
            if len(line) > LONGEST_LINE:
                raise InputError(f"The line is past the limit of {LONGEST_LINE:,} characters.")
            check_readable(line)
        except InputError as error:
            raise InputError(error.message, Location(name, number)) from None
    return block


def _read_plain(pieces: Iterable[Piece], name: str, split: bool) -> Corpus:
    """A line with bad bytes is kept, and fails when it is parsed."""
    from jcky.text.splitting import split_lines

    sentences = [
        GoldSentence(
            line, Location(name, number), tuple(w.span() for w in re.finditer(r"\S+", line))
        )
        for number, line in (split_lines if split else whole_lines)(body([pieces]))
        if not is_blank(line)
    ]
    return Corpus(sentences, is_plain=True)
