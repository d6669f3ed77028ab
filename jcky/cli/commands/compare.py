"""jcky compare"""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence

import click

from jcky.cli import console
from jcky.cli.inputs import read_sentences
from jcky.cli.options import (
    RANKING,
    Setup,
    format_option,
    jobs_option,
    sentence_options,
    setup_options,
    split_option,
)
from jcky.cli.progress import track
from jcky.errors import InputError
from jcky.grammar.choosing import warn_of_unlearnt
from jcky.parser import Parser
from jcky.render.data.json import dumps
from jcky.render.page import comparison as page
from jcky.render.page.shell import PAGE_END
from jcky.render.reports import comparison as report
from jcky.segment.catalogue import installed_analysers
from jcky.segment.registry import create_segmenters
from jcky.segment.token import Segmenter
from jcky.workbench.comparing.corpus import (
    DISAGREEMENTS,
    CorpusComparison,
    Sample,
    Trial,
    gold_samples,
    run_trials,
    summarise,
    trial_errors,
)

_QUOTED_CHARACTERS = 1000


@click.command("compare")
@sentence_options
@split_option
@click.option(
    "-s",
    "--segmenter",
    "names",
    metavar="NAME",
    multiple=True,
    help="A segmenter to compare; repeat it.  [default: every analyser installed]",
)
@click.option(
    "--gold",
    metavar="FILE",
    help="Score the words against FILE: CoNLL-U, KNP, or words separated by spaces.",
)
@click.option("--tags", is_flag=True, help="Show each word's tags. Implies --each.")
@click.option("--each", is_flag=True, help="Show each sentence of a file, not a summary.")
@click.option("--no-parse", is_flag=True, help="Only segment: no parse counts and no coverage.")
@click.option(
    "-n",
    "most",
    type=click.IntRange(min=0),
    default=DISAGREEMENTS,
    metavar="N",
    help=f"List the N commonest disagreements of a file.  [default: {DISAGREEMENTS}]",
)
@format_option("text", "json", "html")
@jobs_option
@setup_options(without=("segmenter", *RANKING))
def command(
    sentences: tuple[str, ...],
    files: tuple[str, ...],
    split: bool,
    names: tuple[str, ...],
    gold: str | None,
    tags: bool,
    each: bool,
    no_parse: bool,
    most: int,
    format_name: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Compare segmenters, and what each does to the parse.

    Sentences are shown one by one, with their words lined up. A file is summed up: agreement,
    the commonest disagreements, unknown words, coverage and speed.
    """
    if gold is not None and (sentences or files or split or each or tags):
        raise click.UsageError(
            "--gold sums up the sentences of its own file. "
            "Leave out SENTENCE, -i, --split, --each and --tags."
        )
    candidates = _candidates(setup, names, parse=not no_parse)
    if gold is not None:
        samples = gold_samples(gold, setup.encoding)
        if all(len(sample.gold or ()) == 1 for sample in samples):
            console.note(f"Warning: {gold}: Every line is one word. Put spaces between the words.")
    else:
        lines = read_sentences(sentences, files, setup.encoding, split=split)
        samples = [Sample(line.text, line.location) for line in lines]
    if not samples:
        raise InputError("There are no sentences to compare. Give some, or a file with -i.")
    trials = run_trials(samples, candidates, jobs, setup.limits)
    if each or tags or (sentences and not files):
        sys.exit(_show_sentences(trials, format_name, tags))
    comparison = summarise(track(trials, "Comparing", len(samples)), candidates, most)
    for error in comparison.errors:
        console.error(error)
    console.write(_summary(comparison, format_name))
    sys.exit(console.BAD_INPUT if comparison.errors else 0)


def _candidates(setup: Setup, names: Sequence[str], *, parse: bool) -> Sequence[Segmenter | Parser]:
    grammar = setup.grammar()
    names = names or installed_analysers()
    made = create_segmenters(names, grammar.words, user_dicts=setup.user_dicts, like=grammar.like)
    segmenters = list({segmenter.name: segmenter for segmenter in made}.values())
    if not parse:
        for segmenter in segmenters:
            warn_of_unlearnt(grammar, segmenter)
        return segmenters
    with warnings.catch_warnings(record=True) as doubts:  # each parser has the same to say
        parsers = [
            Parser(grammar, segmenter=each, start=setup.start, model=False, limits=setup.limits)
            for each in segmenters
        ]
    for message in dict.fromkeys(str(doubt.message) for doubt in doubts):
        console.note(f"Warning: {message}")
    return parsers


def _show_sentences(trials: Iterable[Trial], format_name: str, tags: bool) -> int:
    status = 0
    if format_name == "html":
        console.write([page.start()])
    for number, trial in enumerate(trials):
        if number and format_name == "text":
            console.write_lines([""])
        console.write(_sentence(trial, format_name, tags))
        for error in trial_errors(trial):
            console.error(error)
            status = console.BAD_INPUT
    if format_name == "html":
        console.write([PAGE_END])
    return status


def _sentence(trial: Trial, format_name: str, tags: bool) -> Iterator[str]:
    sample, outcome = trial
    if isinstance(outcome, InputError):
        text = sample.text[:_QUOTED_CHARACTERS]
        if format_name == "json":
            yield dumps({"text": text, "error": outcome.message}) + "\n"
        elif format_name == "html":
            yield page.failure_section(text, outcome.message)
    elif format_name == "json":
        yield dumps(report.sentence_record(outcome)) + "\n"
    elif format_name == "html":
        yield from page.sentence_section(outcome, tags=tags)
    else:
        room, colour = console.terminal_width(), console.has_colour()
        lines = report.sentence_lines(outcome, tags=tags, room=room, colour=colour)
        yield from (f"{line}\n" for line in lines)


def _summary(comparison: CorpusComparison, format_name: str) -> Iterable[str]:
    if format_name == "html":
        return [page.start(), *page.corpus_section(comparison), PAGE_END]
    if format_name == "json":
        return (f"{dumps(record)}\n" for record in report.corpus_records(comparison))
    return (f"{line}\n" for line in report.corpus_lines(comparison, colour=console.has_colour()))
