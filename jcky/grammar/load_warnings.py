"""What is wrong with a grammar that compiles: said once, when a parser is made."""

from itertools import islice

from jcky.errors import GrammarError, Location
from jcky.grammar.compiling.cnf import Cnf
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
    messages = [str(error) for error in barren] + [
        f"{cycle.location}: The rules form a cycle: {cycle}. Trees in which a phrase contains "
        "itself are left out; remove one of these rules to end the cycle."
        for cycle in cnf.cycles
    ]
    if cnf.needs_tags and not any(token.pos for token in segmenter.segment("猫")):
        messages.append(
            f"The segmenter '{segmenter.name}' gives no tags, so the token patterns of "
            f"{grammar.name} that ask for them match nothing. Use the segmenter unidic."
        )
    if files := own_files(grammar):  # the bundled ones serve several analysers
        from jcky.grammar.multi_token_values import multi_token_values

        found = multi_token_values(grammar, segmenter, files)
        messages += [f"{each.location}: {each.message}" for each in islice(found, _MOST_WARNINGS)]
    return messages


def _derives_nothing(start: Category, grammar: Grammar) -> GrammarError:
    location: Location | None = next(r.location for r in grammar.rules if r.lhs.name == start.name)
    used = (s.name for rule in grammar.rules for s in rule.rhs if isinstance(s, Category))
    defined = set(grammar.categories)
    if undefined := [name for name in dict.fromkeys(used) if name not in defined]:
        mend = f"Quote these if they are words, or give them rules: {', '.join(undefined[:10])}."
    else:
        mend = "Give it an alternative that ends in words, and check that its features can agree."
    return GrammarError(f"{start} derives no sentence. {mend}", location)
