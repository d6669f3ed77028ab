"""The REPL's commands that explain a sentence, and those that act on the explanation.

They lead from many parses to one, which can be saved to a suite, or from none to a fix.
"""

import os
import re
from dataclasses import replace

from jcky import answers, workbench
from jcky.answers import Narrowing, Parses
from jcky.cli import console
from jcky.cli.repl.session import Session
from jcky.cli.showing import explanation_output
from jcky.errors import InputError, JckyError
from jcky.render.wording import counted
from jcky.result import Result


def explain(session: Session, sentence: str) -> None:
    """Say why this sentence, or the last one, has no parse or so many."""
    _show_explanation(session, session.result_for(sentence))


def expect(session: Session, bracket: str) -> None:
    """Say why the last sentence lacks this tree."""
    _show_explanation(session, session.parses.whole, bracket)


def _show_explanation(session: Session, result: Result, bracket: str | None = None) -> None:
    """Print an explanation, and remember its fixes and sides for :apply and :pick."""
    explanation = answers.explain(session.parser, result, expect=bracket)
    as_json = session.format_name == "json"
    session.show_lines(explanation_output(explanation, result, as_json=as_json))
    session.fixes = list(explanation.fixes)
    if session.fixes:
        console.note(":apply N writes fix N to a file of your own.")
    if bracket is None:
        session.sides = [side for choice in explanation.choices for side in choice.sides]
        if session.sides:
            console.note(":pick N keeps the parses on side N.")


def pick(session: Session, number: str) -> None:
    """Keep the parses on the side that the last explanation gave this number."""
    parses = session.parses
    if not session.sides:
        raise InputError(
            "There are no choices to pick from. :explain lists them, if there are any."
        )
    if not (number.isdecimal() and len(number) < 10 and 1 <= int(number) <= len(session.sides)):
        raise InputError(f"Write :pick and a number from 1 to {len(session.sides)}.")
    _go_on_with(session, answers.pick(parses, session.sides[int(number) - 1]))


def require(session: Session, bracket: str) -> None:
    """Keep the parses that have this bracket."""
    _go_on_with(session, answers.narrow(session.parses, Narrowing(require=(bracket,))))


def forbid(session: Session, bracket: str) -> None:
    """Drop the parses that have this bracket."""
    _go_on_with(session, answers.narrow(session.parses, Narrowing(forbid=(bracket,))))


def _go_on_with(session: Session, narrowed: Parses) -> None:
    """Take the narrowed parses, unless none is left. Show the one tree, or the next choices."""
    for warning in narrowed.warnings:
        console.warn(warning)
    if not narrowed.kept.parsed:
        before = counted(session.parses.kept.count, "parse")
        raise InputError(f"That would leave none of the {before}, so nothing has changed.")
    session.narrow_to(narrowed)
    if narrowed.kept.count == 1:
        session.show(narrowed.kept)
        console.note("One tree is left. :save SUITE keeps it.")
    else:
        _show_explanation(session, narrowed.kept)


def save(session: Session, suite: str) -> None:
    """Add the last sentence to a suite, with its tree if just one is left."""
    if not suite:
        raise InputError("Name the suite: :save cases.txt.")
    parses, path = session.parses, os.path.expanduser(suite)
    if os.path.realpath(path) in map(os.path.realpath, session.parser.grammar.files):
        raise InputError(f"{suite} is the grammar. Name another file.")
    entry = answers.suite_entry(parses, parses.kept.best() if parses.kept.count == 1 else None)
    saved = answers.save(session.setup, path, entry)
    if not saved.is_new:
        console.note(f"{suite} has that already.")
    elif not entry.parses:
        console.note(f"Saved to {suite} with a star, as a sentence that must not parse.")
    elif entry.tree:
        console.note(f"Saved to {suite} with its count and tree.")
    else:
        console.note(f"Saved to {suite} with its count. To save a tree, :explain and :pick first.")
    for location in saved.contradictions:
        console.warn(f"{location}: This line says otherwise of the sentence. Remove it.")


def apply(session: Session, argument: str) -> None:
    """Write fix N of the last explanation to the user's grammar, or to a new file."""
    if not session.fixes:
        raise InputError("There are no fixes to apply. :explain a rejected sentence first.")
    found = re.fullmatch(r"(\d{1,9})(?:\s+(.+))?", argument)
    if not found or not 1 <= int(found[1]) <= len(session.fixes):
        raise InputError(f"Write :apply and a number from 1 to {len(session.fixes)}.")
    setup, fix = session.setup, session.fixes[int(found[1]) - 1]
    new_file = os.path.expanduser(found[2]) if found[2] else None
    change = workbench.apply_fix(
        session.parser.grammar, fix, new_file=new_file, encoding=setup.encoding
    )
    is_new = change.before is None
    try:
        session.switch(replace(setup, grammars=(change.path,)) if is_new else setup)
    except JckyError:
        workbench.undo_fix(change)
        raise
    session.applied.append((change, setup))
    if is_new:
        console.note(f"Started {change.path} with the fix. Next time, run jcky -g {change.path}.")
    else:
        console.note(f"Wrote the fix to {change.path}.")
    session.show(session.parses.kept)
    console.note(":undo takes it back.")


def _undo_last_fix(session: Session) -> None:
    """Restore the file that the last fix changed, and go back to the grammar before it."""
    change, before = session.applied.pop()
    workbench.undo_fix(change)
    setup = session.setup
    console.note(f"{'Removed' if change.before is None else 'Restored'} {change.path}.")
    is_gone = change.before is None and change.path in setup.grammars
    session.switch(replace(setup, grammars=before.grammars) if is_gone else setup)


def undo(session: Session, _: str) -> None:
    """Take back the last narrowing, or else the last fix.

    A fix starts the sentence afresh, so any narrowing is later than the last fix.
    """
    if session.undo_narrowing():
        _show_explanation(session, session.parses.kept)
    elif session.applied:
        _undo_last_fix(session)
    else:
        raise InputError("There is nothing to undo.")
