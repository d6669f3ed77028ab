"""Word segmentation scored by character span."""

import os
from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate, pairwise

from jcky.corpus.gold import GoldSentence
from jcky.corpus.reading import read_corpus
from jcky.corpus.score import Score
from jcky.errors import InputError, Location
from jcky.text.characters import has_japanese

Span = tuple[int, int]


def score_words(found: Iterable[Span], gold: Iterable[Span]) -> Score:
    """A word is correct if a gold word starts and ends where it does."""
    found, gold = set(found), set(gold)
    return Score(len(found & gold), len(found), len(gold))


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
