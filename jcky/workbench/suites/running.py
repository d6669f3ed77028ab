"""Running a suite against a grammar, and telling what an edit or a fix changes in it."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from statistics import median_high
from typing import Literal, NamedTuple, get_args

from jcky.cky.brackets import filtering
from jcky.cky.brackets.locating import place
from jcky.cky.brackets.reading import read_bracket
from jcky.cky.forest import NOTHING, Forest, build_forest
from jcky.cky.table import Table, positions
from jcky.cky.tree import Tree
from jcky.diagnosis.phrases import shorten
from jcky.diagnosis.reason import reason
from jcky.errors import InputError, Location
from jcky.grammar.bundled import own_rules
from jcky.grammar.compiling.binary import Helper, Production
from jcky.grammar.compiling.cnf import Cnf
from jcky.grammar.compiling.expansion import AnyOf
from jcky.grammar.model import Category, Rule, Symbol
from jcky.parser import Parser
from jcky.processes import ordered_map
from jcky.result import Result
from jcky.text.plurals import counted
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.fixing.fixes import Fix, SideEffect, fixed_parser
from jcky.workbench.narrowing import with_forest
from jcky.workbench.suites.files import Case, read_cases, write_counts

Change = Literal["gained", "lost", "changed"]
CHANGES: tuple[Change, ...] = get_args(Change)

_PRIME = 2**61 - 1


class Difference(NamedTuple):
    """How a sentence's parses differ, if it has some with both the older grammar and the newer."""

    is_only_order: bool
    # The phrases that only the old first tree has, and only the new one; the shortest first.
    old_phrases: tuple[str, ...]
    new_phrases: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one sentence fared. A count is None if the sentence is past a limit, or unreadable."""

    case: Case
    count: int | None
    problems: tuple[str, ...]  # none if it passed
    updated: bool = False  # whether its count was rewritten
    change: Change | None = None  # since the older grammar
    old_count: int | None = None
    difference: Difference | None = field(default=None, repr=False)
    is_outranked: bool = field(default=False, repr=False)  # it passed, but no saved tree is first


@dataclass(frozen=True, slots=True)
class UnusedRule:
    """A rule or a lexicon entry that no sentence of a suite uses."""

    rule: str
    location: Location | None
    lexical: bool
    is_own: bool = field(default=True, repr=False, compare=False)  # false if it came with jcky


@dataclass(frozen=True, slots=True)
class SuiteReport:
    """How the sentences of a suite fared, with figures on the whole suite."""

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


# A rule whatever its weight, which the conversion may change.
RuleKey = tuple[Category, tuple[Symbol, ...]]


class Trial(NamedTuple):
    """One sentence's outcome, and the rules that its parses use."""

    outcome: Outcome
    used_rules: tuple[int, ...]  # by their numbers in the grammar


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
    cases = suite_cases(path, encoding)
    trials = run_cases(parser, cases, against=against, update=update, jobs=jobs)
    return sum_up(parser, path, trials, encoding)


def suite_cases(path: str, encoding: str | None) -> Sequence[Case]:
    """Read the sentences of a suite file, which must have some."""
    if cases := read_cases(path, encoding):
        return cases
    raise InputError("The suite has no sentences. Write one on each line.", Location(path))


def run_cases(
    parser: Parser, cases: Iterable[Case], *, against: Parser | None, update: bool, jobs: int
) -> Iterator[Trial]:
    """Parse each case, and yield how it fared, in order. `against` has the older grammar."""
    run = partial(_run_case, parser, against, update, _rule_numbers(parser))
    return ordered_map(run, cases, jobs)


def sum_up(parser: Parser, path: str, trials: Iterable[Trial], encoding: str | None) -> SuiteReport:
    """Return the report on a suite's trials, and write the counts that they updated."""
    outcomes = []
    used: set[int] = set()
    for trial in trials:
        outcomes.append(trial.outcome)
        used.update(trial.used_rules)
    if counts := {o.case: o.count for o in outcomes if o.updated and o.count is not None}:
        write_counts(path, counts, encoding)
    grammatical = [o.count or 0 for o in outcomes if _is_grammatical(o)]
    ungrammatical = [o.count or 0 for o in outcomes if not _is_grammatical(o)]
    covered = [count for count in grammatical if count]
    return SuiteReport(
        suite=path,
        outcomes=tuple(outcomes),
        passed=not any(outcome.problems for outcome in outcomes),
        grammatical=len(grammatical),
        covered=len(covered),
        ungrammatical=len(ungrammatical),
        overgenerated=sum(map(bool, ungrammatical)),
        ambiguous=sum(count > 1 for count in covered),
        median_count=median_high(covered or [0]),
        highest_count=max(covered, default=0),
        unused_rules=_unused_rules(parser, used),
    )


def _is_grammatical(outcome: Outcome) -> bool:
    """Tell whether a sentence must parse, going by its new count if that was updated."""
    return bool(outcome.count) if outcome.updated else outcome.case.grammatical


def _run_case(
    parser: Parser, old: Parser | None, update: bool, numbers: dict[RuleKey, int], case: Case
) -> Trial:
    """Parse one case with the grammar and with the older one, and judge the result."""
    try:
        before = old.parse(case.text) if old else None
    except InputError:
        before = None
    old_count = None if before is None else before.count
    try:
        result = parser.parse(case.text)
        # A ? asks for the count of a sentence that must parse, so it never becomes 0.
        updated = update and case.counted and result.count != (case.count or 0)
        found = _problems(case, result, updated)
        changed = _change(before, result) if old else None
        difference = _difference(before, result) if before and changed == "changed" else None
        is_outranked = bool(case.trees and not found and result.ranked)
        is_outranked = is_outranked and not has_saved_tree_first(case, result)
    except InputError as error:
        lost: Change | None = "lost" if old_count else None
        return Trial(Outcome(case, None, (error.message,), False, lost, old_count), ())
    used = used_rules(result.analysis.forest) if case.grammatical or updated else ()
    outcome = Outcome(
        case, result.count, found, updated, changed, old_count, difference, is_outranked
    )
    return Trial(outcome, tuple(numbers[key] for key in used if key in numbers))


def _problems(case: Case, result: Result, updated: bool = False) -> tuple[str, ...]:
    """Return the reasons why a sentence fails its suite.

    A wrong count is not one of them if it is to be updated.
    """
    found = [] if updated else _count_problems(case, result)
    if result.parsed or updated or not case.grammatical:
        wanted = (expect(result, read_bracket(tree), whole_tree=True) for tree in case.trees)
        found += [
            f"No parse is {each.bracket}. {each.message}" for each in wanted if not each.count
        ]
    return tuple(found)


def has_saved_tree_first(case: Case, result: Result) -> bool:
    """Tell whether the first parse of a case's sentence is one of the trees saved with it."""
    forest, lattice = result.analysis.forest, result.analysis.lattice
    places = [
        each for tree in case.trees for each in place(read_bracket(tree), lattice, exact=True)
    ]
    saved = with_forest(result, filtering.require(forest, places, at_root=True))
    return saved.parsed and saved.best() == result.best()


def suite_tree(result: Result, tree: Tree) -> str:
    """Return a parse in brackets, for a suite. It has features if others print alike without."""
    alike = expect(result, read_bracket(str(tree)), whole_tree=True).count
    return tree.bracket(features=alike > 1)


def _count_problems(case: Case, result: Result) -> list[str]:
    """Return what is wrong with the number of a sentence's parses, if anything is."""
    parses = counted(result.count, "parse")
    if case.grammatical and not result.parsed:
        return [f"No parse. {reason(result.analysis)}"]
    if not case.grammatical and result.parsed:
        return [f"It should not parse, but has {parses}: {result.best()}"]
    if case.count not in (None, result.count):
        return [f"It has {parses}, not {case.count:,}."]
    return []


def _rule_numbers(parser: Parser) -> dict[RuleKey, int]:
    """Number the grammar's rules. Numbers travel between processes much faster than rules."""
    return {key_of(rule): number for number, rule in enumerate(parser.grammar.rules)}


def _unused_rules(parser: Parser, used: set[int]) -> tuple[UnusedRule, ...]:
    """Return the grammar's rules whose numbers are not among those used."""
    numbers, own = _rule_numbers(parser), set(own_rules(parser.grammar))
    return tuple(
        UnusedRule(str(rule), rule.location, rule.is_lexical, rule in own)
        for rule in dict.fromkeys(parser.grammar.rules)
        if numbers[key_of(rule)] not in used
    )


def _change(old: Result | None, new: Result) -> Change | None:
    """Return how a sentence's parses differ between two grammars, or None if they do not.

    `old` is None if the sentence was past a limit of the older parser.
    """
    if old is None or not old.parsed:
        return "gained" if new.parsed else None
    if not new.parsed:
        return "lost"
    if old.count != new.count or _fingerprint(old) != _fingerprint(new):
        return "changed"
    return "changed" if old.ranked and new.ranked and str(old.best()) != str(new.best()) else None


def _difference(old: Result, new: Result) -> Difference:
    """Return how the parses of a changed sentence differ, and where its first trees do."""
    is_only_order = old.count == new.count and _fingerprint(old) == _fingerprint(new)
    before, after = old.best(), new.best()
    assert before is not None and after is not None
    lost, gained = _own_phrases(before, after), _own_phrases(after, before)
    if not lost and not gained and str(before) != str(after):  # as when a word is cut otherwise
        lost, gained = (str(before),), (str(after),)
    return Difference(is_only_order, lost, gained)


def _own_phrases(tree: Tree, other: Tree) -> tuple[str, ...]:
    """Return, as brackets, the phrases of a tree that the other tree lacks, the shortest first."""
    shared = {(each.label, each.start, each.end) for each in other.subtrees()}
    own = (each for each in tree.subtrees() if (each.label, each.start, each.end) not in shared)
    ordered = sorted(own, key=lambda each: each.end - each.start)
    return tuple(dict.fromkeys(f"[{each.label} {shorten(each.text)}]" for each in ordered))


def _fingerprint(result: Result) -> int:
    """Return a number that depends on the brackets of all parses, and not on their packing.

    Each bracket and word stands for an arbitrary number; a tree is their product and a forest the
    sum of its trees.
    """
    forest, table = result.analysis.forest, result.analysis.table
    shown = table.index.shown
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


def with_side_effects(
    parser: Parser,
    fixes: Sequence[Fix],
    suite: str | os.PathLike[str],
    *,
    encoding: str | None = None,
) -> tuple[Fix, ...]:
    """Return the fixes, each with the sentences of the suite that it gains, loses or changes."""
    return side_effects_in(suite_cases(os.fspath(suite), encoding), parser, fixes)


def side_effects_in(cases: Sequence[Case], parser: Parser, fixes: Sequence[Fix]) -> tuple[Fix, ...]:
    """Return the fixes, each with the cases that it would gain, lose or change."""
    parsers = [fixed_parser(parser, fix.text) for fix in fixes]
    effects: list[list[SideEffect]] = [[] for _ in fixes]
    for case in cases if fixes else ():
        try:
            old = parser.parse(case.text)
            for found, fixed in zip(effects, parsers, strict=True):
                found += _side_effect(case, old, fixed.parse(case.text))
        except InputError:  # past a limit, which `jcky test` reports
            continue
    pairs = zip(fixes, effects, strict=True)
    return tuple(replace(fix, side_effects=tuple(found)) for fix, found in pairs)


def _side_effect(case: Case, old: Result, new: Result) -> Iterator[SideEffect]:
    """Yield what a fix does to one case, if it changes the parses at all."""
    if _change(old, new):
        passed, passes = (not _problems(case, result) for result in (old, new))
        yield SideEffect(case.text, case.location, old.count, new.count, passed, passes)


def key_of(rule: Rule) -> RuleKey:
    """Return what identifies a rule, whatever its weight."""
    return rule.lhs, rule.rhs


def used_rules(forest: Forest) -> set[RuleKey]:
    """Return the rules, as the grammar wrote them, that some parse in the forest uses.

    An inline category that was written out in its parent's rule has no node in the forest. Its
    rules count as used wherever they apply within that parent.
    """
    table, cnf = forest.table, forest.table.cnf
    used: set[RuleKey] = set()
    seen: set[tuple[int, int, int]] = set()
    while forest.roots:
        numbers = {edge[0] for edges in forest.edges for edge in edges}
        used.update(key_of(rule) for n in numbers if (rule := cnf.productions[n].source))
        hidden = {n: names for n in numbers if (names := written_out(cnf, cnf.productions[n]))}
        roots = {
            item
            for (_, start, end), edges in zip(forest.items, forest.edges, strict=True)
            for number in (hidden.keys() & {edge[0] for edge in edges} if hidden else ())
            for item in _items_within(table, hidden[number], start, end)
        }
        forest = build_forest(table, sorted(roots - seen))
        seen |= roots
    return used


def written_out(cnf: Cnf, production: Production) -> set[str]:
    """Return the inline categories that the conversion wrote out in this production.

    The production's rule names them, and the production itself no longer does.
    """
    rule, inline = production.source, cnf.grammar.inline
    if rule is None or not inline:
        return set()
    written = [symbol.name if isinstance(symbol, Category) else "" for symbol in rule.rhs]
    names = [name for child in production.children for name in _category_names(cnf, child)]
    if production.terminal is not None:
        names.append("")
    rest = iter(written)
    only_shorter = all(name in rest for name in names)
    # If the production is the rule with parts left out, a missing optional part was just not used.
    unused = rule.optional if only_shorter else ()
    lost = (name for at, name in enumerate(written) if at not in unused)
    return {name for name in lost if name in inline and name not in names}


def _category_names(cnf: Cnf, symbol: int) -> Iterator[str]:
    """Yield the name of each category that a CNF symbol stands for. A word gives ""."""
    label = cnf.nonterminals[symbol].label
    for child in label.stands_for if isinstance(label, Helper) else (label,):
        child = child.variants[0] if isinstance(child, AnyOf) else child
        yield child.name if isinstance(child, Category) else ""


def _items_within(
    table: Table, names: set[str], first: int, last: int
) -> Iterator[tuple[int, int, int]]:
    """Yield the table's items of the named categories that lie between two positions."""
    for symbol, (label, empty, _) in enumerate(table.cnf.nonterminals):
        if isinstance(label, Category) and label.name in names:
            if empty:
                yield symbol, first, first
            for start in range(first, last):
                ends = positions(table.rows[start].get(symbol, 0))
                yield from ((symbol, start, end) for end in ends if end <= last)
