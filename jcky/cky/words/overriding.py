"""A user's entry stands in for the bundled ones that only add features to it.

`V[form=plain]: 走る` fits wherever the bundled `V[form=plain, +affirmative]` does, so the second
could only repeat its trees. A bundled grammar can then gain features without doubling the parses
of the grammars that extend it.
"""

from collections import defaultdict

from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.model import Category
from jcky.grammar.reading.loading import own_files


def overridden(cnf: Cnf) -> dict[int, set[int]]:
    """For each production that is such an entry, the bundled productions that it stands in for."""
    own = own_files(cnf.grammar)
    if not own or own.issuperset(cnf.grammar.files):
        return {}
    users: dict[Category, list[int]] = defaultdict(list)
    bundled: dict[Category, set[int]] = defaultdict(set)
    for number, production in enumerate(cnf.productions):
        rule, head = production.source, cnf.category(production.parent)
        if head and production.terminal and rule and rule.location:
            if rule.location.file in own:
                users[head].append(number)
            else:
                bundled[head].add(number)
    found: dict[int, set[int]] = {}
    for head, numbers in users.items():
        narrower = (
            theirs
            for other, theirs in bundled.items()
            if other.name == head.name and set(head.features) < set(other.features)
        )
        if theirs := set().union(*narrower):
            found |= dict.fromkeys(numbers, theirs)
    return found
