"""What the text says about an attachment: the clues that feature templates combine.

Stored models refer to clues by name, so a clue's meaning never changes. Add new ones instead:
a field of `Chunk`, `Between`, `Reach` or `Join` is a clue, with or without the kernel.
"""

from bisect import bisect_left
from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from jcky.cky.words.lattice import Lattice
from jcky.ranking.chunks import PREDICATES, Chunk, Chunker
from jcky.ranking.valency import NO_VALENCY, Valency

if TYPE_CHECKING:
    from jcky.cky.table import Table
    from jcky.ranking.features import Featurizer

_CASES = sorted("がをにとは")
_NO_CHUNKS = Chunk() * 2

# Counts as clues tell them apart.
_FEW = ("0", "1", "2")
_BUCKETS = tuple("0123445556")
# Looking these up is quicker than formatting them.
_TRUTH = ("False", "True")
_TRUTHS = tuple(tuple(f"{one} {other}" for other in _TRUTH) for one in _TRUTH)
_LEADS = tuple(map(str, range(-3, 4)))
_LIKENESS = tuple(map(str, range(32)))
_PARALLEL = tuple(tuple(f"{alike} {truth}" for truth in _TRUTH) for alike in _LIKENESS)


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
    style: str  # of the sentence: polite, spoken or written
    takes: str  # the dependent's case, and how usual that is for the predicate
    fits: str  # how well the noun fills that case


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
    holds: str  # whether は and が mark chunks inside the dependent, before its last
    held_commas: str
    held_predicates: str
    held_cases: str  # the case particles since the last of those predicates


class _Described:
    """A chunk, with the fields that every pair of chunks compares. Compiled, they are quick."""

    def __init__(self, chunk: Chunk) -> None:
        self.chunk = chunk
        self.particle, self.kind, self.ending = chunk.particle, chunk.kind, chunk.ending
        self.last, self.first, self.script = chunk.last, chunk.first, chunk.script
        self.pos, self.first_pos = chunk.pos, chunk.first_pos
        self.letters = set(chunk.word)


_NO_CHUNK = _Described(Chunk())


class SentenceClues:
    """The clues of one sentence, for any pair of its tokens and any span.

    Its chunks stand in a row. A set of them is an integer, with one bit for each place in it.
    """

    def __init__(self, lattice: Lattice, *, bound_nouns: bool, frames: bool = False) -> None:
        self._chunker = chunker = Chunker(lattice)
        heads = chunker.heads()
        self._described: list[_Described | None] = [None] * len(lattice.tokens)
        self._row = [self._chunk(head) for head in heads]
        self._padded = [*self._row, _NO_CHUNK]  # so that both ends of the row have a neighbour
        self._starts = [token.start for token in lattice.tokens]
        offsets = [self._starts[head] for head in heads]
        # How many chunks stand before each position, before each token, and up to each token.
        self._before = [bisect_left(offsets, offset) for offset in lattice.starts]
        self._earlier = [bisect_left(offsets, offset) for offset in self._starts]
        self.places = [bisect_left(offsets, offset + 1) for offset in self._starts]
        self.ranked = chunker.ranked(bound_nouns)
        self._particles: dict[str, int] = defaultdict(int)
        self._kinds: dict[str, int] = defaultdict(int)
        self._commas = self._predicates = 0
        for place, chunk in enumerate([chunker.chunk(head) for head in heads]):
            self._particles[chunk.particle] |= 1 << place
            self._kinds[chunk.kind] |= 1 << place
            self._commas |= ("," in chunk.marks) << place
            self._predicates |= (chunk.kind in PREDICATES) << place
        self._topics = self._particles["は"]
        self._subjects = self._topics | self._particles["が"]
        self._marked = [(case, self._particles[case]) for case in _CASES if self._particles[case]]
        self._style = chunker.style()
        self._valency = Valency(lattice.tokens) if frames else None
        self._length = _BUCKETS[min(len(heads) // 2, 9)]
        # Looking a count up is quicker than capping it.
        self._few = _FEW + _FEW[-1:] * len(heads)
        self._bucket = _BUCKETS + _BUCKETS[-1:] * len(heads)

    def side(self, token: int) -> tuple[str, ...]:
        """Return the fields of the token's chunk, of the one before and of the one after it."""
        before, after = self._padded[self._earlier[token] - 1], self._padded[self.places[token]]
        return self._chunk(token).chunk + before.chunk + after.chunk

    def between(self, dependent: int, head: int) -> tuple[str, ...]:
        """Return the values of `Between` for two tokens, in a plain tuple, which is quicker."""
        ours, theirs = self._chunk(dependent), self._chunk(head)
        forward = self._starts[dependent] <= self._starts[head]
        left, right = (dependent, head) if forward else (head, dependent)
        start = self.places[left]
        end = max(self._earlier[right], start)
        inner, later = (1 << end) - (1 << start), self.places[right]
        few, alike, same_kind = self._few, _likeness(ours, theirs), self._kinds[theirs.kind]
        shared = len(ours.letters & theirs.letters)
        takes, fits = NO_VALENCY
        if forward and self._valency is not None:
            takes, fits = self._valency.between(dependent, ours.chunk, head, theirs.chunk)
        subject_before = self._subjects & (1 << self._earlier[left]) - 1
        return (
            self._bucket[end - start] + ("" if dependent < head else " back"),  # distance
            few[(self._commas & inner).bit_count()],  # commas
            few[(self._topics & inner).bit_count()],  # topics
            few[(self._predicates & inner).bit_count()],  # predicates
            few[(self._particles[ours.particle] & inner).bit_count()],  # same_particle
            few[(same_kind & inner).bit_count()],  # same_kind
            _LIKENESS[alike],  # alike
            _FEW[min(shared, 2)],  # overlap
            _TRUTH[inner > 0 and self._has_rival(ours, alike, start, end)],  # rival
            self._bucket[len(self._row) - later],  # remaining
            few[(same_kind >> later).bit_count()],  # later_kind
            _TRUTHS[subject_before > 0][self._subjects >> end > 0],  # subjects
            self._length,  # length
            self._cases(inner) if inner else "",  # cases
            self._style,  # style
            takes,
            fits,
        )

    def reach(self, start: int, end: int) -> tuple[str, ...]:
        """Return the `Reach` of a dependent between two positions, then three chunks' fields.

        They are the one just outside it, which has passed it over, its first, and its last but
        one.
        """
        first, stop, padded, few = self._before[start], self._before[end], self._padded, self._few
        outer, ours, theirs = padded[first - 1], padded[first], padded[stop]
        held = (1 << stop - 1) - (1 << first) if stop - first > 1 else 0
        reach = (
            self._bucket[stop - first],  # width
            outer.ending,  # outside
            _PARALLEL[_likeness(ours, theirs)][ours.particle == theirs.particle],  # parallel
            ours.ending if held else "",  # inside
            _TRUTHS[self._topics & held > 0][self._particles["が"] & held > 0],  # holds
            few[(self._commas & held).bit_count()],  # held_commas
            few[(self._predicates & held).bit_count()],  # held_predicates
            self._cases(held) if held else "",  # held_cases
        )
        last = padded[stop - 2] if held else _NO_CHUNK
        return reach + outer.chunk + (ours.chunk + last.chunk if held else _NO_CHUNKS)

    def mirror(self, start: int, end: int) -> int:
        """Return the place of a head that is as far from the dependent as that is wide."""
        return 2 * self._before[end] - self._before[start]

    def _chunk(self, token: int) -> _Described:
        """Return the chunk that a token heads."""
        found = self._described[token]
        if found is None:
            found = self._described[token] = _Described(self._chunker.chunk(token))
        return found

    def _has_rival(self, dependent: _Described, alike: int, start: int, end: int) -> bool:
        """Tell whether a chunk between two places is at least this much like the dependent."""
        for place in range(start, end):  # noqa: SIM110 - any() takes twice as long here
            if _likeness(dependent, self._row[place]) >= alike:
                return True
        return False

    def _cases(self, chunks: int) -> str:
        """Return the case particles that a set of chunks has after its last predicate."""
        since = (self._predicates & chunks).bit_length()
        chunks = chunks >> since << since
        cases = ""
        for case, marked in self._marked:
            if marked & chunks:
                cases += case
        return cases


class ForestClues(SentenceClues):
    """A sentence's clues, with those that need the grammar: all that the features ask for."""

    def __init__(self, table: "Table", featurizer: "Featurizer") -> None:
        super().__init__(
            table.lattice, bound_nouns=featurizer.bound_nouns, frames=featurizer.frames
        )
        self.labels = featurizer.labels
        self._names = featurizer.label_names
        self.matched_tokens = table.matched_tokens

    def join(self, label: int, head_label: int, lead: int) -> tuple[str, str, str]:
        """Return the values of `Join` for two phrases, given the numbers of their labels.

        `lead` is the dependent's mirror less the head's place.
        """
        return self._names[label], self._names[head_label], _LEADS[max(-3, min(3, lead)) + 3]


def _likeness(one: _Described, other: _Described) -> int:
    """Return how alike two chunks are: a bit for each thing in common, the most telling highest."""
    return (
        (16 if one.last == other.last else 0)
        + (8 if one.first == other.first else 0)
        + (4 if one.pos == other.pos else 0)
        + (2 if one.first_pos == other.first_pos else 0)
        + (1 if one.script == other.script else 0)
    )
