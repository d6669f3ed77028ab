"""Relations to the head, as in `nsubj:NP ^VP`.

A name or a word may have a colon too, so a mark is only known once all the categories are.
"""

import re
from dataclasses import replace

from jcky.grammar.model import Category, Rule, Symbol, Word
from jcky.grammar.reading.draft import Draft, Removal
from jcky.grammar.reading.notation import QUOTED_WORD

# Those of Universal Dependencies, version 2.
UD_RELATIONS = {
    "acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound",
    "conj", "cop", "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat",
    "goeswith", "iobj", "list", "mark", "nmod", "nsubj", "nummod", "obj", "obl", "orphan",
    "parataxis", "punct", "reparandum", "root", "vocative", "xcomp",
}  # fmt: skip

_MARKED = re.compile(r"([a-z]+(?::[a-z]+)?):(.+)")


def with_relations(draft: Draft, defined: set[str]) -> Draft:
    if not draft.removals and not any(":" in name for name in draft.undefined(defined)):
        return draft
    removals = tuple(
        Removal(_rule(item, defined) if isinstance(item, Rule) else item, location)
        for item, location in draft.removals
    )
    rules = tuple(_rule(rule, defined) for rule in draft.rules)
    return draft._replace(rules=rules, removals=removals)


def _rule(rule: Rule, defined: set[str]) -> Rule:
    if not any(isinstance(symbol, Category) and ":" in symbol.name for symbol in rule.rhs):
        return rule
    relations, rhs = zip(*(_split(symbol, defined) for symbol in rule.rhs), strict=True)
    return replace(rule, rhs=rhs, relations=relations) if any(relations) else rule


def _split(symbol: Symbol, defined: set[str]) -> tuple[str, Symbol]:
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
