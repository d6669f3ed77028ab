import math
import random

import pytest

import jcky
from jcky.cky.brackets.reading import Bracket, read_bracket
from jcky.workbench import narrow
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
