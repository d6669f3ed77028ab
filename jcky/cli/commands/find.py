"""`jcky find`: the phrases of a corpus that match a query."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import click

from jcky import answers
from jcky.cky.brackets.query import Query
from jcky.cli import console
from jcky.cli.batches import Batch
from jcky.cli.help import Command
from jcky.cli.inputs import Inputs, Sentence
from jcky.cli.options import (
    endings_of,
    format_for,
    format_for_rows,
    format_option,
    input_options,
    jobs_option,
    output_option,
    rows_option,
    setup_options,
)
from jcky.errors import InputError
from jcky.files.reading import decode_argument
from jcky.parser import Parser
from jcky.render.formats import ROWS, View
from jcky.render.reports.hits import HIT_FORMATS, HitFormat, by_frequency
from jcky.rows import HITS
from jcky.text.plurals import counted
from jcky.workbench.setup import Setup

_NO_HIT = 1  # the exit status, the same as in grep


def _probability(_context: object, _option: object, value: float) -> float:
    """Return the value of --min-probability. `click.FloatRange` would let nan through."""
    if not 0 <= value <= 1:
        raise click.BadParameter(f"{value:g} is not from 0 to 1. For 90%, write 0.9.")
    return value


@click.command(
    "find",
    cls=Command,
    examples=[
        "jcky find '[NP [RelCl ...] ...]' -i news.txt",
        "jcky find 'PP[case=object]' -i news.txt --count",
    ],
)
@click.argument("query")
@input_options
@format_option(*HIT_FORMATS)
@rows_option(HITS, *ROWS)
@click.option("--count", is_flag=True, help="List each different hit once, with its frequency.")
@click.option(
    "--min-probability",
    type=float,
    default=0.0,
    metavar="P",
    callback=_probability,
    help="Keep only the hits with at least this probability, from 0 to 1.",
)
@output_option
@jobs_option
@setup_options()
def find_command(
    query: str,
    inputs: Inputs,
    format_name: str,
    rows: str | None,
    count: bool,
    min_probability: float,
    path: str,
    jobs: int,
    setup: Setup,
) -> None:
    """Search sentences for phrases that match a query.

    It looks in the best parse of each sentence. A phrase that matches is a hit. The probability of
    a hit is the share of all the sentence's parses that have it too.

    QUERY is a phrase in brackets, as jcky prints it. In a query, ... stands for any words or none,
    _ stands for any label, and {...} is a token pattern as in a grammar:

    \b
      '[NP [RelCl ...] [NP ... 人]]'   a relative clause on 人
      '[VP [V {lemma: 飲む}] ...]'     any form of 飲む
      'PP[case=object]'                every phrase with を

    With no SENTENCE and no -i, it reads one sentence from each line of standard input.

    The exit status is 0 if something was found, 1 if nothing was, and 2 after an error.
    """
    if count and rows:
        raise click.UsageError("--count has a row for each distinct hit. Leave out --rows.")
    batch = Batch(inputs, setup, jobs, path)
    if batch.to_file:
        format_name = format_for(path, format_name, endings_of(HIT_FORMATS))
    format_name = format_for_rows(rows, format_name, path)
    parser, output = setup.parser(), HIT_FORMATS[format_name]
    screen = View(
        rows=rows or HITS,
        screen=sys.stdout.isatty(),
        width=console.terminal_width(),
        colour=console.has_colour(),
    )
    query = decode_argument(query, setup.encoding)
    view, wanted = batch.fit(screen), answers.query(parser, query)
    for doubt in answers.doubts_about_query(parser, query):
        console.warn(doubt)
    if count and inputs.id_names:
        console.warn(
            "--count adds up the hits of all records, and ignores --id. To count by "
            f"{' and '.join(view.id_names)}, write a table with -o hits.csv in place of --count, "
            "and count its rows."
        )
    searcher = _Searcher(parser, wanted, min_probability, None if count else format_name, view)
    outputs = batch.outputs(searcher.output, "Searching", streams=not count)
    run = _Run()
    pieces = run.counts(outputs, output, view) if count else run.hits(outputs, output.header(view))
    batch.write(pieces, parser.grammar)
    console.note(
        f"Wrote {path} as {format_name}: {run.totals()}" if batch.to_file else run.totals()
    )
    if run.unsplit and not inputs.split:
        console.note(
            f"{counted(run.unsplit, 'line')} with no parse had several sentences. "
            "Give --split to search each sentence."
        )
    sys.exit(run.status)


class _Verdict(NamedTuple):
    """What became of one sentence."""

    matches: tuple[str, ...] = ()  # the text of each hit
    unlikely: int = 0  # the hits that --min-probability left out
    rejected: bool = False
    unsplit: bool = False  # whether it is rejected, and is really several sentences
    error: str = ""


# One sentence's output: its pieces of text, and then its verdict.
_SentenceOutput = Iterable[str | _Verdict]


@dataclass(frozen=True, slots=True)
class _Searcher:
    """Searches sentences and makes their output. It pickles, so other processes can share it."""

    parser: Parser
    query: Query
    min_probability: float
    format_name: str | None  # None if hits are only counted
    view: View

    def output(self, sentence: Sentence) -> Iterator[str | _Verdict | None]:
        """Search a sentence. Yield None after each step, then its hits, and then its verdict."""
        try:
            text = sentence.checked_text()
            result = self.parser.parse(text)
            yield None
            hits, unlikely = answers.find(result, self.query, self.min_probability)
            yield None
            if hits and self.format_name:
                view = replace(self.view, origin=sentence.origin)
                yield from HIT_FORMATS[self.format_name].hits(result, hits, view)
            matches, rejected = tuple(hit.tree.text for hit in hits), not result.parsed
            yield _Verdict(matches, unlikely, rejected, rejected and _has_several_sentences(text))
        except InputError as error:
            yield _Verdict(error=str(sentence.failure(error)))


def _has_several_sentences(text: str) -> bool:
    """Tell whether --split would cut the text."""
    from jcky.text.splitting import split_hint  # late, for start-up time

    return bool(split_hint(text))


class _Run:
    """Joins the output of all sentences, prints their errors, and keeps the totals."""

    def __init__(self) -> None:
        self._sentences = self._with_hits = self._hits = 0
        self._unlikely = self._rejected = self._errors = 0
        self.unsplit = 0  # the lines with no parse that --split would cut

    @property
    def status(self) -> int:
        """The exit status. As in grep, an error decides it even if there were hits."""
        if self._errors:
            return console.BAD_INPUT
        return 0 if self._hits else _NO_HIT

    def hits(self, outputs: Iterable[_SentenceOutput], header: str) -> Iterator[str]:
        """Yield the output of each hit as soon as it is found."""
        yield header
        for output in outputs:
            for piece in output:
                if isinstance(piece, str):
                    yield piece
                else:
                    self._finish_sentence(piece)

    def counts(
        self, outputs: Iterable[_SentenceOutput], hit_format: HitFormat, view: View
    ) -> Iterator[str]:
        """Yield the distinct hits by frequency, once all have been found."""
        matches: Counter[str] = Counter()
        for output in outputs:
            for verdict in output:
                assert isinstance(verdict, _Verdict)
                matches.update(verdict.matches)
                self._finish_sentence(verdict)
        yield from hit_format.counts(by_frequency(matches), view)

    def totals(self) -> str:
        """Return a line such as `3 hits in 2 of 50 sentences; 1 had no parse.`"""
        sentences = counted(self._sentences, "sentence")
        parts = [
            f"{counted(self._hits, 'hit')} in {self._with_hits:,} of {sentences}",
            f"{self._rejected:,} had no parse",
        ]
        if self._errors:
            parts.append(f"{self._errors:,} had an error")
        if self._unlikely:
            parts.append(f"{counted(self._unlikely, 'more hit')} fell below --min-probability")
        return f"{'; '.join(parts)}."

    def _finish_sentence(self, verdict: _Verdict) -> None:
        """Print a sentence's error, if it has one, and add the sentence to the totals."""
        console.flush()  # the reader of a pipe may be waiting for this sentence
        if verdict.error:
            console.error(verdict.error)
        self._sentences += 1
        self._with_hits += bool(verdict.matches)
        self._hits += len(verdict.matches)
        self._unlikely += verdict.unlikely
        self._rejected += verdict.rejected
        self.unsplit += verdict.unsplit
        self._errors += bool(verdict.error)
