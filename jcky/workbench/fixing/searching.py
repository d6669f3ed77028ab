"""Finding fixes: gathering what each way of fixing proposes, and trying the likeliest.

A way of fixing is a module that yields `Proposal`s: `new_words`, `new_rules` and `analogies`. They
know nothing of each other, and are called only from here.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache, partial
from operator import attrgetter

from jcky.diagnosis.rule_matching import name_of
from jcky.errors import GrammarError, JckyError, LimitError
from jcky.grammar.model import Grammar, Rule
from jcky.grammar.usage import words_named
from jcky.parser import Parser
from jcky.result import Result
from jcky.segment.analogy import Analogy
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.analogies import propose_analogies
from jcky.workbench.fixing.fixes import Addition, Fix, Kind, fix_text, fixed_parser
from jcky.workbench.fixing.gaps import Gaps, OpenedGrammar, Proposal
from jcky.workbench.fixing.new_rules import RuleShapes, nearest_rule, propose_rules
from jcky.workbench.fixing.new_words import (
    Entries,
    WordClasses,
    entries_for_unknown_words,
    propose_entries,
)


def find_fixes(
    parser: Parser, result: Result, limit: int, accept: Callable[[Result], bool] = bool
) -> tuple[Fix, ...]:
    """Return up to `limit` fixes for a rejected sentence, best first.

    Each gives another best tree. `accept` may ask more of the fixed sentence's result than that it
    has a parse.
    """
    fixes: dict[str, Fix] = {}
    first_cost = tuning.HIGHEST_COST
    try:
        for cost, additions in _worth_trying(parser, result, limit) if limit else ():
            if cost > first_cost + tuning.FURTHEST_BEHIND_BEST:
                break
            if fix := _try_additions(parser, result.text, additions, accept):
                first_cost = min(first_cost, cost)
                fixes.setdefault(fix.tree, fix)
            if len(fixes) == limit:
                break
    except (LimitError, GrammarError):  # out of time, or too many features: the rest is of use
        pass
    return tuple(fixes.values())


def _worth_trying(
    parser: Parser, result: Result, limit: int
) -> Iterator[tuple[float, tuple[Addition, ...]]]:
    """Yield the cost and the additions of the cheapest proposals, until the work is used up."""
    affordable = tuning.PRODUCTIONS_IN_ALL_TRIALS // len(parser.compiled.cnf.productions)
    trials = max(limit + 1, min(affordable, tuning.MOST_TRIALS))
    entries = sum(map(len, result.analysis.table.rows)) + tuning.OVERHEAD_IN_ENTRIES
    failures = tuning.ENTRIES_IN_ALL_FAILURES // entries
    seen: set[Hashable] = set()
    for proposal in _all_proposals(parser, result):
        if proposal.cost > tuning.HIGHEST_COST or len(seen) == trials:
            return
        if proposal.key in seen or (failures <= 0 and not proposal.fills):
            continue
        if additions := proposal.additions():
            seen.add(proposal.key)
            yield proposal.cost, additions
        else:
            failures -= 1


def _try_additions(
    parser: Parser, sentence: str, additions: tuple[Addition, ...], accept: Callable[[Result], bool]
) -> Fix | None:
    """Load the grammar with the additions and parse the sentence. Return the fix if it works.

    Additions that bring a new cycle of rules are no fix.
    """
    grammar, text = parser.grammar, fix_text(parser.grammar, additions)
    try:
        fixed = fixed_parser(parser, text)
        result = fixed.parse(sentence)
    except LimitError:
        raise
    except JckyError:  # such as a segmenter that cannot learn words
        return None
    if not result.parsed or not accept(result):
        return None
    if len(fixed.compiled.cnf.cycles) > len(parser.compiled.cnf.cycles):
        return None
    kinds, summaries = zip(*(_describe(grammar, each) for each in additions), strict=True)
    model = _nearest_to(grammar, additions[-1])
    return Fix(
        kinds[-1],
        "; ".join(summaries),
        text,
        result.count,
        str(result.best()),
        str(model) if model else None,
        model.location if model else None,
        additions=additions,
    )


def _describe(grammar: Grammar, addition: Addition) -> tuple[Kind, str]:
    """Return the kind of an addition, and a few words that say what it does."""
    if isinstance(addition, Analogy):
        return "like", f"add {addition.word} as a word like {addition.model}"
    name, model = addition.lhs.name, _nearest_to(grammar, addition)
    if addition.is_lexical:
        (word,) = words_named(addition)
        if any(
            r.lhs.name == name and r.is_lexical and word in words_named(r) for r in grammar.rules
        ):
            return "feature", f"let {word} be {addition.lhs} too"
        return "word", f"add {word} to {addition.lhs}"
    if model and list(map(name_of, model.rhs)) == list(map(name_of, addition.rhs)):
        return "feature", f"allow other features in a rule of {name}"
    return "rule", f"add a rule for {name}"


def _nearest_to(grammar: Grammar, addition: Addition) -> Rule | None:
    """Return the grammar's rule that a new rule is most like; None for a word."""
    if isinstance(addition, Analogy) or addition.is_lexical:
        return None
    return nearest_rule(grammar, addition)


# Gathering the proposals


def _all_proposals(parser: Parser, result: Result) -> list[Proposal]:
    """Return what every way of fixing proposes, cheapest first.

    A proposal is one change, or entries for all unknown words and at most one change more.
    """
    opened, classes, shapes = _prepared(parser)
    gaps = opened.gaps(result.analysis.lattice)
    found = [*_one_change(gaps, classes, shapes), *propose_analogies(parser, result)]
    choices, complete = entries_for_unknown_words(gaps, classes)
    if not complete and choices:
        found += _one_more_change(choices[0], gaps.supposing(choices[0].phrases), classes, shapes)
    elif choices and len(choices[0].entries) > 1:
        found += (Proposal(c.cost, c.entries, partial(tuple, c.entries)) for c in choices)
    return sorted(found, key=attrgetter("cost"))


@lru_cache(maxsize=1)  # for the next sentence
def _prepared(parser: Parser) -> tuple[OpenedGrammar, WordClasses, RuleShapes]:
    """Return what the ways of fixing need to know of a grammar, whatever the sentence."""
    opened = OpenedGrammar(parser)
    return opened, WordClasses(opened, parser.segmenter), RuleShapes(opened)


def _one_change(gaps: Gaps, classes: WordClasses, shapes: RuleShapes) -> Iterator[Proposal]:
    """Yield the proposals of one new entry or one new rule.

    Those that fill a gap also pay for how much worse their parse is than the best proposal's.
    """
    found = sorted(
        [*propose_entries(gaps, classes), *propose_rules(gaps, shapes)], key=attrgetter("cost")
    )
    yield from (proposal for proposal in found if not proposal.fills)
    filling = [(p, p.fills) for p in found if p.fills][: tuning.MOST_WEIGHED]
    outside = gaps.outside_costs(gap for _, gap in filling)
    weighed = [
        (p, tuning.PARSE_WEIGHT * (p.inside + outside[gap])) for p, gap in filling if gap in outside
    ]
    if weighed:
        _, least = min(weighed, key=lambda pair: pair[0].cost + pair[1])
        yield from _with_repeats_moved_down(
            [p._replace(cost=p.cost + parse - least) for p, parse in weighed]
        )


def _with_repeats_moved_down(found: list[Proposal]) -> Iterator[Proposal]:
    """Add to the cost of each proposal whose children a better one has under another category.

    Such a proposal tells the user little more.
    """
    keys: dict[Hashable, dict[Hashable, int]] = defaultdict(dict)
    for proposal in sorted(found, key=attrgetter("cost")):
        earlier = keys[proposal.key[1:]]
        rank = earlier.setdefault(proposal.key, len(earlier))
        yield proposal._replace(cost=proposal.cost + tuning.SAME_CHILDREN_COST * rank)


def _one_more_change(
    choice: Entries, gaps: Gaps, classes: WordClasses, shapes: RuleShapes
) -> Iterator[Proposal]:
    """Yield the proposals of these entries together with one more entry or rule."""

    def both(proposal: Proposal) -> tuple[Addition, ...]:
        """Return the entries and the proposal's additions, unless it comes to nothing."""
        rest = proposal.additions()
        return (*choice.entries, *rest) if rest else ()

    for p in _one_change(gaps, classes, shapes):
        yield p._replace(
            cost=choice.cost + p.cost + tuning.SECOND_CHANGE_COST,
            key=(choice, *p.key),
            additions=partial(both, p),
        )
