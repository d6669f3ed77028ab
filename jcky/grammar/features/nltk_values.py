"""Features as NLTK's feature structures, and back."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from jcky.grammar.features.structures import MAX_DEPTH
from jcky.grammar.features.values import (
    LENGTH,
    SLASH,
    TYPE,
    Expression,
    Features,
    Meaning,
    Structure,
    is_variable,
    structure,
)


def from_nltk_features(outer: Any, wrap: Callable[[Any], str]) -> Features:
    """NLTK is not imported. `wrap` makes text of a logical expression, a tuple or a set.

    A structure that holds itself, or nests too deeply, is a ValueError.
    """
    shared = [key for key, count in Counter(map(id, _inside(outer, 0))).items() if count > 1]

    def pairs(found: Any) -> Features:
        if isinstance(found, list):
            found = {LENGTH: len(found), **dict(enumerate(found))}
        return tuple(sorted((str(name), value(each)) for name, each in found.items()))

    def value(found: Any) -> str:
        if isinstance(found, Mapping | list):
            tag = str(shared.index(id(found)) + 1) if id(found) in shared else ""
            return structure(pairs(found), tag)
        if isinstance(found, bool):
            return "+" if found else "-"
        if type(found).__name__ == "Variable":
            return f"?{str(found).lstrip('?')}"
        return wrap(found) if hasattr(found, "substitute_bindings") else str(found)

    return pairs(outer)


def _inside(found: Any, depth: int) -> Iterator[Any]:
    if depth > MAX_DEPTH:
        raise ValueError(f"The features nest past the limit of {MAX_DEPTH} levels.")
    for each in found.values() if isinstance(found, Mapping) else found:
        if isinstance(each, Mapping | list):
            yield each
            yield from _inside(each, depth + 1)


def to_nltk_features(features: Features, is_drt: bool) -> Any:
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
        values = {special.get(name, name): value(each) for name, each in pairs}
        if values.get(LENGTH) == str(len(values) - 1):
            return featstruct.FeatList([values.get(str(at)) for at in range(len(values) - 1)])
        return featstruct.FeatDict(values)

    def value(text: str) -> Any:
        if isinstance(text, Structure):
            made = nested(text.pairs)
            return tagged.setdefault(text.tag, made) if text.tag else made
        if isinstance(text, Meaning | Expression) and text.value is not None:
            return text.value
        if isinstance(text, Expression):
            if text.startswith("<"):
                return _logic(text[1:-1], is_drt)
            return sequences[text[0], text.joins]([value(part) for part in text.parts])
        return Variable(text) if is_variable(text) else {"+": True, "-": False}.get(text, text)

    return nested(features)


@lru_cache(maxsize=4096)
def _logic(text: str, is_drt: bool) -> Any:
    from nltk.sem.drt import DrtParser
    from nltk.sem.logic import LogicParser

    if text.startswith("app(?") and text.count(",") == 1:  # an older way to write ?f(?a)
        text = text.removeprefix("app(").replace(",", "(")
    return (DrtParser() if is_drt else LogicParser()).parse(text)
