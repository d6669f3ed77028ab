"""The suites under the edited grammar, against the saved one."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from jcky.cky.brackets.reading import read_bracket
from jcky.cky.tree import Tree
from jcky.errors import JckyError
from jcky.parser import Parser
from jcky.render.escaping import escape
from jcky.render.terminal.cells import counted
from jcky.result import Result
from jcky.text.characters import is_blank
from jcky.web.answers.markup import Answer, figure_of, framed, link
from jcky.web.questions import Question
from jcky.web.snapshots import parser_of
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.suites.files import read_cases
from jcky.workbench.suites.running import Outcome, run_cases

_MOST_ROWS = 300
_TREES_SEARCHED = 30
_CHANGES = ("gained", "lost", "changed")


def run(question: Question) -> Answer:
    """The sentences that fail or have changed come first."""
    parser, encoding = parser_of(question.edited), question.edited.setup.encoding
    old = _saved_parser(question) if question.saved != question.edited else None
    cases = [case for suite in question.suites for case in read_cases(suite, encoding)]
    outcomes = [trial.outcome for trial in run_cases(parser, cases, old, False, 1)]
    outcomes.sort(key=lambda outcome: (not outcome.problems, not outcome.change))
    rows = "".join(map(_row, outcomes[:_MOST_ROWS]))
    if len(outcomes) > _MOST_ROWS:
        rows += f'<li class="hint">and {len(outcomes) - _MOST_ROWS:,} more</li>'
    return {"summary": " ".join(_summary(outcomes, compared=old is not None)), "html": rows}


def pair(question: Question) -> Answer:
    """One sentence under the saved grammar and under the edited one."""
    text = question.request.sentence
    if is_blank(text):
        return {"html": ""}
    new = parser_of(question.edited).parse(text)
    old = (_saved_parser(question) or parser_of(question.edited)).parse(text)
    before = figure_of(f"Saved: {counted(old.count, 'parse')}", old, _telling_tree(old, new))
    after = figure_of(f"Edited: {counted(new.count, 'parse')}", new, _telling_tree(new, old))
    return {"html": framed(old, before, after) + framed(new, after, before)}


def _saved_parser(question: Question) -> Parser | None:
    try:
        return parser_of(question.saved)
    except JckyError:  # it was saved with an error, so there is nothing to compare with
        return None


def _telling_tree(result: Result, other: Result) -> Tree | None:
    """An early tree that the other grammar does not give, or else the first."""
    for tree in islice(result.trees(), _TREES_SEARCHED if other.parsed else 0):
        if not expect(other, read_bracket(str(tree)), whole_tree=True).count:
            return tree
    return result.best()


def _summary(outcomes: list[Outcome], *, compared: bool) -> Iterator[str]:
    failed = sum(bool(outcome.problems) for outcome in outcomes)
    mood = "bad" if failed else "good"
    yield f'<b class="{mood}">{len(outcomes) - failed:,} passed, {failed:,} failed.</b>'
    if compared:
        changes = Counter[str | None](outcome.change for outcome in outcomes)
        yield f"Since the last save: {', '.join(f'{changes[c]:,} {c}' for c in _CHANGES)}."


def _row(outcome: Outcome) -> str:
    case, change = outcome.case, outcome.change
    count = "error" if outcome.count is None else f"{outcome.count:,}"
    if change and outcome.old_count not in (None, outcome.count):
        count = f"{outcome.old_count:,} → {count}"
    why = escape(" ".join(outcome.problems))
    mood, mark = ("bad", "✗") if outcome.problems else ("good", "✓")
    return (
        f'<li><button type="button" data-sentence="{escape(case.text)}"'
        f'{" data-changed" * bool(change)}><span class="{mood}" role="img" '
        f'aria-label="{"fails" if outcome.problems else "passes"}">{mark}</span>'
        f'<span class="text" lang="ja">{"* " * (not case.grammatical)}{escape(case.text)}</span>'
        + (f'<span class="change {change}">{change}</span>' if change else "")
        + f'<span class="hint" title="Parses">{count}</span></button>'
        + f'<p class="hint" title="{why}">{link(case.location)} {why}</p>' * bool(why)
        + "</li>\n"
    )
