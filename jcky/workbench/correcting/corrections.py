"""A correction: a sentence as it should be written."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Correction:
    """A corrected sentence, which was seen to parse.

    `wrong` is the text at offset `start` of the sentence as typed, and `right` has taken its place.
    """

    text: str
    why: str
    start: int
    wrong: str
    right: str


def corrected(text: str, start: int, end: int, right: str, why: str) -> Correction:
    """Return the correction that puts `right` between two offsets of a sentence."""
    return Correction(text[:start] + right + text[end:], why, start, text[start:end], right)
