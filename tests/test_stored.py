"""Files as users stored them with a release. They are never edited, and must always open whole."""

import pickle

import pytest

import jcky
from tests.support import ROOT, run

STORED = ROOT / "tests" / "stored"
SENTENCE = "猫が、隣の犬が買った本を読みます。"
NEWS = (
    "政府は19日、物価高に対応するための総合経済対策を閣議決定し、"
    "低所得世帯に1世帯あたり3万円を給付する方針を明らかにした。"
)


def test_a_suite_of_format_1_passes_with_its_grammar():
    done = run("test", "-g", STORED / "grammar-1.yaml", STORED / "suite-1.txt")
    assert (done.returncode, done.stderr) == (0, "")
    assert "4 passed, 0 failed" in done.stdout


@pytest.mark.parametrize(
    ("model", "scores"), [(False, [-4.7514] * 4), (None, [-3.2961, -3.4126, -3.9359, -6.8944])]
)
def test_weights_and_a_model_of_format_1_keep_their_scores(model, scores):
    trees = jcky.Parser(STORED / "grammar-1.yaml", model=model).parse(SENTENCE).trees()
    assert [tree.score for tree in trees] == pytest.approx(scores, abs=1e-4)


def test_trees_tokens_and_charts_pickled_with_the_first_release_load():
    tree, tokens, chart = pickle.loads((STORED / "values-1.pickle").read_bytes())
    result = jcky.Parser(STORED / "grammar-1.yaml").parse(SENTENCE)
    assert (tree, tokens, chart) == (result.best(), result.tokens, result.chart)
    assert (tree.head, tree.score) == (result.best().head, pytest.approx(-3.2961, abs=1e-4))
    assert tree.leaves()[0].tokens == tokens[:1]


@pytest.mark.filterwarnings("ignore::jcky.GrammarWarning")
def test_a_copy_of_the_first_japanese_keeps_its_parses_and_scores():
    parser = jcky.Parser(STORED / "japanese-1" / "japanese.yaml")
    result = parser.parse(NEWS)
    assert (result.count, result.best().score) == (2128, pytest.approx(78.0822, abs=1e-4))


@pytest.mark.filterwarnings("ignore::jcky.GrammarWarning")
def test_a_model_of_format_2_keeps_its_scores_probabilities_and_relations():
    parser = jcky.Parser(STORED / "japanese-1" / "japanese.yaml", model=STORED / "model-2.model")
    result = parser.parse(NEWS)
    assert result.best().score == pytest.approx(8.0765, abs=1e-4)
    assert result.probability(result.best()) == pytest.approx(0.0436, abs=1e-4)
    assert " ".join(each.relation for each in parser.parse(SENTENCE).dependencies()) == (
        "nsubj case punct nmod case nsubj case acl aux obj case root aux punct"
    )


def test_every_category_and_feature_of_the_first_japanese_can_still_be_used():
    def names(grammar):
        categories = {rule.lhs for rule in grammar.rules}
        features = {(c.name, *pair) for c in categories for pair in c.features}
        return {c.name for c in categories} | {f for f in features if not f[2].startswith("?")}

    first = jcky.load_grammar(STORED / "japanese-1" / "japanese.yaml")
    assert names(first) <= names(jcky.load_grammar("japanese"))
