"""Features, optional symbols, weights and heads."""

import itertools
import math

import pytest

import jcky
from jcky.grammar.compiling.expansion import expand
from tests.support import brackets, parser_for

AGREEMENT = """
S -> NP[num=?n] V[num=?n]
NP[num=?n] -> Det[num=?n] N[num=?n]
Det -> 'the'
Det[num=sg] -> 'a'
N[num=sg] -> 'cat'
N -> 'sheep'
V[num=sg] -> 'runs'
V[num=pl] -> 'run'
"""


@pytest.mark.parametrize(
    ("sentence", "count"),
    [("a cat runs", 1), ("the cat run", 0), ("the sheep run", 1), ("a sheep run", 0)],
)
def test_variables_agree_and_a_feature_left_out_matches_anything(sentence, count):
    assert parser_for(AGREEMENT).parse(sentence).count == count


def test_brackets_are_bare_unless_features_are_asked_for():
    tree = parser_for(AGREEMENT).parse("the cat runs").best()
    assert str(tree) == "[S [NP [Det the] [N cat]] [V runs]]"
    assert tree.bracket(features=True) == (
        "[S [NP[num=sg] [Det the] [N[num=sg] cat]] [V[num=sg] runs]]"
    )


def test_two_rules_that_build_one_tree_count_once():
    assert brackets("S -> A[f=x] | A[g=y] | A\nA[f=x, g=y] -> 'a'", "a") == ["[S [A a]]"]


def test_a_variable_ties_two_features_together():
    parser = parser_for("S -> A[f=x, g=x] 'same' | A[f=x, g=y] 'other'\nA[f=?v, g=?v] -> 'a'")
    assert [parser.parse(text).count for text in ("a same", "a other")] == [1, 0]


def test_a_start_symbol_may_have_features():
    parser = parser_for("S[+q] -> 'a'\nS[-q] -> 'b'", start="S[+q]")
    assert [parser.parse(text).count for text in "ab"] == [1, 0]


def test_only_combinations_that_can_occur_are_expanded():
    variables = ", ".join(f"f{n}=?v{n}" for n in range(8))
    words = [f"A[{', '.join(f'f{n}={v}' for n in range(8))}] -> '{v}'" for v in "abcde"]
    grammar = jcky.read_grammar("\n".join([f"S[{variables}] -> A[{variables}]", *words]))
    assert len(expand(grammar)) == 10


def test_features_that_expand_too_far_are_refused_at_the_rule():
    lhs = ", ".join(f"f{n}=?v{n}" for n in range(4))
    rule = f"S[{lhs}] -> " + " ".join(f"A[f=?v{n}]" for n in range(4))
    with pytest.raises(jcky.GrammarError, match=r"<grammar>:1: Features expand past the limit"):
        parser_for("\n".join([rule, *(f"A[f={n}] -> 'w{n}'" for n in range(60))]))


def test_an_optional_symbol_leaves_no_trace_and_no_double():
    grammar = "S -> A? A? 'b' 'c'?\nA -> 'a'"
    assert brackets(grammar, "b") == ["[S b]"]
    assert brackets(grammar, "a b c") == ["[S [A a] b c]"]
    assert brackets(grammar, "a a a b") == []


def test_too_many_optional_symbols_are_refused():
    with pytest.raises(jcky.GrammarError, match="13 optional symbols and the limit is 12"):
        parser_for("S -> " + "a? " * 13)


def test_weights_need_not_sum_to_one_and_survive_long_unit_and_empty_rules():
    result = parser_for(
        "S -> A 'b' E 'c' [2] | 'a' 'b' 'c' [0.5]\nA -> B [3]\nB -> 'a' [5]\nE -> [7]"
    ).parse("a b c")
    assert [math.exp(tree.score) for tree in result.trees()] == pytest.approx([210, 0.5])
    assert result.weight == pytest.approx(210.5)


def test_a_tree_of_weight_zero_comes_last():
    trees = list(parser_for("S -> A [0] | 'a' [0.1]\nA -> 'a'").parse("a").trees())
    assert [(str(t), t.score == -math.inf) for t in trees] == [("[S a]", 0), ("[S [A a]]", 1)]


def test_the_ten_best_of_a_billion_parses_come_without_the_rest():
    result = parser_for("S -> S S [0.4] | S 'a' [0.1] | 'a' [0.5]").parse(["a"] * 20)
    trees = list(itertools.islice(result.trees(), 10))
    assert result.count > 10**9
    assert len(set(trees)) == 10
    assert trees[0].score == pytest.approx(19 * math.log(0.4) + 20 * math.log(0.5))


@pytest.mark.parametrize(
    ("setting", "rule", "sentence", "head"),
    [
        ("first", "a b c", "a b c", "a"),
        ("last", "a b c", "a b c", "c"),
        ("last", "a ^b c d", "a b c d", "b"),
        ("first", "a? ^b c", "b c", "b"),
        ("last", "^a? b c", "b c", "c"),
        ("last", "a b E", "a b", "b"),
        ("first", "a ^E b", "a b", "b"),
    ],
)
def test_head_is_the_marked_child_or_the_default(setting, rule, sentence, head):
    tree = parser_for(f"head: {setting}\nrules:\n  S: {rule}\n  E: ε").parse(sentence).best()
    assert str(tree.children[tree.head]) == head


def test_rules_that_name_one_variant_each_do_not_try_all_the_others():
    rules = (f"S -> A[n={n}] A[n={n}]\nA[n={n}] -> 'w{n}'" for n in range(1100))
    parser = parser_for("\n".join(rules))
    assert [parser.parse(text).count for text in ("w7 w7", "w7 w8")] == [1, 0]
