"""Answering every sentence of the input, in one process or several, and writing the answers.

`parse` and `find` both run on this. Nothing here holds more than a few sentences at a time.
"""

import os
import stat
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from typing import TypeVar

from jcky.cli import console
from jcky.cli.inputs import Inputs, Sentence
from jcky.cli.lockstep import GROUP_SIZE, in_lockstep
from jcky.cli.options import protect_inputs
from jcky.errors import JckyError
from jcky.files.reading import decode_argument
from jcky.files.writing import write_whole
from jcky.grammar.model import Grammar
from jcky.processes import map_in_batches, take_batch
from jcky.render.formats import View
from jcky.workbench.setup import Setup

Verdict = TypeVar("Verdict")  # what became of one sentence; each command has its own type for it
Output = TypeVar("Output")

_LONGEST_SENT = 5_000_000  # characters of a batch's output that a worker holds in memory


class _Remarks:
    """Holds what the reader says about the input, until the output has come as far.

    Sentences are read ahead, and how far depends on the number of processes.
    """

    def __init__(self) -> None:
        self._read = 0
        self._held: deque[tuple[int, str]] = deque()  # each with the sentences read before it

    def hold(self, remark: str) -> None:
        """Keep a remark, to print it after the sentences that have been read so far."""
        self._held.append((self._read, remark))

    def counting(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        """Yield the sentences, and note how many have been read."""
        for sentence in sentences:
            self._read += 1
            yield sentence

    def among(self, outputs: Iterable[Output]) -> Iterator[Output]:
        """Yield each sentence's output, once the remarks that come before it are printed."""
        for answered, output in enumerate(outputs):
            self._print_up_to(answered)
            yield output

    def print_rest(self) -> None:
        """Print the remarks that come after the last sentence."""
        self._print_up_to(self._read)

    def _print_up_to(self, sentences: int) -> None:
        while self._held and self._held[0][0] <= sentences:
            console.note(self._held.popleft()[1])


@dataclass(frozen=True, slots=True)
class Batch:
    """A command's input, the number of processes that answer it, and the place for the output."""

    inputs: Inputs
    setup: Setup
    jobs: int
    path: str  # `-` is standard output
    _remarks: _Remarks = field(default_factory=_Remarks, init=False)

    @property
    def to_file(self) -> bool:
        """Whether -o names a file."""
        return self.path != "-"

    def fit(self, view: View) -> View:
        """Return the view for this input and output. A file gets no colour or screen layout."""
        names = tuple(decode_argument(name, self.setup.encoding) for name in self.inputs.id_names)
        view = replace(view, id_names=names, names_files=len(self.inputs.files) > 1)
        if self.to_file:
            return replace(
                view, colour=False, screen=False, brief=False, width=console.file_width()
            )
        return view

    def outputs(
        self,
        answer: Callable[[Sentence], Iterable[str | Verdict | None]],
        doing: str,
        *,
        streams: bool = True,
    ) -> Iterator[Iterable[str | Verdict]]:
        """Yield what `answer` gives for each sentence, in order: pieces of text, then a verdict.

        `answer` must pickle, and may first yield None after each step of its work. `doing` stands
        beside the progress bar, and `streams` is false if nothing will be printed before the end.
        """
        remarks = self._remarks
        sentences = remarks.counting(self.inputs.read(self.setup.encoding, note=remarks.hold))
        outputs: Iterator[Iterable[str | Verdict]]
        if self.jobs == 1:
            groups = _groups(sentences, GROUP_SIZE if self._can_read_ahead() else 1)
            outputs = chain.from_iterable(in_lockstep(map(answer, group)) for group in groups)
        else:
            sent = map_in_batches(partial(_collected, answer), sentences, self.jobs)
            outputs = (
                next(in_lockstep([answer(each)])) if isinstance(each, Sentence) else each
                for each in sent
            )
        outputs = remarks.among(outputs)
        if self._wants_bar(streams):
            return console.track(outputs, doing, self._count_sentences())
        return outputs

    def write(self, pieces: Iterable[str], grammar: Grammar) -> None:
        """Write the output to standard output, or to its file unless that is one of the inputs."""
        try:
            if self.to_file:
                protect_inputs(self.path, self.inputs.sources, self.setup, grammar)
                write_whole(self.path, pieces)
            else:
                console.write(pieces)
        except JckyError:
            self._remarks.print_rest()  # a warning may explain the error
            raise
        self._remarks.print_rest()

    def _can_read_ahead(self) -> bool:
        """Tell whether all input is there already. Behind a pipe, someone may await each answer."""
        try:
            files = [sys.stdin.fileno() if name == "-" else name for name in self.inputs.sources]
            return all(stat.S_ISREG(os.stat(file).st_mode) for file in files)
        except (OSError, ValueError, AttributeError):  # it is reported when the reader gets there
            return False

    def _wants_bar(self, streams: bool) -> bool:
        """Tell whether to draw a progress bar.

        It must not get in the way of sentences being typed, or of results on the screen.
        """
        files = self.inputs.sources
        is_typed = "-" in files and (sys.stdin is None or sys.stdin.isatty())
        on_screen = streams and not self.to_file and sys.stdout.isatty()
        return bool(files) and not is_typed and not on_screen and console.can_draw_bar()

    def _count_sentences(self) -> int | None:
        """Return the number of sentences in the input, or None if it cannot be read twice."""
        if not all(name != "-" and os.path.isfile(name) for name in self.inputs.sources):
            return None  # counting reads all again, which would use up a pipe
        try:
            return sum(1 for _ in self.inputs.read(self.setup.encoding, warn=False))
        except JckyError:  # it is reported when the parser gets that far
            return None


def _groups(sentences: Iterator[Sentence], size: int) -> Iterator[list[Sentence]]:
    """Yield the sentences in groups. An error in reading waits until those before it are out."""
    while True:
        group, error = take_batch(sentences, size)
        if group:
            yield group
        if error:
            raise error
        if len(group) < size:
            return


def _collected(
    answer: Callable[[Sentence], Iterable[str | Verdict | None]], group: list[Sentence]
) -> list[list[str | Verdict] | Sentence]:
    """Return all of each sentence's output, for a worker process to send back.

    If that is too long to hold, the sentence comes back instead, and is then streamed.
    """
    found: list[list[str | Verdict] | Sentence] = []
    room = _LONGEST_SENT
    for sentence, output in zip(group, in_lockstep(map(answer, group)), strict=True):
        pieces, size = [], 0
        for piece in output:
            pieces.append(piece)
            size += len(piece) if isinstance(piece, str) else 0
            if size > room:
                break
        found.append(sentence if size > room else pieces)
        room -= 0 if size > room else size
    return found
