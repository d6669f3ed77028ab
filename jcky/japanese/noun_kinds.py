"""The kind of a whole noun, as tables show it.

Stored models depend on the kinds of single tokens in `nouns.py`, so refinements belong here.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from jcky.japanese.frame_keys import OTHER_KIND, noun_of
from jcky.japanese.nouns import seems_person
from jcky.japanese.tags import NOUNS
from jcky.japanese.words import is_noun_suffix

if TYPE_CHECKING:
    from jcky.segment.token import Token

_PERSON = "人"
_AND_OTHERS = "等"  # the lemma of ら and 等, which follow people and things alike: 彼ら, これら
# Words that name a person in only one use, by lemma, reading and whether it is a suffix.
_PEOPLE_BY_USE = (
    ("方", "カタ", False),  # 参加される方, but not ほう or 食べ方
    ("方々", "カタガタ", False),  # but not ほうぼう
    ("家", "カ", True),  # 投資家, but not 徳川家
    ("生", "セイ", True),  # 高校生
)


def noun_kind(word: Sequence[Token]) -> str | None:
    """Return the kind of thing that a word names, by its last part, or None if it is no noun."""
    if not word or not (last := word[-1]).pos.startswith(NOUNS):
        return None
    if last.lemma == _AND_OTHERS and len(word) > 1:
        return noun_kind(word[:-1])
    if (last.lemma, last.reading, is_noun_suffix(last)) in _PEOPLE_BY_USE:
        return _PERSON
    kind = noun_of(last).kind
    return _PERSON if kind == OTHER_KIND and seems_person(last.lemma, last.pos) else kind
