"""From clues to the numbers of their features, for all templates at once.

A feature's number is a multiply-shift hash of its clues. One long integer holds a 64-bit lane for
each template, so that a single multiplication hashes a clue into every template that uses it, and
a sum of such integers finishes them all.
"""

import sys
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from operator import getitem, itemgetter
from zlib import crc32

from jcky import kernel
from jcky.ranking.chunks import Chunk
from jcky.ranking.clues import Between, Join, Reach

_LANE_BYTES = 8
_SHIFT = 20  # the low bits of a product are poorly mixed
_CACHED_VALUES = 400
_CLUES_IN_SUM = 5

# The names of the clues that come together, in the order of their values.
DEPENDENT, HEAD = (
    tuple(role + side + field for side in ".<>" for field in Chunk._fields) for role in "dh"
)
REACH = Reach._fields + tuple(f"{role}.{field}" for role in "ofl" for field in Chunk._fields)
_GROUPS = DEPENDENT, HEAD, Between._fields, REACH, Join._fields
CLUES = frozenset(clue for group in _GROUPS for clue in group)
MAX_CLUES_IN_TEMPLATE = 15  # their products must add up within one lane

_Picker = Callable[[tuple[str, ...]], tuple[str, ...]]


class _Terms(dict[str, int]):
    """What each value of one clue adds to every template. Most clues have few values."""

    def __init__(self, factor: int) -> None:
        self._factor = factor

    def __missing__(self, value: str) -> int:
        if len(self) >= _CACHED_VALUES:
            self.clear()
        term = self[value] = (crc32(value.encode(), 1) >> 4) * self._factor
        return term


class _Sums(dict[tuple[str, ...], int]):
    """What the values of a few clues add together. The same ones go together again and again."""

    def __init__(self, factors: Sequence[int]) -> None:
        self._terms = list(map(_Terms, factors))

    def __missing__(self, values: tuple[str, ...]) -> int:
        if len(self) >= _CACHED_VALUES:
            self.clear()
        total = self[values] = sum(map(getitem, self._terms, values))
        return total


class Hasher:
    """Turns the values of clues into one feature number for each template."""

    def __init__(self, templates: Sequence[str], bits: int) -> None:
        self._size = len(templates) * _LANE_BYTES
        self._mask = _lanes([(1 << bits) - 1] * len(templates))
        self._seeds = _lanes([crc32(template.encode()) << _SHIFT for template in templates])
        used = [template.split() for template in templates]
        self._factors = {
            clue: _lanes(
                [
                    _odd_number(template, clue) if clue in clues else 0
                    for template, clues in zip(templates, used, strict=True)
                ]
            )
            for clue in {clue for clues in used for clue in clues}
        }
        self._by_group: dict[tuple[str, ...], list[tuple[_Picker, _Sums]]] = {}

    def mix(self, names: tuple[str, ...], values: tuple[str, ...]) -> int:
        """Return what the clues with these names and values add to every template's hash."""
        group = self._by_group.get(names)
        if group is None:
            group = self._by_group[names] = self._sums_of(names)
        return sum([sums[pick(values)] for pick, sums in group])

    def _sums_of(self, names: tuple[str, ...]) -> list[tuple[_Picker, _Sums]]:
        """Divide the clues that templates use into short runs, each of which is summed as one."""
        used = [at for at, name in enumerate(names) if name in self._factors]
        runs = [used[at : at + _CLUES_IN_SUM] for at in range(0, len(used), _CLUES_IN_SUM)]
        return [(_picker(run), _Sums([self._factors[names[at]] for at in run])) for run in runs]

    def features(self, mixed: int) -> "array[int]":
        """Return a feature's number for each template, given the sum of `mix` over all clues."""
        lanes = (mixed + self._seeds) >> _SHIFT & self._mask
        return array("Q", lanes.to_bytes(self._size, sys.byteorder))


@lru_cache(maxsize=8)
def hashers(templates: tuple[str, ...], bits: int) -> tuple[Hasher, Hasher]:
    """Return a hasher for the templates of words, and one for those of spans."""
    of_words, of_spans = _split_templates(templates)
    return Hasher(of_words, bits), Hasher(of_spans, bits)


@lru_cache(maxsize=8)
def native_templates(templates: tuple[str, ...], bits: int) -> "kernel.native.Templates":
    """Return the templates in the form in which the kernel hashes them."""
    of_words, of_spans = _split_templates(templates)
    terms: dict[str, list[tuple[int, int]]] = {clue: [] for clue in CLUES}
    for number, template in enumerate(of_words + of_spans):
        for clue in set(template.split()):
            terms[clue].append((number, _odd_number(template, clue)))
    groups = [
        [(at, *term) for at, clue in enumerate(group) for term in terms[clue]] for group in _GROUPS
    ]
    seeds = [crc32(template.encode()) for template in of_words + of_spans]
    return kernel.native.Templates(seeds, len(of_words), groups, bits)


def _split_templates(templates: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the templates that look at two words alone, and those that look at spans too.

    The first kind is shared by every edge that joins those words.
    """
    span_clues = {*Join._fields, *REACH}
    return (
        [template for template in templates if span_clues.isdisjoint(template.split())],
        [template for template in templates if not span_clues.isdisjoint(template.split())],
    )


def _picker(places: Sequence[int]) -> _Picker:
    """Return a function that picks the values at these places out of a tuple, as a tuple."""
    return itemgetter(*places) if len(places) > 1 else itemgetter(slice(places[0], places[0] + 1))


def single_feature(name: str, bits: int) -> int:
    """Return the number of a feature that has a name and no template, as a rule's has."""
    return crc32(name.encode()) & (1 << bits) - 1


def _lanes(numbers: Iterable[int]) -> int:
    """Pack numbers into one long integer, with 64 bits for each."""
    return int.from_bytes(b"".join(n.to_bytes(_LANE_BYTES, "little") for n in numbers), "little")


def _odd_number(template: str, clue: str) -> int:
    """Return the factor by which a clue's value is multiplied in a template's hash."""
    # The square breaks CRC's linearity, under which similar names would get related numbers.
    return crc32(f"{template}/{clue}".encode()) ** 2 >> 16 & 0xFFFFFFFF | 1
