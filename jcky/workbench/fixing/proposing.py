"""All proposals for one rejected sentence, the likeliest first."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import lru_cache, partial

from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.fixing.additions import Addition, Proposal
from jcky.workbench.fixing.analogies import analogies
from jcky.workbench.fixing.gaps import Gaps, OpenedGrammar
from jcky.workbench.fixing.new_rules import new_rules
from jcky.workbench.fixing.new_words import Choice, one_word, unknown_words
from jcky.workbench.fixing.parse_costs import PARSE
from jcky.workbench.fixing.word_classes import WordClasses

_MOST_WEIGHED = 1500
_SECOND_CHANGE = 3.0
_SAME_CHILDREN = 0.7


def proposals(parser: Parser, result: Result) -> list[Proposal]:
    """One change, or entries for all unknown words and at most one change more."""
    opened, classes = _prepared(parser)
    gaps = opened.gaps(result.analysis.lattice)
    found = [*_one_change(gaps, classes), *analogies(parser, result)]
    choices, complete = unknown_words(gaps, classes)
    if not complete and choices:
        found += _after(choices[0], gaps.supposing(choices[0].phrases), classes)
    elif choices and len(choices[0].entries) > 1:
        found += (Proposal(c.cost, c.entries, partial(tuple, c.entries)) for c in choices)
    return sorted(found, key=_cost)


@lru_cache(maxsize=1)  # for the next sentence
def _prepared(parser: Parser) -> tuple[OpenedGrammar, WordClasses]:
    opened = OpenedGrammar(parser)
    return opened, WordClasses(opened, parser.segmenter)


def _one_change(gaps: Gaps, classes: WordClasses) -> Iterator[Proposal]:
    """Those that fill a gap also pay for how much worse their parse is than the first one's."""
    found = sorted([*one_word(gaps, classes), *new_rules(gaps)], key=_cost)
    yield from (proposal for proposal in found if not proposal.fills)
    filling = [(p, p.fills) for p in found if p.fills][:_MOST_WEIGHED]
    outside = gaps.outside_costs(gap for _, gap in filling)
    weighed = [(p, PARSE * (p.inside + outside[gap])) for p, gap in filling if gap in outside]
    if weighed:
        _, least = min(weighed, key=lambda pair: pair[0].cost + pair[1])
        yield from _varied([p._replace(cost=p.cost + parse - least) for p, parse in weighed])


def _varied(found: list[Proposal]) -> Iterator[Proposal]:
    """The same children under yet another category tell the user little more, so they move down."""
    keys: dict[Hashable, dict[Hashable, int]] = defaultdict(dict)
    for proposal in sorted(found, key=_cost):
        earlier = keys[proposal.key[1:]]
        rank = earlier.setdefault(proposal.key, len(earlier))
        yield proposal._replace(cost=proposal.cost + _SAME_CHILDREN * rank)


def _after(choice: Choice, gaps: Gaps, classes: WordClasses) -> Iterator[Proposal]:
    def both(proposal: Proposal) -> tuple[Addition, ...]:
        rest = proposal.additions()
        return rest and (*choice.entries, *rest)

    for p in _one_change(gaps, classes):
        yield p._replace(
            cost=choice.cost + p.cost + _SECOND_CHANGE,
            key=(choice, *p.key),
            additions=partial(both, p),
        )


def _cost(proposal: Proposal) -> float:
    return proposal.cost
