"""`jcky generate`: sentences that a grammar allows."""

import sys

import click

from jcky import answers
from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, format_option, setup_options
from jcky.render.reports.generated import generated_lines
from jcky.workbench.generating import DEFAULT_LENGTH, MAX_LENGTH
from jcky.workbench.setup import Setup

DEFAULT_NUMBER = 10


@click.command("generate")
@click.option(
    "-n",
    "number",
    type=click.IntRange(0, sys.maxsize),
    metavar="N",
    help=f"Print N sentences.  [default: {DEFAULT_NUMBER}; with --all, every one]",
)
@click.option("--seed", type=int, metavar="K", help="Draw the same sentences on every run.")
@click.option(
    "--max-length",
    type=click.IntRange(1, MAX_LENGTH),
    default=DEFAULT_LENGTH,
    show_default=True,
    metavar="N",
    help="The most words in a sentence.",
)
@click.option("--all", "every", is_flag=True, help="List distinct sentences, shortest first.")
@click.option("--trees", is_flag=True, help="Show the derivation of each.")
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING))
def generate_command(
    number: int | None,
    seed: int | None,
    max_length: int,
    every: bool,
    trees: bool,
    format_name: str,
    setup: Setup,
) -> None:
    """Print sentences of the grammar, to see what it allows.

    They are drawn at random, by the rules' weights if there are any. Each of them parses.
    """
    if number is None and not every:
        number = DEFAULT_NUMBER
    parser = setup.parser()
    sentences = answers.generate(parser, number, every=every, seed=seed, max_length=max_length)
    console.write_lines(generated_lines(sentences, trees=trees, as_json=format_name == "json"))
