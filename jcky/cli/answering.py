"""What `jcky parse` says about each sentence, worked out here or in other processes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from jcky.cli import console
from jcky.cli.bracket_options import Narrowing
from jcky.cli.inputs import Sentence
from jcky.cli.report import omission, rejection
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.render.formats import Format, View, find_format
from jcky.render.terminal.cells import counted
from jcky.result import Result

_LONGEST_SENT = 5_000_000  # characters of one answer that a worker holds in memory


class Verdict(NamedTuple):
    status: int  # the exit status that the sentence calls for
    trees: int  # how many were shown
    remarks: tuple[str, ...]  # for standard error
    left_out: str = ""  # one more, if the output does not say that it lacks some parses


# The pieces of one sentence's output, and last its verdict.
Answer = Iterable[str | Verdict]


@dataclass(frozen=True, slots=True)
class Answerer:
    parser: Parser
    narrowing: Narrowing
    format_name: str  # since a `Format` does not pickle
    view: View
    to_file: bool

    def answers(self, sentences: Iterable[Sentence], jobs: int) -> Iterator[Answer]:
        if jobs == 1:
            return map(self._answer, sentences)
        from jcky.workbench.parallel import ordered_map

        sent = ordered_map(self._whole_answer, sentences, jobs)
        return (self._answer(each) if isinstance(each, Sentence) else each for each in sent)

    def _answer(self, sentence: Sentence) -> Answer:
        output, view = find_format(self.format_name), replace(self.view, origin=sentence.origin)
        try:
            result = self.narrowing.apply(self.parser.parse(sentence.checked_text()))
            output.prepare(result, view)
            yield from output.result(result, view)
            yield self._verdict(sentence, result, output)
        except InputError as error:
            failure = sentence.failure(error)
            yield from output.failure(failure)
            yield Verdict(console.BAD_INPUT, 0, (f"Error: {failure}",))

    def _whole_answer(self, sentence: Sentence) -> Answer | Sentence:
        """The answer, or the sentence again if there is so much to say that it must be streamed."""
        pieces, size = [], 0
        for piece in self._answer(sentence):
            pieces.append(piece)
            size += len(piece)
            if size > _LONGEST_SENT:
                return sentence
        return pieces

    def _verdict(self, sentence: Sentence, result: Result, output: Format) -> Verdict:
        view = output.fit(self.view, result)
        limit = view.limit if output.lists_parses else 1
        trees = result.count if limit is None else min(limit, result.count)
        said = tuple(self.narrowing.doubts(result))
        place = f"{sentence.location}: " if sentence.location else ""
        if not result.parsed:
            if self.to_file or not output.tells_verdict:
                said += (place + rejection(result),)
            return Verdict(console.NO_PARSE, trees, said)
        left_out = omission(result, output, view)
        return Verdict(0, trees, said, left_out and place + left_out)


class Run:
    """Joins the answers into one output, makes their remarks, and keeps a tally."""

    def __init__(self, output: Format, view: View) -> None:
        self._output = output
        self._view = view
        self.status = self.sentences = self.trees = self._cut_short = 0

    def pieces(self, answers: Iterable[Answer]) -> Iterator[str]:
        yield from self._output.header(self._view)
        for answer in answers:
            if self.sentences:
                yield self._output.separator
            for piece in answer:
                if isinstance(piece, str):
                    yield piece
                else:
                    self._conclude(piece)
        yield from self._output.footer(self._view)
        if self._cut_short > 1:
            more = counted(self._cut_short - 1, "more sentence")
            console.note(f"Parses were also left out of {more}.")

    def summary(self) -> str:
        several = self._output.several if max(self.trees, self.sentences) > 1 else ""
        what = "the counts" if self._view.limit == 0 else counted(self.trees, "parse")
        done = f"{what} of {counted(self.sentences, 'sentence')}."
        return f"{done} {several}".rstrip()

    def _conclude(self, verdict: Verdict) -> None:
        console.flush()  # the reader of a pipe may be waiting for this sentence
        for remark in verdict.remarks:
            console.note(remark)
        if verdict.left_out and not self._cut_short:  # in a corpus the rest would bury the errors
            console.note(verdict.left_out)
        self._cut_short += bool(verdict.left_out)
        self.sentences += 1
        self.trees += verdict.trees
        self.status = max(self.status, verdict.status)
