import math
import warnings

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

import jcky
from jcky.corpus.penn_reader import read_penn
from jcky.corpus.reading import read_corpus
from jcky.corpus.scoring import is_preterminal
from jcky.workbench import check_grammar
from jcky.workbench.evaluation import Evaluation, evaluate
from jcky.workbench.inducing.induction import InductionSettings, induce, induced_lines

PLAIN = InductionSettings(
    parent=False, function_tags=False, markers=False, markov=None, patterns=False
)
ENGLISH = """
( (S (NP-SBJ-1 (DT the) (NN dog)) (VP (VBD barked) (NP (-NONE- *-1))) (. .)) )
( (S (NP-SBJ (NNP Kim)) (VP (VBD chased) (NP (DT the) (JJ big) (JJ red) (NN cat))) (. .)) )
( (S (NP-SBJ (PRP$ her) (NN cat)) (VP (VBD saw) (NP (CD 12) (NN mice))) (. .)) )
"""
JAPANESE = """
( (IP-MAT (PP (NP (N 犬)) (P が)) (NP-SBJ *が*) (VB 走っ) (AXD た) (PU 。)) (ID 1;JP))
( (IP-MAT (PP (NP (N 図書館員)) (P が)) (PP (NP (N 本)) (P を)) (VB 書い) (AXD た) (PU 。)))
( (IP-MAT (PP (NP (N 運転手)) (P が)) (PP (NP (N 飛行機)) (P を)) (VB 見) (AXD た) (PU 。)))
( (FRAG (NP (N 猫))))
"""


def trees_of(text):
    return [each.tree for each in read_penn(list(enumerate(text.split("\n"))), "test")]


def written(trees, recipe):
    return "\n".join(induced_lines(induce(trees, recipe), ["test"]))


def parser_of(trees, recipe=None, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return jcky.Parser(
            jcky.read_grammar(written(trees, recipe or InductionSettings())), **options
        )


def test_a_plain_grammar_is_nltks():
    nltk = pytest.importorskip("nltk")
    trees = trees_of(ENGLISH.replace("-SBJ-1", "").replace("-SBJ", ""))
    rules = [rule for tree in trees for rule in tree.children[0].to_nltk().productions()]
    theirs = nltk.induce_pcfg(nltk.Nonterminal("S"), rules).productions()
    ours = parser_of(trees_of(ENGLISH), PLAIN).grammar.rules
    assert {str(rule): rule.weight for rule in ours} == pytest.approx(
        {str(rule).rpartition(" [")[0]: rule.prob() for rule in theirs}, rel=1e-5
    )


def test_annotation_shows_only_as_features():
    best = parser_of(trees_of(ENGLISH)).parse("Kim chased the big red cat.").best()
    assert str(best) == (
        "[S [NP [NNP Kim]] [VP [VBD chased] [NP [DT the] [JJ big] [JJ red] [NN cat]]] [. .]]"
    )
    assert [dict(tree.features) for tree in best.subtrees() if tree.label == "NP"] == [
        {"function": "SBJ", "parent": "S"},
        {"function": "none", "parent": "VP"},
    ]


@pytest.mark.parametrize(
    ("sentence", "loose", "strict"),
    [
        ("a b b b b c", {"markov": 1}, {"markov": 2}),
        ("a b b b b c", {"markov": 1}, {"markov": None}),
        ("a b c", {"markov": 0}, {"markov": 1}),
        ("c b", {"parent": False, "function_tags": False}, {"function_tags": False}),
        ("c b", {"parent": False, "function_tags": False}, {"parent": False}),
    ],
)
def test_each_setting_decides_what_is_generalised(sentence, loose, strict):
    trees = trees_of("(S (A a) (B b) (B b) (B b) (C c)) (S (X-SBJ (A a)) (B b)) (S (Y (X (C c))))")
    for options, parses in ((loose, True), (strict, False)):
        recipe = InductionSettings(patterns=False, **options)
        assert parser_of(trees, recipe).parse(sentence).parsed == parses


def test_a_common_word_marks_its_phrase():
    trees = trees_of(JAPANESE * 50)
    best = parser_of(trees).parse("犬が本を見た。").best()
    assert [dict(t.features)["last"] for t in best.subtrees() if t.label == "PP"] == ["が", "を"]
    assert "last=" not in written(trees, InductionSettings(markers=False))


def test_unknown_words_are_tagged_by_shape_and_ending():
    stems = [a + b for a in "bcdfg" for b in ("ap", "ip", "op", "up")]
    more = "".join(f"(S (X (VBD {s}ed) (RB {s}ly)) (X (RB {s}ly) (VBD {s}ed)))" for s in stems)
    parser = parser_of(trees_of(ENGLISH + more))
    assert str(parser.parse("Zed saw 7 yaks!.").best()) == (
        "[S [NP [NNP Zed]] [VP [VBD saw] [NP [CD 7] [NN yaks]]] [. .]]"
    )
    assert str(parser.parse("oddly hummed hummed oddly").best()) == (
        "[S [X [RB oddly] [VBD hummed]] [X [VBD hummed] [RB oddly]]]"
    )


def test_raw_japanese_with_unknown_words_and_compounds():
    parser = parser_of(trees_of(JAPANESE))
    assert str(parser.parse("研究者が魚を食べた。").best()) == (
        "[IP [PP [NP [N 研究者]] [P が]] [PP [NP [N 魚]] [P を]] [VB 食べ] [AXD た] [PU 。]]"
    )
    assert str(parser.parse("鳥").best()) == "[FRAG [NP [N 鳥]]]"


@pytest.mark.parametrize("parent", [True, False])
def test_the_probabilities_of_all_sentences_sum_to_one(parent):
    trees = trees_of("(A (X a)) (A (X a) (X b)) (B (X b)) (B (A (X a)))")
    parser = parser_of(trees, InductionSettings(parent=parent, patterns=False))
    sentences = ("a", "b", "a a", "a b", "b a", "b b")
    assert sum(parser.parse(each).weight for each in sentences) == pytest.approx(1, abs=1e-5)


LABELS = ["S", "NP", "NP-SBJ", "NP=2", "A|B", "S/NP", "A,B", "no"]
TAGS = [*LABELS, ",", ".", ":", "''", "``", "#", "$", "PRP$", "-LRB-", "?", "[", "-", ";"]
WORDS = ["a", "no", "1e3", "'", '"', "#", ":", "|", "[", "[0.5]", "\\", "、", "?", "ε", "a,b", "-"]
TREES = st.recursive(
    st.builds("({} {})".format, st.sampled_from(TAGS), st.sampled_from(WORDS)),
    lambda inner: st.builds(
        lambda label, children: f"({label} {' '.join(children)})",
        st.sampled_from(LABELS),
        st.lists(inner | st.sampled_from(WORDS), min_size=1, max_size=4),
    ),
    max_leaves=6,
)


@settings(max_examples=40)
@given(st.lists(TREES, min_size=1, max_size=4), st.booleans(), st.sampled_from([None, 0, 1, 2]))
def test_any_treebank_gives_a_grammar_that_loads_and_parses_it(sources, parent, markov):
    trees = trees_of("\n".join(f"(S {source})" for source in sources))
    recipe = InductionSettings(parent=parent, markov=markov)
    assert yaml.safe_load(written(trees, recipe))["lexicon"]
    parser, has_all = parser_of(trees, recipe), not induce(trees, recipe).cyclic
    for tree in trees if has_all else ():
        assert parser.parse([word.word for word in tree.leaves()]).log_weight > -math.inf


@pytest.mark.parametrize("source", ["(A (B (A (X a))))", "(A (A (A (X a))))", "(A (B (A a)))"])
def test_cycles_are_cut_where_no_sentence_is_lost(source):
    parser = parser_of(trees_of(source), PLAIN)
    assert parser.parse("a").count == 1


def test_a_grammar_from_keyaki_parses_other_sentences(corpora):
    sentences = [s for s in read_corpus(corpora / "keyaki/dev.psd.gz") if len(s.words) <= 16]
    parser = parser_of([each.tree for at, each in enumerate(sentences) if at % 8])
    unseen = sentences[::8]
    total = Evaluation()
    for outcome in evaluate(parser, unseen, gold_words=True):
        total = total.adding(outcome)
    assert (total.coverage, total.brackets.f1 > 70) == (100, True)


def test_words_that_are_spelt_as_its_pattern_names_are_no_findings():
    trees = trees_of(f"{ENGLISH}(S (NN number) (X anything) (JJ lower-case) (VBN capitalised))")
    assert check_grammar(parser_of(trees).grammar) == ()


CLITICS = """
( (S (NP (PRP She)) (VP (VBD did) (RB n't) (VP (VB count) (NP (DT the) (NN number)))) (. .)))
( (S (NP (NP (NNP Kim) (POS 's)) (NN dog)) (VP (VBD ate) (NP (NN anything))) (. .)))
( (S (NP (PRP She)) (VP (VBD saw) (NP (NP (DT the) (NN dog))
     (PRN (-LRB- -LRB-) (NP (NNP Rex)) (-RRB- -RRB-)))) (. .)))
( (S (NP (PRP She)) (VP (VBD paid) (NP ($ $) (CD 7))) (. .)))
( (S (NP (PRP She)) (VP (VBD said) (`` ``) (NP (NN dog)) ('' '')) (. .)))
( (S (NP (PRP She)) (VP (VBD left) (: --) (NP (NNP U.S.))) (. .)))
"""


@pytest.mark.parametrize(
    ("sentence", "tags"),
    [
        ("She didn't count the number.", "PRP VBD RB VB DT NN ."),
        ("She didn’t count the number.", "PRP VBD RB VB DT NN ."),
        ("Rex's dog ate anything.", "NNP POS NN VBD NN ."),
        ("She saw the dog -LRB- Rex -RRB- .", "PRP VBD DT NN -LRB- NNP -RRB- ."),
        ("She saw the dog (Rex).", "PRP VBD DT NN -LRB- NNP -RRB- ."),
        ("She paid $5.", "PRP VBD $ CD ."),
        ('She said "dog".', "PRP VBD `` NN ” ."),
        ("She said “dog”.", "PRP VBD `` NN ” ."),
        ("She said `` dog '' .", "PRP VBD `` NN ” ."),
        ("She left—U.S.", "PRP VBD : NNP ."),
    ],
)
def test_raw_english_is_cut_and_tagged_as_in_its_treebank(sentence, tags):
    best = parser_of(trees_of(CLITICS)).parse(sentence).best()
    assert [tree.label for tree in best.subtrees() if is_preterminal(tree)] == tags.split()


def test_the_other_spellings_of_marks_need_no_patterns_for_unknown_words_and_are_no_findings():
    parser = parser_of(trees_of(CLITICS), PLAIN)
    assert [parser.parse(s).count for s in ('She said "dog".', "She said ”dog“.")] == [1, 0]
    assert check_grammar(parser_of(trees_of(CLITICS)).grammar) == ()


@pytest.mark.parametrize(
    ("tree", "words"),
    [
        ("( (S (PRP I) (META (S (PRP you) (VBP know))) (RB so)))", "I you know so"),
        ("(TOP (META (NN Applause)) (. .))", "Applause ."),
        ("( (META (URL x)) (S (NN a) (META (NN b))))", "a b"),
        ("( (S (CD 3) (SYM *) (CD 4) (NFP ***) (UH *sigh*) (NN *nix)))", "3 * 4 *** *sigh* *nix"),
        ("( (S (NP (-NONE- *T*-1)) (CD 3) (CC *) (CD 4)))", "3 * 4"),
        ("( (IP (NP-SBJ *con*) (VB *) (NP *T*-1) (N a)))", "a"),
        ("( (IP (NP *が*) (P *.e*) (P **) (N 猫) (SYM *)))", "猫 *"),
    ],
)
def test_only_what_is_not_said_is_dropped(tree, words):
    (read,) = trees_of(tree)
    assert [leaf.word for leaf in read.leaves()] == words.split()
    assert set(parser_of([read]).grammar.words) == set(words.split())
