"""Unification of flat features."""

from collections import Counter

from jcky.grammar.model import Features

# What each variable stands for: a value, or another variable.
Bindings = dict[str, str]


def unify(wanted: Features, found: Features, bindings: Bindings, scope: int = 0) -> Bindings | None:
    """`bindings` extended so that both agree, or None. A feature left out matches anything.

    `scope` keeps the variables of `found` apart from those of the rule and of its other children.
    """
    values = dict(found)
    for name, value in wanted:
        if name not in values:
            continue
        other = values[name]
        if value[:1] != "?" != other[:1]:  # the common case, and start-up time is a feature
            if value != other:
                return None
            continue
        ours = resolve(value, bindings)
        theirs = resolve(f"{other} {scope}" if is_variable(other) else other, bindings)
        if ours == theirs:
            continue
        if is_variable(ours):
            bindings = {**bindings, ours: theirs}
        elif is_variable(theirs):
            bindings = {**bindings, theirs: ours}
        else:
            return None
    return bindings


def instantiate(features: Features, bindings: Bindings) -> Features:
    """The features with their variables filled in, in the one form that equal features share.

    An open variable says nothing and is dropped, unless it ties two features together.
    """
    resolved = [(name, resolve(value, bindings)) for name, value in features]
    if not any(is_variable(value) for _, value in resolved):
        return tuple(resolved)
    uses = Counter(value for _, value in resolved if is_variable(value))
    shared = (variable for variable, count in uses.items() if count > 1)
    renamed = {variable: f"?{number}" for number, variable in enumerate(shared, 1)}
    return tuple((name, renamed.get(value, value)) for name, value in resolved if uses[value] != 1)


def resolve(value: str, bindings: Bindings) -> str:
    while value in bindings:
        value = bindings[value]
    return value


def is_variable(value: str) -> bool:
    return value.startswith("?")
