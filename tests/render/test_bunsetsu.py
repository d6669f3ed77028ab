"""Bunsetsu in each format that has them."""

import json
import re
from xml.etree import ElementTree

import pytest

from jcky import Bunsetsu
from jcky.render.formats import View
from jcky.render.terminal.bunsetsu import arrow_lines
from jcky.render.terminal.cells import width
from jcky.render.wording import percent
from tests.dependency.test_bunsetsu import WITH
from tests.support import parser_for, run

# With this weight the relative clause takes its subject four times in five.
GRAMMAR = WITH.replace("RelCl: S", 'RelCl: [V, "PP V [4]"]')
SENTENCE = "猫が食べた魚を見た。"


@pytest.fixture(scope="module")
def parser():
    return parser_for(GRAMMAR)


def test_arrows_lead_to_heads_and_a_doubt_has_its_alternative(parser):
    assert parser.parse(SENTENCE).render("bunsetsu").splitlines() == [
        "  猫が ──┐      80%, or 見た。 20%",
        "食べた ←─┴─┐",
        "  魚を ←───┴─┐",
        "見た。 ←─────┘",
    ]


def test_arrows_go_up_as_well_as_down():
    found = [Bunsetsu(text, 0, 0, head) for text, head in (("I", 1), ("see", -1), ("it", 1))]
    assert list(arrow_lines(found, View())) == ["  I ──┐", "see ←─┤", " it ──┘"]


def test_a_long_chain_and_a_long_word_fit_the_terminal():
    found = [Bunsetsu("語" * (50 if at == 3 else 2), 0, 0, at + 1) for at in range(40)]
    lines = list(arrow_lines([*found, Bunsetsu("終", 0, 0, -1)], View(width=80)))
    assert len(lines) == 41 and max(map(width, lines)) <= 80


def test_text_gives_percentages_and_json_probabilities(parser):
    result = parser.parse(SENTENCE)
    text = result.render(bunsetsu=True)
    assert re.findall(r"\((.*), weight (.*)\)", text) == [("80%", "1"), ("20%", "0.25")]
    assert result.render("bunsetsu") in text
    record = json.loads(result.render("json", bunsetsu=True))
    assert [parse["probability"] for parse in record["parses"]] == pytest.approx([0.8, 0.2])
    first = {"text": "猫が", "start": 0, "end": 2, "head": 1, "confidence": pytest.approx(0.8)}
    assert record["bunsetsu"][0] == first and record["bunsetsu"][-1]["head"] == -1
    assert "bunsetsu" not in json.loads(result.render("json"))
    unranked = json.loads(parser_for("S -> 'a'").parse("a").render("json"))
    assert "probability" not in unranked["parses"][0]


@pytest.mark.parametrize(
    ("share", "shown"),
    [(1, "100%"), (0.99999, ">99.9%"), (0.6234, "62.3%"), (1e-9, "<0.1%"), (0, "0%")],
)
def test_rounding_claims_no_certainty(share, shown):
    assert percent(share) == shown


@pytest.mark.parametrize("name", ["text", "tree", "svg", "latex", "dot", "html"])
def test_no_parse_is_shown_as_certain(name):
    parser = parser_for("S -> 'a' [0.5] | A [1] | B [1e-300]\nA -> 'b'\nB -> 'b'")
    only, several = (
        re.findall(r"(?:\(|of \d, )(\S*\d)\\?%", parser.parse(word).render(name)) for word in "ab"
    )
    assert only == []
    assert {re.sub(r"[^\d.]", "", share) for share in several} == {"99.9", "0.1"}


def test_an_only_parse_keeps_its_weight_and_its_probability_in_json():
    result = parser_for("S -> 'a' [0.5]").parse("a")
    assert result.render("text").endswith("1. [S a]  (weight 0.5)\n")
    assert json.loads(result.render("json"))["parses"][0]["probability"] == 1


def test_cabocha_has_chunk_lines_then_nine_fields_a_token(parser):
    lines = parser.parse(SENTENCE).render("cabocha").splitlines()
    assert [line for line in lines if "\t" not in line] == [
        "* 0 1D 0/1 0.800000", "* 1 2D 0/1 1.000000", "* 2 3D 0/1 1.000000",
        "* 3 -1D 0/1 0.000000", "EOS",
    ]  # fmt: skip
    assert lines[4] == "食べ\t動詞,一般,*,*,下一段-バ行,連用形-一般,食べる,タベ,*"


def test_cabocha_has_one_sentence_for_each_line_whatever_becomes_of_it(write):
    lines = ["猫が見た", "猫が魚を", "a\0b", '* 1,000 "EOS"\x1b']
    done = run("parse", "-g", write("g.yaml", GRAMMAR), "-f", "cabocha", stdin="\n".join(lines))
    assert done.stdout.splitlines().count("EOS") == 4 and "\x1b" not in done.stdout
    chunk, token = r"\* \d+ -?\d+D \d+/\d+ \d\.\d{6}", r"[^\t]+\t[^,\t]+(,[^,\t]+){8}"
    assert all(re.fullmatch(f"EOS|{chunk}|{token}", line) for line in done.stdout.splitlines())


def test_a_partial_parse_is_marked_as_one(parser):
    result = parser.parse("猫が魚を")
    assert result.render("bunsetsu") == ""
    assert result.render("bunsetsu", partial=True) == "Partial, not a parse:\n猫が ──┐\n魚を ←─┘\n"
    assert "* 0 1D 0/1 0.000000" in result.render("cabocha", partial=True)


def test_jupyter_draws_the_arcs(parser):
    result = parser.parse(SENTENCE)
    for shown in (result, result.bunsetsu()):
        groups = [g.get("class") for g in ElementTree.fromstring(shown._repr_svg_()).iter()]
        assert (groups.count("arc"), groups.count("rival")) == (3, 1)


def test_the_page_draws_the_arcs_of_the_parse_that_it_shows(parser, visit):
    page = visit(parser.parse(SENTENCE).render("html"))
    assert page.locator(".arcs .words text").all_text_contents() == [
        "猫が",
        "食べた",
        "魚を",
        "見た。",
    ]
    assert page.locator(".arcs .arc text").all_text_contents() == ["80%"]
    page.keyboard.press("n")
    assert page.locator(".arcs .arc text").all_text_contents() == ["20%"]
    assert page.locator(".arcs .rival text").all_text_contents() == ["80%"]
