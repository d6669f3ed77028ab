"""Suite files: reading them, and changing them without touching any other byte."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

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

# What saving a sentence did to its suite.
Saved = Literal["added", "replaced", "unchanged"]


@dataclass(frozen=True, slots=True)
class Case:
    """A sentence of a suite, and what it should give."""

    text: str
    location: Location
    grammatical: bool  # whether it must parse, or must not
    count: int | None = None
    counted: bool = False  # whether the line has a count, or a ? in place of one
    trees: tuple[str, ...] = ()
    tree_lines: tuple[int, ...] = field(default=(), repr=False, compare=False)  # their numbers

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
        cases[-1] = replace(cases[-1], tree_lines=(*cases[-1].tree_lines, number))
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


def save_case(path: str, text: str, count: int, tree: str | None, encoding: str | None) -> Saved:
    """Make a suite say this of a sentence, and nothing else. Count 0 gives it a star.

    The entry takes the place of the sentence's first one, or else goes at the end. The file is made
    if need be. If the sentence parses and no tree is given, it keeps the trees that it has.
    """
    text = text.replace("\r", " ").replace("\n", " ").strip()
    # Only a regular file is read: a device such as /dev/stdout is just written to.
    exists = os.path.isfile(path)
    old = [case for case in read_cases(path, encoding) if case.text == text] if exists else []
    had = tuple(dict.fromkeys(each for case in old for each in case.trees))
    trees = (tree,) if tree else had
    if not count:
        trees = ()
    if [(c.count if c.grammatical else 0, c.trees) for c in old] == [(count, trees)]:
        return "unchanged"
    entry = [f"{count} : {text}" if count else f"* {text}", *(f"    {each}" for each in trees)]
    file = decode_text_file(read_bytes(path) if exists else b"", path, encoding)
    file.save(_with_entry(file.text, entry, old), _ENCODING_ADVICE)
    return "replaced" if old else "added"


def _with_entry(suite: str, entry: list[str], old: list[Case]) -> str:
    """Return a suite's text with the lines of an entry in place of the `old` cases, or at its end.

    Comments stay, even those between the lines of an old case.
    """
    if not old:
        is_open = bool(suite) and not suite.endswith("\n")
        return "\n".join([suite, *entry, ""]) if is_open else suite + "\n".join([*entry, ""])
    gone = {number for case in old for number in (case.location.line, *case.tree_lines)}
    lines = [line for number, line in enumerate(suite.split("\n"), 1) if number not in gone]
    first = old[0].location.line - 1
    return "\n".join([*lines[:first], *entry, *lines[first:]])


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
