"""Looking up the case frame of a word that a user names, in any form or spelling."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from jcky.grammar.model import Grammar
from jcky.grammar.usage import words_named
from jcky.japanese.frames import CASES, Frame, Key, frame_of, predicate_at, word_key
from jcky.japanese.words import is_prefix
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese

# Texts to put around a word. Alone, あう is read as an interjection and 読み as a noun.
_CONTEXTS = (("", ""), ("それが", "。"), ("", "ます"))
_MOST_KINDS, _MOST_NOUNS = 3, 10


@dataclass(frozen=True, slots=True)
class CaseDescription:
    """One case of a frame, with the commonest kinds of noun and nouns that have it."""

    case: str
    takes: bool  # whether `takes:` matches
    share: float  # of the phrases that were counted
    kinds: tuple[str, ...]
    nouns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class FrameDescription:
    """What a predicate takes, in the form in which it was named."""

    word: str
    base: str
    form: str  # a voice, or benefactive or stative
    like: str  # the model word whose frame it has, if `like:` added it
    transitivity: str
    phrases: int  # how many were counted
    cases: tuple[CaseDescription, ...]  # the commonest first
    categories: tuple[str, ...]  # those whose lexicon lists the word


def describe_frame(grammar: Grammar, word: str) -> FrameDescription | None:
    """Describe the frame of a word, or return None if it is no predicate."""
    if not has_japanese(word):
        return None
    readings = list(_readings(word, create_segmenter(TAGGING_SEGMENTER, like=grammar.like)))
    if not readings:
        return None
    key, like = next((each for each in readings if frame_of(each[0]).is_known), readings[0])
    frame = frame_of(key)
    cases = sorted(_cases(frame), key=lambda each: -each.share)
    return FrameDescription(
        word,
        key.base,
        key.form,
        like,
        frame.transitivity,
        round(frame.total),
        tuple(cases),
        categories_with_word(grammar, word),
    )


def categories_with_word(grammar: Grammar, word: str) -> tuple[str, ...]:
    """Return the names of the categories whose lexicon lists the word."""
    entries = (rule for rule in grammar.rules if rule.is_lexical and word in words_named(rule))
    return tuple(dict.fromkeys(entry.lhs.name for entry in entries))


def _readings(word: str, segmenter: Segmenter) -> Iterator[tuple[Key, str]]:
    """Yield the key of each predicate that the word may start with, and its model word if any."""
    for before, after in _CONTEXTS:
        tokens = tokenize(segmenter, before + word + after)
        own = [at for at, t in enumerate(tokens) if 0 <= t.start - len(before) < len(word)]
        stem = next((at for at in own if not is_prefix(tokens[at])), None)
        if stem is not None and (key := predicate_at(tokens, stem) or word_key(tokens[stem])):
            yield key, tokens[stem].like


def _cases(frame: Frame) -> Iterator[CaseDescription]:
    """Describe each case that the predicate takes, or was seen with."""
    for case in CASES:
        slot = frame.slots[case]
        count, kinds, nouns = slot.phrases, slot.kinds(), slot.nouns()
        if count or frame.takes(case):
            yield CaseDescription(
                case,
                frame.takes(case),
                round(count / frame.total, 3) if count else 0.0,
                _commonest(kinds, _MOST_KINDS),
                _commonest(nouns, _MOST_NOUNS),
            )


def _commonest(counts: Mapping[str, float], most: int) -> tuple[str, ...]:
    """Return the commonest words, the very commonest first."""
    return tuple(sorted(counts, key=lambda word: -counts[word])[:most])
