"""Working out the features that build meaning, for one node of a tree, with NLTK's logic."""

import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

from jcky.errors import GrammarWarning, Location
from jcky.grammar.features.nltk_values import from_nltk_features, to_nltk_features
from jcky.grammar.features.unification import instantiate
from jcky.grammar.features.values import Features, Meaning


class Recipe(str):
    """The part of a rule that builds meaning. Its text tells it from other recipes."""

    own: Features  # of the left side
    children: tuple[Features, ...]
    is_drt: bool  # whether the grammar's logic is discourse representation theory
    location: Location | None


def work_out(features: Features, children: Sequence[Features]) -> Features:
    """A node's features, which start with a recipe, given those of its children.

    What cannot be worked out is left out, with a warning.
    """
    recipe, known = features[0][1], features[1:]
    assert isinstance(recipe, Recipe)
    if not _has_nltk():
        return known
    from nltk.sem.logic import LogicalExpressionException

    try:
        built = from_nltk_features(_apply(recipe, children), meaning_of)
    except (
        LogicalExpressionException,
        ValueError,
        TypeError,
        AssertionError,
        RecursionError,
    ) as error:
        _warn(f"{recipe.location}: NLTK cannot work out this rule's meaning: {error}")
        return known
    return tuple(sorted({**dict(known), **dict(instantiate(built, {}))}.items()))


def _apply(recipe: Recipe, children: Sequence[Features]) -> Any:
    from nltk.featstruct import FeatDict, find_variables, unify

    own, *wanted = (to_nltk_features(f, recipe.is_drt) for f in (recipe.own, *recipe.children))
    used = set().union(*map(find_variables, (own, *wanted)))
    bindings: dict[Any, Any] = {}
    for pattern, child in zip(wanted, children, strict=True):
        found = to_nltk_features(tuple(p for p in child if p[0] in pattern), recipe.is_drt)
        found = found.rename_variables(used_vars=used)
        used |= find_variables(found)
        for name in found:  # one by one, since a meaning that does not fit blocks nothing
            tried = dict(bindings)
            pair = FeatDict({name: pattern[name]}), FeatDict({name: found[name]})
            if unify(*pair, tried, rename_vars=False) is not None:
                bindings = tried
    return own.substitute_bindings(bindings)


def meaning_of(value: Any) -> Meaning:
    text = str(value)
    made = Meaning(f"<{text}>" if text.startswith("?") else text)  # so that it is no variable
    made.value = value
    return made


@cache  # so that the warning comes once
def _has_nltk() -> bool:
    try:
        import nltk  # noqa: F401
    except ImportError:
        _warn("Features that build meaning need NLTK, and are left out. Run `pip install nltk`.")
        return False
    return True


def _warn(message: str) -> None:
    warnings.warn(message, GrammarWarning, stacklevel=1)
