"""`jcky serve`: the workbench in a browser."""

import contextlib
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path

import click

from jcky.cli import console
from jcky.cli.help import Command
from jcky.cli.options import refuse_grammars, setup_options
from jcky.workbench.setup import Setup

_REDIRECT = """\
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url={address}">
<title>jcky workbench</title>
<p><a href="{address}">Open the jcky workbench</a></p>
</html>
"""


@click.command("serve", cls=Command, examples=["jcky serve -g my.yaml suite.txt"])
@click.argument("suites", metavar="[SUITE]...", nargs=-1)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="Listen on this port of 127.0.0.1. 0 means any free port.",
)
@click.option("--no-browser", is_flag=True, help="Print the address, but do not open it.")
@setup_options()
def serve_command(
    suites: tuple[str, ...], port: int | None, no_browser: bool, setup: Setup
) -> None:
    """Edit a grammar in the browser, and see the parses change.

    The page also runs each SUITE of test sentences as you edit. Only this machine can open it,
    with the secret token in its address. Ctrl-C stops the server.
    """
    # Imported late, since `jcky --help` imports every command.
    from jcky.web.server import serve
    from jcky.web.workspace import Workspace

    refuse_grammars(suites)
    workspace = Workspace(setup, suites)
    with contextlib.suppress(KeyboardInterrupt), contextlib.ExitStack() as until_the_end:

        def print_and_open(address: str) -> None:
            console.write_lines([address])
            console.note("The workbench is at that address. Ctrl-C stops it.")
            if no_browser:
                return
            try:
                _open_in_browser(until_the_end.enter_context(_redirect_file(address)))
            except OSError as error:
                console.warn(f"Cannot open the browser: {error.strerror}. Open the address in it.")

        if serve(workspace, port, print_and_open) == signal.SIGTERM:
            sys.exit(console.TERMINATED)


@contextlib.contextmanager
def _redirect_file(address: str) -> Iterator[Path]:
    """Make a temporary page, which only this user can read, that leads on to the address.

    The address holds the token, and every user of a machine can see a browser's command line.
    """
    import tempfile  # late, since `jcky --help` imports every command

    with tempfile.TemporaryDirectory(prefix="jcky-") as folder:
        path = Path(folder, "workbench.html").absolute()
        path.touch(mode=0o600)
        path.write_text(_REDIRECT.format(address=address), "utf-8")
        yield path


def _open_in_browser(path: Path) -> None:
    """Open a file in the user's browser. A thread waits, since some browsers block until closed."""
    import webbrowser  # late, as above

    threading.Thread(target=webbrowser.open, args=(path.as_uri(),), daemon=True).start()
