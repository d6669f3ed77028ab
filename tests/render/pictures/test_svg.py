from itertools import combinations
from xml.etree import ElementTree

import pytest

from jcky import Leaf, Tree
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
from tests.support import ROOT, parser_for, run

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def names(tree):
    return [node.label if isinstance(node, Tree) else node.word for node in tree.walk()]


def test_one_parse_is_the_tree_alone():
    result = basic().parse(LONG)
    assert texts(document("svg", result, limit=1)) == names(result.best())


def test_the_view_is_honoured():
    result = parser_for(AGREEMENT).parse("sheep slept")
    assert {"Parse 2 of 2", "NP+countnum=pl"} < set(texts(document("svg", result, features=True)))
    assert texts(document("svg", result, limit=0)) == ["sheep slept", "Accepted: 2 parses."]
    rejected = basic().parse(REJECTED)
    assert texts(document("svg", rejected)) == [REJECTED, "Rejected: no parse. Unknown word: 猫"]
    assert "NomPart" in texts(document("svg", rejected, chart=True))
    assert {"Partial, not a parse", "猫"} < set(texts(document("svg", rejected, partial=True)))


def test_hostile_words_stay_text():
    svg = document("svg", hostile_result()[1], chart=True)
    assert all(texts(svg).count(visible(word)) == 5 for word in HOSTILE)
    assert texts(Tree("S", (Leaf("\uffff", 0, 1),), 0, 1)._repr_svg_()) == ["S", "\\uffff"]


@pytest.mark.parametrize(
    "result",
    [
        lambda: basic().parse(LONG),
        lambda: basic().parse(REJECTED * 5),
        lambda: hostile_result()[1],
        lambda: parser_for(AGREEMENT).parse("sheep slept"),
        lambda: parser_for("文 -> 名詞句 名詞句\n名詞句 -> 'WWWMMM' | '東京特許許可局'").parse(
            ["WWWMMM", "東京特許許可局"]
        ),
    ],
)
def test_in_a_browser_no_text_overlaps_or_is_cut_off(result, visit):
    svg = document("svg", result(), limit=2, chart=True, partial=True, features=True)
    page = visit(svg, "tree.svg")
    whole, *boxes = page.evaluate(
        "[...document.querySelectorAll('svg, text')].map(e => e.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) == len(texts(svg))
    for box in boxes:
        assert 0 <= box["left"] < box["right"] <= whole["right"]
        assert 0 <= box["top"] < box["bottom"] <= whole["bottom"]
    leading = 4  # a line's box is taller than its letters
    for a, b in combinations(boxes, 2):
        beside = a["right"] <= b["left"] or b["right"] <= a["left"]
        assert beside or min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]) <= leading


def test_trees_results_and_charts_draw_themselves_in_jupyter():
    result = basic().parse(SHORT)
    assert texts(result.best()._repr_svg_()) == (tree := names(result.best()))
    assert texts(result._repr_svg_())[-len(tree) :] == tree  # below the bunsetsu
    assert {label for cell in result.chart for label in cell.labels} < set(
        texts(result.chart._repr_svg_())
    )
    captions = [text for text in texts(basic().parse(LONG)._repr_svg_()) if " of " in text]
    assert captions == ["Parse 1 of 48", "Parse 2 of 48", "Parse 3 of 48"]
    assert "Partial, not a parse" in texts(basic().parse(REJECTED)._repr_svg_())
    assert texts(basic().parse("。").chart._repr_svg_()) == []


def test_the_picture_in_the_readme_is_what_the_command_gives(tmp_path):
    path = tmp_path / "tree.svg"
    run("parse", "-g", "japanese-basic", "村上さんが英語の本を読む。", "-o", path)
    assert path.read_text("utf-8") == (ROOT / "docs" / "tree.svg").read_text("utf-8")


def test_many_tall_trees_make_a_picture_that_a_converter_can_open():
    result = parser_for("S -> 'a' S | S 'a' | 'a'").parse("a " * 40)
    root = ElementTree.fromstring(document("svg", result))
    width, height = int(root.get("width")), int(root.get("height"))
    assert max(width, height) < 32_767 and width * height < 65_000_000
    words = [text for text in root.iter("{http://www.w3.org/2000/svg}text") if text.text == "a"]
    assert len(words) == 100 * 40


def test_a_chart_explains_its_yellow_cells_if_it_has_any():
    result = basic().parse(SHORT)
    assert "yellow cells" in document("svg", result, chart=True)
    assert "yellow cells" not in document("svg", result, chart=True, limit=0)
