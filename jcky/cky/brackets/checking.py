"""Refusing a bracket that names what no tree can have, since it would silently match nothing."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from jcky.cky.brackets.reading import ANY_LABEL, Bracket, are_features, read_condition
from jcky.errors import InputError, did_you_mean
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.features.values import RECIPE, list_features
from jcky.grammar.model import Category

_MOST_LISTED = 60  # a grammar from a treebank has thousands of categories


def check_bracket(
    bracket: Bracket, cnf: Cnf, start: Collection[int], *, any_words: str = "WORDS"
) -> None:
    """Raise an error that lists the right choices if a label, a feature or a value is unknown.

    `start` has the nonterminals that may head a parse. In advice, `any_words` fills a bracket.
    """
    for part in bracket.walk():
        if isinstance(part, Bracket) and (
            problem := label_problem(part.label, cnf, start)
            or _feature_problem(part, cnf)
            or _loose_features_problem(part, cnf, any_words)
        ):
            raise InputError(f"In {bracket}: {problem}")


def checked_condition(text: str, cnf: Cnf, start: Collection[int]) -> Bracket:
    """Read a bracket or a bare label that parses are narrowed by, check it, and return it."""
    bracket = read_condition(text)
    check_bracket(replace(bracket, written=" ".join(text.split())), cnf, start)
    return bracket


def label_problem(label: str, cnf: Cnf, start: Collection[int]) -> str:
    """Say why no tree can have this label, or return an empty string if one can."""
    grammar = cnf.grammar
    hidden = grammar.inline - {root.name for root in map(cnf.category, start) if root}
    if label is ANY_LABEL or (label in grammar.categories and label not in hidden):
        return ""
    if label in hidden:
        return f"{label} is inline, so no tree shows it. Write its children in its place."
    shown = [name for name in grammar.categories if name not in hidden]
    return (
        f"The grammar has no category '{label}'.{did_you_mean(label, shown)} "
        f"Trees have: {_listed(shown)}."
    )


def can_be_empty(label: str, cnf: Cnf) -> bool:
    """Tell whether a phrase with this label can have no words."""
    empty = (each.label for each in cnf.nonterminals if each.empty)
    return bool(_with_label(label, empty))


def _feature_problem(bracket: Bracket, cnf: Cnf) -> str:
    """Say which feature or value the bracket's label never has, or return an empty string."""
    if not bracket.features:
        return ""
    values: dict[str, set[str]] = defaultdict(set)
    for category in _with_label(bracket.label, (each.label for each in cnf.nonterminals)):
        for name, value in category.features:
            values[name].add(value)
    values.pop(RECIPE, None)
    nobody = "No category has" if bracket.label is ANY_LABEL else f"No {bracket.label} has"
    for name, value in bracket.features:
        if name not in values:
            known = f"The features are: {_listed(values)}." if values else "Leave the features out."
            return f"{nobody} the feature '{name}'.{did_you_mean(name, values)} {known}"
        if value not in values[name]:
            choices = [list_features([(name, each)]) for each in values[name]]
            return (
                f"{nobody} {list_features([(name, value)])}."
                f"{did_you_mean(value, sorted(values[name]))} "
                f"The values are: {_listed(choices)}."
            )
    return ""


def _loose_features_problem(bracket: Bracket, cnf: Cnf, any_words: str) -> str:
    """Say where features belong if they were read as an inner bracket, or return an empty string.

    That happens in [VP PP[case=object] 読む], and after the space in [PP [case=object] 本を].
    """
    labels = (ANY_LABEL, *cnf.grammar.categories)
    before: Bracket | str = bracket
    for child in bracket.children:
        if isinstance(child, Bracket) and child.label not in labels and are_features(str(child)):
            label = before if before in labels else bracket.label
            return (
                "Features stand directly after a label, inside the bracket of their phrase. "
                f"Write [{label}{child} {any_words}]."
            )
        before = child
    return ""


def _with_label(label: str, symbols: Iterable[object]) -> list[Category]:
    """Return those of the symbols that are categories with this label."""
    categories = (symbol for symbol in symbols if isinstance(symbol, Category))
    return [each for each in categories if label is ANY_LABEL or each.name == label]


def _listed(names: Iterable[str]) -> str:
    """Return the names in order with commas between them, cut short if there are very many."""
    ordered = sorted(names)
    more = f" and {len(ordered) - _MOST_LISTED:,} more" if len(ordered) > _MOST_LISTED else ""
    return ", ".join(ordered[:_MOST_LISTED]) + more
