"""Unification of features.

Flat features, which most grammars have, take a short way. For nested ones, each structure is bound
to a variable of its own, and has such variables in place of the structures inside it. To unify two
is to bind one variable to the other, so whatever shares a structure sees all that is added to it.
"""

from collections import Counter
from collections.abc import Iterator

from jcky.grammar.features.values import (
    SLASH,
    Constant,
    Expression,
    Features,
    Structure,
    is_variable,
    structure,
)

MAX_DEPTH = 20
MAX_VALUES = 1000  # in one category, at all depths

Bindings = dict[str, str]


class TooLargeError(Exception):
    """A category's features are past the limits. Its argument is the feature's name."""


def unify(wanted: Features, found: Features, bindings: Bindings, scope: int = 0) -> Bindings | None:
    """Return `bindings` extended so that the features agree, or None if they cannot.

    A feature left out matches anything. `scope` keeps the variables of `found` apart from those of
    the rule and of its other children.
    """
    values = dict(found)
    for name, value in wanted:
        if name not in values:
            continue
        ours, other = resolve(value, bindings) if value in bindings else value, values[name]
        # Flat values are the commonest, so they are handled here, which speeds up loading.
        if type(ours) is type(other) is str and other[:1] != "?":
            if ours[:1] == "?":
                bindings = {**bindings, ours: other}
            elif ours != other:
                return None
        elif (extended := _unify_values(value, other, bindings, scope)) is not None:
            bindings = extended
        else:
            return None
    return bindings


def instantiate(features: Features, bindings: Bindings) -> Features:
    """Return the features with their variables filled in, in the form that equal ones share.

    An open variable says nothing and is dropped, unless it ties two features together.
    """
    resolved = [(name, resolve(value, bindings)) for name, value in features]
    if any(type(value) is Structure or value[:1] == "?" for _, value in resolved):
        return _instantiate_nested(features, bindings)
    return tuple(resolved)


def resolve(value: str, bindings: Bindings) -> str:
    """Return what a variable is bound to in the end. Any other value stays as it is."""
    while value in bindings and type(value) is not Constant:
        value = bindings[value]
    return value


def _unify_values(wanted: str, found: str, bindings: Bindings, scope: int) -> Bindings | None:
    """Return `bindings` extended so that two values of any kind agree, or None.

    `wanted` is in a rule, at the place `scope`, and `found` is in the phrase there.
    """
    bindings = dict(bindings)
    stack = [
        (
            _bind_structures(wanted, "", f"rule {scope}", bindings),
            _bind_structures(found, f" {scope}", str(scope), bindings),
        )
    ]
    while stack:
        ours, theirs = (_last_variable(each, bindings) for each in stack.pop())
        one, other = _bound_to(ours, bindings), _bound_to(theirs, bindings)
        is_same = ours == theirs and is_variable(ours) == is_variable(theirs)
        if is_same or isinstance(one, Expression) or isinstance(other, Expression):
            continue
        if is_variable(one):
            bindings[ours] = theirs
        elif is_variable(other):
            bindings[theirs] = ours
        elif isinstance(one, Structure) and isinstance(other, Structure):
            mine, added = dict(one.pairs), dict(other.pairs)
            if SLASH in mine or SLASH in added:  # with no slash it has no gap, and not just any
                mine, added = {SLASH: "-", **mine}, {SLASH: "-", **added}
            stack += [(mine[name], value) for name, value in added.items() if name in mine]
            bindings[theirs], bindings[ours] = ours, _bare_structure(added | mine)
        elif one != other or isinstance(one, Structure) or isinstance(other, Structure):
            return None
    return bindings


def _instantiate_nested(features: Features, bindings: Bindings) -> Features:
    """Return nested features filled in, with variables and tags numbered as they come."""
    bindings = dict(bindings)
    entered = tuple(
        (name, _bind_structures(value, "", "left", bindings)) for name, value in features
    )
    uses = Counter(_reached(entered, bindings))
    shared = (variable for variable, count in uses.items() if count > 1)
    numbers = {variable: str(number) for number, variable in enumerate(shared, 1)}
    size = 0

    def written(pairs: Features, path: tuple[str, ...]) -> Iterator[tuple[str, str]]:
        """Yield the pairs filled in. `path` is the names that lead to them."""
        nonlocal size
        size += len(pairs)
        if len(path) > MAX_DEPTH or (path and size > MAX_VALUES):
            raise TooLargeError(path[0])
        for name, value in pairs:
            last = _last_variable(value, bindings)
            bound = _bound_to(last, bindings)
            if isinstance(bound, Structure):
                inside = tuple(written(bound.pairs, (*path, name)))
                yield name, structure(inside, numbers.get(last, ""))
            elif not is_variable(bound):
                yield name, bound
            elif last in numbers:
                yield name, f"?{numbers[last]}"

    return tuple(written(entered, ()))


def _bind_structures(value: str, suffix: str, owner: str, bindings: Bindings) -> str:
    """Bind each structure in a value to a new variable, and return the value's own variable.

    An atom stays as it is, and a variable gets the `suffix`. Tags belong to one category, their
    `owner`.
    """
    if not isinstance(value, Structure):
        return value + suffix if is_variable(value) else value
    variable = f"? ({value.tag}) {owner}" if value.tag else f"? #{len(bindings)}"
    if variable not in bindings:
        bindings[variable] = ""  # taken, so that the structures inside get other numbers
        inside = {
            name: _bind_structures(each, suffix, owner, bindings) for name, each in value.pairs
        }
        bindings[variable] = _bare_structure(inside)
    return variable


def _bare_structure(pairs: dict[str, str]) -> Structure:
    """Make a structure that has these pairs, and no text of its own."""
    node = Structure("[…]")  # only its pairs are read, and writing them out would be slow
    node.pairs, node.tag = tuple(sorted(pairs.items())), ""
    return node


def _bound_to(value: str, bindings: Bindings) -> str:
    """Return what a variable is bound to, or else the value itself."""
    return bindings.get(value, value) if is_variable(value) else value


def _last_variable(value: str, bindings: Bindings) -> str:
    """Return the last variable of a chain, which stands for what all of them are bound to."""
    while is_variable(value) and is_variable(bindings.get(value, "")):
        value = bindings[value]
    return value


def _reached(pairs: Features, bindings: Bindings) -> Iterator[str]:
    """Yield each structure and open variable, once for each feature that has it as its value."""
    seen = set()
    stack = [value for _, value in reversed(pairs)]
    while stack:
        last = _last_variable(stack.pop(), bindings)
        bound = _bound_to(last, bindings)
        if isinstance(bound, Structure) and last not in seen:
            seen.add(last)
            stack += (value for _, value in reversed(bound.pairs))
        if isinstance(bound, Structure) or is_variable(bound):
            yield last
