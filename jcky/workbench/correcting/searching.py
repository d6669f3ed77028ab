"""Finding corrections: the edits that make a sentence read as real Japanese does, and parse.

This is a noisy channel. An edit gains what the sentence's surprisal falls by, less its own cost. A
sentence that is right gains little from any edit, so it seldom gets a correction even if it has no
parse. `python -m benchmarks.corrections` measures a change to any number in this package.
"""

from collections.abc import Iterator
from typing import NamedTuple

from jcky.errors import InputError
from jcky.grammar.usage import is_wide
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.segment.mecab.unidic import UnidicSegmenter
from jcky.segment.token import Segmenter, tokenize
from jcky.text.characters import has_japanese
from jcky.workbench.correcting import cases
from jcky.workbench.correcting.agreement import agreeing_forms
from jcky.workbench.correcting.corrections import Correction, corrected
from jcky.workbench.correcting.doubts import is_at_doubtful_place, suspects
from jcky.workbench.correcting.edits import edits_of
from jcky.workbench.correcting.scoring import Scored, score_edit
from jcky.workbench.correcting.words import words_at

MOST_CORRECTIONS = 3

_LEAST_GAIN = 2.5  # if the sentence has no parse
_LEAST_GAIN_OF_PARSED = 6.0  # a sentence that parses is more likely to be right
_SURE_GAIN = 6.0  # the sentence is wrong, even if the edit is not enough to make it parse
_FURTHEST_BEHIND_BEST = 2.5
_MOST_PARSED = 12


class Evidence(NamedTuple):
    """What speaks for a mistake in a sentence: its corrections, and how much the best gains."""

    corrections: tuple[Correction, ...] = ()
    gain: float = 0.0  # of the best edit
    unparsed: Correction | None = None  # that edit, if the grammar does not parse what it gives

    @property
    def is_surely_wrong(self) -> bool:
        """Whether no grammar should be changed to accept the sentence."""
        return self.gain >= _SURE_GAIN

    @property
    def is_beyond_doubt(self) -> bool:
        """Whether it has a correction that is too good for a wrong cut to be worth looking for."""
        return bool(self.corrections) and self.gain >= 2 * _SURE_GAIN


def find_corrections(parser: Parser, result: Result) -> Evidence:
    """Find the likeliest corrections of a sentence, best first. Each of them parses."""
    text = result.text
    if not has_japanese(text):
        forms = () if result.parsed else agreeing_forms(result.analysis)
        return Evidence(tuple(each for each in forms if _parses(parser, each))[:MOST_CORRECTIONS])
    analyser = analyser_for(parser)
    scored = _candidates(analyser, result)
    kept = [each for each in scored[:_MOST_PARSED] if _parses(parser, each.correction)]
    if not kept and scored and scored[0].gain >= _SURE_GAIN:
        kept = list(_with_second_slip(parser, analyser, scored[0]))
    if not kept or scored[0].gain - kept[0].gain > _SURE_GAIN:
        return Evidence((), scored[0].gain, scored[0].correction) if scored else Evidence()
    close = (each for each in kept if kept[0].gain - each.gain <= _FURTHEST_BEHIND_BEST)
    return Evidence(tuple(each.correction for each in close)[:MOST_CORRECTIONS], kept[0].gain)


def analyser_for(parser: Parser) -> Segmenter:
    """Return UniDic, in whose tags real text was counted: the parser's own if it uses that."""
    return parser.segmenter if parser.segmenter.name == TAGGING_SEGMENTER else UnidicSegmenter()


def _parses(parser: Parser, correction: Correction) -> bool:
    """Tell whether the corrected sentence has a parse."""
    try:
        return parser.parse(correction.text).parsed
    except InputError:  # the edit has made it too long
        return False


def _with_second_slip(parser: Parser, analyser: Segmenter, first: Scored) -> Iterator[Scored]:
    """Yield each correction that joins this one to a second one, elsewhere in the sentence."""
    one = first.correction
    for gain, two in _candidates(analyser, parser.parse(one.text))[:MOST_CORRECTIONS]:
        shift = len(one.wrong) - len(one.right)
        typed = one.text[: one.start] + one.wrong + one.text[one.start + len(one.right) :]
        if two.start >= one.start + len(one.right):
            start, end, reasons = one.start, two.start + shift + len(two.wrong), (one, two)
        elif two.start + len(two.wrong) <= one.start:
            start, end, reasons = two.start, one.start + len(one.wrong), (two, one)
        else:
            continue
        right = two.text[start : end + len(two.text) - len(typed)]
        both = corrected(typed, start, end, right, " ".join(each.why for each in reasons))
        if _parses(parser, both):
            yield Scored(first.gain + gain, both)


def _candidates(analyser: Segmenter, result: Result) -> list[Scored]:
    """Return the corrections that gain enough, best first, with each sentence only once."""
    text = result.text
    tokens = tokenize(analyser, text)
    least = _LEAST_GAIN_OF_PARSED if result.parsed else _LEAST_GAIN
    wide = is_wide(result.grammar)
    edits = (
        edit
        for at in suspects(tokens, result)
        for word in words_at(text, tokens[at])
        for edit in edits_of(word, text)
        if is_at_doubtful_place(edit, tokens, is_parsed=result.parsed)
    )
    # Of edits that write the same, the last is kept: the cheapest, and of those the longest.
    ordered = sorted(edits, key=lambda edit: (-edit.cost, len(edit.old)))
    distinct = {(edit.applied_to(text), edit.form): edit for edit in ordered}.values()
    scored = [
        each
        for edit in distinct
        if (each := score_edit(edit, analyser, text, tokens, is_cautious=wide))
    ]
    found = [each for each in scored if each.gain >= least]
    found += (Scored(*note) for note in cases.notes(result, analyser, tokens))
    best: dict[str, Scored] = {}
    for each in sorted(found, key=lambda each: -each.gain):
        best.setdefault(each.correction.text, each)
    return list(best.values())
