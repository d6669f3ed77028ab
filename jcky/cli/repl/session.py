"""The state of one REPL: its parser, its last sentence, and how far that has been narrowed."""

import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from jcky.cli import console
from jcky.cli.inputs import Sentence, split_up
from jcky.cli.options import Setup
from jcky.cli.repl.listing import PAGED_FORMATS, entries, heading
from jcky.cli.repl.pager import Pager
from jcky.cli.repl.watching import WatchedParser
from jcky.cli.report import omission, rejection, show_failure
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.render.formats import DEFAULT_LIMIT, View, find_format
from jcky.result import Result

if TYPE_CHECKING:
    from jcky.workbench.explaining.choices import Side

PAGE = 20


class Session:
    def __init__(
        self, setup: Setup, format_name: str, view: View, *, terminal: bool, split: bool = False
    ) -> None:
        self.watched = WatchedParser(setup)
        self.format_name = format_name
        self.pager = Pager(
            "Press Enter for more." if terminal else ":more shows more, and --all every one."
        )
        self.sides: list[Side] = []  # as :explain last numbered them
        self._view = view
        self.terminal = terminal
        self._split = split
        self._text: str | None = None
        self._results: list[Result] = []  # all parses of the text, then after each narrowing

    @property
    def parser(self) -> Parser:
        return self.watched.parser

    @property
    def view(self) -> View:
        return replace(self._view, width=console.terminal_width(), parser=self.parser)

    @property
    def page_size(self) -> int | None:
        """20 on a terminal, unless -n or --all says otherwise."""
        limit = self._view.limit
        if self.terminal and limit == DEFAULT_LIMIT:
            return PAGE
        return limit and min(limit, sys.maxsize)

    @property
    def results(self) -> list[Result]:
        """For the last sentence, which is parsed again if the parser has changed since."""
        if self._text is None:
            raise InputError("There is no sentence yet. Type one first.")
        if not self._results:
            self._results = [self.parser.parse(self._text)]
        return self._results

    def describe(self) -> str:
        return f"Grammar {self.parser.grammar.name}, segmenter {self.parser.segmenter.name}."

    def refresh(self) -> None:
        if self.watched.refresh():
            self._forget_parses()

    def switch(self, setup: Setup) -> None:
        """Use another parser. If it cannot be made, nothing changes."""
        self.watched = WatchedParser(setup)
        self._forget_parses()

    def take(self, sentence: str) -> Result:
        """Make this the last sentence. With none given, the last one as far as it is narrowed."""
        if sentence:
            self._text = sentence
            self._forget_parses()
        return self.results[-1]

    def answer(self, line: Sentence) -> None:
        for sentence in split_up(line) if self._split else (line,):
            self._answer(sentence)

    def _answer(self, sentence: Sentence) -> None:
        output = find_format(self.format_name)
        try:
            self.show(self.take(sentence.text))
        except InputError as error:
            show_failure(sentence.failure(error), output)
        console.write([output.separator])

    def show(self, result: Result) -> None:
        output = find_format(self.format_name)
        view = output.fit(replace(self.view, limit=self.page_size), result)
        result.analysis.prepare(trees=view.limit != 0, partial=view.partial)
        if self.format_name in PAGED_FORMATS and view.cuts_short(result):
            console.write(heading(result, self.format_name, view))
            parses = entries(result, self.format_name, view)
            self.pager.start(parses, result.count, "parses", view.limit)
        else:
            console.write(output.document(result, view))
            if not result.parsed and not output.tells_verdict:
                console.note(rejection(result))
            elif remark := omission(result, output, view):
                console.note(remark)

    def _forget_parses(self) -> None:
        self._results, self.sides = [], []
        self.pager.drop()
