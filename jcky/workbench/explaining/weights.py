"""Finding the heavier rule or entry that puts a wanted tree before the one that is best."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from jcky.grammar.model import Rule, Word
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.fixing.fixes import Fix
from jcky.workbench.fixing.trying import try_additions

_MOST_WEIGHTS = 3  # rules that are tried
_MOST_RAISES = 3  # of one rule
_LARGEST_RAISE = 20.0  # one raise multiplies the weight by at most e to this power


def find_weights(
    parser: Parser, result: Result, keep: Callable[[Result], Result], limit: int
) -> tuple[Fix, ...]:
    """Return up to `limit` new weights, each of which makes one of the wanted parses the best.

    `keep` narrows a result to the wanted parses. There is no such weight if the wanted tree uses no
    rule more often than the best tree does.
    """
    fixes = (_raised(parser, result, keep, *each) for each in favouring(result, keep(result)))
    return tuple(islice(filter(None, fixes), limit))


def favouring(result: Result, wanted: Result) -> list[tuple[Rule, int]]:
    """Return what the wanted parse uses more often than the best one, and how many more times.

    Entries come first, since an entry for one word changes the fewest other sentences.
    """
    surplus = Counter(_uses(wanted)) - Counter(_uses(result))
    return sorted(surplus.items(), key=lambda use: not use[0].is_lexical)[:_MOST_WEIGHTS]


def _uses(result: Result) -> Iterator[Rule]:
    """Yield each rule of the best parse. A token pattern becomes an entry for its one word."""
    table, order = result.analysis.table, result.analysis.order()
    for item, production in order.walk(*next(iter(order.roots()))):
        if rule := table.cnf.productions[production].source:
            is_word = rule.is_lexical and item in table.matches
            yield replace(rule, rhs=(Word(table.matched_leaf(item).word),)) if is_word else rule


def _raised(
    parser: Parser, result: Result, keep: Callable[[Result], Result], rule: Rule, times: int
) -> Fix | None:
    """Return the rule with the least round weight that puts a wanted parse first, if one does."""
    behind = [_behind(result, keep)]

    def is_first(fixed: Result) -> bool:
        """Tell whether a wanted parse is now the best, with no tie. Record how far behind it is."""
        behind.append(_behind(fixed, keep))
        first, *second = islice(fixed.trees(), 2)
        return keep(fixed).best() == first and all(each.score < first.score for each in second)

    weight = rule.weight or 1.0
    for _ in range(_MOST_RAISES):  # another tree may gain by it too
        weight = _round_up(weight * math.exp(min(behind[-1] / times, _LARGEST_RAISE)))
        if fix := try_additions(parser, result, (replace(rule, weight=weight),), is_first):
            what = f"{rule.rhs[0]} as {rule.lhs.name}" if rule.is_lexical else rule
            summary = f"raise the weight of {what} from {rule.weight:g} to {weight:g}"
            return replace(fix, kind="weight", summary=summary, nearest_rule=None, location=None)
    return None


def _behind(result: Result, keep: Callable[[Result], Result]) -> float:
    """Return how far the score of the best wanted parse is below that of the best of all."""
    best, wanted = result.best(), keep(result).best()
    return best.score - wanted.score if best and wanted else 0.0


def _round_up(weight: float) -> float:
    """Return the next number above this one that is 1, 2 or 5 times a power of ten."""
    power = math.floor(math.log10(weight))
    return next(w for n in (1, 2, 5, 10, 20) if (w := float(f"{n}e{power}")) > weight * 1.01)
