import random

import pytest

from jcky import Limits
from jcky.render.formats import View
from jcky.render.terminal.cells import width
from jcky.render.terminal.screen import bracket_lines
from tests.support import parser_for


def test_a_wide_bracket_is_indented_by_its_structure():
    grammar = (
        "S -> PP S | V\nPP -> NP P\nNP -> N | S N\nN -> '猫' | '魚'\nP -> 'が' | 'を'\nV -> '見る'"
    )
    tree = next(parser_for(grammar).parse("猫 が 魚 を 見る").trees())
    assert bracket_lines(tree, View(width=80)) == [str(tree)]
    assert bracket_lines(tree, View(width=34)) == [
        "[S [PP [NP [N 猫]] [P が]]",
        "  [S [PP [NP [N 魚]] [P を]]",
        "    [S [V 見る]]]]",
    ]


def test_words_that_overflow_stand_inside_their_phrase():
    tree = parser_for("S -> A A A\nA -> 'aaaaaa'").parse(["aaaaaa"] * 3).best()
    assert bracket_lines(tree, View(width=25)) == ["[S [A aaaaaa] [A aaaaaa]", "  [A aaaaaa]]"]


@pytest.mark.parametrize("seed", range(20))
def test_every_line_fits_and_the_lines_are_still_the_bracket(seed):
    rng = random.Random(seed)
    rules = rng.choice(["S -> S S", "S -> '猫' S", "S -> S '猫' E\nE ->", "S -> S S S | S S"])
    result = parser_for(f"S -> '猫'\n{rules}").parse(["猫"] * rng.randint(1, 40))
    view = View(width=rng.randint(20, 100), colour=False)
    for _, tree in zip(range(5), result.trees(), strict=False):
        lines = bracket_lines(tree, view)
        assert max(map(width, lines)) <= view.width
        assert "".join("".join(lines).split()) == "".join(str(tree).split())


def test_no_tree_is_too_deep():
    parser = parser_for("S -> 'a' S | 'a'", limits=Limits(tokens=2000))
    lines = bracket_lines(parser.parse(["a"] * 1200).best(), View(width=60))
    assert "".join(lines).count("]") == 1200 and max(map(width, lines)) <= 60
