"""How much work one sentence may ask for."""

import time
from dataclasses import dataclass

from jcky.errors import LimitError


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Limits on one sentence. Going past one raises `LimitError`."""

    characters: int = 10_000
    tokens: int = 300
    seconds: float = 60.0

    def check_characters(self, count: int) -> None:
        if count > self.characters:
            raise LimitError(
                f"The line has {count:,} characters and the limit is {self.characters:,}. "
                "Put one sentence on each line, or raise --max-chars."
            )

    def check_tokens(self, count: int) -> None:
        if count > self.tokens:
            raise LimitError(
                f"The sentence has {count:,} tokens and the limit is {self.tokens:,}. "
                "Put one sentence on each line, or raise --max-tokens."
            )


class Deadline:
    """A time limit that long loops look at now and then."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._end = time.monotonic() + seconds

    def check(self) -> None:
        if time.monotonic() > self._end:
            raise LimitError(
                f"The sentence took longer than the limit of {self._seconds:g} seconds. "
                "Shorten it, or raise --max-seconds."
            )
