"""The output formats of `jcky parse`, and what they have in common."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from jcky.cky.tree import Leaf, Tree
from jcky.errors import InputError, Location, did_you_mean
from jcky.render.charts import ChartStyle, Grid, chart_grid
from jcky.result import Result

if TYPE_CHECKING:
    from jcky.parser import Parser

DEFAULT_LIMIT = 100

# Each is the `FORMAT` of a module of its name in this package, imported when it is asked for.
FORMATS = {
    "text": "terminal", "bracket": "terminal", "json": "data", "conllu": "data", "tree": "terminal",
    "penn": "data", "svg": "pictures", "latex": "pictures", "dot": "pictures", "html": "page",
    "bunsetsu": "terminal", "cabocha": "data", "csv": "data",
}  # fmt: skip

# The format that a file's ending stands for.
ENDINGS = {
    ".txt": "text", ".json": "json", ".jsonl": "json", ".conllu": "conllu", ".penn": "penn",
    ".mrg": "penn", ".svg": "svg", ".tex": "latex", ".dot": "dot", ".gv": "dot", ".html": "html",
    ".htm": "html", ".cabocha": "cabocha", ".csv": "csv",
}  # fmt: skip

# The endings of pictures that jcky cannot write.
PICTURE_ENDINGS = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".tiff", ".eps", ".pdf")

# What a table can have a row for, as in `rows.py`. The first is the default.
ROWS = ("sentences", "tokens", "bunsetsu", "predicates", "arguments")


class Origin(NamedTuple):
    """Where a sentence came from, so that its result can be joined back to the input."""

    number: int = 1  # among all that a command reads
    line: int | None = None
    id: object = None  # the value that --id names; for several, a dict by name, in their order
    file: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class View:
    """What to show of a result, and how."""

    limit: int | None = DEFAULT_LIMIT  # how many parses; None for all
    chart: bool = False
    chart_style: ChartStyle = field(default_factory=ChartStyle)
    features: bool = False
    bunsetsu: bool = False
    arguments: bool = False  # whether to show who does what
    partial: bool = False  # whether a rejected sentence shows its best sequence of phrases
    flat: bool = False  # whether JSON gives a tree as a list of nodes
    preterminals: bool = False  # whether Penn brackets give every word a label of its own
    rows: str = ROWS[0]  # what a table has a row for
    id_names: tuple[str, ...] = ()  # the columns or keys that --id names
    names_files: bool = False  # whether a row or a hit says which of several files it is from
    origin: Origin = field(default_factory=Origin)
    width: int = 100  # of the terminal
    screen: bool = False  # whether a person reads it on a terminal, where brackets are indented
    brief: bool = False  # whether ranked parses come one at a time, each with what is in doubt
    colour: bool = False
    parser: "Parser | None" = None  # that made the results; with it, a page explains a rejection
    only: tuple[Tree, ...] | None = None  # the parses to show, if they are not the first ones

    def trees(self, result: Result) -> Iterator[Tree]:
        """Yield the parses to show, in order."""
        if self.only is not None:
            return iter(self.only)
        if self.limit is None:
            return result.trees()
        # `islice` refuses a limit that is larger than a machine word.
        return (tree for _, tree in zip(range(self.limit), result.trees(), strict=False))

    def phrases(self, result: Result) -> tuple[Tree | Leaf, ...]:
        """Return the phrases to show for a sentence with no parse, if they were asked for."""
        return result.partial() if self.partial else ()

    def grid(self, result: Result) -> Grid:
        """Return the chart to show, with the first parse marked if any parse is shown."""
        parse = None if self.limit == 0 else 0
        return chart_grid(result.analysis, self.chart_style, parse=parse, partial=self.partial)

    def is_brief(self, result: Result) -> bool:
        """Tell whether only the best parse of this result is to be shown at first."""
        return self.brief and result.ranked

    def cuts_short(self, result: Result) -> bool:
        """Tell whether some parses are shown, but not all."""
        return bool(self.limit) and result.count > (self.limit or 0)


class Failure(NamedTuple):
    """A line that could not be parsed at all, as opposed to one that has no parse."""

    text: str
    message: str
    location: Location | None = None
    origin: Origin = Origin()
    view: View = View()  # for a table, which must give the line its columns

    def __str__(self) -> str:
        return f"{self.location}: {self.message}" if self.location else self.message


def _no_output(*_: object) -> Iterable[str]:
    """Return no text. It stands in for a part that a format does not have."""
    return ()


class Format(NamedTuple):
    """An output format: functions that yield its text, and what it can show.

    The functions give each piece as soon as it is ready, with its line endings. None of them
    carries anything from one sentence to the next.
    """

    result: Callable[[Result, View], Iterable[str]]
    failure: Callable[[Failure], Iterable[str]] = _no_output
    header: Callable[[View], Iterable[str]] = _no_output
    footer: Callable[[View], Iterable[str]] = _no_output
    separator: str = ""  # between two sentences
    tells_verdict: bool = False  # otherwise standard error says what was rejected or left out
    lists_parses: bool = True  # false if it only ever shows the best
    gather: Callable[[Iterable[str]], Iterable[str]] = iter  # makes one valid file of all pieces
    room: Callable[[Result], int] | None = None  # the most parses it holds, whatever the limit
    is_brief: bool = False  # whether it shows only the best of ranked parses on a screen
    has_bunsetsu: bool = False  # whether it shows them unasked
    has_relations: bool = False  # likewise
    has_probabilities: bool = True  # false if it never shows the share of a parse
    several: str = ""  # tells the user where several trees go

    def fit(self, view: View, result: Result) -> View:
        """Return the view with a limit on parses that this format has room for."""
        if self.is_brief and view.is_brief(result):
            return replace(view, limit=1)
        view = replace(view, brief=False) if view.brief else view
        if self.room is None:
            return view
        room = self.room(result)
        return view if view.limit is not None and view.limit <= room else replace(view, limit=room)

    def prepare(self, result: Result, view: View) -> None:
        """Work out all that the output needs, so that no time limit stops it halfway."""
        for _ in self.steps(result, view):
            pass

    def steps(self, result: Result, view: View) -> Iterator[None]:
        """Do what `prepare` does, and yield after each step.

        The properties keep their values, so reading them is enough.
        """
        analysis, has_trees = result.analysis, view.limit != 0
        if has_trees and analysis.scores:
            yield
            if self.has_probabilities:
                _ = analysis.distribution
        is_asked = self.has_bunsetsu or view.bunsetsu or view.arguments
        if result.parsed and (is_asked or self.fit(view, result).is_brief(result)):
            _ = analysis.head_probabilities
        if view.partial:
            _ = analysis.phrases
        if has_trees and analysis.best:
            yield
            if self.has_relations and analysis.labeller:
                yield from result.labelling.steps()

    def document(self, result: Result, view: View) -> Iterable[str]:
        """Return the pieces of a whole file about one sentence."""
        return self.gather(chain(self.header(view), self.result(result, view), self.footer(view)))


def find_format(name: str) -> Format:
    """Import and return the output format of this name."""
    if name not in FORMATS:
        fix = f"{did_you_mean(name, FORMATS)} Choose from: {', '.join(FORMATS)}."
        raise InputError(f"There is no format '{name}'.{fix}")
    found: Format = importlib.import_module(f"jcky.render.{FORMATS[name]}.{name}").FORMAT
    return found
