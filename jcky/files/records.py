"""A row of a table, or an object of JSON Lines."""

from typing import NamedTuple

from jcky.errors import did_you_mean

Line = tuple[int, str]  # its number and its text


class Record(NamedTuple):
    line: int  # where it starts
    text: str
    id: object = None
    problem: str = ""  # why it has no text to parse; `text` is then its first line


def record_id(values: dict[str, object]) -> object:
    """Return a record's id, given the value of each id column: the one value, or all by name."""
    return values if len(values) > 1 else next(iter(values.values()), None)


def choices(heading: str, wanted: str, names: list[str]) -> str:
    """What to say, after a space, when no column or key has the name that is wanted."""
    listed = ", ".join(repr(name[:40]) for name in names[:50]) or "none"
    return f" {heading}: {listed}.{did_you_mean(wanted, names)}"
