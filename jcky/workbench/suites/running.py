"""Running a suite of sentences against a grammar, and against an older one."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median_high
from typing import NamedTuple

from jcky.cky.brackets.reading import read_bracket
from jcky.cky.tree import Tree
from jcky.diagnosis.reason import reason
from jcky.errors import InputError, Location
from jcky.parser import Parser
from jcky.result import Result
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.parallel import ordered_map
from jcky.workbench.suites.changes import Change, change
from jcky.workbench.suites.files import Case, read_cases, write_counts
from jcky.workbench.suites.rule_use import RuleKey, key_of, used_rules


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


class Trial(NamedTuple):
    outcome: Outcome
    used_rules: tuple[int, ...]


def run_suite(
    parser: Parser,
    suite: str | os.PathLike[str],
    *,
    against: Parser | None = None,
    update: bool = False,
    encoding: str | None = None,
    jobs: int = 1,
) -> SuiteReport:
    """Check every sentence of a suite file. With `update`, rewrite the counts that are wrong."""
    path = os.fspath(suite)
    trials = run_cases(parser, suite_cases(path, encoding), against, update, jobs)
    return conclude(parser, path, trials, encoding)


def suite_cases(path: str, encoding: str | None) -> Sequence[Case]:
    if cases := read_cases(path, encoding):
        return cases
    raise InputError("The suite has no sentences. Write one on each line.", Location(path))


def run_cases(
    parser: Parser, cases: Iterable[Case], against: Parser | None, update: bool, jobs: int
) -> Iterator[Trial]:
    return ordered_map(partial(_trial, parser, against, update, _rule_numbers(parser)), cases, jobs)


def conclude(
    parser: Parser, path: str, trials: Iterable[Trial], encoding: str | None
) -> SuiteReport:
    """Sum the trials up, and write the counts that they updated."""
    outcomes = []
    used: set[int] = set()
    for trial in trials:
        outcomes.append(trial.outcome)
        used.update(trial.used_rules)
    if counts := {o.case: o.count for o in outcomes if o.updated and o.count is not None}:
        write_counts(path, counts, encoding)
    good = [o.count or 0 for o in outcomes if _is_grammatical(o)]
    bad = [o.count or 0 for o in outcomes if not _is_grammatical(o)]
    covered = [count for count in good if count]
    return SuiteReport(
        suite=path,
        outcomes=tuple(outcomes),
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


def _trial(
    parser: Parser, old: Parser | None, update: bool, numbers: dict[RuleKey, int], case: Case
) -> Trial:
    try:
        before = old.parse(case.text) if old else None
    except InputError:
        before = None
    old_count = None if before is None else before.count
    try:
        result = parser.parse(case.text)
        # A ? asks for the count of a sentence that must parse, so it never becomes 0.
        updated = update and case.counted and result.count != (case.count or 0)
        found = problems(case, result, updated)
        changed = change(before, result) if old else None
    except InputError as error:
        lost: Change | None = "lost" if old_count else None
        return Trial(Outcome(case, None, (error.message,), False, lost, old_count), ())
    used = used_rules(result.analysis.forest) if case.grammatical or updated else ()
    outcome = Outcome(case, result.count, found, updated, changed, old_count)
    return Trial(outcome, tuple(numbers[key] for key in used if key in numbers))


def problems(case: Case, result: Result, updated: bool = False) -> tuple[str, ...]:
    """Why the sentence fails its suite. A count that is to be updated is no problem."""
    found = [] if updated else _count_problems(case, result)
    if result.parsed or updated or not case.grammatical:
        wanted = (expect(result, read_bracket(tree), whole_tree=True) for tree in case.trees)
        found += [f"No parse is {e.bracket}. {e.message}" for e in wanted if not e.count]
    return tuple(found)


def suite_tree(result: Result, tree: Tree) -> str:
    """One of the parses as a suite keeps it: with features, if several print alike without."""
    return tree.bracket(features=expect(result, read_bracket(str(tree)), whole_tree=True).count > 1)


def _count_problems(case: Case, result: Result) -> list[str]:
    parses = f"{result.count:,} parse{'s' * (result.count != 1)}"
    if case.grammatical and not result.parsed:
        return [f"No parse. {reason(result.analysis)}"]
    if not case.grammatical and result.parsed:
        return [f"It should not parse, but has {parses}: {result.best()}"]
    if case.count not in (None, result.count):
        return [f"It has {parses}, not {case.count:,}."]
    return []


def _rule_numbers(parser: Parser) -> dict[RuleKey, int]:
    """Numbers travel between processes much faster than rules."""
    return {key_of(rule): number for number, rule in enumerate(parser.grammar.rules)}


def _unused(parser: Parser, used: set[int]) -> tuple[UnusedRule, ...]:
    numbers = _rule_numbers(parser)
    return tuple(
        UnusedRule(str(rule), rule.location, rule.is_lexical)
        for rule in dict.fromkeys(parser.grammar.rules)
        if numbers[key_of(rule)] not in used
    )
