"""One way to fix: a `like:` entry, for a new word that the analyser cuts up or tags wrongly."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from jcky.errors import Location
from jcky.japanese import samples
from jcky.japanese.samples import ModelWord
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.analogy import Analogy
from jcky.segment.token import Token
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.gaps import Proposal

_STEM = re.compile(samples.STEM)
_MODEL_COSTS = {
    samples.RU_VERB: tuning.LIKE_RU_VERB_COST,
    samples.MU_VERB: tuning.LIKE_MU_VERB_COST,
    samples.ADJECTIVE: tuning.LIKE_ADJECTIVE_COST,
    samples.VERBAL_NOUN: tuning.LIKE_VERBAL_NOUN_COST,
}
_IN_NO_FILE_YET = Location("")


def propose_analogies(parser: Parser, result: Result) -> Iterator[Proposal]:
    """Propose each stem in the sentence as a word like a model that can be followed as it is."""
    if not parser.compiled.lexicon.needs_tags:
        return
    text = result.text
    for run, stem in _stems(text, result.analysis.lattice.tokens):
        before, after = text[: stem.start()], text[stem.end() :]
        cuts = sum(bool(_STEM.match(neighbour)) for neighbour in (before[-1:], after[:1]))
        for model, cost in _MODEL_COSTS.items():
            if re.match(model.followed_by, after) and _is_read_otherwise(run, model):
                entry = partial(_entry_if_model_parses, parser, text, stem[0], model)
                yield Proposal(cost + tuning.CUT_STEM_COST * cuts, (stem[0], model), entry)


def _stems(text: str, tokens: Sequence[Token]) -> Iterator[tuple[Sequence[Token], re.Match[str]]]:
    """Yield each short run of tokens that may be the stem of a new word, with the stem's text."""
    for first in range(len(tokens)):
        for last in range(first, min(first + tuning.MOST_TOKENS_IN_STEM, len(tokens))):
            run = tokens[first : last + 1]
            # The analyser may take the ending's first kana along: ジワっ + た.
            stem = _STEM.match(text, run[0].start, run[-1].end)
            if not run[0].pos or not stem or stem.end() <= run[-1].start:
                break
            yield run, stem


def _is_read_otherwise(run: Sequence[Token], model: ModelWord) -> bool:
    """Tell whether the analyser reads the stem otherwise than it would read the model's."""
    if model.ending:
        return not run[-1].conj_form
    return len(run) > 1 and not any(token.conj_form for token in run)


def _entry_if_model_parses(
    parser: Parser, text: str, stem: str, model: ModelWord
) -> tuple[Analogy, ...]:
    """Return the `like:` entry, if the sentence parses with the model in the new word's place.

    That test is much cheaper than teaching the analyser the word.
    """
    result, word = parser.parse(text.replace(stem, model.stem)), model.stem + model.ending
    helps = result.parsed and any(token.base == word for token in result.tokens)
    return (Analogy(stem + model.ending, word, _IN_NO_FILE_YET),) if helps else ()
