"""`jcky test`: a grammar checked against suites of sentences."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import click

from jcky import answers
from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.inputs import Inputs
from jcky.cli.options import (
    format_option,
    jobs_option,
    refuse_grammars,
    setup_options,
    split_option,
)
from jcky.errors import InputError, Location
from jcky.render.data.json import dumps
from jcky.render.reports.records import record
from jcky.render.reports.suite import Listing, suite_lines
from jcky.workbench.setup import Setup
from jcky.workbench.suites.files import Case
from jcky.workbench.suites.running import suite_cases


@click.command(
    "test",
    cls=Command,
    examples=[
        "jcky test -g my.yaml suite.txt",
        "jcky test -g my.yaml --against old.yaml suite.txt",
    ],
)
@click.argument("suites", metavar="SUITE...", nargs=-1, required=True)
@click.option(
    "--update", is_flag=True, help="Write the right count in place of each wrong one or ?."
)
@click.option(
    "--against",
    metavar="OLD_GRAMMAR",
    multiple=True,
    help="Compare with an older grammar: list the sentences gained, lost and changed.",
)
@click.option(
    "--unused", is_flag=True, help="List every unused rule and lexicon entry, bundled ones too."
)
@click.option("--unused-own", is_flag=True, help="List every unused rule and entry that you wrote.")
@split_option
@format_option("text", "json")
@jobs_option
@setup_options()
def test_command(
    suites: tuple[str, ...],
    update: bool,
    against: tuple[str, ...],
    unused: bool,
    unused_own: bool,
    split: bool,
    format_name: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Check a grammar against a suite of sentences.

    \b
    A suite is a file with one sentence on each line:
      sentence         must parse
      * sentence       must not parse
      13 : sentence    has 13 parses; --update fills in a ? for the number
          [S ...]      indented: a tree that the sentence above must have
      # comment

    With --split, the file is running text instead, and all its sentences must parse.
    """
    refuse_grammars(suites)
    parser = setup.parser()
    old = replace(setup, grammars=against).parser() if against else None
    if old and setup.model:
        console.warn(
            "--model ranks the parses of both grammars, so this does not show what the model "
            f"changes. To see that, write `model: {setup.model}` in your grammar, and leave out "
            "--model."
        )
    own: Listing = "own" if unused_own else "few"
    listing: Listing = "all" if unused else own
    passed = True
    for number, suite in enumerate(suites):
        read = _running_text_cases if split else suite_cases
        cases = read(suite, setup.encoding)
        watch = partial(console.track, description="Testing", total=len(cases))
        report = answers.test(
            setup, parser, suite, cases, against=old, update=update, jobs=jobs, watch=watch
        )
        passed &= report.passed
        if format_name == "json":
            console.write_lines([dumps(record(report))])
            continue
        name = old.grammar.name if old else None
        if number:
            console.write(["\n"])
        console.write_lines(
            suite_lines(report, against=name, listing=listing, colour=console.has_colour())
        )
    sys.exit(0 if passed else console.NO_PARSE)


def _running_text_cases(path: str, encoding: str | None) -> Sequence[Case]:
    """Read a file of running text as a suite in which every sentence must parse."""
    sentences = Inputs(files=(path,), split=True).read(encoding, warn=False)
    if cases := [Case(each.text, each.location or Location(path), True) for each in sentences]:
        return cases
    raise InputError("The file has no sentences.", Location(path))
