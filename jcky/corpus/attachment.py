"""Bunsetsu attachment, scored from raw text.

Each token belongs to the gold bunsetsu that holds its first character. A bunsetsu is right when
its last token that is no punctuation and depends on something outside it depends on a token of
the gold head bunsetsu.
"""

import unicodedata
from bisect import bisect_right
from collections.abc import Iterable

from jcky.cky.dependencies import Dependency
from jcky.corpus.gold import GoldSentence
from jcky.segment.token import Token


class Alignment:
    """Where tokens fall in one gold sentence."""

    def __init__(self, gold: GoldSentence) -> None:
        self.gold = gold
        self._starts = [bunsetsu.start for bunsetsu in gold.bunsetsu]

    def bunsetsu_of(self, token: Token) -> int:
        return max(bisect_right(self._starts, token.start) - 1, 0)

    def predicted_heads(self, found: Iterable[Dependency]) -> dict[int, int | None]:
        """For each bunsetsu that has a way out, the one it leads to; None for the root."""
        heads: dict[int, int | None] = {}
        for dependency in found:  # in the order of the text, so the last one stays
            own = self.bunsetsu_of(dependency.token)
            head = self.bunsetsu_of(dependency.head) if dependency.head else None
            if head != own and not is_punctuation(dependency.token):
                heads[own] = head
        return heads

    def is_right(self, bunsetsu: int, head: int | None) -> bool:
        return head is not None and head == self.gold.bunsetsu[bunsetsu].head


def is_punctuation(token: Token) -> bool:
    if token.surface.isalnum():
        return False
    return all(unicodedata.category(char)[0] in "PS" for char in token.surface)
