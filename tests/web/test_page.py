"""The page in Chromium."""

import os
import signal
from pathlib import Path
from urllib.request import url2pathname

import pytest

from tests.support import run
from tests.web.serving import Server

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


def test_a_request_that_an_older_one_displaced_is_sent_again(page):
    refused = []

    def refuse_once(route):
        if refused:
            return route.continue_()
        refused.append(route.request.url)
        return route.fulfill(status=409, json={"error": {"message": "Displaced."}})

    says(page, "#summary", "3 passed")
    page.route("**/api/sentence", refuse_once)
    page.fill("#sentence", "猫が走る")
    says(page, ".verdict", "Accepted: 1 parse")
    assert refused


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
