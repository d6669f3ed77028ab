"""The averaged perceptron, which learns a linear classifier over named features."""

from collections import defaultdict
from collections.abc import Iterable

from jcky.dependency.relations.classifiers import best
from jcky.dependency.weights import PlainWeights, Rows

_PRECISION = 10  # the stored weight of one update


class Perceptron:
    """Learns weights from one example at a time."""

    def __init__(self, margin: int) -> None:
        self._rows: dict[str, dict[str, int]] = {}
        self.weights = PlainWeights(self._rows)  # they follow each change
        self.margin = margin  # by which the right class must win
        # Each change times the step that made it, from which the average weights follow.
        self._dated: dict[tuple[str, str], int] = defaultdict(int)
        self.step = 0

    def learn(self, features: list[str], right: str) -> str:
        """Move the weights towards the right class, and return the class that they chose before."""
        self.step += 1
        found = self.weights.scores(features)
        chosen, own = best(found, right), found.pop(right, 0)
        rival = best(found, "")
        if own < found.get(rival, 0) + self.margin:
            self.add(features, right, 1)
            self.add(features if rival else (), rival, -1)
        return chosen

    def add(self, features: Iterable[str], name: str, change: int) -> None:
        """Change the weight that each of the features gives to one class."""
        for feature in features:
            row = self._rows.setdefault(feature, {})
            row[name] = row.get(name, 0) + change
            self._dated[feature, name] += change * self.step

    def averaged(self, least: float) -> Rows:
        """Return the weights averaged over all steps, without those smaller than `least`."""
        kept: dict[str, dict[str, int]] = {}
        for (feature, name), dated in self._dated.items():
            weight = self._rows[feature][name] - dated / self.step
            if abs(weight) >= least:
                kept.setdefault(feature, {})[name] = round(weight * _PRECISION)
        return kept
