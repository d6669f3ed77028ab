"""Precision, recall and F1."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Score:
    """Counts of words or brackets. Rates are in percent, and 0 where there is nothing to count."""

    correct: int = 0
    found: int = 0
    gold: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.correct + other.correct, self.found + other.found, self.gold + other.gold)

    @property
    def precision(self) -> float:
        return percent(self.correct, self.found)

    @property
    def recall(self) -> float:
        return percent(self.correct, self.gold)

    @property
    def f1(self) -> float:
        return percent(2 * self.correct, self.found + self.gold)


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
