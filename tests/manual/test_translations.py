"""Each Japanese page has the commands, figures and links of its English original."""

import re

import pytest

from tests.support import ROOT, blocks

TRANSLATIONS = [*ROOT.glob("*.ja.md"), *(ROOT / "docs").glob("*.ja.md")]


def original(page):
    return page.with_name(page.name.replace(".ja.md", ".md"))


def passages(page):
    """The paragraphs, list items and table rows of a page, without its code blocks."""
    prose = re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    return re.split(r"\n\n+|\n(?=[-|]|\d\. )", prose.strip())


def facts(passage):
    """The numbers, the code and the links to other files that a passage has, in any order."""
    numbers = re.findall(r"\d+(?:[.,]\d+)*%?", passage)
    code = re.findall(r"`[^`]+`", passage)
    links = re.findall(r"\]\(([^#)][^)]*)\)", passage.replace(".ja.md", ".md"))
    return sorted(numbers), set(code), sorted(links)


def test_the_readme_and_getting_started_are_translated():
    assert {"README.ja.md", "getting-started.ja.md"} <= {page.name for page in TRANSLATIONS}


@pytest.mark.parametrize("page", TRANSLATIONS, ids=lambda page: page.name)
def test_a_translation_has_the_same_code_blocks(page):
    assert blocks(page) == blocks(original(page))


@pytest.mark.parametrize("page", TRANSLATIONS, ids=lambda page: page.name)
def test_each_passage_of_a_translation_has_the_same_figures_code_and_links(page):
    for japanese, english in zip(passages(page), passages(original(page)), strict=True):
        assert facts(japanese) == facts(english), f"{japanese}\n{english}"
