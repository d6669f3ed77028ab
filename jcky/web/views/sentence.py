"""The sentence as it is typed: its parses, and the choices that lead to one of them."""

import os
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from jcky import answers
from jcky.answers import Parses, SuiteEntry
from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.diagnosis.phrases import shorten
from jcky.errors import InputError, Location
from jcky.grammar.bundled import is_bundled
from jcky.grammar.model import EPSILON, Category, Rule
from jcky.render.escaping import escape
from jcky.render.formats import View
from jcky.render.page.html import arcs_panel, chart_panel, parses_panel, token_list, verdict_element
from jcky.render.reports.places import place
from jcky.render.wording import counted
from jcky.text.characters import is_blank
from jcky.web.questions import Question, Snapshot, parser_of
from jcky.web.views.markup import Reply, heading, message_at
from jcky.workbench.explaining.choices import Choice, Side
from jcky.workbench.inspecting import rules_of_trees

_CHOICES = 4
_MOST_PARSES, _WORDS_IN_DRAWINGS = 30, 150  # more would slow typing; choices reach the rest
_MOST_PICKS = 200


class _Step(NamedTuple):
    """A sentence's parses after some picks, and the choices that are left."""

    parses: Parses
    choices: tuple[Choice, ...]
    taken: tuple[Side, ...] = ()


def show(question: Question) -> Reply:
    """Show the sentence's parses, its choices and its chart.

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
    picks = list(map(_pick_key, step.taken))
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
    """Parse the sentence, and take each side that was picked.

    A pick that an edit to the grammar has left with no meaning is dropped.
    """
    step = _first_step(question.edited, question.request.sentence)
    for pick in question.request.picks[:_MOST_PICKS]:
        sides = (side for choice in step.choices for side in choice.sides)
        if side := next((side for side in sides if _pick_key(side) == pick), None):
            step = _next_step(step, side)
    return step


@lru_cache(maxsize=2)
def _first_step(snapshot: Snapshot, text: str) -> _Step:
    """Parse a sentence, and find the choices between its parses."""
    parses = answers.parse(parser_of(snapshot), text)
    return _Step(parses, answers.choices(parses, _CHOICES))


@lru_cache(maxsize=16)
def _next_step(step: _Step, side: Side) -> _Step:
    """Take one side of a choice, and find the choices that are left."""
    parses = answers.pick(step.parses, side)
    return _Step(parses, answers.choices(parses, _CHOICES), (*step.taken, side))


def _pick_key(side: Side) -> str:
    """Return the name by which the page knows a side. It outlasts edits to the grammar."""
    return ascii((side.rule, side.bracket))


def _rule_at_place(rule: Rule | None) -> Reply | None:
    """Return a node's rule and its place, to show when the node is selected."""
    return message_at(str(rule).replace(" -> ", " → ", 1), rule.location) if rule else None


def _sentence_html(step: _Step, view: View) -> Iterator[str]:
    """Yield the verdict, the tokens, the parses, the choices, the bunsetsu and the chart."""
    whole, kept = step.parses.whole, step.parses.kept
    yield verdict_element(whole)
    yield from token_list(kept)
    if not whole.parsed:
        yield '<div id="advice"><p class="hint">Looking for fixes…</p></div>\n'
    yield from parses_panel(kept, view)
    if whole.count > 1:
        yield from _choices_html(step)
    yield from arcs_panel(kept, view)
    yield from chart_panel(kept, view)


def _choices_html(step: _Step) -> Iterator[str]:
    """Yield a button to take back each pick, and one for each side that can be picked next."""
    whole, left = step.parses.whole, step.parses.kept.count
    hint = f"{left:,} of {whole.count:,} left." if step.taken else "Pick what you mean."
    if left > 1 and not step.choices:
        hint += " No bracket tells these parses apart."
    yield f'<div id="choices" tabindex="-1">{heading("Choices", hint)}<div class="picks" lang="ja">'
    for number, side in enumerate(step.taken):
        yield (
            f'<button type="button" data-unpick="{number}" title="Take this back">'
            f'<span>{_boxes(side.bracket)}</span><span aria-label="Take this back">×</span>'
            "</button>"
        )
    yield "</div>\n"
    for choice in step.choices:
        yield f'<div class="choice" role="group" aria-label="{escape(choice.text)}" lang="ja">'
        yield from (_side_button(side, ranked=whole.ranked) for side in choice.sides)
        if choice.others:
            yield f'<p class="hint">and {counted(choice.others, "parse")} in other ways</p>'
        yield "</div>\n"
    yield "</div>\n"


def _side_button(side: Side, *, ranked: bool) -> str:
    """Return the button that picks a side. The side that the first parse takes is marked."""
    mark = f"<em>{'best' if ranked else 'first'}</em>" if side.best else ""
    return (
        f'<button type="button" data-pick="{escape(_pick_key(side))}" title="{escape(side.rule)}">'
        f"<span>{_boxes(side.bracket)}</span>"
        f'<small class="hint">{mark}{counted(side.count, "parse")}</small></button>'
    )


def _boxes(written: str) -> str:
    """Draw a bracket as its label and its children, each child in a box."""
    phrase = read_bracket(written)
    boxes = (
        f'<span class="box"><small>{escape(str(Category(child.label, child.features)))}</small>'
        f"{escape(shorten(' '.join(map(str, child.children))) or EPSILON)}</span>"
        if isinstance(child, Bracket)
        else f'<span class="box">{escape(child)}</span>'
        for child in phrase.children
    )
    return f"<b>{escape(str(Category(phrase.label, phrase.features)))}</b>{''.join(boxes)}"
