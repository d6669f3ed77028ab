import math
import pickle
import random
from array import array

import pytest

import jcky
from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.ranking.model import Model
from jcky.workbench import narrow
from tests.engines import in_python
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, cats, random_parser, small_results

BASIC = jcky.Parser("japanese-basic")


def loosened(tree, rng):
    """The tree's bracket with some inner brackets and features left out."""
    parts = [
        loosened(child, rng)
        if isinstance(child, jcky.Tree) and rng.random() < 0.5
        else " ".join(leaf.word for leaf in leaves(child))
        for child in tree.children
    ]
    features = ",".join(f"{name}={value}" for name, value in tree.features)
    shown = f"[{features}]" if features and rng.random() < 0.5 else ""
    return f"[{tree.label}{shown} {' '.join(parts)}]"


def leaves(node):
    return node.leaves() if isinstance(node, jcky.Tree) else [node]


def words_in(bracket):
    return [node for node in bracket.walk() if isinstance(node, str)]


def matches(bracket, tree):
    """The definition: inner brackets are children, in order and at their places."""
    if not isinstance(tree, jcky.Tree) or tree.label != bracket.label:
        return False
    if words_in(bracket) != [leaf.word for leaf in tree.leaves()]:
        return False
    sizes = [len(leaves(child)) for child in tree.children]
    children = iter((sum(sizes[:at]), child) for at, child in enumerate(tree.children))
    offset = 0
    for part in bracket.children:
        if isinstance(part, Bracket):
            if not any(at == offset and matches(part, child) for at, child in children):
                return False
            offset += len(words_in(part))
        else:
            offset += 1
    return set(bracket.features) <= set(tree.features)


def listed(trees):
    return sorted((tree.bracket(features=True), round(tree.score, 6)) for tree in trees)


@pytest.mark.parametrize("seed", range(40))
def test_narrowing_keeps_what_filtering_the_trees_keeps(seed):
    rng = random.Random(seed)
    for result in small_results(random_parser(seed)):
        trees = list(result.trees())
        text = loosened(rng.choice(list(rng.choice(trees).subtrees())), rng)
        bracket = read_bracket(text)
        having = [any(matches(bracket, phrase) for phrase in tree.subtrees()) for tree in trees]
        for option, wanted in (("require", True), ("forbid", False)):
            kept = [tree for tree, has in zip(trees, having, strict=True) if has == wanted]
            narrowed = narrow(result, **{option: text})
            assert narrowed.count == len(kept), text
            assert listed(narrowed.trees()) == listed(kept), text


@pytest.mark.parametrize(
    ("require", "forbid", "count"),
    [
        (["[PP 飛行機で]"], [], 3),
        ([], ["[PP 飛行機で]"], 0),
        (["[VP [PP 飛行機で] 旅行する]"], [], 2),
        (["[VP 飛行機で旅行する]"], ["[VP 東京まで、飛行機で旅行する。]"], 1),
        (["[VP 東京まで飛行機で旅行する]"], [], 1),
        (["[Nominal 飛行]"], [], 0),
        (["[PP 大阪へ]"], [], 0),
        ([], ["[PP 大阪へ]"], 3),
    ],
)
def test_brackets_over_japanese_with_punctuation(require, forbid, count):
    result = BASIC.parse("東京まで、飛行機で旅行する。")
    assert narrow(result, require=require, forbid=forbid).count == count


@pytest.fixture(scope="module")
def japanese():
    return jcky.Parser("japanese")


def scores(result):
    return {tree.bracket(features=True): tree.score for tree in result.trees()}


def heads_disagree(forest):
    """Whether some node has edges that would give it different heads."""
    children = ({forest.head_and_dependent(edge)[0] for edge in edges} for edges in forest.edges)
    return any(len({forest.heads[child] for child in each}) > 1 for each in children)


def check_that_narrowing_keeps_scores(result, rng):
    whole = scores(result).items()
    trees = result.trees()
    phrases = sorted({f"[{each.label} {each.text}]" for tree in trees for each in tree.subtrees()})
    for phrase in phrases:
        for option in ("require", "forbid"):
            once = narrow(result, **{option: phrase})
            twice = narrow(once, forbid=rng.choice(phrases))
            assert scores(twice).items() <= scores(once).items() <= whole, (option, phrase)


@pytest.mark.parametrize(
    "text",
    [
        "駅（歩いて行ける）に着いた。",
        "店（歩いて行ける）で買った。",
        "公園（走って行ける）で遊んだ。",
    ],
)
def test_a_tree_has_one_score_however_the_forest_was_narrowed(japanese, text):
    result = japanese.parse(text)
    assert heads_disagree(result.analysis.forest)
    check_that_narrowing_keeps_scores(result, random.Random(0))


@pytest.mark.parametrize("seed", range(4))
def test_scores_are_kept_where_any_word_may_be_the_head(seed, write):
    rng = random.Random(seed)
    model = Model(("d.lemma h.lemma", "distance"), array("b", rng.randbytes(1 << 10)), 0.01)
    grammar = "S -> ^S A | A ^S | A\nA -> 'a' | 'b' | 'c' | 'd' | 'e'"
    parser = parser_for(grammar, model=write("m.model", model.to_bytes()))
    result = parser.parse(rng.sample("abcde", rng.randint(4, 5)))
    assert heads_disagree(result.analysis.forest)
    check_that_narrowing_keeps_scores(result, rng)


def test_a_narrowed_result_keeps_its_scores_in_python_and_in_a_pickle(japanese):
    text, bracket = "駅（歩いて行ける）に着いた。", "[AdvCl 歩いて]"
    whole = scores(japanese.parse(text)).items()
    with in_python():
        in_pure_python = narrow(japanese.parse(text), require=bracket)
    unpickled = pickle.loads(pickle.dumps(narrow(japanese.parse(text), require=bracket)))
    assert in_pure_python.count == unpickled.count > 0
    assert scores(in_pure_python).items() == scores(unpickled).items() <= whole


def test_words_with_spaces_and_capitals():
    result = jcky.Parser("english-flights").parse("Book a flight to Los Angeles.")
    assert narrow(result, require="[VP [Verb book] [NP a flight to Los Angeles]]").count == 1


def test_features_choose_among_variants():
    result = parser_for(AGREEMENT).parse("a dog sees the sheep")
    assert (result.count, narrow(result, require="[NP[num=pl] the sheep]").count) == (2, 1)


def test_offset_picks_one_of_several_places():
    assert narrow(cats(3), require="[S 猫の猫]").count == 2
    assert str(narrow(cats(3), require="2:[S 猫の猫]").best()).startswith("[S [S 猫] の")


def test_huge_forest_is_narrowed_exactly():
    def catalan(n):
        return math.comb(2 * n, n) // (n + 1)

    assert narrow(cats(40), require="0:[S 猫の猫の猫]").count == catalan(2) * catalan(37)


def test_long_flat_phrase_does_not_multiply_the_forest():
    result = parser_for("inline: L\nrules: {S: L, L: [X, L X], X: [a, a a]}").parse("a " * 60)
    assert narrow(result, require=f"[S {'[X a]' * 57} a a a]").count == 3


def test_label_that_no_tree_can_have_is_an_error():
    with pytest.raises(jcky.InputError, match="Did you mean 'Nominal'"):
        narrow(BASIC.parse("本を読む"), forbid="[Nomnal 本]")
    parser = parser_for("inline: I\nrules: {S: I b, I: a}")
    with pytest.raises(jcky.InputError, match="I is inline"):
        narrow(parser.parse("a b"), require="[I a]")
