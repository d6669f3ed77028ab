"""Joining what was read from one or more files into a `Grammar`."""

import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from jcky.errors import GrammarError, GrammarWarning, Location, did_you_mean
from jcky.grammar.lint.findings import warning_text
from jcky.grammar.model import (
    Category,
    Draft,
    Grammar,
    HeadSide,
    Rule,
    Slashed,
    Symbol,
    Word,
    unslashed,
)
from jcky.grammar.reading.named_patterns import write_out_names
from jcky.grammar.reading.notation import read_categories, with_relations
from jcky.segment.language import TAGGING_SEGMENTER
from jcky.text.characters import has_japanese
from jcky.text.normalising import spelling

MAX_RULES = 500_000  # as written, each word of the lexicon counting as one
MAX_SYMBOLS = 1000  # in one rule
MAX_WORD_LENGTH = 1000

_Setting = TypeVar("_Setting")


def link(drafts: Sequence[Draft], name: str, files: tuple[str, ...] = ()) -> Grammar:
    """Join the drafts into one grammar. The first draft that has a setting decides it."""
    # Imports are late here, since a grammar that comes from the cache is not linked.
    from jcky.grammar.lint.misreadings import doubts_of_drafts, doubts_of_meanings, doubts_of_names

    defined = {rule.lhs.name for draft in drafts for rule in draft.rules}
    if not defined:
        raise GrammarError(
            "The grammar has no rules. Add one, such as `S -> NP VP` or, in YAML, "
            "`S: NP VP` under `rules:`.",
            Location(drafts[0].file),
        )
    check_size(sum(len(draft.rules) for draft in drafts), Location(drafts[0].file))
    of_names = tuple(doubts_of_names(drafts, defined))
    drafts = [with_relations(draft, defined) for draft in write_out_names(drafts)]
    slashes = None
    if any("/" in category for category in defined):
        from jcky.grammar.reading.slashes import Slashes

        slashes = Slashes([rule for draft in drafts for rule in draft.rules], defined)
        defined |= slashes.names()
    resolved = _with_like_words(_with_words_resolved(drafts, defined))
    grammar = _grammar_of(resolved, defined, name, files)
    if any(draft.removals for draft in drafts):
        from jcky.grammar.reading.removing import remove

        grammar = remove(grammar, resolved)
    if slashes:
        grammar = slashes.write_out(grammar)
    if doubts := (*doubts_of_drafts(drafts, defined), *of_names, *doubts_of_meanings(grammar)):
        grammar = replace(grammar, doubts=(*doubts, *grammar.doubts))
    object.__setattr__(grammar, "drafts", tuple(drafts))
    return grammar


def _grammar_of(
    drafts: Sequence[Draft], defined: set[str], name: str, files: tuple[str, ...]
) -> Grammar:
    """Return a grammar with all the drafts' rules, and defaults for the settings that none has."""
    rules = tuple(rule for draft in drafts for rule in draft.rules)
    for rule in rules:
        _check_length(rule)
    inline = [entry for draft in drafts for entry in draft.inline]
    for category, location in inline:
        require_defined(category, defined, "The inline category", location)
    japanese = any(has_japanese(_terminal_text(symbol)) for rule in rules for symbol in rule.rhs)
    like = {entry.word: entry for draft in reversed(drafts) for entry in draft.like}
    default_segmenter = TAGGING_SEGMENTER if japanese or like else "whitespace"
    head: HeadSide | None = _first_given(draft.head for draft in drafts)
    return Grammar(
        rules=rules,
        start=_start_symbols(drafts, rules, defined),
        segmenter=_first_given(draft.segmenter for draft in drafts) or default_segmenter,
        ignore=_first_given(draft.ignore for draft in drafts),
        inline=frozenset(category for category, _ in inline),
        head=head or ("last" if japanese else "first"),
        has_heads=head is not None or any(rule.head is not None for rule in rules),
        model=_first_given(draft.model for draft in drafts),
        name=name,
        files=files,
        like=tuple(like.values()),
    )


def warn_of_doubts(grammar: Grammar) -> Grammar:
    """Warn of each thing that may have been misread, and return the grammar."""
    for doubt in grammar.doubts:
        warnings.warn(warning_text(doubt), GrammarWarning, stacklevel=3)
    return grammar


def check_size(rules: int, location: Location | None) -> None:
    """Raise an error if this number of rules is past the limit."""
    if rules > MAX_RULES:
        raise GrammarError(
            f"The grammar has more than the limit of {MAX_RULES:,} rules and words. "
            "Put token patterns in place of its longest lists of words.",
            location,
        )


def _check_length(rule: Rule) -> None:
    """Raise an error if the rule, or one of its words, is longer than the limit."""
    if len(rule.rhs) > MAX_SYMBOLS:
        raise GrammarError(
            f"The rule has more than the limit of {MAX_SYMBOLS:,} symbols. "
            "Put | between its alternatives.",
            rule.location,
        )
    for symbol in rule.rhs:
        if isinstance(symbol, Word) and len(symbol.text) > MAX_WORD_LENGTH:
            raise GrammarError(
                f"The word '{symbol.text[:20]}…' is longer than the limit of {MAX_WORD_LENGTH:,} "
                "characters. If it is a list, write it as [a, b] or a | b.",
                rule.location,
            )


def start_categories(grammar: Grammar, start: str | Sequence[str] | None) -> tuple[Category, ...]:
    """Return the start symbols that a caller names, or else the grammar's own."""
    if not start:
        return grammar.start
    # An NLTK nonterminal is one name, which `str` reads. With features it is also a mapping.
    is_several = isinstance(start, Iterable) and not isinstance(start, str | Mapping)
    names = start if is_several else [start]
    categories = tuple(c for name in names for c in read_categories(str(name), None))
    for category in categories:
        require_defined(category.name, grammar.categories, "The start symbol")
    written = (category for rule in grammar.rules for category in rule.categories())
    if Slashed in map(type, categories) and Slashed not in map(type, written):
        return tuple(map(unslashed, categories))
    return categories or grammar.start


def require_defined(
    name: str, defined: Iterable[str], role: str, location: Location | None = None
) -> None:
    """Raise an error if the name has no rule. The message starts with its `role`."""
    if name not in defined:
        fix = did_you_mean(name, sorted(defined)) or " Give it one, or name another category."
        raise GrammarError(f"{role} '{name}' has no rule.{fix}", location)


def _first_given(settings: Iterable[_Setting | None]) -> _Setting | None:
    """Return the first setting that is not None."""
    return next((setting for setting in settings if setting is not None), None)


def _terminal_text(symbol: Symbol) -> str:
    """Return a word or a pattern as text, and "" for a category."""
    return "" if isinstance(symbol, Category) else str(symbol)


def _with_words_resolved(drafts: Sequence[Draft], defined: set[str]) -> list[Draft]:
    """Turn the bare symbols that nothing defines into words, except in files that quote theirs."""
    by_spelling = {spelling(name): name for name in sorted(defined)}
    return [
        draft
        if draft.quotes_words
        else draft._replace(
            rules=tuple(_resolve_words(r, defined, by_spelling) for r in draft.rules)
        )
        for draft in drafts
    ]


def _with_like_words(drafts: list[Draft]) -> list[Draft]:
    """Add each word of `like` to every list of words that has its model."""
    models = {Word(each.model) for draft in drafts for each in draft.like}
    if not models:
        return drafts
    entries = [rule for draft in drafts for rule in draft.rules if rule.is_lexical]
    listed, models_entries = set(entries), [rule for rule in entries if rule.rhs[0] in models]

    def extended(draft: Draft) -> Draft:
        """Return the draft with entries for the words of its own `like`."""
        copies = (
            replace(rule, rhs=(Word(each.word),), location=each.location)
            for each in draft.like
            for rule in models_entries
            if rule.rhs[0] == Word(each.model)
        )
        return draft._replace(rules=(*draft.rules, *(r for r in copies if r not in listed)))

    return list(map(extended, drafts))


def _resolve_words(rule: Rule, defined: set[str], by_spelling: dict[str, str]) -> Rule:
    """Return the rule with a word in place of each symbol that nothing defines."""

    def resolve(symbol: Symbol) -> Symbol:
        """Return the category or the word that a symbol stands for."""
        if not isinstance(symbol, Category) or symbol.name in defined:
            return symbol
        name = by_spelling.get(spelling(symbol.name), "")
        would_loop = len(rule.rhs) == 1 and name == rule.lhs.name
        if name.isalnum() and not would_loop:
            return Category(name, symbol.features)  # ＮＰ is NP
        if re.search(r"[^\W\d][、，][^\W\d]", symbol.name):
            raise GrammarError(
                f"'{symbol.name}' would be one word. Put | between alternatives, or spaces round "
                "a comma that is a word.",
                rule.location,
            )
        if symbol.features:
            require_defined(symbol.name, defined, "The category", rule.location)
        return Word(symbol.name)

    rhs = tuple(map(resolve, rule.rhs))
    return rule if rhs == rule.rhs else replace(rule, rhs=rhs)


def _start_symbols(
    drafts: Sequence[Draft], rules: tuple[Rule, ...], defined: set[str]
) -> tuple[Category, ...]:
    """Return the start symbols that a file names, or else S, or else the first category."""
    if named := _first_given(draft.start or None for draft in drafts):
        for category, location in named:
            require_defined(category.name, defined, "The start symbol", location)
        return tuple(dict.fromkeys(category for category, _ in named))
    first = rules[0].lhs
    only_words = all(
        isinstance(symbol, Word) for r in rules if r.lhs.name == first.name for symbol in r.rhs
    )
    if next(draft for draft in drafts if draft.rules).quotes_words and not only_words:
        return (first,)  # with its features, as NLTK has it
    return (Category("S" if "S" in defined else first.name),)
