"""The REPL's commands that lead from many parses to one, and save it."""

import os

from jcky.cli import console
from jcky.cli.bracket_options import Narrowing
from jcky.cli.repl.extending import undo_applied
from jcky.cli.repl.session import Session
from jcky.errors import InputError
from jcky.render.terminal.cells import counted
from jcky.result import Result


def explain(session: Session, sentence: str) -> None:
    _explain(session, session.take(sentence))


def expect(session: Session, bracket: str) -> None:
    _explain(session, session.results[0], bracket)


def pick(session: Session, number: str) -> None:
    from jcky.workbench.explaining.choices import take_side

    result = session.results[-1]
    if not session.sides:
        raise InputError(
            "There are no choices to pick from. :explain lists them, if there are any."
        )
    if not (number.isdecimal() and len(number) < 10 and 1 <= int(number) <= len(session.sides)):
        raise InputError(f"Write :pick and a number from 1 to {len(session.sides)}.")
    _go_on(session, take_side(result, session.sides[int(number) - 1]))


def require(session: Session, bracket: str) -> None:
    _narrow(session, Narrowing(require=(bracket,)))


def forbid(session: Session, bracket: str) -> None:
    _narrow(session, Narrowing(forbid=(bracket,)))


def undo(session: Session, _: str) -> None:
    """A fix starts the sentence afresh, so any narrowing is later than the last fix."""
    if session.has_sentence and len(session.results) > 1:
        session.results.pop()
        _explain(session, session.results[-1])
    elif session.applied:
        undo_applied(session)
    else:
        raise InputError("There is nothing to undo.")


def save(session: Session, suite: str) -> None:
    from jcky.workbench.suites.files import add_case, contradictions
    from jcky.workbench.suites.running import suite_tree

    if not suite:
        raise InputError("Name the suite: :save cases.txt.")
    whole, chosen = session.results[0], session.results[-1]
    best = chosen.best() if chosen.count == 1 else None
    tree = suite_tree(whole, best) if best else None
    path, encoding = os.path.expanduser(suite), session.watched.setup.encoding
    if any(os.path.realpath(path) == os.path.realpath(file) for file in whole.grammar.files):
        raise InputError(f"{suite} is the grammar. Name another file.")
    if not add_case(path, whole.text, whole.count, tree, encoding):
        console.note(f"{suite} has that already.")
    elif not whole.parsed:
        console.note(f"Saved to {suite} with a star, as a sentence that must not parse.")
    elif tree:
        console.note(f"Saved to {suite} with its count and tree.")
    else:
        console.note(f"Saved to {suite} with its count. To save a tree, :explain and :pick first.")
    for location in contradictions(path, whole.text, whole.count, encoding):
        console.note(f"Warning: {location}: This line says otherwise of the sentence. Remove it.")


def _narrow(session: Session, narrowing: Narrowing) -> None:
    narrowed = narrowing.apply(session.results[-1])
    for doubt in narrowing.doubts(narrowed):
        console.note(doubt)
    _go_on(session, narrowed)


def _go_on(session: Session, narrowed: Result) -> None:
    if not narrowed.parsed:
        kept = counted(session.results[-1].count, "parse")
        raise InputError(f"That would leave none of the {kept}, so nothing has changed.")
    session.results.append(narrowed)
    session.sides = []
    session.drop_pages()
    if narrowed.count == 1:
        session.show(narrowed)
        console.note("One tree is left. :save SUITE keeps it.")
    else:
        _explain(session, narrowed)


def _explain(session: Session, result: Result, bracket: str | None = None) -> None:
    from jcky.cli.explaining import show_explanation
    from jcky.workbench.explaining.explanation import explain

    explanation = explain(session.parser, result, expect=bracket)
    as_json = session.format_name == "json"
    show_explanation(explanation, result, as_json=as_json, write=session.show_lines)
    session.fixes = list(explanation.fixes)
    if session.fixes:
        console.note(":apply N writes fix N to a file of your own.")
    if bracket is None:
        session.sides = [side for choice in explanation.choices for side in choice.sides]
        if session.sides:
            console.note(":pick N keeps the parses on side N.")
