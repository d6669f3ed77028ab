"""The REPL's commands that save a sentence to a suite, and run the suite."""

import os

from jcky import answers
from jcky.cli import console
from jcky.cli.repl.session import Session
from jcky.errors import InputError


def save(session: Session, suite: str) -> None:
    """Save the last sentence to a suite, with its tree if the user has settled on one."""
    from jcky.render.reports.suite import saved_message

    path, parses = _suite_path(session, suite, "save"), session.parses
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
