"""`jcky eval`: how well a parser does on a corpus."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from functools import partial

from jcky.corpus.argument_scoring import ArgumentScores, score_arguments, scored_predicates
from jcky.corpus.gold import GoldSentence, joined
from jcky.corpus.oracle import most_attached
from jcky.corpus.scoring import (
    Alignment,
    Score,
    UniversalScores,
    crossings,
    score_brackets,
    score_universal,
)
from jcky.dependency.heads import best_dependencies
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.result import Result


@dataclass(frozen=True, slots=True)
class Mistake:
    """A bunsetsu, the one it was attached to (None if none), and its gold head, as text."""

    bunsetsu: str
    found: str | None
    gold: str


@dataclass(frozen=True, slots=True)
class Crossing:
    """A phrase of the best parse and a gold one that it crosses, each as `[label text]`."""

    found: str
    gold: str


@dataclass(frozen=True, slots=True)
class Outcome:
    """What became of one sentence."""

    gold: GoldSentence
    parsed: bool
    mistakes: tuple[Mistake, ...]
    reachable: int  # the bunsetsu that the best parse in the forest gets right
    seconds: float  # of CPU time, from raw text to the best parse's dependencies
    error: str | None = None  # why it could not be parsed at all
    brackets: Score = field(default_factory=Score)
    crossings: tuple[Crossing, ...] = ()
    universal: UniversalScores = field(default_factory=UniversalScores)
    arguments: ArgumentScores = field(default_factory=ArgumentScores)

    @property
    def is_uncrossed(self) -> bool:
        """Whether it has a gold tree, and a parse that crosses none of its brackets."""
        return self.gold.tree is not None and self.parsed and not self.crossings

    @property
    def attached(self) -> int:
        """How many bunsetsu the best parse gives their gold head."""
        return self.gold.attachments - len(self.mistakes)


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Totals over sentences. Shares are percentages, and None if there is nothing to count."""

    sentences: int = 0
    parsed: int = 0
    errors: int = 0
    attachments: int = 0
    attached: int = 0
    reachable: int = 0
    seconds: float = 0.0
    trees: int = 0  # the sentences that have a gold tree
    uncrossed: int = 0
    brackets: Score = field(default_factory=Score)
    universal: UniversalScores = field(default_factory=UniversalScores)
    arguments: ArgumentScores = field(default_factory=ArgumentScores)
    damaged: int = 0  # sentences that could not be read, and are in no other count
    lifted: int = 0  # entries that are text out of another sentence's brackets, likewise

    def __add__(self, other: "Evaluation") -> "Evaluation":
        return Evaluation(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    def adding(self, outcome: Outcome) -> "Evaluation":
        """Return the totals with one more sentence in them."""
        return self + Evaluation(
            1,
            int(outcome.parsed),
            int(outcome.error is not None),
            outcome.gold.attachments,
            outcome.attached,
            outcome.reachable,
            outcome.seconds,
            int(outcome.gold.tree is not None),
            int(outcome.is_uncrossed),
            outcome.brackets,
            outcome.universal,
            outcome.arguments,
        )

    @property
    def coverage(self) -> float | None:
        """The share of the sentences that have a full parse."""
        return _percent(self.parsed, self.sentences)

    @property
    def attachment(self) -> float | None:
        """The share of the bunsetsu that the best parse attaches rightly."""
        return _percent(self.attached, self.attachments)

    @property
    def oracle(self) -> float | None:
        """The attachment that a perfect ranker would reach with these parses."""
        return _percent(self.reachable, self.attachments)

    @property
    def no_crossing(self) -> float | None:
        """The share of the gold trees that the best parse does not cross."""
        return _percent(self.uncrossed, self.trees)

    @property
    def sentences_per_second(self) -> float | None:
        return self.sentences / self.seconds if self.seconds else None


def evaluate(
    parser: Parser, sentences: Iterable[GoldSentence], jobs: int = 1, *, gold_words: bool = False
) -> Iterator[Outcome]:
    """Parse and score each sentence, from its raw text or, with `gold_words`, from its words."""
    return ordered_map(partial(_outcome, parser, gold_words), sentences, jobs)


def _outcome(parser: Parser, gold_words: bool, gold: GoldSentence) -> Outcome:
    """Parse and score one sentence. One that cannot be parsed at all has everything wrong."""
    gold = joined(gold, " ") if gold_words else gold
    start = time.process_time()
    try:
        result = parser.parse(gold.surfaces if gold_words else gold.text)
        score = _score_tree if gold.tree else _score_dependencies
        outcome = score(result, gold, start)
        found = result.predicates(partial=True) if scored_predicates(gold) else ()
        return replace(outcome, arguments=score_arguments(found, gold))
    except InputError as error:
        return Outcome(
            gold,
            parsed=False,
            mistakes=_mistakes(gold, {}),
            reachable=0,
            seconds=time.process_time() - start,
            error=error.message,
            brackets=score_brackets(None, gold),
            universal=score_universal((), gold.annotated),
            arguments=score_arguments((), gold),
        )


def _score_dependencies(result: Result, gold: GoldSentence, start: float) -> Outcome:
    """Score a result's attachments and relations. `start` is the CPU time when parsing began.

    A sentence with no parse is scored on its joined phrases.
    """
    found = best_dependencies(result.analysis, partial=True)
    seconds = time.process_time() - start
    labelled = result.dependencies(partial=True) if gold.annotated else ()
    universal = score_universal(labelled, gold.annotated)
    if not gold.attachments:
        return Outcome(gold, result.parsed, (), 0, seconds, universal=universal)
    alignment = Alignment(gold)
    mistakes = _mistakes(gold, alignment.predicted_heads(found))
    reachable = gold.attachments - len(mistakes)
    if mistakes and result.count > 1:
        reachable = most_attached(result.analysis.forest, alignment)
    return Outcome(gold, result.parsed, mistakes, reachable, seconds, universal=universal)


def _score_tree(result: Result, gold: GoldSentence, start: float) -> Outcome:
    """Score a result's best tree by its brackets. `start` is the CPU time when parsing began."""
    best, markup = result.best(), result.analysis.lattice.markup
    seconds = time.process_time() - start
    crossed = tuple(
        Crossing(*(f"[{tree.label} {gold.text[tree.start : tree.end]}]" for tree in pair))
        for pair in crossings(best, gold, markup)
    )
    brackets = score_brackets(best, gold, markup)
    return Outcome(gold, result.parsed, (), 0, seconds, None, brackets, crossed)


def _mistakes(gold: GoldSentence, heads: dict[int, int | None]) -> tuple[Mistake, ...]:
    """Return a mistake for each bunsetsu to which `heads` does not give its gold head."""
    texts = [gold.text[bunsetsu.start : bunsetsu.end] for bunsetsu in gold.bunsetsu]
    return tuple(
        Mistake(texts[at], None if found is None else texts[found], texts[bunsetsu.head])
        for at, bunsetsu in enumerate(gold.bunsetsu)
        if bunsetsu.head is not None and (found := heads.get(at)) != bunsetsu.head
    )


def _percent(part: int, whole: int) -> float | None:
    """Return `part` as a percentage of `whole`, or None if that is 0."""
    return 100 * part / whole if whole else None
