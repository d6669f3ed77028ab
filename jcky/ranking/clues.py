"""What the text says about an attachment: the clues that feature templates combine.

Stored models refer to clues by name, so a clue's meaning never changes. Add new ones instead.
"""

from bisect import bisect_left
from itertools import accumulate
from typing import NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.ranking.chunks import Chunk, Chunker, is_function_word

_PREDICATES = ("verb", "adjective", "copula")


class Between(NamedTuple):
    """Clues from two chunks together, and from what lies between them."""

    distance: str
    commas: str
    topics: str
    predicates: str
    same_particle: str  # whether a chunk between them has the dependent's particle
    same_kind: str  # how many chunks between them are of the head's kind
    alike: str  # what the two have in common, as members of a list do
    overlap: str  # characters that the two words share
    rival: str  # whether a chunk between them is more like the dependent
    remaining: str  # how many chunks follow the head
    later_kind: str  # how many of those are of the head's kind
    subjects: str  # whether は or が marks a chunk before both, and one after both
    length: str  # of the sentence, in chunks
    cases: str  # the case particles since the last predicate before the head


class Join(NamedTuple):
    """Clues from the two phrases that a rule joins, beyond their heads."""

    label: str  # the dependent's category
    head_label: str
    balance: str  # the dependent's width against its distance to the head


class Reach(NamedTuple):
    """Clues from where the dependent starts and ends, whatever it joins."""

    width: str  # the dependent's, in chunks
    outside: str  # the ending of the chunk before both phrases
    parallel: str  # whether the two phrases start alike
    inside: str  # the ending of the dependent's first chunk


class SentenceClues:
    def __init__(self, lattice: Lattice) -> None:
        self._tokens = lattice.tokens
        chunker = Chunker(lattice)
        self.chunk = chunker.chunk
        heads = chunker.heads()
        self._offsets = [self._tokens[head].start for head in heads]
        # How many chunks stand before each position, and up to each token.
        self._before = [self._place(offset) for offset in lattice.starts]
        self.places = [self._place(token.start + 1) for token in self._tokens]
        self.ranked = [not is_function_word(token) for token in self._tokens]
        self._row = row = [self.chunk(head) for head in heads]
        self._commas = _running(["," in chunk.marks for chunk in row])
        self._topics = _running([chunk.particle == "は" for chunk in row])
        self._subjects = _running([chunk.particle in ("は", "が") for chunk in row])
        self._predicates = _running([chunk.kind in _PREDICATES for chunk in row])

    def side(self, token: int) -> tuple[str, ...]:
        """The token's chunk, the one before it and the one after it, in one row."""
        offset = self._tokens[token].start
        before, after = self._at(self._place(offset) - 1), self._at(self._place(offset + 1))
        return self.chunk(token) + before + after

    def between(self, dependent: int, head: int) -> Between:
        ours, theirs = self.chunk(dependent), self.chunk(head)
        left, right = sorted((self._tokens[dependent].start, self._tokens[head].start))
        start = self._place(left + 1)
        end = max(self._place(right), start)
        inner, later = self._row[start:end], self._row[self._place(right + 1) :]
        alike, subjects = _likeness(ours, theirs), self._subjects
        return Between(
            distance=_bucket(len(inner)) + ("" if dependent < head else " back"),
            commas=_few(self._commas[end] - self._commas[start]),
            topics=_few(self._topics[end] - self._topics[start]),
            predicates=_few(self._predicates[end] - self._predicates[start]),
            same_particle=_few([chunk.particle for chunk in inner].count(ours.particle)),
            same_kind=_few([chunk.kind for chunk in inner].count(theirs.kind)),
            alike=str(alike),
            overlap=_few(len(set(ours.word) & set(theirs.word))),
            rival=str(any(_likeness(ours, chunk) >= alike for chunk in inner)),
            remaining=_bucket(len(later)),
            later_kind=_few([chunk.kind for chunk in later].count(theirs.kind)),
            subjects=f"{subjects[self._place(left)] > 0} {subjects[-1] > subjects[end]}",
            length=_bucket(len(self._row) // 2),
            cases=_cases(inner),
        )

    def mirror(self, start: int, end: int) -> int:
        """The place of a head that is as far from the dependent as the dependent is wide."""
        return 2 * self._before[end] - self._before[start]

    def reach(self, start: int, end: int) -> Reach:
        first, stop = self._before[start], self._before[end]
        ours, theirs = self._at(first), self._at(stop)
        return Reach(
            width=_bucket(stop - first),
            outside=self._at(first - 1).ending,
            parallel=f"{_likeness(ours, theirs)} {ours.particle == theirs.particle}",
            inside=ours.ending if stop - first > 1 else "",
        )

    def _place(self, offset: int) -> int:
        return bisect_left(self._offsets, offset)

    def _at(self, place: int) -> Chunk:
        return self._row[place] if 0 <= place < len(self._row) else Chunk()


def balance(lead: int) -> str:
    """`lead` is the dependent's mirror minus the head's place."""
    return str(max(-3, min(3, lead)))


def _likeness(one: Chunk, other: Chunk) -> int:
    """One bit for each thing in common, the most telling highest."""
    return (
        16 * (one.last == other.last)
        + 8 * (one.first == other.first)
        + 4 * (one.pos == other.pos)
        + 2 * (one.first_pos == other.first_pos)
        + (one.script == other.script)
    )


def _cases(chunks: list[Chunk]) -> str:
    found = set()
    for chunk in reversed(chunks):
        if chunk.kind in _PREDICATES:
            break
        if chunk.particle in ("が", "を", "に", "と", "は"):
            found.add(chunk.particle)
    return "".join(sorted(found))


def _running(flags: list[bool]) -> list[int]:
    return list(accumulate(map(int, flags), initial=0))


def _few(count: int) -> str:
    return "012"[min(count, 2)]


def _bucket(count: int) -> str:
    return "0123445556"[min(count, 9)]
