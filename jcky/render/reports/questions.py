"""The questions that lead to one parse, as text. Every answer has a number, for `:pick`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import NamedTuple

from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.diagnosis.phrases import shorten
from jcky.grammar.model import Category
from jcky.render.formats import View
from jcky.render.terminal.bunsetsu import arrow_lines
from jcky.render.terminal.cells import columns, keep_end, styled, width
from jcky.render.wording import percent
from jcky.text.characters import visible
from jcky.text.plurals import counted
from jcky.workbench.explaining.choices import Choice, Side
from jcky.workbench.settling.questions import Answer, HeadQuestion, Option, Questions

AS_SHOWN = "Every arrow is right"
NO_HEAD = "nothing: it is the root"

_TEXT_CELLS = 18  # for a bunsetsu in a question
_GAP = "  "


class Listing(NamedTuple):
    """Lines of text, and the answers that they number from 1."""

    lines: list[str]
    answers: list[Answer]


def letter(index: int) -> str:
    """Return the name of the bunsetsu with this index: a to z, and then aa, ab and so on."""
    rounds, rest = divmod(index, len(ascii_lowercase))
    return (letter(rounds - 1) if rounds else "") + ascii_lowercase[rest]


def side_odds(side: Side, *, ranked: bool) -> str:
    """Return a side's probability, or its number of parses if they are not ranked."""
    return percent(side.probability, 0) if ranked else counted(side.count, "parse")


def questions_listing(questions: Questions, view: View, rows: int) -> Listing:
    """List what is open: the bunsetsu and the questions on their heads, or else those on labels.

    Questions after the first are left out as far as they would not fit into `rows` lines.
    """
    if not questions.open_heads:
        listing = Listing([], [])
        for choice in questions.labels:
            listing = _fitted(listing, _choice_listing(choice, listing, questions, view), rows)
        return listing
    drawing = list(_lettered_arrows(questions, view))
    listing = Listing([], [])
    for question in questions.heads:
        more = head_listing(question, question.likely_options, view, len(listing.answers) + 1)
        listing = _fitted(listing, more, rows - len(drawing) - 1)
    answers = [*listing.answers, questions.as_shown]
    return Listing(
        [*drawing, *listing.lines, f"{_number(len(answers), view)} {AS_SHOWN}."], answers
    )


def _fitted(listing: Listing, more: Listing, rows: int) -> Listing:
    """Return the listing with one more question, if that is its first or fits into `rows` lines."""
    longer = Listing(listing.lines + more.lines, listing.answers + more.answers)
    return longer if not listing.lines or len(longer.lines) <= rows else listing


def _lettered_arrows(questions: Questions, view: View) -> Iterator[str]:
    """Yield the arrows of the best parse, with a letter before each bunsetsu."""
    best = questions.result.best()
    assert best is not None
    bunsetsu = questions.bunsetsu_in(best)
    margin = len(letter(len(bunsetsu) - 1))
    for at, line in enumerate(arrow_lines(bunsetsu, replace(view, width=view.width - margin - 1))):
        yield f"{styled(letter(at).rjust(margin), 'dim', view.colour)} {line}"


def head_listing(
    question: HeadQuestion, options: Sequence[Option], view: View, first: int = 1
) -> Listing:
    """List a question with these options, on as few lines as the terminal allows."""
    asked = styled(keep_end(visible(question.text), _TEXT_CELLS), "bold", view.colour)
    part = f" (the start of {letter(question.bunsetsu)})" if question.is_part else ""
    lines = [f"{asked}{part} goes with:"]
    for number, option in enumerate(options, first):
        head = keep_end(visible(option.text), _TEXT_CELLS) or NO_HEAD
        entry = f"{_GAP}{_number(number, view)} {head} {percent(option.probability, 0)}"
        if width(lines[-1] + entry) > view.width:
            lines.append("")
        lines[-1] += entry
    return Listing(lines, [(option.attachment,) for option in options])


def _choice_listing(choice: Choice, before: Listing, questions: Questions, view: View) -> Listing:
    """List a question on labels, with a line for each way to build its phrase."""
    ranked = questions.result.ranked
    rows = [
        (f"{_GAP}{_number(number, view)}", side_odds(side, ranked=ranked), _short_bracket(side))
        for number, side in enumerate(choice.sides, len(before.answers) + 1)
    ]
    asked = styled(visible(shorten(choice.text)), "bold", view.colour)
    return Listing([f"{asked} is:", *columns(rows)], list(choice.sides))


def side_parts(side: Side) -> tuple[str, list[tuple[str, str]]]:
    """Return the label of a side's phrase, and the label and the shortened text of each child.

    A bare word has no label, and an empty phrase no text.
    """

    def label(phrase: Bracket) -> str:
        return str(Category(phrase.label, phrase.features))

    phrase = read_bracket(side.bracket)
    return label(phrase), [
        (label(child), shorten(" ".join(map(str, child.children))))
        if isinstance(child, Bracket)
        else ("", shorten(child))
        for child in phrase.children
    ]


def _short_bracket(side: Side) -> str:
    """Write a side as a bracket in which long texts are cut short."""
    label, parts = side_parts(side)
    children = (f"[{f'{name} {text}'.strip()}]" if name else text for name, text in parts)
    return visible(f"[{' '.join([label, *children])}]")


def _number(number: int, view: View) -> str:
    """Return the number of an answer, as it stands before the answer."""
    return styled(f"{number}.", "cyan", view.colour)
