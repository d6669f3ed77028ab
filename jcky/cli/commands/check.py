"""jcky check"""

import sys
import warnings

import click

from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, Setup, format_option, setup_options
from jcky.errors import GrammarWarning
from jcky.grammar.choosing import choose_segmenter
from jcky.render.data.json import dumps
from jcky.render.reports.findings import finding_lines
from jcky.render.reports.records import record
from jcky.workbench.checking.checks import check_grammar


@click.command("check")
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING))
def command(format_name: str, setup: Setup) -> None:
    """Look for mistakes in a grammar.

    Finds likely typos, unreachable and unproductive categories, repeated rules, rules that never
    apply, cycles, entries that lack features, trees that print alike, a lexicon the wrong way
    round, and words that the segmenter will not let match. Every warning is a finding too.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GrammarWarning)  # they are findings here
        grammar = setup.grammar()
    findings = check_grammar(
        grammar,
        segmenter=choose_segmenter(grammar, setup.segmenter, setup.user_dicts),
        start=setup.start,
    )
    if format_name == "json":
        console.write_lines([dumps({"grammar": grammar.name, "findings": record(findings)})])
    else:
        console.write_lines(finding_lines(findings, grammar.name, console.has_colour()))
    sys.exit(console.NO_PARSE if findings else 0)
