"""What `like:` says: a new word, and the known word that it is tagged and conjugated as."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from jcky.errors import Location
from jcky.japanese.frame_keys import lexeme
from jcky.japanese.words import CITATION_ENDINGS
from jcky.segment.token import Segmenter, Token


class Analogy(NamedTuple):
    """A new word, and the known word that is its model.

    The last four fields choose among the readings of `model`; an empty one fits all.
    """

    word: str
    model: str
    location: Location
    pos: str = ""
    type: str = ""
    lemma: str = ""
    reading: str = ""

    def is_spelt(self, base: str) -> bool:
        """Tell whether `base` is the new word's dictionary form."""
        return self.word in (base, *(base + ending for ending in CITATION_ENDINGS))


class AnalogySegmenter:
    """Segments as another segmenter does, and gives each new word's tokens their model word.

    That is how a new word comes to have its model's case frame.
    """

    def __init__(self, segmenter: Segmenter, analogies: Sequence[Analogy]) -> None:
        self._segmenter = segmenter
        self.name = segmenter.name
        self._models = dict(self._word_and_model(analogy) for analogy in analogies)

    def segment(self, text: str) -> list[Token]:
        return [self._with_model(token) for token in self._segmenter.segment(text)]

    def _with_model(self, token: Token) -> Token:
        model = self._models.get(token.lemma) or self._models.get(token.base)
        return replace(token, like=model) if model and token.pos else token

    def _word_and_model(self, analogy: Analogy) -> tuple[str, str]:
        """Return both words as their tokens have them: 朝活 and 勉強 for `朝活する: 勉強する`."""
        for token in self._segmenter.segment(analogy.model)[:1]:
            ending = analogy.model.removeprefix(token.base)
            if ending in ("", *CITATION_ENDINGS):
                return analogy.word.removesuffix(ending), analogy.lemma or lexeme(token)
        return analogy.word, analogy.lemma or analogy.model
