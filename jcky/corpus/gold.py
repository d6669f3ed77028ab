"""Annotated sentences, described by character offsets so that any segmentation can meet them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from jcky.cky.tree import Leaf, Tree
from jcky.errors import Location

Span = tuple[int, int]  # a start and an end in the text
Lines = Iterable[tuple[int, str]]  # each with its number
Block = list[tuple[int, str]]  # the lines of one annotated sentence

ALL_CASES = ("が", "を", "に", "で", "と", "から", "へ", "より", "まで", "によって")


@dataclass(frozen=True, slots=True)
class GoldBunsetsu:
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


class GoldArgument(NamedTuple):
    """A noun that fills a case of a predicate."""

    cases: tuple[str, ...]  # any of them is right; "" says that the noun fills none
    span: Span | None  # where its last character is; None if it is in another sentence
    label: str = ""  # what the corpus calls it
    coreferents: tuple[Span, ...] = ()  # the other mentions of the same thing in this sentence

    @property
    def spans(self) -> tuple[Span, ...]:
        """All its mentions in this sentence."""
        return (self.span, *self.coreferents) if self.span else self.coreferents


class GoldPredicate(NamedTuple):
    """A phrase that may have arguments. Only those that its own sentence mentions are kept."""

    start: int
    end: int
    kind: str  # verb, adjective or copula; empty if it has none of them
    arguments: tuple[GoldArgument, ...] = ()
    unsaid: tuple[str, ...] = ()  # the cases that may be filled though no argument says so
    voices: tuple[str, ...] = ()  # any of them is right; none if the corpus does not say


@dataclass(frozen=True, slots=True)
class GoldSentence:
    """A sentence of a corpus, with whatever annotation the corpus has."""

    text: str
    location: Location
    words: tuple[Span, ...] = ()  # spaces are not words
    bunsetsu: tuple[GoldBunsetsu, ...] = ()
    tree: Tree | None = None  # with the treebank's whole labels, and no empty elements
    annotated: tuple[GoldWord, ...] = ()  # empty unless every word has a head and a relation
    predicates: tuple[GoldPredicate, ...] = ()  # empty unless the corpus annotates arguments

    @property
    def surfaces(self) -> list[str]:
        """The text of each word."""
        return [self.text[start:end] for start, end in self.words]

    @property
    def attachments(self) -> int:
        """How many bunsetsu have a head to find."""
        return sum(bunsetsu.head is not None for bunsetsu in self.bunsetsu)


def joined(gold: GoldSentence, gap: str) -> GoldSentence:
    """Return the sentence with `gap` between its words, and its annotation moved to match."""
    starts, ends = [start for start, _ in gold.words], [end for _, end in gold.words]
    places = list(accumulate((len(word + gap) for word in gold.surfaces), initial=0))

    def moved(start: int, end: int) -> Span:
        """Return where a span of the old text stands in the new one."""
        first = min(bisect_right(ends, start), len(ends) - 1)
        last = max(bisect_left(starts, end) - 1, 0)
        return (
            places[first] + max(start - starts[first], 0),
            places[last] + min(end, ends[last]) - starts[last],
        )

    def moved_predicate(each: GoldPredicate) -> GoldPredicate:
        start, end = moved(each.start, each.end)
        arguments = (
            GoldArgument(
                cases, span and moved(*span), label, tuple(moved(*other) for other in coreferents)
            )
            for cases, span, label, coreferents in each.arguments
        )
        return each._replace(start=start, end=end, arguments=tuple(arguments))

    built: list[Tree | Leaf] = []
    for node in reversed(list(gold.tree.walk())) if gold.tree else ():
        span = moved(node.start, node.end)
        if isinstance(node, Tree):
            built.append(Tree(node.label, tuple([built.pop() for _ in node.children]), *span))
        else:
            built.append(Leaf(node.word, *span))
    return replace(
        gold,
        text=gap.join(gold.surfaces),
        words=tuple(moved(*word) for word in gold.words),
        bunsetsu=tuple(
            GoldBunsetsu(*moved(each.start, each.end), each.head) for each in gold.bunsetsu
        ),
        annotated=tuple(
            GoldWord(*moved(w.start, w.end), w.upos, w.head, w.relation) for w in gold.annotated
        ),
        predicates=tuple(map(moved_predicate, gold.predicates)),
        tree=next((tree for tree in built if isinstance(tree, Tree)), None),
    )
