"""Word segmentation scored by character span."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.errors import InputError, Location
from jcky.text.characters import has_japanese

Span = tuple[int, int]


@dataclass(frozen=True, slots=True)
class WordScore:
    """Counts of words. The rates are in percent, and 0 where there is nothing to count."""

    correct: int = 0
    found: int = 0
    gold: int = 0

    def __add__(self, other: "WordScore") -> "WordScore":
        return WordScore(
            self.correct + other.correct, self.found + other.found, self.gold + other.gold
        )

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
    return 100 * part / whole if whole else 0.0


def score_words(found: Iterable[Span], gold: Iterable[Span]) -> WordScore:
    """A word is correct if a gold word starts and ends where it does."""
    found, gold = set(found), set(gold)
    return WordScore(len(found & gold), len(found), len(gold))


def read_gold_words(
    path: str | os.PathLike[str], encoding: str | None = None
) -> list[GoldSentence]:
    """A corpus as a segmenter should see it: Japanese without the spaces that give the answer."""
    sentences = list(read_corpus(path, encoding))
    if not sentences:
        raise InputError("The file has no sentences.", Location(os.fspath(path)))
    is_plain = not any(sentence.bunsetsu for sentence in sentences)
    if is_plain and any(has_japanese(sentence.text) for sentence in sentences):
        return [_without_spaces(sentence) for sentence in sentences]
    return sentences


def _without_spaces(sentence: GoldSentence) -> GoldSentence:
    words = [sentence.text[start:end] for start, end in sentence.words]
    spans = tuple(pairwise(accumulate(map(len, words), initial=0)))
    return replace(sentence, text="".join(words), words=spans)
