"""The REPL's commands that save a sentence to a suite, and run the suite."""

import os
import re

from jcky import answers
from jcky.cli import console
from jcky.cli.repl.session import Session
from jcky.errors import InputError
from jcky.files.reading import read_bytes, read_text
from jcky.render.formats import ENDINGS, PICTURE_ENDINGS

# How the first line of a file starts, comments aside, if the file is plainly something else.
_NO_SUITE = re.compile(
    r"""<(?i:\?xml|!doctype|svg|html) | %PDF | %\s | \\documentclass | //\s | (?:di)?graph\s
    | \{" | "\w+","                                           # JSON or CSV
    | Words:\s | \d+\t\S+\t | \(\w+\s\( | \[\w+\s\[           # parses, as jcky prints them
    | \S+\s*(?:--?>|::=)\s | [A-Z]\w*\s*→ | (?:rules|lexicon|include):  # a grammar
    """,
    re.VERBOSE,
)


def save(session: Session, suite: str) -> None:
    """Save the last sentence to a suite, with its tree if the user has settled on one."""
    from jcky.render.reports.suite import saved_message

    path, parses = _suite_path(session, suite, "save"), session.parses
    if _is_no_suite(path, session.setup.encoding):
        raise InputError(
            f"{suite or path} is not a suite, so nothing was saved. :save keeps test sentences "
            "in a text file: :save cases.txt.\n"
            "For a picture, run `jcky parse SENTENCE -o tree.svg` outside the REPL."
        )
    is_settled = parses.kept.count == 1 or (session.is_asking and parses.kept.ranked)
    entry = answers.suite_entry(parses, parses.kept.best() if is_settled else None)
    console.note(saved_message(answers.save(session.setup, path, entry), entry, suite or path))
    session.suite = path
    if parses.kept.count > 1 and is_settled:
        console.note(f"The tree is the best of the {parses.kept.count:,} that are left.")
    elif parses.kept.count > 1:
        console.note("To save a tree, :ask and :pick first.")


def test(session: Session, suite: str) -> None:
    """Run a suite, and say what has been gained, lost and changed since its last run."""
    from jcky.render.reports.suite import outcome_lines, verdict_line
    from jcky.workbench.suites.running import suite_cases

    path = _suite_path(session, suite, "test")
    cases, before = suite_cases(path, session.setup.encoding), session.tested.get(_key(path))
    report = answers.test(session.setup, session.parser, path, cases, against=before)
    session.suite, session.tested[_key(path)] = path, session.parser
    colour = console.has_colour()
    details = list(outcome_lines(report, against="the last run" if before else None, colour=colour))
    session.show_lines([verdict_line(report, colour=colour), *details[:-1]])  # the last is blank


def _is_no_suite(path: str, encoding: str | None) -> bool:
    """Tell whether a file's ending, or what the file holds, shows that it is something else."""
    ending = os.path.splitext(path)[1].lower()
    if ending in PICTURE_ENDINGS or ENDINGS.get(ending, "text") != "text":
        return True
    try:
        text = read_text(path, encoding) if os.path.isfile(path) else ""
    except InputError:
        return b"\0" in read_bytes(path)  # else it is text, and saving reports its encoding
    first = re.search(r"^[^#＃\s].*", text, re.MULTILINE)
    return "\0" in text or bool(first and _NO_SUITE.match(first[0]))


def _key(path: str) -> str:
    """Return the same string for every way to name one suite."""
    return os.path.realpath(path)


def _suite_path(session: Session, suite: str, command: str) -> str:
    """Return the path of the named suite, or else that of the one that was last used."""
    if not (path := os.path.expanduser(suite) or session.suite):
        raise InputError(f"Name the suite: :{command} cases.txt.")
    if _key(path) in map(_key, session.parser.grammar.files):
        raise InputError(f"{suite or path} is the grammar. Name another file.")
    return path
