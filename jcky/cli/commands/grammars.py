"""jcky grammars"""

import click

from jcky.cli import console
from jcky.cli.options import format_option
from jcky.files.reading import read_text
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR, bundled_grammars
from jcky.render.data.json import dumps
from jcky.render.terminal.cells import columns


@click.command("grammars")
@format_option("text", "json")
def command(format_name: str) -> None:
    """List the bundled grammars.

    With -f json each has its path too, to read or copy it.
    """
    paths = bundled_grammars()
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
