"""The workbench's results as JSON, whose keys are the names of their fields.

A field that its `repr` leaves out is jcky's own, and is left out here too.
"""

from dataclasses import fields, is_dataclass
from typing import Any

from jcky.errors import Location


def record(value: object) -> object:
    """Return a value as plain data for JSON: a dataclass as a dict, and a tuple as a list."""
    if isinstance(value, Location):
        return {"file": value.file, "line": value.line}
    if isinstance(value, tuple):
        return [record(item) for item in value]
    return fields_record(value) if is_dataclass(value) else value


def fields_record(value: Any) -> dict[str, object]:
    """Return the public fields of a dataclass, as a dict for JSON."""
    names = (field.name for field in fields(value) if field.repr)
    return {name: record(getattr(value, name)) for name in names}
