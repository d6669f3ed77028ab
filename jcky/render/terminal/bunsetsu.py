"""Bunsetsu in the terminal: the format `bunsetsu`, and the remarks under a parse on a screen.

  猫が ──┐      80%, or 見た。 20%
食べた ←─┴─┐
  魚を ←───┴─┐
見た。 ←─────┘
"""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence

from jcky.cky.probabilities import ROOT
from jcky.dependency.bunsetsu import Bunsetsu, doubt_of
from jcky.render.formats import Format, View
from jcky.render.terminal.arguments import predicate_lines
from jcky.render.terminal.cells import columns, keep_end, pad, styled, width
from jcky.render.terminal.chart import chart_text
from jcky.render.wording import PARTIAL, likelier_head_remark, percent
from jcky.result import Result
from jcky.text.characters import visible

_UP, _DOWN, _LEFT, _RIGHT = 1, 2, 4, 8
_LINES = " │││─┘┐┤─└┌├─┴┬┼"  # by the sum of the directions in which a line leaves the cell
_MOST_DOUBTS, _MOST_CHANGES = 3, 4

# The cells that a line needs beside the texts of bunsetsu: for spaces, arrows and percentages.
_BESIDE_ARROWS, _BESIDE_NOTE, _BESIDE_DOUBT, _BESIDE_CHANGE = 9, 14, 28, 18
_LEAST_FOR_TEXT, _LEAST_FOR_HEAD = 8, 6


def render(result: Result, view: View) -> Iterator[str]:
    """Yield the bunsetsu of the best parse, or of a partial parse under a line that says so.

    Who does what follows them, if the view asks for it.
    """
    if view.chart:
        yield from chart_text(result, view)
    bunsetsu = result.bunsetsu(partial=view.partial)
    if bunsetsu and not result.parsed:
        yield styled(f"{PARTIAL}:", "red", view.colour) + "\n"
    yield from (f"{line}\n" for line in best_arrow_lines(bunsetsu, view))
    if bunsetsu and view.arguments:
        yield from (f"{line}\n" for line in predicate_lines(result.predicates(partial=True), view))


def best_arrow_lines(bunsetsu: Sequence[Bunsetsu], view: View) -> list[str]:
    """Return the arrows of the best parse, and a remark if some head is not the likeliest."""
    return [*arrow_lines(bunsetsu, view), *why_not_likeliest(bunsetsu, view)]


def arrow_lines(bunsetsu: Sequence[Bunsetsu], view: View) -> Iterator[str]:
    """Yield a line for each bunsetsu: its text, the arrow to its head, its relation, any doubt."""
    arrows = _draw_arrows(bunsetsu, view.width)
    relations = [visible(each.relation) for each in bunsetsu]
    arrows_width = max(map(width, arrows), default=0)
    relations_width = max(map(width, relations), default=0)
    if relations_width:
        relations_width += 1  # a space before the note
    room = view.width - arrows_width - relations_width
    texts = [_text(each, max(room - _BESIDE_ARROWS, _LEAST_FOR_TEXT)) for each in bunsetsu]
    texts_width = max(map(width, texts), default=0)
    for each, text, arrow, relation in zip(bunsetsu, texts, arrows, relations, strict=True):
        indent = " " * (texts_width - width(text))
        parts = [indent + text, pad(arrow, arrows_width), pad(relation, relations_width)]
        if note := _doubt_note(each, bunsetsu, room - texts_width - len(parts)):
            parts.append(styled(note, "yellow", view.colour))
        yield " ".join(parts).rstrip()


def doubt_lines(bunsetsu: Sequence[Bunsetsu], view: View) -> list[str]:
    """Return a table of the few attachments that are most in doubt, in the sentence's order."""
    doubts = {at: doubt for at, each in enumerate(bunsetsu) if (doubt := doubt_of(each))}
    if not doubts:
        return []
    shown = sorted(doubts, key=lambda at: doubts[at][1], reverse=True)[:_MOST_DOUBTS]
    room = (view.width - _BESIDE_DOUBT) // 3
    rows = [
        (
            f"  {_text(bunsetsu[at], room)}",
            f"→ {_head_text(bunsetsu, bunsetsu[at].head, room)}",
            percent(bunsetsu[at].confidence or 0.0, 0),
            f"or → {_head_text(bunsetsu, other_head, room)}",
            percent(share, 0),
        )
        for at, (other_head, share) in doubts.items()
        if at in shown
    ]
    which = f", the top {len(rows)} of {len(doubts)}" if len(rows) < len(doubts) else ""
    remark = why_not_likeliest([bunsetsu[at] for at in shown], view)
    return [styled(f"In doubt{which}:", "yellow", view.colour), *columns(rows), *remark]


def why_not_likeliest(bunsetsu: Sequence[Bunsetsu], view: View) -> list[str]:
    """Return the lines of any remark that one of these bunsetsu has a likelier head."""
    lines = textwrap.wrap(likelier_head_remark(bunsetsu), view.width)
    return [styled(line, "dim", view.colour) for line in lines]


def change_lines(bunsetsu: Sequence[Bunsetsu], best: Sequence[Bunsetsu], view: View) -> list[str]:
    """Return a table of the first few bunsetsu that have another head than in the best parse."""
    best_heads = {(each.start, each.end): each.head for each in best}
    room = (view.width - _BESIDE_CHANGE) // 3
    rows = [
        (
            f"  {_text(each, room)}",
            f"→ {_head_text(bunsetsu, each.head, room)}",
            f"not → {_head_text(best, best_head, room)}",
        )
        for each in bunsetsu
        if (best_head := best_heads.get((each.start, each.end))) is not None
        and _head_end(bunsetsu, each.head) != _head_end(best, best_head)
    ]
    return list(columns(rows[:_MOST_CHANGES]))


def _text(bunsetsu: Bunsetsu, room: int) -> str:
    """Return the text of a bunsetsu, cut to fit `room` cells."""
    return keep_end(visible(bunsetsu.text), room)


def _head_text(bunsetsu: Sequence[Bunsetsu], head: int, room: int) -> str:
    """Return the text of the bunsetsu with the index `head`, cut to fit, or "(root)"."""
    return "(root)" if head == ROOT else _text(bunsetsu[head], max(room, _LEAST_FOR_HEAD))


def _head_end(bunsetsu: Sequence[Bunsetsu], head: int) -> int | None:
    """Return the offset where a head ends, or None for the root.

    Two parses may cut the sentence differently, so a head's index does not identify it.
    """
    return None if head == ROOT else bunsetsu[head].end


def _doubt_note(each: Bunsetsu, bunsetsu: Sequence[Bunsetsu], room: int) -> str:
    """Return an attachment's share, and the other head's if it fits; "" if it is not in doubt."""
    if not (doubt := doubt_of(each)):
        return ""
    confidence = percent(each.confidence or 0.0, 0)
    if room < _BESIDE_NOTE + _LEAST_FOR_HEAD:
        return confidence
    other_head, share = doubt
    rival = _head_text(bunsetsu, other_head, room - _BESIDE_NOTE)
    return f"{confidence}, or {rival} {percent(share, 0)}"


def _draw_arrows(bunsetsu: Sequence[Bunsetsu], terminal_width: int) -> list[str]:
    """Return the part of the arrows that stands on the line of each bunsetsu.

    Each head has a column, right of its dependents' columns, in which their lines run to it.
    """
    heights = chain_heights(bunsetsu)
    step = 2 if 4 * max(heights, default=0) < terminal_width else 1  # to keep half for the texts
    rows: list[dict[int, int]] = [defaultdict(int) for _ in bunsetsu]  # the directions, by column
    for at, each in enumerate(bunsetsu):
        if each.head == ROOT:
            continue
        column = step * heights[each.head]
        for row in (at, each.head):
            for left in range(column):
                rows[row][left] |= _RIGHT
                rows[row][left + 1] |= _LEFT
        for upper in range(min(at, each.head), max(at, each.head)):
            rows[upper][column] |= _DOWN
            rows[upper + 1][column] |= _UP
    lines = []
    for cells, height in zip(rows, heights, strict=True):
        line = "".join(_LINES[cells[column]] for column in range(max(cells, default=-1) + 1))
        lines.append(f"←{line[1:]}" if height else line)
    return lines


def chain_heights(bunsetsu: Sequence[Bunsetsu]) -> list[int]:
    """Return, for each bunsetsu, the length of the longest chain of dependents under it."""
    heights = [0] * len(bunsetsu)
    for first in range(len(bunsetsu)):
        at = first
        while (head := bunsetsu[at].head) != ROOT and heights[head] <= heights[at]:
            heights[head] = heights[at] + 1
            at = head
    return heights


FORMAT = Format(result=render, separator="\n", lists_parses=False, has_bunsetsu=True)
