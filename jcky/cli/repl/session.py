"""The state of one REPL, and its answer to a line."""

from collections.abc import Iterator
from itertools import islice

from jcky.cky.tree import Tree
from jcky.cli import console
from jcky.cli.inputs import Sentence
from jcky.cli.options import Setup
from jcky.cli.report import show_failure, show_result
from jcky.errors import InputError
from jcky.render import text
from jcky.render.formats import DEFAULT_LIMIT, View, find_format
from jcky.result import Result

PAGE = 20


class Session:
    def __init__(self, setup: Setup, format_name: str, view: View, *, paged: bool) -> None:
        self.parser = setup.parser()
        self.format_name = format_name
        self.view = view
        self._paged = paged
        self._result: Result | None = None
        self._unseen: Iterator[tuple[int, Tree]] = iter(())

    def answer(self, sentence: Sentence) -> None:
        output = find_format(self.format_name)
        self.drop()
        try:
            result = self._result = self.parser.parse(sentence.text)
        except InputError as error:
            show_failure(sentence.failure(error), output)
            return
        if self._paged and self.format_name == "text" and self.view.limit != 0:
            console.write(text.summary(result, self.view))
            self._unseen = enumerate(result.trees(), 1)
            self.more()
        else:
            show_result(result, output, self.view)
        console.write([output.separator])

    def more(self) -> None:
        """Show the next page of the last sentence's trees."""
        size = PAGE if self.view.limit in (None, DEFAULT_LIMIT) else self.view.limit
        page = list(islice(self._unseen, size))
        if not page or not self._result:
            return
        console.write(text.tree_line(*numbered, self._result, self.view) for numbered in page)
        shown, count = page[-1][0], self._result.count
        if shown < count:
            console.write_lines([f"{shown:,} of {count:,} parses shown. Press Enter for more."])

    def drop(self) -> None:
        self._unseen = iter(())
