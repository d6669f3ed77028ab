"""jcky parse"""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import click
from click.core import ParameterSource

from jcky.cli import console
from jcky.cli.inputs import Sentence, read_sentences
from jcky.cli.narrowing import Narrowing, narrowing_options
from jcky.cli.options import Setup, protect_inputs, sentence_options, setup_options, view_options
from jcky.cli.report import show_failure, show_result
from jcky.errors import InputError
from jcky.render.formats import ENDINGS, Format, View, find_format
from jcky.render.terminal import counted
from jcky.result import Result


@click.command("parse")
@sentence_options
@view_options
@click.option(
    "-o",
    "--output",
    "path",
    metavar="FILE",
    default="-",
    help="Write to FILE. Without -f, its ending picks the format.",
)
@narrowing_options
@setup_options()
def command(
    sentences: tuple[str, ...],
    files: tuple[str, ...],
    format_name: str,
    view: View,
    path: str,
    narrowing: Narrowing,
    setup: Setup,
) -> None:
    """Print the parses of each sentence.

    With no SENTENCE and no -i, reads one sentence a line from standard input.
    """
    if path != "-":
        format_name = _format_for(path, format_name)
        view = replace(view, colour=False, width=console.file_width())
    parser, output = setup.parser(), find_format(format_name)
    view = replace(view, parser=parser)
    run = _Run(lambda text: narrowing.apply(parser.parse(text)), output, view, to_file=path != "-")
    pieces = output.gather(run.pieces(read_sentences(sentences, files, setup.encoding)))
    if path == "-":
        console.write(pieces)
        if output.gather is not iter and max(run.trees, run.sentences) > 1:
            console.note(f"Drew {run.summary()}")
    else:
        from jcky.files import write_whole

        protect_inputs(path, (*files, *parser.grammar.files))
        write_whole(path, pieces)
        console.note(f"Wrote {path} as {format_name}: {run.summary()}")
    sys.exit(run.status)


def _format_for(path: str, default: str) -> str:
    if not os.path.basename(path):
        raise click.UsageError(f"-o {path!r} names no file. Give it a name, such as tree.svg.")
    ending = os.path.splitext(path)[1].lower()
    source = click.get_current_context().get_parameter_source("format_name")
    if source is not ParameterSource.DEFAULT or not ending:
        return default
    if ending not in ENDINGS:
        raise click.UsageError(
            f"No format has the ending {ending}. Name a format with -f, or use one of: "
            f"{', '.join(ENDINGS)}. For PNG or PDF, convert an .svg or compile a .tex."
        )
    return ENDINGS[ending]


class _Run:
    """The output for all sentences, and a tally of what has gone into it."""

    def __init__(
        self, parse: Callable[[str], Result], output: Format, view: View, *, to_file: bool
    ) -> None:
        self._parse = parse
        self._output = output
        self._view = view
        # Showing an outcome in this format flushes standard output and only remarks on it.
        self._remarks = Format(
            result=lambda *_: (),
            tells_verdict=output.tells_verdict and not to_file,
            lists_parses=output.lists_parses,
        )
        self.status = self.sentences = self.trees = 0

    def pieces(self, sentences: Iterable[Sentence]) -> Iterator[str]:
        output = self._output
        yield from output.header(self._view)
        for sentence in sentences:
            if self.sentences:
                yield output.separator
            self.sentences += 1
            try:
                result = self._parse(sentence.text)
                yield from output.result(result, self._view)
                status = self._tally(result)
            except InputError as error:
                failure = sentence.failure(error)
                yield from output.failure(failure)
                status = show_failure(failure, self._remarks)
            self.status = max(self.status, status)
        yield from output.footer(self._view)

    def summary(self) -> str:
        several = self._output.several if max(self.trees, self.sentences) > 1 else ""
        done = f"{counted(self.trees, 'parse')} of {counted(self.sentences, 'sentence')}."
        return f"{done} {several}".rstrip()

    def _tally(self, result: Result) -> int:
        view = self._output.fit(self._view, result)
        limit = view.limit if self._output.lists_parses else 1
        self.trees += result.count if limit is None else min(limit, result.count)
        if self._output.room and view.cuts_short(result):
            # The usual remark points to --all, which may not help here.
            room = min(self._output.room(result), result.count)
            more = f"--all shows {room:,}." if room > (limit or 0) else "There is room for no more."
            console.note(f"Showing {limit:,} of {result.count:,} parses. {more}")
            view = replace(view, limit=None)
        return show_result(result, self._remarks, view)
