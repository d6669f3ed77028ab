"""How a sentence's parses differ between two grammars."""

from typing import Literal

from jcky.cky.brackets.filtering import shown_categories
from jcky.cky.forest import NOTHING
from jcky.result import Result

Change = Literal["gained", "lost", "changed"]

_PRIME = 2**61 - 1


def change(old: Result | None, new: Result) -> Change | None:
    """`old` is None if the sentence was past a limit of the older parser."""
    if old is None or not old.parsed:
        return "gained" if new.parsed else None
    if not new.parsed:
        return "lost"
    if old.count != new.count or _fingerprint(old) != _fingerprint(new):
        return "changed"
    return "changed" if old.ranked and new.ranked and str(old.best()) != str(new.best()) else None


def _fingerprint(result: Result) -> int:
    """A number that depends on the brackets of all parses, and not on how a forest packs them.

    Each bracket and word stands for an arbitrary number; a tree is their product and a forest the
    sum of its trees.
    """
    forest, table = result.analysis.forest, result.analysis.table
    shown = shown_categories(table.cnf)
    values = [1] * len(forest.items)
    for node in forest.order:
        symbol, start, end = forest.items[node]
        offsets = table.lattice.offsets(start, end)
        total = 0
        for _, left, right in forest.edges[node]:
            is_word = left == NOTHING and start < end
            total += hash(str(offsets)) if is_word else values[left] * values[right]
        category = shown[symbol]
        values[node] = total * (hash(f"{category.name} {offsets}") if category else 1) % _PRIME
    return sum(values[root] for root in forest.roots) % _PRIME
