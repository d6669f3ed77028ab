"""`jcky parse`: the parses of each sentence, worked out in this process or in several."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import click

from jcky import answers
from jcky.answers import Narrowing, Parses
from jcky.cli import console
from jcky.cli.inputs import Inputs, Sentence
from jcky.cli.options import (
    format_for,
    input_options,
    jobs_option,
    narrowing_options,
    output_option,
    protect_inputs,
    setup_options,
    view_options,
)
from jcky.cli.showing import omission_remark, rejection_remark
from jcky.errors import InputError, JckyError
from jcky.files.writing import write_whole
from jcky.parser import Parser
from jcky.render.formats import ENDINGS, Format, View, find_format
from jcky.render.wording import counted
from jcky.workbench.setup import Setup

_LONGEST_SENT = 5_000_000  # characters of one sentence's output that a worker holds in memory


@click.command("parse")
@input_options
@view_options
@output_option
@narrowing_options
@jobs_option
@setup_options()
def parse_command(
    inputs: Inputs,
    format_name: str,
    view: View,
    path: str,
    narrowing: Narrowing,
    jobs: int,
    setup: Setup,
) -> None:
    """Print the parses of each sentence.

    With no SENTENCE and no -i, reads one sentence a line from standard input.
    """
    if path != "-":
        format_name = format_for(path, format_name, ENDINGS)
        view = replace(view, colour=False, screen=False, brief=False, width=console.file_width())
    parser, output = setup.parser(), find_format(format_name)
    view = replace(view, parser=parser)
    writer = _SentenceWriter(parser, narrowing, format_name, view, to_file=path != "-")
    outputs = writer.outputs(inputs.read(setup.encoding), jobs)
    if _wants_bar(inputs.sources, path):
        outputs = console.track(outputs, "Parsing", _count_sentences(inputs, setup.encoding))
    run = _Run(output, view)
    pieces = output.gather(run.pieces(outputs))
    if path == "-":
        console.write(pieces)
        if output.gather is not iter and max(run.trees, run.sentences) > 1:
            console.note(f"Drew {run.summary()}")
    else:
        protect_inputs(path, inputs.sources, setup, parser.grammar)
        write_whole(path, pieces)
        console.note(f"Wrote {path} as {format_name}: {run.summary()}")
    sys.exit(run.status)


def _wants_bar(files: tuple[str, ...], path: str) -> bool:
    """Tell whether to draw a progress bar.

    It must not get in the way of sentences being typed, or of results on the screen.
    """
    is_typed = "-" in files and (sys.stdin is None or sys.stdin.isatty())
    on_screen = path == "-" and sys.stdout.isatty()
    return bool(files) and not is_typed and not on_screen and console.can_draw_bar()


def _count_sentences(inputs: Inputs, encoding: str | None) -> int | None:
    """Return the number of sentences in the input, or None if it cannot be read twice."""
    if not all(name != "-" and os.path.isfile(name) for name in inputs.sources):
        return None  # counting reads all again, which would use up a pipe
    try:
        return sum(1 for _ in inputs.read(encoding, warn=False))
    except JckyError:  # it is reported when the parser gets that far
        return None


class _Verdict(NamedTuple):
    """How one sentence fared."""

    status: int  # the exit status that the sentence calls for
    trees: int  # how many were shown
    remarks: tuple[str, ...]  # for standard error
    omission: str = ""  # one more remark, if the output lacks some parses and does not say so


# The pieces of one sentence's output, and last its verdict.
_SentenceOutput = Iterable[str | _Verdict]


@dataclass(frozen=True, slots=True)
class _SentenceWriter:
    """Parses sentences and makes their output. It pickles, so other processes can share it."""

    parser: Parser
    narrowing: Narrowing
    format_name: str  # since a `Format` does not pickle
    view: View
    to_file: bool

    def outputs(self, sentences: Iterable[Sentence], jobs: int) -> Iterator[_SentenceOutput]:
        """Yield the output of each sentence, in order, working in `jobs` processes."""
        if jobs == 1:
            return map(self._streamed, sentences)
        from jcky.processes import ordered_map  # late, for start-up time

        sent = ordered_map(self._collected, sentences, jobs)
        return (self._streamed(each) if isinstance(each, Sentence) else each for each in sent)

    def _streamed(self, sentence: Sentence) -> _SentenceOutput:
        """Parse a sentence, and yield each piece of its output as soon as it is ready."""
        output, view = find_format(self.format_name), replace(self.view, origin=sentence.origin)
        try:
            parses = answers.parse(self.parser, sentence.checked_text(), self.narrowing)
            output.prepare(parses.kept, view)
            yield from output.result(parses.kept, view)
            yield self._verdict(sentence, parses, output)
        except InputError as error:
            failure = sentence.failure(error)
            yield from output.failure(failure)
            yield _Verdict(console.BAD_INPUT, 0, (f"Error: {failure}",))

    def _collected(self, sentence: Sentence) -> _SentenceOutput | Sentence:
        """Return all of a sentence's output, for a worker process to send back.

        If that is too long to hold, the sentence comes back instead, and is then streamed.
        """
        pieces, size = [], 0
        for piece in self._streamed(sentence):
            pieces.append(piece)
            size += len(piece)
            if size > _LONGEST_SENT:
                return sentence
        return pieces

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
                remarks += (place + rejection_remark(result),)
            return _Verdict(console.NO_PARSE, trees, remarks)
        omission = omission_remark(result, output, view)
        return _Verdict(0, trees, remarks, place + omission if omission else "")


class _Run:
    """Joins the output of all sentences, prints their remarks, and keeps a tally."""

    def __init__(self, output: Format, view: View) -> None:
        self._output = output
        self._view = view
        self.status = self.sentences = self.trees = 0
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
        self.status = max(self.status, verdict.status)
