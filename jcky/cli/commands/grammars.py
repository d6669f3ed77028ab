"""jcky grammars"""

import shlex

import click

from jcky.cli import console
from jcky.cli.options import format_option
from jcky.files.reading import read_text
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR, bundled_grammars
from jcky.render.data.json import dumps
from jcky.render.terminal.cells import columns, counted
from jcky.text.characters import visible
from jcky.workbench.inspecting.copying import copy_grammar


@click.command("grammars")
@click.argument(
    "name", metavar="[NAME]", required=False, type=click.Choice(list(bundled_grammars()))
)
@click.option("--copy", "folder", metavar="FOLDER", help="Copy the grammar here, with its model.")
@format_option("text", "json")
def command(name: str | None, folder: str | None, format_name: str) -> None:
    """List the bundled grammars, or make a working copy of one.

    A copy overwrites nothing. With -f json each grammar has its path too.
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
    about = {name: read_text(path).partition("\n")[0].lstrip("# ") for name, path in paths.items()}
    if format_name == "json":
        console.write_lines(
            dumps(
                {"name": n, "default": n == DEFAULT_GRAMMAR, "description": about[n], "path": path}
            )
            for n, path in paths.items()
        )
    else:
        rows = [(name + " (default)" * (name == DEFAULT_GRAMMAR), about[name]) for name in paths]
        console.write_lines(columns(rows))
