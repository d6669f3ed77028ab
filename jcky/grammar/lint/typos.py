"""Names that are probably slips of the hand: of categories, of features and of their values."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from jcky.errors import Location, did_you_mean
from jcky.grammar.features import atoms, is_variable
from jcky.grammar.lint.findings import Finding
from jcky.grammar.model import Category, Grammar, Rule, Word
from jcky.grammar.recipes import Meanings
from jcky.grammar.usage import bare_symbols
from jcky.text.characters import has_japanese

_LIKE_A_CATEGORY = re.compile(r"[A-Z][A-Za-z_]+")


def category_typos(grammar: Grammar, unreachable: set[str]) -> Iterator[Finding]:
    """Report misspelt categories.

    A symbol that nothing defines is read as a word, or in a file that quotes its words, is a
    category with no rule.
    """
    defined = set(grammar.categories)
    known = defined | grammar.removed
    phrasal = {rule.lhs.name for rule in grammar.rules if not rule.is_lexical}
    entries = Counter(rule.lhs.name for rule in grammar.rules)
    japanese = 2 * sum(map(has_japanese, grammar.words)) >= len(grammar.words) > 1
    bare, told = bare_symbols(grammar), set()
    for rule in grammar.rules:
        for symbol in rule.rhs:
            if (symbol, rule.location) in told:
                continue
            told.add((symbol, rule.location))
            if isinstance(symbol, Category) and symbol.name not in known:
                advice = (
                    did_you_mean(symbol.name, grammar.categories) or " Quote it if it is a word."
                )
                message = f"{symbol.name} has no rule.{advice}"
                yield Finding("undefined", symbol.name, message, rule.location)
            elif isinstance(symbol, Word) and symbol.text not in defined:
                # In a list of words, only a category that nothing else uses can have been meant.
                is_entry = rule.is_lexical and (symbol.text, rule.location) not in bare
                in_rule = rule.lhs.name in phrasal and not is_entry
                alone = entries[rule.lhs.name] == 1 and symbol.text[0].isupper()
                rivals = grammar.categories if in_rule or alone else sorted(unreachable)
                yield from _word_typo(symbol.text, rule, rivals, japanese and in_rule)
            if isinstance(symbol, Word) and (
                advice := _word_advice(symbol.text, rule, defined, unreachable)
                or _dots_advice(symbol.text, is_alone=entries[rule.lhs.name] == 1)
            ):
                message = f"`{rule}` reads '{symbol.text}' as one word. {advice}"
                yield Finding("typo", symbol.text, message, rule.location)


def _word_advice(word: str, rule: Rule, defined: set[str], unreachable: set[str]) -> str:
    """Return advice if a word was more likely meant as a category or as several symbols."""
    if word in unreachable and word != rule.lhs.name:
        return f"For the category, write `{rule.lhs}: {word}` under `rules:`, with no quotes."
    parts = word.split()
    if len(parts) > 1 and (defined.issuperset(parts) or not unreachable.isdisjoint(parts)):
        return f"For a sequence, write `{rule.lhs}: {word}` under `rules:`, with no quotes."
    joined = re.split("[+＋]", word)
    if len(joined) > 1 and all(joined) and not unreachable.isdisjoint(joined):
        return f"Put only spaces between symbols: {' '.join(joined)}."
    if not has_japanese(word):
        return ""
    if len(parts) > 1 and all(map(has_japanese, parts)):
        return f"For several, write [{', '.join(parts)}]."
    if not unreachable.isdisjoint(parts := re.findall("[!-~]+|[^!-~]+", word)) and len(parts) > 1:
        return f"Put spaces between symbols: {' '.join(parts)}."
    return ""


def _dots_advice(word: str, *, is_alone: bool) -> str:
    """Return advice if a word looks like several with dots or slashes between them: 学生・先生.

    Names have dots too. So katakana is let pass, and kanji if its category has other entries.
    """
    parts = re.split("[・/／]", word)
    if len(parts) < 2 or not all(map(has_japanese, parts)) or re.fullmatch("[ァ-ー]+", word):
        return ""
    is_list = is_alone or all(re.fullmatch("[ぁ-ゖ]+", part) for part in parts)
    return f"For several, write [{', '.join(parts)}]." if is_list else ""


def _word_typo(
    word: str, rule: Rule, categories: Iterable[str], is_expected: bool
) -> Iterator[Finding]:
    """Report a word that is one slip from a category's name.

    If a category `is_expected` there, any word that is written like one is reported.
    """
    alike = (
        name
        for name in categories
        if (name[0].isupper() == word[0].isupper() or not rule.is_lexical)
        and (name != rule.lhs.name or not rule.is_lexical)
        and not (word.islower() and not name.islower() and name.lower() != word)
    )
    meant = closest(word, alike, shortest=2 if word.isupper() and not rule.is_lexical else 3)
    if meant or (is_expected and _LIKE_A_CATEGORY.fullmatch(word)):
        advice = f"Did you mean '{meant}'?" if meant else "Define it, if it is a category."
        message = f"'{word}' has no rule, so `{rule}` reads it as a word. {advice}"
        yield Finding("typo", word, message, rule.location)


def feature_typos(grammar: Grammar) -> Iterator[Finding]:
    """Report a feature's name or value that stands once, and is close to one that is in use."""
    names: dict[str, set[tuple[Category, Location | None]]] = defaultdict(set)
    values: dict[str, dict[str, set[tuple[Category, Location | None]]]] = defaultdict(dict)
    meanings = Meanings(grammar).names
    for category, location in _mentions(grammar):
        for name, value in atoms(category.features):
            if name in meanings:
                continue
            names[name].add((category, location))
            if not is_variable(value):
                values[name].setdefault(value, set()).add((category, location))
    for name, ((category, location), *others) in names.items():
        if not others and (meant := closest(name, (other for other in names if other != name))):
            message = f"The feature '{name}' is only used in {category}. Did you mean '{meant}'?"
            yield Finding("feature-typo", name, message, location)
    for name, uses in values.items():
        for value, ((category, location), *others) in uses.items():
            if not others and (meant := closest(value, (v for v in uses if v != value))):
                message = f"{name}={value} is only used in {category}. Did you mean '{meant}'?"
                yield Finding("feature-typo", f"{name}={value}", message, location)


def variable_typos(grammar: Grammar) -> Iterator[Finding]:
    """Report a variable that the parent gets from nowhere, while a child's goes nowhere."""
    for rule in grammar.rules:
        categories = rule.categories()
        uses = Counter(
            v for category in categories for _, v in atoms(category.features) if is_variable(v)
        )
        lone = [
            pair
            for category in categories
            for pair in atoms(category.features)
            if uses[pair[1]] == 1
        ]
        for name, variable in (pair for pair in lone if pair in rule.lhs.features):
            if meant := next((v for n, v in lone if n == name and v != variable), None):
                message = f"{variable} stands only once in `{rule}`. Did you mean '{meant}'?"
                yield Finding("feature-typo", variable, message, rule.location)


def _mentions(grammar: Grammar) -> Iterator[tuple[Category, Location | None]]:
    """Yield each category as it is written, with its place.

    A left side stands once for all of its alternatives.
    """
    previous = None
    for rule in grammar.rules:
        if rule.lhs != previous:
            yield rule.lhs, rule.location
        previous = rule.lhs
        yield from ((s, rule.location) for s in rule.rhs if isinstance(s, Category))
    yield from ((category, None) for category in grammar.start)


def closest(name: str, choices: Iterable[str], shortest: int = 3) -> str | None:
    """Return the choice that one slip of the hand turns into `name`, or two if it is long.

    Digits are never slips, and a name shorter than `shortest` may differ in case only.
    """
    allowed = 0 if len(name) < shortest else 1 if len(name) < 9 else 2
    distances = {
        choice: _edit_distance(name.lower(), choice.lower())
        for choice in choices
        if abs(len(choice) - len(name)) <= allowed
        and re.findall("[0-9]+", choice) == re.findall("[0-9]+", name)
    }
    best = min(distances, key=distances.__getitem__, default=None)
    return best if best and len(name) > 1 and distances[best] <= allowed else None


def _edit_distance(first: str, second: str) -> int:
    """Return the fewest insertions, deletions, replacements and swaps that make one the other."""
    rows = [list(range(len(second) + 1))]
    for i, ours in enumerate(first, 1):
        row = [i]
        for j, theirs in enumerate(second, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (ours != theirs))
            if i > 1 and j > 1 and (first[i - 2], ours) == (theirs, second[j - 2]):
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return rows[-1][-1]
