"""The page in Chromium."""

import os
import re
import signal
from pathlib import Path
from urllib.request import url2pathname

import pytest

import jcky
from jcky.workbench import narrow
from jcky.workbench.suites.files import read_cases
from tests.support import run
from tests.web.serving import Server
from tests.workbench.settling.test_attachments import STORED

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)

GRAMMAR = """\
rules:
  S: NP が V
  NP:
    - NP の NP
    - N
lexicon:
  N: [猫, 友達, 母]
  V: [走る]
"""
SUITE = "1 : 猫が走る\n1 : 母の猫が走る\n* 猫が\n"
AMBIGUOUS = "母の友達の猫が走る"
LONG = (
    "政府は十九日、来年度の予算案について、社会保障費の伸びを抑える方針を閣議決定し、"
    "与党の幹部と詰めの調整に入ったと関係者が明らかにした。"
)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "g.yaml").write_text(GRAMMAR, "utf-8")
    server = Server(folder, "-g", "g.yaml", "cases.txt")
    yield server
    server.stop()


@pytest.fixture
def visit(browser):
    """The test fails if the page meets an error, opens a dialog or asks another server."""
    context, faults = browser.new_context(viewport={"width": 1280, "height": 800}), []

    def visit(server):
        page, own = context.new_page(), f"http://127.0.0.1:{server.port}/"
        page.set_default_timeout(60_000)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.goto(server.address)
        expect(editor(page)).not_to_have_value("")
        return page

    yield visit
    context.close()
    assert faults == []


@pytest.fixture
def page(server, visit):
    (server.folder / "g.yaml").write_text(GRAMMAR, "utf-8")
    (server.folder / "cases.txt").write_text(SUITE, "utf-8")
    return visit(server)


def editor(page):
    return page.locator("textarea:visible")


def edit(page, old, new):
    editor(page).fill(editor(page).input_value().replace(old, new))


def on_disk(server, name):
    return (server.folder / name).read_text("utf-8")


def says(page, selector, text):
    expect(page.locator(selector)).to_contain_text(text)


def test_from_a_rejected_sentence_to_a_failing_suite(page, server):
    page.keyboard.type("母の友達の犬が走る")
    says(page, ".verdict", "Unknown word: 犬")
    says(page, ".fix >> nth=0", "In the suite, nothing would change.")
    page.get_by_label("Apply: Add 犬 to N", exact=True).click()
    says(page, ".verdict", "Accepted: 2 parses")
    says(page, ".line.shown", "N: [猫, 友達, 母, 犬]")
    assert on_disk(server, "g.yaml") == GRAMMAR

    page.locator("[data-pick]").filter(has_not_text="first").click()
    says(page, "#choices", "1 of 2 left")
    page.get_by_role("button", name="Save to suite").click()
    says(page, "#summary", "4 passed, 0 failed. Since the last save: 1 gained, 0 lost, 0 changed.")
    page.get_by_role("button", name="Save", exact=True).click()
    says(page, "#notice", "Saved g.yaml.")
    trees = run("parse", "-g", "g.yaml", "-f", "bracket", "母の友達の犬が走る", cwd=server.folder)
    second = trees.stdout.splitlines()[1]
    assert on_disk(server, "cases.txt") == f"{SUITE}2 : 母の友達の犬が走る\n    {second}\n"

    edit(page, "NP の NP", "NP の V")
    says(page, "#summary", "2 passed, 2 failed. Since the last save: 0 gained, 2 lost, 0 changed.")
    page.locator("[data-changed]").first.click()
    expect(page.locator("figcaption")).to_have_text(["Saved: 1 parse", "Edited: 0 parses"])
    expect(page.locator("figure svg")).to_have_count(2)


def test_the_whole_loop_by_keyboard_alone(page, server):
    def tab_to(selector, key="Tab"):
        for _ in range(30):
            page.keyboard.press(key)
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return page.keyboard.press("Enter")
        raise AssertionError(f"{key} does not reach {selector}")

    page.keyboard.type("母の友達の犬が走る")
    says(page, ".fixes", "Add 犬 to N")
    tab_to("[data-fix]")
    says(page, ".verdict", "Accepted: 2 parses")
    tab_to("[data-pick]")
    says(page, "#choices", "1 of 2 left")
    page.keyboard.press("Alt+1")
    tab_to("#keep")
    says(page, "#notice", "Saved to cases.txt with its count and this tree.")
    says(page, "#summary", "4 passed")
    for key in ("Alt+2", "ArrowDown", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    says(page, "#rule", "V → '走る'g.yaml:8")
    page.keyboard.press("Enter")
    expect(editor(page)).to_be_focused()
    page.keyboard.press("End")
    page.keyboard.type("\nAdv: [よく]")
    page.keyboard.press("Control+s")
    says(page, "#notice", "Saved g.yaml.")
    assert on_disk(server, "g.yaml").endswith("  V: [走る]\n  Adv: [よく]\n")
    says(page, "#findings", "Adv is unreachable")
    for key in ("Alt+4", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#sentence")).to_have_value("母の猫が走る")
    page.keyboard.press("Alt+1")
    tab_to("[role=tab]")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#segmenters")).to_be_visible()


def test_a_node_shows_its_rule_and_the_shown_parse_is_the_one_saved(page, server):
    page.fill("#sentence", AMBIGUOUS)
    page.get_by_role("button", name="Next").click()
    for key, number in (("p", 1), ("n", 2)):
        page.keyboard.press(key)
        says(page, ".bar output", f"Parse {number} of 2")
    page.locator(".tree text", has_text="NP").first.click()
    says(page, "#rule", "NP → NP 'の' NPg.yaml:4")
    says(page, ".line.shown", "- NP の NP")
    says(page, ".detail", "Words 1 to 5")
    page.click("#keep")
    says(page, "#notice", "Saved to cases.txt")
    trees = run("parse", "-g", "g.yaml", "-f", "bracket", AMBIGUOUS, cwd=server.folder).stdout
    assert on_disk(server, "cases.txt").endswith(f"    {trees.splitlines()[1]}\n")


def test_an_input_method_is_left_to_finish(page):
    page.fill("#sentence", "猫が")
    says(page, ".verdict", "Rejected")
    asked, keys = [], page.context.new_cdp_session(page)
    page.on("request", lambda sent: sent.url.endswith("/sentence") and asked.append(sent.url))
    for text in ("h", "は", "はしる"):
        keys.send("Input.imeSetComposition", {"text": text, "selectionStart": 1, "selectionEnd": 1})
    page.wait_for_timeout(300)
    assert (page.input_value("#sentence"), asked) == ("猫がはしる", [])
    keys.send("Input.insertText", {"text": "走る"})
    says(page, ".verdict", "Accepted: 1 parse")
    assert len(asked) == 1


def test_errors_and_findings_stand_at_their_lines(page):
    page.fill("#sentence", "猫が走る")
    says(page, ".verdict", "Accepted")
    edit(page, "- N\n", "- N[\n")
    says(page, "#error", "g.yaml:5")
    says(page, ".line.error", "- N[")
    says(page, "#summary", "Not run.")
    edit(page, "- N[\n", "- N\n    - NPP N\n")
    says(page, "#findings", "Did you mean 'NP'?")
    says(page, ".line.finding", "- NPP N")
    expect(page.locator("#error, .line.error").locator("visible=true")).to_have_count(0)


def test_edits_made_elsewhere_appear_and_unsaved_ones_survive(page, server):
    page.fill("#sentence", "鳥が飛ぶ")
    (server.folder / "g.yaml").write_text(first := GRAMMAR.replace("母]", "母, 鳥]"), "utf-8")
    expect(editor(page)).to_have_value(first)
    edit(page, "[走る]", "[走る, 飛ぶ]")
    page.reload()
    says(page, ".verdict", "Accepted: 1 parse")

    (server.folder / "g.yaml").write_text(second := f"# Birds\n{first}", "utf-8")
    page.keyboard.press("Control+s")
    says(page, "#notice", "has changed on disk")
    assert on_disk(server, "g.yaml") == second
    page.get_by_role("button", name="Merge both").click()
    expect(editor(page)).to_have_value(merged := second.replace("[走る]", "[走る, 飛ぶ]"))
    page.get_by_role("button", name="Discard").click()
    expect(editor(page)).to_have_value(second)
    page.get_by_role("button", name="Undo").click()
    page.keyboard.press("Control+s")
    says(page, "#notice", "Saved g.yaml.")
    assert on_disk(server, "g.yaml") == merged


def test_words_stay_text(page):
    word = '<img/src=x/onerror=alert(1)>"&amp;'
    page.fill("#sentence", f"母の{word}の猫が走る")
    says(page, "#advice", "Unknown word")
    edit(page, "母]", f"母, '{word}']")
    says(page, "#choices", word[:9])
    says(page, ".stage", word)
    page.locator(".tree .word", has_text="img").click()
    says(page, "#rule", word)
    page.click("#keep")
    page.locator("[data-changed]", has_text=word).click()
    says(page, "#pair", word)
    expect(page.locator("img")).to_have_count(0)


def test_requests_are_numbered(page):
    sent = []
    page.on("request", lambda each: each.url.endswith("/sentence") and sent.append(each))
    page.route("**/api/sentence", lambda route: route.continue_())  # so that bodies are kept
    for text, verdict in (("猫が走る", "1 parse"), (AMBIGUOUS, "2 parses")):
        page.fill("#sentence", text)
        says(page, ".verdict", verdict)
    first, second = (each.post_data_json["serial"] for each in sent[-2:])
    assert 0 < first < second


def in_sight(page, selector, frame):
    """Whether every such element lies wholly within the frame, as that is scrolled now."""
    outer = page.locator(frame).bounding_box()
    boxes = [each.bounding_box() for each in page.locator(selector).all()]
    return bool(boxes) and all(
        outer[at] - 1 <= box[at] and box[at] + box[size] <= outer[at] + outer[size] + 1
        for box in boxes
        for at, size in (("x", "width"), ("y", "height"))
    )


def test_an_attachment_is_corrected_by_clicking_and_saved_twice_as_one_entry(start, visit):
    server = start("-g", str(STORED))
    page = visit(server)
    page.set_viewport_size({"width": 1366, "height": 768})
    page.fill("#sentence", LONG)
    rows, arrow = page.locator("[data-bunsetsu]"), page.locator(".arrow").first
    expect(rows).to_have_count(17)
    expect(arrow).to_have_attribute("aria-label", "goes with 入ったと")
    for width in (800, 1366):
        page.set_viewport_size({"width": width, "height": 768})
        assert in_sight(page, ".rows li, .heads", "#parse") and in_sight(page, "#parse", "body")
    assert page.locator(".tokens").bounding_box()["height"] < 30
    page.click("#keep")
    says(page, "#notice", "Saved to suite.txt with its count and this tree.")
    (first,) = read_cases(server.folder / "suite.txt")

    rows.first.click()
    rows.filter(has_text="来年度の").click()
    says(page, "#notice", "No parse has 政府は going with 来年度の.")
    for notice in ("in place of its old entry", "has that already"):
        rows.first.click()
        rows.filter(has_text="閣議決定し").click()
        expect(arrow).to_have_attribute("aria-label", "goes with 閣議決定し、")
        page.click("#keep")
        says(page, "#notice", notice)
        page.get_by_role("button", name="政府は → 閣議決定し、").click()
        expect(arrow).to_have_attribute("aria-label", "goes with 入ったと")
    (second,) = read_cases(server.folder / "suite.txt")
    assert len(second.trees) == 1 and second.trees != first.trees
    result = jcky.Parser(STORED).parse(LONG)
    saved = narrow(result, require=second.trees[0]).bunsetsu()
    assert saved[saved[0].head].text == "閣議決定し、"
    says(page, "#summary", "1 passed, 0 failed.")

    for key in ("Alt+2", "Enter", *["ArrowDown"] * 16, "Enter"):
        page.keyboard.press(key)
    expect(arrow).to_have_attribute("aria-label", "goes with した。")
    expect(page.locator(".choice")).to_have_count(0)
    page.get_by_role("button", name="Every arrow is right").click()
    expect(page.locator("[data-unpick]")).to_have_count(2)
    expect(page.locator(".heads:visible, .agree")).to_have_count(0)


def test_who_does_what_follows_the_answers(start, visit):
    page = visit(start())
    page.fill("#sentence", "母が焼いた魚を食べた。")
    rows = page.locator("[data-bunsetsu]")
    for head, base in (("食べた", "食べる"), ("焼いた", "焼く")):
        rows.first.click()
        rows.filter(has_text=head).click()
        says(page, ".picks", f"母が → {head}")
        row = page.locator(f"#predicates dt:visible:has-text('{base}') + dd")
        expect(row).to_contain_text(re.compile(r"母が >?\d+%"))
        page.locator("[data-unpick]").click()
        expect(page.locator("[data-unpick]")).to_have_count(0)


def test_a_wide_tree_is_folded_and_a_click_opens_a_phrase(page):
    page.fill("#sentence", "友達の" * 14 + "猫が走る")
    folds, stage = page.locator(".fold"), page.locator(".stage")
    expect(folds.first).to_be_visible()
    assert stage.evaluate("stage => stage.scrollWidth <= stage.clientWidth")
    says(page, ".word:visible >> nth=-1", "走る")
    text = folds.last.locator("title").text_content()
    folds.last.click()
    says(page, "#rule", "NP → NP 'の' NP")
    assert text not in folds.locator("title").all_text_contents()
    page.set_viewport_size({"width": 4000, "height": 800})
    expect(page.locator(".fold:visible")).to_have_count(0)
    expect(page.locator(".word:visible")).to_have_count(31)


def test_a_long_line_wraps_and_a_fix_at_its_end_is_in_sight(page):
    edit(page, "母]", f"母, {', '.join(f'名詞{number}' for number in range(300))}]")
    page.fill("#sentence", "犬が走る")
    page.get_by_label("Apply: Add 犬 to N", exact=True).click()
    says(page, ".verdict", "Accepted")
    text, box, area = page.evaluate("""() => {
      const [range] = CSS.highlights.get("change");
      const area = document.querySelector(".editor:not([hidden]) textarea");
      const hidden = area.scrollHeight - area.clientHeight;
      return [range.toString(), range.getBoundingClientRect(), hidden];
    }""")
    frame = page.locator("#editors").bounding_box()
    assert (text, area) == (", 犬", 0)
    assert frame["y"] < box["y"] < frame["y"] + frame["height"]
    assert frame["x"] < box["x"] < frame["x"] + frame["width"]


def test_segmenters_are_compared(page):
    page.fill("#sentence", "友達が走る")
    page.get_by_role("tab", name="Segmenters").click()
    page.get_by_label("chars").check()
    says(page, ".cuts tr:has-text('chars')", "1 parse友達が走る")
    expect(page.locator(".cuts tr:has-text('chars') .differs")).to_have_count(4)
    edit(page, "[走る]", "{pos: 動詞}")
    says(page, ".cuts tr:has-text('chars')", "0 parses")
    # The others that are chosen at first depend on which analysers are installed.
    captions = page.locator("#compared figcaption")
    expect(captions.first).not_to_contain_text("chars")
    expect(captions.filter(has_text="chars")).to_have_count(1)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_the_browser_is_given_a_private_file_and_not_the_token(start, browser, write, ending):
    write("g.yaml", GRAMMAR)
    fake_browser = write("browser.sh", '#!/bin/sh\necho "$@"\n')
    os.chmod(fake_browser, 0o700)
    server = start("-g", "g.yaml", browser=fake_browser)
    (opened,) = server.next_line().split()
    file = Path(url2pathname(opened.removeprefix("file://")))
    assert server.token not in opened
    assert [path.stat().st_mode & 0o777 for path in (file, file.parent)] == [0o600, 0o700]
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(opened)
        expect(editor(page)).to_have_value(GRAMMAR)
    server.end(ending)
    assert not file.parent.exists()


def test_a_bundled_grammar_is_extended_in_a_new_file(start, visit, tmp_path):
    (tmp_path / "my-japanese.yaml").write_text("taken")
    page = visit(start())
    expect(editor(page)).not_to_be_editable()
    page.get_by_role("button", name="Start an extension").click()
    expect(editor(page)).to_be_editable()
    page.keyboard.type("like:\n  バズる: 走る\n")
    page.fill("#sentence", "動画がバズった。")
    says(page, ".arcs", "バズった")
    says(page, ".stage", "バズっ")
    says(page, "#predicates", "バズる動画が")
    page.click("#keep")
    says(page, "#summary", "1 passed")
    page.keyboard.press("Control+s")
    says(page, "#notice", "Saved my-japanese-2.yaml.")
    assert run("test", "-g", "my-japanese-2.yaml", "suite.txt", cwd=tmp_path).returncode == 0
    assert (tmp_path / "my-japanese.yaml").read_text() == "taken"


def test_a_fix_to_a_bundled_grammar_starts_an_extension(start, visit):
    page = visit(start("-g", "japanese-basic"))
    page.fill("#sentence", "猫が行く")
    page.locator("[data-fix]").first.click()
    says(page, ".verdict", "Accepted")
    says(page, "#file option:checked", "my-japanese-basic.yaml (unsaved)")
