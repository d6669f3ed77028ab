"""The state of one REPL: its parser, its last sentence, and how far that has been narrowed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING

from jcky.cli import console
from jcky.cli.inputs import Sentence, split_up
from jcky.cli.options import Setup
from jcky.cli.repl.listing import PAGED_FORMATS, entries, heading
from jcky.cli.repl.pager import Pager, PageSize
from jcky.cli.repl.watching import WatchedParser
from jcky.cli.report import omission, rejection, show_failure
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.render.formats import View, find_format
from jcky.result import Result

if TYPE_CHECKING:
    from jcky.workbench.explaining.choices import Side
    from jcky.workbench.fixing.applying import FileChange
    from jcky.workbench.fixing.fixes import Fix


class Session:
    def __init__(
        self, setup: Setup, format_name: str, view: View, *, terminal: bool, split: bool = False
    ) -> None:
        self.watched = WatchedParser(setup)
        self.format_name = format_name
        self.pager = Pager()  # of parses
        self._aside = Pager()  # of a command's lines, after which the parses go on
        self._one_at_a_time = False  # whether the pager holds parses, one to a page
        self.sides: list[Side] = []  # as :explain last numbered them
        self.fixes: list[Fix] = []  # likewise
        self.applied: list[tuple[FileChange, Setup]] = []  # for :undo, each with the setup before
        self._view = view
        self.terminal = terminal
        self._split = split
        self._numbers = count(1)  # of sentences, which commands are not
        self._text: str | None = None
        self._results: list[Result] = []  # all parses of the text, then after each narrowing

    @property
    def parser(self) -> Parser:
        return self.watched.parser

    @property
    def view(self) -> View:
        return replace(self._view, width=console.terminal_width(), parser=self.parser)

    @view.setter
    def view(self, view: View) -> None:
        self._view = view

    @property
    def has_sentence(self) -> bool:
        return self._text is not None

    @property
    def last_shown(self) -> int:
        """The index of the parse that the screen is about."""
        return max(self.pager.shown - 1, 0) if self._one_at_a_time else 0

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
        for sentence in self._sentences(line):
            self._answer(sentence._replace(number=next(self._numbers)))

    def _sentences(self, line: Sentence) -> list[Sentence]:
        """On a terminal, a line is cut unasked if it has no parse and one of its sentences has."""
        if self._split:
            return split_up(line)
        if not self.terminal or len(pieces := split_up(line)) == 1:
            return [line]
        if self._parses(line) or not any(map(self._parses, pieces)):
            return [line]
        console.note(f"The line holds {len(pieces)} sentences, so each is parsed alone.")
        return pieces

    def _parses(self, sentence: Sentence) -> bool:
        try:
            return self.parser.parse(sentence.text).parsed
        except InputError:
            return False

    def _answer(self, sentence: Sentence) -> None:
        output = find_format(self.format_name)
        try:
            self.show(self.take(sentence.text), replace(self.view, origin=sentence.origin))
        except InputError as error:
            show_failure(sentence.failure(error), output)
        console.write([output.separator])

    def show_lines(self, lines: Iterable[str]) -> None:
        """On a terminal, a screen at a time."""
        items = [f"{line}\n" for line in lines]
        size: PageSize = "screen" if self.terminal else None
        self._aside.start(iter(items), len(items), "lines shown. Press Enter for more.", size)

    def more(self) -> bool:
        """Show the next page; false if there is none."""
        return self._aside.more() or self.pager.more()

    def drop_pages(self) -> None:
        self._aside.drop()
        self.pager.drop()

    def _page(self, parses: Iterator[str], total: int, size: PageSize, heading: str) -> None:
        self._one_at_a_time = size == 1
        if self.terminal:
            more = f"Press Enter for {'the next' if size == 1 else 'more'}"
        else:
            more = ":more shows more"
        hint = f"parses shown. {more}, or :all for every one."
        self.pager.start(parses, total, hint, size, heading)

    def show(self, result: Result, wanted: View | None = None) -> None:
        output, wanted = find_format(self.format_name), wanted or self.view
        output.prepare(result, wanted)
        view = output.fit(wanted, result)
        by_screens = wanted.brief and not view.brief and result.count > 1
        self.drop_pages()
        if self.format_name in PAGED_FORMATS and (by_screens or view.cuts_short(result)):
            before = "".join(heading(result, self.format_name, view))
            parses = entries(result, self.format_name, view)
            self._page(parses, result.count, "screen" if by_screens else view.limit, before)
        else:
            console.write(output.document(result, view))
            if not result.parsed and not output.tells_verdict:
                console.note(rejection(result))
            elif remark := omission(result, output, view):
                console.note(remark)

    def _forget_parses(self) -> None:
        self._results, self.sides, self.fixes = [], [], []
        self.drop_pages()
