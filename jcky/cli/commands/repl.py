"""`jcky repl`: sentences and commands, from a terminal or a pipe."""

import sys

import click

from jcky.cli.help import Command
from jcky.cli.inputs import Inputs
from jcky.cli.options import setup_options, split_option, view_options
from jcky.cli.repl.commands import respond
from jcky.cli.repl.session import Session
from jcky.render.formats import View
from jcky.workbench.setup import Setup


@click.command("repl", cls=Command, examples=["jcky repl -g japanese-basic", "jcky --bunsetsu"])
@split_option
@view_options
@setup_options()
def repl_command(split: bool, format_name: str, view: View, setup: Setup) -> None:
    """Parse sentences as you type them.

    Type :help for the commands, and :quit or Ctrl-D to leave. The grammar is loaded again
    whenever one of its files changes.
    """
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        from jcky.cli.repl.prompt import converse  # late, since a pipe needs no line editor

        converse(Session(setup, format_name, view, terminal=True, split=split))
    else:
        session = Session(setup, format_name, view, terminal=False, split=split)
        for sentence in Inputs().read(setup.encoding):
            respond(session, sentence)
