"""What the page sends, checked before anything is done with it."""

import json
from dataclasses import MISSING, dataclass, field, fields

from jcky.errors import InputError
from jcky.web.snapshots import Snapshot


@dataclass(frozen=True, slots=True)
class Request:
    """Each kind of request fills in the fields that it needs."""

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
    try:
        given = json.loads(body)
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise InputError("The request is not a JSON object.")
    kinds = {
        each.name: each.default_factory if each.default is MISSING else type(each.default)
        for each in fields(Request)
    }
    for name, value in given.items():
        items = value.values() if type(value) is dict else value if type(value) is list else ()
        if type(value) is not kinds.get(name) or not all(type(item) is str for item in items):
            raise InputError(f"The request has a wrong field: {name[:40]}.")
    return Request(**given)
