"""The commands that report on a grammar alone: check, cnf, convert, rules and generate."""

import sys
import warnings

import click

from jcky import answers
from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, format_option, setup_options
from jcky.cli.showing import rules_output
from jcky.errors import GrammarWarning
from jcky.grammar.writing import yaml_lines
from jcky.render.data.json import dumps
from jcky.render.reports.grammar import (
    cnf_lines,
    cnf_record,
    cnf_yaml,
    finding_lines,
    generated_lines,
)
from jcky.render.reports.records import record
from jcky.workbench.generating import DEFAULT_LENGTH, MAX_LENGTH
from jcky.workbench.setup import Setup


@click.command("check")
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING))
def check_command(format_name: str, setup: Setup) -> None:
    """Look for mistakes in a grammar.

    Finds likely typos, unreachable and unproductive categories, repeated rules, rules that never
    apply, cycles, entries that lack features, trees that print alike, a lexicon the wrong way
    round, and words that the segmenter will not let match. Every warning is a finding too.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GrammarWarning)  # they are findings here
        grammar = setup.grammar()
    findings = answers.check(setup, grammar)
    if format_name == "json":
        console.write_lines([dumps({"grammar": grammar.name, "findings": record(findings)})])
    else:
        console.write_lines(finding_lines(findings, grammar.name, console.has_colour()))
    sys.exit(console.NO_PARSE if findings else 0)


@click.command("cnf")
@format_option("text", "yaml", "json")
@setup_options(without=(*LIMITS, *RANKING))
def cnf_command(format_name: str, setup: Setup) -> None:
    """Print the grammar in Chomsky normal form.

    Each rule comes with its history: the unit productions that were folded into it and the rule
    it was cut from. With -f yaml the output is a grammar that accepts the same sentences.
    """
    parser = setup.parser()
    cnf = answers.cnf(parser)
    if format_name == "yaml":
        console.write([cnf_yaml(cnf, parser.grammar, parser.segmenter.name)])
    elif format_name == "json":
        console.write_lines([dumps(cnf_record(cnf))])
    else:
        console.write_lines(cnf_lines(cnf, parser.grammar))


@click.command("convert")
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def convert_command(setup: Setup) -> None:
    """Print the grammar as YAML, with its rules as written.

    It may be in any syntax. Included files are merged into one, and comments are not kept.
    """
    console.write_lines(yaml_lines(setup.grammar()))


@click.command("rules")
@click.argument("names", metavar="[CATEGORY|WORD]...", nargs=-1)
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def rules_command(names: tuple[str, ...], format_name: str, setup: Setup) -> None:
    """Show a category's rules, features and words, and what uses it.

    With no category, list them all. With features, as in 'P[kind=list]', show only those rules.
    For a verb or an adjective, such as 会う, show the cases that it takes.
    """
    descriptions = answers.rules(setup, setup.grammar(), names)
    if format_name == "json":
        console.write_lines(dumps(record(each)) for each in descriptions)
    else:
        console.write_lines(rules_output(descriptions, in_full=bool(names)))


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
