"""The sentence as it is typed: its parses, and the answers that narrow them to one."""

import os
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from jcky import answers
from jcky.answers import Parses, SuiteEntry
from jcky.errors import InputError, Location
from jcky.grammar.bundled import is_bundled
from jcky.grammar.model import Rule
from jcky.render.formats import View
from jcky.render.page.html import arcs_panel, chart_panel, parses_panel, token_list, verdict_element
from jcky.render.pictures.arcs import is_worth_arcs
from jcky.render.reports.places import place
from jcky.text.characters import is_blank
from jcky.web.questions import Question, Snapshot, parser_of
from jcky.web.views.markup import Reply, message_at
from jcky.web.views.settling import (
    answer_key,
    bunsetsu_panel,
    predicates_panel,
    questions_panel,
    read_answer,
)
from jcky.workbench.inspecting import rules_of_trees
from jcky.workbench.settling.questions import Answer, Questions

_QUESTIONS = 3
_MOST_PARSES, _WORDS_IN_DRAWINGS = 30, 150  # more would slow typing; answers reach the rest
_MOST_PICKS = 200
_LONG_SENTENCE = 6  # bunsetsu; from so many on, they come before the tree


class _Step(NamedTuple):
    """A sentence's parses after some answers, and the questions that are left."""

    parses: Parses
    questions: Questions
    taken: tuple[Answer, ...] = ()


def show(question: Question) -> Reply:
    """Show the sentence's parses, the questions about them, and its chart.

    With no sentence it only loads the grammar, which may raise its error.
    """
    request, grammar = question.request, parser_of(question.edited).grammar
    bundled = [
        {"path": os.path.realpath(file), "name": place(Location(file))}
        for file in filter(is_bundled, grammar.files)
    ]
    reply = {"bundled": bundled, "html": "", "picks": [], "rules": [], "parsed": False}
    if is_blank(request.sentence):
        return reply
    step = _after_picks(question)
    whole, kept = step.parses.whole, step.parses.kept
    limit = max(3, min(_MOST_PARSES, _WORDS_IN_DRAWINGS // max(len(kept.words), 1)))
    view = View(limit=limit, features=request.features, partial=True)
    with kept.analysis.clock.step():
        html = "".join(_sentence_html(step, view))
        shown = islice(rules_of_trees(kept.analysis), limit)
        rules = [[_rule_at_place(rule) for rule in tree_rules] for tree_rules in shown]
    picks = list(map(answer_key, step.taken))
    return reply | {"html": html, "picks": picks, "rules": rules, "parsed": whole.parsed}


def suite_entry(question: Question) -> SuiteEntry:
    """Return what a suite should keep of the sentence, with the parse that the page shows."""
    request = question.request
    if is_blank(request.sentence):
        raise InputError("Type a sentence first.")
    step = _after_picks(question)
    number = min(max(request.number, 0), _MOST_PARSES)
    tree = next(islice(step.parses.kept.trees(), number, None), None)
    if step.parses.whole.parsed and (not tree or len(step.taken) < len(request.picks)):
        raise InputError("The grammar has changed since this parse was picked. Pick it again.")
    return answers.suite_entry(step.parses, tree)


def _after_picks(question: Question) -> _Step:
    """Parse the sentence, and take each answer that was picked.

    An answer that an edit to the grammar has left with no parse, or with no meaning, is dropped.
    """
    step = _first_step(question.edited, question.request.sentence)
    for pick in question.request.picks[:_MOST_PICKS]:
        if (answer := read_answer(pick, step.questions)) and answer not in step.taken:
            narrowed = _next_step(step, answer)
            step = narrowed if narrowed.parses.kept.parsed else step
    return step


@lru_cache(maxsize=2)
def _first_step(snapshot: Snapshot, text: str) -> _Step:
    """Parse a sentence."""
    parses = answers.parse(parser_of(snapshot), text)
    return _Step(parses, answers.questions(parses, _QUESTIONS))


@lru_cache(maxsize=32)
def _next_step(step: _Step, answer: Answer) -> _Step:
    """Take one more answer."""
    parses = answers.pick(step.parses, answer)
    return _Step(parses, answers.questions(parses, _QUESTIONS), (*step.taken, answer))


def _rule_at_place(rule: Rule | None) -> Reply | None:
    """Return a node's rule and its place, to show when the node is selected."""
    return message_at(str(rule).replace(" -> ", " → ", 1), rule.location) if rule else None


def _sentence_html(step: _Step, view: View) -> Iterator[str]:
    """Yield the verdict, the tokens, the parses, the bunsetsu with the questions, and the chart."""
    whole, kept = step.parses.whole, step.parses.kept
    yield verdict_element(whole)
    yield from token_list(kept)
    if whole.parsed:
        yield '<div id="notes" aria-live="polite"></div>\n'
        yield from _parses_html(step, view)
    else:
        yield '<div id="advice"><p class="hint">Looking for fixes…</p></div>\n'
        yield from parses_panel(kept, view)
        yield from arcs_panel(kept, view)
    yield from chart_panel(kept, view)


def _parses_html(step: _Step, view: View) -> Iterator[str]:
    """Yield the trees, and what settles them. For a long sentence that comes first."""
    whole, kept = step.parses.whole, step.parses.kept
    trees = list(view.trees(kept)) if is_worth_arcs(kept) else []
    is_long = bool(trees) and len(step.questions.heads_in(trees[0])) >= _LONG_SENTENCE
    if not is_long:
        yield from parses_panel(kept, view)
    yield f'<div id="settling" class="{"long" if is_long else ""}">'
    if trees:
        yield from bunsetsu_panel(step.questions, trees)
    yield "<aside>"
    if whole.count > 1:
        yield from questions_panel(step.questions, whole, step.taken)
    yield from predicates_panel(step.questions, trees)
    yield "</aside></div>\n"
    if is_long:
        yield from parses_panel(kept, view)
