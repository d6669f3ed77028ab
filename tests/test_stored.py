"""Files as users stored them with a release. They are never edited, and must always open whole."""

import json
import pickle
import re

import pytest

import jcky
from jcky.grammar.bundled import outline, retired_rules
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


def test_a_model_of_format_3_keeps_its_relations_and_arguments():
    parser = jcky.Parser(STORED / "japanese-2" / "japanese.yaml", model=STORED / "model-3.model")
    result = parser.parse("弟は母が作った料理も食べました。")
    assert " ".join(each.relation for each in result.dependencies()) == (
        "nsubj case nsubj case acl aux obj case root aux aux punct"
    )
    assert [[(a.text, a.case) for a in each.arguments] for each in result.predicates()] == [
        [("母", "が"), ("料理", "を")],
        [("弟", "が"), ("料理", "を")],
    ]


def stored_answers(folder):
    lines = (STORED / folder / "answers.jsonl").read_text("utf-8").splitlines()
    return [json.loads(line) for line in lines]


def answer(parser, text):
    result = parser.parse(text)
    found = {"text": text, "count": result.count, "best": str(result.best()) if result else None}
    if result:
        found["score"] = pytest.approx(result.best().score, abs=1e-4)
        found["probability"] = pytest.approx(result.probability(result.best()), abs=1e-4)
        found["relations"] = " ".join(each.relation for each in result.dependencies())
    return found


@pytest.mark.parametrize("grammar", ["japanese-2/japanese.yaml", "induced-2/grammar.yaml"])
def test_a_grammar_of_the_second_release_gives_the_answers_that_it_gave(grammar):
    parser = jcky.Parser(STORED / grammar)
    for stored in stored_answers(grammar.partition("/")[0]):
        assert answer(parser, stored["text"]) == stored


def test_an_extension_gives_its_answers_with_the_japanese_that_it_was_written_for(write):
    text = (STORED / "extension-2" / "grammar.yaml").read_text("utf-8")
    copy = json.dumps(str(STORED / "japanese-2" / "japanese.yaml"))
    parser = jcky.Parser(write("mine.yaml", text.replace("include: japanese", f"include: {copy}")))
    for stored in stored_answers("extension-2"):
        assert answer(parser, stored["text"]) == stored


def test_an_extension_keeps_its_trees_with_todays_japanese():
    with pytest.warns(jcky.GrammarWarning, match="no longer in the bundled grammar"):
        parser = jcky.Parser(STORED / "extension-2" / "grammar.yaml")
    for stored in stored_answers("extension-2"):
        # Today's model may put another parse first.
        trees = [str(tree) for tree in parser.parse(stored["text"]).trees()]
        assert stored["best"] in (trees or [None])


@pytest.mark.parametrize("release", ["japanese-1", "japanese-2"])
def test_every_category_and_feature_of_a_released_japanese_can_still_be_used(release):
    def names(grammar):
        categories = {rule.lhs for rule in grammar.rules}
        features = {(c.name, *pair) for c in categories for pair in c.features}
        return {c.name for c in categories} | {f for f in features if not f[2].startswith("?")}

    released = jcky.load_grammar(STORED / release / "japanese.yaml")
    assert names(released) <= names(jcky.load_grammar("japanese"))


@pytest.mark.parametrize("release", ["japanese-1", "japanese-2"])
def test_every_rule_of_a_released_japanese_can_still_be_named_under_remove(release):
    today = jcky.load_grammar("japanese")
    kept = {(rule.lhs, rule.rhs, rule.optional) for rule in today.rules}
    released = jcky.load_grammar(STORED / release / "japanese.yaml").rules
    changed = {outline(r) for r in released if (r.lhs, r.rhs, r.optional) not in kept}
    assert changed
    assert changed - retired_rules(today.files) == set(), "add these to retired.txt"


def test_removing_a_rule_that_japanese_never_had_is_still_an_error(write):
    with pytest.raises(jcky.GrammarError, match="is not in what is included"):
        jcky.load_grammar(write("mine.yaml", "include: japanese\nremove: [VP -> Adv Adv]\n"))


def test_every_named_pattern_of_a_released_japanese_can_still_be_used(write):
    files = sorted((STORED / "japanese-2" / "japanese").glob("*.yaml"))
    names = [name for file in files for name in pattern_names(file)]
    entries = "".join(f"    - [猫, {{is: '{name}'}}]\n" for name in names)
    mine = jcky.load_grammar(write("mine.yaml", f"include: japanese\nlexicon:\n  Mine:\n{entries}"))
    assert len(names) > 100
    assert "Mine" in mine.categories


def pattern_names(file):
    section = file.read_text("utf-8").partition("\npatterns:\n")[2].partition("\nlexicon:\n")[0]
    return re.findall(r"^  (\w+):", section, re.MULTILINE)
