"""Segmenters by name."""

from collections.abc import Iterable

from jcky.errors import SegmenterError, did_you_mean
from jcky.segment.chars import CharSegmenter
from jcky.segment.token import Segmenter
from jcky.segment.unidic import UnidicSegmenter
from jcky.segment.whitespace import WhitespaceSegmenter

NAMES = ("unidic", "whitespace", "chars")


def create_segmenter(name: str, words: Iterable[str] = ()) -> Segmenter:
    """The segmenter called `name`. `words` are the grammar's, for segmenters that heed them."""
    match name:
        case "unidic":
            return UnidicSegmenter()
        case "whitespace":
            return WhitespaceSegmenter(words)
        case "chars":
            return CharSegmenter()
    raise SegmenterError(
        f"There is no segmenter '{name}'.{did_you_mean(name, NAMES)} "
        f"Choose from: {', '.join(NAMES)}."
    )
