"""Working out the features that build meaning, for one node of a tree, with NLTK's logic.

That takes features as NLTK's feature structures and back, so those two conversions are here too.
"""

import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from jcky.errors import GrammarWarning, Location
from jcky.grammar.features.unification import MAX_DEPTH, instantiate
from jcky.grammar.features.values import (
    LENGTH,
    SLASH,
    TYPE,
    Expression,
    Features,
    Meaning,
    Structure,
    constant,
    is_variable,
    structure,
)


class Recipe(str):
    """The part of a rule that builds meaning. Its text tells it from other recipes."""

    own: Features  # of the left side
    children: tuple[Features, ...]
    is_drt: bool  # whether the grammar's logic is discourse representation theory
    location: Location | None


def work_out(features: Features, children: Sequence[Features]) -> Features:
    """Return a node's features with its meaning worked out from its children's features.

    Its own must start with a recipe. What cannot be worked out is left out, with a warning.
    """
    recipe, known = features[0][1], features[1:]
    assert isinstance(recipe, Recipe)
    if not _has_nltk():
        return known
    from nltk.sem.logic import LogicalExpressionException

    try:
        built = from_nltk_features(_apply_recipe(recipe, children), meaning_of)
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


def _apply_recipe(recipe: Recipe, children: Sequence[Features]) -> Any:
    """Bind a recipe's variables to the children's features, and return NLTK's structure of it."""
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
    """Return one of NLTK's logical values as a feature's value."""
    text = str(value)
    made = Meaning(f"<{text}>" if text.startswith("?") else text)  # so that it is no variable
    made.value = value
    return made


@cache  # so that the warning comes once
def _has_nltk() -> bool:
    """Tell whether NLTK can be imported, and warn if it cannot."""
    try:
        import nltk  # noqa: F401
    except ImportError:
        _warn("Features that build meaning need NLTK, and are left out. Run `pip install nltk`.")
        return False
    return True


def _warn(message: str) -> None:
    """Give a `GrammarWarning`."""
    warnings.warn(message, GrammarWarning, stacklevel=1)


def from_nltk_features(outer: Any, wrap: Callable[[Any], str]) -> Features:
    """Convert one of NLTK's feature structures to features, without importing NLTK.

    `wrap` makes text of a logical expression, a tuple or a set. A structure that holds itself, or
    nests too deeply, is a ValueError.
    """
    shared = [
        key for key, count in Counter(map(id, _nested_structures(outer, 0))).items() if count > 1
    ]

    def pairs(found: Any) -> Features:
        """Convert a structure or a list to names and values."""
        if isinstance(found, list):
            found = {LENGTH: len(found), **dict(enumerate(found))}
        return tuple(sorted((str(name), value(each)) for name, each in found.items()))

    def value(found: Any) -> str:
        """Convert one value of any kind."""
        if isinstance(found, Mapping | list):
            tag = str(shared.index(id(found)) + 1) if id(found) in shared else ""
            return structure(pairs(found), tag)
        if isinstance(found, bool):
            return "+" if found else "-"
        if type(found).__name__ == "Variable":
            return f"?{str(found).lstrip('?')}"
        return wrap(found) if hasattr(found, "substitute_bindings") else constant(str(found))

    return pairs(outer)


def _nested_structures(found: Any, depth: int) -> Iterator[Any]:
    """Yield each structure and list inside one of NLTK's, as often as it stands there."""
    if depth > MAX_DEPTH:
        raise ValueError(f"The features nest past the limit of {MAX_DEPTH} levels.")
    for each in found.values() if isinstance(found, Mapping) else found:
        if isinstance(each, Mapping | list):
            yield each
            yield from _nested_structures(each, depth + 1)


def to_nltk_features(features: Features, is_drt: bool) -> Any:
    """Convert features to one of NLTK's feature structures.

    If `is_drt`, logic is read as discourse representation theory.
    """
    from nltk import featstruct
    from nltk.sem.logic import Variable

    special = {TYPE: featstruct.TYPE, SLASH: featstruct.SLASH}
    sequences = {
        ("(", False): featstruct.FeatureValueTuple,
        ("(", True): featstruct.FeatureValueConcat,
        ("{", False): featstruct.FeatureValueSet,
        ("{", True): featstruct.FeatureValueUnion,
    }
    tagged: dict[str, Any] = {}

    def nested(pairs: Features) -> Any:
        """Convert names and values to a structure or a list."""
        values = {special.get(name, name): value(each) for name, each in pairs}
        if values.get(LENGTH) == str(len(values) - 1):
            return featstruct.FeatList([values.get(str(at)) for at in range(len(values) - 1)])
        return featstruct.FeatDict(values)

    def value(text: str) -> Any:
        """Convert one value of any kind."""
        if isinstance(text, Structure):
            made = nested(text.pairs)
            return tagged.setdefault(text.tag, made) if text.tag else made
        if isinstance(text, Meaning | Expression) and text.value is not None:
            return text.value
        if isinstance(text, Expression):
            if text.startswith("<"):
                return _parse_logic(text[1:-1], is_drt)
            return sequences[text[0], text.joins]([value(part) for part in text.parts])
        return Variable(text) if is_variable(text) else {"+": True, "-": False}.get(text, text)

    return nested(features)


@lru_cache(maxsize=4096)
def _parse_logic(text: str, is_drt: bool) -> Any:
    """Parse the text of a logical expression with NLTK."""
    from nltk.sem.drt import DrtParser
    from nltk.sem.logic import LogicParser

    if text.startswith("app(?") and text.count(",") == 1:  # an older way to write ?f(?a)
        text = text.removeprefix("app(").replace(",", "(")
    return (DrtParser() if is_drt else LogicParser()).parse(text)
