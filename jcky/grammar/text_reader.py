"""Plain-text grammars: NLTK's .cfg, .pcfg and .fcfg, and one unquoted rule a line."""

import re
from collections.abc import Iterator

from jcky.errors import GrammarError, Location
from jcky.grammar.linking import Draft
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.notation import (
    nested_features,
    read_alternatives,
    read_categories,
    read_category,
)

# A real arrow wins over `>`, which NLTK allows inside a category's name.
_RULE = re.compile(r"((?:\[[^\]]*\]|[^\['\"]|(?<=\S)['\"])*?)(?:-+>|→|::=)(.*)")
_SHORT_RULE = re.compile(r"([^>]*)>(.*)")
_START = re.compile(r"%\s*start\b(.*)")
_QUOTED_OR_COMMENT = re.compile(r"""(?<!\w)('[^']*'|"[^"]*")(?!\w)|(?<![>→|])\s+#.*|\s#\s+[^|].*""")


def read_text_grammar(text: str, file: str) -> Draft:
    rules: list[Rule] = []
    start: list[tuple[Category, Location]] = []
    for line, location in _statements(text, file):
        if directive := _START.match(line):
            start += [(category, location) for category in read_categories(directive[1], location)]
        else:
            rules += _read_rules(line, location)
    quotes_words = any(isinstance(symbol, Word) for rule in rules for symbol in rule.rhs)
    if quotes_words:
        _check_nltk_symbols(rules, slashes_are_features=file.endswith(".fcfg"))
    return Draft(file, tuple(rules), quotes_words, tuple(start))


def _statements(text: str, file: str) -> Iterator[tuple[str, Location]]:
    """Lines without comments. A final backslash or a leading | joins two."""
    statement, first = "", 0
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not line or line.startswith("#"):
            continue
        if "#" in line:
            line = _QUOTED_OR_COMMENT.sub(lambda found: found[1] or "", line)
        if statement.endswith("\\") or (statement and line.startswith("|")):
            statement = f"{statement.removesuffix(chr(92))} {line}"
            continue
        if statement:
            yield statement, Location(file, first)
        statement, first = line, number
    if statement:
        yield statement, Location(file, first)


def _read_rules(line: str, location: Location) -> list[Rule]:
    if line.startswith("%"):
        raise GrammarError(f"'{line}' is no directive. The only one is `%start S`.", location)
    found = _RULE.match(line) or _SHORT_RULE.match(line)
    if not found:
        raise GrammarError(
            f"'{line}' has no arrow. Write a rule as `S -> NP VP`, or start a comment with #.",
            location,
        )
    if not found[1].strip():
        raise GrammarError("The rule has no left side. Put a category before the arrow.", location)
    lhs = read_category(found[1], location)
    rules = [each.rule(lhs, location) for each in read_alternatives(found[2], location)]
    if any(symbol in (Category("->"), Category("→")) for rule in rules for symbol in rule.rhs):
        raise GrammarError("The line has two arrows. Write one rule on each line.", location)
    return rules


def _check_nltk_symbols(rules: list[Rule], slashes_are_features: bool) -> None:
    for rule in rules:
        for symbol in (rule.lhs, *rule.rhs):
            if not isinstance(symbol, Category):
                continue
            if symbol.name[0] in "'\"":
                raise GrammarError(
                    f"The quote in {symbol.name} is not closed. Close it, and leave a space "
                    "before the next symbol.",
                    rule.location,
                )
            if slashes_are_features and "/" in symbol.name:
                raise nested_features(str(symbol), rule.location)
