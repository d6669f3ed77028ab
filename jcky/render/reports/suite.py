"""A suite's report as text."""

from collections.abc import Iterator, Sequence
from typing import Literal

from jcky.answers import SuiteEntry
from jcky.render.reports.places import place
from jcky.render.terminal.cells import columns, styled
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.suites.files import Saved
from jcky.workbench.suites.running import CHANGES, Difference, Outcome, SuiteReport, UnusedRule

# Which unused rules a report lists: the first few of the user's own, all of those, or every one.
Listing = Literal["few", "own", "all"]

_SHOWN_RULES = 10
_SHOWN_PHRASES = 3
_SHOWN_LINES = 5


def suite_lines(
    report: SuiteReport, *, against: str | None, listing: Listing, colour: bool
) -> Iterator[str]:
    """Yield the report: failures, changes since the grammar named `against`, and figures."""
    yield from outcome_lines(report, against=against, colour=colour)
    yield from _figure_lines(report)
    yield from map(visible, _unused_lines(report.unused_rules, listing))
    yield verdict_line(report, colour=colour)


def outcome_lines(report: SuiteReport, *, against: str | None, colour: bool) -> Iterator[str]:
    """Yield the sentences that failed or were updated, and those changed since `against`."""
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
        yield from map(visible, _change_lines(report, against))
    if outranked := [outcome for outcome in report.outcomes if outcome.is_outranked]:
        yield from (_outranked_note(outranked), "")


def _outranked_note(outcomes: Sequence[Outcome]) -> str:
    """Return the note on sentences that pass, although another tree comes before the saved one."""
    numbers = _first_few([str(each.case.location.line) for each in outcomes], _SHOWN_LINES)
    return (
        f"Note: the saved tree is not the first parse of {counted(len(outcomes), 'sentence')} "
        f"({'line' if len(outcomes) == 1 else 'lines'} {numbers}). "
        "`jcky train` can teach a model the saved trees."
    )


def _first_few(items: Sequence[str], most: int) -> str:
    """Return up to `most` of the items with commas between them, and count the rest."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def verdict_line(report: SuiteReport, *, colour: bool) -> str:
    """Return the line that names the suite and counts its outcomes."""
    verdict = f"{report.suite}: {passed_and_failed(report.outcomes)}"
    return styled(visible(verdict), "green" if report.passed else "red", colour)


def _change_lines(report: SuiteReport, against: str) -> Iterator[str]:
    """Yield the sentences that were gained, lost or changed since an older grammar."""
    groups = {
        change: [outcome for outcome in report.outcomes if outcome.change == change]
        for change in CHANGES
    }
    tally = ", ".join(f"{len(outcomes):,} {change}" for change, outcomes in groups.items())
    yield f"Against {against}: {tally}."
    listed = [outcome for outcomes in groups.values() for outcome in outcomes]
    rows = [(f"  {each.change}", _count_change(each), each.case.starred_text) for each in listed]
    for outcome, row in zip(listed, columns(rows), strict=True):
        yield row
        yield from _first_tree_lines(outcome.difference) if outcome.difference else ()
    yield ""


def _first_tree_lines(difference: Difference) -> Iterator[str]:
    """Yield the phrases that a sentence's first tree has lost and gained, if there are any."""
    for which, phrases in (("old", difference.old_phrases), ("new", difference.new_phrases)):
        if phrases:
            yield f"    only in the {which} first tree: {_first_few(phrases, _SHOWN_PHRASES)}"


def _count_change(outcome: Outcome) -> str:
    """Return a sentence's old and new number of parses, as `2 -> 5`, or else what changed."""
    if outcome.difference and outcome.difference.is_only_order:
        return "other order"
    if outcome.count == outcome.old_count:
        return "other trees"
    return " -> ".join(
        "error" if n is None else f"{n:,}" for n in (outcome.old_count, outcome.count)
    )


def _figure_lines(report: SuiteReport) -> Iterator[str]:
    """Yield the suite's coverage, overgeneration and ambiguity."""
    ambiguity = _share(report.ambiguous, report.covered, "have several parses")
    if report.covered:
        ambiguity += f"; median {report.median_count:,}, most {report.highest_count:,}"
    yield f"Coverage:        {_share(report.covered, report.grammatical, 'parse')}"
    yield f"Overgeneration:  {_share(report.overgenerated, report.ungrammatical, 'parse')}"
    yield f"Ambiguity:       {ambiguity}"


def _unused_lines(unused: Sequence[UnusedRule], listing: Listing) -> Iterator[str]:
    """Yield the number of rules and entries that no sentence uses, and then list some of them.

    Those that came with jcky are left out unless all are asked for: a suite uses few of them.
    """
    chosen = [each for each in unused if each.is_own or listing == "all"]
    rules = [each for each in chosen if not each.lexical]
    entries, has_others = len(chosen) - len(rules), len(chosen) < len(unused)
    yield (
        f"Unused:          {counted(len(rules), 'rule')}, "
        f"{entries:,} lexicon {'entry' if entries == 1 else 'entries'}"
        f"{' of your own; --unused adds the bundled ones' if has_others else ''}"
    )
    listed = rules[:_SHOWN_RULES] if listing == "few" else chosen
    yield from (f"  {place(each.location)}: {each.rule}" for each in listed)
    if len(listed) < len(rules):
        option = "--unused-own" if has_others else "--unused"
        yield f"  and {len(rules) - len(listed):,} more; {option} lists all."


def _share(part: int, whole: int, verb: str) -> str:
    """Return a share of sentences in words, as `3 of 4 parse (75.0%)`."""
    return f"{part:,} of {whole:,} {verb} ({part / whole:.1%})" if whole else "no such sentences"


def passed_and_failed(outcomes: Sequence[Outcome]) -> str:
    """Return the sentence that counts the outcomes: `3 passed, 1 failed.`"""
    failed = sum(bool(outcome.problems) for outcome in outcomes)
    return f"{len(outcomes) - failed:,} passed, {failed:,} failed."


def saved_message(saved: Saved, entry: SuiteEntry, suite: str) -> str:
    """Say what saving a sentence did to the suite of this name."""
    if saved == "unchanged":
        return f"{suite} has that already."
    if not entry.parses:
        what = "with a star, as a sentence that must not parse"
    else:
        what = "with its count and this tree" if entry.tree else "with its count"
    return f"Saved to {suite} {what}{', in place of its old entry' if saved == 'replaced' else ''}."
