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
    "missing-features",
    "alike-entries",
    "reversed-lexicon",
    "list-for-sequence",
    "misread",
    "no-tags",
]


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    subject: str  # the category, rule, word or feature
    message: str
    location: Location | None
