"""Corpus files: CoNLL-U, KNP or one sentence a line, plain or compressed with gzip."""

import os
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from jcky.corpus.conllu_reader import read_conllu
from jcky.corpus.gold import GoldSentence
from jcky.corpus.knp_reader import read_knp
from jcky.corpus.penn_reader import penn_blocks, read_penn
from jcky.errors import InputError, LimitError, Location
from jcky.files.reading import open_bytes, read_lines
from jcky.limits import LONGEST_LINE
from jcky.text.characters import check_readable, is_blank

Lines = Iterable[tuple[int, str]]

_LINES_TO_TELL_FORMAT = 50
_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?\t.*\t.*\t")
_PENN_TREE = re.compile(r"\s*\(\s*[^\s()]*\s*\([A-Za-z-][^\s()]*\s")
_KNP_BUNSETSU = re.compile(r"\* (?:\d+ )?-?\d+[DPIA]\b")


def read_corpus(
    path: str | os.PathLike[str], encoding: str | None = None
) -> Iterator[GoldSentence]:
    """The sentences of a file whose format is told by its contents.

    A sentence of a plain file has no bunsetsu, and its words are what its spaces part.
    """
    name = os.fspath(path)
    lines = _lines(name, encoding)
    first = list(islice(lines, _LINES_TO_TELL_FORMAT))
    ending = os.path.splitext(name.removesuffix(".gz"))[1]
    if ending == ".conllu" or any(_CONLLU_ROW.match(line) for _, line in first):
        return read_conllu(_sound(chain(first, lines), name), name)
    if ending == ".knp" or any(_KNP_BUNSETSU.match(line) for _, line in first):
        return read_knp(_sound(chain(first, lines), name), name)
    if _PENN_TREE.match(" ".join(line for _, line in first)):
        blocks = penn_blocks(_sound(chain(first, lines), name))
        return (sentence for block in blocks for sentence in read_penn(block, name))
    return _read_plain(chain(first, lines), name)


def _lines(name: str, encoding: str | None) -> Iterator[tuple[int, str]]:
    with open_bytes(name) as file:
        yield from read_lines(file, encoding, name)


def _sound(lines: Lines, name: str) -> Iterator[tuple[int, str]]:
    """Annotation with a bad line is refused. In a plain file that line alone fails, when parsed."""
    for number, line in lines:
        try:
            if len(line) > LONGEST_LINE:
                raise LimitError(f"The line is past the limit of {LONGEST_LINE:,} characters.")
            check_readable(line)
        except InputError as error:
            raise InputError(error.message, Location(name, number)) from None
        yield number, line


def _read_plain(lines: Lines, name: str) -> Iterator[GoldSentence]:
    for number, line in lines:
        if not is_blank(line):
            words = tuple(word.span() for word in re.finditer(r"\S+", line))
            yield GoldSentence(line, Location(name, number), words)
