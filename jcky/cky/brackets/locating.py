"""Finding where in a sentence a bracket can stand."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from jcky.cky.brackets.reading import Bracket
from jcky.cky.words.lattice import Lattice
from jcky.grammar.model import Features
from jcky.text.normalising import spelling

# The position of a bracket's edge that falls inside a token.
INSIDE_TOKEN = -1


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Placed:
    """A bracket between two positions of a lattice."""

    label: str
    features: Features
    start: int
    end: int
    parts: tuple["Placed | str", ...] = ()  # inner brackets, and words as `letters` gives them
    exact: bool = False  # the parts are all of its children; otherwise text stands for anything
    all_features: bool = False  # it has no features but these
    written: str = ""

    @property
    def inner(self) -> list["Placed"]:
        """The brackets directly inside this one."""
        return [part for part in self.parts if isinstance(part, Placed)]

    def inside_out(self) -> list["Placed"]:
        """Return this bracket and all in it, each after its parts, from left to right."""
        found, stack = [], [self]
        while stack:
            found.append(stack.pop())
            stack += found[-1].inner
        return found[::-1]


def letters(text: str) -> str:
    """Return text in the form in which brackets and sentences are compared: no spaces, no case."""
    return spelling(text).replace(" ", "").casefold()


def place(bracket: Bracket, lattice: Lattice, *, exact: bool = False) -> list[Placed]:
    """Return the bracket, placed at each span where the sentence has its text.

    With `exact`, a phrase must have just the children that are written, and no others.
    """
    sentence = Letters(lattice)
    starts = (
        range(lattice.size + 1) if bracket.offset is None else sentence.positions_at(bracket.offset)
    )
    return [placed for start in starts if (placed := _place_at(bracket, sentence, start, exact))]


def _place_at(bracket: Bracket, sentence: "Letters", start: int, exact: bool) -> Placed | None:
    """Place the bracket at `start`, or return None if its text does not stand there."""
    cursors = sentence.cursors(start)
    # Each bracket that is open, with its start and its parts so far.
    stack: list[tuple[Bracket, int, list[Placed | str]]] = []
    for node in bracket.walk():
        if isinstance(node, Bracket):
            stack.append((node, sentence.position(cursors), []))
        elif isinstance(node, str):
            stack[-1][2].append(letters(node))
            if not (cursors := sentence.read(cursors, letters(node))):
                return None
        else:
            done, first, parts = stack.pop()
            span = first, sentence.position(cursors)
            placed = Placed(
                done.label, done.features, *span, tuple(parts), exact, written=done.written
            )
            if stack:
                stack[-1][2].append(placed)
    return placed


class Letters:
    """The sentence as one string of letters, in which a cursor is an index.

    A bracket may leave out the letters of skipped tokens, so reading it follows several cursors.
    """

    def __init__(self, lattice: Lattice) -> None:
        tokens = list(zip(lattice.tokens, lattice.spans, strict=True))
        edges = (*lattice.tokens, *lattice.markup)
        cuts = sorted({0, *(at for token in edges for at in (token.start, token.end))})
        marked = {at for token in lattice.markup for at in range(token.start, token.end)}
        self._letters, self._cursor = "", {0: 0}  # the cursor at each offset
        for start, end in pairwise(cuts):
            text = lattice.text[start:end] if start in marked else lattice.plain(start, end)
            self._letters += letters(text)
            self._cursor[end] = len(self._letters)
        self._positions = {0: 0}  # by cursor
        self._skips: dict[int, int] = {}  # from the cursor before skipped text to the one after it
        for token, (start, end) in tokens:
            first, last = self._cursor[token.start], self._cursor[token.end]
            self._positions |= {first: start, last: end}
            if start == end and first < last:
                self._skips[first] = last
        for token in lattice.markup:
            if (first := self._cursor[token.start]) < (last := self._cursor[token.end]):
                self._skips[first] = last

    def spans_of(self, text: str) -> Iterator[tuple[int, int]]:
        """Yield each pair of lattice positions that has these letters between them."""
        for cursor, start in self._positions.items():
            if cursor in self._skips or self._letters.startswith(text[:1], cursor):
                ends = self.read({cursor}, text) & self._positions.keys()
                yield from ((start, self._positions[end]) for end in ends)

    def positions_at(self, offset: int) -> list[int]:
        """Return a list of the lattice position at a character offset, or an empty one."""
        return [self._positions[self._cursor[offset]]] if offset in self._cursor else []

    def cursors(self, position: int) -> set[int]:
        """Return the cursors that stand at a lattice position."""
        return {cursor for cursor, found in self._positions.items() if found == position}

    def position(self, cursors: set[int]) -> int:
        """Return the lattice position that the cursors have reached, or `INSIDE_TOKEN`."""
        return max(self._positions.get(cursor, INSIDE_TOKEN) for cursor in cursors)

    def read(self, cursors: set[int], text: str) -> set[int]:
        """Return where one can be after reading `text` from one of the cursors."""
        for letter in text:
            onward = (at for cursor in cursors for at in self._past_skipped(cursor))
            cursors = {at + 1 for at in onward if self._letters.startswith(letter, at)}
        return cursors

    def _past_skipped(self, cursor: int) -> Iterator[int]:
        """Yield the cursor, and the cursor after each skipped token that directly follows it."""
        yield cursor
        while cursor in self._skips:
            cursor = self._skips[cursor]
            yield cursor
