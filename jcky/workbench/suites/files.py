"""Suite files: reading them, and changing them without touching any other byte."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from jcky.cky.brackets.reading import open_brackets, read_bracket
from jcky.errors import InputError, Location
from jcky.files.editing import decode_text_file, open_text_file
from jcky.files.reading import read_bytes, read_text
from jcky.text.characters import is_blank
from jcky.text.normalising import spelling

# A space must follow the colon, so that 10:30に起きる is a sentence.
_MARK = re.compile(r"(?P<count>[0-9]{1,4000}|\?)\s*(?::(?:\s+|$)|：(?!\d)\s*)|(?P<star>[*＊])\s*")
_WIDE_COUNT = re.compile(r"(\d+|？)\s*(?::\s|：(?!\d))")
_COMMENT = ("#", "＃")
_COUNT = re.compile(r"[0-9]+|\?")
_ENCODING_ADVICE = "Save the suite as UTF-8."


@dataclass(frozen=True, slots=True)
class Case:
    """A sentence of a suite, and what it should give."""

    text: str
    location: Location
    grammatical: bool  # whether it must parse, or must not
    count: int | None = None
    counted: bool = False  # whether the line has a count, or a ? in place of one
    trees: tuple[str, ...] = ()

    @property
    def starred_text(self) -> str:
        """The sentence, with a star before it if it must not parse."""
        return self.text if self.grammatical else f"* {self.text}"


def read_cases(path: str | os.PathLike[str], encoding: str | None = None) -> tuple[Case, ...]:
    """Read the sentences of a suite file, each with its count and its trees."""
    name = os.fspath(path)
    cases: list[Case] = []
    tree, tree_at = "", Location(name)  # the lines so far of a tree that is not closed yet
    for number, line in enumerate(read_text(name, encoding).split("\n"), 1):
        line = line.lstrip("\ufeff")  # where two files were joined
        here = Location(name, number)
        if is_blank(line) or (line if tree else line.lstrip()).startswith(_COMMENT):
            continue
        if not line[0].isspace():
            if tree:
                break  # the tree is left open, which is reported below
            cases.append(_read_case(line.rstrip(), here))
            continue
        if not tree:
            _check_tree_may_start(line, cases, here)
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
    file = open_text_file(path, encoding)
    lines = file.text.split("\n")
    for case, count in counts.items():
        at = case.location.line - 1
        lines[at] = _COUNT.sub(str(count), lines[at], count=1)
    file.save("\n".join(lines), _ENCODING_ADVICE)


def add_case(path: str, text: str, count: int, tree: str | None, encoding: str | None) -> bool:
    """Add a sentence to the end of a suite, which is made if need be. Count 0 gives it a star.

    Returns false, and changes nothing, if the suite says the same already.
    """
    text = text.replace("\r", " ").replace("\n", " ").strip()
    for case in read_cases(path, encoding) if os.path.isfile(path) else ():
        said = case.count if case.grammatical else 0
        if (case.text, said) == (text, count) and tree in (None, *case.trees):
            return False
    # Only a regular file is read: a device such as /dev/stdout is just written to.
    file = decode_text_file(read_bytes(path) if os.path.isfile(path) else b"", path, encoding)
    added = f"{count} : {text}\n" if count else f"* {text}\n"
    if tree:
        added += f"    {tree}\n"
    if file.text and not file.text.endswith("\n"):
        added = f"\n{added}"
    file.save(file.text + added, _ENCODING_ADVICE)
    return True


def contradictions(path: str, text: str, count: int, encoding: str | None) -> list[Location]:
    """Return the lines of a suite that want another number of parses for this sentence."""
    return [
        case.location
        for case in read_cases(path, encoding)
        if case.text == text.strip()
        and (case.grammatical != bool(count) or case.count not in (None, count))
    ]


def escape_sentence(text: str) -> str:
    """Return the suite's line for a sentence that must parse.

    A backslash comes first if the sentence starts like a comment, a count or a star.
    """
    is_marked = text.startswith((*_COMMENT, "\\")) or _MARK.match(text) or _WIDE_COUNT.match(text)
    return f"\\{text}" if is_marked else text


def _read_case(line: str, location: Location) -> Case:
    """Read a line that has a sentence, and perhaps a count or a star before it."""
    if line.startswith("\\"):
        case = Case(line[1:], location, True)
    elif not (mark := _MARK.match(line)):
        if wide := _WIDE_COUNT.match(line):  # --update rewrites only ASCII counts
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


def _check_tree_may_start(line: str, cases: list[Case], location: Location) -> None:
    """Refuse an indented line unless it starts a tree, under a sentence that can have one."""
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
    """Refuse a tree whose brackets cannot be read, and name its line."""
    try:
        read_bracket(tree)
    except InputError as error:
        raise InputError(error.message, location) from None
