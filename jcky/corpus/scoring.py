"""Scores against a gold sentence: of words, attachments, brackets and Universal Dependencies.

A parse and its gold sentence are over the same text, so offsets line them up, however differently
they cut it.
"""

import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from jcky.cky.tree import Leaf, Tree
from jcky.corpus.gold import GoldSentence, GoldWord, Span
from jcky.corpus.penn_reader import ROOTS, split_label
from jcky.dependency.heads import Dependency
from jcky.segment.token import Token

# As in evalb's COLLINS.prm, with the tags that other treebanks give their punctuation.
_PUNCTUATION_TAGS = (",", ":", "``", "''", ".", "PU", "PUNC", "PUNCT")
_SAME_LABELS = {"PRT": "ADVP"}


@dataclass(frozen=True, slots=True)
class Score:
    """Counts of words or brackets. Rates are in percent, and 0 where there is nothing to count."""

    correct: int = 0
    found: int = 0
    gold: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.correct + other.correct, self.found + other.found, self.gold + other.gold)

    @property
    def precision(self) -> float:
        return percent(self.correct, self.found)

    @property
    def recall(self) -> float:
        return percent(self.correct, self.gold)

    @property
    def f1(self) -> float:
        return percent(2 * self.correct, self.found + self.gold)


def percent(part: int, whole: int) -> float:
    """Return `part` as a percentage of `whole`, or 0 if that is 0."""
    return 100 * part / whole if whole else 0.0


def score_words(found: Iterable[Span], gold: Iterable[Span]) -> Score:
    """Score words against gold ones. A word is correct if a gold word has its start and end."""
    found, gold = set(found), set(gold)
    return Score(len(found & gold), len(found), len(gold))


class Alignment:
    """Where tokens fall in one gold sentence.

    A token belongs to the gold bunsetsu that holds its first character. The head of a bunsetsu is
    read from its last token that is no punctuation and depends on something outside it.
    """

    def __init__(self, gold: GoldSentence) -> None:
        self.gold = gold
        self._starts = [bunsetsu.start for bunsetsu in gold.bunsetsu]

    def bunsetsu_of(self, token: Token) -> int:
        """Return the number of the gold bunsetsu in which the token starts."""
        return max(bisect_right(self._starts, token.start) - 1, 0)

    def predicted_heads(self, found: Iterable[Dependency]) -> dict[int, int | None]:
        """Return the bunsetsu that each one depends on, by these dependencies; None for the root.

        One that no arc leaves is left out.
        """
        heads: dict[int, int | None] = {}
        for dependency in found:  # in the order of the text, so the last one stays
            own = self.bunsetsu_of(dependency.token)
            head = self.bunsetsu_of(dependency.head) if dependency.head else None
            if head != own and not is_punctuation(dependency.token):
                heads[own] = head
        return heads

    def is_right(self, bunsetsu: int, head: int | None) -> bool:
        """Tell whether `head` is the gold head of the bunsetsu."""
        return head is not None and head == self.gold.bunsetsu[bunsetsu].head


def is_punctuation(token: Token) -> bool:
    """Tell whether the token is made of marks and symbols, whatever its tags. It is not scored."""
    if token.surface.isalnum():
        return False
    return all(unicodedata.category(char)[0] in "PS" for char in token.surface)


def is_preterminal(tree: Tree) -> bool:
    """Tell whether the tree is one word with its tag."""
    return len(tree.children) == 1 and isinstance(tree.children[0], Leaf)


def cross(one: tuple[int, int], other: tuple[int, int]) -> bool:
    """Tell whether two spans overlap, with neither inside the other."""
    (start, end), (first, last) = one, other
    return start < first < end < last or first < start < last < end


def crossings(
    found: Tree | None, gold: GoldSentence, markup: Iterable[Token] = ()
) -> list[tuple[Tree, Tree]]:
    """Return each phrase of `found` that crosses a gold bracket, paired with that bracket.

    `markup` is what the parser skipped, such as ruby: no bracket differs from another by that
    alone.
    """
    if found is None or gold.tree is None:
        return []
    places = _counted_offsets(gold.text, markup)
    brackets = [(places[each.start], places[each.end], each) for each in gold.tree.subtrees()]
    crossed: dict[tuple[int, int], tuple[Tree, Tree]] = {}
    for own in found.subtrees():
        start, end = places[own.start], places[own.end]
        for first, last, other in brackets:
            if cross((start, end), (first, last)):
                crossed.setdefault((start, end), (own, other))
    return list(crossed.values())


def score_brackets(found: Tree | None, gold: GoldSentence, markup: Iterable[Token] = ()) -> Score:
    """Score labelled brackets as evalb does. With no parse, every gold bracket is missed."""
    if gold.tree is None:
        return Score()
    marks = [t for t in gold.tree.subtrees() if t.label in _PUNCTUATION_TAGS and is_preterminal(t)]
    # Gold brackets that lie within markup are counted here too, and so are missed.
    wanted = _labelled_brackets(gold.tree, _counted_offsets(gold.text, marks))
    places = _counted_offsets(gold.text, [*markup, *marks])
    given = _labelled_brackets(found, places) if found else Counter()
    correct = given & _labelled_brackets(gold.tree, places)
    return Score(correct.total(), given.total(), wanted.total())


def _counted_offsets(text: str, left_out: Iterable[Token | Tree]) -> list[int]:
    """Return for each offset the number of characters before it, but for spaces and `left_out`."""
    counted = [not char.isspace() for char in text]
    for each in left_out:
        counted[each.start : each.end] = [False] * (each.end - each.start)
    return list(accumulate(counted, initial=0))


def _labelled_brackets(tree: Tree, places: list[int]) -> Counter[tuple[str, int, int]]:
    """Count the tree's phrases by label and span, without tags, empty phrases and the root."""
    brackets = (
        (split_label(phrase.label)[0], places[phrase.start], places[phrase.end])
        for phrase in tree.subtrees()
        if not is_preterminal(phrase)
    )
    return Counter(
        (_SAME_LABELS.get(label, label), start, end)
        for label, start, end in brackets
        if start < end and label not in ROOTS
    )


@dataclass(frozen=True, slots=True)
class UniversalScores:
    """The scores of Universal Dependencies."""

    upos: Score = field(default_factory=Score)  # the right part of speech
    uas: Score = field(default_factory=Score)  # the right head
    las: Score = field(default_factory=Score)  # the right head and relation, without its subtype

    def __add__(self, other: "UniversalScores") -> "UniversalScores":
        return UniversalScores(self.upos + other.upos, self.uas + other.uas, self.las + other.las)


def score_universal(found: Sequence[Dependency], gold: Sequence[GoldWord]) -> UniversalScores:
    """Score tags, heads and relations as Universal Dependencies' own `udeval` does.

    A word counts only if it starts and ends where a gold word does, and so must its head.
    """
    spans = [(word.start, word.end) for word in gold]
    # Words that share a span, as de and el do in del, are not in the text, and so cannot be found.
    numbers = {span: at for at, span in enumerate(spans) if spans.count(span) == 1}
    upos = uas = las = 0
    for each in found:
        if (number := numbers.get((each.token.start, each.token.end))) is None:
            continue
        word = gold[number]
        head = numbers.get((each.head.start, each.head.end), -1) if each.head else None
        upos += each.upos == word.upos
        uas += head == word.head
        has_relation = _without_subtype(each.relation) == _without_subtype(word.relation)
        las += head == word.head and has_relation
    return UniversalScores(*(Score(right, len(found), len(gold)) for right in (upos, uas, las)))


def _without_subtype(relation: str) -> str:
    """Return nsubj for nsubj:outer."""
    return relation.partition(":")[0]
