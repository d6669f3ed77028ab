"""Giving a new rule the head and the weight that its nearest relatives have."""

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher

from jcky.diagnosis.rule_matching import name_of
from jcky.grammar.features import is_variable
from jcky.grammar.model import Category, Grammar, Rule, Symbol


def lone_variables(symbols: Sequence[Symbol]) -> set[str]:
    """Those that stand once, and so tie nothing together."""
    features = (f for symbol in symbols if isinstance(symbol, Category) for f in symbol.features)
    uses = Counter(value for _, value in features if is_variable(value))
    return {variable for variable, count in uses.items() if count == 1}


def write_rule(grammar: Grammar, lhs: Category, rhs: tuple[Symbol, ...]) -> Rule:
    lone = lone_variables((lhs, *rhs))
    rhs = tuple(
        Category(s.name, tuple(f for f in s.features if f[1] not in lone))
        if isinstance(s, Category)
        else s
        for s in rhs
    )
    # A construction that the grammar has done without is as rare as the rarest that it has.
    weights = (rule.weight for rule in grammar.rules if rule.lhs.name == lhs.name)
    return Rule(lhs, rhs, min([1.0, *filter(None, weights)]), _head(grammar, Rule(lhs, rhs)))


def nearest_rule(grammar: Grammar, new: Rule) -> Rule | None:
    """The category's rule whose right side is most like the new one's, if any shares a symbol."""
    names = list(map(name_of, new.rhs))

    def likeness(rule: Rule) -> tuple[float, int]:
        kept = [
            name
            for at, name in enumerate(map(name_of, rule.rhs))
            if name in names or at not in rule.optional
        ]
        same = len({rule.lhs, *rule.rhs} & {new.lhs, *new.rhs})
        return SequenceMatcher(None, kept, names).ratio(), same

    rules = (rule for rule in grammar.rules if rule.lhs.name == new.lhs.name)
    best = max(rules, key=likeness, default=None)
    return best if best and likeness(best)[0] else None


def _head(grammar: Grammar, new: Rule) -> int | None:
    """The nearest rule's head, or the symbol that most often is one; None if it needs no mark."""
    if not grammar.has_heads:
        return None

    def usual(rule: Rule) -> int:
        return 0 if grammar.head == "first" else len(rule.rhs) - 1

    def head_name(rule: Rule) -> object:
        return name_of(rule.rhs[usual(rule) if rule.head is None else rule.head])

    branching = [rule for rule in grammar.rules if len(rule.rhs) > 1]
    uses = Counter(name_of(symbol) for rule in branching for symbol in rule.rhs)
    heads, model = Counter(map(head_name, branching)), nearest_rule(grammar, new)

    def headship(at: int) -> tuple[bool, float, bool]:
        name = name_of(new.rhs[at])
        share = (heads[name] + 0.5) / (uses[name] + 1)
        return bool(model and head_name(model) == name), share, at == usual(new)

    head = max(range(len(new.rhs)), key=headship)
    return None if head == usual(new) else head
