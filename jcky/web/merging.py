"""Two edits of one text, put together line by line."""

from collections.abc import Iterator
from difflib import SequenceMatcher


def merge(base: str, mine: str, theirs: str) -> tuple[str, int]:
    """The text with both edits, and the number of places where they clash.

    There it has both versions, between the marks that Git uses.
    """
    merged: list[str] = []
    clashes = 0
    for old, here, there in _stretches(*(text.split("\n") for text in (base, mine, theirs))):
        if here == old or there in (old, here):
            merged += there if here == old else here
        elif len(old) == len(here) == len(there) and all(
            a in (b, c) or b == c for a, b, c in zip(old, here, there, strict=True)
        ):  # neighbouring lines were edited, each by one side
            merged += (c if a == b else b for a, b, c in zip(old, here, there, strict=True))
        else:
            merged += ["<<<<<<< this page", *here, "=======", *there, ">>>>>>> on disk"]
            clashes += 1
    return "\n".join(merged), clashes


def _stretches(
    base: list[str], mine: list[str], theirs: list[str]
) -> Iterator[tuple[list[str], list[str], list[str]]]:
    """The three texts, cut before and after each line that both edits kept."""
    here, there = _kept(base, mine), _kept(base, theirs)
    a = b = c = 0
    for at in sorted(here.keys() & there.keys()):
        yield base[a:at], mine[b : here[at]], theirs[c : there[at]]
        yield [base[at]], [base[at]], [base[at]]
        a, b, c = at + 1, here[at] + 1, there[at] + 1
    yield base[a:], mine[b:], theirs[c:]


def _kept(base: list[str], edited: list[str]) -> dict[int, int]:
    blocks = SequenceMatcher(None, base, edited).get_matching_blocks()
    return {old + n: new + n for old, new, size in blocks for n in range(size)}
