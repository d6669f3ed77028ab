"""The REPL's commands that explain a sentence, and that apply a fix from the explanation."""

import os
import re
from dataclasses import replace

from jcky import answers, workbench
from jcky.cli import console
from jcky.cli.repl.advice import in_repl_terms
from jcky.cli.repl.session import Session
from jcky.cli.showing import explanation_output
from jcky.errors import InputError, JckyError
from jcky.result import Result


def explain(session: Session, sentence: str) -> None:
    """Say why this sentence, or the last one, has no parse or has many."""
    show_explanation(session, session.result_for(sentence))


def expect(session: Session, bracket: str) -> None:
    """Say why the last sentence lacks this tree."""
    show_explanation(session, session.parses.whole, bracket)


def show_explanation(session: Session, result: Result, bracket: str | None = None) -> None:
    """Print an explanation, and remember its fixes for :apply and its choices for :pick."""
    explanation = answers.explain(session.parser, result, expect=bracket)
    as_json = session.format_name == "json"
    lines = explanation_output(explanation, result, as_json=as_json)
    session.show_lines(lines if as_json else map(in_repl_terms, lines))
    session.fixes = list(explanation.fixes)
    if session.fixes:
        console.note(":apply N writes fix N to a file of your own.")
    if bracket is None:
        session.is_asking = False
        session.options = [side for choice in explanation.choices for side in choice.sides]
        if session.options:
            console.note(":pick N keeps the parses that have the bracket numbered N.")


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


def undo_last_fix(session: Session) -> None:
    """Restore the file that the last fix changed, and go back to the grammar before it."""
    change, before = session.applied.pop()
    workbench.undo_fix(change)
    setup = session.setup
    console.note(f"{'Removed' if change.before is None else 'Restored'} {change.path}.")
    is_gone = change.before is None and change.path in setup.grammars
    session.switch(replace(setup, grammars=before.grammars) if is_gone else setup)
