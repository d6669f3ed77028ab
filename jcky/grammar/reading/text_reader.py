"""Plain-text grammars: NLTK's .cfg, .pcfg and .fcfg, and one unquoted rule a line."""

import re
from collections.abc import Iterator

from jcky.errors import GrammarError, Location
from jcky.grammar.model import Category, Rule, Word
from jcky.grammar.reading.draft import Draft
from jcky.grammar.reading.linking import check_size
from jcky.grammar.reading.notation import (
    read_alternatives,
    read_categories,
    read_category,
    slash_category,
)

# A real arrow wins over `>`, which NLTK allows inside a category's name.
_RULE = re.compile(r"((?:\[[^\]]*\]|[^\['\"]|(?<=\S)['\"])*?)(?:(?<!-)-+>|→|::=)(.*)")
_SHORT_RULE = re.compile(r"([^>]*?)(?:(?<!-)-+>|(?<!=)>)(.*)")
_ARROWS = (Category("->"), Category("→"))
_START = re.compile(r"%\s*start\b(.*)")
# A # that opens an alternative is a word, unless text follows it after a space.
_QUOTED_OR_COMMENT = re.compile(
    r"""(?<!\w)('[^']*'|"[^"]*")(?!\w)|(?<![>→|\s])\s+#.*|(?<=[>→|]\s)\s+#.*|\s#\s+[^|].*|(?<=['"\]])#.*"""
)


def read_text_grammar(text: str, file: str) -> Draft:
    rules: list[Rule] = []
    start: list[tuple[Category, Location]] = []
    for line, location in _statements(text, file):
        check_size(len(rules) + line.count("|"), location)
        if directive := _START.match(line):
            if not directive[1].strip():
                raise GrammarError("`%start` names no category. Write `%start S`.", location)
            start += [(category, location) for category in read_categories(directive[1], location)]
        elif line.startswith("|") and rules:
            rules += _read_right_side(rules[-1].lhs, line[1:], location)
        else:
            rules += _read_right_side(*_split_at_arrow(line, location), location)
    quotes_words = any(isinstance(symbol, Word) for rule in rules for symbol in rule.rhs)
    if quotes_words:
        _check_nltk_symbols(rules, file)
    return Draft(file, tuple(rules), quotes_words, tuple(start))


def _statements(text: str, file: str) -> Iterator[tuple[str, Location]]:
    """Lines without comments. A final backslash joins two, unless the second starts with |."""
    statement, first = "", 0
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        line = raw.strip().lstrip("\ufeff")
        if not line.isascii() and any(mark in line for mark in "｜＞＃％－−―ー⇒⟶➡‘’“”［＝？＾．"):
            from jcky.grammar.reading.keyboard import plain_rule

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
    if line.startswith("%"):
        raise GrammarError(f"'{line}' is no directive. The only one is `%start S`.", location)
    found = _RULE.match(line) or _SHORT_RULE.match(line)
    if not found or found[1].endswith("="):
        in_yaml = " In YAML, rules stand under `rules:`." if ":" in line else ""
        raise GrammarError(
            f"'{line}' has no arrow. Write a rule as `S -> NP VP`, or start a comment with #."
            + in_yaml,
            location,
        )
    if not found[1].strip():
        raise GrammarError("The rule has no left side. Put a category before the arrow.", location)
    return read_category(found[1].strip(), location), found[2]


def _read_right_side(lhs: Category, text: str, location: Location) -> list[Rule]:
    rules = [each.rule(lhs, location) for each in read_alternatives(text, location)]
    if any(symbol in _ARROWS for rule in rules for symbol in rule.rhs):
        raise GrammarError("The line has two arrows. Write one rule on each line.", location)
    return rules


def _check_nltk_symbols(rules: list[Rule], file: str) -> None:
    used = [(s, rule) for rule in rules for s in (rule.lhs, *rule.rhs) if isinstance(s, Category)]
    # To NLTK a slash is part of a name in a plain grammar, and a feature in a feature grammar.
    has_features = file.endswith(".fcfg") or any(category.features for category, _ in used)
    for category, rule in used:
        if category.name[0] in "'\"":
            raise GrammarError(
                f"The quote in {category.name} is not closed. Close it, and leave a space "
                "before the next symbol.",
                rule.location,
            )
        if ("/" if has_features else "/?") in category.name:
            raise slash_category(str(category), rule.location)
