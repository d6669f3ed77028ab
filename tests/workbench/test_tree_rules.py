import pytest

from jcky.workbench.inspecting import rules_of_trees
from tests.support import parser_for


def test_rules_of_one_shape_are_told_apart():
    grammar = "S -> N[num=pl] V\nS -> N[num=sg] V\nN[num=sg] -> 'it'\nV -> 'runs'\n"
    (rules,) = rules_of_trees(parser_for(grammar).parse("it runs").analysis)
    assert [rule.location.line for rule in rules] == [2, 3, 4]


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        ("S -> S S | A 'a' A | B\nA -> ε | B\nB -> 'a' | S", "a a a"),
        ("inline: [S, X]\nrules:\n  S: [X X, A]\n  X: [A, A A?]\n  A: [a, a a]", "a a a"),
        ("include: japanese", "昨日、友達と京都の古い寺を見に行った。"),
    ],
)
def test_each_phrase_of_each_parse_has_a_rule_of_its_category(grammar, sentence):
    result = parser_for(grammar).parse(sentence)
    assert result.count > 1
    for tree, rules in zip(result.trees(), rules_of_trees(result.analysis), strict=True):
        assert [rule.lhs.name for rule in rules] == [phrase.label for phrase in tree.subtrees()]
