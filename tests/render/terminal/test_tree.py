import re

import pyte
import pytest

from jcky.render.terminal.cells import width
from jcky.text.characters import visible
from tests.render.cases import (
    AGREEMENT,
    HOSTILE,
    LONG,
    REJECTED,
    SHORT,
    basic,
    document,
    hostile_result,
)
from tests.support import parser_for


def drawing(result, **view):
    """The lines of the first tree."""
    return document("tree", result, **view).split("\n\n")[1].splitlines()[1:]


def test_words_beside_phrases_and_empty_phrases():
    result = parser_for("S -> N 'と' N E\nN -> '猫' | '飛行機'\nE -> ε").parse("猫と飛行機")
    assert drawing(result) == [
        "          S",
        "┌───┬─────┼─────┐",
        "N   │     N     E",
        "│   │     │     │",
        "猫  と  飛行機  ε",
    ]


def test_each_line_ends_over_its_word_in_a_terminal():
    lines = drawing(basic().parse("東京まで飛行機で旅行する。"), colour=True, limit=1)
    screen = pyte.Screen(100, len(lines))
    pyte.Stream(screen).feed("\r\n".join(lines))
    above, words = screen.buffer[len(lines) - 2], screen.buffer[len(lines) - 1]
    columns = [column for column in range(100) if above[column].data == "│"]
    under = [words[column].data or words[column - 1].data for column in columns]
    assert under == ["東", "ま", "行", "で", "旅", "す"]


def test_a_tree_wider_than_the_terminal_becomes_an_outline():
    assert drawing(basic().parse(SHORT), width=30) == [
        "S",
        "├ NomNP",
        "│ ├ Nominal ─ Noun ─ Pronoun",
        "│ │ └ 私",
        "│ └ NomPart ─ が",
        "└ VP",
        "  ├ AccNP",
        "  │ ├ Nominal ─ Noun",
        "  │ │ └ CommonNoun ─ 手紙",
        "  │ └ AccPart ─ を",
        "  └ Verb ─ NatVerb ─ 書く",
    ]


@pytest.mark.parametrize("columns", [60, 100, 125, 200])
def test_it_fits_and_colour_changes_nothing_else(columns):
    result = basic().parse(LONG)
    plain = document("tree", result, width=columns, limit=3)
    coloured = document("tree", result, width=columns, limit=3, colour=True)
    assert max(map(width, plain.splitlines()[1:])) <= columns
    assert coloured != plain == re.sub("\x1b\\[\\d+m", "", coloured)
    assert "Showing 3 of 48" in plain


def test_the_view_is_honoured():
    assert "NP[+count,num=pl]" in document(
        "tree", parser_for(AGREEMENT).parse("sheep slept"), features=True
    )
    rejected = basic().parse(REJECTED)
    assert "AccPart" not in document("tree", rejected)
    assert "AccPart" in document("tree", rejected, chart=True)
    assert "AccPart" in document("tree", rejected, partial=True).split("Partial, not a parse:")[1]


@pytest.mark.parametrize("columns", [80, 1000])
def test_hostile_words_stay_text(columns):
    text = "\n".join(drawing(hostile_result()[1], width=columns))
    assert "\x1b" not in text
    assert all(text.count(visible(word)) >= 2 for word in HOSTILE)
