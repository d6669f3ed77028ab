"""The REPL's commands that look into the grammar, and change it."""

import os
import re
from dataclasses import replace

from jcky.cli import console
from jcky.cli.repl.session import Session
from jcky.errors import InputError, JckyError


def rules(session: Session, names: str) -> None:
    from jcky.render.reports.categories import category_lines, overview_lines
    from jcky.workbench.inspecting.categories import describe_categories

    encoding = session.watched.setup.encoding
    found = describe_categories(session.parser.grammar, [names] * bool(names), encoding=encoding)
    report = category_lines(found, console.has_colour()) if names else overview_lines(found)
    session.show_lines(report)


def apply(session: Session, argument: str) -> None:
    from jcky.workbench.fixing.applying import apply_fix, undo_fix

    if not session.fixes:
        raise InputError("There are no fixes to apply. :explain a rejected sentence first.")
    found = re.fullmatch(r"(\d{1,9})(?:\s+(.+))?", argument)
    if not found or not 1 <= int(found[1]) <= len(session.fixes):
        raise InputError(f"Write :apply and a number from 1 to {len(session.fixes)}.")
    setup, fix = session.watched.setup, session.fixes[int(found[1]) - 1]
    new_file = found[2] and os.path.expanduser(found[2])
    change = apply_fix(session.parser.grammar, fix, new_file=new_file, encoding=setup.encoding)
    is_new = change.before is None
    try:
        session.switch(replace(setup, grammars=(change.path,)) if is_new else setup)
    except JckyError:
        undo_fix(change)
        raise
    session.applied.append((change, setup))
    if is_new:
        console.note(f"Started {change.path} with the fix. Next time, run jcky -g {change.path}.")
    else:
        console.note(f"Wrote the fix to {change.path}.")
    session.show(session.results[-1])
    console.note(":undo takes it back.")


def undo_applied(session: Session) -> None:
    from jcky.workbench.fixing.applying import undo_fix

    change, before = session.applied.pop()
    undo_fix(change)
    setup = session.watched.setup
    console.note(f"{'Removed' if change.before is None else 'Restored'} {change.path}.")
    is_gone = change.before is None and change.path in setup.grammars
    session.switch(replace(setup, grammars=before.grammars) if is_gone else setup)
