"""A linear classifier over named features, and the averaged perceptron that learns it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

# For each feature, what it adds to the score of each class.
Weights = Mapping[str, Mapping[str, int]]

_PRECISION = 10  # the stored weight of one update


def scores(weights: Weights, features: Iterable[str]) -> dict[str, int]:
    """Return the score of each class: the sum of its weights over the features."""
    found: dict[str, int] = {}
    for row in filter(None, map(weights.get, features)):
        for name, weight in row.items():
            found[name] = found.get(name, 0) + weight
    return found


def best(found: Mapping[str, int], default: str) -> str:
    """Return the class with the highest score, or `default` if there is none."""
    return max(found, key=found.__getitem__, default=default)


class Perceptron:
    """Learns weights from one example at a time."""

    def __init__(self, margin: int) -> None:
        self.weights: dict[str, dict[str, int]] = {}
        self.margin = margin  # by which the right class must win
        # Each change times the step that made it, from which the average weights follow.
        self._dated: dict[tuple[str, str], int] = defaultdict(int)
        self.step = 0

    def learn(self, features: list[str], right: str) -> str:
        """Move the weights towards the right class, and return the class that they chose before."""
        self.step += 1
        found = scores(self.weights, features)
        chosen, own = best(found, right), found.pop(right, 0)
        rival = best(found, "")
        if own < found.get(rival, 0) + self.margin:
            self.add(features, right, 1)
            self.add(features if rival else (), rival, -1)
        return chosen

    def add(self, features: Iterable[str], name: str, change: int) -> None:
        """Change the weight that each of the features gives to one class."""
        for feature in features:
            row = self.weights.setdefault(feature, {})
            row[name] = row.get(name, 0) + change
            self._dated[feature, name] += change * self.step

    def averaged(self, least: float) -> Weights:
        """Return the weights averaged over all steps, without those smaller than `least`."""
        kept: dict[str, dict[str, int]] = {}
        for (feature, name), dated in self._dated.items():
            weight = self.weights[feature][name] - dated / self.step
            if abs(weight) >= least:
                kept.setdefault(feature, {})[name] = round(weight * _PRECISION)
        return kept
