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
from jcky.segment import tags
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
_NOMINAL = ("名詞", "代名詞", "形状詞", "接頭辞", "接尾辞", "記号")
_NOMINAL_STEP = "is: nominal"


class Use(NamedTuple):
    """A word under a tag, with the analyser's tokens if the treebank is Japanese."""

    word: str
    tag: Category
    tokens: tuple["Analysis", ...]


class Analysis(NamedTuple):
    surface: str
    pos: str
    form: str

    @classmethod
    def of(cls, token: Token) -> "Analysis":
        form = token.conj_form.partition("-")[0]
        return cls(token.surface, token.pos, form if form in tags.CONJUGATION_FORMS else "")


class Guesses(NamedTuple):
    """Patterns are in YAML. An entry lacks its braces, so that a weight can be added."""

    named: dict[str, str]
    counts: dict[Category, dict[str, float]]  # how often each entry counts as seen under a tag


_Shares = Mapping[Use, float]  # each use's share of its word, so that every word counts once


def guess_tags(uses: Counter[Use]) -> Guesses:
    rare = _rare(uses)
    is_analysed = any(use.tokens for use in uses)
    endings = _endings(rare)
    counts: dict[Category, dict[str, float]] = defaultdict(dict)
    for tag, entry, count in (
        *(_by_tokens(rare, uses) if is_analysed else ()),
        *_by_shape(rare, endings),
        *_last_resort(rare, "is: anything"),
        *(_last_resort(rare, f"{_NOMINAL_STEP}, repeat: 2+") if is_analysed else ()),
    ):
        counts[tag][entry] = count
    return Guesses(dict(_named(endings, is_analysed)), counts)


def _rare(uses: Counter[Use]) -> _Shares:
    seen: Counter[str] = Counter()
    for use, count in uses.items():
        seen[use.word] += count
    return {use: count / seen[use.word] for use, count in uses.items() if seen[use.word] <= _RARE}


def _classes(rare: _Shares, class_of: Callable[[Use], str]) -> dict[str, dict[Category, float]]:
    """How many words of each class have each tag."""
    classes: dict[str, dict[Category, float]] = defaultdict(lambda: defaultdict(float))
    for use, share in rare.items():
        if name := class_of(use):
            classes[name][use.tag] += share
    return classes


def _shared_out(
    entry: str, words: Mapping[Category, float], count: float
) -> Iterator[tuple[Category, str, float]]:
    total = sum(words.values())
    shares = {tag: number / total for tag, number in words.items()}
    return ((tag, entry, count * share) for tag, share in shares.items() if share >= _LEAST_SHARE)


def _last_resort(rare: _Shares, entry: str) -> Iterator[tuple[Category, str, float]]:
    words = Counter(use.tag for use in rare).most_common(_OPEN_TAGS)
    return _shared_out(entry, dict(words), _LAST_RESORT)


def _shape(word: str) -> str:
    return next((name for name, regex in _SHAPES.items() if re.fullmatch(regex, word)), "")


def _ending(word: str) -> str:
    """Two letters, or one kana or kanji."""
    size = 1 if word[-1] >= "々" else 2
    return word[-size:] if len(word) > size and word[-size:].isalpha() else ""


def _endings(rare: _Shares) -> dict[str, list[str]]:
    """The common ones of each shape."""
    counts = Counter((_shape(word), _ending(word)) for word in {use.word for use in rare})
    endings: dict[str, list[str]] = {shape: [] for shape, _ in counts if shape}
    for (shape, ending), count in sorted(counts.items()):
        if shape and ending and count >= _WORDS_FOR_ENDING:
            endings[shape].append(ending)
    return endings


def _by_shape(
    rare: _Shares, endings: dict[str, list[str]]
) -> Iterator[tuple[Category, str, float]]:
    def class_of(use: Use) -> str:
        shape, ending = _shape(use.word), _ending(use.word)
        if ending in endings.get(shape, ()):
            return f"is: {shape}, regex: '.+{ending}'"
        if endings.get(shape):
            return f"is: {shape}, not: {{is: {shape}-ending}}"
        return shape and f"is: {shape}"

    for entry, words in _classes(rare, class_of).items():
        yield from _shared_out(entry, words, _UNSEEN)


def _named(endings: dict[str, list[str]], is_analysed: bool) -> Iterator[tuple[str, str]]:
    yield "anything", "{regex: '.+'}"
    if is_analysed:  # tags say more than shapes, which are left for segmenters that give none
        top_level = sorted(tag for tag in tags.PARTS_OF_SPEECH if "-" not in tag)
        yield "nominal", f"{{pos: [{', '.join(_NOMINAL)}]}}"
        yield "untagged", f"{{not: {{pos: [{', '.join(top_level)}]}}}}"
    for shape, regex in _SHAPES.items():
        if shape in endings:
            yield shape, f"{{regex: '{regex}'{', is: untagged' * is_analysed}}}"
        if endings.get(shape):
            yield f"{shape}-ending", f"{{regex: '.+({'|'.join(endings[shape])})'}}"


def _by_tokens(rare: _Shares, uses: Iterable[Use]) -> Iterator[tuple[Category, str, float]]:
    """A run of tokens pays for the choice of each, or it would swallow whole phrases."""
    choices: dict[str, set[str]] = defaultdict(set)
    for token in {token for use in uses for token in use.tokens}:
        choices[_last_step(token)].add(token.surface)
        choices[_coarse_step(token)].add(token.surface)
        if _is_nominal(token):
            choices[_NOMINAL_STEP].add(token.surface)
    steps = {use: _steps(use.tokens) for use in rare}
    entries = {_entry(each): each for each in steps.values() if each}
    for entry, words in _classes(rare, lambda use: _entry(steps[use])).items():
        if len(entries[entry]) == 1:
            yield from _shared_out(entry, words, _UNSEEN)
        elif (count := sum(words.values())) >= _WORDS_FOR_SEQUENCE:
            spellings = math.prod(len(choices[step]) for step in entries[entry])
            chance = _FURTHER_TOKEN ** (len(entries[entry]) - 1) / spellings
            yield from _shared_out(entry, words, _UNSEEN * min(count * chance, 1))


def _steps(tokens: Sequence[Analysis]) -> tuple[str, ...]:
    if not tokens or any(token.pos not in tags.PARTS_OF_SPEECH for token in tokens):
        return ()
    *stem, last = tokens
    if all(map(_is_nominal, stem)):
        return *[_NOMINAL_STEP] * min(len(stem), _LONGEST_STEM), _last_step(last)
    return *map(_coarse_step, stem), _last_step(last)


def _entry(steps: Sequence[str]) -> str:
    if len(steps) < 2:
        return "".join(steps)
    if steps[1] == _NOMINAL_STEP:
        repeat = f"{len(steps) - 1}{'+' * (len(steps) > _LONGEST_STEM)}"
        steps = f"{_NOMINAL_STEP}, repeat: {repeat}", steps[-1]
    return f"sequence: [{', '.join(f'{{{step}}}' for step in steps)}]"


def _is_nominal(token: Analysis) -> bool:
    return token.pos.startswith(_NOMINAL)


def _coarse_step(token: Analysis) -> str:
    return f"pos: {token.pos.partition('-')[0]}"


def _last_step(token: Analysis) -> str:
    return f"pos: {token.pos}, form: {token.form}" if token.form else f"pos: {token.pos}"
