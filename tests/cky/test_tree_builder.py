"""Trees: depth, order, scores, phrases of a rejected sentence, and pickling."""

import math
import pickle
import sys

import pytest

import jcky
from jcky.dependency.heads import best_dependencies
from jcky.render.data.json import tree_json
from tests.support import parser_for, run


@pytest.mark.parametrize("rule", ["'a' S", "S 'a' [0.5]"])
def test_a_tree_may_be_deeper_than_the_recursion_limit(rule):
    size = sys.getrecursionlimit() + 100
    text = f"%start S\nS -> {rule.replace('S', 'T0')} | 'a'\nT10 -> S\n"
    text += "\n".join(f"T{n} -> T{n + 1}" for n in range(10))
    result = parser_for(text).parse(["a"] * (size // 10))
    (tree,) = result.trees()
    assert len(list(tree.subtrees())) > size
    assert pickle.loads(pickle.dumps(tree)) == tree
    assert tree.bracket(features=True) == str(tree)
    assert tree_json(tree).count('"word"') == size // 10
    assert len(best_dependencies(result.analysis, partial=False)) == size // 10


def test_a_unit_chain_and_a_rule_may_be_too_long_to_recurse_over():
    chain = "".join(f"C{n} -> C{n + 1}\n" for n in range(1500))
    assert str(parser_for(chain + "C1500 -> a").parse("a").best()).endswith("a" + "]" * 1501)
    parser = parser_for("S -> " + "a " * 1000, limits=jcky.Limits(tokens=1000))  # the longest
    assert len(parser.parse(["a"] * 1000).best().children) == 1000


@pytest.mark.parametrize("weight", ["", "[0.5]"])
def test_the_order_does_not_depend_on_the_hash_seed(write, weight):
    path = write(
        "g.yaml",
        f"inline: [I, J]\nstart: [S, B]\nrules:\n  S: S S {weight} | A[f=?x] A[f=?x] | B | I | J\n"
        "  I: a | B a\n  J: a\n  A[f=p]: a | B\n  A[f=q]: a\n  B: A | S | a E\n  E: ε",
    )

    def outputs(seed):
        env = {"PYTHONHASHSEED": seed}
        parse = run("parse", "-g", path, "--features", "--chart", "a a", env=env)
        return parse.stdout, parse.stderr, run("cnf", "-g", path, env=env).stdout

    first = outputs("1")
    assert "\n50. [" in first[0]
    assert outputs("2") == first


def test_long_sentences_do_not_underflow():
    result = parser_for("S -> 'a' S [1e-9] | 'a' S 'b' [0.1] | 'a' [1e-9]").parse(["a"] * 200)
    assert result.best().score == result.log_weight == pytest.approx(200 * math.log(1e-9))


def test_an_empty_phrase_has_its_place_in_the_text():
    tree = parser_for("S -> E 'a' E 'b' E\nE ->").parse("a b").best()
    assert [(c.start, c.end) for c in tree.children] == [(0, 0), (0, 1), (1, 1), (2, 3), (3, 3)]


def test_a_rejected_sentence_gives_its_fewest_phrases():
    parser = parser_for("S -> NP V\nNP -> D N\nD -> the\nN -> cat\nV -> runs")
    assert list(map(str, parser.parse("the cat runs fast the cat").partial())) == [
        "[S [NP [D the] [N cat]] [V runs]]",
        "fast",
        "[NP [D the] [N cat]]",
    ]
    assert parser.parse("the cat runs").partial() == ()


def test_of_equally_few_phrases_the_heaviest_are_taken():
    parser = parser_for("S -> 'x'\nA -> 'a' 'b' [0.1] | 'a'\nB -> 'b' 'c' [0.9] | 'c'")
    assert list(map(str, parser.parse("a b c").partial())) == ["[A a]", "[B b c]"]


def test_parser_result_and_trees_pickle():
    parser = jcky.Parser("japanese-basic")
    result = parser.parse("私は東京へ行くよ")
    trees = list(result.trees())
    assert len(trees) == 2
    assert list(pickle.loads(pickle.dumps(parser)).parse(result.text).trees()) == trees
    assert list(pickle.loads(pickle.dumps(result)).trees()) == trees
    assert pickle.loads(pickle.dumps(trees)) == trees
