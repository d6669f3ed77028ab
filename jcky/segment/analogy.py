"""What `like:` says: a new word, and the known word that it is tagged and conjugated as."""

from typing import NamedTuple

from jcky.errors import Location
from jcky.japanese.words import CITATION_ENDINGS


class Analogy(NamedTuple):
    """A new word, and the known word that is its model.

    The last four fields choose among the readings of `model`; an empty one fits all.
    """

    word: str
    model: str
    location: Location
    pos: str = ""
    type: str = ""
    lemma: str = ""
    reading: str = ""

    def is_spelt(self, base: str) -> bool:
        """Tell whether `base` is the new word's dictionary form."""
        return self.word in (base, *(base + ending for ending in CITATION_ENDINGS))
