"""Who does what, as lines of text.

追われた (追う, passive)
  が  猫  99%  を in the active
  に  犬  95%  が in the active
"""

from collections.abc import Iterator, Sequence

from jcky.dependency.arguments.values import Argument, Predicate
from jcky.japanese.frame_keys import ACTIVE
from jcky.render.formats import View
from jcky.render.terminal.cells import columns, keep_end, styled
from jcky.render.wording import percent
from jcky.text.characters import visible

_BESIDE_NOUN, _LEAST_FOR_NOUN = 40, 12  # cells


def predicate_lines(predicates: Sequence[Predicate], view: View) -> Iterator[str]:
    """Yield a line for each predicate, and under it one for each of its arguments."""
    if not predicates:
        yield "No predicate was found."
    rows = [_row(argument, view) for each in predicates for argument in each.arguments]
    lines = columns(rows)  # they line up across predicates
    for predicate in predicates:
        yield _heading(predicate, view)
        yield from (f"  {next(lines)}" for _ in predicate.arguments)


def _heading(predicate: Predicate, view: View) -> str:
    """Return a predicate's text, with its dictionary form if it differs and any marked voice."""
    notes = [] if predicate.base == predicate.text else [visible(predicate.base)]
    notes += [] if predicate.voice == ACTIVE else [predicate.voice]
    text = styled(visible(predicate.text), "bold", view.colour)
    return f"{text} ({', '.join(notes)})" if notes else text


def _row(argument: Argument, view: View) -> tuple[str, str, str, str]:
    """Return the cells of one argument's line."""
    text = keep_end(visible(argument.text), max(view.width - _BESIDE_NOUN, _LEAST_FOR_NOUN))
    active = f"{argument.active_case or 'not'} in the active"
    note = "" if argument.active_case == argument.case else active
    return argument.case, text, percent(argument.confidence, 0), note
