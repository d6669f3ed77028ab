"""A grammar's regular expressions, kept from backtracking for ever."""

import re
from collections.abc import Callable
from functools import lru_cache
from math import prod

from jcky.errors import LimitError

MAX_SECONDS = 1.0  # on one token
MAX_COUNTS = 100_000  # the product of those in braces, which the timed engine writes out


def problem_of(pattern: str) -> str:
    """Return the reason why a regular expression cannot be used, or "" if it can."""
    try:
        re.compile(pattern)
        counts = re.findall(r"\{([0-9]+)", pattern)
        nested = re.search(r"\)\{", pattern)
        if (prod if nested else sum)(max(int(count), 1) for count in counts) > MAX_COUNTS:
            return f"its counts are past the limit of {MAX_COUNTS:,}"
        matcher(pattern)
    except Exception as error:  # the two engines share no error family
        return str(error)
    return ""


@lru_cache(maxsize=4096)
def matcher(pattern: str) -> Callable[[str], object]:
    """Return a function that tests a whole text against the regular expression.

    `re` cannot be stopped, so it gets only what is at worst quadratic. The rest goes to the `regex`
    library, with a time limit.
    """
    bare = re.sub(r"\\.|\[[^\]\\]*\]", "x", pattern)
    repeats = sum(map(bare.count, "*+{?"))
    if repeats <= 2 and bare.count("(") <= 6 and not re.search(r"\)[*+{]", bare):
        return re.compile(pattern).fullmatch
    import regex  # type: ignore[import-untyped]

    compiled = regex.compile(pattern)

    def timed(text: str) -> object:
        """Match the whole text, and raise a `LimitError` if that takes too long."""
        try:
            return compiled.fullmatch(text, timeout=MAX_SECONDS)
        except TimeoutError:
            raise LimitError(
                f"The grammar's regex '{pattern}' took longer than the limit of {MAX_SECONDS:g} "
                "second on one token. Rewrite it so that no repeat holds another."
            ) from None

    return timed
