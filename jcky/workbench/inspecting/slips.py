"""Names that one slip of the hand turns into each other."""

import re
from collections.abc import Iterable


def closest(name: str, choices: Iterable[str], shortest: int = 3) -> str | None:
    """The choice that one slip turns into `name`, or two if it is long. Digits are never slips."""
    allowed = 0 if len(name) < shortest else 1 if len(name) < 9 else 2
    distances = {
        choice: _distance(name.lower(), choice.lower())
        for choice in choices
        if abs(len(choice) - len(name)) <= allowed
        and re.findall("[0-9]+", choice) == re.findall("[0-9]+", name)
    }
    best = min(distances, key=distances.__getitem__, default=None)
    return best if best and len(name) > 1 and distances[best] <= allowed else None


def _distance(first: str, second: str) -> int:
    """The fewest insertions, deletions, replacements and swaps of neighbours."""
    rows = [list(range(len(second) + 1))]
    for i, ours in enumerate(first, 1):
        row = [i]
        for j, theirs in enumerate(second, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (ours != theirs))
            if i > 1 and j > 1 and (first[i - 2], ours) == (theirs, second[j - 2]):
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return rows[-1][-1]
