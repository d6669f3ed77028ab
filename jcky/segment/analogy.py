"""What `like:` says: a new word, and the known word that it is tagged and conjugated as."""

from typing import NamedTuple

from jcky.errors import Location

# A word is often cited with one of these, which is a token of its own: 勉強する, 静かだ.
HELPERS = ("する", "だ", "な")


class Analogy(NamedTuple):
    """The last four fields choose among the readings of `model`; an empty one fits all."""

    word: str
    model: str
    location: Location
    pos: str = ""
    type: str = ""
    lemma: str = ""
    reading: str = ""

    def is_spelt(self, base: str) -> bool:
        """Whether this is the new word's dictionary form."""
        return self.word in (base, *(base + helper for helper in HELPERS))
