"""`jcky compare`: segmenters side by side, on single sentences or summed up over a file."""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import click

from jcky import answers
from jcky.cli import console
from jcky.cli.corpora import open_corpus
from jcky.cli.help import Command
from jcky.cli.inputs import QUOTED_CHARACTERS, Inputs, Sentence
from jcky.cli.options import (
    RANKING,
    endings_of,
    format_for,
    format_option,
    input_options,
    jobs_option,
    output_option,
    protect_inputs,
    setup_options,
)
from jcky.errors import InputError, SegmenterError
from jcky.files.writing import write_whole
from jcky.grammar.choosing import warn_of_unlearnt
from jcky.grammar.model import Grammar
from jcky.parser import Parser
from jcky.render.data.json import dumps, origin_record
from jcky.render.formats import Origin
from jcky.render.page import comparison as page
from jcky.render.page.shell import PAGE_END, failure_section
from jcky.render.reports import comparison as report
from jcky.render.reports.verdicts import install_hint
from jcky.segment.catalogue import installed_analysers
from jcky.segment.token import Segmenter
from jcky.workbench.comparison import (
    DISAGREEMENTS,
    CorpusComparison,
    Sample,
    Trial,
    gold_samples,
    missing_analysers,
    run_trials,
    summarise,
    trial_errors,
)
from jcky.workbench.setup import Setup

_FORMATS = ("text", "json", "html")


@click.command(
    "compare",
    cls=Command,
    examples=[
        "jcky compare 外国人参政権を認める。",
        "jcky compare --no-parse -i news.txt",
    ],
)
@input_options
@click.option(
    "-s",
    "--segmenter",
    "names",
    metavar="NAME",
    multiple=True,
    help="A segmenter to compare. Give one -s for each.  [default: every installed analyser]",
)
@click.option(
    "--gold",
    metavar="CORPUS",
    multiple=True,
    help="Score the words against those of a corpus, a file or a folder. Can be repeated.",
)
@click.option("--tags", is_flag=True, help="Show each word's tags. Implies --each.")
@click.option("--each", is_flag=True, help="Show each sentence of a file, not a summary.")
@click.option("--no-parse", is_flag=True, help="Only cut the text into words, and do not parse it.")
@click.option(
    "-n",
    "most",
    type=click.IntRange(min=0),
    default=DISAGREEMENTS,
    metavar="N",
    help=f"List the N commonest disagreements of a file.  [default: {DISAGREEMENTS}]",
)
@format_option(*_FORMATS)
@output_option
@jobs_option
@setup_options(without=("segmenter", *RANKING))
def compare_command(
    inputs: Inputs,
    names: tuple[str, ...],
    gold: tuple[str, ...],
    tags: bool,
    each: bool,
    no_parse: bool,
    most: int,
    format_name: str,
    path: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Compare how segmenters cut text, and how that changes the parse.

    A SENTENCE is shown with each segmenter's words lined up. For a file, you get a summary. It says
    which segmenter to choose and why, and then gives figures and the commonest differences.
    """
    if gold and (inputs != Inputs() or each or tags):
        raise click.UsageError(
            "--gold sums up the sentences of its own file. "
            "Leave out SENTENCE, -i, --split, --column, --field, --each and --tags. "
            "For several files, repeat --gold or name their folder."
        )
    format_name = format_for(path, format_name, endings_of(_FORMATS))
    grammar = setup.grammar()
    candidates = _candidates(setup, grammar, names, parse=not no_parse)
    corpora = [open_corpus(name, setup.encoding) for name in gold]
    lines = [] if gold else list(inputs.read(setup.encoding))
    if gold:
        samples = [sample for corpus in corpora for sample in gold_samples(corpus)]
        if all(len(sample.gold or ()) == 1 for sample in samples):
            console.warn(f"{gold[0]}: Every line is one word. Put spaces between the words.")
    else:
        samples = [Sample(line.text, line.location) for line in lines]
    if not samples:
        raise InputError("There are no sentences to compare. Give some, or a file with -i.")
    if path != "-":
        read = {sample.location.file for sample in samples if sample.location}
        protect_inputs(path, ["-" if name == "<stdin>" else name for name in read], setup, grammar)
    output = _Output(format_name, tags, to_file=path != "-")
    run = partial(run_trials, candidates=candidates, jobs=jobs, limits=setup.limits)
    trials = _trials_in_order(samples, lines, run)
    if each or tags or not inputs.sources:
        pieces: Iterable[str] = output.sentences(trials, (line.origin for line in lines))
    else:
        comparison = summarise(console.track(trials, "Comparing", len(samples)), candidates, most)
        damaged = sum(len(corpus.damaged) for corpus in corpora)
        pieces = output.summary(replace(comparison, damaged=damaged))
    if path == "-":
        for piece in pieces:
            console.write([piece])
    else:
        write_whole(path, pieces)
        console.note(f"Wrote {path} as {format_name}.")
    sys.exit(output.status)


def _trials_in_order(
    samples: list[Sample], lines: list[Sentence], run: Callable[[Iterable[Sample]], Iterator[Trial]]
) -> Iterator[Trial]:
    """Run the samples, and yield a trial for each.

    A record that could not be read keeps its place, with its error as the outcome.
    """
    bad = {at: InputError(line.problem) for at, line in enumerate(lines) if line.problem}
    trials = run(Sample("") if at in bad else sample for at, sample in enumerate(samples))
    return ((samples[at], bad[at]) if at in bad else trial for at, trial in enumerate(trials))


def _candidates(
    setup: Setup, grammar: Grammar, names: Sequence[str], *, parse: bool
) -> Sequence[Segmenter | Parser]:
    """Return the segmenters that can start. With `parse`, return a parser for each instead."""
    segmenters, problems = answers.segmenters_to_compare(
        setup, grammar, names or installed_analysers()
    )
    for problem in problems:
        console.warn(problem)
    if not segmenters:
        raise SegmenterError("No segmenter is left to compare. Name another with -s.")
    if not names and len(segmenters) == 1 and (command := missing_analysers()):
        console.note(install_hint(segmenters[0].name, command))
    if not parse:
        for segmenter in segmenters:
            warn_of_unlearnt(grammar, segmenter)
        return segmenters
    with warnings.catch_warnings(record=True) as doubts:  # every parser gives the same ones
        parsers = [setup.parser(grammar, each) for each in segmenters]
    for message in dict.fromkeys(str(doubt.message) for doubt in doubts):
        console.warn(message)
    return parsers


@dataclass(slots=True)
class _Output:
    """Writes comparisons in one format. Errors go to standard error, and set `status`."""

    format_name: str
    tags: bool
    to_file: bool
    status: int = 0

    def sentences(self, trials: Iterable[Trial], origins: Iterable[Origin]) -> Iterator[str]:
        """Yield the output that shows the sentences one by one."""
        if self.format_name == "html":
            yield page.start()
        for number, (trial, origin) in enumerate(zip(trials, origins, strict=True)):
            gap = "\n" if number and self.format_name == "text" else ""
            yield gap + "".join(self._sentence(trial, origin))
            self._report(trial_errors(trial))
        if self.format_name == "html":
            yield PAGE_END

    def summary(self, comparison: CorpusComparison) -> Iterable[str]:
        """Return the output that sums up a corpus."""
        self._report(comparison.errors)
        if comparison.damaged:
            self.status = console.BAD_INPUT
        if self.format_name == "html":
            return [page.start(), *page.corpus_section(comparison), PAGE_END]
        if self.format_name == "json":
            return (f"{dumps(record)}\n" for record in report.corpus_records(comparison))
        return (f"{line}\n" for line in report.corpus_lines(comparison, colour=self._has_colour))

    @property
    def _has_colour(self) -> bool:
        return console.has_colour() and not self.to_file

    def _report(self, errors: Iterable[str]) -> None:
        """Print the errors, and let them set the exit status."""
        for error in errors:
            console.error(error)
            self.status = console.BAD_INPUT

    def _sentence(self, trial: Trial, origin: Origin) -> Iterator[str]:
        """Yield the output for one sentence."""
        sample, outcome = trial
        if isinstance(outcome, InputError):
            text = sample.text[:QUOTED_CHARACTERS]
            if self.format_name == "json":
                yield (
                    dumps({"text": text, "error": outcome.message, **origin_record(origin)}) + "\n"
                )
            elif self.format_name == "html":
                yield failure_section(text, outcome.message)
        elif self.format_name == "json":
            yield dumps({**report.sentence_record(outcome), **origin_record(origin)}) + "\n"
        elif self.format_name == "html":
            yield from page.sentence_section(outcome, tags=self.tags)
        else:
            room = console.file_width() if self.to_file else console.terminal_width()
            lines = report.sentence_lines(
                outcome, tags=self.tags, room=room, colour=self._has_colour
            )
            yield from (f"{line}\n" for line in lines)
