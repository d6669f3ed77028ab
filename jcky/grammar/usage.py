"""Questions about how a grammar uses its categories, features and words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from jcky.errors import Location
from jcky.grammar.features import atoms, is_variable, unify
from jcky.grammar.model import Category, Features, Grammar, Rule, Terminal, Word
from jcky.grammar.patterns import Pattern

_PATTERNS_OF_WIDE = 100
WORD_FIELDS = ("surface", "lemma", "base")


def categories_in(rule: Rule) -> list[str]:
    """Return the names of the categories on a rule's right side."""
    return [symbol.name for symbol in rule.rhs if isinstance(symbol, Category)]


def unreachable_from(grammar: Grammar, starts: Sequence[Category]) -> set[str]:
    """Return the names of the categories to which no rules lead from the start symbols."""
    below: dict[str, list[str]] = defaultdict(list)
    for rule in grammar.rules:
        below[rule.lhs.name] += categories_in(rule)
    reached: set[str] = set()
    stack = [category.name for category in starts]
    while stack:
        if (name := stack.pop()) not in reached:
            reached.add(name)
            stack += below[name]
    return set(grammar.categories) - reached


def agree(first: Features, second: Features) -> bool:
    """Tell whether two sets of features can be unified."""
    return unify(first, second, {}) is not None


def grouped(categories: Iterable[Category]) -> dict[str, list[Category]]:
    """Group categories by name, and leave out repeats."""
    by_name: dict[str, list[Category]] = {}
    for category in dict.fromkeys(categories):
        by_name.setdefault(category.name, []).append(category)
    return by_name


def unmatched(categories: Iterable[Category], others: Iterable[Category]) -> list[Category]:
    """Return the categories that agree with none of the `others` of their name, each once."""
    by_name = grouped(others)
    return [
        category
        for category in dict.fromkeys(categories)
        if not any(agree(category.features, o.features) for o in by_name.get(category.name, ()))
    ]


def feature_values(categories: Iterable[Category]) -> dict[str, list[str]]:
    """Return the values that these categories give each feature, in the order written."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for category in categories:
        for name, value in atoms(category.features):
            values[name].update({} if is_variable(value) else {value: None})
    return {name: list(found) for name, found in values.items()}


def words_named(entry: Rule) -> list[str]:
    """Return a lexicon entry's word, or the words that its pattern of one token lists."""
    terminal = entry.rhs[0]
    if isinstance(terminal, Word):
        return [terminal.text]
    if not isinstance(terminal, Pattern) or len(terminal.steps) > 1:
        return []
    tests = terminal.steps[0].pattern.wanted_tests()
    return [word for test in tests if test.field in WORD_FIELDS for word in test.values]


def bare_symbols(grammar: Grammar) -> set[tuple[str, Location | None]]:
    """Return each name that stands in a rule without quotes, with its place.

    Such a name may be a category or a word.
    """
    return {
        (symbol.name, rule.location)
        for draft in grammar.drafts
        for rule in draft.rules
        for symbol in rule.rhs
        if isinstance(symbol, Category)
    }


def words_of(terminal: Terminal) -> tuple[str, ...]:
    """Return the words that a terminal can be written as.

    For a pattern these are its examples, or else what its `surface` fields spell out.
    """
    if isinstance(terminal, Word):
        return (terminal.text,)
    if terminal.examples:
        return terminal.examples
    surfaces = [
        next((test.values for test in step.pattern.tests if test.field == "surface"), ())
        for step in terminal.steps
        for _ in range(step.least)
    ]
    if not all(surfaces):
        return ()
    return tuple(first + "".join(rest[0] for rest in surfaces[1:]) for first in surfaces[0])


def is_wide(grammar: Grammar) -> bool:
    """Tell whether the grammar is one for real text, as `japanese` is, and not one for teaching."""
    return has_many_patterns(grammar.rules)


def has_many_patterns(rules: Iterable[Rule]) -> bool:
    """Tell whether the rules have as many token patterns as a grammar for real text needs."""
    return sum(isinstance(rule.rhs[0], Pattern) for rule in rules if rule.rhs) >= _PATTERNS_OF_WIDE
