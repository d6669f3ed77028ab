"""jcky eval"""

import heapq
import sys

import click

from jcky.cli import console
from jcky.cli.options import Setup, format_option, jobs_option, setup_options
from jcky.cli.progress import track
from jcky.corpus.reading import read_corpus
from jcky.errors import InputError, Location
from jcky.render.data.json import dumps
from jcky.render.reports.evaluation import evaluation_lines, evaluation_record
from jcky.workbench.evaluating.evaluation import Evaluation, Outcome, evaluate


@click.command("eval")
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True)
@click.option(
    "--worst",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="List the N sentences with the most mistakes.",
)
@format_option("text", "json")
@jobs_option
@setup_options()
def command(
    corpora: tuple[str, ...], worst: int, format_name: str, jobs: int, setup: Setup
) -> None:
    """Measure coverage, attachment and speed on a corpus.

    CORPUS is CoNLL-U, KNP, Penn brackets or one sentence a line, plain or gzip. Sentences are
    parsed from raw text. One with no parse is attached by its best sequence of phrases.
    """
    parser = setup.parser()
    status = 0
    for corpus in corpora:
        sentences = list(read_corpus(corpus, setup.encoding))
        if not sentences:
            raise InputError("The corpus has no sentences.", Location(corpus))
        total, failed = Evaluation(), []
        for outcome in track(evaluate(parser, sentences, jobs), "Parsing", len(sentences)):
            total = total.adding(outcome)
            if outcome.error:
                console.error(f"{outcome.gold.location}: {outcome.error}")
                status = console.BAD_INPUT
            if worst and (outcome.mistakes or outcome.crossings or not outcome.parsed):
                failed.append(outcome)
        listed = heapq.nlargest(worst, failed, key=_badness)
        if format_name == "json":
            console.write_lines([dumps(evaluation_record(corpus, total, listed))])
        else:
            heading = [f"{corpus}:"] if len(corpora) > 1 else []
            console.write_lines([*heading, *evaluation_lines(total, listed)])
    sys.exit(status)


def _badness(outcome: Outcome) -> tuple[int, bool]:
    return len(outcome.mistakes) + len(outcome.crossings), not outcome.parsed
