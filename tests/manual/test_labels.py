import jcky
from tests.support import ROOT


def test_the_manual_explains_every_label_that_a_tree_or_a_rejection_can_show():
    page = (ROOT / "docs/japanese.md").read_text("utf-8")
    tables = page.partition("\n## Labels\n")[2].partition("\n## ")[0]
    assert [name for name in jcky.Parser().grammar.categories if f"`{name}`" not in tables] == []
