"""Bunsetsu in the terminal: one a line with an arrow to its head, and those that are in doubt."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.bunsetsu.attachments import Bunsetsu, doubt_of
from jcky.cky.probabilities import ROOT
from jcky.render.formats import View
from jcky.render.numbers import percent
from jcky.render.terminal.cells import clipped, columns, pad, styled, width
from jcky.text.characters import visible

_UP, _DOWN, _LEFT, _RIGHT = 1, 2, 4, 8
_LINES = " │││─┘┐┤─└┌├─┴┬┼"  # by the sum of those directions
_MOST_DOUBTS = 3


def arrow_lines(bunsetsu: Sequence[Bunsetsu], view: View) -> Iterator[str]:
    """Each head has a column, right of its dependents', in which their lines run to it."""
    levels = _levels(bunsetsu)
    gap = 2 if 4 * max(levels, default=0) < view.width else 1
    drawn = list(_arrows(bunsetsu, [gap * level for level in levels]))
    relations = [visible(each.relation) for each in bunsetsu]
    room, beside = (max(map(width, texts), default=0) for texts in (drawn, relations))
    beside += bool(beside)
    spare = max(view.width - room - beside - 9, 8)
    texts = [clipped(visible(each.text), spare) for each in bunsetsu]
    margin = max(map(width, texts), default=0)
    for each, text, arrows, relation in zip(bunsetsu, texts, drawn, relations, strict=True):
        note = _note(each, bunsetsu, view.width - margin - room - beside - 3)
        line = f"{' ' * (margin - width(text))}{text} {pad(arrows, room)} {pad(relation, beside)}"
        yield f"{line} {styled(note, 'yellow', view.colour and bool(note))}".rstrip()


def doubt_lines(bunsetsu: Sequence[Bunsetsu], view: View) -> list[str]:
    """The few attachments that are most in doubt, in the order of the sentence."""
    doubts = [(doubt, at) for at, each in enumerate(bunsetsu) if (doubt := doubt_of(each))]
    doubts.sort(key=lambda pair: -pair[0][1])
    room = (view.width - 28) // 3
    rows = [
        (
            f"  {clipped(visible(bunsetsu[at].text), room)}",
            f"→ {head_text(bunsetsu, bunsetsu[at].head, room)}",
            percent(bunsetsu[at].confidence or 0.0, 0),
            f"or → {head_text(bunsetsu, other, room)}",
            percent(share, 0),
        )
        for (other, share), at in sorted(doubts[:_MOST_DOUBTS], key=lambda pair: pair[1])
    ]
    more = f", the top {_MOST_DOUBTS} of {len(doubts)}" * (len(doubts) > _MOST_DOUBTS)
    return [styled(f"In doubt{more}:", "yellow", view.colour), *columns(rows)] if rows else []


def head_text(bunsetsu: Sequence[Bunsetsu], head: int, room: int) -> str:
    return "(root)" if head == ROOT else clipped(visible(bunsetsu[head].text), max(room, 6))


def _note(each: Bunsetsu, bunsetsu: Sequence[Bunsetsu], room: int) -> str:
    if not (doubt := doubt_of(each)):
        return ""
    own, (other, share) = percent(each.confidence or 0.0, 0), doubt
    return (
        f"{own}, or {head_text(bunsetsu, other, room - 14)} {percent(share, 0)}"
        if room >= 20
        else own
    )


def _levels(bunsetsu: Sequence[Bunsetsu]) -> list[int]:
    """For each, the length of the longest chain of dependents under it."""
    levels = [0] * len(bunsetsu)
    for first in range(len(bunsetsu)):
        at = first
        while (head := bunsetsu[at].head) != ROOT and levels[head] <= levels[at]:
            levels[head], at = levels[at] + 1, head
    return levels


def _arrows(bunsetsu: Sequence[Bunsetsu], places: Sequence[int]) -> Iterator[str]:
    rows: list[dict[int, int]] = [defaultdict(int) for _ in bunsetsu]
    for at, each in enumerate(bunsetsu):
        if each.head == ROOT:
            continue
        column = places[each.head]
        for row in (at, each.head):
            for left in range(column):
                rows[row][left] |= _RIGHT
                rows[row][left + 1] |= _LEFT
        for upper in range(*sorted((at, each.head))):
            rows[upper][column] |= _DOWN
            rows[upper + 1][column] |= _UP
    for cells, place in zip(rows, places, strict=True):
        line = "".join(_LINES[cells[column]] for column in range(max(cells, default=-1) + 1))
        yield f"←{line[1:]}" if place else line
