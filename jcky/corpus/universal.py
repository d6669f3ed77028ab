"""Tags and dependencies scored from raw text, as Universal Dependencies' own `udeval` does.

A word counts only if it starts and ends where a gold word does, and so must its head.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from jcky.cky.dependencies import Dependency
from jcky.corpus.gold import GoldWord
from jcky.corpus.score import Score


@dataclass(frozen=True, slots=True)
class UniversalScores:
    upos: Score = field(default_factory=Score)  # the right part of speech
    uas: Score = field(default_factory=Score)  # the right head
    las: Score = field(default_factory=Score)  # the right head and relation, without its subtype

    def __add__(self, other: "UniversalScores") -> "UniversalScores":
        return UniversalScores(self.upos + other.upos, self.uas + other.uas, self.las + other.las)


def score_universal(found: Sequence[Dependency], gold: Sequence[GoldWord]) -> UniversalScores:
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
        las += head == word.head and _plain(each.relation) == _plain(word.relation)
    return UniversalScores(*(Score(right, len(found), len(gold)) for right in (upos, uas, las)))


def _plain(relation: str) -> str:
    return relation.partition(":")[0]
