import pytest

pytest.importorskip("playwright.sync_api")

from tests.web.test_page import says, visit  # noqa: F401


def test_the_page_says_the_cause_and_the_correction_before_the_details(start, visit):  # noqa: F811
    page = visit(start("-g", "japanese-basic"))
    page.keyboard.type("英語を分かる")
    says(page, "#advice > :first-child", "The sentence seems to have a mistake in 英語を.")
    says(page, ".fix.advice", "英語が分かる")
    says(page, "#advice", "Only if the sentence is right as it is.")


def test_the_page_notes_a_likely_mistake_in_a_sentence_that_parses(start, visit):  # noqa: F811
    page = visit(start("-g", "japanese"))
    page.fill("#sentence", "バスを乗る。")
    says(page, "#notes .cause", "It parses, but バスを looks like a mistake.")
    says(page, "#notes .fix.advice", "バスに乗る。")
    page.fill("#sentence", "バスに乗った。")
    says(page, ".tokens", "乗っ")
    assert page.inner_text("#notes") == ""
