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
from jcky.cli.help import Command, write_commands, write_options
from jcky.errors import JckyError, did_you_mean

# The module of `commands/` that has each command. It is imported only when it is needed.
COMMANDS = {
    "check": "grammar", "cnf": "grammar", "compare": "compare", "convert": "grammar",
    "eval": "corpus", "explain": "explain", "find": "find", "generate": "grammar",
    "grammars": "catalogue", "induce": "corpus", "parse": "parse", "repl": "repl",
    "rules": "grammar", "segmenters": "catalogue", "serve": "serve", "test": "test",
    "tokenize": "tokenize", "train": "corpus",
}  # fmt: skip

_OWN_OPTIONS = ("-h", "--help", "--version")
# What --help calls the value of an option or an argument, if that value is a path.
_PATH_METAVARS = ("CORPUS", "FILE", "FOLDER", "GRAMMAR", "OLD_GRAMMAR", "SUITE", "TREEBANK")


def load_command(name: str) -> Command:
    """Import the command of this name."""
    module = importlib.import_module(f"jcky.cli.commands.{COMMANDS[name]}")
    command: Command = getattr(module, f"{name}_command")
    return command


class _LazyGroup(click.Group):
    """Imports a command when it is asked for, and turns errors into messages and exit statuses."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return load_command(cmd_name) if cmd_name in COMMANDS else None

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the commands under their headings, and then jcky's own options."""
        write_commands({name: load_command(name) for name in COMMANDS}, formatter)
        write_options(self, ctx, formatter)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Read the arguments. Options may come before the command, which may be left out."""
        if args[:1] == ["help"]:
            args = [*args[1:2], "--help"]
        if not args or (args[0].startswith("-") and args[0] not in _OWN_OPTIONS):
            args = _with_command_first(args, ctx)
        elif args[0] not in (*COMMANDS, *_OWN_OPTIONS):
            raise _no_such_command(args[0], ctx)
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        """Run the command. An error that the user can mend gets a message, and no traceback."""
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
            ctx.exit(console.abandon_output(error))


def _with_command_first(args: list[str], ctx: click.Context) -> list[str]:
    """Move the command to the front: `-g G parse` is `parse -g G`, and `-g G` is `repl -g G`."""
    at = _find_command(args)
    if at is not None:
        return [args[at], *args[:at], *args[at + 1 :]]
    for before, arg in pairwise(args):
        if not before.startswith("-") and not arg.startswith("-"):  # so it is not an option's value
            raise _no_such_command(arg, ctx)
    return ["repl", *args]


def _find_command(args: list[str]) -> int | None:
    """Return the index of the first argument that names a command and is not a value."""
    named = [arg for arg in args if arg in COMMANDS]
    at = 0
    while named and at < len(args):
        if args[at] in COMMANDS:
            return at
        at += 2 if _takes_value(args[at], named) else 1
    return None


def _takes_value(arg: str, likely_commands: list[str]) -> bool:
    """Tell whether an argument is an option whose value is the next argument.

    The likely commands are asked first, so that the others are seldom imported.
    """
    is_bare_option = "=" not in arg if arg.startswith("--") else len(arg) == 2 and arg[0] == "-"
    if not is_bare_option:
        return False
    for name in (*likely_commands, *COMMANDS):
        for option in load_command(name).params:
            if isinstance(option, click.Option) and arg in option.opts:
                return not option.is_flag
    return False


def _no_such_command(name: str, ctx: click.Context) -> click.UsageError:
    """Return the error for a word that stands where a command should."""
    hint = did_you_mean(name, COMMANDS) or " To parse it, run `jcky parse SENTENCE`."
    options = (each for each in load_command("parse").params if isinstance(each, click.Option))
    if any(option.is_flag and f"--{name}" in option.opts for option in options):
        hint = f" It is an option: run `jcky parse --{name} SENTENCE`."
    return click.UsageError(f"There is no command {name!r}.{hint}", ctx)


@click.group(
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="The exit status is 0 for success, 1 if a sentence had no parse or a check failed, "
    "and 2 for a mistake in the options, the grammar or the input.",
)
@click.version_option(
    __version__,
    prog_name="jcky",
    message=f"%(prog)s, version %(version)s\nEngine: {kernel.describe()}",
)
def cli() -> None:
    """Parse Japanese with a context-free grammar, and see every parse.

    With no command, jcky starts the REPL, which parses each sentence that you type.
    `jcky COMMAND --help` lists the options of a command.
    """


def _with_paths_expanded(args: list[str]) -> list[str]:
    """Expand *, ~ and variables in the names of files, as a Unix shell would.

    An option whose value matches several files is repeated for each of them.
    """
    at = _find_command(args)
    parameters = load_command("repl" if at is None else args[at]).params
    paths = [each for each in parameters if (each.metavar or "").strip("[].") in _PATH_METAVARS]
    path_options = {name for each in paths if isinstance(each, click.Option) for name in each.opts}
    arguments_are_paths = any(isinstance(each, click.Argument) for each in paths)
    expanded: list[str] = []
    for before, arg in pairwise(["", *args]):
        if before in path_options:
            first, *others = _matching_paths(arg)
            expanded += [first, *(part for other in others for part in (before, other))]
        else:
            expanded += _matching_paths(arg) if arguments_are_paths else [arg]
    return expanded


def _matching_paths(pattern: str) -> list[str]:
    """Return the paths that a shell pattern stands for, or the pattern if none matches."""
    from glob import glob

    path = os.path.expandvars(os.path.expanduser(pattern))
    return sorted(glob(path, recursive=True)) or [path]


def main() -> None:
    """Run the command that the process's arguments name, and exit."""
    console.set_up()
    try:
        # Click would expand every argument on Windows, sentences too.
        cli(_with_paths_expanded(sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:], "jcky")
    except OSError as error:  # while writing help, or another error
        sys.exit(console.abandon_output(error))
    finally:
        # Without this, Python scans every object as it exits, which takes a tenth of a short run.
        gc.freeze()
