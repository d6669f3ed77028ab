"""An exact CKY parser for Japanese that shows every parse as the grammar wrote it.

The names listed here are the public API. The packages below are not.
"""

from typing import TYPE_CHECKING, Any

from jcky import kernel as kernel  # first, since it decides how other modules are loaded
from jcky.cky.chart import Cell, Chart
from jcky.cky.tree import Leaf, Tree
from jcky.dependency.arguments.values import Argument, Predicate
from jcky.dependency.bunsetsu import Bunsetsu
from jcky.dependency.heads import Dependency
from jcky.errors import (
    GrammarError,
    GrammarWarning,
    InputError,
    JckyError,
    LimitError,
    SegmenterError,
)
from jcky.grammar.model import Grammar
from jcky.grammar.reading.loading import load_grammar, read_grammar
from jcky.limits import Limits
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.token import Segmenter, Token

if TYPE_CHECKING:
    from spacy.language import Language

__version__ = "0.3.0"

__all__ = [
    "Argument",
    "Bunsetsu",
    "Cell",
    "Chart",
    "Dependency",
    "Grammar",
    "GrammarError",
    "GrammarWarning",
    "InputError",
    "JckyError",
    "Leaf",
    "LimitError",
    "Limits",
    "Parser",
    "Predicate",
    "Result",
    "Segmenter",
    "SegmenterError",
    "Token",
    "Tree",
    "load_grammar",
    "read_grammar",
    "spacy_pipeline",
    "split_sentences",
]


def split_sentences(text: str) -> list[str]:
    """Cut running text into sentences, as `--split` does."""
    from jcky.text.splitting import split_text  # its patterns would slow every start

    return split_text(text)


def spacy_pipeline(grammar: Any = "japanese", **parser_options: Any) -> "Language":
    """Return a spaCy pipeline that parses whole documents. It takes the arguments of `Parser`."""
    try:
        from jcky.render.spacy_adapter import pipeline  # spaCy is optional, and slow to import
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "spacy":
            raise
        raise ImportError(
            "jcky.spacy_pipeline needs spaCy, which is in the extra `spacy`. "
            "In jcky's folder, run `pip install '.[spacy]'`."
        ) from None
    return pipeline(grammar, **parser_options)
