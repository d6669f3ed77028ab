"""Rules with no arrow: a category, its symbols and perhaps a weight, between tabs or spaces.

These files often come from a treebank, so nothing is notation: `?`, `|` and `''` are symbols.
"""

import re
from collections.abc import Iterator

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Draft, Rule, Symbol, Word
from jcky.grammar.reading.feature_reader import NUMBER
from jcky.grammar.reading.linking import check_size
from jcky.grammar.reading.notation import EMPTY, QUOTED_WORD, read_weight
from jcky.grammar.reading.plain.dialects import TITLE, as_in_a_course, with_header

_WEIGHT = re.compile(NUMBER)
_COMMENT = re.compile(rf"\s#(?!\s*(?:{NUMBER})?$).*")  # a last # is a word
_ARROWS = ("->", "-->", "→")
_PLACES = {"weight-first": 0, "weight-last": -1}

_Row = tuple[list[str], Location]


def read_columns(text: str, file: str, syntax: str, *, arrows: bool = False) -> Draft | None:
    """Read a file of rules in columns as a draft, or return None if it does not look so.

    With `arrows`, an arrow follows each category after all.
    """
    rows = list(_rows(text, file))
    if syntax != "columns" and all(len(row) > 2 and _is_decimal(row[1]) for row, _ in rows):
        rows = [([row[1], row[0], *row[2:]], location) for row, location in rows]  # NP 0.6 cats
    check_size(len(rows), Location(file))
    is_named = syntax != "text"
    syntax = _guess_syntax(rows[1:], arrows) if syntax == "text" else syntax
    if not syntax:
        return None
    place = _PLACES.get(syntax)
    has_header = len(rows) > 1 and _is_header(rows[0][0], place, arrows)
    try:
        rules = tuple(_read_row(row, place, arrows) for row in (rows[1:] if has_header else rows))
    except GrammarError:
        if arrows:
            return None
        raise
    if not is_named and place is None and not _hang_together(rules):
        return None
    draft = as_in_a_course(Draft(file, rules, syntax=syntax))
    return with_header(draft, " ".join(rows[0][0]), rows[0][1]) if has_header else draft


def _is_decimal(field: str) -> bool:
    """Tell whether a field is a number with a decimal point."""
    return "." in field and bool(_WEIGHT.fullmatch(field))


def _rows(text: str, file: str) -> Iterator[_Row]:
    """Yield the fields of each line, with its place. Comments and titles are left out."""
    for number, line in enumerate(text.split("\n"), 1):
        line = _COMMENT.sub("", line.strip())
        if line and not line.startswith("#") and not TITLE.fullmatch(line):
            yield line.split(), Location(file, number)


def _guess_syntax(rows: list[_Row], arrows: bool) -> str:
    """Return the syntax that most rows fit, or "" if there is no telling.

    Most are enough, so that a slip in one row is an error at its line.
    """
    for syntax, place in _PLACES.items():
        weighted = sum(len(row) > 2 and bool(_WEIGHT.fullmatch(row[place])) for row, _ in rows)
        if 4 * weighted > 3 * len(rows):
            return syntax
    return "columns" if rows and not arrows and all(len(row) > 1 for row, _ in rows) else ""


def _is_header(first: list[str], place: int | None, arrows: bool) -> bool:
    """Tell whether the first row is no rule. `place` is the column of the weights, if any."""
    if arrows:
        return set(_ARROWS).isdisjoint(first)
    if place is None:
        return len(first) == 1 or first[0].lower() == "lhs"
    return len(first) < 3 or not _WEIGHT.fullmatch(first[place])


def _read_row(row: _Row, place: int | None, arrows: bool) -> Rule:
    """Read a row as a rule. `place` is the column of the weights, if there are any."""
    fields, location = list(row[0]), row[1]
    weight = 1.0
    if place is not None:
        weight = read_weight(fields.pop(place), location)
    has_arrow = len(fields) > 1 and fields[1] in _ARROWS
    if not fields or (arrows and (not has_arrow or "|" in fields[3:])):
        raise GrammarError("This line is no rule. Give it a category and its symbols.", location)
    right_side = fields[2:] if arrows else fields[1:]
    symbols = tuple(_symbol(field) for field in right_side if field not in EMPTY)
    return Rule(Category(fields[0]), symbols, weight, location=location)


def _symbol(field: str) -> Symbol:
    """Read a field as a word if it is quoted, and else as a category."""
    return Word(field[1:-1]) if QUOTED_WORD.fullmatch(field) else Category(field)


def _hang_together(rules: tuple[Rule, ...]) -> bool:
    """Tell whether the rules use most of their categories, as a grammar does and prose does not."""
    defined = {rule.lhs for rule in rules}
    used = {symbol for rule in rules for symbol in rule.rhs if symbol != rule.lhs}
    is_yaml = any(category.name.endswith((":", "：")) for category in defined)
    return not is_yaml and 2 * len(defined & used) >= len(defined)
