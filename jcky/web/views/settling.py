"""The part of the page that settles a sentence: its bunsetsu, the questions, and who does what.

The page knows an answer by a key, which it sends back with every request. A key has offsets and
brackets and nothing of the forest, so it outlasts edits to the grammar.
"""

import re
from collections.abc import Iterator, Sequence

from jcky.cky.probabilities import ROOT
from jcky.cky.tree import Tree
from jcky.dependency.arguments.values import Argument, Predicate
from jcky.dependency.bunsetsu import Bunsetsu, doubt_of
from jcky.grammar.model import EPSILON
from jcky.render.escaping import escape
from jcky.render.page.html import hidden_unless_first
from jcky.render.reports.questions import AS_SHOWN, NO_HEAD, side_odds, side_parts
from jcky.render.terminal.bunsetsu import chain_heights
from jcky.render.wording import likelier_head_remark, percent
from jcky.result import Result
from jcky.text.plurals import counted
from jcky.web.views.markup import heading
from jcky.workbench.explaining.choices import Choice, Side
from jcky.workbench.settling.attachments import Attachment
from jcky.workbench.settling.questions import Answer, HeadQuestion, Option, Questions

_ATTACHMENT = re.compile(r"([0-9]{1,9})-([0-9]{1,9})>(?:([0-9]{1,9})-([0-9]{1,9}))?")
_SURE = 0.7  # an argument with less confidence is marked


def answer_key(answer: Answer) -> str:
    """Return the key of an answer. That of an attachment is like `0-3>9-12`."""
    if isinstance(answer, Side):
        return ascii((answer.rule, answer.bracket))
    return ",".join(
        f"{start}-{end}>{'-'.join(map(str, head or ()))}" for (start, end), head in answer
    )


def read_answer(key: str, questions: Questions) -> Answer | None:
    """Return the answer that has this key, or None if it means nothing among these parses."""
    parts = [_ATTACHMENT.fullmatch(part) for part in key.split(",")]
    if all(parts):
        return tuple(
            Attachment((int(at[1]), int(at[2])), (int(at[3]), int(at[4])) if at[3] else None)
            for at in filter(None, parts)
        )
    sides = (side for choice in questions.labels for side in choice.sides)
    return next((side for side in sides if answer_key(side) == key), None)


def bunsetsu_panel(questions: Questions, trees: Sequence[Tree]) -> Iterator[str]:
    """Yield the bunsetsu of each of these parses, which the page shows with that parse."""
    hint = "Click one, and then its head." if questions.open_heads else ""
    yield f'<div id="bunsetsu">{heading("Bunsetsu", hint)}<div class="arcs" lang="ja">'
    for number, tree in enumerate(trees):
        rows = _bunsetsu_list(questions, tree, is_best=number == 0)
        yield hidden_unless_first(number, "".join(rows))
    yield "</div></div>\n"


def _bunsetsu_list(questions: Questions, tree: Tree, *, is_best: bool) -> Iterator[str]:
    """Yield a row for each bunsetsu of one parse, and the button that agrees with them all."""
    bunsetsu, asked = questions.bunsetsu_in(tree), questions.heads_in(tree)
    levels = chain_heights(bunsetsu)
    yield "<div>"
    if agreement := questions.as_in(tree):
        yield (
            f'<button type="button" class="agree" lang="en" data-pick="{answer_key(agreement)}">'
            f"{AS_SHOWN}</button>"
        )
    yield f'<ol class="rows" style="--rows:{len(bunsetsu)};--levels:{max(levels)}">'
    for at, each in enumerate(bunsetsu):
        text = escape(each.text)
        cards = (_head_card(one, one.options) for one in asked if one.bunsetsu == at)
        yield (
            f'<li class="{"doubtful" if doubt_of(each) else ""}">'
            f'<button type="button" data-bunsetsu="{at}" aria-pressed="false" title="{text}" '
            f'tabindex="{-1 if at else 0}"><bdi>{text}</bdi></button>'
            f'{_arrow(at, bunsetsu, levels)}<span class="role">{escape(each.relation)}</span>'
            f'<span class="odds">{_doubt(each, bunsetsu)}</span>'
            f"<template>{''.join(cards)}</template></li>"
        )
    yield "</ol>"
    if is_best and (remark := likelier_head_remark(bunsetsu)):
        yield f'<p class="hint" lang="en">{escape(remark)}</p>'
    yield "</div>"


def _arrow(at: int, bunsetsu: Sequence[Bunsetsu], levels: Sequence[int]) -> str:
    """Return the cell in which the arrow from one bunsetsu to its head starts."""
    if (head := bunsetsu[at].head) == ROOT:
        return "<span></span>"
    return (
        f'<span class="arrow {"down" if head > at else "up"}" role="img" '
        f'aria-label="goes with {escape(bunsetsu[head].text)}" '
        f'style="--span:{abs(head - at)};--level:{levels[head]}"><i></i></span>'
    )


def _doubt(each: Bunsetsu, bunsetsu: Sequence[Bunsetsu]) -> str:
    """Say how sure a doubtful attachment is and what its rival is, or nothing if it is sure."""
    if not (doubt := doubt_of(each)):
        return ""
    rival, share = doubt
    text = "the root" if rival == ROOT else bunsetsu[rival].text
    return (
        f"<b>{escape(percent(each.confidence or 0.0, 0))}</b>"
        f"<span>or {escape(text)}</span>{escape(percent(share, 0))}"
    )


def questions_panel(questions: Questions, whole: Result, taken: Sequence[Answer]) -> Iterator[str]:
    """Yield a button to take back each answer, and the questions that can be answered next."""
    left = questions.result.count
    hint = f"{left:,} of {whole.count:,} left." if taken else "Pick what you mean."
    yield f'<div id="choices" tabindex="-1">{heading("Questions", hint)}'
    yield '<div class="picks" lang="ja">'
    for number, answer in enumerate(taken):
        yield (
            f'<button type="button" data-unpick="{number}" title="Take this back">'
            f"<span>{_answer_html(answer, whole)}</span>"
            '<span aria-label="Take this back">×</span></button>'
        )
    yield '</div>\n<div id="selected" aria-live="polite"></div><div id="asked">'
    yield from (_head_card(each, each.likely_options) for each in questions.heads)
    yield from (_label_card(choice, ranked=whole.ranked) for choice in questions.labels)
    if not questions.heads and not questions.labels:
        yield f'<p class="hint">{_why_no_question(questions)}</p>'
    yield "</div></div>\n"


def _why_no_question(questions: Questions) -> str:
    """Say what is left to do when there is nothing to ask."""
    if questions.open_heads:
        return f"No head is in much doubt. Correct an arrow, or click “{AS_SHOWN}”."
    if questions.result.count > 1:
        return "No bracket tells these parses apart."
    return "One tree is left. “Save to suite” keeps it."


def _answer_html(answer: Answer, whole: Result) -> str:
    """Say briefly what an answer was."""
    if isinstance(answer, Side):
        return _boxes(answer)
    if len(answer) > 1:
        return AS_SHOWN
    ((dependent, head),), plain = answer, whole.analysis.lattice.plain
    return escape(f"{plain(*dependent)} → {plain(*head) if head else 'the root'}")


def _head_card(question: HeadQuestion, options: Sequence[Option]) -> str:
    """Return a question about a head, with a button for each of these options."""
    text, kind = escape(question.text), "part" if question.is_part else "whole"
    buttons = "".join(
        f'<button type="button" data-pick="{answer_key((option.attachment,))}" '
        f'data-head="{option.head}" class="{"shown" if option.is_shown else ""}">'
        f"{escape(option.text or NO_HEAD)} <small>{escape(percent(option.probability, 0))}</small>"
        "</button>"
        for option in options
    )
    return (
        f'<div class="heads {kind}" role="group" aria-label="{text} goes with" lang="ja" '
        f'data-dependent="{question.bunsetsu}"><span><b>{text}</b> goes with:</span>{buttons}</div>'
    )


def _label_card(choice: Choice, *, ranked: bool) -> str:
    """Return a question about labels, with a button for each way to build its phrase."""
    buttons = "".join(_side_button(side, ranked=ranked) for side in choice.sides)
    if choice.others:
        buttons += f'<p class="hint">and {counted(choice.others, "parse")} in other ways</p>'
    name = escape(choice.text)
    return f'<div class="choice" role="group" aria-label="{name}" lang="ja">{buttons}</div>\n'


def _side_button(side: Side, *, ranked: bool) -> str:
    """Return the button that picks a side. The side that the first parse takes is marked."""
    mark = f"<em>{'best' if ranked else 'first'}</em>" if side.best else ""
    return (
        f'<button type="button" data-pick="{escape(answer_key(side))}" title="{escape(side.rule)}">'
        f"<span>{_boxes(side)}</span>"
        f'<small class="hint">{mark}{escape(side_odds(side, ranked=ranked))}</small></button>'
    )


def _boxes(side: Side) -> str:
    """Draw a side as the label of its phrase and its children, each child in a box."""
    label, parts = side_parts(side)
    boxes = (
        f'<span class="box"><small>{escape(name)}</small>{escape(text or EPSILON)}</span>'
        for name, text in parts
    )
    return f"<b>{escape(label)}</b>{''.join(boxes)}"


def predicates_panel(questions: Questions, trees: Sequence[Tree]) -> Iterator[str]:
    """Yield who does what in each of these parses, which the page shows with that parse."""
    found = [[each for each in questions.predicates_in(tree) if each.arguments] for tree in trees]
    if any(found):
        yield f'<div id="predicates">{heading("Who does what")}'
        for number, predicates in enumerate(found):
            rows = "".join(map(_predicate_row, predicates))
            yield f'<dl lang="ja"{" hidden" if number else ""}>{rows}</dl>'
        yield "</div>\n"


def _predicate_row(predicate: Predicate) -> str:
    """Return a predicate in its dictionary form, with any special voice, and its arguments."""
    voice = "" if predicate.voice == "active" else f" <small>{escape(predicate.voice)}</small>"
    return (
        f'<dt title="{escape(predicate.text)}">{escape(predicate.base)}{voice}</dt>'
        f"<dd>{' '.join(map(_argument_html, predicate.arguments))}</dd>"
    )


def _argument_html(argument: Argument) -> str:
    """Return an argument with its case and its confidence, and its active case if that differs."""
    is_same = argument.active_case in ("", argument.case)
    case = argument.case if is_same else f"{argument.case} (active {argument.active_case})"
    return (
        f'<span class="{"" if argument.confidence >= _SURE else "unsure"}">{escape(argument.text)}'
        f"<b>{escape(case)}</b> <small>{escape(percent(argument.confidence, 0))}</small></span>"
    )
