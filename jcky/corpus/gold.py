"""Annotated sentences, described by character offsets so that any segmentation can meet them."""

from collections.abc import Iterable
from dataclasses import dataclass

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


@dataclass(frozen=True, slots=True)
class GoldSentence:
    text: str
    location: Location
    words: tuple[tuple[int, int], ...] = ()  # start and end; spaces are not words
    bunsetsu: tuple[Bunsetsu, ...] = ()
    tree: Tree | None = None  # with the treebank's whole labels, and no empty elements

    @property
    def surfaces(self) -> list[str]:
        return [self.text[start:end] for start, end in self.words]

    @property
    def attachments(self) -> int:
        """How many bunsetsu have a head to find."""
        return sum(bunsetsu.head is not None for bunsetsu in self.bunsetsu)
