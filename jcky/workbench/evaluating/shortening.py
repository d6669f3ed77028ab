# MOVED
from typing import Any

from jcky.ranking import shortening


def shortened(parser: Any, sentences: Any) -> Any:
    return shortening.shortened(parser.tokenize, sentences)
