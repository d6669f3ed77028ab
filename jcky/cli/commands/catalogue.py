"""The commands that list the bundled grammars and the segmenters."""

import shlex

import click

from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.options import format_option
from jcky.files.reading import read_text
from jcky.grammar.bundled import bundled_grammars
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR
from jcky.render.data.json import dumps
from jcky.render.reports.records import fields_record
from jcky.render.terminal.cells import columns
from jcky.segment.catalogue import list_segmenters
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.copying import copy_grammar

_MORE_SEGMENTERS = (
    "mecab:DIR is any MeCab dictionary in UniDic's or IPADIC's layout. A+B is the union of two."
)


@click.command(
    "grammars", cls=Command, examples=["jcky grammars", "jcky grammars japanese-basic --copy mine"]
)
@click.argument(
    "name", metavar="[NAME]", required=False, type=click.Choice(list(bundled_grammars()))
)
@click.option(
    "--copy", "folder", metavar="FOLDER", help="Copy the grammar and its model to FOLDER."
)
@format_option("text", "json")
def grammars_command(name: str | None, folder: str | None, format_name: str) -> None:
    """List the grammars that come with jcky, or copy one.

    A copy never replaces a file. With -f json, the list has each grammar's path too.
    """
    paths = {each: path for each, path in bundled_grammars().items() if name in (each, None)}
    if folder is not None:
        if not name:
            raise click.UsageError(
                f"Name the grammar to copy: jcky grammars japanese --copy {folder}"
            )
        files = copy_grammar(name, folder)
        paths[name] = str(files[0])
        if format_name == "text":
            copied, option = counted(len(files), "file"), visible(shlex.quote(paths[name]))
            console.write_lines([f"Copied {copied}. Use the copy with -g {option}"])
            return
    if format_name == "json":
        console.write_lines(dumps(_grammar_record(name, path)) for name, path in paths.items())
    else:
        console.write_lines(columns([_grammar_row(name, path) for name, path in paths.items()]))


def _grammar_record(name: str, path: str) -> dict[str, object]:
    """Return a bundled grammar's entry in the JSON listing."""
    is_default = name == DEFAULT_GRAMMAR
    return {"name": name, "default": is_default, "description": _description(path), "path": path}


def _grammar_row(name: str, path: str) -> tuple[str, str]:
    """Return a bundled grammar's row in the table."""
    return f"{name} (default)" if name == DEFAULT_GRAMMAR else name, _description(path)


def _description(path: str) -> str:
    """Return the comment on the first line of a grammar file."""
    return read_text(path).partition("\n")[0].lstrip("# ")


@click.command("segmenters", cls=Command, examples=["jcky segmenters"])
@format_option("text", "json")
def segmenters_command(format_name: str) -> None:
    """List the segmenters, and say which are installed."""
    listings = list_segmenters()
    if format_name == "json":
        console.write_lines(dumps(fields_record(listing)) for listing in listings)
        return
    rows = []
    for listing in listings:
        state = "installed" if listing.installed else "missing"
        source = listing.install or ", ".join(listing.packages)
        rows.append([visible(cell) for cell in (listing.name, state, listing.description, source)])
    console.write_lines([*columns(rows), "", _MORE_SEGMENTERS])
