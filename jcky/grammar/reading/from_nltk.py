"""NLTK's grammar objects as a `Grammar`. They are known by their methods: NLTK is not imported."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from jcky.errors import GrammarError, Location
from jcky.grammar.features.nltk_values import from_nltk_features
from jcky.grammar.features.values import SLASH, TYPE, Expression, Structure, is_variable, sequence
from jcky.grammar.model import Category, Grammar, Rule, Slashed, Symbol, Terminal, Word
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.linking import link, warn_of_doubts
from jcky.text.characters import is_blank
from jcky.text.normalising import spelling


class NltkGrammar(Protocol):
    """An `nltk.CFG`, `PCFG` or `FeatureGrammar`."""

    def start(self) -> Any: ...

    def productions(self) -> Sequence[Any]: ...


def from_nltk(grammar: NltkGrammar) -> Grammar:
    """The same grammar. As in NLTK, no punctuation is skipped.

    Where a message names a line, that is the number of a production, counted from 1.
    """
    name = f"<nltk.{type(grammar).__name__}>"
    productions = grammar.productions()
    words = {spelling(s).lower() for p in productions for s in p.rhs() if isinstance(s, str)}
    rules = tuple(
        _rule(production, words, Location(name, number))
        for number, production in enumerate(productions, 1)
    )
    start = _category(grammar.start(), Location(name)), Location(name)
    draft = Draft(name, rules, quotes_words=True, start=(start,), ignore=())
    return warn_of_doubts(link([draft], name))


def _rule(production: Any, words: set[str], location: Location) -> Rule:
    rhs: list[Symbol] = [
        _category(symbol, location)
        if hasattr(symbol, "symbol")
        else _terminal(symbol, words, location)
        for symbol in production.rhs()
    ]
    weight = float(production.prob()) if hasattr(production, "prob") else 1.0
    return Rule(_category(production.lhs(), location), tuple(rhs), weight, location=location)


def _terminal(word: object, words: set[str], location: Location) -> Terminal:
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


def _category(nonterminal: Any, location: Location) -> Category:
    if not isinstance(nonterminal, Mapping):
        return Category(str(nonterminal.symbol()))
    try:
        pairs = dict(from_nltk_features(nonterminal, _expression))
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


def _expression(value: Any) -> Expression:
    if isinstance(value, tuple | frozenset):
        joins = type(value).__name__ in ("FeatureValueConcat", "FeatureValueUnion")
        parts = (from_nltk_features({"": part}, _expression)[0][1] for part in value)
        return sequence("(" if isinstance(value, tuple) else "{", tuple(parts), joins)
    made = Expression(f"<{value}>")
    made.value = value  # it may be of a logic of its own
    return made
