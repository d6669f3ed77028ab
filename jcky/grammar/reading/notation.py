"""How symbols, alternatives and relations are written, in YAML and in plain text alike."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from jcky.errors import GrammarError, Location
from jcky.grammar.model import EPSILON, Category, Draft, Removal, Rule, Symbol, Word
from jcky.grammar.reading.feature_reader import NUMBER, OPENS_FEATURES, read_features

QUOTED_WORD = re.compile(r"""'[^']+'|"[^"]+\"""")
EMPTY = (EPSILON, "ϵ")

# A quote opens a word only where one could start, so that N' and 's stay plain symbols.
_ITEM = re.compile(
    rf"""
      (?P<bar>\|)
    | \[\s*(?P<weight>{NUMBER})\s*\]
    | (?P<head>\^(?=[^\s|]))?
      (?: (?P<quoted>'[^']*'|"[^"]*")(?P<optional>\?)?(?=[\s|\['"]|$)
        | (?P<name>[^\s|\[]+)(?P<features>(?={OPENS_FEATURES}))?
        | (?P<bracket>\[[^\s|]*)
      )
    """,
    re.VERBOSE,
)
_AFTER_FEATURES = re.compile(r"(\??)([^\s|\[]*)")
_LISTED_NAME = re.compile(r"[^\s,、，|｜\[]+")

# Those of Universal Dependencies, version 2.
UD_RELATIONS = {
    "acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound",
    "conj", "cop", "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat",
    "goeswith", "iobj", "list", "mark", "nmod", "nsubj", "nummod", "obj", "obl", "orphan",
    "parataxis", "punct", "reparandum", "root", "vocative", "xcomp",
}  # fmt: skip

_MARKED = re.compile(r"([a-z]+(?::[a-z]+)?):(.+)")


class _Item(NamedTuple):
    """One piece of a right side: a symbol, a weight or a bar."""

    found: re.Match[str]
    category: Category | None = None  # if it has features
    optional: bool = False


class Alternative(NamedTuple):
    """A right-hand side. Every bare symbol is a `Category` until `linking` knows better."""

    symbols: tuple[Symbol, ...]
    weight: float = 1.0
    head: int | None = None
    optional: frozenset[int] = frozenset()

    def rule(self, lhs: Category, location: Location) -> Rule:
        """Return the rule that has this right side."""
        return Rule(lhs, self.symbols, self.weight, self.head, self.optional, location)


def read_alternatives(text: str, location: Location) -> Iterator[Alternative]:
    """Read the alternatives in a text such as `NP ^VP [0.7] | Adv? VP`."""
    items: list[_Item] = []
    for item in _read_items(text, location):
        if item.found["bar"]:
            yield _read_alternative(items, location)
            items = []
        else:
            items.append(item)
    yield _read_alternative(items, location)


def read_category(text: str, location: Location | None) -> Category:
    """Read a category that stands alone: a left-hand side or a start symbol."""
    items = list(_read_items(text, location))
    if len(items) != 1 or not items[0].found["name"] or items[0].found["head"] or items[0].optional:
        raise GrammarError(
            f"'{text.strip()}' is not a category. Write one name with no spaces or quotes, "
            "such as NP or VP[form=?f].",
            location,
        )
    return items[0].category or Category(items[0].found["name"])


def read_categories(text: str, location: Location | None) -> tuple[Category, ...]:
    """Read a list of categories that have commas or spaces between them."""
    categories, at = [], 0
    while name := _LISTED_NAME.search(text, at):
        _, at = read_features(name[0], text, name.end(), location)
        categories.append(read_category(text[name.start() : at], location))
    return tuple(categories) or (read_category(text, location),)


def read_weight(text: str, location: Location) -> float:
    """Read a weight, which is a finite number, 0 or more."""
    if re.fullmatch(NUMBER, text) and 0 <= float(text) < math.inf:
        return float(text)
    logs = " For a log probability, write the probability." if text.startswith("-") else ""
    raise GrammarError(f"'{text}' is not a weight. Write a number, 0 or more: 0.3.{logs}", location)


def _read_items(text: str, location: Location | None) -> Iterator[_Item]:
    """Cut a right side into its symbols, weights and bars."""
    at = 0
    while found := _ITEM.search(text, at):
        if found["features"] is None:
            yield _Item(found)
            at = found.end()
            continue
        category, at = read_features(found["name"], text, found.end(), location)
        after = _AFTER_FEATURES.match(text, at)
        assert after
        if after[2]:
            raise GrammarError(
                f"The features of {category} are followed by '{after[2]}'. Put a space between.",
                location,
            )
        yield _Item(found, category, bool(after[1]))
        at = after.end()


def _read_alternative(items: list[_Item], location: Location) -> Alternative:
    """Make one alternative of the items between two bars."""
    weight = 1.0
    if items and items[-1].found["weight"]:
        weight = read_weight(items.pop().found["weight"], location)
    items = [item for item in items if item.category or item.found[0] not in EMPTY]
    heads = [at for at, item in enumerate(items) if item.found["head"]]
    if len(heads) > 1:
        raise GrammarError("A rule has one head. Leave ^ on one symbol only.", location)
    read = [
        (category, optional) if category else _read_symbol(found, location)
        for found, category, optional in items
    ]
    return Alternative(
        tuple(symbol for symbol, _ in read),
        weight,
        heads[0] if heads else None,
        frozenset(at for at, (_, optional) in enumerate(read) if optional),
    )


def _read_symbol(item: re.Match[str], location: Location) -> tuple[Symbol, bool]:
    """Read a symbol that has no features. Return it, and whether it is optional."""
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
    name = item["name"]
    optional = name.endswith("?") and name.strip("?!") != ""
    return Category(name[:-1] if optional else name), optional


def with_relations(draft: Draft, defined: set[str]) -> Draft:
    """Return the draft with each mark such as `nsubj:` taken off its symbol and made a relation.

    A name or a word may have a colon too, so a mark is only known once all the categories are.
    """
    if not draft.removals and not any(":" in name for name in draft.undefined(defined)):
        return draft
    removals = tuple(
        Removal(_with_relation_marks(item, defined) if isinstance(item, Rule) else item, location)
        for item, location in draft.removals
    )
    rules = tuple(_with_relation_marks(rule, defined) for rule in draft.rules)
    return draft._replace(rules=rules, removals=removals)


def _with_relation_marks(rule: Rule, defined: set[str]) -> Rule:
    """Return the rule with the marks on its symbols read as relations."""
    if not any(isinstance(symbol, Category) and ":" in symbol.name for symbol in rule.rhs):
        return rule
    relations, rhs = zip(*(_split_relation(symbol, defined) for symbol in rule.rhs), strict=True)
    return replace(rule, rhs=rhs, relations=relations) if any(relations) else rule


def _split_relation(symbol: Symbol, defined: set[str]) -> tuple[str, Symbol]:
    """Return the relation that is written before a symbol, or "", and the symbol without it."""
    if not isinstance(symbol, Category) or symbol.name in defined:
        return "", symbol
    if not (marked := _MARKED.fullmatch(symbol.name)):
        return "", symbol
    relation, rest = marked.groups()
    if QUOTED_WORD.fullmatch(rest) and not symbol.features:
        return relation, Word(rest[1:-1])
    is_category = rest in defined or "/?" in rest
    if is_category or relation.partition(":")[0] in UD_RELATIONS:
        return relation, symbol._replace(name=rest)
    return "", symbol
