"""The pipeline put together: text in, a `Result` out."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Literal, cast

from jcky.cky.forest import Forest, build_forest
from jcky.cky.lattice import Lattice, build_lattice
from jcky.cky.matching import Lexicon
from jcky.cky.table import RuleIndex, fill_table
from jcky.errors import GrammarError, GrammarWarning, InputError, Location, SegmenterError
from jcky.grammar.cnf import Cnf, to_cnf
from jcky.grammar.linking import start_categories
from jcky.grammar.loading import DEFAULT_GRAMMAR, load_grammar, own_files
from jcky.grammar.model import Category, Grammar
from jcky.grammar.patterns import Pattern
from jcky.limits import Clock, Limits
from jcky.result import Result, Scorer
from jcky.segment.registry import create_segmenter
from jcky.segment.token import Segmenter, Token, plain_token, tokenize
from jcky.text import check_readable, is_blank, may_have_emoji, spelling

if TYPE_CHECKING:
    from jcky.grammar.from_nltk import NltkGrammar

Source = str | os.PathLike[str]

_MOST_WARNINGS = 5  # of one kind; `jcky check` lists all


class Parser:
    """Parses sentences with one grammar. Threads may share it, and it can be pickled.

    `grammar` is a bundled name, a path, a list of those to merge, a `Grammar`, or an `nltk.CFG`,
    `PCFG` or flat `FeatureGrammar`. `segmenter` and `start` override the grammar's own, and so does
    `model`, a ranking model's path or False for none. `user_dict` is one or more MeCab user
    dictionaries. Attributes that start with an underscore are for jcky's own packages.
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
        self.grammar = _as_grammar(grammar)
        self.limits = limits or Limits()
        self.segmenter = choose_segmenter(self.grammar, segmenter, user_dict)
        self._cnf = to_cnf(self.grammar)
        self._start_categories = start_categories(self.grammar, start)
        self._start = self._cnf.variants(*self._start_categories)
        self._index = RuleIndex(self._cnf)
        self._lexicon = Lexicon(self._cnf, self.segmenter)
        self._scorer = _scorer(self._cnf, self.grammar.model if model is None else model)
        for doubt in self._doubts():
            warnings.warn(doubt, GrammarWarning, stacklevel=2)

    def __repr__(self) -> str:
        return f"<Parser {self.grammar.name}, segmenter {self.segmenter.name}>"

    def tokenize(self, text: str) -> tuple[Token, ...]:
        self.limits.check_characters(len(text), text)
        return tokenize(self.segmenter, text)

    def parse(self, sentence: str | Iterable[str]) -> Result:
        """Parse raw text, or a list of words. A sentence with no parse is no error."""
        if isinstance(sentence, bytes | bytearray) or not isinstance(sentence, Iterable):
            raise InputError(
                f"The sentence is of type {type(sentence).__name__}. "
                "Pass a string, or a list of words."
            )
        clock = Clock(self.limits.seconds)
        with clock.step(parsing=True):
            if isinstance(sentence, str):
                forest = self._parse_text(sentence)
            else:
                forest = self._forest(self._lattice(*self._from_words(list(sentence))))
        return Result(forest, self._start, self._scorer, clock)

    def _parse_text(self, text: str) -> Forest:
        """Emoji are read as spaces, unless they are the grammar's words or the parse needs them."""
        self.limits.check_characters(len(text), text)
        forest = self._with_emoji(text) if may_have_emoji(text) else None
        return forest or self._forest(self._lattice(text, tokenize(self.segmenter, text)))

    def _with_emoji(self, text: str) -> Forest | None:
        from jcky.emoji import blank_out, emoji_spans

        spans = emoji_spans(text, self._emoji_words)
        blanked = blank_out(text, spans)
        if not spans or is_blank(blanked):
            return None
        tokens = tokenize(self.segmenter, blanked)
        pos = "補助記号-一般" if any(token.pos for token in tokens) else ""
        emoji = tuple(replace(plain_token(text, *s), pos=pos, unknown=bool(pos)) for s in spans)
        plain = self._forest(self._lattice(blanked, tokens)._replace(text=text, emoji=emoji))
        if plain.roots:
            return plain
        together = tuple(sorted((*tokens, *emoji), key=lambda token: token.start))
        typed = self._forest(self._lattice(text, together))
        return typed if typed.roots else plain

    @cached_property
    def _emoji_words(self) -> frozenset[str]:
        from jcky.emoji import EMOJI

        terminals = dict.fromkeys(production.terminal for production in self._cnf.productions)
        written = " ".join(str(terminal) for terminal in terminals if terminal)
        return frozenset(map(spelling, EMOJI.findall(written)))

    def _lattice(self, text: str, tokens: tuple[Token, ...]) -> Lattice:
        self.limits.check_tokens(len({token.start for token in tokens}), text)
        return build_lattice(text, tokens, self._lexicon.skips)

    def _forest(self, lattice: Lattice) -> Forest:
        table = fill_table(self._index, lattice, self._lexicon.match(lattice))
        return build_forest(table, ((symbol, 0, lattice.size) for symbol in self._start))

    def _from_words(self, words: list[str]) -> tuple[str, tuple[Token, ...]]:
        self.limits.check_tokens(len(words))
        for number, word in enumerate(words, 1):
            if not isinstance(word, str) or is_blank(word):
                raise InputError(f"Word {number} is {word!r}. Pass a string, or a list of words.")
        text = " ".join(words)
        if self._needs_tags:  # they come from the analyser, which keeps the cuts at spaces
            return text, self.tokenize(text)
        self.limits.check_characters(len(text))
        check_readable(text)
        tokens, start = [], 0
        for word in words:
            tokens.append(plain_token(text, start, start + len(word)))
            start += len(word) + 1
        return text, tuple(tokens)

    @cached_property
    def _needs_tags(self) -> bool:
        terminals = (production.terminal for production in self._cnf.productions)
        return any(isinstance(terminal, Pattern) and terminal.needs_tags for terminal in terminals)

    def _doubts(self) -> list[str]:
        """What to warn of. Raises if no sentence at all can parse."""
        barren = [
            _derives_nothing(category, self.grammar)
            for category in self._start_categories
            if not self._cnf.variants(category)
        ]
        if not self._start:
            raise barren[0]
        doubts = [str(error) for error in barren] + [
            f"{cycle.location}: The rules form a cycle: {cycle}. Trees in which a phrase contains "
            "itself are left out; remove one of these rules to end the cycle."
            for cycle in self._cnf.cycles
        ]
        if self._needs_tags and not any(token.pos for token in self.segmenter.segment("猫")):
            doubts.append(
                f"The segmenter '{self.segmenter.name}' gives no tags, so the token patterns of "
                f"{self.grammar.name} that ask for them match nothing. Use the segmenter unidic."
            )
        if files := own_files(self.grammar):  # the bundled ones serve several analysers
            from jcky.grammar.long_values import long_values

            found = long_values(self.grammar, self.segmenter, files)
            doubts += [f"{each.location}: {each.message}" for each in islice(found, _MOST_WARNINGS)]
        return doubts


def _as_grammar(grammar: "Source | Sequence[Source] | Grammar | NltkGrammar") -> Grammar:
    if isinstance(grammar, Grammar):
        return grammar
    if isinstance(grammar, str | os.PathLike):
        return load_grammar(grammar)
    if hasattr(grammar, "productions"):
        from jcky.grammar.from_nltk import from_nltk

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
    user_dicts = [user_dict] if isinstance(user_dict, str | os.PathLike) else user_dict
    if wanted is not None and not isinstance(wanted, str):
        if user_dicts:
            raise SegmenterError("A user dictionary needs a segmenter's name, not an object.")
        return wanted
    try:
        return create_segmenter(wanted or grammar.segmenter, grammar.words, user_dicts=user_dicts)
    except SegmenterError as error:
        if wanted or user_dicts or error.location or not grammar.files:
            raise
        raise SegmenterError(error.message, Location(grammar.files[0])) from None


def _scorer(cnf: Cnf, model: Source | Literal[False] | None) -> Scorer | None:
    if not model:
        return Forest.rule_scores if cnf.grammar.is_weighted else None
    from jcky.ranking.model import load_model
    from jcky.ranking.ranker import Ranker

    return Ranker(load_model(model), cnf)


def _derives_nothing(start: Category, grammar: Grammar) -> GrammarError:
    location: Location | None = next(r.location for r in grammar.rules if r.lhs.name == start.name)
    used = (s.name for rule in grammar.rules for s in rule.rhs if isinstance(s, Category))
    defined = set(grammar.categories)
    if undefined := [name for name in dict.fromkeys(used) if name not in defined]:
        mend = f"Quote these if they are words, or give them rules: {', '.join(undefined[:10])}."
    else:
        mend = "Give it an alternative that ends in words, and check that its features can agree."
    return GrammarError(f"{start} derives no sentence. {mend}", location)
