"""The values of features.

Every value is text, so that all can be compared, sorted and shown alike. One that starts with `?`
is a variable, unless it is a `Constant`. `+` and `-` are true and false, and the other classes
here are text with parts.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

# Pairs of name and value, sorted by name.
Features = tuple[tuple[str, str], ...]

# Names for what NLTK writes before and after a nested structure, as in NP[]/PP, and for the
# length of a list.
TYPE, SLASH, LENGTH = "*type*", "*slash*", "*length*"

# A name that no grammar can write and nothing shows. Its value says how to work out a meaning.
RECIPE = ""

CLOSING = {"(": ")", "{": "}"}

_BARE = re.compile(r"""(?!True$|False$)[^\s,=\[\]()<>{}'"|+#]+""")


class Constant(str):
    """A plain value that starts with `?` and yet is no variable, because it was quoted: `'?'`."""


class Structure(str):
    """A nested value: `[NUM=sg,PER=3]`. In one category, those with one tag are one structure."""

    pairs: Features
    tag: str


class Expression(str):
    """A value that builds meaning, as it is written: `<?v(?n)>`, `(?a+?b)` or `{a,b}`."""

    parts: tuple[str, ...] = ()  # of a tuple or a set
    joins: bool = False  # whether its parts have + between them
    value: Any = None  # NLTK's object, if it came as one


class Meaning(str):
    """What an expression comes to in one tree. `value` is NLTK's object."""

    value: Any


def structure(pairs: Features, tag: str = "") -> Structure:
    """Make the nested value that has these pairs, with its text in NLTK's notation."""
    rest = dict(pairs)
    places = [str(at) for at in range(len(rest) - 1)]
    if rest.get(LENGTH) == str(len(places)) and all(place in rest for place in places):
        text = f"[{','.join(write_value(rest[place]) for place in places)}]"
    else:
        name = rest.pop(TYPE) if re.fullmatch(r"[\w-]+", rest.get(TYPE, "")) else ""
        slash = f"/{rest.pop(SLASH)}" if isinstance(rest.get(SLASH), Structure) else ""
        text = f"{name}{write_features(tuple(rest.items())) or '[]'}{slash}"
    made = Structure(f"({tag}){text}" if tag else text)
    made.pairs, made.tag = pairs, tag
    return made


def sequence(opening: str, parts: tuple[str, ...], joins: bool) -> Expression:
    """Make a tuple or a set, as its opening mark says. If it `joins`, + is between its parts."""
    inside = ("+" if joins else ",").join(map(write_value, parts))
    made = Expression(opening + inside + CLOSING[opening])
    made.parts, made.joins = parts, joins
    return made


def is_variable(value: str) -> bool:
    """Tell whether a feature's value is a variable, such as `?n`."""
    return value.startswith("?") and type(value) is not Constant


def constant(text: str) -> str:
    """Return the text as a plain value, which is no variable even if it looks like one."""
    return Constant(text) if text.startswith("?") else text


def atoms(features: Features) -> Iterator[tuple[str, str]]:
    """Yield the plain values and variables at every depth, each with the name above it."""
    for name, value in features:
        if isinstance(value, Structure):
            yield from atoms(value.pairs)
        elif isinstance(value, Expression):
            yield from ((name, variable) for variable in re.findall(r"\?\w+", value))
        else:
            yield name, value


def show_features(features: Features) -> str:
    """Return the features as trees and messages show them: `[num=sg,+aux]`, or "" for none."""
    listed = list_features(features) if features else ""
    return f"[{listed}]" if listed else ""


def list_features(features: Iterable[tuple[str, str]]) -> str:
    """Return the features with no brackets round them: `num=sg,+aux`."""
    pairs = [
        value + name if value in ("+", "-") else f"{name}={_shown(value)}"
        for name, value in features
        if name != RECIPE
    ]
    return ",".join(pairs)


def write_features(features: Features) -> str:
    """Return the features as a grammar has them, with the quotes that reading them takes."""
    quoted = ((name, v if v in ("+", "-") else str(write_value(v))) for name, v in features)
    return show_features(tuple(quoted))


def write_value(value: str) -> str:
    """Return a value as a grammar has it, in quotes if it would be misread without them."""
    if type(value) is not str:
        return _shown(value)
    if value in ("+", "-"):
        return str(value == "+")
    if _BARE.fullmatch(value):
        return value
    return _quoted(value)


def _quoted(value: str) -> str:
    """Put a value in quotes."""
    quote = '"' if "'" in value else "'"
    return quote + value.replace(quote, f"\\{quote}") + quote


def _shown(value: str) -> str:
    """Return a value as it is shown: logic in angle brackets, and a `Constant` in quotes."""
    if isinstance(value, Constant):
        return _quoted(value)
    is_logic = isinstance(value, Meaning) and hasattr(value.value, "simplify")
    return f"<{value}>" if is_logic and not value.startswith("<") else value
