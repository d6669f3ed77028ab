"""An exact CKY parser for Japanese that shows every parse as the grammar wrote it.

The names listed here are the public API. The packages below are not.
"""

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

__version__ = "0.2.0"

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
    "split_sentences",
]


def split_sentences(text: str) -> list[str]:
    """Cut running text into sentences, as `--split` does."""
    from jcky.text.splitting import split_text  # its patterns would slow every start

    return split_text(text)
