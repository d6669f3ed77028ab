"""`jcky serve`: the workbench in a browser."""

import contextlib
import threading

import click

from jcky.cli import console
from jcky.cli.options import refuse_grammars, setup_options
from jcky.workbench.setup import Setup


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
    import webbrowser

    from jcky.web.server import serve
    from jcky.web.workspace import Workspace

    def announce(address: str) -> None:
        console.write_lines([address])
        console.note("The workbench is at that address. Ctrl-C stops it.")
        if not no_browser:  # some browsers return only when they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    refuse_grammars(suites)
    workspace = Workspace(setup, suites)
    with contextlib.suppress(KeyboardInterrupt):
        serve(workspace, port, announce)
