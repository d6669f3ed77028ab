"""The phrases that fill one case of a frame, and how well another noun would fit among them."""

import math
from collections.abc import Callable, Mapping
from functools import partial

Counts = Mapping[str, float]

# How many phrases each fallback is worth, beside those that were counted.
_USUAL_KINDS = 5  # the kinds of noun that the case has with any predicate
_USUAL_HABITS = 5  # the cases of all nouns of the same kind
_UNSEEN_NOUNS = 5  # the nouns that were never seen in the slot


class Slot:
    """The phrases of one case: how many, and how many of each kind and of each common noun.

    `read` gives the last two. It is called only when they are needed; for most slots, never.
    """

    def __init__(self, phrases: float, read: Callable[[], tuple[Counts, Counts]]) -> None:
        self.phrases = phrases
        self._read = read
        self._counts: tuple[Counts, Counts, float] | None = None

    def kinds(self) -> Counts:
        """Return how many of the phrases have a noun of each kind."""
        return self._all_counts()[0]

    def nouns(self) -> Counts:
        """Return how many of the phrases have each of the common nouns."""
        return self._all_counts()[1]

    def plus(self, other: "Slot", weight: float) -> "Slot":
        """Return this slot with the counts of another added, at a weight."""
        return Slot(self.phrases + weight * other.phrases, partial(_added, self, other, weight))

    def fit(self, noun: "NounHabits", case: str) -> float:
        """Return how well a noun fills the slot, which is one for this case."""
        kinds, nouns, unseen = self._all_counts()
        of_kind, phrases = kinds.get(noun.kind, 0), self.phrases
        by_kind = (of_kind / noun.of_kind.shares[case] + _USUAL_KINDS) / (phrases + _USUAL_KINDS)
        by_habit = noun.share(case) / noun.of_kind.case_shares[case]
        seen = nouns.get(noun.lemma, 0)
        by_noun = seen * noun.of_kind.all_phrases / max(noun.phrases, seen) if seen else 0.0
        whole = phrases + len(nouns) + _UNSEEN_NOUNS
        return math.log((by_noun + unseen * by_kind * by_habit) / whole)

    def _all_counts(self) -> tuple[Counts, Counts, float]:
        """Return the kinds, the nouns, and how many phrases are left for nouns not seen here."""
        if self._counts is None:
            kinds, nouns = self._read()
            unseen = self.phrases - sum(nouns.values()) + len(nouns) + _UNSEEN_NOUNS
            self._counts = kinds, nouns, unseen
        return self._counts


class KindHabits:
    """How the nouns of one kind are used, given the slots and shares of all predicates together."""

    def __init__(self, kind: str, slots: dict[str, Slot], case_shares: dict[str, float]) -> None:
        self.counts = {case: slot.kinds().get(kind, 0) + 1 for case, slot in slots.items()}
        self.weight = _USUAL_HABITS / sum(self.counts.values())
        # The share of the kind among the phrases of each case, and of each case among all phrases.
        self.shares = {case: self.counts[case] / (slot.phrases + 1) for case, slot in slots.items()}
        self.case_shares = case_shares
        self.all_phrases = sum([slot.phrases for slot in slots.values()])


class NounHabits:
    """How often a noun has each case, with any predicate."""

    def __init__(self, lemma: str, kind: str, counts: Counts, of_kind: KindHabits) -> None:
        self.lemma = lemma
        self.kind = kind
        self.of_kind = of_kind
        self.phrases = sum(counts.values())
        self._counts = counts

    def share(self, case: str) -> float:
        """Return the share of a case among its phrases. A rare noun has nearly that of its kind."""
        own, of_kind = self._counts.get(case, 0), self.of_kind.counts[case]
        return (own + self.of_kind.weight * of_kind) / (self.phrases + _USUAL_HABITS)


def fits(slots: dict[str, Slot], noun: NounHabits, cases: tuple[str, ...]) -> list[float]:
    """Return how well a noun fills the slot of each of these cases."""
    found = []
    for case in cases:
        slot = slots[case]
        found.append(slot.fit(noun, case))
    return found


def read_slot(phrases: int, kinds: str, nouns: str) -> Slot:
    """Return a slot, given its counts of kinds and of nouns as the table writes them."""
    return Slot(phrases, partial(_read_both, kinds, nouns))


def read_counts(text: str) -> dict[str, int]:
    """Read words that are each followed by a count."""
    words = text.split()
    return {words[at]: int(words[at + 1]) for at in range(0, len(words), 2)}


def _read_both(kinds: str, nouns: str) -> tuple[Counts, Counts]:
    """Read a slot's counts of kinds and of nouns."""
    return read_counts(kinds), read_counts(nouns)


def _added(slot: Slot, other: Slot, weight: float) -> tuple[Counts, Counts]:
    """Return a slot's counts of kinds and of nouns, with those of another added at a weight."""
    kinds, nouns = dict(slot.kinds()), dict(slot.nouns())
    for counts, more in ((kinds, other.kinds()), (nouns, other.nouns())):
        for key, count in more.items():
            counts[key] = counts.get(key, 0) + weight * count
    return kinds, nouns
