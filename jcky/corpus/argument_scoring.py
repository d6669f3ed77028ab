"""Scores of the arguments が, を and に against a corpus with KNP's `<rel>` tags.

As is usual for these corpora, what is scored is each case of each gold predicate: a base phrase
with a verb, an adjective or the copula. The surest noun that was found for the case is right if it
stands in the bunsetsu of any gold noun, or of a coreferent. A case whose gold noun is in another
sentence counts only if a wrong noun was found for it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from jcky.corpus.gold import GoldPredicate, GoldSentence, Span
from jcky.corpus.scoring import Score
from jcky.dependency.arguments.values import Argument, Predicate

_SCORED = {"が": "ガ", "を": "ヲ", "に": "ニ"}  # each with its tag; ガ２ is not scored
KINDS = ("marked", "hidden", "shared")


@dataclass(frozen=True, slots=True)
class ArgumentScores:
    """Scores by where the noun stands in the gold tree."""

    marked: Score = field(default_factory=Score)  # it depends on the predicate, with its particle
    hidden: Score = field(default_factory=Score)  # no particle shows it, or the clause describes it
    shared: Score = field(default_factory=Score)  # anywhere else in the sentence

    def __add__(self, other: "ArgumentScores") -> "ArgumentScores":
        return ArgumentScores(*(getattr(self, kind) + getattr(other, kind) for kind in KINDS))

    @property
    def total(self) -> Score:
        return self.marked + self.hidden + self.shared


def scored_predicates(gold: GoldSentence) -> list[GoldPredicate]:
    """Return the predicates of a sentence that have all their arguments annotated."""
    return [each for each in gold.predicates if each.kind and not each.unsaid]


def score_arguments(found: Sequence[Predicate], gold: GoldSentence) -> ArgumentScores:
    """Score the arguments that were found for a sentence."""
    slots = ((predicate, case) for predicate in scored_predicates(gold) for case in _SCORED)
    return sum((each for slot in slots for each in _scores(found, gold, *slot)), ArgumentScores())


def _scores(
    found: Sequence[Predicate], gold: GoldSentence, predicate: GoldPredicate, case: str
) -> Iterator[ArgumentScores]:
    """Yield the counts of one case of one gold predicate."""
    wanted = [each for each in predicate.arguments if each.label == _SCORED[case]]
    ours = (each for each in arguments_of(found, predicate) if each.case == case)
    surest = max(ours, key=lambda each: each.confidence, default=None)
    is_right = surest is not None and any(is_among(surest.end, each.spans) for each in wanted)
    if kinds := [_kind(gold, predicate, each.span, case) for each in wanted if each.span]:
        yield _only(min(kinds), Score(int(is_right), int(is_right), 1))
    if surest and not is_right:
        yield _only(_kind(gold, predicate, (surest.end - 1, surest.end), case), Score(0, 1, 0))


def arguments_of(found: Sequence[Predicate], gold: GoldPredicate) -> Iterator[Argument]:
    """Yield the arguments that were found for a gold predicate."""
    for each in found:
        if is_among(each.stem_end, [(gold.start, gold.end)]):
            yield from each.arguments


def is_among(end: int, spans: Sequence[Span]) -> bool:
    """Tell whether the word that ends at this offset has its last character in any of the spans."""
    return any(start < end <= stop for start, stop in spans)


def _only(kind: int, score: Score) -> ArgumentScores:
    """Return scores that have this one for the kind at this place in `KINDS`, and no other."""
    return ArgumentScores(**{KINDS[kind]: score})


def _kind(gold: GoldSentence, predicate: GoldPredicate, span: Span, case: str) -> int:
    """Return the place in `KINDS` of the noun that starts a span, as an argument in this case."""
    verb, noun = (
        max(at for at, each in enumerate(gold.bunsetsu) if each.start <= start)
        for start in (predicate.start, span[0])
    )
    phrase = gold.bunsetsu[noun]
    has_particle = re.search(rf"{case}[はも]?\W*$", gold.text[phrase.start : phrase.end])
    if phrase.head == verb and has_particle:
        return KINDS.index("marked")
    is_linked = phrase.head == verb or gold.bunsetsu[verb].head == noun
    return KINDS.index("hidden" if is_linked else "shared")
