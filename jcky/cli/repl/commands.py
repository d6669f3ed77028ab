"""The REPL's commands and their help, and how a command is told from a sentence.

A command imports its report when it runs, so that the prompt comes sooner.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from jcky import answers
from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl import explaining, settings, settling, suites
from jcky.cli.repl.advice import restart_hint
from jcky.cli.repl.paging import free_rows
from jcky.cli.repl.session import Session
from jcky.cli.showing import rules_output
from jcky.errors import InputError, JckyError, did_you_mean
from jcky.render.charts import ChartStyle, chart_grid
from jcky.render.terminal.cells import columns
from jcky.render.terminal.chart import chart_lines
from jcky.render.terminal.text import token_lines
from jcky.text.characters import check_readable

_COMMAND = re.compile(r"[:：]([a-zａ-ｚ]+)(?:\s+(.*))?", re.DOTALL)  # an IME types wide letters
_GENERATED = 5
_LONG_CHART = 40  # lines
_SHORT_NAMES = {"q": "quit"}
_BARE_WORDS = {"quit": ":quit", "exit": ":quit", "help": ":help"}

CHART_OPTIONS = (*ChartStyle._fields, *(f"--{name}" for name in ChartStyle._fields))


class Command(NamedTuple):
    """One of the REPL's commands, with its line in :help."""

    run: Callable[[Session, str], None]  # gets the rest of the line
    argument: str
    summary: str


def respond(session: Session, line: Sentence) -> None:
    """Answer one line, which is a command or a sentence. No error ends the REPL."""
    try:
        session.refresh()
        _run_or_parse(session, line)
    except JckyError as error:
        console.error(error)
        if hint := restart_hint(error.message):
            console.note(hint)
    except MemoryError:
        session.drop_pages()
        console.error("There is not enough memory for that. Try a shorter sentence.")


def _run_or_parse(session: Session, line: Sentence) -> None:
    """Run the line if it is a command, and parse it if not. A misspelt command gets a hint."""
    if found := _COMMAND.fullmatch(line.text.rstrip()):
        name = unicodedata.normalize("NFKC", found[1])
        if command := COMMANDS.get(_SHORT_NAMES.get(name, name)):
            check_readable(line.text)
            command.run(session, found[2] or "")
            return
        hint = did_you_mean(f":{name}", [f":{known}" for known in COMMANDS])
        console.note(
            f"There is no command :{name}, so the line is read as a sentence."
            f"{hint or ' :help lists the commands, and :quit leaves.'}"
        )
    bare = line.text.rstrip().lower().removesuffix("()")
    if session.terminal and bare in _BARE_WORDS:
        console.note(f"Commands start with a colon: type {_BARE_WORDS[bare]}.")
        if bare not in session.parser.grammar.words:
            return
    session.answer(line)


def _help(session: Session, topic: str) -> None:
    """List every command, or describe the named one, or the settings."""
    if name := unicodedata.normalize("NFKC", topic).removeprefix(":"):
        name = _SHORT_NAMES.get(name, name)
        if name not in (*COMMANDS, "settings"):
            hint = did_you_mean(name, [*COMMANDS, "settings"]) or " :help lists them."
            raise InputError(f"There is no command :{name}.{hint}")
        console.write_lines(_help_table(_SETTINGS if name == "settings" else [name]))
        console.write_lines(_EXAMPLES.get(name, ()))
        return
    lines = [*_help_table(COMMANDS), "Any other line is a sentence. Ctrl-C stops the work on it."]
    console.write_lines(_short_help() if session.terminal and len(lines) > free_rows() else lines)


def _short_help() -> Iterator[str]:
    """Yield the help for a terminal of 24 rows, which only names the settings."""
    yield from _help_table(_ACTIONS)
    line = "Settings (see :help settings):"
    for usage in map(_usage, _SETTINGS):
        if len(f"{line}  {usage}") >= console.terminal_width():
            yield line
            line = ""
        line += f"  {usage}"
    yield line
    yield "Any other line is a sentence; Ctrl-C stops it. :quit, :q or Ctrl-D leaves."


def _help_table(names: Iterable[str]) -> Iterator[str]:
    """Return a line for each of the named commands: how to type it, and what it does."""
    return columns([(_usage(name), COMMANDS[name].summary) for name in names])


def _usage(name: str) -> str:
    """Return a command's name with what may follow it, as in `:save [SUITE]`."""
    return f":{name} {COMMANDS[name].argument}".rstrip()


def _tokens(session: Session, sentence: str) -> None:
    """Show the tokens of this sentence, or of the last one."""
    room = console.terminal_width() if session.terminal else None
    session.show_lines(token_lines(session.result_for(sentence).tokens, room))


def _chart(session: Session, argument: str) -> None:
    """Show the CKY table of this sentence, or of the last one. Options may come first."""
    style, sentence = _chart_options(session, argument)
    result = session.result_for(sentence)
    grid = chart_grid(
        result.analysis, style, parse=session.last_shown, partial=session.view.partial
    )
    lines = list(chart_lines(grid, session.view))
    session.show_lines(lines)
    if len(lines) > _LONG_CHART and result.parsed and not style.used:
        dashes = "--" if "used" in session.parser.grammar.words else ""
        console.note(f":chart {dashes}used shows only what is part of some parse.")


def _chart_options(session: Session, argument: str) -> tuple[ChartStyle, str]:
    """Return the style that the first words after :chart ask for, and the sentence after them.

    An option needs no --, unless it is also a word of the grammar, as "used" may be.
    """
    style = session.view.chart_style
    while argument:
        first, *rest = argument.split(maxsplit=1)
        word = unicodedata.normalize("NFKC", first).lower()
        name = word.removeprefix("--")
        if name == word and (
            name not in ChartStyle._fields or first in session.parser.grammar.words
        ):
            break
        if name not in ChartStyle._fields:
            raise InputError(f":chart has no option {first}. Use {', '.join(ChartStyle._fields)}.")
        style, argument = style._replace(**{name: True}), "".join(rest)
    return style, argument


def _cnf(session: Session, names: str) -> None:
    """Show the grammar in Chomsky normal form, or only the rules of the named categories."""
    from jcky.render.reports.grammar import LONG_CNF, cnf_lines

    cnf = answers.cnf(session.parser, names.split())
    session.show_lines(cnf_lines(cnf, session.parser.grammar, is_part=bool(names)))
    if session.terminal and len(cnf.rules) > LONG_CNF and not names:
        console.note(":cnf CATEGORY shows only the rules of that category.")


def _rules(session: Session, names: str) -> None:
    """Show the rules and words of the named categories, or list all categories."""
    categories = answers.rules(session.setup, session.parser.grammar, [names] if names else [])
    session.show_lines(rules_output(categories, in_full=bool(names)))


def _all(session: Session, _: str) -> None:
    """List every parse of the last sentence."""
    session.show(session.parses.kept, replace(session.view, limit=None, brief=False))


def _quit(session: Session, _: str) -> None:
    """Leave the REPL."""
    raise SystemExit(0)


def _more(session: Session, _: str) -> None:
    """Show the next parse or page."""
    if not session.more():
        console.note("There is no more to show.")


def _generate(session: Session, number: str) -> None:
    """Show some random sentences of the grammar."""
    from jcky.render.reports.grammar import generated_lines

    if number and not (number.isdecimal() and len(number) < 10):
        raise InputError(f"'{number}' is not a number of sentences. Write :generate 5.")
    sentences = answers.generate(session.parser, int(number or _GENERATED))
    as_json = session.format_name == "json"
    console.write_lines(generated_lines(sentences, trees=False, as_json=as_json))


def _toggle_command(name: str, summary: str) -> Command:
    """Return the command that turns this option of the view on or off."""
    return Command(partial(settings.toggle, name), "[on|off]", summary)


_BRACKET = "A bracket is a label and the words that it covers, in [ and ]."

# What `:help COMMAND` adds to the line of a command whose argument needs an example.
_EXAMPLES = {
    "expect": (_BRACKET, "Example: :expect [NP 黒い猫]"),
    "require": (_BRACKET, "Example: :require [NP 黒い猫]"),
    "forbid": (_BRACKET, "Example: :forbid [NP 黒い猫]"),
    "pick": ("N is a number that :ask or :explain has listed.", "Example: :pick 2"),
    "attach": ("A and B are letters that :ask shows, or words.", "Example: :attach a c"),
    "apply": ("Example: :apply 1 mine.yaml",),
    "save": ("A suite is a text file of test sentences.", "Example: :save cases.txt"),
    "test": ("A suite is a text file of test sentences.", "Example: :test cases.txt"),
}

# With these, `_short_help` just fills 24 rows of 80 columns.
_ACTIONS = {
    "more": Command(_more, "", "Show the next parse or page. Enter does the same."),
    "all": Command(_all, "", "List every parse of the last sentence."),
    "tokens": Command(
        _tokens, "[SENTENCE]", "Show the tokens of this sentence, or of the last one."
    ),
    "chart": Command(_chart, "[SENTENCE]", "Show the CKY table. Try :chart used, cnf or weights."),
    "explain": Command(
        explaining.explain, "[SENTENCE]", "Say why there is no parse, or why there are many."
    ),
    "expect": Command(explaining.expect, "BRACKET", "Say why the last sentence lacks this tree."),
    "ask": Command(settling.ask, "[SENTENCE]", "Show the questions that lead to one parse."),
    "pick": Command(settling.pick, "N...", "Keep the parses that fit answer N."),
    "attach": Command(
        settling.attach, "A [B]", "Make bunsetsu A go with B, or list its possible heads."
    ),
    "require": Command(settling.require, "BRACKET", "Keep the parses that have this bracket."),
    "forbid": Command(settling.forbid, "BRACKET", "Drop the parses that have this bracket."),
    "apply": Command(
        explaining.apply, "N [FILE]", "Write fix N of :explain to your grammar, or a new file."
    ),
    "undo": Command(settling.undo, "", "Take back a :pick, :attach, :require, :forbid or :apply."),
    "save": Command(suites.save, "[SUITE]", "Save the sentence and its chosen tree to a suite."),
    "test": Command(
        suites.test, "[SUITE]", "Run a suite, and list what changed since its last run."
    ),
    "rules": Command(_rules, "[NAME]...", "Show a category's rules, or a verb's cases."),
    "cnf": Command(
        _cnf, "[CATEGORY]...", "Show the grammar, or a category, in Chomsky normal form."
    ),
    "generate": Command(_generate, "[N]", "Show some sentences of the grammar."),
}
_SETTINGS = {
    "grammar": Command(settings.grammar, "[GRAMMAR]...", "Show or change the grammar."),
    "segmenter": Command(settings.segmenter, "[NAME]", "Show or change the segmenter."),
    "start": Command(settings.start, "[CATEGORY]...", "Show or change the start symbols."),
    "format": Command(settings.output_format, "[NAME]", "Show or change the output format."),
    "n": Command(settings.limit, "[N|all|auto]", "Show or change how many parses come at a time."),
    "bunsetsu": _toggle_command("bunsetsu", "Draw the bunsetsu, with arrows to their heads."),
    "arguments": _toggle_command("arguments", "Show who does what in the best parse."),
    "features": _toggle_command("features", "Show the values of features."),
    "partial": _toggle_command(
        "partial", "If there is no parse, show the best sequence of phrases."
    ),
}
COMMANDS = {
    **_ACTIONS,
    **_SETTINGS,
    "help": Command(_help, "[COMMAND]", "List the commands, or describe one."),
    "quit": Command(_quit, "", "Leave. :q and Ctrl-D do the same."),
}
