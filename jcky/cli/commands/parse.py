"""`jcky parse`: the parses of each sentence, worked out in this process or in several."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import click

from jcky import answers
from jcky.answers import Narrowing, Parses
from jcky.cli import console
from jcky.cli.batches import Batch
from jcky.cli.help import Command
from jcky.cli.inputs import Inputs, Sentence
from jcky.cli.options import (
    format_for,
    format_for_rows,
    input_options,
    jobs_option,
    narrowing_options,
    output_option,
    rows_option,
    setup_options,
    view_options,
)
from jcky.cli.showing import ignored_option_remarks, omission_remark, rejection_remark, typo_remarks
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.render.formats import ENDINGS, ROWS, Format, View, find_format
from jcky.text.plurals import counted
from jcky.workbench.setup import Setup


@click.command(
    "parse",
    cls=Command,
    examples=[
        "jcky parse 猫が魚を食べた。",
        "jcky parse -g japanese-basic --chart 飛行機で行く",
        "jcky parse -i news.txt --split -o news.conllu",
    ],
)
@input_options
@view_options
@rows_option(*ROWS)
@output_option
@narrowing_options
@jobs_option
@setup_options()
def parse_command(
    inputs: Inputs,
    format_name: str,
    view: View,
    rows: str | None,
    path: str,
    narrowing: Narrowing,
    jobs: int,
    setup: Setup,
) -> None:
    """Print the parses of each sentence.

    With no SENTENCE and no -i, it reads one sentence from each line of standard input.
    """
    batch = Batch(inputs, setup, jobs, path)
    if batch.to_file:
        format_name = format_for(path, format_name, ENDINGS)
    format_name = format_for_rows(rows, format_name, path)
    parser, output = setup.parser(), find_format(format_name)
    answers.check_narrowing(parser, narrowing)
    view = replace(batch.fit(view), parser=parser, rows=rows or view.rows)
    for remark in ignored_option_remarks(format_name, view):
        console.warn(remark)
    writer = _SentenceWriter(parser, narrowing, format_name, view, batch.to_file)
    run = _Run(output, view)
    pieces = output.gather(run.pieces(batch.outputs(writer.output, "Parsing")))
    batch.write(pieces, parser.grammar)
    if batch.to_file:
        console.note(f"Wrote {path} as {format_name}: {run.summary()}")
    elif output.gather is not iter and max(run.trees, run.sentences) > 1:
        console.note(f"Drew {run.summary()}")
    for remark in typo_remarks(parser.grammar) if run.has_rejection else ():
        console.note(remark)
    if view.screen and run.has_rejection:
        console.note("`jcky explain` says why a sentence has no parse, and what to change.")
    sys.exit(run.status)


class _Verdict(NamedTuple):
    """What became of one sentence."""

    status: int  # the exit status that the sentence calls for
    trees: int  # how many were shown
    remarks: tuple[str, ...]  # for standard error
    omission: str = ""  # one more remark, if the output lacks some parses and does not say so


# One sentence's output: its pieces of text, and then its verdict.
_SentenceOutput = Iterable[str | _Verdict]


@dataclass(frozen=True, slots=True)
class _SentenceWriter:
    """Parses sentences and makes their output. It pickles, so other processes can share it."""

    parser: Parser
    narrowing: Narrowing
    format_name: str  # since a `Format` does not pickle
    view: View
    to_file: bool

    def output(self, sentence: Sentence) -> Iterator[str | _Verdict | None]:
        """Parse a sentence, yield None after each step, and then each piece of its output."""
        output, view = find_format(self.format_name), replace(self.view, origin=sentence.origin)
        try:
            parses = answers.parse(self.parser, sentence.checked_text(), self.narrowing)
            yield None
            yield from output.steps(parses.kept, view)
            yield from output.result(parses.kept, view)
            yield self._verdict(sentence, parses, output)
        except InputError as error:
            failure = sentence.failure(error)._replace(view=view)
            yield from output.failure(failure)
            yield _Verdict(console.BAD_INPUT, 0, (f"Error: {failure}",))

    def _verdict(self, sentence: Sentence, parses: Parses, output: Format) -> _Verdict:
        """Return the exit status and the remarks that a sentence's parses call for."""
        result = parses.kept
        view = output.fit(self.view, result)
        limit = view.limit if output.lists_parses else 1
        trees = result.count if limit is None else min(limit, result.count)
        remarks = tuple(f"Warning: {warning}" for warning in parses.warnings)
        place = f"{sentence.location}: " if sentence.location else ""
        if not result.parsed:
            if self.to_file or not output.tells_verdict:
                remarks += (place + rejection_remark(result, view),)
            return _Verdict(console.NO_PARSE, trees, remarks)
        omission = omission_remark(result, output, view)
        return _Verdict(0, trees, remarks, place + omission if omission else "")


class _Run:
    """Joins the output of all sentences, prints their remarks, and keeps a tally."""

    def __init__(self, output: Format, view: View) -> None:
        self._output = output
        self._view = view
        self.status = self.sentences = self.trees = 0
        self.has_rejection = False
        self._omissions = 0  # the sentences that had more parses than were shown

    def pieces(self, outputs: Iterable[_SentenceOutput]) -> Iterator[str]:
        """Yield the whole output, from the format's header to its footer."""
        yield from self._output.header(self._view)
        for sentence_output in outputs:
            if self.sentences:
                yield self._output.separator
            for piece in sentence_output:
                if isinstance(piece, str):
                    yield piece
                else:
                    self._finish_sentence(piece)
        yield from self._output.footer(self._view)
        if self._omissions > 1:
            more = counted(self._omissions - 1, "more sentence")
            console.note(f"Parses were also left out of {more}.")

    def summary(self) -> str:
        """Return what was written, in words such as `3 parses of 2 sentences.`"""
        several = self._output.several if max(self.trees, self.sentences) > 1 else ""
        what = "the counts" if self._view.limit == 0 else counted(self.trees, "parse")
        done = f"{what} of {counted(self.sentences, 'sentence')}."
        return f"{done} {several}".rstrip()

    def _finish_sentence(self, verdict: _Verdict) -> None:
        """Print a sentence's remarks, and add it to the tally."""
        console.flush()  # the reader of a pipe may be waiting for this sentence
        for remark in verdict.remarks:
            console.note(remark)
        if verdict.omission:
            if not self._omissions:  # in a corpus the rest would bury the errors
                console.note(verdict.omission)
            self._omissions += 1
        self.sentences += 1
        self.trees += verdict.trees
        self.has_rejection |= verdict.status == console.NO_PARSE
        self.status = max(self.status, verdict.status)
