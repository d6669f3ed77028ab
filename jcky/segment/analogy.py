"""What `like:` says: a new word, and the known word that it is tagged and conjugated as."""

from typing import NamedTuple

from jcky.errors import Location


class Analogy(NamedTuple):
    """The last four fields choose among the readings of `model`; an empty one fits all."""

    word: str
    model: str
    location: Location
    pos: str = ""
    type: str = ""
    lemma: str = ""
    reading: str = ""
