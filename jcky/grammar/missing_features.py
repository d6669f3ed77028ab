"""Lexicon entries that leave out a feature which their category's other entries all have.

A feature that is left out matches any value, so such a word fits every rule of its category.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jcky.errors import Location
from jcky.grammar.features import is_variable
from jcky.grammar.features.values import Expression
from jcky.grammar.model import Category, Grammar, Rule, show_features
from jcky.grammar.patterns import Pattern
from jcky.grammar.reading.loading import is_bundled

_SHOWN_VALUES = 8


class MissingFeatures(NamedTuple):
    category: str
    message: str
    location: Location | None
    is_added: bool  # whether its file extends those that have the other entries


def missing_features(grammar: Grammar, own: Sequence[Rule]) -> Iterator[MissingFeatures]:
    """Among the `own` rules. A feature counts if the other entries give it several values."""
    featured: dict[str, dict[Category, Rule]] = defaultdict(dict)
    for rule in grammar.rules:
        if rule.is_lexical and rule.lhs.features:
            featured[rule.lhs.name].setdefault(rule.lhs, rule)
    uses = Counter((n, f) for n, heads in featured.items() for h in heads for f, _ in h.features)
    first = {rule.lhs: rule for rule in reversed(own) if rule.is_lexical}
    for head, rule in reversed(first.items()):
        heads = featured[head.name]
        if model := next((other for other in heads if other != head), None):
            lacking = [
                feature
                for feature, _ in model.features
                if uses[head.name, feature] == len(heads) - (head in heads)
                and feature not in dict(head.features)
            ]
            others = [each for each in heads.values() if each.lhs != head] if lacking else []
            if choices := _choices(lacking, others):
                message, is_added = _message(rule, choices, others), _extends(grammar, rule, others)
                yield MissingFeatures(head.name, message, rule.location, is_added)


def _choices(features: list[str], entries: list[Rule]) -> dict[str, list[str]]:
    values = {f: list(dict.fromkeys(dict(e.lhs.features)[f] for e in entries)) for f in features}
    return {
        feature: found
        for feature, found in values.items()
        if len(found) > 1 and not any(is_variable(v) or isinstance(v, Expression) for v in found)
    }


def _message(rule: Rule, choices: dict[str, list[str]], others: list[Rule]) -> str:
    listed = "; ".join(
        ", ".join(show_features(((feature, value),))[1:-1] for value in values[:_SHOWN_VALUES])
        + ", …" * (len(values) > _SHOWN_VALUES)
        for feature, values in choices.items()
    )
    message = (
        f"`{rule}` lacks the feature {' and '.join(choices)}, which all other entries of "
        f"{rule.lhs.name} have ({listed}). So it fits every rule, and may give wrong or repeated "
        f"trees. Give it a value, or write {next(iter(choices))}=?any if it has them all."
    )
    if any(isinstance(entry := other.rhs[0], Pattern) and entry.needs_tags for other in others):
        message += " To add a word with all its forms and features, put it under `like:` instead."
    return message


def _extends(grammar: Grammar, rule: Rule, others: list[Rule]) -> bool:
    file = rule.location.file if rule.location else ""
    theirs = {other.location.file for other in others if other.location}
    is_outermost = any(draft.file == file and not draft.included_by for draft in grammar.drafts)
    return file not in theirs and (is_outermost or all(map(is_bundled, theirs)))
