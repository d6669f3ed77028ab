"""The sentence as it is typed: its parses, and the choices that lead to one of them."""

import os
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.diagnosis.phrases import shorten
from jcky.errors import InputError, Location
from jcky.grammar.model import EPSILON, Category, Rule
from jcky.grammar.reading.loading import is_bundled
from jcky.render.escaping import escape
from jcky.render.formats import View
from jcky.render.page import parts
from jcky.render.reports.places import place
from jcky.render.terminal.cells import counted
from jcky.result import Result
from jcky.text.characters import is_blank
from jcky.web.answers.markup import Answer, located
from jcky.web.questions import Question
from jcky.web.snapshots import Snapshot, parser_of
from jcky.workbench.explaining.choices import Choice, Side, find_choices, take_side
from jcky.workbench.inspecting.tree_rules import rules_of_trees
from jcky.workbench.suites.running import suite_tree

_CHOICES = 4
_MOST_PARSES, _WORDS_IN_DRAWINGS = 30, 150  # more would slow typing; choices reach the rest
_MOST_PICKS = 200


class _Narrowed(NamedTuple):
    result: Result
    choices: tuple[Choice, ...]
    taken: tuple[Side, ...] = ()


def show(question: Question) -> Answer:
    """With no sentence it only loads the grammar, which may raise its error."""
    request, grammar = question.request, parser_of(question.edited).grammar
    bundled = [
        {"path": os.path.realpath(file), "name": place(Location(file))}
        for file in filter(is_bundled, grammar.files)
    ]
    answer = {"bundled": bundled, "html": "", "picks": [], "rules": [], "parsed": False}
    if is_blank(request.sentence):
        return answer
    whole, narrowed = _whole_and_narrowed(question)
    result = narrowed.result
    limit = max(3, min(_MOST_PARSES, _WORDS_IN_DRAWINGS // max(len(result.words), 1)))
    view = View(limit=limit, features=request.features, partial=True)
    with result.analysis.clock.step():
        html = "".join(_section(whole, narrowed, view))
        rules = [list(map(_rule, each)) for each in islice(rules_of_trees(result.analysis), limit)]
    picks = list(map(_key, narrowed.taken))
    return answer | {"html": html, "picks": picks, "rules": rules, "parsed": whole.parsed}


def case(question: Question) -> tuple[str, int, str | None]:
    """What a suite keeps: the sentence, the number of all its parses, and the one that is shown."""
    if is_blank(question.request.sentence):
        raise InputError("Type a sentence first.")
    whole, narrowed = _whole_and_narrowed(question)
    number = min(max(question.request.number, 0), _MOST_PARSES)
    tree = next(islice(narrowed.result.trees(), number, None), None)
    if whole.parsed and (not tree or len(narrowed.taken) < len(question.request.picks)):
        raise InputError("The grammar has changed since this parse was picked. Pick it again.")
    return whole.text, whole.count, suite_tree(whole, tree) if tree else None


def _whole_and_narrowed(question: Question) -> tuple[Result, _Narrowed]:
    """Picks that an edit has left with no meaning are dropped."""
    narrowed = _parsed(question.edited, question.request.sentence)
    whole = narrowed.result
    for pick in question.request.picks[:_MOST_PICKS]:
        sides = (side for choice in narrowed.choices for side in choice.sides)
        if side := next((side for side in sides if _key(side) == pick), None):
            narrowed = _Narrowed(*_taking(narrowed.result, side), (*narrowed.taken, side))
    return whole, narrowed


@lru_cache(maxsize=2)
def _parsed(snapshot: Snapshot, text: str) -> _Narrowed:
    return _Narrowed(*_with_choices(parser_of(snapshot).parse(text)))


@lru_cache(maxsize=16)
def _taking(result: Result, side: Side) -> tuple[Result, tuple[Choice, ...]]:
    return _with_choices(take_side(result, side))


def _with_choices(result: Result) -> tuple[Result, tuple[Choice, ...]]:
    with result.analysis.clock.step():
        return result, find_choices(result, _CHOICES)


def _key(side: Side) -> str:
    return ascii((side.rule, side.bracket))


def _rule(rule: Rule | None) -> Answer | None:
    return located(str(rule).replace(" -> ", " → ", 1), rule.location) if rule else None


def _section(whole: Result, narrowed: _Narrowed, view: View) -> Iterator[str]:
    result = narrowed.result
    yield parts.verdict(whole)
    yield from parts.tokens(result)
    if not whole.parsed:
        yield '<div id="advice"><p class="hint">Looking for fixes…</p></div>\n'
    yield from parts.parses(result, view)
    if whole.count > 1:
        yield from _choices(whole, narrowed)
    yield from parts.arcs(result, view)
    yield from parts.chart(result, view)


def _choices(whole: Result, narrowed: _Narrowed) -> Iterator[str]:
    left = narrowed.result.count
    state = f"{left:,} of {whole.count:,} left." if narrowed.taken else "Pick what you mean."
    if left > 1 and not narrowed.choices:
        state += " No bracket tells these parses apart."
    yield '<div id="choices" tabindex="-1"><div class="bar"><h3>Choices</h3>'
    yield f'<span class="hint">{state}</span></div>\n<div class="picks" lang="ja">'
    for number, side in enumerate(narrowed.taken):
        yield (
            f'<button type="button" data-unpick="{number}" title="Take this back">'
            f'<span>{_boxes(side.bracket)}</span><span aria-label="Take this back">×</span>'
            "</button>"
        )
    yield "</div>\n"
    for choice in narrowed.choices:
        yield f'<div class="choice" role="group" aria-label="{escape(choice.text)}" lang="ja">'
        yield from (_side(side, "best" if whole.ranked else "first") for side in choice.sides)
        if choice.others:
            yield f'<p class="hint">and {counted(choice.others, "parse")} in other ways</p>'
        yield "</div>\n"
    yield "</div>\n"


def _side(side: Side, top: str) -> str:
    """`top` marks the side that the first parse takes."""
    mark = f"<em>{top}</em>" * side.best
    return (
        f'<button type="button" data-pick="{escape(_key(side))}" title="{escape(side.rule)}">'
        f"<span>{_boxes(side.bracket)}</span>"
        f'<small class="hint">{mark}{counted(side.count, "parse")}</small></button>'
    )


def _boxes(written: str) -> str:
    """The phrase's children, each in a box with its label."""
    phrase = read_bracket(written)
    boxes = (
        f'<span class="box"><small>{escape(str(Category(child.label, child.features)))}</small>'
        f"{escape(shorten(' '.join(map(str, child.children))) or EPSILON)}</span>"
        if isinstance(child, Bracket)
        else f'<span class="box">{escape(child)}</span>'
        for child in phrase.children
    )
    return f"<b>{escape(str(Category(phrase.label, phrase.features)))}</b>{''.join(boxes)}"
