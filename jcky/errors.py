"""The one family of errors, and the places in files that they point to."""

import os
from collections.abc import Iterable
from typing import NamedTuple

_PACKAGE = os.path.dirname(os.path.abspath(__file__))
# Where the bundled grammars are once installed, and in a checkout.
_BUNDLED = (
    os.path.join(_PACKAGE, "bundled", ""),
    os.path.join(os.path.dirname(_PACKAGE), "grammars", ""),
)


class Location(NamedTuple):
    """A file, and a line in it counted from 1. Line 0 stands for the whole file."""

    file: str
    line: int = 0

    def __str__(self) -> str:
        """Write it as file:line. A bundled file is named briefly: japanese/nouns.yaml:12."""
        folder = next(filter(self.file.startswith, _BUNDLED), None)
        file = self.file.removeprefix(folder).replace(os.sep, "/") if folder else self.file
        return f"{file}:{self.line}" if self.line else file


class JckyError(Exception):
    """Something a user can fix. The message says where it is and how to fix it."""

    def __init__(self, message: str, location: Location | None = None) -> None:
        super().__init__(message, location)
        self.message = message
        self.location = location

    def __str__(self) -> str:
        return f"{self.location}: {self.message}" if self.location else self.message


class GrammarError(JckyError):
    """A grammar cannot be read or compiled."""


class SegmenterError(JckyError):
    """A segmenter is unknown, not installed or cannot start."""


class InputError(JckyError):
    """A sentence or a file cannot be read."""


class LimitError(InputError):
    """A sentence is past one of the parser's limits."""


class GrammarWarning(UserWarning):
    """A grammar loads, but may not do what its writer expects."""


def did_you_mean(name: str, choices: Iterable[str], cutoff: float = 0.6) -> str:
    """Return a sentence that suggests the closest choice, led by a space, or '' if none is."""
    import difflib

    by_lower_case = {choice.lower(): choice for choice in choices}
    closest = difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=cutoff)
    return f" Did you mean '{by_lower_case[closest[0]]}'?" if closest else ""
