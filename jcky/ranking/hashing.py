"""From clues to the numbers of their features, for all templates at once.

A feature's number is a multiply-shift hash of its clues. One long integer holds a 64-bit lane for
each template, so that a single multiplication hashes a clue into every template that uses it, and
a sum of such integers finishes them all.
"""

import sys
from array import array
from collections.abc import Iterable, Sequence
from zlib import crc32

from jcky.ranking.chunks import Chunk
from jcky.ranking.clues import Between, Join, Reach

_LANE_BYTES = 8
_SHIFT = 20  # the low bits of a product are poorly mixed
_CACHED_VALUES = 200
_SIDES = ("d.", "d<", "d>", "h.", "h<", "h>")

CLUES = frozenset(
    (
        *(side + field for side in _SIDES for field in Chunk._fields),
        *Between._fields,
        *Join._fields,
        *Reach._fields,
    )
)
MAX_CLUES_IN_TEMPLATE = 15  # their products must add up within one lane


class _Terms(dict[str, int]):
    """What each value of one clue adds to every template. Most clues have few values."""

    def __init__(self, factor: int) -> None:
        self._factor = factor

    def __missing__(self, value: str) -> int:
        if len(self) >= _CACHED_VALUES:
            self.clear()
        term = self[value] = (crc32(value.encode(), 1) >> 4) * self._factor
        return term


class Hasher:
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
        self._by_group: dict[tuple[str, type], list[tuple[int, _Terms]]] = {}

    def mix(self, clues: Chunk | Between | Join | Reach, side: str = "") -> int:
        """What these clues add to every template."""
        group = self._by_group.get((side, type(clues)))
        if group is None:
            names = enumerate(side + field for field in clues._fields)
            group = [(at, _Terms(self._factors[n])) for at, n in names if n in self._factors]
            self._by_group[side, type(clues)] = group
        return sum([terms[clues[at]] for at, terms in group])

    def features(self, mixed: int) -> "array[int]":
        """One number for each template, given the sum of `mix` over all clues."""
        lanes = (mixed + self._seeds) >> _SHIFT & self._mask
        return array("Q", lanes.to_bytes(self._size, sys.byteorder))


def single_feature(name: str, bits: int) -> int:
    return crc32(name.encode()) & (1 << bits) - 1


def _lanes(numbers: Iterable[int]) -> int:
    return int.from_bytes(b"".join(n.to_bytes(_LANE_BYTES, "little") for n in numbers), "little")


def _odd_number(template: str, clue: str) -> int:
    # The square breaks CRC's linearity, under which similar names would get related numbers.
    return crc32(f"{template}/{clue}".encode()) ** 2 >> 16 & 0xFFFFFFFF | 1
