"""jcky cnf"""

import click

from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, Setup, format_option, setup_options
from jcky.grammar.compiling.cnf import to_cnf
from jcky.grammar.compiling.strict import strict_cnf
from jcky.grammar.recipes import without_meanings
from jcky.render.data.json import dumps
from jcky.render.reports.cnf import cnf_lines, cnf_record, cnf_yaml


@click.command("cnf")
@format_option("text", "yaml", "json")
@setup_options(without=(*LIMITS, *RANKING))
def command(format_name: str, setup: Setup) -> None:
    """Print the grammar in Chomsky normal form.

    Each rule comes with its history: the unit productions that were folded into it and the rule
    it was cut from. With -f yaml the output is a grammar that accepts the same sentences.
    """
    parser = setup.parser()
    compiled = parser.compiled.cnf
    if parser.grammar.kinds_of_values - {str}:  # one category for all the meanings of a phrase
        compiled = to_cnf(without_meanings(parser.grammar))
    cnf = strict_cnf(compiled, compiled.variants(*parser.compiled.start_categories))
    if format_name == "yaml":
        console.write([cnf_yaml(cnf, parser.grammar, parser.segmenter.name)])
    elif format_name == "json":
        console.write_lines([dumps(cnf_record(cnf))])
    else:
        console.write_lines(cnf_lines(cnf, parser.grammar))
