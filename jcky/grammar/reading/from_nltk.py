"""NLTK's grammar objects as a `Grammar`. They are known by their methods: NLTK is not imported."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from jcky.errors import GrammarError, Location
from jcky.grammar.features.meanings import from_nltk_features
from jcky.grammar.features.values import SLASH, TYPE, Expression, Structure, is_variable, sequence
from jcky.grammar.model import Category, Draft, Grammar, Rule, Slashed, Symbol, Terminal, Word
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.grammar.reading.linking import link, warn_of_doubts
from jcky.text.characters import is_blank
from jcky.text.normalising import spelling


class NltkGrammar(Protocol):
    """An `nltk.CFG`, `PCFG` or `FeatureGrammar`."""

    def start(self) -> Any: ...

    def productions(self) -> Sequence[Any]: ...


def from_nltk(grammar: NltkGrammar) -> Grammar:
    """Convert an NLTK grammar to a `Grammar`. As in NLTK, no punctuation is skipped.

    Where a message names a line, that is the number of a production, counted from 1.
    """
    name = f"<nltk.{type(grammar).__name__}>"
    productions = grammar.productions()
    words = {spelling(s).lower() for p in productions for s in p.rhs() if isinstance(s, str)}
    rules = tuple(
        _convert_production(production, words, Location(name, number))
        for number, production in enumerate(productions, 1)
    )
    start = _convert_nonterminal(grammar.start(), Location(name)), Location(name)
    draft = Draft(name, rules, quotes_words=True, start=(start,), ignore=())
    return warn_of_doubts(link([draft], name))


def _convert_production(production: Any, words: set[str], location: Location) -> Rule:
    """Convert an NLTK production to a rule. `words` are all the grammar's, in lower case."""
    rhs: list[Symbol] = [
        _convert_nonterminal(symbol, location)
        if hasattr(symbol, "symbol")
        else _convert_terminal(symbol, words, location)
        for symbol in production.rhs()
    ]
    weight = float(production.prob()) if hasattr(production, "prob") else 1.0
    return Rule(
        _convert_nonterminal(production.lhs(), location), tuple(rhs), weight, location=location
    )


def _convert_terminal(word: object, words: set[str], location: Location) -> Terminal:
    """Convert an NLTK terminal to a word, or to a pattern if it must match a single token."""
    if not isinstance(word, str) or is_blank(word):
        raise GrammarError(
            f"The terminal {word!r} is no word. Make it a string with something in it; "
            "a production with nothing on its right side is an empty rule.",
            location,
        )
    parts = spelling(word).lower().split()
    if len(parts) == 1 or not words.issuperset(parts):
        return Word(word)
    # A word may span tokens, so ["New", "York"] would get parses with 'New York' that NLTK does
    # not give. A pattern matches one token.
    one_token = TokenPattern((Test("surface", (spelling(word),)),))
    return Pattern((Step(one_token),), examples=(word,))


def _convert_nonterminal(nonterminal: Any, location: Location) -> Category:
    """Convert an NLTK nonterminal to a category, with its features and gaps."""
    if not isinstance(nonterminal, Mapping):
        return Category(str(nonterminal.symbol()))
    try:
        pairs = dict(from_nltk_features(nonterminal, _convert_expression))
    except ValueError as error:
        raise GrammarError(str(error), location) from None
    names: list[str] = []
    features = []
    while True:  # the phrase, then each gap
        name, gap = pairs.pop(TYPE, None), pairs.pop(SLASH, None)
        if type(name) is not str or (gap and is_variable(gap)):
            raise GrammarError(f"{nonterminal!r} has no name. Give it one: NP[num=sg].", location)
        features += [("/" * len(names) + key, value) for key, value in pairs.items()]
        names.append(name)
        if not isinstance(gap, Structure):
            kind = Slashed if names[1:] else Category
            return kind("/".join(names), tuple(sorted(features)))
        pairs = dict(gap.pairs)


def _convert_expression(value: Any) -> Expression:
    """Convert NLTK's logical expression, tuple or set to a value that builds meaning."""
    if isinstance(value, tuple | frozenset):
        joins = type(value).__name__ in ("FeatureValueConcat", "FeatureValueUnion")
        parts = (from_nltk_features({"": part}, _convert_expression)[0][1] for part in value)
        return sequence("(" if isinstance(value, tuple) else "{", tuple(parts), joins)
    made = Expression(f"<{value}>")
    made.value = value  # it may be of a logic of its own
    return made
