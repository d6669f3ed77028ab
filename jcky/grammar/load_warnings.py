"""What is wrong with a grammar that compiles: said once, when a parser is made."""

from itertools import islice

from jcky.errors import GrammarError, Location
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.cycles import Cycle
from jcky.grammar.model import Category, Grammar
from jcky.grammar.reading.loading import own_files
from jcky.segment.token import Segmenter

_MOST_WARNINGS = 5  # of one kind; `jcky check` lists all


def load_warnings(cnf: Cnf, start: tuple[Category, ...], segmenter: Segmenter) -> list[str]:
    """Raises if no sentence at all can parse."""
    grammar = cnf.grammar
    barren = [
        _derives_nothing(category, grammar) for category in start if not cnf.variants(category)
    ]
    if len(barren) == len(start):
        raise barren[0]
    messages = [str(error) for error in barren]
    messages += [f"{cycle.location}: {cycle_warning(cycle)}" for cycle in cnf.cycles]
    if message := missing_tags(cnf, segmenter):
        messages.append(message)
    if own_files(grammar):
        from jcky.grammar.missing_features import missing_features
        from jcky.grammar.multi_token_values import multi_token_values
        from jcky.grammar.own_rules import own_rules

        own = own_rules(grammar)
        # Within one file a feature is often left out on purpose, so only `check` reports that.
        added = (each for each in missing_features(grammar, own) if each.is_added)
        messages += [f"{each.location}: {each.message}" for each in islice(added, _MOST_WARNINGS)]
        found = multi_token_values(own, segmenter)
        messages += [f"{each.location}: {each.message}" for each in islice(found, _MOST_WARNINGS)]
    return messages


def cycle_warning(cycle: Cycle) -> str:
    return (
        f"The rules form a cycle: {cycle}. Trees in which a phrase contains itself are left out; "
        "remove one of these rules to end the cycle."
    )


def missing_tags(cnf: Cnf, segmenter: Segmenter) -> str:
    """Empty if the segmenter gives tags, or the grammar needs none."""
    if not cnf.needs_tags or any(token.pos for token in segmenter.segment("猫")):
        return ""
    return (
        f"The segmenter '{segmenter.name}' gives no tags, so the token patterns of "
        f"{cnf.grammar.name} that ask for them match nothing. Use the segmenter unidic."
    )


def _derives_nothing(start: Category, grammar: Grammar) -> GrammarError:
    location: Location | None = next(r.location for r in grammar.rules if r.lhs.name == start.name)
    used = (s.name for rule in grammar.rules for s in rule.rhs if isinstance(s, Category))
    defined = set(grammar.categories)
    if undefined := [name for name in dict.fromkeys(used) if name not in defined]:
        fix = f"Quote these if they are words, or give them rules: {', '.join(undefined[:10])}."
    else:
        fix = "Give it an alternative that ends in words, and check that its features can agree."
    return GrammarError(f"{start} derives no sentence. {fix}", location)
