"""jcky segmenters"""

import click

from jcky.cli import console
from jcky.cli.options import format_option
from jcky.render.data.json import dumps
from jcky.render.reports.records import fields_record
from jcky.render.terminal.cells import columns
from jcky.segment.catalogue import Listing, list_segmenters
from jcky.text.characters import visible

_MORE = "mecab:DIR is any MeCab dictionary in UniDic's or IPADIC's layout. A+B is the union of two."


@click.command("segmenters")
@format_option("text", "json")
def command(format_name: str) -> None:
    """List the segmenters, and which are installed."""
    listings = list_segmenters()
    if format_name == "json":
        console.write_lines(dumps(fields_record(listing)) for listing in listings)
    else:
        console.write_lines([*columns([_row(listing) for listing in listings]), "", _MORE])


def _row(listing: Listing) -> list[str]:
    state = "installed" if listing.installed else "missing"
    source = listing.install or ", ".join(listing.packages)
    return [visible(text) for text in (listing.name, state, listing.description, source)]
