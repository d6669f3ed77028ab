"""Probabilities of parses and of dependencies, against a sum over every parse."""

import math
import random
from collections import defaultdict

import pytest

import jcky
from jcky.cky.probabilities import ROOT
from jcky.dependency.heads import read_dependencies
from tests.support import ROOT as PROJECT
from tests.support import parser_for
from tests.test_properties import SENTENCES, as_text, expectations, random_rules

SEEDS = range(25)


def by_listing(result):
    """For each token and head, by their offsets, the summed probability of the parses with it."""
    shares = defaultdict(float)
    for tree in result.trees():
        for each in read_dependencies(result.analysis, [tree]):
            shares[each.token.start, each.head and each.head.start] += result.probability(tree)
    return shares


def by_inside_outside(result):
    tokens = result.analysis.lattice.tokens
    return {
        (tokens[token].start, None if head == ROOT else tokens[head].start): share
        for token, heads in result.analysis.head_probabilities.items()
        for head, share in heads.items()
        if share
    }


def random_grammar(seed):
    rng = random.Random(seed)
    rules = random_rules(rng)
    weights = {rule: rng.uniform(0.01, 3) for rule in rules}
    return as_text(rules, weights, rng), weights


@pytest.mark.parametrize("seed", SEEDS)
def test_a_parse_has_its_share_of_the_weight_that_brute_force_finds(seed):
    text, weights = random_grammar(seed)
    parser = parser_for(text)
    for words, expected in expectations(weights):
        result, total = parser.parse(words), sum(expected.values())
        found = {str(tree): result.probability(tree) for tree in result.trees()}
        assert found == pytest.approx({tree: weight / total for tree, weight in expected.items()})


@pytest.mark.parametrize("inline", ["[]", "[A]", "[A, X1]"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_dependency_has_the_share_of_the_parses_that_have_it(seed, inline, write):
    included = write("rules.cfg", random_grammar(seed)[0])
    parser = parser_for(f"include: {included}\ninline: {inline}")
    for words in SENTENCES[1::3]:
        if 0 < (result := parser.parse(words)).count <= 200:
            assert by_inside_outside(result) == pytest.approx(by_listing(result))


@pytest.mark.filterwarnings("ignore::jcky.GrammarWarning")
def test_so_it_is_with_a_model_and_words_of_several_tokens():
    parser = jcky.Parser(PROJECT / "tests/stored/japanese-1/japanese.yaml")
    result = parser.parse("田中さんは昨日、飛行機で東京と大阪の友達に会いに行った。")
    assert result.count > 20
    assert sum(map(result.probability, result.trees())) == pytest.approx(1)
    assert by_inside_outside(result) == pytest.approx(by_listing(result))


def test_unranked_parses_share_alike_and_weightless_ones_have_nothing():
    result = parser_for("S -> S S | 'a'").parse("a a a a")
    assert [result.probability(tree) for tree in result.trees()] == pytest.approx([0.2] * 5)
    result = parser_for("S -> 'a' [0]").parse("a")
    assert result.probability(result.best()) == 0


def test_shares_do_not_underflow():
    result = parser_for("S -> S S [0.000000001] | 'a'").parse(["a"] * 60)
    assert result.weight == 0
    assert math.log(result.probability(result.best())) == pytest.approx(-math.log(result.count))
