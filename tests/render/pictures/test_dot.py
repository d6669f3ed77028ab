import subprocess
from xml.etree import ElementTree

import pytest

from jcky import Tree
from jcky.text.characters import visible
from tests.render.cases import (
    AGREEMENT,
    HOSTILE,
    LONG,
    REJECTED,
    basic,
    document,
    hostile_result,
    needs,
)
from tests.support import parser_for

pytestmark = needs("dot", "neato")
SVG = "{http://www.w3.org/2000/svg}"


def pictures(source, command=("dot",)):
    """What Graphviz draws: for each graph its texts, with their places."""
    done = subprocess.run([*command, "-Tsvg"], input=source, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    return [
        [
            (text.text, float(text.get("x")), float(text.get("y")))
            for text in ElementTree.fromstring(f"<?xml{svg}").iter(f"{SVG}text")
        ]
        for svg in done.stdout.split("<?xml")[1:]
    ]


def texts(result, **view):
    return [[text for text, *_ in found] for found in pictures(document("dot", result, **view))]


@pytest.mark.parametrize("command", [("dot",), ("neato", "-n")])
def test_each_tree_has_its_labels_and_its_words_in_order_at_the_bottom(command):
    for result in (
        basic().parse(LONG),
        parser_for("S -> S 'の' S | N\nN -> '猫' | '犬'").parse("猫の犬の猫"),
    ):
        drawn = pictures(document("dot", result, limit=4), command)
        assert len(drawn) == min(4, result.count)
        for (_caption, *found), tree in zip(drawn, result.trees(), strict=False):
            bottom = max(y for *_, y in found)
            words = sorted((x, text) for text, x, y in found if y > bottom - 5)
            assert [text for _, text in words] == [leaf.word for leaf in tree.leaves()]
            assert sorted(text for text, _, y in found if y <= bottom - 5) == sorted(
                node.label for node in tree.walk() if isinstance(node, Tree)
            )


def test_neato_draws_charts_and_messages_too():
    source = document("dot", basic().parse(REJECTED), chart=True, partial=True)
    verdict, chart, partial = pictures(source, ("neato", "-n"))
    assert verdict[0][0] == REJECTED and "NomNP" in {text for text, *_ in chart} and partial


def test_hostile_words_stay_text():
    chart, tree = texts(hostile_result()[1], chart=True)
    assert all(chart.count(visible(word)) == 3 for word in HOSTILE)
    assert all(tree.count(visible(word)) == 2 for word in HOSTILE)
    rejected = hostile_result(rejected=True)[1]
    assert texts(rejected)[0][0].replace("\xa0", " ") == visible(rejected.text)


def test_the_view_is_honoured():
    result = parser_for(AGREEMENT).parse("sheep slept")
    assert "NP[+count,num=pl]" in texts(result, features=True)[1]
    assert texts(result, limit=0) == [["sheep slept", "Accepted: 2 parses."]]
    verdict, partial = texts(basic().parse(REJECTED), partial=True)
    assert verdict[1].startswith("Rejected")
    assert {"Partial, not a parse", "猫"} < set(partial)
