"""NLTK's grammar objects as a `Grammar`. They are known by their methods: NLTK is not imported."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Grammar, Rule, Symbol, Terminal, Word
from jcky.grammar.patterns import Pattern, Step, Test, TokenPattern
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.linking import link
from jcky.grammar.reading.notation import nested_features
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
    return link([Draft(name, rules, quotes_words=True, start=(start,), ignore=())], name)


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
    # A feature structure keeps its name and its slash under keys that are not strings.
    special = {key.name: value for key, value in nonterminal.items() if not isinstance(key, str)}
    if special.get("slash"):
        raise nested_features(repr(nonterminal), location)
    if not isinstance(special.get("type"), str):
        raise GrammarError(f"{nonterminal!r} has no name. Give it one: NP[num=sg].", location)
    features = []
    for key, value in nonterminal.items():
        if isinstance(key, str):
            if (flat := _flat_value(value)) is None:
                raise nested_features(repr(nonterminal), location)
            features.append((key, flat))
    return Category(special["type"], tuple(sorted(features)))


def _flat_value(value: object) -> str | None:
    if isinstance(value, bool):
        return "+" if value else "-"
    if value is None or isinstance(value, str | int):
        return str(value)
    return f"?{str(value).lstrip('?')}" if type(value).__name__ == "Variable" else None
