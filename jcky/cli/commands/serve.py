"""`jcky serve`: the workbench in a browser."""

import contextlib
import signal
import sys
import threading
from collections.abc import Iterator
from pathlib import Path

import click

from jcky.cli import console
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


@click.command("serve")
@click.argument("suites", metavar="[SUITE]...", nargs=-1)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="Listen on this port of 127.0.0.1; 0 takes a free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@setup_options()
def serve_command(
    suites: tuple[str, ...], port: int | None, no_browser: bool, setup: Setup
) -> None:
    """Edit a grammar in the browser, and see its parses and suites change.

    The page is served to this machine only, until Ctrl-C. Its address holds a secret token.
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
    """Open a file in the user's browser, without waiting: some return only when they are closed."""
    import webbrowser  # late, as above

    threading.Thread(target=webbrowser.open, args=(path.as_uri(),), daemon=True).start()
