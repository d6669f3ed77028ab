"""Running a suite of sentences against a grammar, and against an older one."""

import os
from dataclasses import dataclass
from statistics import median_high
from typing import Literal

from jcky.cky.brackets import read_bracket
from jcky.cky.forest import NOTHING
from jcky.cky.narrowing import shown_categories
from jcky.errors import InputError, Location
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.expectation import expect
from jcky.workbench.rejection import reason
from jcky.workbench.rule_use import RuleKey, key_of, used_rules
from jcky.workbench.suite_files import Case, read_cases, write_counts

Change = Literal["gained", "lost", "changed"]

_PRIME = 2**61 - 1


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one sentence fared. A count is None if the sentence is past a limit, or unreadable."""

    case: Case
    count: int | None
    problems: tuple[str, ...]  # none if it passed
    updated: bool = False  # whether its count was rewritten
    change: Change | None = None  # since the older grammar
    old_count: int | None = None


@dataclass(frozen=True, slots=True)
class UnusedRule:
    rule: str
    location: Location | None
    lexical: bool


@dataclass(frozen=True, slots=True)
class SuiteReport:
    suite: str
    outcomes: tuple[Outcome, ...]
    passed: bool
    grammatical: int  # the sentences that must parse
    covered: int  # those of them that do
    ungrammatical: int  # the sentences that must not parse
    overgenerated: int  # those of them that do
    ambiguous: int  # the covered sentences with several parses
    median_count: int  # of parses, among the covered sentences
    highest_count: int
    unused_rules: tuple[UnusedRule, ...]  # by any parse of a grammatical sentence


def run_suite(
    parser: Parser,
    suite: str | os.PathLike[str],
    *,
    against: Parser | None = None,
    update: bool = False,
    encoding: str | None = None,
) -> SuiteReport:
    """Check every sentence of a suite file. With `update`, rewrite the counts that are wrong."""
    path = os.fspath(suite)
    cases = read_cases(path, encoding)
    if not cases:
        raise InputError("The suite has no sentences. Write one on each line.", Location(path))
    used: set[RuleKey] = set()
    outcomes = tuple(_run(case, parser, against, update, used) for case in cases)
    if counts := {o.case: o.count for o in outcomes if o.updated and o.count is not None}:
        write_counts(path, counts, encoding)
    good = [o.count or 0 for o in outcomes if _is_grammatical(o)]
    bad = [o.count or 0 for o in outcomes if not _is_grammatical(o)]
    covered = [count for count in good if count]
    return SuiteReport(
        suite=path,
        outcomes=outcomes,
        passed=not any(outcome.problems for outcome in outcomes),
        grammatical=len(good),
        covered=len(covered),
        ungrammatical=len(bad),
        overgenerated=sum(map(bool, bad)),
        ambiguous=sum(count > 1 for count in covered),
        median_count=median_high(covered or [0]),
        highest_count=max(covered, default=0),
        unused_rules=_unused(parser, used),
    )


def _is_grammatical(outcome: Outcome) -> bool:
    return bool(outcome.count) if outcome.updated else outcome.case.grammatical


def _run(
    case: Case, parser: Parser, old: Parser | None, update: bool, used: set[RuleKey]
) -> Outcome:
    before = _parse(old, case.text) if old else None
    old_count = before.count if isinstance(before, Result) else None
    result = _parse(parser, case.text)
    if isinstance(result, InputError):
        return Outcome(
            case, None, (result.message,), False, "lost" if old_count else None, old_count
        )
    count = result.count
    # A ? asks for the count of a sentence that must parse, so it never becomes 0.
    updated = update and case.counted and count != (case.count or 0)
    problems = [] if updated else _count_problems(case, result)
    if result.parsed or updated or not case.grammatical:
        wanted = (expect(result, read_bracket(tree), whole_tree=True) for tree in case.trees)
        problems += [f"No parse is {e.bracket}. {e.message}" for e in wanted if not e.count]
    if case.grammatical or updated:
        used |= used_rules(result._forest)
    change = None if before is None else _change(before, result)
    return Outcome(case, count, tuple(problems), updated, change, old_count)


def _parse(parser: Parser, text: str) -> Result | InputError:
    try:
        return parser.parse(text)
    except InputError as error:
        return error


def _count_problems(case: Case, result: Result) -> list[str]:
    parses = f"{result.count:,} parse{'s' * (result.count != 1)}"
    if case.grammatical and not result.parsed:
        return [f"No parse. {reason(result)}"]
    if not case.grammatical and result.parsed:
        return [f"It should not parse, but has {parses}: {result.best()}"]
    if case.count not in (None, result.count):
        return [f"It has {parses}, not {case.count:,}."]
    return []


def _change(old: Result | InputError, new: Result) -> Change | None:
    if isinstance(old, InputError) or not old.parsed:
        return "gained" if new.parsed else None
    if not new.parsed:
        return "lost"
    if old.count != new.count or _fingerprint(old) != _fingerprint(new):
        return "changed"
    return "changed" if old.ranked and new.ranked and str(old.best()) != str(new.best()) else None


def _fingerprint(result: Result) -> int:
    """A number that depends on the brackets of all parses, and not on how a forest packs them.

    Each bracket and word stands for an arbitrary number; a tree is their product and a forest the
    sum of its trees.
    """
    forest, table = result._forest, result._forest.table
    shown = shown_categories(table.cnf)
    values = [1] * len(forest.items)
    for node in forest.order:
        symbol, start, end = forest.items[node]
        offsets = table.lattice.offsets(start, end)
        total = 0
        for _, left, right in forest.edges[node]:
            is_word = left == NOTHING and start < end
            total += hash(str(offsets)) if is_word else values[left] * values[right]
        category = shown[symbol]
        values[node] = total * (hash(f"{category.name} {offsets}") if category else 1) % _PRIME
    return sum(values[root] for root in forest.roots) % _PRIME


def _unused(parser: Parser, used: set[RuleKey]) -> tuple[UnusedRule, ...]:
    return tuple(
        UnusedRule(str(rule), rule.location, rule.is_lexical)
        for rule in dict.fromkeys(parser.grammar.rules)
        if key_of(rule) not in used
    )
