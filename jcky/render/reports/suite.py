"""A suite's report as text."""

from collections.abc import Iterator

from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, counted, styled
from jcky.text.characters import visible
from jcky.workbench.suites.running import Outcome, SuiteReport

_SHOWN_RULES = 10


def suite_lines(
    report: SuiteReport, *, against: str | None, all_unused: bool, colour: bool
) -> Iterator[str]:
    for outcome in report.outcomes:
        where, text = visible(place(outcome.case.location)), visible(outcome.case.text)
        if outcome.updated:
            before = "?" if outcome.case.count is None else f"{outcome.case.count:,}"
            yield f"{where}: updated {before} -> {outcome.count:,}: {text}"
        if outcome.problems:
            yield f"{where}: {styled('FAILED', 'red', colour)} {text}"
            yield from (f"  {visible(problem)}" for problem in outcome.problems)
    if any(outcome.problems or outcome.updated for outcome in report.outcomes):
        yield ""
    if against is not None:
        yield from map(visible, _changes(report, against))
    yield from map(visible, _figures(report, all_unused))
    failed = sum(bool(outcome.problems) for outcome in report.outcomes)
    verdict = f"{report.suite}: {len(report.outcomes) - failed:,} passed, {failed:,} failed."
    yield styled(visible(verdict), "green" if report.passed else "red", colour)


def _changes(report: SuiteReport, against: str) -> Iterator[str]:
    groups = {
        change: [outcome for outcome in report.outcomes if outcome.change == change]
        for change in ("gained", "lost", "changed")
    }
    yield f"Against {against}: {', '.join(f'{len(v):,} {k}' for k, v in groups.items())}."
    rows = [
        (f"  {change}", _counts(o), "* " * (not o.case.grammatical) + o.case.text)
        for change, outcomes in groups.items()
        for o in outcomes
    ]
    yield from columns(rows)
    yield ""


def _counts(outcome: Outcome) -> str:
    if outcome.count == outcome.old_count:
        return "other trees"
    return " -> ".join(
        "error" if n is None else f"{n:,}" for n in (outcome.old_count, outcome.count)
    )


def _figures(report: SuiteReport, all_unused: bool) -> Iterator[str]:
    rules = [unused for unused in report.unused_rules if not unused.lexical]
    entries = len(report.unused_rules) - len(rules)
    ambiguity = _share(report.ambiguous, report.covered, "have several parses")
    if report.covered:
        ambiguity += f"; median {report.median_count:,}, most {report.highest_count:,}"
    yield f"Coverage:        {_share(report.covered, report.grammatical, 'parse')}"
    yield f"Overgeneration:  {_share(report.overgenerated, report.ungrammatical, 'parse')}"
    yield f"Ambiguity:       {ambiguity}"
    yield (
        f"Unused:          {counted(len(rules), 'rule')}, "
        f"{entries:,} lexicon {'entry' if entries == 1 else 'entries'}"
    )
    listed = report.unused_rules if all_unused else rules[:_SHOWN_RULES]
    yield from (f"  {place(unused.location)}: {unused.rule}" for unused in listed)
    if len(listed) < len(rules):
        yield f"  and {len(rules) - len(listed):,} more; --unused lists all."


def _share(part: int, whole: int, verb: str) -> str:
    return f"{part:,} of {whole:,} {verb} ({part / whole:.1%})" if whole else "no such sentences"
