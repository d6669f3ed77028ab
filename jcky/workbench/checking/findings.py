"""One thing that `check` has to say of a grammar."""

from dataclasses import dataclass
from typing import Literal

from jcky.errors import Location

Kind = Literal[
    "typo",
    "undefined",
    "unproductive",
    "unreachable",
    "never-applies",
    "repeated",
    "cycle",
    "ambiguous-inline",
    "feature-typo",
    "cut-word",
]


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    subject: str  # the category, rule, word or feature
    message: str
    location: Location | None
