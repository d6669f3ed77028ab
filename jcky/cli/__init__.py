"""The command line. Only this package prints or exits."""

import importlib
import os
import sys
from typing import Any

import click

from jcky import __version__
from jcky.cli import console
from jcky.errors import JckyError, did_you_mean

# A command's module is imported only when it runs.
COMMANDS = sorted(
    name.removesuffix(".py")
    for name in os.listdir(os.path.join(os.path.dirname(__file__), "commands"))
    if name.endswith(".py") and not name.startswith("_")
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"jcky.cli.commands.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        own_options = ("-h", "--help", "--version")
        if not args or (args[0].startswith("-") and args[0] not in own_options):
            # `jcky -g G` is the REPL, and `jcky -g G parse` is `jcky parse -g G`.
            at = next((at for at, arg in enumerate(args) if _is_command(arg, args[at - 1])), None)
            args = ["repl", *args] if at is None else [args[at], *args[:at], *args[at + 1 :]]
        elif args[0] not in (*COMMANDS, *own_options):
            hint = did_you_mean(args[0], COMMANDS) or " To parse it, run `jcky parse SENTENCE`."
            raise click.UsageError(f"There is no command {args[0]!r}.{hint}", ctx)
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except JckyError as error:
            console.error(error)
            ctx.exit(console.BAD_INPUT)
        except KeyboardInterrupt:
            ctx.exit(console.INTERRUPTED)
        except OSError as error:
            # Python flushes standard output again as it exits; give that somewhere to go.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                ctx.exit(0)
            console.error(f"{error.filename or 'Cannot write'}: {error.strerror}.")
            ctx.exit(console.BAD_INPUT)


def _is_command(arg: str, before: str) -> bool:
    return arg in COMMANDS and before not in ("-g", "--grammar", "--start")


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="jcky")
def cli() -> None:
    """Parse Japanese with a context-free grammar, and see every parse.

    With no command, jcky starts the REPL: `jcky -g GRAMMAR`.

    Exit status: 0 success; 1 a sentence had no parse or a check failed; 2 bad usage, grammar or
    input.
    """


def main() -> None:
    console.set_up()
    cli(prog_name="jcky")
