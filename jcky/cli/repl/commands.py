"""The REPL's commands, and telling them from sentences. Each imports what it needs when it runs."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.repl import choosing, extending, settings
from jcky.cli.repl.session import Session
from jcky.errors import InputError, JckyError, did_you_mean
from jcky.render.charts import ChartStyle, chart_grid
from jcky.render.terminal.cells import columns
from jcky.text.characters import check_readable

_COMMAND = re.compile(r"[:：]([a-zａ-ｚ]+)(?:\s+(.*))?", re.DOTALL)  # an IME types wide letters
_GENERATED = 5
_LONG_CHART = 40  # lines
_SHORT_NAMES = {"q": "quit"}
_BARE_WORDS = {"quit": ":quit", "exit": ":quit", "help": ":help"}

CHART_OPTIONS = tuple(f"--{name}" for name in ChartStyle._fields)


class Command(NamedTuple):
    run: Callable[[Session, str], None]
    argument: str
    summary: str


def respond(session: Session, line: Sentence) -> None:
    """Answer one line. Whatever is no command is a sentence, and only :quit ends the REPL."""
    found = _COMMAND.fullmatch(line.text.rstrip())
    try:
        session.refresh()
        name = unicodedata.normalize("NFKC", found[1]) if found else ""
        if found and (command := COMMANDS.get(_SHORT_NAMES.get(name, name))):
            check_readable(line.text)
            command.run(session, found[2] or "")
            return
        bare = line.text.rstrip().lower().removesuffix("()")
        if session.terminal and bare in _BARE_WORDS:
            console.note(f"Commands start with a colon: type {_BARE_WORDS[bare]}.")
            if bare not in session.parser.grammar.words:
                return
        if found:
            hint = did_you_mean(f":{name}", [f":{known}" for known in COMMANDS])
            console.note(
                f"There is no command :{name}, so the line is read as a sentence."
                f"{hint or ' :help lists the commands, and :quit leaves.'}"
            )
        session.answer(line)
    except JckyError as error:
        console.error(error)
    except MemoryError:
        session.drop_pages()
        console.error("There is not enough memory for that. Try a shorter sentence.")


def _help(session: Session, _: str) -> None:
    rows = [(f":{name} {command.argument}", command.summary) for name, command in COMMANDS.items()]
    console.write_lines(columns(rows))
    console.write_lines(["Any other line is a sentence. Ctrl-C drops one."])


def _tokens(session: Session, sentence: str) -> None:
    from jcky.render.terminal.tokens import token_lines

    session.show_lines(token_lines(session.take(sentence).tokens))


def _chart(session: Session, argument: str) -> None:
    from jcky.render.terminal.chart import chart_lines

    words, style = argument.split(" "), session.view.chart_style
    while words[0].startswith("--"):
        if words[0] not in CHART_OPTIONS:
            raise InputError(f":chart has no option {words[0]}. Use {', '.join(CHART_OPTIONS)}.")
        style = style._replace(**{words.pop(0).removeprefix("--"): True})
        words = words or [""]
    result = session.take(" ".join(words).strip())
    grid = chart_grid(
        result.analysis, style, parse=session.last_shown, partial=session.view.partial
    )
    lines = list(chart_lines(grid, session.view))
    session.show_lines(lines)
    if len(lines) > _LONG_CHART and result.parsed and not style.used:
        console.note(":chart --used shows only what is part of some parse.")


def _cnf(session: Session, _: str) -> None:
    from jcky.grammar.compiling.strict import strict_cnf
    from jcky.render.reports.cnf import cnf_lines

    parser = session.parser
    cnf = strict_cnf(parser.compiled.cnf, parser.compiled.start)
    session.show_lines(cnf_lines(cnf, parser.grammar))


def _all(session: Session, _: str) -> None:
    session.show(session.results[-1], replace(session.view, limit=None, brief=False))


def _quit(session: Session, _: str) -> None:
    raise SystemExit(0)


def _more(session: Session, _: str) -> None:
    if not session.more():
        console.note("There is no more to show.")


def _generate(session: Session, number: str) -> None:
    from jcky.render.reports.generated import generated_lines
    from jcky.workbench.generating.sentences import random_sentences

    if number and not (number.isdecimal() and len(number) < 10):
        raise InputError(f"'{number}' is no number of sentences. Write :generate 5.")
    sentences = islice(random_sentences(session.parser), int(number or _GENERATED))
    as_json = session.format_name == "json"
    console.write_lines(generated_lines(sentences, trees=False, as_json=as_json))


def _switch(name: str, summary: str) -> Command:
    return Command(partial(settings.switch, name), "[on|off]", summary)


COMMANDS = {
    "help": Command(_help, "", "List the commands."),
    "grammar": Command(settings.grammar, "[GRAMMAR]...", "Show or change the grammar."),
    "segmenter": Command(settings.segmenter, "[NAME]", "Show or change the segmenter."),
    "start": Command(settings.start, "[CATEGORY]...", "Show or change the start symbols."),
    "format": Command(settings.output_format, "[NAME]", "Show or change the output format."),
    "n": Command(settings.limit, "[N|all|auto]", "Show or change how many parses come at a time."),
    "bunsetsu": _switch("bunsetsu", "Draw the bunsetsu, with arrows to their heads."),
    "features": _switch("features", "Show the values of features."),
    "partial": _switch("partial", "With no parse, show the best sequence of phrases."),
    "more": Command(_more, "", "Show the next parse or page. So does Enter."),
    "all": Command(_all, "", "List every parse of the last sentence."),
    "tokens": Command(_tokens, "[SENTENCE]", "Show the tokens of this or the last sentence."),
    "chart": Command(_chart, "[SENTENCE]", "Show its CKY table; also --used, --cnf, --weights."),
    "explain": Command(choosing.explain, "[SENTENCE]", "Say why it has no parse, or so many."),
    "expect": Command(choosing.expect, "BRACKET", "Say why it lacks this tree."),
    "pick": Command(choosing.pick, "N", "Keep the parses on side N of a choice."),
    "require": Command(choosing.require, "BRACKET", "Keep the parses that have this bracket."),
    "forbid": Command(choosing.forbid, "BRACKET", "Drop the parses that have this bracket."),
    "apply": Command(extending.apply, "N [FILE]", "Write fix N to your grammar, or to a new file."),
    "undo": Command(choosing.undo, "", "Take back the last of those four."),
    "save": Command(choosing.save, "SUITE", "Add the sentence and its chosen tree to a suite."),
    "rules": Command(extending.rules, "[CATEGORY]...", "Show a category's rules and words."),
    "cnf": Command(_cnf, "", "Show the grammar in Chomsky normal form."),
    "generate": Command(_generate, "[N]", "Show some sentences of the grammar."),
    "quit": Command(_quit, "", "Leave. So do :q and Ctrl-D."),
}
