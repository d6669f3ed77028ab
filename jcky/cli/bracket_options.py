"""The options --require and --forbid."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import click

from jcky.cli.options import Callback
from jcky.result import Result


@dataclass(frozen=True, slots=True)
class Narrowing:
    require: tuple[str, ...] = ()
    forbid: tuple[str, ...] = ()

    def apply(self, result: Result) -> Result:
        """The parses that fit. With no brackets this costs nothing, and imports nothing."""
        if not self.require and not self.forbid:
            return result
        from jcky.workbench.narrowing import narrow

        return narrow(result, require=self.require, forbid=self.forbid)

    def doubts(self, result: Result) -> Iterator[str]:
        for text in (*self.require, *self.forbid):
            from jcky.workbench.narrowing import doubt_about

            if doubt := doubt_about(text, result):
                yield f"Warning: {doubt}"


def narrowing_options(callback: Callback) -> Callback:
    """Add --require and --forbid to a command, which gets them as one argument, `narrowing`."""

    @functools.wraps(callback)
    def run(require: tuple[str, ...], forbid: tuple[str, ...], **arguments: Any) -> Any:
        if require or forbid:
            from jcky.cky.brackets.reading import read_condition

            for text in (*require, *forbid):
                read_condition(text)  # a bad one is refused once, before any sentence
        return callback(narrowing=Narrowing(require, forbid), **arguments)

    decorated: Callback = run
    for name, verb in (("--forbid", "Drop"), ("--require", "Keep only")):
        help_text = f"{verb} parses with this bracket, '[PP 東京へ]', or label; repeatable."
        decorated = click.option(name, metavar="BRACKET", multiple=True, help=help_text)(decorated)
    return decorated
