"""jcky convert"""

import click

from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, Setup, setup_options
from jcky.grammar.writing import yaml_lines


@click.command("convert")
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def command(setup: Setup) -> None:
    """Print the grammar as YAML, with its rules as written.

    It may be in any syntax. Included files are merged into one, and comments are not kept.
    """
    console.write_lines(yaml_lines(setup.grammar()))
