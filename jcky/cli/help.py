"""The layout of `--help`: commands and options under headings, and examples of each command."""

from collections.abc import Mapping, Sequence
from typing import Any

import click

# Each heading, with the names of what stands under it. Both come in this order.
Headings = Mapping[str, Sequence[str]]

COMMAND_HEADINGS: Headings = {
    "Parse and search text": ("repl", "parse", "find", "explain"),
    "Cut text into words": ("tokenize", "segmenters", "compare"),
    "Look at a grammar": ("grammars", "rules", "cnf", "generate", "convert"),
    "Write a grammar": ("check", "test", "serve"),
    "Use an annotated corpus": ("eval", "train", "induce"),
}

# An option that is not named here belongs to one command, and comes first, under "Options".
OPTION_HEADINGS: Headings = {
    "Input": ("--input", "--split", "--column", "--field", "--id", "--encoding"),
    "Output": ("--format", "--output", "-n", "--all", "--rows", "--flat", "--preterminals"),
    "More about each sentence": ("--bunsetsu", "--arguments", "--features", "--partial"),
    "The CKY table": ("--chart", "--chart-used", "--chart-cnf", "--chart-weights"),
    "Grammar and segmenter": ("--grammar", "--syntax", "--start", "--segmenter", "--user-dict"),
    "Choosing among parses": ("--require", "--forbid", "--model", "--no-model"),
    "Speed and limits": ("--jobs", "--max-chars", "--max-tokens", "--max-seconds"),
    "Help": ("--help", "--version"),
}

# The lines of a table in the help, each with its two columns.
_Rows = list[tuple[str, str]]


class Command(click.Command):
    """A command whose help has examples, and its options under headings."""

    def __init__(self, *args: Any, examples: Sequence[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.examples = examples  # `jcky --help` shows the first

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the examples, and then the options."""
        with formatter.section("Examples" if len(self.examples) > 1 else "Example"):
            for example in self.examples:
                formatter.write(f"  $ {example}\n")  # not wrapped, so that it can be copied
        write_options(self, ctx, formatter)


def write_commands(commands: Mapping[str, Command], formatter: click.HelpFormatter) -> None:
    """Write each command's name, its summary and an example, under the commands' headings."""
    longest = max(map(len, commands))
    rows = {
        name: [
            (name.ljust(longest), (command.help or "").partition("\n")[0]),
            ("", f"  $ {command.examples[0]}"),
        ]
        for name, command in commands.items()
    }
    _write_under_headings(rows, COMMAND_HEADINGS, "Commands", formatter)


def write_options(
    command: click.Command, ctx: click.Context, formatter: click.HelpFormatter
) -> None:
    """Write a command's options under their headings."""
    rows = {
        max(option.opts, key=len): [(record[0], _description(option, ctx))]
        for option in command.get_params(ctx)
        if isinstance(option, click.Option) and (record := option.get_help_record(ctx))
    }
    _write_under_headings(rows, OPTION_HEADINGS, "Options", formatter)


def _description(option: click.Option, ctx: click.Context) -> str:
    """Return an option's help, with its default or the remark that it is required.

    Click would add a range such as [0<=x<=256]. The error for a value outside it says that.
    """
    extra = option.get_help_extra(ctx)
    if "default" in extra:
        return f"{option.help}  [default: {extra['default']}]"
    return f"{option.help}  [required]" if option.required else option.help or ""


def _write_under_headings(
    rows: Mapping[str, _Rows], headings: Headings, first: str, formatter: click.HelpFormatter
) -> None:
    """Write the rows of each name under its heading, or under `first` if it has none."""
    placed = {name for names in headings.values() for name in names}
    others = [name for name in rows if name not in placed]
    for heading, names in {first: others, **headings}.items():
        if section := [row for name in names for row in rows.get(name, ())]:
            with formatter.section(heading):
                formatter.write_dl(section)
