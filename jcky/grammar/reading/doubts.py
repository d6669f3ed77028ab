"""Symbols that load as words, and were probably meant as notation."""

from collections.abc import Iterator

from jcky.grammar.model import Category, Doubt
from jcky.grammar.reading.draft import Draft
from jcky.text.characters import has_japanese

_OTHER_MARKS = "(){}*+,;（）｛｝＊＋「」？＾"


def doubts_of(draft: Draft, defined: set[str]) -> Iterator[Doubt]:
    yield from draft.doubts
    for rule in draft.rules:
        for symbol in rule.rhs:
            is_bare = isinstance(symbol, Category) and symbol.name not in defined
            if is_bare and rule.location and (message := _other_notation(str(symbol), defined)):
                yield Doubt(rule.location, message)


def _other_notation(written: str, defined: set[str]) -> str:
    """`(Adj)`, `PP*` and `「が」` are symbols of their own here, which is seldom what was meant."""
    name = written.strip(_OTHER_MARKS)
    advice = f"write {name}? for an optional one, and a recursive rule for a repeated one."
    if name in defined:
        return (
            f"'{written}' is not the category {name}. Put spaces between symbols and | between "
            f"alternatives; {advice}"
        )
    is_wrapped = written[0] in "(（" and written[-1] in ")）"
    if name != written and name.isalnum() and (is_wrapped or has_japanese(name)):
        return f"'{written}' is not the word {name}. Quote it if its marks are part of it; {advice}"
    return ""
