"""The grammar and the segmenter that a caller's arguments stand for."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, cast

from jcky.errors import GrammarError, GrammarWarning, Location, SegmenterError
from jcky.grammar.model import Grammar
from jcky.grammar.reading.loading import load_grammar
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter

if TYPE_CHECKING:
    from jcky.grammar.reading.from_nltk import NltkGrammar

Source = str | os.PathLike[str]


def choose_grammar(grammar: "Source | Sequence[Source] | Grammar | NltkGrammar") -> Grammar:
    """Return the `Grammar` for a name, a path, a list of those, or an NLTK grammar."""
    if isinstance(grammar, Grammar):
        return grammar
    if isinstance(grammar, str | os.PathLike):
        return load_grammar(grammar)
    if hasattr(grammar, "productions"):
        from jcky.grammar.reading.from_nltk import from_nltk  # seldom needed

        return from_nltk(cast("NltkGrammar", grammar))
    if isinstance(grammar, Iterable) and not isinstance(grammar, Mapping):
        sources = list(grammar)
        if all(isinstance(source, str | os.PathLike) for source in sources):
            return load_grammar(*sources)
    raise GrammarError(
        f"The grammar is of type {type(grammar).__name__}. Pass a name, a path, a list of those, "
        "an NLTK grammar, or what `jcky.read_grammar` makes of a string."
    )


def choose_segmenter(
    grammar: Grammar, wanted: str | Segmenter | None, user_dict: Source | Sequence[Source]
) -> Segmenter:
    """Return the segmenter that is `wanted`, by name or as an object, or else the grammar's own."""
    user_dicts = [user_dict] if isinstance(user_dict, str | os.PathLike) else user_dict
    if wanted is not None and not isinstance(wanted, str):
        if user_dicts:
            raise SegmenterError("A user dictionary needs a segmenter's name, not an object.")
        segmenter = wanted
    else:
        segmenter = _create_by_name(grammar, wanted, user_dicts)
    warn_of_unlearnt(grammar, segmenter)
    return segmenter


def warn_of_unlearnt(grammar: Grammar, segmenter: Segmenter) -> None:
    """Warn if the segmenter lacks a word of the grammar's `like`.

    Only MeCab learns such words, and only when it is asked for by name.
    """
    for new in grammar.like:
        if not any(
            new.is_spelt(t.base) and t.pos and not t.unknown for t in segmenter.segment(new.word)
        ):
            warnings.warn(
                f"{new.location}: The segmenter '{segmenter.name}' has not learnt {new.word}. "
                "`like` works with the segmenters named unidic, ipadic and mecab:DIR.",
                GrammarWarning,
                stacklevel=4,
            )
            return


def _create_by_name(
    grammar: Grammar, wanted: str | None, user_dicts: Sequence[Source]
) -> Segmenter:
    """Create a segmenter. If the grammar names one that fails, the error points to its file."""
    name = wanted or grammar.segmenter
    try:
        return create_segmenter(name, grammar.words, user_dicts=user_dicts, like=grammar.like)
    except SegmenterError as error:
        if wanted or user_dicts or error.location or not grammar.files:
            raise
        raise SegmenterError(error.message, Location(grammar.files[0])) from None
