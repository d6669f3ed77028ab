"""One rule a line, with any arrow, in the notation that YAML has too."""

import re
from collections.abc import Iterator
from dataclasses import replace

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Draft, Rule, Word
from jcky.grammar.reading.feature_reader import NUMBER, OPENS_FEATURES, read_features
from jcky.grammar.reading.linking import check_size
from jcky.grammar.reading.notation import (
    QUOTED_WORD,
    read_alternatives,
    read_categories,
    read_category,
    read_weight,
)
from jcky.grammar.reading.plain.dialects import TITLE, as_in_a_course, no_rule, with_header

# A real arrow wins over `>`, which NLTK allows inside a category's name.
_RULE = re.compile(r"((?:\[[^\]]*\]|[^\['\"]|(?<=\S)['\"])*?)(?:(?<!-)-+>|→|::=)(.*)")
_SHORT_RULE = re.compile(r"([^>]*?)(?:(?<!-)-+>|(?<!=)>)(.*)")
_ARROWS = (Category("->"), Category("→"))
_NAME_WITH_FEATURES = re.compile(rf"(?:(?!->)[\w/?-])+(?={OPENS_FEATURES})")
_WEIGHT_FIRST = re.compile(rf"[\[(]?({NUMBER})(?:[\])]\s*|\s*[:;,]\s+|\s+)(?!-+>|[>→]|::=)(?=\S)")
_LISTED_WORD = re.compile(rf"(?:{QUOTED_WORD.pattern})[,、，]")
_START = re.compile(r"%\s*start\b(.*)")
# A # that opens an alternative is a word, unless text follows it after a space.
_QUOTED_OR_COMMENT = re.compile(
    r"""(?<!\w)('[^']*'|"[^"]*")(?!\w)|(?<![>→|\s])\s+#.*|(?<=[>→|]\s)\s+#.*|\s#\s+[^|].*|(?<=['"\]])#.*"""
)


def read_arrows(text: str, file: str) -> Draft:
    """Read a file of rules with arrows as a draft."""
    rules: list[Rule] = []
    start: list[tuple[Category, Location]] = []
    statements = [each for each in _statements(text, file) if not TITLE.fullmatch(each[0])]
    header = statements.pop(0) if statements and _is_header(statements[0][0]) else None
    weighs_first = False
    for line, location in statements:
        check_size(len(rules) + line.count("|"), location)
        if directive := _START.match(line):
            if not directive[1].strip():
                raise GrammarError("`%start` names no category. Write `%start S`.", location)
            start += [(category, location) for category in read_categories(directive[1], location)]
        elif line.startswith("|") and rules:
            rules += _read_right_side(rules[-1].lhs, line[1:], location)
        elif first := _WEIGHT_FIRST.match(line):
            weighs_first, weight = True, read_weight(first[1], location)
            read = _read_right_side(*_split_at_arrow(line[first.end() :], location), location)
            rules += [replace(rule, weight=weight) for rule in read]
        else:
            rules += _read_right_side(*_split_at_arrow(line, location), location)
    quotes_words = any(isinstance(symbol, Word) for rule in rules for symbol in rule.rhs)
    if quotes_words:
        _check_quotes(rules)
    draft = Draft(file, tuple(rules), quotes_words, tuple(start), syntax="arrows")
    if weighs_first:
        draft = as_in_a_course(draft._replace(syntax="weight-first"))
    return with_header(draft, *header) if header else draft


def _is_header(line: str) -> bool:
    """Tell whether a first line is neither a rule nor a directive."""
    return line[0] not in "%|" and not re.search("[>→]|::=", line)


def _statements(text: str, file: str) -> Iterator[tuple[str, Location]]:
    """Yield the lines without comments, each with its place.

    A final backslash joins two lines, unless the second starts with a bar.
    """
    statement, first = "", 0
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        line = raw.strip().lstrip("\ufeff")
        if not line.isascii() and any(mark in line for mark in "｜＞＃％－−―ー⇒⟶➡‘’“”［＝？＾．"):
            from jcky.grammar.reading.keyboard import plain_rule  # slow to import

            line = plain_rule(line)
        if line.startswith("#"):
            continue
        if "#" in line:
            line = _QUOTED_OR_COMMENT.sub(lambda found: found[1] or "", line).rstrip()
        if statement.endswith("\\"):
            statement = statement[:-1].rstrip()
            if line and not line.startswith("|"):
                statement = f"{statement} {line}"
                continue
        if statement:
            yield statement, Location(file, first)
        statement, first = line, number


def _split_at_arrow(line: str, location: Location) -> tuple[Category, str]:
    """Return a rule's left side as a category, and its right side as text."""
    if line.startswith("%"):
        raise GrammarError(
            f"'{line}' is no directive. There are `%start S` and `%syntax NAME`. "
            "Start a comment with #.",
            location,
        )
    if name := _NAME_WITH_FEATURES.match(line):  # they may have arrows in them
        category, end = read_features(name[0], line, name.end(), location)
        if (rest := _RULE.match(line, end)) and not rest[1].strip():
            return category, rest[2]
    found = _RULE.match(line) or _SHORT_RULE.match(line)
    if not found or found[1].endswith("="):
        raise no_rule(line, location)
    if not found[1].strip():
        raise GrammarError("The rule has no left side. Put a category before the arrow.", location)
    return read_category(found[1].strip(), location), found[2]


def _read_right_side(lhs: Category, text: str, location: Location) -> list[Rule]:
    """Read what follows an arrow, as one rule for each alternative."""
    rules = [each.rule(lhs, location) for each in read_alternatives(text, location)]
    if any(symbol in _ARROWS for rule in rules for symbol in rule.rhs):
        raise GrammarError("The line has two arrows. Write one rule on each line.", location)
    return rules


def _check_quotes(rules: list[Rule]) -> None:
    """Raise an error at a symbol that is a quoted word gone wrong."""
    for rule in rules:
        for symbol in (rule.lhs, *rule.rhs):
            if isinstance(symbol, Category) and _LISTED_WORD.match(symbol.name):
                raise GrammarError(
                    f"{symbol.name} has a comma after its quote. Put | between alternatives.",
                    rule.location,
                )
            if isinstance(symbol, Category) and symbol.name[0] in "'\"":
                raise GrammarError(
                    f"The quote in {symbol.name} is not closed. Close it, and leave a space "
                    "before the next symbol.",
                    rule.location,
                )
