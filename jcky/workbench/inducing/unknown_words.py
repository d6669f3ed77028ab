"""Token patterns for the words that a treebank lacks, learnt from those that it has few of.

A class of words, such as the capitalised ones, takes each tag as often as its rare members do.
Classes do not overlap, since a word gets only the heaviest entry of a category that it matches.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from jcky.grammar.model import Category
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.japanese import tags
from jcky.segment.token import Token

_RARE = 10  # the most times that a word is seen and still stands for unseen ones
_UNSEEN = 0.1  # the times that an unseen word counts as seen
_LAST_RESORT = 1e-20  # the same for a word of no class, so low that any other parse wins
_LEAST_SHARE = 0.01  # a rarer tag of a class costs time and wins no parse
_FURTHER_TOKEN = 3  # tokens that make up one word are this much likelier than any at random
_OPEN_TAGS = 5
_WORDS_FOR_ENDING = 20
_WORDS_FOR_SEQUENCE = 2
_LONGEST_STEM = 4  # a compound with more tokens before its last is classed with these

_SHAPES = {
    "number": r"\d.*",
    "capitalised": "[A-ZÀ-ÖØ-ÞΑ-ΩА-Я].*",
    "lower-case": "[a-zß-öø-ɏα-ωа-я].*",
    "kanji": "[々一-鿿].*",
    "hiragana": "[ぁ-ゖ].*",
    "katakana": "[ァ-ヺ].*",
    "symbol": r"\W.*",
}
_NOMINAL = TokenPattern((Test("is", ("nominal",)),))
_ANYTHING = TokenPattern((Test("is", ("anything",)),))


class TaggedToken(NamedTuple):
    """A token with as much of its analysis as the patterns look at."""

    surface: str
    pos: str
    form: str

    @classmethod
    def of(cls, token: Token) -> "TaggedToken":
        """Keep a token's part of speech, and the first level of its conjugation form."""
        form = token.conj_form.partition("-")[0]
        return cls(token.surface, token.pos, form if form in tags.CONJUGATION_FORMS else "")


class WordUse(NamedTuple):
    """A word under a tag, with the analyser's tokens if the treebank is Japanese."""

    word: str
    tag: Category
    tokens: tuple[TaggedToken, ...]


class Guesses(NamedTuple):
    """The patterns for unknown words, and the named patterns that they refer to with `is`."""

    named: dict[str, TokenPattern]
    counts: dict[Category, dict[Pattern, float]]  # how often each counts as seen under a tag


_Shares = Mapping[WordUse, float]  # each use's share of its word, so that every word counts once
_Guess = tuple[Category, Pattern, float]  # a tag, a pattern, and how often it counts as seen


def guess_tags(uses: Counter[WordUse]) -> Guesses:
    """Learn the patterns for unknown words, and how often each counts as seen under a tag."""
    rare = _rare(uses)
    is_analysed = any(use.tokens for use in uses)
    endings = _endings(rare)
    counts: dict[Category, dict[Pattern, float]] = defaultdict(dict)
    for tag, entry, count in (
        *(_by_tokens(rare, uses) if is_analysed else ()),
        *_by_shape(rare, endings),
        *_last_resort(rare, Pattern((Step(_ANYTHING),))),
        *(_last_resort(rare, Pattern((Step(_NOMINAL, 2, None),))) if is_analysed else ()),
    ):
        counts[tag][entry] = count
    return Guesses(dict(_named_patterns(endings, is_analysed)), counts)


def _rare(uses: Counter[WordUse]) -> _Shares:
    """Return the uses of rare words, each with its share of its word's occurrences."""
    seen: Counter[str] = Counter()
    for use, count in uses.items():
        seen[use.word] += count
    return {use: count / seen[use.word] for use, count in uses.items() if seen[use.word] <= _RARE}


def _classes(
    rare: _Shares, class_of: Callable[[WordUse], Pattern | None]
) -> dict[Pattern, dict[Category, float]]:
    """Sort the rare words into classes, each a pattern, and count each class's words by tag."""
    classes: dict[Pattern, dict[Category, float]] = defaultdict(lambda: defaultdict(float))
    for use, share in rare.items():
        if pattern := class_of(use):
            classes[pattern][use.tag] += share
    return classes


def _shared_out(entry: Pattern, words: Mapping[Category, float], count: float) -> Iterator[_Guess]:
    """Share a class's `count` out among the tags of its words, and leave out the rarest tags."""
    total = sum(words.values())
    shares = {tag: number / total for tag, number in words.items()}
    return ((tag, entry, count * share) for tag, share in shares.items() if share >= _LEAST_SHARE)


def _last_resort(rare: _Shares, entry: Pattern) -> Iterator[_Guess]:
    """Let a pattern take the commonest tags of rare words, at a weight that any other beats."""
    words = Counter(use.tag for use in rare).most_common(_OPEN_TAGS)
    return _shared_out(entry, dict(words), _LAST_RESORT)


def _shape(word: str) -> str:
    """Return the name of a word's shape, such as capitalised or kanji, or "" if it has none."""
    return next((name for name, regex in _SHAPES.items() if re.fullmatch(regex, word)), "")


def _ending(word: str) -> str:
    """Return a word's last two letters, or its last kana or kanji; "" if it is no longer."""
    size = 1 if word[-1] >= "々" else 2
    return word[-size:] if len(word) > size and word[-size:].isalpha() else ""


def _endings(rare: _Shares) -> dict[str, list[str]]:
    """Return the common endings of the rare words of each shape."""
    counts = Counter((_shape(word), _ending(word)) for word in {use.word for use in rare})
    endings: dict[str, list[str]] = {shape: [] for shape, _ in counts if shape}
    for (shape, ending), count in sorted(counts.items()):
        if shape and ending and count >= _WORDS_FOR_ENDING:
            endings[shape].append(ending)
    return endings


def _by_shape(rare: _Shares, endings: dict[str, list[str]]) -> Iterator[_Guess]:
    """Guess tags by a word's shape and ending."""
    for entry, words in _classes(rare, lambda use: _shape_pattern(use.word, endings)).items():
        yield from _shared_out(entry, words, _UNSEEN)


def _shape_pattern(word: str, endings: dict[str, list[str]]) -> Pattern | None:
    """Return the pattern for words of this shape and ending; None for a word of no known shape."""
    shape, ending = _shape(word), _ending(word)
    if not shape:
        return None
    if ending in endings[shape]:
        token = _having(("is", shape), ("regex", f".+{ending}"))
    elif endings[shape]:
        token = _having(("is", shape))._replace(exclusions=(_having(("is", f"{shape}-ending")),))
    else:
        token = _having(("is", shape))
    return Pattern((Step(token),))


def _having(*fields: tuple[str, str]) -> TokenPattern:
    """Return the pattern of a token that has each of these fields with its value."""
    return TokenPattern(tuple(Test(field, (value,)) for field, value in fields))


def _named_patterns(
    endings: dict[str, list[str]], is_analysed: bool
) -> Iterator[tuple[str, TokenPattern]]:
    """Yield the names that the guesses use, each with its pattern."""
    yield "anything", _having(("regex", ".+"))
    untagged = []
    if is_analysed:  # tags say more than shapes, which are left for segmenters that give none
        top_level = tuple(sorted(tag for tag in tags.PARTS_OF_SPEECH if "-" not in tag))
        yield "nominal", TokenPattern((Test("pos", tags.STEM_PARTS),))
        yield "untagged", TokenPattern((), exclusions=(TokenPattern((Test("pos", top_level),)),))
        untagged = [("is", "untagged")]
    for shape, regex in _SHAPES.items():
        if shape in endings:
            yield shape, _having(("regex", regex), *untagged)
        if endings.get(shape):
            yield f"{shape}-ending", _having(("regex", f".+({'|'.join(endings[shape])})"))


def _by_tokens(rare: _Shares, uses: Iterable[WordUse]) -> Iterator[_Guess]:
    """Guess tags by the analyser's tags for a word's tokens.

    A run of tokens pays for the choice of each, or it would swallow whole phrases.
    """
    choices: dict[TokenPattern, set[str]] = defaultdict(set)
    for token in {token for use in uses for token in use.tokens}:
        choices[_last_step(token)].add(token.surface)
        choices[_coarse_step(token)].add(token.surface)
        if _is_nominal(token):
            choices[_NOMINAL].add(token.surface)
    steps = {use: _steps(use.tokens) for use in rare}
    entries = {_joined_steps(each): each for each in steps.values() if each}
    for entry, words in _classes(rare, lambda use: _joined_steps(steps[use])).items():
        if len(entries[entry]) == 1:
            yield from _shared_out(entry, words, _UNSEEN)
        elif (count := sum(words.values())) >= _WORDS_FOR_SEQUENCE:
            spellings = math.prod(len(choices[step]) for step in entries[entry])
            chance = _FURTHER_TOKEN ** (len(entries[entry]) - 1) / spellings
            yield from _shared_out(entry, words, _UNSEEN * min(count * chance, 1))


def _steps(tokens: Sequence[TaggedToken]) -> tuple[TokenPattern, ...]:
    """Return a pattern for each token of a word: coarse for the stem, and exact for the last."""
    if not tokens or any(token.pos not in tags.PARTS_OF_SPEECH for token in tokens):
        return ()
    *stem, last = tokens
    if all(map(_is_nominal, stem)):
        return *[_NOMINAL] * min(len(stem), _LONGEST_STEM), _last_step(last)
    return *map(_coarse_step, stem), _last_step(last)


def _joined_steps(steps: Sequence[TokenPattern]) -> Pattern | None:
    """Join the patterns of a word's tokens into one, with `repeat` for a stem of nouns."""
    if len(steps) < 2 or steps[1] != _NOMINAL:
        return Pattern(tuple(map(Step, steps))) if steps else None
    stem = len(steps) - 1
    return Pattern((Step(_NOMINAL, stem, None if stem == _LONGEST_STEM else stem), Step(steps[-1])))


def _is_nominal(token: TaggedToken) -> bool:
    """Tell whether the token is a noun, an affix or the like, which a stem can be made of."""
    return token.pos.startswith(tags.STEM_PARTS)


def _coarse_step(token: TaggedToken) -> TokenPattern:
    """Return the pattern for tokens with the same first level of their part of speech."""
    return _having(("pos", token.pos.partition("-")[0]))


def _last_step(token: TaggedToken) -> TokenPattern:
    """Return the pattern for tokens with the same part of speech and conjugation form."""
    form = [("form", token.form)] if token.form else []
    return _having(("pos", token.pos), *form)
