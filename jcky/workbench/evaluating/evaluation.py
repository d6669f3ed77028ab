"""How well a parser does on a corpus."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from jcky.corpus.attachment import Alignment
from jcky.corpus.gold import GoldSentence
from jcky.corpus.oracle import most_attached
from jcky.errors import InputError
from jcky.parser import Parser
from jcky.workbench.parallel import ordered_map


@dataclass(frozen=True, slots=True)
class Mistake:
    """A bunsetsu, the one it was attached to (None if none), and its gold head, as text."""

    bunsetsu: str
    found: str | None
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

    @property
    def attached(self) -> int:
        return self.gold.attachments - len(self.mistakes)


@dataclass(frozen=True, slots=True)
class Evaluation:
    """Shares are percentages, and None where there is nothing to take a share of."""

    sentences: int = 0
    parsed: int = 0
    errors: int = 0
    attachments: int = 0
    attached: int = 0
    reachable: int = 0
    seconds: float = 0.0

    def adding(self, outcome: Outcome) -> "Evaluation":
        return Evaluation(
            self.sentences + 1,
            self.parsed + outcome.parsed,
            self.errors + (outcome.error is not None),
            self.attachments + outcome.gold.attachments,
            self.attached + outcome.attached,
            self.reachable + outcome.reachable,
            self.seconds + outcome.seconds,
        )

    @property
    def coverage(self) -> float | None:
        return _percent(self.parsed, self.sentences)

    @property
    def attachment(self) -> float | None:
        return _percent(self.attached, self.attachments)

    @property
    def oracle(self) -> float | None:
        return _percent(self.reachable, self.attachments)

    @property
    def sentences_per_second(self) -> float | None:
        return self.sentences / self.seconds if self.seconds else None


def evaluate(parser: Parser, sentences: Iterable[GoldSentence], jobs: int = 1) -> Iterator[Outcome]:
    """Parse each sentence from raw text. One with no parse is scored on its joined phrases."""
    return ordered_map(partial(_outcome, parser), sentences, jobs)


def _outcome(parser: Parser, gold: GoldSentence) -> Outcome:
    start = time.process_time()
    try:
        result = parser.parse(gold.text)
        found = result.analysis.dependencies(partial=True)
    except InputError as error:
        return Outcome(
            gold, False, _mistakes(gold, {}), 0, time.process_time() - start, error.message
        )
    seconds = time.process_time() - start
    if not gold.attachments:
        return Outcome(gold, result.parsed, (), 0, seconds)
    alignment = Alignment(gold)
    mistakes = _mistakes(gold, alignment.predicted_heads(found))
    reachable = gold.attachments - len(mistakes)
    if mistakes and result.count > 1:
        reachable = most_attached(result.analysis.forest, alignment)
    return Outcome(gold, result.parsed, mistakes, reachable, seconds)


def _mistakes(gold: GoldSentence, heads: dict[int, int | None]) -> tuple[Mistake, ...]:
    texts = [gold.text[bunsetsu.start : bunsetsu.end] for bunsetsu in gold.bunsetsu]
    return tuple(
        Mistake(texts[at], None if found is None else texts[found], texts[bunsetsu.head])
        for at, bunsetsu in enumerate(gold.bunsetsu)
        if bunsetsu.head is not None and (found := heads.get(at)) != bunsetsu.head
    )


def _percent(part: int, whole: int) -> float | None:
    return 100 * part / whole if whole else None
