"""The page, in a real browser."""

import pytest

from jcky import Tree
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

CATS = "S -> S 'の' S | '猫'"
INLINE = """
segmenter: whitespace
inline: [Args, Arg]
rules:
  S: Args V
  Args: [Arg, Args Arg]
  Arg: [N ga, N]
lexicon: {N: [a], V: [v]}
"""

# Selects every cell, and gives each way shown as: start, end, label, its children's text.
EVERY_WAY = """[...document.querySelectorAll("td")].flatMap((cell) => {
  cell.click();
  for (let more; (more = document.querySelector(".more button")); ) more.click();
  const start = cell.parentElement.sectionRowIndex;
  return [...document.querySelectorAll(".way")].map((way) => [
    start, start + cell.cellIndex, way.closest(".category").firstChild.textContent,
    ...[...way.children].map((child) => child.textContent),
  ]);
})"""


def cell(page, start, end):
    return page.locator("tbody tr").nth(start).locator("td").nth(end - start - 1)


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def spans(page, selector):
    return page.locator(selector).evaluate_all(
        "cells => cells.map(c => [c.parentElement.sectionRowIndex, c.cellIndex])"
        ".map(([start, width]) => [start, start + width])"
    )


def test_tokens_chart_and_tree(visit):
    page = visit(document("html", basic().parse(SHORT)))
    assert texts(page, ".tokens b") == ["私", "が", "手紙", "を", "書く", "。"]
    assert texts(page, ".tokens li:first-child small") == ["代名詞"]
    assert texts(page, ".tokens .skipped b") == ["。"]
    assert cell(page, 0, 2).locator("span").all_text_contents() == ["GaAccNP", "NP", "NomNP"]
    assert cell(page, 0, 2).locator(".used").all_text_contents() == ["NomNP"]
    assert texts(page, ".tree .word") == ["私", "が", "手紙", "を", "書く"]


def test_selecting_a_cell_marks_its_words_and_shows_how_it_was_built(visit):
    page = visit(document("html", basic().parse("飛行機を予約する。")))
    cell(page, 0, 2).click()
    assert texts(page, ".tokens .marked b") == ["飛行", "機", "を"]
    assert texts(page, "thead .marked") == texts(page, ".word.marked") == ["飛行機", "を"]
    assert texts(page, ".detail h5") == ["AccNP", "NP"]
    rule, where = texts(page, ".rule span")[:2]
    assert rule == "AccNP → ^Nominal AccPart"
    file, line = where.split(":")
    assert "AccNP:" in (ROOT / "grammars" / file).read_text("utf-8").split("\n")[int(line) - 1]
    assert texts(page, ".way.used > *") == ["Nominal飛行機", "AccPartを"]
    page.click(".way.used button >> nth=1")
    assert spans(page, "[aria-selected]") == [[1, 2]]
    page.click(".tree text >> text=Verb >> nth=0")
    assert spans(page, "[aria-selected]") == [[2, 4]]


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("S -> S S | S S S | 'a'", "a a a a a a a"),
        ("S -> A B 'c' A\nA -> 'a' | ε\nB -> A A | 'a' | C\nC -> 'a'", "a a c a"),
        ("S -> A | 'a' | S 'b'\nA -> S | 'a'", "a b b"),
        ("S -> A? 'b c' | A 'b' 'c'\nA -> 'a'", "a b c"),
        (AGREEMENT, "sheep slept"),
        (INLINE, "a ga a a ga v"),
    ],
)
def test_the_ways_shown_are_those_in_the_trees_of_every_cell(grammar, sentence, visit):
    result, words = parser_for(grammar).parse(sentence), sentence.split()
    expected = set()
    for label in set(result.grammar.categories) - result.grammar.inline:
        parser = parser_for(grammar, start=label)
        for start in range(len(words)):
            for end in range(start + 1, len(words) + 1):
                text = " ".join(words[start:end])
                for tree in parser.parse(text).trees():
                    children = (
                        c.label + (text[c.start : c.end] or "ε") if isinstance(c, Tree) else c.word
                        for c in tree.children
                    )
                    expected.add((start, end, label, *children))
    page = visit(document("html", result))
    assert set(map(tuple, page.evaluate(EVERY_WAY))) == expected


def test_inline_categories_never_show(visit):
    page = visit(document("html", parser_for(INLINE).parse("a ga a v")))
    cell(page, 0, 4).click()
    assert texts(page, ".rule span")[0] == "S → N 'ga' N V"
    assert "Arg" not in page.inner_text("body")


def test_an_inline_start_symbol_shows_over_the_whole_alone(visit):
    page = visit(document("html", parser_for(INLINE, start="Args").parse("a ga a")))
    assert spans(page, "td:has-text('Args')") == [[0, 3]]
    cell(page, 0, 3).click()
    assert texts(page, ".rule span")[0] == "Args → N 'ga' N"


def test_stepping_shows_what_differs_from_the_parse_before(visit):
    result = parser_for(CATS).parse("猫の猫の猫")
    page = visit(document("html", result))
    first, second = (
        next([t.start, t.end] for t in tree.subtrees() if t.end - t.start == 3)
        for tree in result.trees()
    )
    assert sorted(spans(page, "td.used")) == sorted([[0, 1], [2, 3], [4, 5], [0, 5], first])
    assert spans(page, "td.new, td.gone") == []
    page.click(".next")
    assert page.inner_text("output") == "Parse 2 of 2"
    assert (spans(page, "td.new"), spans(page, "td.gone")) == ([second], [first])
    assert page.get_attribute("text.new", "data-span") == "{} {}".format(*second)
    page.click(".previous")
    assert spans(page, "td.new, td.gone") == []


def test_the_keyboard_alone_does_it_all(visit):
    page = visit(document("html", basic().parse(LONG)))
    for key in ("n", "n", "p", "Tab", "Tab", "ArrowRight", "Tab", "Enter"):
        page.keyboard.press(key)
    assert page.inner_text("output") == "Parse 4 of 48"
    for _ in range(5):
        if not spans(page, "[aria-selected]"):
            page.keyboard.press("Tab")
    assert spans(page, "td:focus") == [[0, 18]]
    for key, span in [
        ("ArrowUp", [0, 18]), ("ArrowDown", [1, 18]), ("ArrowLeft", [1, 17]), ("Home", [1, 2]),
        ("ArrowLeft", [1, 2]), ("ArrowUp", [0, 2]), ("End", [0, 18]), ("n", [0, 18]),
    ]:  # fmt: skip
        page.keyboard.press(key)
        assert spans(page, "td:focus") == spans(page, "[aria-selected]") == [span]
    assert page.inner_text("output") == "Parse 5 of 48"
    page.keyboard.press("Tab")
    assert page.locator(".way :focus").count() == 1


def test_text_has_contrast_in_light_and_dark(visit):
    page = visit(document("html", basic().parse(LONG)))
    page.click(".next")

    def luminance(selector, name):
        colour = page.eval_on_selector(selector, f"e => getComputedStyle(e).{name}")
        red, green, blue = ((int(part) / 255) ** 2.2 for part in colour[4:-1].split(","))
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert (luminance("body", "backgroundColor") > 0.5) == (scheme == "light")
        for text, name, behind in [
            (".word", "fill", "body"), (".nodes text", "fill", "body"),
            ("text.new", "fill", "body"), ("td.new .new", "color", "td.new"),
            ("td.used:not(.new) .used", "color", "td.used:not(.new)"),
        ]:  # fmt: skip
            dark, light = sorted([luminance(text, name), luminance(behind, "backgroundColor")])
            assert light / dark >= 4.5, (scheme, text)


def test_an_explanation_names_the_file_of_a_rule_without_its_folder(write):
    grammar = write("own.cfg", "S -> A B\nA -> 'a'\nB -> 'b'\n")
    assert "(own.cfg:1)" in run("parse", "a a", "-g", grammar, "-f", "html").stdout


def test_a_rejected_sentence_shows_its_chart_and_explanation_among_others(visit):
    sentences = [REJECTED, "。", "猫" * 60, SHORT]
    options = ["-g", "japanese-basic", "-f", "html", "--partial", "--max-chars", "50"]
    page = visit(run("parse", *sentences, *options).stdout)
    assert [text.split(":")[0] for text in texts(page, ".verdict")] == [
        "Rejected", "Rejected", "Error", "Accepted"
    ]  # fmt: skip
    explanation = page.inner_text(".explanation")
    assert "CommonNoun" in explanation
    assert texts(page, ".tokens .unknown b") == ["猫"]
    assert texts(page, "output") == ["Partial, not a parse", "Parse 1 of 1"]
    cell(page, 0, 2).click()
    assert "NomNP" in texts(page, ".detail h5")


def test_features_show_on_request(visit):
    page = visit(document("html", parser_for(AGREEMENT).parse("sheep slept"), features=True))
    cell(page, 0, 1).click()
    assert texts(page, ".detail h5") == ["NP[+count,num=pl]", "NP[+count,num=sg]"]
    assert texts(page, ".category:has(.used) h5") == ["NP[+count,num=sg]"]


@pytest.mark.parametrize("rejected", [False, True])
def test_hostile_words_stay_text(rejected, visit):
    parser, result = hostile_result(rejected=rejected)
    page = visit(document("html", result, partial=True, parser=parser))
    shown = list(map(visible, HOSTILE))
    assert texts(page, ".tokens b")[: len(shown)] == shown
    assert texts(page, ".tree .word")[: len(shown)] == shown
    cell(page, 0, len(shown)).click()
    assert texts(page, ".way small") == shown
    assert page.locator("script, img").count() == 2  # the page's own, and the sentence's data


def test_a_huge_forest_makes_a_page_of_bounded_size_with_every_split(visit):
    result = parser_for(CATS).parse("の".join(["猫"] * 50))
    html = document("html", result, limit=None)
    assert result.count > 10**26
    assert len(html.encode()) < 1_000_000
    page = visit(html)
    assert "This page holds the first 30." in page.inner_text(".bar")
    cell(page, 0, 99).click()
    while page.locator(".more button").count():
        page.click(".more button")
    assert page.locator(".way").count() == 49
