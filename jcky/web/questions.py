"""What the page sends, checked before anything is done with it."""

import json
from dataclasses import asdict, dataclass, field

from jcky.errors import InputError
from jcky.web.snapshots import Snapshot


@dataclass(frozen=True, slots=True)
class Request:
    """What the page sends. Each kind of request fills in the fields that it needs."""

    page: str = ""  # tells one tab's requests from another's
    unsaved: dict[str, str] = field(default_factory=dict)  # texts, by path
    sentence: str = ""
    picks: list[str] = field(default_factory=list)  # the sides taken so far
    number: int = 0  # of a parse among those that are left
    features: bool = False
    segmenters: list[str] = field(default_factory=list)
    file: str = ""
    text: str = ""
    version: str = ""
    base: str = ""  # the saved text that `text` started from
    theirs: str = ""  # the text that is saved now


@dataclass(frozen=True, slots=True)
class Question:
    """All that a worker needs to answer a request."""

    request: Request
    edited: Snapshot
    saved: Snapshot
    suites: tuple[str, ...]


def read_request(body: bytes) -> Request:
    """Read a request from its JSON, and refuse any field of an unknown name or a wrong type."""
    try:
        given = json.loads(body)
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise InputError("The request is not a JSON object.")
    defaults = asdict(Request())
    for name, value in given.items():
        if name not in defaults or not _is_like(value, defaults[name]):
            raise InputError(f"The request has a wrong field: {name[:40]}.")
    return Request(**given)


def _is_like(value: object, default: object) -> bool:
    """Tell whether a value has a field's type. A list or a dict may hold only strings."""
    if type(value) is not type(default):
        return False
    if isinstance(value, dict):
        value = list(value.values())
    return not isinstance(value, list) or all(isinstance(item, str) for item in value)
