"""The REPL's commands that show or change a setting."""

import os
import shlex
from dataclasses import replace
from typing import Any

from jcky.cli import console
from jcky.cli.repl.session import Session
from jcky.errors import InputError
from jcky.render.formats import DEFAULT_LIMIT, find_format

SWITCHES = {"on": True, "off": False}
LIMIT_WORDS = ("all", "auto")


def grammar(session: Session, names: str) -> None:
    """Change to the named grammars, if any are named, and say which is in use."""
    if names:
        try:
            several = not os.path.exists(os.path.expanduser(names))
            grammars = tuple(shlex.split(names)) if several else (names,)
        except ValueError:
            raise InputError("A quote is not closed. Close it after the file's name.") from None
        session.switch(replace(session.setup, grammars=grammars, segmenter=None, start=()))
    console.note(session.describe())


def segmenter(session: Session, name: str) -> None:
    """Change to the named segmenter, if one is named, and say which is in use."""
    if name:
        session.switch(replace(session.setup, segmenter=name))
    console.note(session.describe())


def start(session: Session, names: str) -> None:
    """Change to the named start symbols, if any are named, and list those in use."""
    if names:
        session.switch(replace(session.setup, start=(names,)))
    console.note(f"Start: {', '.join(map(str, session.parser.compiled.start_categories))}.")


def output_format(session: Session, name: str) -> None:
    """Change to the named output format, if one is named, and say which is in use."""
    if name:
        find_format(name)
        session.format_name = name
    console.note(f"Format: {session.format_name}.")


def limit(session: Session, number: str) -> None:
    """Change how many parses come at a time, if a number is given, and say how many."""
    if number in LIMIT_WORDS:
        is_auto = number == "auto"
        most = DEFAULT_LIMIT if is_auto else None
        session.view = replace(session.view, limit=most, brief=is_auto and session.terminal)
    elif number.isdecimal() and len(number) < 19:
        session.view = replace(session.view, limit=int(number), brief=False)
    elif number:
        raise InputError(f"'{number}' is not a number of parses. Write :n 5, :n all or :n auto.")
    if session.view.brief:
        shown = "auto"
    else:
        shown = "all" if session.view.limit is None else f"{session.view.limit:,}"
    console.note(f"Parses at a time: {shown}.")


def toggle(name: str, session: Session, word: str) -> None:
    """Turn an option such as --features on or off. A terminal shows the last sentence again."""
    if word and word not in SWITCHES:
        raise InputError(f"Write :{name} on, :{name} off, or :{name} alone to change it.")
    changes: dict[str, Any] = {name: SWITCHES.get(word, not getattr(session.view, name))}
    session.view = replace(session.view, **changes)
    console.note(f":{name} is {'on' if changes[name] else 'off'}.")
    if session.terminal and session.has_sentence:
        session.show(session.parses.kept)
