"""The suites under the edited grammar, against the saved one."""

from collections import Counter
from itertools import islice

from jcky import answers
from jcky.cky.brackets.reading import read_bracket
from jcky.cky.tree import Tree
from jcky.errors import JckyError
from jcky.parser import Parser
from jcky.render.escaping import escape
from jcky.render.reports.suite import passed_and_failed
from jcky.result import Result
from jcky.text.characters import is_blank
from jcky.text.plurals import counted
from jcky.web.questions import Question, parser_of
from jcky.web.views.markup import Reply, figure_html, figure_of, place_button
from jcky.workbench.explaining.expectation import expect
from jcky.workbench.suites.files import read_cases
from jcky.workbench.suites.running import CHANGES, Outcome

_MOST_ROWS = 300
_TREES_SEARCHED = 30


def run(question: Question) -> Reply:
    """Run the suites, and list their sentences: those that fail or have changed first."""
    setup, parser = question.edited.setup, parser_of(question.edited)
    old = _saved_parser(question) if question.saved != question.edited else None
    outcomes: list[Outcome] = []
    for suite in question.suites:
        cases = read_cases(suite, setup.encoding)
        outcomes += answers.test(setup, parser, suite, cases, against=old).outcomes
    outcomes.sort(key=lambda outcome: (not outcome.problems, not outcome.change))
    rows = "".join(map(_row_html, outcomes[:_MOST_ROWS]))
    if len(outcomes) > _MOST_ROWS:
        rows += f'<li class="hint">and {len(outcomes) - _MOST_ROWS:,} more</li>'
    return {"summary": _summary_html(outcomes, compared=old is not None), "html": rows}


def pair(question: Question) -> Reply:
    """Draw one sentence under the saved grammar and under the edited one."""
    text = question.request.sentence
    if is_blank(text):
        return {"html": ""}
    parser = parser_of(question.edited)
    new = answers.parse(parser, text).kept
    old = answers.parse(_saved_parser(question) or parser, text).kept
    before = figure_of(f"Saved: {counted(old.count, 'parse')}", old, _telling_tree(old, new))
    after = figure_of(f"Edited: {counted(new.count, 'parse')}", new, _telling_tree(new, old))
    return {"html": figure_html(old, before, after) + figure_html(new, after, before)}


def _saved_parser(question: Question) -> Parser | None:
    """Return the parser of the grammar as it is on disk, or None if that does not load."""
    try:
        return parser_of(question.saved)
    except JckyError:  # it was saved with an error, so there is nothing to compare with
        return None


def _telling_tree(result: Result, other: Result) -> Tree | None:
    """Return an early tree of `result` that `other` lacks, or else its first tree."""
    for tree in islice(result.trees(), _TREES_SEARCHED if other.parsed else 0):
        if not expect(other, read_bracket(str(tree)), whole_tree=True).count:
            return tree
    return result.best()


def _summary_html(outcomes: list[Outcome], *, compared: bool) -> str:
    """Say how many sentences passed and, if `compared`, how many changed since the last save."""
    mood = "bad" if any(outcome.problems for outcome in outcomes) else "good"
    summary = f'<b class="{mood}">{passed_and_failed(outcomes)}</b>'
    if not compared:
        return summary
    changes = Counter[str | None](outcome.change for outcome in outcomes)
    tally = ", ".join(f"{changes[change]:,} {change}" for change in CHANGES)
    return f"{summary} Since the last save: {tally}."


def _row_html(outcome: Outcome) -> str:
    """Return a sentence's row: a button that shows its parses, and the reason if it fails."""
    case, change = outcome.case, outcome.change
    count = "error" if outcome.count is None else f"{outcome.count:,}"
    if change and outcome.old_count not in (None, outcome.count):
        count = f"{outcome.old_count:,} → {count}"
    if why := escape(" ".join(outcome.problems)):
        mark = '<span class="bad" role="img" aria-label="fails">✗</span>'
        reason = f'<p class="hint" title="{why}">{place_button(case.location)} {why}</p>'
    else:
        mark, reason = '<span class="good" role="img" aria-label="passes">✓</span>', ""
    flag = " data-changed" if change else ""
    badge = f'<span class="change {change}">{change}</span>' if change else ""
    return (
        f'<li><button type="button" data-sentence="{escape(case.text)}"{flag}>{mark}'
        f'<span class="text" lang="ja">{escape(case.starred_text)}</span>{badge}'
        f'<span class="hint" title="Parses">{count}</span></button>{reason}</li>\n'
    )
