"""All that a grammar says of a category."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jcky.errors import InputError, Location, did_you_mean
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.model import Category, Grammar, Rule, Word
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.draft import NamedPattern
from jcky.grammar.reading.named_patterns import NAME, NAME_OF_RUN
from jcky.grammar.reading.notation import read_categories
from jcky.workbench.inspecting.comments import Sources
from jcky.workbench.inspecting.usage import agree, feature_values, words_named


@dataclass(frozen=True, slots=True)
class WrittenRule:
    """A rule or an entry, with its category's features as written in `left`."""

    left: str
    right: str
    weight: float
    location: Location | None
    heading: str  # the comment above it
    comment: str  # the comment at the end of its line


@dataclass(frozen=True, slots=True)
class Feature:
    name: str
    values: tuple[str, ...]  # those that the category's phrases can have
    comment: str


@dataclass(frozen=True, slots=True)
class CategoryDescription:
    name: str
    start: bool
    inline: bool
    features: tuple[Feature, ...]
    rules: tuple[WrittenRule, ...]
    words: tuple[WrittenRule, ...]
    patterns: tuple[WrittenRule, ...]
    used_by: tuple[WrittenRule, ...]  # the rules of other categories that have it


def describe_categories(
    grammar: Grammar, names: Sequence[str] = (), *, encoding: str | None = None
) -> tuple[CategoryDescription, ...]:
    """Those named, or else all. A name with features, as in `P[kind=list]`, picks those rules."""
    wanted = [category for name in names for category in _named(name, grammar)]
    describer = _Describer(grammar, Sources(encoding))
    return tuple(map(describer.describe, wanted or map(Category, grammar.categories)))


def _named(text: str, grammar: Grammar) -> tuple[Category, ...]:
    categories = (Category(text),) if text in grammar.categories else read_categories(text, None)
    for name, _ in categories:
        if name not in grammar.categories:
            having = [r.lhs.name for r in grammar.rules if r.is_lexical and name in words_named(r)]
            hint = f" It is a word of {', '.join(dict.fromkeys(having))}." if having else ""
            hint += "".join(
                f"\nIt is a pattern, at {named.location}: {_definition(named)}"
                for draft in grammar.drafts
                for named in draft.patterns
                if named.name == name
            )
            hint = hint or did_you_mean(name, grammar.categories) or " Name none to list them all."
            raise InputError(f"The grammar has no category '{name}'.{hint}")
    return categories


def _definition(named: NamedPattern) -> str:
    return str(Pattern(named.steps)).replace(f"{NAME_OF_RUN}:", f"{NAME}:")


class _Describer:
    def __init__(self, grammar: Grammar, sources: Sources) -> None:
        self._grammar = grammar
        self._sources = sources
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        self._users: dict[str, list[tuple[Rule, Category]]] = defaultdict(list)
        for rule in grammar.rules:
            self._rules[rule.lhs.name].append(rule)
            for symbol in rule.rhs:
                if isinstance(symbol, Category) and symbol.name != rule.lhs.name:
                    self._users[symbol.name].append((rule, symbol))
        self._variants: dict[str, dict[Category, None]] = defaultdict(dict)
        for plain in expand(grammar):
            self._variants[plain.lhs.name][plain.lhs] = None

    def describe(self, category: Category) -> CategoryDescription:
        name, features = category
        rules = [rule for rule in self._rules[name] if agree(features, rule.lhs.features)]
        entries = [rule for rule in rules if rule.is_lexical]
        users = dict.fromkeys(r for r, s in self._users[name] if agree(features, s.features))
        variants = [v for v in self._variants[name] if agree(features, v.features)]
        files = list(dict.fromkeys(rule.location.file for rule in rules if rule.location))
        return CategoryDescription(
            name,
            any(start.name == name for start in self._grammar.start),
            name in self._grammar.inline,
            tuple(
                Feature(feature, tuple(sorted(values)), self._sources.meaning(feature, files))
                for feature, values in feature_values([*(r.lhs for r in rules), *variants]).items()
            ),
            tuple(self._written([rule for rule in rules if not rule.is_lexical])),
            tuple(self._written([rule for rule in entries if isinstance(rule.rhs[0], Word)])),
            tuple(self._written([rule for rule in entries if not isinstance(rule.rhs[0], Word)])),
            tuple(self._written(list(users))),
        )

    def _written(self, rules: list[Rule]) -> Iterator[WrittenRule]:
        """Of the rules on one line, the first gets its comments."""
        sources, on_line = self._sources, Counter(rule.location for rule in rules)
        previous = None
        for rule in rules:
            place = rule.location if rule.location != previous else None
            previous, right = rule.location, str(rule).partition(" -> ")[2]
            if rule.is_lexical and isinstance(entry := rule.rhs[0], Word):
                right = entry.text
            elif rule.is_lexical and on_line[rule.location] == 1:  # with its names, and far shorter
                right = sources.value(rule.location) or right
            comments = sources.above(place), sources.beside(place)
            yield WrittenRule(str(rule.lhs), right, rule.weight, rule.location, *comments)
