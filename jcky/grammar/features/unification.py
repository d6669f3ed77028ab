"""Unification of features. Flat ones, which most grammars have, are dealt with here."""

from jcky.grammar.features.structures import Bindings, instantiate_nested, unify_values
from jcky.grammar.features.values import Features, Structure


def unify(wanted: Features, found: Features, bindings: Bindings, scope: int = 0) -> Bindings | None:
    """`bindings` extended so that both agree, or None. A feature left out matches anything.

    `scope` keeps the variables of `found` apart from those of the rule and of its other children.
    """
    values = dict(found)
    for name, value in wanted:
        if name not in values:
            continue
        ours, other = resolve(value, bindings) if value in bindings else value, values[name]
        # The common cases come first: start-up time is a feature.
        if type(ours) is type(other) is str and other[:1] != "?":
            if ours[:1] == "?":
                bindings = {**bindings, ours: other}
            elif ours != other:
                return None
        elif (extended := unify_values(value, other, bindings, scope)) is not None:
            bindings = extended
        else:
            return None
    return bindings


def instantiate(features: Features, bindings: Bindings) -> Features:
    """The features with their variables filled in, in the one form that equal features share.

    An open variable says nothing and is dropped, unless it ties two features together.
    """
    resolved = [(name, resolve(value, bindings)) for name, value in features]
    if any(type(value) is Structure or value[:1] == "?" for _, value in resolved):
        return instantiate_nested(features, bindings)
    return tuple(resolved)


def resolve(value: str, bindings: Bindings) -> str:
    while value in bindings:
        value = bindings[value]
    return value
