"""The pipeline put together: text in, a `Result` out."""

import copy
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Literal

from jcky.cky.analysis import Analysis, Ranking
from jcky.cky.compiled import compile_grammar
from jcky.cky.forest import Forest
from jcky.cky.words.lattice_reader import LatticeReader
from jcky.errors import GrammarWarning
from jcky.grammar.choosing import Source, choose_grammar, choose_segmenter
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.lint.at_load import load_warnings
from jcky.grammar.model import Grammar
from jcky.grammar.reading.linking import start_categories
from jcky.grammar.reading.loading import DEFAULT_GRAMMAR
from jcky.limits import Clock, Limits
from jcky.result import Result
from jcky.segment.token import Segmenter, Token

if TYPE_CHECKING:
    from jcky.grammar.reading.from_nltk import NltkGrammar


class Parser:
    """Parses sentences with one grammar. Threads may share it, and it can be pickled.

    `grammar` is a bundled name, a path, a list of those to merge, a `Grammar`, or an `nltk.CFG`,
    `PCFG` or `FeatureGrammar`. `segmenter` and `start` override the grammar's own, and so does
    `model`, a ranking model's path or False for none. `user_dict` is one or more MeCab user
    dictionaries. Members that the manual does not name are for jcky's own packages.
    """

    def __init__(
        self,
        grammar: "Source | Sequence[Source] | Grammar | NltkGrammar" = DEFAULT_GRAMMAR,
        *,
        segmenter: str | Segmenter | None = None,
        user_dict: Source | Sequence[Source] = (),
        start: str | Sequence[str] | None = None,
        model: Source | Literal[False] | None = None,
        limits: Limits | None = None,
    ) -> None:
        self.limits = limits or Limits()
        # An iterator of names would be used up by the first parser, and does not pickle.
        start = list(start) if isinstance(start, Iterator) else start
        self._choices = segmenter, user_dict, start, model
        self._build(choose_grammar(grammar))
        compiled = self.compiled
        for message in load_warnings(compiled.cnf, compiled.start_categories, self.segmenter):
            warnings.warn(message, GrammarWarning, stacklevel=2)

    def __repr__(self) -> str:
        return f"<Parser {self.grammar.name}, segmenter {self.segmenter.name}>"

    def tokenize(self, text: str) -> tuple[Token, ...]:
        """Cut the text into tokens, without parsing it."""
        return self._reader().tokens(text)

    def parse(self, sentence: str | Iterable[str]) -> Result:
        """Parse raw text, or a list of words. A sentence with no parse is no error."""
        return Result(self.analyse(sentence))

    def analyse(self, sentence: str | Iterable[str]) -> Analysis:
        """Parse as `parse` does, and return what jcky's own packages work on."""
        clock = Clock(self.limits.seconds)
        with clock.step(parsing=True):
            forest = self.compiled.first_forest(self._reader().lattices(sentence))
        return Analysis(forest, self.compiled.start, clock, *self.ranking, segmenter=self.segmenter)

    def with_grammar(self, grammar: Grammar) -> "Parser":
        """Return a parser with these settings for another grammar, for jcky's own packages."""
        other = copy.copy(self)
        Parser._build(other, grammar)
        return other

    def _build(self, grammar: Grammar) -> None:
        """Set up the segmenter, the compiled rules and the ranking for a grammar."""
        segmenter, user_dict, start, model = self._choices
        self.grammar = grammar
        self.segmenter = choose_segmenter(grammar, segmenter, user_dict)
        self.compiled = compile_grammar(grammar, start_categories(grammar, start), self.segmenter)
        self.ranking = _ranking(self.compiled.cnf, grammar.model if model is None else model)

    def _reader(self) -> LatticeReader:
        return LatticeReader(self.segmenter, self.compiled.lexicon, self.limits)


def _ranking(cnf: Cnf, path: Source | Literal[False] | None) -> Ranking:
    """Return how parses are ranked: by the model at `path`, or else by the rules' weights."""
    if not path:
        return Ranking(Forest.rule_scores if cnf.grammar.is_weighted else None)
    from jcky.ranking.model import Ranker, load_model  # only a grammar with a model pays for it

    model = load_model(path)
    return Ranking(Ranker(model, cnf), model.temperature, model.labeller, model.arguments)
