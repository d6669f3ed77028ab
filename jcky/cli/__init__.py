"""The command line. Only this package prints or exits."""

import gc
import importlib
import os
import sys
from itertools import pairwise
from typing import Any

import click

from jcky import __version__, kernel
from jcky.cli import console
from jcky.errors import JckyError, did_you_mean

# A command's module is imported only when it runs.
COMMANDS = sorted(
    name.removesuffix(".py")
    for name in os.listdir(os.path.join(os.path.dirname(__file__), "commands"))
    if name.endswith(".py") and not name.startswith("_")
)

# Options whose value may happen to be a command's name.
_TAKE_A_NAME = ("-g", "--grammar", "--start", "-i", "--input")
_TAKE_A_PATH = (
    "-g", "--grammar", "-i", "--input", "-o", "--output", "--model", "--user-dict", "--gold",
    "--copy", "--against",
)  # fmt: skip
_TAKE_FILES = ("eval", "induce", "serve", "test", "train")  # the commands whose arguments are files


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
        if args[:1] == ["help"]:
            args = [*args[1:2], "--help"]
        if not args or (args[0].startswith("-") and args[0] not in own_options):
            # `jcky -g G` is the REPL, and `jcky -g G parse` is `jcky parse -g G`.
            args = _command_first(args, ctx)
        elif args[0] not in (*COMMANDS, *own_options):
            raise _no_such_command(args[0], ctx)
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
        except click.UsageError as error:
            if "unexpected extra argument" in error.message:
                raise click.UsageError(
                    f"{error.message}. A grammar goes after -g.", error.ctx
                ) from None
            raise
        except KeyboardInterrupt:
            ctx.exit(console.INTERRUPTED)
        except MemoryError:
            console.error("There is not enough memory. Lower --max-tokens or --max-seconds.")
            ctx.exit(console.BAD_INPUT)
        except OSError as error:
            ctx.exit(console.give_up(error))


def _command_first(args: list[str], ctx: click.Context) -> list[str]:
    for at, (before, arg) in enumerate(pairwise(args), 1):
        if arg in COMMANDS and before not in _TAKE_A_NAME:
            return [arg, *args[:at], *args[at + 1 :]]
    for before, arg in pairwise(args):
        if not before.startswith("-") and not arg.startswith("-"):  # so no option's value
            raise _no_such_command(arg, ctx)
    return ["repl", *args]


def _no_such_command(name: str, ctx: click.Context) -> click.UsageError:
    hint = did_you_mean(name, COMMANDS) or " To parse it, run `jcky parse SENTENCE`."
    return click.UsageError(f"There is no command {name!r}.{hint}", ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(
    __version__,
    prog_name="jcky",
    message=f"%(prog)s, version %(version)s\nEngine: {kernel.describe()}",
)
def cli() -> None:
    """Parse Japanese with a context-free grammar, and see every parse.

    With no command, jcky starts the REPL: `jcky -g GRAMMAR`.

    Exit status: 0 success; 1 a sentence had no parse or a check failed; 2 bad usage, grammar or
    input.
    """


def _with_paths_expanded(args: list[str]) -> list[str]:
    """Do for the names of files what a Unix shell would: expand *, ~ and variables."""
    from glob import glob

    takes_files = next((arg for arg in args if arg in COMMANDS), "") in _TAKE_FILES
    expanded: list[str] = []
    for before, arg in pairwise(["", *args]):
        path = os.path.expandvars(os.path.expanduser(arg))
        if before in _TAKE_A_PATH:
            first, *others = sorted(glob(path, recursive=True)) or [path]
            expanded += [first, *(part for other in others for part in (before, other))]
        else:
            expanded += (sorted(glob(path, recursive=True)) or [path]) if takes_files else [arg]
    return expanded


def main() -> None:
    console.set_up()
    try:
        # Click would expand every argument on Windows, sentences too.
        cli(_with_paths_expanded(sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:], "jcky")
    except OSError as error:  # while writing help, or another error
        sys.exit(console.give_up(error))
    finally:
        gc.freeze()  # or Python scans all that is left as it exits, a tenth of a short run
