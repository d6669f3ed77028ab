"""The weights of a linear classifier over named features, and the scores that they give."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from jcky import kernel

# For each feature, what it adds to the score of each class.
Rows = Mapping[str, Mapping[str, int]]


class PlainWeights:
    """Sums weights in Python. Its twin is `Weights` in kernel/weights.pxi."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows

    def __contains__(self, feature: str) -> bool:
        return feature in self._rows

    def scores(self, features: list[str]) -> dict[str, int]:
        """Return the score of each class that the features name, in the order of first mention."""
        found: dict[str, int] = {}
        for row in filter(None, map(self._rows.get, features)):
            for name in row:
                if name in found:
                    found[name] += row[name]
                else:
                    found[name] = row[name]
        return found


if TYPE_CHECKING:
    Weights = PlainWeights | kernel.native.Weights


def weights_of(rows: Rows) -> "Weights":
    """Return weights that will not change, in the form that is quickest to sum."""
    return kernel.native.Weights(rows) if kernel.ENABLED else PlainWeights(rows)
