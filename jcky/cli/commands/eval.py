"""`jcky eval`: how well a grammar does on a corpus."""

import heapq
import sys

import click

from jcky.cli import console
from jcky.cli.corpora import open_corpus
from jcky.cli.options import format_option, jobs_option, setup_options, split_option
from jcky.corpus.gold import GoldSentence
from jcky.render.data.json import dumps
from jcky.render.reports.evaluation import evaluation_lines, evaluation_record
from jcky.text.characters import visible
from jcky.workbench.evaluation import Evaluation, Outcome, evaluate
from jcky.workbench.setup import Setup


@click.command("eval")
@click.argument("corpora", metavar="CORPUS...", nargs=-1, required=True)
@click.option(
    "--worst",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="List the N sentences with the most mistakes.",
)
@click.option(
    "--gold-words", is_flag=True, help="Give the parser the corpus's words, not raw text."
)
@click.option(
    "--max-words",
    type=click.IntRange(min=1),
    metavar="N",
    help="Score only the sentences of up to N gold words.",
)
@split_option
@format_option("text", "json")
@jobs_option
@setup_options()
def eval_command(
    corpora: tuple[str, ...],
    worst: int,
    gold_words: bool,
    max_words: int | None,
    split: bool,
    format_name: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Measure coverage, attachment, brackets and speed on a corpus.

    CORPUS is a file or a folder: CoNLL-U, KNP, MeCab or CaboCha output, Penn brackets, or one
    sentence a line; plain or gzip. Several are scored one by one, and then in total.
    """
    parser = setup.parser()
    total = Evaluation()
    for name in corpora:
        corpus = open_corpus(name, setup.encoding, split=split)
        if split and not corpus.is_plain:
            raise click.UsageError(f"--split is for running text, and {name} is already cut up.")
        sentences = _up_to_length(corpus.sentences, max_words)
        own = Evaluation(damaged=len(corpus.damaged), lifted=corpus.lifted)
        failed = []
        outcomes = evaluate(parser, sentences, jobs, gold_words=gold_words)
        for outcome in console.track(outcomes, "Parsing", len(sentences)):
            own = own.adding(outcome)
            if outcome.error:
                console.error(f"{outcome.gold.location}: {outcome.error}")
            if worst and (outcome.mistakes or outcome.crossings or not outcome.parsed):
                failed.append(outcome)
        listed = heapq.nlargest(worst, failed, key=_badness)
        if format_name == "json":
            console.write_lines([dumps(evaluation_record(name, own, listed))])
        else:
            heading = [f"{visible(name)}:"] if len(corpora) > 1 else []
            console.write_lines([*heading, *evaluation_lines(own, listed)])
        total += own
    if len(corpora) > 1 and format_name == "json":
        console.write_lines([dumps(evaluation_record("total", total, ()) | {"total": True})])
    elif len(corpora) > 1:
        console.write_lines(["Total:", *evaluation_lines(total, ())])
    sys.exit(console.BAD_INPUT if total.errors or total.damaged else 0)


def _up_to_length(sentences: list[GoldSentence], most: int | None) -> list[GoldSentence]:
    """Return the sentences that have at most so many gold words, or all if `most` is None."""
    return [each for each in sentences if most is None or len(each.words) <= most]


def _badness(outcome: Outcome) -> tuple[int, bool]:
    """Return the key that orders sentences for --worst: mistakes, and then having no parse."""
    return len(outcome.mistakes) + len(outcome.crossings), not outcome.parsed
