"""A grammar with the syntax that came after the first release. Its files are never edited."""

import jcky
from tests.support import ROOT


def test_the_second_releases_syntax_keeps_its_meaning():
    parser = jcky.Parser(ROOT / "tests" / "stored" / "syntax-2" / "grammar.yaml")
    (tree,) = parser.parse("竈門がポチった本").trees()
    assert str(tree) == "[NP [S/NP [PP [N 竈門] が] [VP/NP [NP/NP] [V ポチった]]] [N 本]]"
    assert tree.children[0].features == (("M", "(act, who)"),)
    assert parser.grammar.rules[0].relations == ("acl", "")
    counts = {"私が見た本": 1, "私が見る本": 0, "犬": 0, "本よ": 0, "東京大学": 0}
    assert {text: parser.parse(text).count for text in counts} == counts
    assert parser.parse("本").weight == 0.5
