"""jcky rules"""

import click

from jcky.cli import console
from jcky.cli.options import LIMITS, RANKING, Setup, format_option, setup_options
from jcky.render.data.json import dumps
from jcky.render.reports.categories import category_lines, overview_lines
from jcky.render.reports.records import record
from jcky.workbench.inspecting.categories import describe_categories


@click.command("rules")
@click.argument("names", metavar="[CATEGORY]...", nargs=-1)
@format_option("text", "json")
@setup_options(without=(*LIMITS, *RANKING, "segmenter", "user_dicts", "start"))
def command(names: tuple[str, ...], format_name: str, setup: Setup) -> None:
    """Show a category's rules, features and words, and what uses it.

    With no category, list them all. With features, as in 'P[kind=list]', show only those rules.
    """
    categories = describe_categories(setup.grammar(), names, encoding=setup.encoding)
    if format_name == "json":
        console.write_lines(dumps(record(category)) for category in categories)
    elif names:
        console.write_lines(category_lines(categories, console.has_colour()))
    else:
        console.write_lines(overview_lines(categories))
