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


def test_the_page_says_why_another_head_can_have_the_higher_share(start, visit, write):  # noqa: F811
    write(
        "eyes.pcfg",
        "NP -> Black 'の' ^N [0.4] | A ^Owned [0.3] | A ^Part [0.3]\n"
        "Black -> A ^N\nOwned -> N 'の' ^N\nPart -> N 'の' ^N\nA -> '黒い'\nN -> '猫' | '目'\n",
    )
    page = visit(start("-g", "eyes.pcfg"))
    page.fill("#sentence", "黒い猫の目")
    says(page, "#bunsetsu .arcs p", "The higher share is a sum over many parses.")
    assert page.locator("#bunsetsu .arcs p").count() == 1  # only the best parse is the likeliest
