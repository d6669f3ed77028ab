"""The commands that report on a grammar alone: check, cnf, convert, rules and generate."""

import sys
import warnings

import click

from jcky import answers
from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.options import LIMITS, RANKING, format_option, setup_options
from jcky.cli.showing import rules_output
from jcky.errors import GrammarWarning
from jcky.grammar.writing import yaml_lines
from jcky.render.data.json import dumps
from jcky.render.reports.grammar import (
    LONG_CNF,
    cnf_lines,
    cnf_record,
    cnf_summary,
    cnf_yaml,
    finding_lines,
    generated_lines,
)
from jcky.render.reports.records import record
from jcky.workbench.generating import DEFAULT_LENGTH, MAX_LENGTH
from jcky.workbench.setup import Setup


@click.command("check", cls=Command, examples=["jcky check -g my.yaml"])
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING))
def check_command(format_name: str, setup: Setup) -> None:
    """Look for mistakes in a grammar.

    \b
    It reports every warning of the grammar, and also:
      likely typing mistakes, and a lexicon with words and categories swapped
      categories that are never reached, or that never produce any words
      rules that are repeated, that never apply, or that form a cycle
      lexicon entries that lack features
      different trees that print the same
      words that cannot match because of how the segmenter cuts them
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


@click.command(
    "cnf", cls=Command, examples=["jcky cnf -g japanese-basic", "jcky cnf -g japanese-basic VP"]
)
@click.argument("names", metavar="[CATEGORY]...", nargs=-1)
@click.option(
    "--all", "every", is_flag=True, help="On a terminal, print every rule and no summary."
)
@format_option("text", "yaml", "json")
@setup_options(without=(*LIMITS, *RANKING))
def cnf_command(names: tuple[str, ...], every: bool, format_name: str, setup: Setup) -> None:
    """Print the grammar in Chomsky normal form (CNF).

    A comment beside each rule says which of the grammar's own rules it came from. With a CATEGORY,
    it prints only that category's rules. A helper symbol, such as X1, can be named too.
    With -f yaml, the output is a grammar that accepts the same sentences.

    If there are very many rules, a terminal gets a summary. A pipe or a file gets them all.
    """
    if names and format_name == "yaml":
        raise click.UsageError(
            "-f yaml writes a whole grammar, so name no category. A grammar goes after -g."
        )
    parser = setup.parser()
    cnf = answers.cnf(parser, names)
    if format_name == "yaml":
        console.write([cnf_yaml(cnf, parser.grammar, parser.segmenter.name)])
    elif format_name == "json":
        console.write_lines([dumps(cnf_record(cnf))])
    elif len(cnf.rules) > LONG_CNF and sys.stdout.isatty() and not (every or names):
        console.write_lines(cnf_summary(cnf, parser.grammar))
    else:
        console.write_lines(cnf_lines(cnf, parser.grammar, is_part=bool(names)))


@click.command("convert", cls=Command, examples=["jcky convert -g my.cfg"])
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def convert_command(setup: Setup) -> None:
    """Print the grammar as YAML, with its rules as written.

    The grammar may be in any syntax that jcky reads. Included files are merged into one, and
    comments are not kept.
    """
    console.write_lines(yaml_lines(setup.grammar()))


@click.command(
    "rules", cls=Command, examples=["jcky rules -g japanese-basic VP", "jcky rules 会う"]
)
@click.argument("names", metavar="[CATEGORY|WORD]...", nargs=-1)
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def rules_command(names: tuple[str, ...], format_name: str, setup: Setup) -> None:
    """Show a category's rules, features and words, and what uses it.

    With no name, it lists all the categories. With features, as in 'P[kind=list]', it shows only
    the rules that fit them. For a verb or an adjective, such as 会う, it shows the case particles
    that the word takes.
    """
    descriptions = answers.rules(setup, setup.grammar(), names)
    if format_name == "json":
        console.write_lines(dumps(record(each)) for each in descriptions)
    else:
        console.write_lines(rules_output(descriptions, in_full=bool(names)))


DEFAULT_NUMBER = 10


@click.command("generate", cls=Command, examples=["jcky generate -g japanese-basic -n 5"])
@click.option(
    "-n",
    "number",
    type=click.IntRange(0, sys.maxsize),
    metavar="N",
    help=f"Print N sentences.  [default: {DEFAULT_NUMBER}; with --all, every one]",
)
@click.option(
    "--seed",
    type=int,
    metavar="K",
    help="Use this seed, so that every run prints the same sentences.",
)
@click.option(
    "--max-length",
    type=click.IntRange(1, MAX_LENGTH),
    default=DEFAULT_LENGTH,
    show_default=True,
    metavar="N",
    help="Allow at most N words in a sentence.",
)
@click.option("--all", "every", is_flag=True, help="List every sentence once, shortest first.")
@click.option("--trees", is_flag=True, help="Show the tree of each sentence.")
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

    The rules are chosen at random, by their weights if they have any. Every sentence parses.
    """
    if number is None and not every:
        number = DEFAULT_NUMBER
    parser = setup.parser()
    sentences = answers.generate(parser, number, every=every, seed=seed, max_length=max_length)
    console.write_lines(generated_lines(sentences, trees=trees, as_json=format_name == "json"))
