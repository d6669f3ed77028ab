"""Finding fixes: gathering what each way of fixing proposes, and trying the likeliest.

A way of fixing is a module that yields `Proposal`s: `new_words` and `new_rules`. They know nothing
of each other, and are called only from here.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache, partial
from operator import attrgetter

from jcky.corpus.scoring import cross
from jcky.errors import GrammarError, LimitError
from jcky.grammar.usage import is_wide
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.fixing import tuning
from jcky.workbench.fixing.fixes import Addition, Fix, Wanted
from jcky.workbench.fixing.gaps import Gaps, OpenedGrammar, Proposal
from jcky.workbench.fixing.new_rules import RuleShapes, propose_rules
from jcky.workbench.fixing.new_words import (
    Entries,
    WordClasses,
    entries_for_unknown_words,
    propose_entries,
    rare_spans,
)
from jcky.workbench.fixing.trying import try_additions


def find_fixes(
    parser: Parser, result: Result, limit: int, wanted: Wanted | None = None
) -> tuple[Fix, ...]:
    """Return up to `limit` fixes for a rejected sentence, best first, each with another best tree.

    Unless a tree is `wanted`, a wide grammar is offered only one entry, for a rare word. What it
    rejects is seldom like its rules, so a rule that is like them is seldom right.
    """
    only_rare_words = not wanted and is_wide(parser.grammar)
    if not limit or (only_rare_words and not rare_spans(result.analysis.table)):
        return ()
    limit = 1 if only_rare_words else limit  # the next would put the word in a wrong class
    fixes: dict[str, Fix] = {}
    first_cost = tuning.HIGHEST_COST
    try:
        found = _all_proposals(parser, result, only_rare_words=only_rare_words)
        proposals = sorted(_toward(wanted, found), key=attrgetter("cost"))
        for cost, additions in _worth_trying(proposals, parser, result, limit):
            if cost > first_cost + tuning.FURTHEST_BEHIND_BEST:
                break
            if fix := try_additions(parser, result, additions, wanted.is_met if wanted else bool):
                if fixes and _is_needless(fix, next(iter(fixes.values())), result):
                    continue
                first_cost = min(first_cost, cost)
                fixes.setdefault(fix.tree, fix)
            if len(fixes) == limit:
                break
    except (LimitError, GrammarError):  # out of time, or too many features
        pass  # the fixes that were found so far are still of use
    return tuple(fixes.values())


def _toward(wanted: Wanted | None, proposals: list[Proposal]) -> Iterator[Proposal]:
    """Drop the proposals whose phrase crosses a wanted one, and favour those that make one."""
    for proposal in proposals:
        if wanted and proposal.fills:
            category, (start, end) = proposal.fills
            if any(cross((start, end), (first, last)) for _, first, last in wanted.phrases):
                continue
            if (category.name, start, end) in wanted.phrases:
                proposal = proposal._replace(cost=proposal.cost + tuning.WANTED_PHRASE_COST)
        yield proposal


def _is_needless(fix: Fix, first: Fix, result: Result) -> bool:
    """Tell whether a fix is a rule, although an entry of the kind that the tags suggest will do."""
    is_tagged = any(token.pos for word in result.unknown_words for token in word.tokens)
    return is_tagged and first.kind in ("word", "forms") and fix.kind == "rule"


def _worth_trying(
    proposals: list[Proposal], parser: Parser, result: Result, limit: int
) -> Iterator[tuple[float, tuple[Addition, ...]]]:
    """Yield the cost and the additions of the cheapest proposals, until the work is used up."""
    affordable = tuning.PRODUCTIONS_IN_ALL_TRIALS // len(parser.compiled.cnf.productions)
    trials = max(limit + tuning.FEWEST_SPARE_TRIALS, min(affordable, tuning.MOST_TRIALS))
    entries = sum(map(len, result.analysis.table.rows)) + tuning.OVERHEAD_IN_ENTRIES
    failures = tuning.ENTRIES_IN_ALL_FAILURES // entries
    seen: set[Hashable] = set()
    for proposal in proposals:
        if proposal.cost > tuning.HIGHEST_COST or len(seen) == trials:
            return
        if proposal.key in seen or (failures <= 0 and not proposal.fills):
            continue
        if additions := proposal.additions():
            seen.add(proposal.key)
            yield proposal.cost, additions
        else:
            failures -= 1


# Gathering the proposals


def _all_proposals(parser: Parser, result: Result, *, only_rare_words: bool) -> list[Proposal]:
    """Return what every way of fixing proposes.

    A proposal is one change, or entries for all unknown words and at most one change more.
    """
    opened, classes = _prepared(parser)
    shapes = None if only_rare_words else _shapes_of(opened)
    gaps = opened.gaps(result.analysis.lattice)
    found = list(_one_change(gaps, classes, shapes))
    choices, complete = entries_for_unknown_words(gaps, classes)
    if not complete and choices and shapes:
        found += _one_more_change(choices[0], gaps.supposing(choices[0].phrases), classes, shapes)
    elif complete and choices and len({span for _, span in choices[0].phrases}) > 1:
        found += (Proposal(c.cost, c.entries, partial(tuple, c.entries)) for c in choices)
    return found


@lru_cache(maxsize=1)  # the next sentence is likely to have the same parser
def _prepared(parser: Parser) -> tuple[OpenedGrammar, WordClasses]:
    """Return what the ways of fixing need to know of a grammar, whatever the sentence."""
    opened = OpenedGrammar(parser)
    return opened, WordClasses(opened, parser.segmenter)


_shapes_of = lru_cache(maxsize=1)(RuleShapes)


def _one_change(gaps: Gaps, classes: WordClasses, shapes: RuleShapes | None) -> Iterator[Proposal]:
    """Yield the proposals of one new entry or one new rule; without `shapes`, of a rare word."""
    yield from propose_entries(gaps, classes, None if shapes else rare_spans(gaps.table))
    yield from propose_rules(gaps, shapes) if shapes else ()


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
