"""All that `cky/` and `grammar/` may ask about the language of the tokens.

They know no language themselves. Every analyser gives UniDic's tags, so the answers come from
`japanese/`; they also hold for tokens with no tags, which other segmenters give.
"""

from jcky.japanese.frames import CASES, takes
from jcky.japanese.lookalikes import is_certain, is_lookalike
from jcky.japanese.samples import CUTTING_CONTEXTS, NOUN, TAGGING_CONTEXTS
from jcky.japanese.tags import (
    CONJUGATION_FORMS,
    CONJUGATION_TYPES,
    OTHER_NAMES,
    PARTS_OF_SPEECH,
    SIGN,
)
from jcky.japanese.words import PUNCTUATION, is_content
from jcky.segment.token import Segmenter

__all__ = [
    "CASES",
    "CONJUGATION_FORMS",
    "CONJUGATION_TYPES",
    "CUTTING_CONTEXTS",
    "OTHER_NAMES",
    "PARTS_OF_SPEECH",
    "PUNCTUATION",
    "SIGN",
    "TAGGING_CONTEXTS",
    "TAGGING_SEGMENTER",
    "TAG_SET",
    "gives_tags",
    "is_certain",
    "is_content",
    "is_lookalike",
    "takes",
]

TAG_SET = "UniDic"  # what messages call the tags
TAGGING_SEGMENTER = "unidic"  # one that gives tags and is always installed


def gives_tags(segmenter: Segmenter) -> bool:
    """Tell whether the segmenter gives its tokens parts of speech."""
    return any(token.pos for token in segmenter.segment(NOUN))
