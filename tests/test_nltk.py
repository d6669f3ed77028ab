"""NLTK's grammars in, and NLTK's trees out."""

import itertools
import math
import pickle
import subprocess
import sys

import nltk
import pytest

import jcky
from tests.support import parser_for

ELEPHANT = """
S -> NP VP
PP -> P NP
NP -> Det N | Det N PP | 'I'
VP -> V NP | VP PP
Det -> 'an' | 'my'
N -> 'elephant' | 'pajamas'
V -> 'shot'
P -> 'in'
"""
AGREEMENT = """
% start S
S -> NP[NUM=?n, PER=?p] VP[NUM=?n, PER=?p, +FIN]
VP[NUM=?n, PER=?p, FIN=?f] -> V[NUM=?n, PER=?p, FIN=?f]
NP[NUM=sg, PER=3] -> 'Kim'
NP[NUM=sg, PER=1] -> 'I'
NP[NUM=pl] -> 'dogs'
V[NUM=sg, PER=3, +FIN] -> 'walks'
V[NUM=pl, +FIN] -> 'walk'
V[NUM=sg, PER=1, +FIN] -> 'walk'
V[-FIN] -> 'walking'
"""


def ours(grammar, words):
    return sorted(tree.to_nltk() for tree in jcky.Parser(grammar).parse(words).trees())


@pytest.mark.parametrize(
    ("text", "words", "count"),
    [
        (ELEPHANT, ["I", "shot", "an", "elephant", "in", "my", "pajamas"], 2),
        ("S -> 'a' | 'a' 'b' '.'", ["a", "."], 0),  # no punctuation is skipped
        ("S -> 'a' | 'a' '.'", ["a", "."], 1),
        ("Top -> S 'b'\nS -> 'a'", ["a", "b"], 1),
        ("N -> 'a'\nS -> N N", ["a"], 1),  # the first category starts, words or not
        ("S -> 'a' S |", ["a", "a"], 1),
        ("S -> 'a' S |", [], 1),
        ("S -> A | 'a'", ["a"], 1),  # A has no rule, and is no word
        ("S -> 'New York' | 'New' 'York'", ["New", "York"], 1),
        ("S -> 'New York' | 'New' 'York'", ["New York"], 1),
        ("S -> A | B\nA -> 'The'\nB -> 'the'", ["The"], 1),
        ("S -> '飛行機' | '飛行' '機'", ["飛行", "機"], 1),
        ("S -> 'ε' '?' 'p.m.'", ["ε", "?", "p.m."], 1),
    ],
)
def test_a_list_of_words_gets_the_trees_that_nltk_gives(text, words, count):
    grammar = nltk.CFG.fromstring(text)
    theirs = sorted(nltk.ChartParser(grammar).parse(words))
    assert len(theirs) == count
    assert ours(grammar, words) == theirs


def test_a_pcfg_gives_the_best_tree_first_with_its_probability():
    grammar = nltk.PCFG.fromstring(
        "S -> S 'and' S [0.2] | S 'and' 'b' [0.1] | 'a' [0.4] | 'b' [0.3]"
    )
    words = ["a", "and", "b"]
    (theirs,) = nltk.ViterbiParser(grammar).parse(words)
    best = jcky.Parser(grammar).parse(words).best()
    assert best.to_nltk() == nltk.Tree.convert(theirs)
    assert math.exp(best.score) == pytest.approx(theirs.prob())


def test_flat_features_agree_as_in_nltk():
    grammar = nltk.grammar.FeatureGrammar.fromstring(AGREEMENT)
    parser, oracle = jcky.Parser(grammar), nltk.FeatureChartParser(grammar)
    sentences = list(itertools.product(["Kim", "I", "dogs"], ["walk", "walks", "walking"]))
    counts = [parser.parse(words).count for words in sentences]
    assert counts == [len(list(oracle.parse(words))) for words in sentences]
    assert sum(counts) == 3


def test_a_category_with_no_name_is_refused_by_production():
    grammar = nltk.grammar.FeatureGrammar.fromstring("S -> 'b'\nS -> [CAT=np]")
    with pytest.raises(jcky.GrammarError, match=r"FeatureGrammar>:2: .*has no name"):
        jcky.Parser(grammar)


@pytest.mark.parametrize("terminal", [7, "", " "])
def test_a_terminal_that_is_no_word_is_refused(terminal):
    start = nltk.Nonterminal("S")
    with pytest.raises(jcky.GrammarError, match="is no word"):
        jcky.Parser(nltk.CFG(start, [nltk.Production(start, [terminal])]))


def test_a_japanese_grammar_parses_raw_text_and_pickles():
    parser = jcky.Parser(nltk.CFG.fromstring("S -> N 'と' N\nN -> '猫' | '飛行機'"))
    copy = pickle.loads(pickle.dumps(parser))
    assert str(copy.parse("猫と飛行機").best()) == "[S [N 猫] と [N 飛行機]]"


def test_to_nltk_keeps_words_as_typed_and_empty_phrases():
    tree = parser_for("S -> '(' A 'a b'\nA -> ε").parse(["(", "a b"]).best()
    assert tree.to_nltk() == nltk.Tree("S", ["(", nltk.Tree("A", []), "a b"])


def test_to_nltk_works_at_any_depth():
    tree = jcky.Leaf("a", 0, 1)
    for _ in range(3000):
        tree = jcky.Tree("S", (tree,), 0, 1)
    node, depth = tree.to_nltk(), 0
    while isinstance(node, nltk.Tree):
        node, depth = node[0], depth + 1
    assert (node, depth) == ("a", 3000)


def test_nltk_is_needed_by_to_nltk_alone():
    code = (
        "import sys; sys.modules['nltk'] = None\n"
        "import jcky, jcky.grammar.reading.from_nltk\n"
        "jcky.Parser('baaba').parse('b a a b a').best().to_nltk()"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stderr.endswith("Tree.to_nltk needs NLTK. Run `pip install nltk`.\n")


def test_the_first_rules_features_belong_to_the_start_symbol():
    text = "S[+q] -> N 'か'\nS[-q] -> N\nN -> '猫'"
    for grammar in (nltk.grammar.FeatureGrammar.fromstring(text), jcky.read_grammar(text)):
        parser = jcky.Parser(grammar)
        assert [parser.parse(words).count for words in (["猫", "か"], ["猫"])] == [1, 0]


def test_the_start_may_be_a_nonterminal_and_a_parser_is_no_grammar():
    grammar = nltk.CFG.fromstring("S -> NP 'b'\nNP -> 'a'")
    assert jcky.Parser(grammar, start=nltk.Nonterminal("NP")).parse(["a"]).count == 1
    for wrong in (nltk.ChartParser(grammar), {"rules": {}}):
        with pytest.raises(jcky.GrammarError, match="is of type"):
            jcky.Parser(wrong)
