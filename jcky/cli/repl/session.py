"""The state of one REPL: its parser, its last sentence, and how far that has been narrowed."""

import os
import stat
from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING

from jcky import answers
from jcky.answers import Parses
from jcky.cli import console
from jcky.cli.inputs import Sentence, split_up
from jcky.cli.repl.advice import in_repl_terms, restart_hint
from jcky.cli.repl.paging import PAGED_FORMATS, Pager, PageSize, before_parses, each_parse
from jcky.cli.showing import (
    ignored_option_remarks,
    omission_remark,
    rejection_remark,
    show_failure,
    typo_remarks,
)
from jcky.errors import InputError, JckyError
from jcky.parser import Parser
from jcky.render.formats import View, find_format
from jcky.result import Result
from jcky.workbench.setup import Setup

if TYPE_CHECKING:
    from jcky.workbench import FileChange, Fix
    from jcky.workbench.settling.questions import Answer

# A file's time of change, size and inode.
_Stamp = tuple[int, int, int] | None


class Session:
    """What the REPL remembers from one line to the next."""

    def __init__(
        self, setup: Setup, format_name: str, view: View, *, terminal: bool, split: bool = False
    ) -> None:
        self.format_name = format_name
        self.terminal = terminal
        self.options: list[Answer] = []  # as :ask or :explain last numbered them
        self.is_asking = False  # whether that was :ask, so that more questions follow an answer
        self.fixes: list[Fix] = []  # as :explain last numbered them
        self.suite = ""  # the one that was last saved to or tested
        self.tested: dict[str, Parser] = {}  # by suite, the parser of its last run
        self.applied: list[tuple[FileChange, Setup]] = []  # for :undo, each with the setup before
        self._watched = _WatchedParser(setup)
        self._view = view
        self._split = split
        self._parse_pager = Pager()
        self._report_pager = Pager()  # for a command's output, which Enter shows first
        self._one_at_a_time = False  # whether a page of parses has just one
        self._numbers = count(1)  # sentences are numbered, and commands are not
        self._warnings: set[str] = set()  # about ignored options; each is given once
        self._text: str | None = None  # the last sentence
        self._steps: list[Parses] = []  # its parses: at first, and after each narrowing

    @property
    def setup(self) -> Setup:
        return self._watched.setup

    @property
    def parser(self) -> Parser:
        return self._watched.parser

    @property
    def view(self) -> View:
        """How to show a result, at the terminal's present width."""
        return replace(self._view, width=console.terminal_width(), parser=self.parser)

    @view.setter
    def view(self, view: View) -> None:
        self._view = view

    @property
    def has_sentence(self) -> bool:
        return self._text is not None

    @property
    def last_shown(self) -> int:
        """The index of the parse that was shown last, or 0 if several were shown at once."""
        return max(self._parse_pager.shown - 1, 0) if self._one_at_a_time else 0

    @property
    def parses(self) -> Parses:
        """The last sentence's parses. It is parsed again if the parser has changed since."""
        if self._text is None:
            raise InputError("There is no sentence yet. Type one first.")
        if not self._steps:
            self._steps = [answers.parse(self.parser, self._text)]
        return self._steps[-1]

    def narrow_to(self, parses: Parses) -> None:
        """Go on with fewer of the last sentence's parses."""
        self._steps.append(parses)
        self.options = []
        self.drop_pages()

    def undo_narrowing(self) -> bool:
        """Go back to the parses before the last narrowing, and tell whether there was one."""
        if len(self._steps) < 2:
            return False
        self._steps.pop()
        return True

    def describe(self) -> str:
        """Return a sentence that names the grammar and the segmenter."""
        return f"Grammar {self.parser.grammar.name}, segmenter {self.parser.segmenter.name}."

    def refresh(self) -> None:
        """Load the grammar again if one of its files has changed."""
        if self._watched.refresh():
            self._forget_parses()

    def switch(self, setup: Setup) -> None:
        """Use another parser. If it cannot be made, nothing changes."""
        self._watched = _WatchedParser(setup)
        self._forget_parses()

    def result_for(self, sentence: str) -> Result:
        """Parse a sentence, and make it the last one.

        With an empty string, return the last sentence's parses, as far as they are narrowed.
        """
        if sentence:
            self._text = sentence
            self._forget_parses()
        return self.parses.kept

    def answer(self, line: Sentence) -> None:
        """Parse the sentences of a typed line, and show their parses."""
        for sentence in self._sentences(line):
            self._answer_sentence(sentence._replace(number=next(self._numbers)))

    def _sentences(self, line: Sentence) -> list[Sentence]:
        """Return the sentences to parse for a line.

        Without --split, a line is cut only on a terminal, and only if it has no parse and one of
        its sentences has.
        """
        if self._split:
            return split_up(line)
        if not self.terminal or len(pieces := split_up(line)) == 1:
            return [line]
        if self._has_parse(line) or not any(map(self._has_parse, pieces)):
            return [line]
        console.note(f"The line holds {len(pieces)} sentences, so each is parsed alone.")
        return pieces

    def _has_parse(self, sentence: Sentence) -> bool:
        """Tell whether a sentence has a parse. One that is past a limit has none."""
        try:
            return self.parser.parse(sentence.text).parsed
        except InputError:
            return False

    def _answer_sentence(self, sentence: Sentence) -> None:
        """Show one sentence's parses, or why it cannot be parsed at all."""
        output = find_format(self.format_name)
        try:
            self.show(self.result_for(sentence.text), replace(self.view, origin=sentence.origin))
        except InputError as error:
            show_failure(sentence.failure(error), output)
            if hint := restart_hint(error.message):
                console.note(hint)
        console.write([output.separator])

    def show_lines(self, lines: Iterable[str]) -> None:
        """Print the lines of a report; on a terminal, a screen at a time."""
        items = [f"{line}\n" for line in lines]
        size: PageSize = "screen" if self.terminal else None
        hint = "lines shown. Press Enter for more."
        self._report_pager.start(iter(items), len(items), hint, size)

    def more(self) -> bool:
        """Show the next page of a report, or else of the parses. Tell whether there was one."""
        return self._report_pager.more() or self._parse_pager.more()

    def drop_pages(self) -> None:
        """Forget the pages that have not been shown yet."""
        self._report_pager.drop()
        self._parse_pager.drop()

    def show(self, result: Result, wanted: View | None = None) -> None:
        """Print a result in the session's format, a page at a time if it has many parses."""
        output, wanted = find_format(self.format_name), wanted or self.view
        self._warn_of_ignored_options(wanted)
        output.prepare(result, wanted)
        view = output.fit(wanted, result)
        by_screens = wanted.brief and not view.brief and result.count > 1
        self.drop_pages()
        if self.format_name in PAGED_FORMATS and (by_screens or view.cuts_short(result)):
            self._page_parses(result, view, "screen" if by_screens else view.limit)
        else:
            pieces = output.document(result, view)
            has_advice = self.format_name in PAGED_FORMATS and not result.parsed
            console.write(map(in_repl_terms, pieces) if has_advice else pieces)
            if not result.parsed and not output.tells_verdict:
                console.note(in_repl_terms(rejection_remark(result, view)))
            elif remark := omission_remark(result, output, view):
                console.note(in_repl_terms(remark))
        for remark in () if result.parsed else typo_remarks(result.grammar):
            console.note(remark)
        if view.screen and not result.parsed:
            console.note("Type :explain to see why, and what to change.")

    def _warn_of_ignored_options(self, view: View) -> None:
        """Warn of each option that the session's format ignores, unless that was done before."""
        for remark in ignored_option_remarks(self.format_name, view):
            if remark not in self._warnings:
                self._warnings.add(remark)
                console.warn(in_repl_terms(remark))

    def _page_parses(self, result: Result, view: View, size: PageSize) -> None:
        """Show the first page of the parses, and keep the rest for `more`."""
        self._one_at_a_time = size == 1
        if self.terminal:
            more = f"Press Enter for {'the next' if size == 1 else 'more'}"
        else:
            more = ":more shows more"
        hint = f"parses shown. {more}, or :all for every one."
        if self.terminal and size == 1:
            hint = f"parses shown. {more}, or :ask to choose one."
        heading = before_parses(result, self.format_name, view)
        parses = each_parse(result, self.format_name, view)
        self._parse_pager.start(parses, result.count, hint, size, heading)

    def _forget_parses(self) -> None:
        """Forget all that was worked out from the last sentence, but not its text."""
        self._steps, self.options, self.fixes = [], [], []
        self.is_asking = False
        self.drop_pages()


class _WatchedParser:
    """A parser that is made again when its grammar's files change."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.parser = setup.parser()
        self._stamps = self._current_stamps()
        self._error = ""  # why the files, as they are now, do not load

    def refresh(self) -> bool:
        """Load the grammar again if a file has changed, and say whether the parser is new."""
        stamps = self._current_stamps()  # taken first, so that an edit during loading is noticed
        changed = stamps != self._stamps
        # A broken grammar is always tried again, since the fix may be in a file not yet watched.
        if not changed and not self._error:
            return False
        try:
            self.parser = self.setup.parser()
        except JckyError as error:
            if changed or str(error) != self._error:
                console.error(error)
                console.note("The last good grammar stays in use.")
            self._stamps, self._error = stamps, str(error)
            return False
        self._stamps = {path: stamps.get(path, now) for path, now in self._current_stamps().items()}
        self._error = ""
        console.note(f"Reloaded {self.parser.grammar.name}.")
        return True

    def _current_stamps(self) -> dict[str, _Stamp]:
        """Return a stamp for each file of the grammar, and for its model."""
        grammar = self.parser.grammar
        return {path: _stamp(path) for path in (*grammar.files, grammar.model) if path}


def _stamp(path: str) -> _Stamp:
    """Return a value that changes whenever the file does.

    It is None for a file that is gone, and for a pipe, which cannot be read twice.
    """
    try:
        found = os.stat(path)
    except OSError:
        return None
    return (found.st_mtime_ns, found.st_size, found.st_ino) if stat.S_ISREG(found.st_mode) else None
