"""How symbols and alternatives are written, in YAML and in plain text alike."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.model import EPSILON, Category, Features, Rule, Symbol, Word

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"

# A quote opens a word only where one could start, so that N' and 's stay plain symbols.
_ITEM = re.compile(
    rf"""
      (?P<bar>\|)
    | \[\s*(?P<weight>{NUMBER})\s*\]
    | (?P<head>\^(?=[^\s|]))?
      (?: (?P<quoted>'[^']*'|"[^"]*")(?P<optional>\?)?(?=[\s|\['"]|$)
        | (?P<name>[^\s|\[]+)
          (?P<features>\[(?!\s*{NUMBER}\s*\])(?:[^\[\]]|\[[^\]]*\])*\]?[^\s|\[]*)?
        | (?P<bracket>\[[^\s|]*)
      )
    """,
    re.VERBOSE,
)
_FEATURE = re.compile(
    r"""\s*(?:
        (?P<sign>[+-])(?P<flag>[^\s,=]+)
      | (?P<name>[^\s,=]+)\s*=\s*(?P<value>'[^']*'|"[^"]*"|[^\s,=]+)
    )\s*(?:,|$)""",
    re.VERBOSE,
)
_NESTED = re.compile(r"\[|->|=\s*[<({]")


class Alternative(NamedTuple):
    """A right-hand side. Every bare symbol is a `Category` until `linking` knows better."""

    symbols: tuple[Symbol, ...]
    weight: float = 1.0
    head: int | None = None
    optional: frozenset[int] = frozenset()

    def rule(self, lhs: Category, location: Location) -> Rule:
        return Rule(lhs, self.symbols, self.weight, self.head, self.optional, location)


def read_alternatives(text: str, location: Location) -> Iterator[Alternative]:
    """The alternatives in `NP ^VP [0.7] | Adv? VP`."""
    items: list[re.Match[str]] = []
    for item in _ITEM.finditer(text):
        if item["bar"]:
            yield _alternative(items, location)
            items = []
        else:
            items.append(item)
    yield _alternative(items, location)


def read_category(text: str, location: Location | None) -> Category:
    """A category that stands alone: a left-hand side or a start symbol."""
    items = list(_ITEM.finditer(text))
    if items and items[0]["features"] and _NESTED.search(items[0]["features"], 1):
        raise nested_features(text.strip(), location)
    if len(items) != 1 or not items[0]["name"] or items[0]["head"]:
        raise GrammarError(
            f"'{text.strip()}' is not a category. Write one name with no spaces or quotes, "
            "such as NP or VP[form=?f].",
            location,
        )
    name = items[0]["name"]
    return Category(name, _read_features(name, items[0]["features"] or "", location))


def read_categories(text: str, location: Location | None) -> tuple[Category, ...]:
    """Categories between commas or spaces."""
    names = re.findall(r"[^\s,、，|｜\[]+(?:\[[^\]]*\]?)?", text)
    return tuple(read_category(name, location) for name in names or [text])


def read_weight(text: str, location: Location) -> float:
    if re.fullmatch(NUMBER, text) and 0 <= float(text) < math.inf:
        return float(text)
    raise GrammarError(f"'{text}' is not a weight. Write a number, 0 or more: 0.3.", location)


def _alternative(items: list[re.Match[str]], location: Location) -> Alternative:
    weight = 1.0
    if items and items[-1]["weight"]:
        weight = read_weight(items[-1]["weight"], location)
        items = items[:-1]
    items = [item for item in items if item[0] != EPSILON]
    heads = [at for at, item in enumerate(items) if item["head"]]
    if len(heads) > 1:
        raise GrammarError("A rule has one head. Leave ^ on one symbol only.", location)
    read = [_symbol(item, location) for item in items]
    return Alternative(
        tuple(symbol for symbol, _ in read),
        weight,
        heads[0] if heads else None,
        frozenset(at for at, (_, optional) in enumerate(read) if optional),
    )


def _symbol(item: re.Match[str], location: Location) -> tuple[Symbol, bool]:
    """The symbol, and whether it is optional."""
    if item["weight"]:
        raise GrammarError(
            f"The weight {item[0]} is inside an alternative. Put it last, or add a | after it.",
            location,
        )
    if item["quoted"]:
        if not item["quoted"][1:-1].strip():
            raise GrammarError(
                f"{item['quoted']} is no word. Write {EPSILON} for an empty alternative.", location
            )
        return Word(item["quoted"][1:-1]), bool(item["optional"])
    if item["bracket"]:
        if item["bracket"] != "[":
            raise GrammarError(
                f"'{item['bracket']}' is neither a weight nor a category's features. "
                "Write [0.3], or NP[num=sg] with no space, or quote it to make it a word.",
                location,
            )
        return Category("["), False
    name, features = item["name"], item["features"]
    if features:
        optional = features.endswith("]?")
        features = features[:-1] if optional else features
        return Category(name, _read_features(name, features, location)), optional
    optional = name.endswith("?") and name.strip("?!") != ""
    return Category(name[:-1] if optional else name), optional


def _read_features(category: str, text: str, location: Location | None) -> Features:
    if not text:
        return ()
    if _NESTED.search(text, 1):
        raise nested_features(category + text, location)
    if "]/" in text:
        raise slash_category(category + text, location)
    if not text.endswith("]"):
        raise GrammarError(f"The features {text} do not end with ]. Close them there.", location)
    body, at = text[1:-1].strip(), 0
    features: dict[str, str] = {}
    while at < len(body):
        found = _FEATURE.match(body, at)
        if not found:
            raise GrammarError(
                f"Cannot read the features {text}. Write them as [num=sg, form=?f, +aux].", location
            )
        name = found["flag"] or found["name"]
        if name in features:
            raise GrammarError(f"The feature '{name}' stands twice in {text}. Keep one.", location)
        value = found["sign"] or found["value"]
        features[name] = {"True": "+", "False": "-"}.get(value, value.strip("'\""))
        at = found.end()
    return tuple(sorted(features.items()))


def nested_features(text: str, location: Location | None) -> GrammarError:
    return GrammarError(
        f"{text} has a nested feature or a logical expression, and jcky reads flat features only. "
        "Flatten it: AGR=[NUM=sg, PER=3] becomes NUM=sg, PER=3. Leave out SEM=<...>.",
        location,
    )


def slash_category(text: str, location: Location | None) -> GrammarError:
    return GrammarError(
        f"{text} is a slash category, which is a nested feature, and jcky reads flat features "
        "only. Flatten it: VP/NP becomes VP[GAP=NP], and a VP with no gap VP[GAP=none].",
        location,
    )
