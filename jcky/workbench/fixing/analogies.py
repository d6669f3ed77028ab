"""Proposals under `like:`, for a new word that the analyser cuts up or takes for another kind."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.token import Token
from jcky.workbench.fixing.additions import Like, Proposal

_MOST_TOKENS = 3  # of a stem
_STEM = re.compile(r"[^\W\dぁ-ゖ]+")


class _Model(NamedTuple):
    stem: str
    ending: str
    followed_by: str  # a regular expression for what can come after such a stem
    cost: float


_MODELS = (
    _Model("走", "る", "[らりるれろっ]", 1.0),
    _Model("読", "む", "[まむめも]|ん[だで]|み[まなたそ]", 1.5),
    _Model("高", "い", "[いくさ]|かっ|けれ|すぎ|そう", 1.0),
    _Model("勉強", "", "", 2.0),
)


def analogies(parser: Parser, result: Result) -> Iterator[Proposal]:
    if not parser.compiled.lexicon.needs_tags:
        return
    text, tokens = result.text, result.analysis.lattice.tokens
    for first in range(len(tokens)):
        for last in range(first, min(first + _MOST_TOKENS, len(tokens))):
            run = tokens[first : last + 1]
            # The analyser may take the ending's first kana along: ジワっ + た.
            found = _STEM.match(text, run[0].start, run[-1].end)
            if not run[0].pos or not found or found.end() <= run[-1].start:
                break
            stem, rest = found[0], text[found.end() :]
            for model in _MODELS:
                if re.match(model.followed_by, rest) and _is_odd(run, model):
                    # A stem that is cut off from letters like its own is less likely a word.
                    edges = text[: run[0].start][-1:], rest[:1]
                    cost = model.cost + 2 * sum(bool(_STEM.match(edge)) for edge in edges)
                    yield Proposal(
                        cost, (stem, model), partial(_if_model_parses, parser, text, stem, model)
                    )


def _is_odd(run: Sequence[Token], model: _Model) -> bool:
    """Whether the analyser reads the stem otherwise than it would read the model's."""
    if model.ending:
        return not run[-1].conj_form
    return len(run) > 1 and not any(token.conj_form for token in run)


def _if_model_parses(parser: Parser, text: str, stem: str, model: _Model) -> tuple[Like, ...]:
    """Putting the model in the word's place is much cheaper than teaching the analyser."""
    result, word = parser.parse(text.replace(stem, model.stem)), model.stem + model.ending
    helps = result.parsed and any(token.base == word for token in result.tokens)
    return (Like(stem + model.ending, word),) if helps else ()
