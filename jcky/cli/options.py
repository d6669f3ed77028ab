"""Options that several commands share."""

import functools
import os
import sys
from collections.abc import Callable, Iterable, Mapping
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
from jcky.render.formats import DEFAULT_LIMIT, FORMATS, View
from jcky.workbench.setup import Setup

Callback = Callable[..., Any]
Decorator = Callable[[Callback], Callback]

_DEFAULT_LIMITS = Limits()
_VIEW_FLAGS = ("features", "partial", "bunsetsu", "flat", "preterminals")


def last_value(_context: object, option: click.Parameter, values: tuple[str, ...]) -> str | None:
    """Return the last value of an option that takes one, and warn if that drops any other.

    It is the callback of an option with `multiple=True`. Click alone would say nothing.
    """
    if len(set(values)) > 1:
        advice = _advice_on_segmenters(values) if option.name == "segmenter" else ""
        console.warn(f"Only the last {option.opts[0]} counts here, {values[-1]}.{advice}")
    return values[-1] if values else None


def _advice_on_segmenters(names: tuple[str, ...]) -> str:
    """Return the ways to use several segmenters at once, led by a space."""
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
        help=f"A bundled name or a path; repeat it to merge files.  [default: {DEFAULT_GRAMMAR}]",
    ),
    "syntax": click.option(
        "--syntax",
        type=click.Choice(SYNTAXES),
        metavar="NAME",
        help=f"Read the files of -g in this syntax, with no guessing: {', '.join(SYNTAXES)}.",
    ),
    "segmenter": click.option(
        "-s",
        "--segmenter",
        metavar="NAME",
        multiple=True,
        callback=last_value,
        help="Use this segmenter, not the grammar's own.",
    ),
    "user_dicts": click.option(
        "--user-dict",
        "user_dicts",
        metavar="FILE",
        multiple=True,
        help="A MeCab user dictionary, compiled or CSV; repeatable.",
    ),
    "start": click.option(
        "--start",
        metavar="CATEGORY",
        multiple=True,
        help="Use these start symbols; repeat it or separate them with commas.",
    ),
    "model": click.option(
        "--model", metavar="FILE", help="Rank parses with this model, not the grammar's own."
    ),
    "no_model": click.option("--no-model", is_flag=True, help="Rank parses by weights alone."),
    "encoding": click.option(
        "--encoding",
        metavar="NAME",
        help="The encoding of input whose bytes do not tell it, such as cp932.",
    ),
}
_LIMIT_OPTIONS: dict[str, Decorator] = {
    "characters": click.option(
        "--max-chars",
        "characters",
        type=click.IntRange(1, LONGEST_LINE),
        metavar="N",
        help=f"Skip longer lines with an error.  [default: {_DEFAULT_LIMITS.characters}]",
    ),
    "tokens": click.option(
        "--max-tokens",
        "tokens",
        type=click.IntRange(min=1),
        metavar="N",
        help=f"Skip longer sentences with an error.  [default: {_DEFAULT_LIMITS.tokens}]",
    ),
    "seconds": click.option(
        "--max-seconds",
        "seconds",
        type=click.FloatRange(min=0, min_open=True),
        metavar="S",
        help=f"Give up on a sentence after this long.  [default: {_DEFAULT_LIMITS.seconds:g}]",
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
    help="Work in N processes; 0 is one for each core.  [default: 1]",
)

split_option = click.option(
    "--split", is_flag=True, help="Read running text, and cut it into sentences."
)

output_option = click.option(
    "-o",
    "--output",
    "path",
    metavar="FILE",
    default="-",
    help="Write to FILE. Without -f, its ending picks the format.",
)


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
            help="Print at most N parses; 0 only counts.  "
            f"[default: {DEFAULT_LIMIT}; on a terminal, the best of ranked ones]",
        ),
        click.option("--all", "every", is_flag=True, help="Print every parse."),
        click.option("--chart", is_flag=True, help="Add the CKY table."),
        click.option("--chart-used", is_flag=True, help="Add the part of it that parses use."),
        click.option("--chart-cnf", is_flag=True, help="Add it with the symbols of `jcky cnf`."),
        click.option("--chart-weights", is_flag=True, help="Add it with each label's best weight."),
        click.option("--bunsetsu", is_flag=True, help="Add the best parse's bunsetsu and heads."),
        click.option(
            "--arguments", "who_does_what", is_flag=True, help="Add each predicate's arguments."
        ),
        click.option("--features", is_flag=True, help="Show the values of features in brackets."),
        click.option(
            "--partial", is_flag=True, help="With no parse, show the best sequence of phrases."
        ),
        click.option("--flat", is_flag=True, help="In JSON, give each tree as a list of nodes."),
        click.option("--preterminals", is_flag=True, help="In penn, give every word a label."),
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
        help="The output format.",
    )


def rows_option(*kinds: str) -> Decorator:
    """Return the option `--rows`. The default comes first, but a command gets None for it."""
    return click.option(
        "--rows",
        type=click.Choice(kinds),
        help=f"Write csv, with a row for each of these.  [default: {kinds[0]}]",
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
            help="Read one sentence a line from FILE; - is standard input.",
        ),
        split_option,
        click.option(
            "--column",
            metavar="NAME",
            multiple=True,
            callback=last_value,
            help="Read this column of a CSV or TSV file; with no header, give its number.",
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
            help="Copy this column or key to JSON, CSV and CoNLL-U; repeatable.",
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

    which = "parses with this bracket, '[PP 東京へ]', or label; repeatable."
    return _with_options(
        call_with_narrowing,
        click.option("--require", metavar="BRACKET", multiple=True, help=f"Keep only {which}"),
        click.option("--forbid", metavar="BRACKET", multiple=True, help=f"Drop {which}"),
    )


def format_for(path: str, named: str, endings: Mapping[str, str]) -> str:
    """Return the format that `-f` names, or else the one that the ending of `-o` stands for."""
    if not os.path.basename(path):
        raise click.UsageError(f"-o {path!r} names no file. Add a file name.")
    ending = os.path.splitext(path)[1].lower()
    if _is_format_named() or not ending:
        return named
    if ending not in endings:
        pictures = " For PNG or PDF, convert an .svg or compile a .tex."
        raise click.UsageError(
            f"No format has the ending {ending}. Name a format with -f, or use one of: "
            f"{', '.join(endings)}.{pictures if '.svg' in endings else ''}"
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
    """Refuse an `-o` that names one of the command's inputs; `-` is standard input."""
    model = () if setup.no_model else filter(None, [setup.model or grammar.model])
    for name in (*files, *grammar.files, *setup.user_dicts, *model):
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
    """Add the options to a command. `--help` lists them in this order."""
    for decorator in reversed(decorators):
        callback = decorator(callback)
    return callback
