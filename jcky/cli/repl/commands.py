"""The REPL's commands, and telling them from sentences. Each imports what it needs when it runs."""

import os
import re
import shlex
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl import choosing
from jcky.cli.repl.session import Session
from jcky.errors import InputError, JckyError, did_you_mean
from jcky.render.formats import FORMATS
from jcky.render.terminal.cells import columns
from jcky.text.characters import check_readable

_COMMAND = re.compile(r"[:：]([a-z]+)(?:\s+(.*))?", re.DOTALL)
_GENERATED = 5


class Command(NamedTuple):
    run: Callable[[Session, str], None]
    argument: str
    summary: str


def respond(session: Session, line: Sentence) -> None:
    """Answer one line. Whatever is no command is a sentence, and no line ends the REPL."""
    found = _COMMAND.fullmatch(line.text.rstrip())
    try:
        session.refresh()
        if found and found[1] in COMMANDS:
            check_readable(line.text)
            COMMANDS[found[1]].run(session, found[2] or "")
            return
        if found:
            hint = did_you_mean(f":{found[1]}", [f":{name}" for name in COMMANDS])
            console.note(
                f"There is no command :{found[1]}, so the line is read as a sentence."
                f"{hint or ' :help lists the commands, and Ctrl-D quits.'}"
            )
        session.answer(line)
    except JckyError as error:
        console.error(error)
    except MemoryError:
        session.pager.drop()
        console.error("There is not enough memory for that. Try a shorter sentence.")


def _help(session: Session, _: str) -> None:
    rows = [(f":{name} {command.argument}", command.summary) for name, command in COMMANDS.items()]
    console.write_lines(columns(rows))
    console.write_lines(["Any other line is a sentence. Ctrl-C drops one, and Ctrl-D quits."])


def _grammar(session: Session, names: str) -> None:
    if names:
        try:
            several = not os.path.exists(os.path.expanduser(names))
            grammars = tuple(shlex.split(names)) if several else (names,)
        except ValueError:
            raise InputError("A quote is not closed. Close it after the file's name.") from None
        session.switch(replace(session.watched.setup, grammars=grammars, segmenter=None, start=()))
    console.note(session.describe())


def _segmenter(session: Session, name: str) -> None:
    if name:
        session.switch(replace(session.watched.setup, segmenter=name))
    console.note(session.describe())


def _start(session: Session, names: str) -> None:
    if names:
        session.switch(replace(session.watched.setup, start=(names,)))
    console.note(f"Start: {', '.join(map(str, session.parser.compiled.start_categories))}.")


def _format(session: Session, name: str) -> None:
    if name and name not in FORMATS:
        mend = f"{did_you_mean(name, FORMATS)} Choose from: {', '.join(FORMATS)}."
        raise InputError(f"There is no format '{name}'.{mend}")
    session.format_name = name or session.format_name
    console.note(f"Format: {session.format_name}.")


def _tokens(session: Session, sentence: str) -> None:
    from jcky.render.terminal.tokens import token_lines

    console.write_lines(token_lines(session.take(sentence).tokens))


def _chart(session: Session, sentence: str) -> None:
    from jcky.render.terminal.chart import chart_lines

    console.write_lines(chart_lines(session.take(sentence).chart, session.view.width))


def _cnf(session: Session, _: str) -> None:
    from jcky.grammar.compiling.strict import strict_cnf
    from jcky.render.reports.cnf import cnf_lines

    parser = session.parser
    cnf = strict_cnf(parser.compiled.cnf, parser.compiled.start)
    lines = [f"{line}\n" for line in cnf_lines(cnf, parser.grammar)]
    size = session.page_size if session.terminal else None
    session.pager.start(iter(lines), len(lines), "lines", size or None)


def _more(session: Session, _: str) -> None:
    if not session.pager.more():
        console.note("There is no more to show.")


def _generate(session: Session, number: str) -> None:
    from jcky.render.reports.generated import generated_lines
    from jcky.workbench.generating.sentences import random_sentences

    if number and not (number.isdecimal() and len(number) < 10):
        raise InputError(f"'{number}' is no number of sentences. Write :generate 5.")
    sentences = islice(random_sentences(session.parser), int(number or _GENERATED))
    as_json = session.format_name == "json"
    console.write_lines(generated_lines(sentences, trees=False, as_json=as_json))


COMMANDS = {
    "help": Command(_help, "", "List the commands."),
    "grammar": Command(_grammar, "[GRAMMAR]...", "Show or change the grammar."),
    "segmenter": Command(_segmenter, "[NAME]", "Show or change the segmenter."),
    "start": Command(_start, "[CATEGORY]...", "Show or change the start symbols."),
    "format": Command(_format, "[NAME]", "Show or change the output format."),
    "tokens": Command(_tokens, "[SENTENCE]", "Show the tokens of this or the last sentence."),
    "chart": Command(_chart, "[SENTENCE]", "Show its CKY table."),
    "explain": Command(choosing.explain, "[SENTENCE]", "Say why it has no parse, or so many."),
    "expect": Command(choosing.expect, "BRACKET", "Say why it lacks this tree."),
    "pick": Command(choosing.pick, "N", "Keep the parses on side N of a choice."),
    "require": Command(choosing.require, "BRACKET", "Keep the parses that have this bracket."),
    "forbid": Command(choosing.forbid, "BRACKET", "Drop the parses that have this bracket."),
    "undo": Command(choosing.undo, "", "Take back the last of those three."),
    "save": Command(choosing.save, "SUITE", "Add the sentence and its chosen tree to a suite."),
    "more": Command(_more, "", "Show the next page of a long list."),
    "cnf": Command(_cnf, "", "Show the grammar in Chomsky normal form."),
    "generate": Command(_generate, "[N]", "Show some sentences of the grammar."),
}
