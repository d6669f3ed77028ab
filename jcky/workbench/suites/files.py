"""Suite files: reading them, and changing them without touching any other byte."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from jcky.cky.brackets.reading import open_brackets, read_bracket
from jcky.errors import InputError, Location
from jcky.files.encodings.declared import codec_named, is_wide
from jcky.files.reading import decode_document, read_bytes, read_text
from jcky.files.writing import write_whole
from jcky.text.characters import is_blank
from jcky.text.normalising import spelling

# A space must follow the colon, so that 10:30に起きる is a sentence.
_MARK = re.compile(r"(?P<count>[0-9]{1,4000}|\?)\s*(?::(?:\s+|$)|：(?!\d)\s*)|(?P<star>[*＊])\s*")
_WIDE_COUNT = re.compile(r"(\d+|？)\s*(?::\s|：(?!\d))")
_COMMENT = ("#", "＃")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|$)")
_COUNT = re.compile(r"[0-9]+|\?")


@dataclass(frozen=True, slots=True)
class Case:
    """A sentence of a suite, and what it should give."""

    text: str
    location: Location
    grammatical: bool  # whether it must parse, or must not
    count: int | None = None
    counted: bool = False  # whether the line has a count, or a ? in place of one
    trees: tuple[str, ...] = ()


def read_cases(path: str | os.PathLike[str], encoding: str | None = None) -> tuple[Case, ...]:
    name = os.fspath(path)
    cases: list[Case] = []
    tree, tree_at = "", Location(name)
    for number, line in enumerate(read_text(name, encoding).split("\n"), 1):
        line = line.lstrip("\ufeff")  # where two files were joined
        here = Location(name, number)
        if is_blank(line) or (line if tree else line.lstrip()).startswith(_COMMENT):
            continue
        if not line[0].isspace():
            if tree:
                break
            cases.append(_case(line.rstrip(), here))
            continue
        if not tree:
            _check_place(line, cases, here)
            tree_at = here
        tree = f"{tree} {line.strip()}".lstrip()
        if open_brackets(tree) <= 0:
            _check_tree(tree, tree_at)
            cases[-1], tree = replace(cases[-1], trees=(*cases[-1].trees, tree)), ""
    if tree:
        _check_tree(tree, tree_at)
    return tuple(cases)


def write_counts(path: str, counts: Mapping[Case, int], encoding: str | None) -> None:
    """Put new counts on the lines of these cases."""
    if not counts.keys() <= set(read_cases(path, encoding)):
        raise InputError("The suite changed while it ran. Run it again.", Location(path))
    _, codec, lines = _raw_lines(path, encoding)
    for case, count in counts.items():
        at = case.location.line - 1
        lines[at] = _COUNT.sub(str(count), lines[at], count=1)
    write_whole(path, ["".join(lines).encode(codec)])


def add_case(path: str, text: str, count: int, tree: str | None, encoding: str | None) -> bool:
    """Add a sentence to the end of a suite, which is made if need be. Count 0 gives it a star.

    Returns false, and changes nothing, if the suite says the same already.
    """
    text = text.replace("\r", " ").replace("\n", " ").strip()
    for case in read_cases(path, encoding) if os.path.isfile(path) else ():
        said = case.count if case.grammatical else 0
        if (case.text, said) == (text, count) and tree in (None, *case.trees):
            return False
    own_codec, codec, lines = _raw_lines(path, encoding)
    old = "".join(lines)
    ending = found[0] if (found := re.search(r"\r\n?|\n", old)) else "\n"
    new = [f"{f'{count} :' if count else '*'} {text}", *([f"    {tree}"] if tree else [])]
    added = "".join(line + ending for line in new)
    if old and not old.endswith(("\n", "\r")):
        added = ending + added
    if not old and is_wide(own_codec):
        added = "\ufeff" + added
    try:
        write_whole(path, [old.encode(codec), added.encode(own_codec)])
    except UnicodeEncodeError:
        raise InputError(
            f"The sentence cannot be written in {own_codec}, the suite's encoding. "
            "Save the suite as UTF-8.",
            Location(path),
        ) from None
    return True


def contradictions(path: str, text: str, count: int, encoding: str | None) -> list[Location]:
    """The lines of a suite that want something else of this sentence."""
    return [
        case.location
        for case in read_cases(path, encoding)
        if case.text == text.strip()
        and (case.grammatical != bool(count) or case.count not in (None, count))
    ]


def escape_sentence(text: str) -> str:
    """The line for a sentence that must parse, even if it starts like something else."""
    is_marked = text.startswith((*_COMMENT, "\\")) or _MARK.match(text) or _WIDE_COUNT.match(text)
    return f"\\{text}" if is_marked else text


def _case(line: str, location: Location) -> Case:
    if line.startswith("\\"):
        case = Case(line[1:], location, True)
    elif not (mark := _MARK.match(line)):
        if wide := _WIDE_COUNT.match(line):  # --update could not rewrite it byte for byte
            raise InputError(
                f"Write the count in ASCII, as `{spelling(wide[1])} : sentence`. "
                "If it is part of the sentence, start the line with \\.",
                location,
            )
        case = Case(line, location, True)
    elif mark["star"]:
        case = Case(line[mark.end() :], location, False)
    else:
        count = None if mark["count"] == "?" else int(mark["count"])
        case = Case(line[mark.end() :], location, count != 0, count, True)
    return case


def _check_place(line: str, cases: list[Case], location: Location) -> None:
    if not line.lstrip().startswith("["):
        problem = "An indented line must be a tree. Start a sentence at the left margin."
    elif not cases:
        problem = "This tree has no sentence. Put one above it, at the left margin."
    elif not cases[-1].grammatical and not cases[-1].counted:
        problem = "A starred sentence has no parse, so it takes no tree. Remove one or the other."
    else:
        return
    raise InputError(problem, location)


def _check_tree(tree: str, location: Location) -> None:
    try:
        read_bracket(tree)
    except InputError as error:
        raise InputError(error.message, location) from None


def _raw_lines(path: str, encoding: str | None) -> tuple[str, str, list[str]]:
    """The file's codec, a codec that gives every byte of it back, and its lines in the latter."""
    data = read_bytes(path) if os.path.isfile(path) else b""
    if data:
        own = decode_document(data, path, encoding).codec
    else:
        own = codec_named(encoding) or "utf-8"
        own += "-le" * (own in ("utf-16", "utf-32"))
    # In the others digits and line endings are ASCII, and the rest stays as it is.
    codec = own if is_wide(own) else "latin-1"
    return own, codec, _LINE.findall(data.decode(codec))
