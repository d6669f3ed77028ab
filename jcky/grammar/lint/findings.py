"""The record of one mistake in a grammar."""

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
    """A mistake in a grammar. The message says how to mend it."""

    kind: Kind
    subject: str  # the category, rule, word or feature
    message: str
    location: Location | None


def misread(message: str, location: Location | None) -> Finding:
    """Return the finding for something that loads, but perhaps not as its writer meant."""
    return Finding("misread", "", message, location)


def warning_text(finding: Finding) -> str:
    """Return a finding as the text of a warning, with its place first."""
    return f"{finding.location}: {finding.message}" if finding.location else finding.message
