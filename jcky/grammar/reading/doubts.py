"""What loads, but perhaps not as its writer meant: mostly notation that is read as a word."""

import re
from collections.abc import Iterator, Sequence

from jcky.grammar.model import EPSILON, Category, Doubt, Grammar, Rule
from jcky.grammar.reading.draft import Draft
from jcky.text.characters import has_japanese

_OTHER_MARKS = "(){}*+,;（）｛｝＊＋「」？＾"
_OTHER_EPSILONS = ("ɛ", "∊", "∈", "λ", "∅", "eps", "epsilon", "<eps>", "<epsilon>", "<empty>")
_GLUED_WORD = re.compile(r"""\w*('\w+'|"\w+")\w*""")


def doubts_of_drafts(drafts: Sequence[Draft], defined: set[str]) -> Iterator[Doubt]:
    is_unspaced = all(len(name.rstrip("'0123456789")) == 1 for name in defined) and all(
        len(rule.rhs) < 2 for draft in drafts for rule in draft.rules
    )
    for draft in drafts:
        yield from draft.doubts
        for rule in draft.rules:
            for symbol in rule.rhs:
                if isinstance(symbol, Category) and symbol.name not in defined and rule.location:
                    message = (is_unspaced and _unspaced(symbol.name, defined)) or _other_notation(
                        str(symbol), rule, defined, draft
                    )
                    if message:
                        yield Doubt(rule.location, message)


def doubts_of_meanings(grammar: Grammar) -> Iterator[Doubt]:
    if grammar.kinds_of_values <= {str}:
        return
    from jcky.grammar.recipes import Meanings

    meanings = Meanings(grammar)
    for rule in grammar.schemata or grammar.rules:
        if (name := next(meanings.asked_for(rule), None)) and rule.location:
            yield Doubt(
                rule.location,
                f"`{rule}` asks for a value of {name}, but {name} builds meaning, and so never "
                "blocks a parse. Put what must agree in a feature of its own.",
            )


def _unspaced(name: str, defined: set[str]) -> str:
    """Textbooks write `S -> aSb`."""
    letters = re.findall(r"[A-Z]['0-9]*|.", name)
    if len(letters) < 2 or defined.isdisjoint(letters) or _GLUED_WORD.fullmatch(name):
        return ""
    return (
        f"'{name}' is read as one word. Put spaces between the symbols of every rule: "
        f"{' '.join(letters)}. To parse letters that have no spaces between them, use -s chars."
    )


def _other_notation(written: str, rule: Rule, defined: set[str], draft: Draft) -> str:
    """`(Adj)`, `PP*` and `「が」` are symbols of their own here, which is seldom what was meant."""
    name = written.strip(_OTHER_MARKS)
    advice = f"write {name}? for an optional one, and a recursive rule for a repeated one."
    if name in defined:
        return (
            f"'{written}' is not the category {name}. Put spaces between symbols and | between "
            f"alternatives; {advice}"
        )
    if written == f"{name}," and name.isalnum() and str(rule.rhs[-1]) != written:
        return (
            f"'{written}' is not the word {name}. Put | between words that are alternatives, and "
            "not a comma. Quote the word if its comma is part of it."
        )
    is_wrapped = written[0] in "(（" and written[-1] in ")）"
    if name != written and name.isalnum() and (is_wrapped or has_japanese(name)):
        return f"'{written}' is not the word {name}. Quote it if its marks are part of it; {advice}"
    if written in _OTHER_EPSILONS and len(rule.rhs) == 1:
        return f"'{written}' is not the empty alternative. Write {EPSILON}, or quote the word."
    if draft.quotes_words and _GLUED_WORD.fullmatch(written):
        return f"{written} is read as one symbol. Put spaces around the quoted word."
    return ""
