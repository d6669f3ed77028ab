"""Annotated sentences, described by character offsets so that any segmentation can meet them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from jcky.cky.tree import Tree
from jcky.errors import Location

Lines = Iterable[tuple[int, str]]  # each with its number
Block = list[tuple[int, str]]  # the lines of one annotated sentence


@dataclass(frozen=True, slots=True)
class Bunsetsu:
    """A content word with its particles. In a corpus without such marks, any one word."""

    start: int
    end: int
    head: int | None  # the number of the bunsetsu it depends on; None if it is not scored


class GoldWord(NamedTuple):
    """A row of CoNLL-U. The words of a multiword token share its span, unless they spell it."""

    start: int
    end: int
    upos: str
    head: int | None  # an index into `annotated`; None for the root
    relation: str


@dataclass(frozen=True, slots=True)
class GoldSentence:
    text: str
    location: Location
    words: tuple[tuple[int, int], ...] = ()  # start and end; spaces are not words
    bunsetsu: tuple[Bunsetsu, ...] = ()
    tree: Tree | None = None  # with the treebank's whole labels, and no empty elements
    annotated: tuple[GoldWord, ...] = ()  # empty unless every word has a head and a relation

    @property
    def surfaces(self) -> list[str]:
        return [self.text[start:end] for start, end in self.words]

    @property
    def attachments(self) -> int:
        """How many bunsetsu have a head to find."""
        return sum(bunsetsu.head is not None for bunsetsu in self.bunsetsu)
