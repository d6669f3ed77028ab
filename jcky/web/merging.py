"""Two edits of one text, put together line by line.

The library `merge3` does this too, but it is under the GPL, and it calls edits to two neighbouring
lines a clash. In a grammar, where each line is a rule, such edits are common and independent.
"""

from collections.abc import Iterator
from difflib import SequenceMatcher

_Lines = list[str]


def merge(base: str, mine: str, theirs: str) -> tuple[str, int]:
    """Return the text with both edits of `base`, and the number of places where they clash.

    At a clash the text has both versions, between the marks that Git uses.
    """
    merged: _Lines = []
    clashes = 0
    for old, here, there in _stretches(*(text.split("\n") for text in (base, mine, theirs))):
        lines = _merge_stretch(old, here, there)
        if lines is None:
            lines = ["<<<<<<< this page", *here, "=======", *there, ">>>>>>> on disk"]
            clashes += 1
        merged += lines
    return "\n".join(merged), clashes


def _merge_stretch(old: _Lines, here: _Lines, there: _Lines) -> _Lines | None:
    """Return a stretch of lines with both edits, or None if they clash."""
    if here == old:
        return there
    if there in (old, here):
        return here
    if not len(old) == len(here) == len(there):
        return None
    lines = []
    for was, mine, theirs in zip(old, here, there, strict=True):
        if was != mine and theirs not in (was, mine):
            return None
        lines.append(theirs if mine == was else mine)
    return lines


def _stretches(
    base: _Lines, mine: _Lines, theirs: _Lines
) -> Iterator[tuple[_Lines, _Lines, _Lines]]:
    """Cut the three texts alike, before and after each line that both edits kept."""
    in_mine, in_theirs = _kept_lines(base, mine), _kept_lines(base, theirs)
    base_from = mine_from = theirs_from = 0
    for at in sorted(in_mine.keys() & in_theirs.keys()):
        yield base[base_from:at], mine[mine_from : in_mine[at]], theirs[theirs_from : in_theirs[at]]
        yield [base[at]], [base[at]], [base[at]]
        base_from, mine_from, theirs_from = at + 1, in_mine[at] + 1, in_theirs[at] + 1
    yield base[base_from:], mine[mine_from:], theirs[theirs_from:]


def _kept_lines(base: _Lines, edited: _Lines) -> dict[int, int]:
    """Map the index of each line that an edit kept to its index in the edited text."""
    blocks = SequenceMatcher(None, base, edited).get_matching_blocks()
    return {old + step: new + step for old, new, size in blocks for step in range(size)}
