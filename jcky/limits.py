"""How much work one sentence may ask for."""

import time
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

from jcky.errors import InputError, LimitError

LONGEST_LINE = 200_000  # whatever the limit: MeCab can crash on much more

_Item = TypeVar("_Item")
_ITEMS_BETWEEN_CHECKS = 64

# When the running step must end, and the limit that says so. Each thread has its own.
_DEADLINE: ContextVar[tuple[float, float] | None] = ContextVar("deadline", default=None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """Limits on one sentence. Going past one raises `LimitError`."""

    characters: int = 10_000
    tokens: int = 300
    seconds: float = 60.0

    def __post_init__(self) -> None:
        for name in ("characters", "tokens", "seconds"):
            value = getattr(self, name)
            if not isinstance(value, int | float) or not value > 0:
                raise InputError(f"The limit on {name} is {value!r}. Give a number above 0.")

    def check_characters(self, count: int, text: str = "") -> None:
        """Raise `LimitError` if a line of `count` characters is too long. `text` is for advice."""
        if count > LONGEST_LINE:
            raise LimitError(
                f"The line has more than {LONGEST_LINE:,} characters and the limit is "
                f"{min(self.characters, LONGEST_LINE):,}, which --max-chars can raise to "
                f"{LONGEST_LINE:,} at most. Put one sentence on each line.{_split_hint(text)}"
            )
        if count > self.characters:
            raise LimitError(
                f"The line has {count:,} characters and the limit is {self.characters:,}. "
                f"Put one sentence on each line, or raise --max-chars.{_split_hint(text)}"
            )

    def check_tokens(self, count: int, text: str = "") -> None:
        """Raise `LimitError` if a sentence of `count` tokens is too long. `text` is for advice."""
        if count > self.tokens:
            raise LimitError(
                f"The sentence has {count:,} tokens and the limit is {self.tokens:,}. "
                f"Put one sentence on each line, or raise --max-tokens.{_split_hint(text)}"
            )


def _split_hint(text: str) -> str:
    """Return the advice to split the text, if it seems to hold several sentences."""
    from jcky.text.splitting import split_hint  # late: it is slow to import

    return split_hint(text)


class Clock:
    """The time that one sentence may take. It runs only inside `with clock.step():`.

    Parsing is charged to every later step, such as ranking or explaining. Those are not charged
    to each other, so a result can be kept and asked about for as long as its owner likes.
    """

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.parsing = 0.0

    def step(self, *, parsing: bool = False) -> "_Step":
        """Return a context in which `check_time` holds the work to the time that is left."""
        return _Step(self, parsing)


class _Step:
    """One timed piece of work on a sentence. It also turns `MemoryError` into `LimitError`."""

    def __init__(self, clock: Clock, parsing: bool) -> None:
        self._clock = clock
        self._parsing = parsing

    def __enter__(self) -> None:
        clock, self._start = self._clock, time.monotonic()
        own = self._start + clock.seconds - clock.parsing, clock.seconds
        self._token = _DEADLINE.set(_DEADLINE.get() or own)  # a step within a step adds no time

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        _DEADLINE.reset(self._token)
        if self._parsing:
            self._clock.parsing += time.monotonic() - self._start
        if kind is MemoryError:  # the other sentences of a batch can go on
            raise LimitError(
                "There is not enough memory for the sentence. Shorten it, or lower --max-tokens."
            ) from None


def check_time() -> None:
    """Raise `LimitError` if the running step is out of time. Long loops call this now and then."""
    deadline = _DEADLINE.get()
    if deadline and time.monotonic() > deadline[0]:
        raise LimitError(
            f"The sentence took longer than the limit of {deadline[1]:g} seconds. "
            "Shorten it, or raise --max-seconds."
        )


class TimedList(list[_Item]):
    """A list that calls `check_time` now and then while it is iterated over."""

    def __iter__(self) -> Iterator[_Item]:
        for start in range(0, len(self), _ITEMS_BETWEEN_CHECKS):
            check_time()
            yield from self[start : start + _ITEMS_BETWEEN_CHECKS]
