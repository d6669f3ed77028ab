import pytest

pytest.importorskip("playwright.sync_api")

from tests.web.test_page import says, visit  # noqa: F401


def test_the_page_says_the_cause_and_the_correction_before_the_details(start, visit):  # noqa: F811
    page = visit(start("-g", "japanese-basic"))
    page.keyboard.type("英語を分かる")
    says(page, "#advice > :first-child", "The sentence seems to have a mistake in 英語を.")
    says(page, ".fix.advice", "英語が分かる")
    says(page, "#advice", "Only if the sentence is right as it is.")
