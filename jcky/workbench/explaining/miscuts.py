"""A place where the analyser cut or tagged the sentence wrongly, and the two ways round that.

One is a `like:` entry, which teaches MeCab the word. The other is an installed analyser that reads
the place otherwise. Either must give a parse, and a reading that is more like real text.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from jcky.cky.words.lattice import build_lattice
from jcky.cky.words.lattice_reader import LatticeReader
from jcky.cky.words.matching import Lexicon
from jcky.diagnosis.phrases import seams
from jcky.errors import Location, SegmenterError
from jcky.japanese import ngrams, samples
from jcky.japanese.inflection import CASE_PARTICLES, is_in_marked_form
from jcky.japanese.samples import ModelWord
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import is_content, is_mark
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.analogy import Analogy
from jcky.segment.names import ANALYSERS, install_command
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Token
from jcky.workbench.correcting.words import spelt_as
from jcky.workbench.fixing.fixes import Fix

_STEM = re.compile(samples.STEM)
_IN_NO_FILE_YET = Location("")
_MOST_TOKENS_IN_WORD = 4
_SHORTEST_RARE_WORD = 3
_MOST_TRIALS = 2
_NEAR = 2  # characters between a wrong cut and the place where the parse breaks
_ODD = 7.0  # a word class with this surprisal is odd where it stands
_LEAST_GAIN = 1.0  # in the surprisal of the word classes
_ORDINARY_COST = 8.0  # of reading tokens otherwise although nothing about them is odd


@dataclass(frozen=True, slots=True)
class Miscut:
    """A stretch of text that the analyser read wrongly."""

    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]  # as the analyser read it
    better: tuple[Token, ...]  # as it is read when the sentence parses
    segmenter: str | None  # an installed one with which the sentence parses


class Recut(NamedTuple):
    """A wrong cut, with the `like:` entry that mends it if there is one."""

    miscut: Miscut
    fixes: tuple[Fix, ...]
    gain: float  # how much more like real text the better reading is


class _NewWord(NamedTuple):
    """A stretch of the sentence that may be the stem of one word, and the word that it is like."""

    stem: str
    model: ModelWord
    cost: float


def find_miscut(
    parser: Parser, result: Result, accept: Callable[[Result], bool], *, with_fix: bool
) -> Recut | None:
    """Find a wrong cut that keeps a sentence from parsing. `accept` may ask more of a fix."""
    if not parser.compiled.lexicon.needs_tags:
        return None
    readings = list(_other_readings(parser, result))
    other = next((each for each in readings if _parses_with(parser, each.miscut, result)), None)
    words = _new_words(result, [each.miscut for each in readings])
    entries = _likely_entries(parser, result, words) if with_fix else []
    for gain, entry in entries[:_MOST_TRIALS]:
        from jcky.workbench.fixing.trying import try_additions  # late, for start-up time

        fix = try_additions(parser, result, (entry,), accept)
        tokens = [t for leaf in fix.best.leaves() for t in leaf.tokens] if fix and fix.best else []
        stem = entry.word.removesuffix(entry.model[-1]) or entry.word
        changed = (
            each
            for each in _differences(result.analysis.lattice.tokens, tokens)
            if stem in each.text
        )
        if fix and (miscut := next(changed, None)):
            name = other.miscut.segmenter if other else None
            return Recut(replace(miscut, segmenter=name), (fix,), gain)
    return other


# Other analysers


def _other_readings(parser: Parser, result: Result) -> Iterator[Recut]:
    """Yield what each other analyser makes of the place that failed, if it reads as real text."""
    names = [name for name in ANALYSERS if not install_command(name)]
    if "ipadic" in names and "janome" in names:  # it has the same dictionary, and starts slowly
        names.remove("janome")
    ours, breaks = result.analysis.lattice.tokens, _breaks(result)
    for name in names:
        if name == parser.segmenter.name:
            continue
        try:
            segmenter = create_segmenter(name)
        except SegmenterError:
            continue
        reader = LatticeReader(segmenter, parser.compiled.lexicon, parser.limits)
        for miscut in _differences(ours, reader.tokens(result.text)):
            if _is_near(miscut.start, miscut.end, breaks):
                gain = _gain(ours, _with_better(ours, miscut))
                if _is_credible(miscut, gain - _doubt(miscut.tokens, result)):
                    yield Recut(replace(miscut, segmenter=name), (), gain)


def _doubt(run: Sequence[Token], result: Result) -> float:
    """Return the cost of reading tokens otherwise. It is high if they look as real text does.

    Then a parse with other tokens is more likely to be luck.
    """
    tokens = result.analysis.lattice.tokens
    first = tokens.index(run[0])
    is_odd = max(ngrams.surprisals(tokens)[first : first + len(run) + 1]) >= _ODD
    if first and tokens[first - 1].pos.startswith(NOUNS) and run[0].surface in CASE_PARTICLES:
        return math.inf  # the noun would lose its particle
    is_rare = any(is_content(token) and not ngrams.times_used(token) for token in run)
    return 0.0 if is_odd or is_rare else _ORDINARY_COST


def _is_credible(miscut: Miscut, gain: float) -> bool:
    """Tell whether another analyser's reading is better, and does not just happen to parse."""
    old, new = miscut.tokens, miscut.better
    if any(token.unknown for token in new):
        return False
    is_other_tag = len(old) == len(new) == 1
    if is_other_tag and not (is_content(old[0]) and ngrams.times_used(new[0])):
        return False
    return gain >= _LEAST_GAIN


def _parses_with(parser: Parser, miscut: Miscut, result: Result) -> bool:
    """Tell whether the sentence parses with the segmenter that a miscut names.

    Its reading of this one place must be enough, or that place is not the fault.
    """
    assert miscut.segmenter
    compiled, tokens = parser.compiled, _with_better(result.analysis.lattice.tokens, miscut)
    mended = build_lattice(result.text, tuple(tokens), compiled.lexicon.skips)
    if not compiled.forest(mended).roots:
        return False
    segmenter = create_segmenter(miscut.segmenter)
    lexicon = Lexicon(compiled.cnf, segmenter)
    lattices = LatticeReader(segmenter, lexicon, parser.limits).lattices(result.text)
    return bool(replace(compiled, lexicon=lexicon).first_forest(lattices).roots)


def _differences(ours: Sequence[Token], theirs: Sequence[Token]) -> Iterator[Miscut]:
    """Yield each shortest stretch that two readings cut otherwise, or give other word classes."""
    shared = sorted({token.end for token in ours} & {token.end for token in theirs})
    for start, end in zip([0, *shared], shared, strict=False):
        old, new = (tuple(t for t in each if start < t.end <= end) for each in (ours, theirs))
        if list(map(_outline, old)) != list(map(_outline, new)) and not all(map(is_mark, old)):
            text = "".join(token.surface for token in old)
            yield Miscut(text, old[0].start, end, old, new, None)


def _outline(token: Token) -> tuple[str, str]:
    """Return what two analysers must differ in to read a token otherwise."""
    return token.surface, token.pos.partition("-")[0]


def _with_better(tokens: Sequence[Token], miscut: Miscut) -> list[Token]:
    """Return the tokens with the better reading of one stretch in its place."""
    kept = [token for token in tokens if token not in miscut.tokens]
    return sorted([*kept, *miscut.better], key=lambda token: token.start)


def _gain(old: Sequence[Token], new: Sequence[Token]) -> float:
    """Return how much more like real text the word classes of the new reading are."""
    return sum(ngrams.surprisals(old)) - sum(ngrams.surprisals(new))


# Entries under `like:`


def _new_words(result: Result, miscuts: Sequence[Miscut]) -> Iterator[_NewWord]:
    """Yield what may be one word where the parse breaks, although the analyser did not read it so.

    Such a word is known to another analyser, or is in UniDic but lost to other words, or has a stem
    that is not in hiragana.
    """
    text, tokens = result.text, result.analysis.lattice.tokens
    runs = [(miscut.tokens, miscut.better) for miscut in miscuts]
    breaks = _breaks(result)
    for first in range(len(tokens)):
        for last in range(first, min(first + _MOST_TOKENS_IN_WORD, len(tokens))):
            run = tokens[first : last + 1]
            if _is_near(run[0].start, run[-1].end, breaks) and (last > first or is_content(run[0])):
                spelt = spelt_as(text[run[0].start : run[-1].end])
                runs.append((run, tuple(filter(_is_likely_word, spelt))))
                yield from _guessed_words(text, run, _doubt(run, result))
    for run, words in runs:
        if len(run) == 1 and ngrams.times_used(run[0]):
            continue  # a well-known word needs its own tag in other sentences
        for word in words:
            # A short word in hiragana would be found in too many other places.
            is_distinct = len(word.base) >= _SHORTEST_RARE_WORD or _STEM.match(word.base)
            if (model := samples.model_for(word)) and is_distinct and len(word.base) > 1:
                yield _NewWord(word.base.removesuffix(model.ending), model, _doubt(run, result))


def _breaks(result: Result) -> list[int]:
    """Return the offsets where the parse breaks. If it is all one phrase, that is its end."""
    return seams(result.analysis) or [len(result.text)]


def _is_near(start: int, end: int, breaks: Sequence[int]) -> bool:
    """Tell whether the parse breaks in a stretch of text, or just beside it."""
    return any(start - _NEAR <= at <= end + _NEAR for at in breaks)


def _is_likely_word(word: Token) -> bool:
    """Tell whether a word of the dictionary is in use, or too long to be there by chance."""
    is_long = len(word.surface) >= _SHORTEST_RARE_WORD
    is_in_use = ngrams.times_used(word) > 0
    return not is_in_marked_form(word) and (is_long or is_in_use)


def _guessed_words(text: str, run: Sequence[Token], doubt: float) -> Iterator[_NewWord]:
    """Yield the run as a new stem, with each model word that its ending suits: バズ + った."""
    # The analyser may take the ending's first kana along: ジワっ + た.
    stem = _STEM.match(text, run[0].start, run[-1].end)
    if not stem or stem.end() <= run[-1].start:
        return
    before, after = text[: stem.start()], text[stem.end() :]
    if _STEM.match(before[-1:]) or _STEM.match(after[:1]):
        return  # it is only a part of a longer stem
    for model in samples.GUESSED_MODELS:
        is_coined = re.fullmatch(model.new_stem, stem[0]) and (model.ending or len(run) > 1)
        if is_coined and not run[-1].conj_form and re.match(model.followed_by, after):
            yield _NewWord(stem[0], model, 0.0 if model.ending else doubt)


def _likely_entries(
    parser: Parser, result: Result, words: Iterator[_NewWord]
) -> list[tuple[float, Analogy]]:
    """Return an entry for each word whose model gives a parse in its place, best first.

    That test is much cheaper than teaching the analyser the word.
    """
    entries: dict[str, tuple[float, Analogy]] = {}
    for stem, model, cost in dict.fromkeys(words):
        word, stand_in = stem + model.ending, parser.parse(result.text.replace(stem, model.stem))
        tokens = stand_in.analysis.lattice.tokens
        if stand_in.parsed and stem != model.stem and any(t.base == model.word for t in tokens):
            gain = _gain(result.analysis.lattice.tokens, tokens) - cost
            if gain >= _LEAST_GAIN:
                entries.setdefault(word, (gain, Analogy(word, model.word, _IN_NO_FILE_YET)))
    return sorted(entries.values(), key=lambda pair: -pair[0])
