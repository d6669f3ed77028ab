"""Options that several commands share."""

import functools
import os
import sys
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import fields
from typing import Any

import click
from click.core import ParameterSource

from jcky.answers import Narrowing
from jcky.cli import console
from jcky.cli.inputs import Inputs
from jcky.files.encodings.declared import codec_named
from jcky.grammar.model import Grammar
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR, SYNTAXES, syntax_by_ending
from jcky.limits import LONGEST_LINE, Limits
from jcky.render.charts import ChartStyle
from jcky.render.formats import DEFAULT_LIMIT, ENDINGS, FORMATS, PICTURE_ENDINGS, View
from jcky.workbench.setup import Setup

Callback = Callable[..., Any]
Decorator = Callable[[Callback], Callback]

_DEFAULT_LIMITS = Limits()
_VIEW_FLAGS = ("features", "partial", "bunsetsu", "flat", "preterminals")


def last_value(_context: object, option: click.Parameter, values: tuple[str, ...]) -> str | None:
    """Return the last value of an option that takes one, and warn if that drops any other.

    Use it as the callback of an option with `multiple=True`. Click itself drops them silently.
    """
    if len(set(values)) > 1:
        advice = _advice_on_segmenters(values) if option.name == "segmenter" else ""
        console.warn(f"Only the last {option.opts[0]} counts here, {values[-1]}.{advice}")
    return values[-1] if values else None


def _advice_on_segmenters(names: tuple[str, ...]) -> str:
    """Return advice on using several segmenters at once. It starts with a space."""
    return (
        f" To see several side by side, use `jcky compare -s {' -s '.join(names)}`; "
        f"to use all their tokens, -s {'+'.join(names)}."
    )


_SETUP_OPTIONS: dict[str, Decorator] = {
    "grammars": click.option(
        "-g",
        "--grammar",
        "grammars",
        metavar="GRAMMAR",
        multiple=True,
        help="A grammar file, or a name from `jcky grammars`. Repeat it to merge several.  "
        f"[default: {DEFAULT_GRAMMAR}]",
    ),
    "syntax": click.option(
        "--syntax",
        type=click.Choice(SYNTAXES),
        metavar="NAME",
        help=f"Do not guess the syntax of the grammar files, but use: {', '.join(SYNTAXES)}.",
    ),
    "segmenter": click.option(
        "-s",
        "--segmenter",
        metavar="NAME",
        multiple=True,
        callback=last_value,
        help="Cut words with this segmenter, not the grammar's own. `jcky segmenters` lists them.",
    ),
    "user_dicts": click.option(
        "--user-dict",
        "user_dicts",
        metavar="FILE",
        multiple=True,
        help="Add a MeCab user dictionary, compiled or CSV. Can be repeated.",
    ),
    "start": click.option(
        "--start",
        metavar="CATEGORY",
        multiple=True,
        help="Use this start symbol. For several, repeat it or use commas.",
    ),
    "model": click.option(
        "--model", metavar="FILE", help="Rank parses with this model, not the grammar's own."
    ),
    "no_model": click.option(
        "--no-model", is_flag=True, help="Rank parses only by the rules' weights."
    ),
    "encoding": click.option(
        "--encoding",
        metavar="NAME",
        help="The encoding to use, such as cp932, if jcky cannot detect it.",
    ),
}
_LIMIT_OPTIONS: dict[str, Decorator] = {
    "characters": click.option(
        "--max-chars",
        "characters",
        type=click.IntRange(1, LONGEST_LINE),
        metavar="N",
        help="Skip a line of more than N characters, with an error.  "
        f"[default: {_DEFAULT_LIMITS.characters}]",
    ),
    "tokens": click.option(
        "--max-tokens",
        "tokens",
        type=click.IntRange(min=1),
        metavar="N",
        help="Skip a sentence of more than N tokens, with an error.  "
        f"[default: {_DEFAULT_LIMITS.tokens}]",
    ),
    "seconds": click.option(
        "--max-seconds",
        "seconds",
        type=click.FloatRange(min=0, min_open=True),
        metavar="S",
        help=f"Give up on a sentence after S seconds.  [default: {_DEFAULT_LIMITS.seconds:g}]",
    ),
}

# Groups of options that a command can leave out, with `setup_options(without=...)`.
LIMITS = tuple(_LIMIT_OPTIONS)
RANKING = ("model", "no_model")

jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0, 256),
    default=1,
    metavar="N",
    help="Work in N processes. 0 means one for each core.  [default: 1]",
)

split_option = click.option(
    "--split", is_flag=True, help="Read running text, and cut it into sentences."
)

_OUTPUT_OPTION = click.option(
    "-o",
    "--output",
    "path",
    metavar="FILE",
    default="-",
    help="Write to FILE. Without -f, the file's ending decides the format.",
)


def output_option(command: Callback) -> Callback:
    """Add -o to a command that otherwise writes to standard output."""
    return _OUTPUT_OPTION(tells_if_unwritten(command))


def tells_if_unwritten(command: Callback) -> Callback:
    """Make a command tell its user if Ctrl-C stops it before the file of -o is in place."""

    @functools.wraps(command)
    def run(*, path: str, **others: Any) -> Any:
        before = _inode(path)
        try:
            return command(path=path, **others)
        except KeyboardInterrupt:
            # A file is replaced whole, by a new one. A device or a pipe is written as jcky goes.
            is_file = path != "-" and (before is None or os.path.isfile(path))
            if is_file and _inode(path) == before:
                console.note(f"\nInterrupted. Nothing was written to {path}.")
            raise

    return run


def _inode(path: str) -> int | None:
    """Return the number by which the system knows a file, or None if there is no such file."""
    return os.stat(path).st_ino if os.path.exists(path) else None


def setup_options(*, without: tuple[str, ...] = ()) -> Decorator:
    """Add the parser's options to a command, which gets them as one argument, `setup`."""
    options = {name: option for name, option in _SETUP_OPTIONS.items() if name not in without}
    limit_options = {name: option for name, option in _LIMIT_OPTIONS.items() if name not in without}

    def add_options(callback: Callback) -> Callback:
        @functools.wraps(callback)
        def call_with_setup(**arguments: Any) -> Any:
            given = {name: value for name in limit_options if (value := arguments.pop(name))}
            setup = Setup(limits=Limits(**given), **{name: arguments.pop(name) for name in options})
            if setup.model and setup.no_model:
                raise click.UsageError("--model and --no-model contradict each other. Give one.")
            codec_named(setup.encoding)  # a wrong name is refused even if no file needs it
            return callback(setup=setup, **arguments)

        return _with_options(call_with_setup, *options.values(), *limit_options.values())

    return add_options


def view_options(callback: Callback) -> Callback:
    """Add the options on what to show. The command gets `view` and `format_name`."""

    @functools.wraps(callback)
    def call_with_view(limit: int | None, every: bool, chart: bool, **arguments: Any) -> Any:
        if every and limit is not None:
            raise click.UsageError("-n and --all contradict each other. Give one of them.")
        style = ChartStyle(*(arguments.pop(f"chart_{name}") for name in ChartStyle._fields))
        screen = sys.stdout.isatty()
        is_limit_given = every or limit is not None
        view = View(
            limit=limit if is_limit_given else DEFAULT_LIMIT,
            chart=chart or any(style),
            chart_style=style,
            **{name: arguments.pop(name) for name in _VIEW_FLAGS},
            screen=screen,
            brief=screen and not is_limit_given,
            width=console.terminal_width(),
            colour=console.has_colour(),
            arguments=arguments.pop("who_does_what"),
        )
        return callback(view=view, **arguments)

    return _with_options(
        call_with_view,
        format_option(*FORMATS),
        click.option(
            "-n",
            "limit",
            type=click.IntRange(min=0),
            metavar="N",
            help="Print at most N parses. With 0, only count them.  "
            f"[default: {DEFAULT_LIMIT}; on a terminal, only the best if they are ranked]",
        ),
        click.option("--all", "every", is_flag=True, help="Print every parse."),
        click.option("--chart", is_flag=True, help="Show the table."),
        click.option(
            "--chart-used",
            is_flag=True,
            help="Show the table with only the phrases that some parse uses.",
        ),
        click.option(
            "--chart-cnf", is_flag=True, help="Show the table with the symbols of `jcky cnf`."
        ),
        click.option(
            "--chart-weights",
            is_flag=True,
            help="Show the table with the best weight of each label.",
        ),
        click.option(
            "--bunsetsu",
            is_flag=True,
            help="Show the bunsetsu (文節) of the best parse, and their heads.",
        ),
        click.option(
            "--arguments",
            "who_does_what",
            is_flag=True,
            help="Show who does what: the arguments of each predicate.",
        ),
        click.option("--features", is_flag=True, help="Show the features of each phrase."),
        click.option(
            "--partial",
            is_flag=True,
            help="If there is no parse, show the best sequence of phrases.",
        ),
        click.option(
            "--flat", is_flag=True, help="With -f json, write each tree as a list of nodes."
        ),
        click.option(
            "--preterminals", is_flag=True, help="With -f penn, give every word a label of its own."
        ),
    )


def format_option(*names: str) -> Decorator:
    """Return the option `-f`, which a command gets as `format_name`. The default comes first."""
    return click.option(
        "-f",
        "--format",
        "format_name",
        type=click.Choice(names),
        default=names[0],
        show_default=True,
        metavar="NAME",
        help=f"The format: {', '.join(names)}.",
    )


def rows_option(*kinds: str) -> Decorator:
    """Return the option `--rows`. The first kind is the default, which a command gets as None."""
    return click.option(
        "--rows",
        type=click.Choice(kinds),
        metavar="KIND",
        help=f"Write a CSV table whose rows are: {', '.join(kinds)}.  [default: {kinds[0]}]",
    )


def input_options(callback: Callback) -> Callback:
    """Add the options on where sentences come from. The command gets `inputs`."""

    @functools.wraps(callback)
    def call_with_inputs(**arguments: Any) -> Any:
        arguments["id"] = tuple(dict.fromkeys(arguments["id"])) or None
        inputs = Inputs(**{each.name: arguments.pop(each.name) for each in fields(Inputs)})
        if inputs.column is not None and inputs.field is not None:
            raise click.UsageError("--column is for CSV and TSV, --field for JSON Lines. Give one.")
        if inputs.id is not None and not inputs.has_records:
            raise click.UsageError("--id needs --column or --field, to say where the text is.")
        if inputs.has_records and not inputs.sources:
            raise click.UsageError("--column and --field read a file. Put -i before its name.")
        return callback(inputs=inputs, **arguments)

    return _with_options(
        call_with_inputs,
        click.argument("arguments", metavar="[SENTENCE]...", nargs=-1),
        click.option(
            "-i",
            "--input",
            "files",
            metavar="FILE",
            multiple=True,
            help="Read FILE, with one sentence on each line. - means standard input.",
        ),
        split_option,
        click.option(
            "--column",
            metavar="NAME",
            multiple=True,
            callback=last_value,
            help="Read this column of a CSV or TSV file. With no header, give its number.",
        ),
        click.option(
            "--field",
            metavar="KEY",
            multiple=True,
            callback=last_value,
            help="Read this key of a JSON Lines file.",
        ),
        click.option(
            "--id",
            metavar="NAME",
            multiple=True,
            help="Copy this column or key into JSON, CSV or CoNLL-U output. Can be repeated.",
        ),
    )


def narrowing_options(callback: Callback) -> Callback:
    """Add --require and --forbid to a command, which gets them as one argument, `narrowing`."""

    @functools.wraps(callback)
    def call_with_narrowing(
        require: tuple[str, ...], forbid: tuple[str, ...], **arguments: Any
    ) -> Any:
        if require or forbid:
            # Late, for start-up time.
            from jcky.cky.brackets.reading import has_wildcards, read_condition

            for text in (*require, *forbid):
                read_condition(text)  # a bad one is refused once, before any sentence
                if has_wildcards(text):
                    console.warn(
                        f"In {text}, ... and {{ are words; only `jcky find` has wildcards."
                    )
        return callback(narrowing=Narrowing(require, forbid), **arguments)

    which = "the parses that have this phrase, such as '[PP 東京へ]', or label. Can be repeated."
    return _with_options(
        call_with_narrowing,
        click.option("--require", metavar="BRACKET", multiple=True, help=f"Keep only {which}"),
        click.option("--forbid", metavar="BRACKET", multiple=True, help=f"Drop {which}"),
    )


def endings_of(formats: Container[str]) -> dict[str, str]:
    """Return the file endings that stand for these formats, each with its format."""
    return {ending: name for ending, name in ENDINGS.items() if name in formats}


def format_for(path: str, named: str, endings: Mapping[str, str]) -> str:
    """Return the format that `-f` names, or else the one that the ending of `-o` stands for."""
    if not os.path.basename(path):
        raise click.UsageError(f"-o {path!r} names no file. Add a file name.")
    ending = os.path.splitext(path)[1].lower()
    pictures = " For PNG or PDF, convert an .svg or compile a .tex." if ".svg" in endings else ""
    if _is_format_named() or not ending:
        # Any format is text, so .txt suits them all.
        if ending in PICTURE_ENDINGS or ENDINGS.get(ending, "text") not in ("text", named):
            fix = f" For {endings[ending]}, leave out -f." if ending in endings else pictures
            console.warn(f"{path} ends in {ending}, but -f writes it as {named}.{fix}")
        return named
    if ending not in endings:
        raise click.UsageError(
            f"No format has the ending {ending}. Name a format with -f, or use one of: "
            f"{', '.join(endings)}.{pictures}"
        )
    return endings[ending]


def format_for_rows(rows: str | None, chosen: str, path: str) -> str:
    """Return csv if --rows is given, and else the chosen format. Choosing another is an error."""
    if rows is None:
        return chosen
    if chosen != "csv" and (_is_format_named() or os.path.splitext(path)[1]):
        raise click.UsageError(f"--rows is for tables, and the format is {chosen}. Use -f csv.")
    return "csv"


def _is_format_named() -> bool:
    """Tell whether the command line has -f."""
    source = click.get_current_context().get_parameter_source("format_name")
    return source is not ParameterSource.DEFAULT


def protect_inputs(path: str, files: Iterable[str], setup: Setup, grammar: Grammar) -> None:
    """Refuse an `-o` that names one of the files, or a file of the grammar or its model."""
    model = () if setup.no_model else filter(None, [setup.model or grammar.model])
    protect_files(path, (*files, *grammar.files, *setup.user_dicts, *model))


def protect_files(path: str, files: Iterable[str]) -> None:
    """Refuse an `-o` that names one of these files, among which `-` is standard input."""
    for name in files:
        try:
            is_same = os.path.samestat(os.stat(0 if name == "-" else name), os.stat(path))
        except (OSError, ValueError):
            continue
        if is_same and os.path.isfile(path):
            raise click.UsageError(
                f"-o would replace {path}, which is an input. Name another file."
            )


def refuse_grammars(suites: Iterable[str]) -> None:
    """Refuse a suite whose name shows that it is a grammar, given without its -g."""
    for suite in suites:
        if syntax_by_ending(suite):
            raise click.UsageError(f"{suite} is a grammar, not a suite. Write -g {suite}.")


def _with_options(callback: Callback, *decorators: Decorator) -> Callback:
    """Add the options and arguments to a command, in this order."""
    for decorator in reversed(decorators):
        callback = decorator(callback)
    return callback
