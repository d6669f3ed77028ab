"""Attachments over a whole forest, held against the list of all its trees."""

import itertools
import random
from collections import Counter, defaultdict

import pytest

import jcky
from jcky.cky.probabilities import ROOT
from jcky.dependency.heads import read_dependencies
from jcky.workbench.settling.attachments import Attachment, Governors, governor_in
from jcky.workbench.settling.questions import Questions, take_answer
from tests.support import ROOT as PROJECT
from tests.support import parser_for
from tests.workbench.grammars import cats, random_grammar, small_results

STORED = PROJECT / "tests" / "stored" / "japanese-2" / "japanese.yaml"
COMPOUNDS = """
head: last
rules:
  S: [PP S, "NP S [0.3]", V]
  PP: ^NP P
  NP: N
  V: [VN ^Do, "^VN Aux [0.5]"]
lexicon: {N: [学生, 図書館, 学生図書館], P: [で], VN: [勉強], Do: [した], Aux: [した]}
"""


def random_results(seed):
    """Results of a random grammar with heads on either side, inline rules and empty ones."""
    side = random.Random(seed).choice(["first", "last"])
    parser = parser_for(f"head: {side}\n{random_grammar(seed, empty=seed % 2)}")
    return [result for result in small_results(parser, most=40) if result.count > 1][-2:]


def listed(trees):
    return Counter((tree.bracket(features=True), round(tree.score, 6)) for tree in trees)


def check_against_every_tree(result, stretches):
    trees = list(result.trees())
    dependencies = [read_dependencies(result.analysis, [tree]) for tree in trees]
    governors = Governors(result.analysis.distribution)
    for stretch in stretches:
        groups = defaultdict(list)
        for tree, found in zip(trees, dependencies, strict=True):
            groups[governor_in(found, stretch)].append(tree)
        groups.pop(None, None)
        shares = {at: sum(map(result.probability, group)) for at, group in groups.items()}
        assert governors.of(stretch) == pytest.approx(shares)
        for at in {ROOT, 0, *groups}:
            attachment = Attachment(stretch, None if at == ROOT else (at, at + 1))
            assert listed(take_answer(result, (attachment,)).trees()) == listed(groups[at])


def all_stretches(result):
    cuts = sorted({at for token in result.tokens for at in (token.start, token.end)})
    return itertools.combinations(cuts, 2)


@pytest.mark.parametrize("seed", range(16))
def test_an_attachment_keeps_exactly_its_trees_and_has_their_probability(seed):
    for result in random_results(seed):
        check_against_every_tree(result, all_stretches(result))


@pytest.mark.parametrize("segmenter", ["unidic", "unidic+chars", "lexicon"])
def test_so_it_does_with_long_words_skipped_marks_and_several_cuts(segmenter):
    result = parser_for(COMPOUNDS, segmenter=segmenter).parse("学生図書館で、勉強した。")
    assert result.count > 3
    check_against_every_tree(result, list(all_stretches(result))[::3])


def test_so_it_does_under_a_model():
    result = jcky.Parser(STORED).parse("駅（歩いて行ける）で買った友達の猫の本を見た。")
    assert 3 < result.count < 100
    check_against_every_tree(result, [(each.start, each.end) for each in result.bunsetsu()])


@pytest.mark.parametrize("seed", range(16))
def test_each_answer_keeps_its_share_and_answering_ends_at_one_tree(seed):
    rng = random.Random(seed)
    for result in random_results(seed):
        while (asked := Questions(result, 5)).open_heads:
            assert not asked.labels
            assert result.best() in list(take_answer(result, asked.as_shown).trees())
            question = rng.choice(asked.open_heads)
            kept = [take_answer(result, (option.attachment,)) for option in question.options]
            assert sum((listed(each.trees()) for each in kept), Counter()) == listed(result.trees())
            for option, each in zip(question.options, kept, strict=True):
                share = sum(map(result.probability, each.trees()))
                assert option.probability == pytest.approx(share)
                assert option.is_shown == (result.best() in list(each.trees()))
            result = rng.choice(kept)
        while labels := Questions(result, 5).labels:
            result = take_answer(result, rng.choice(labels[0].sides))
        if not seed % 2:  # brackets cannot tell two empty phrases at one place apart
            assert len({tree.bracket(features=True) for tree in result.trees()}) == 1


def test_the_most_doubtful_head_is_asked_first_and_agreeing_settles_them_all():
    text = "政府は十九日、来年度の予算案を閣議決定し、与党の幹部と調整に入ったと発表した。"
    result = jcky.Parser(STORED).parse(text)
    asked = Questions(result, 3)
    doubts = [question.doubt for question in asked.open_heads]
    assert doubts == pytest.approx(sorted(doubts, reverse=True))
    assert asked.heads == asked.open_heads[:3]
    settled = take_answer(result, asked.as_shown)
    assert (settled.best(), settled.best().score) == (result.best(), result.best().score)
    assert not Questions(settled, 3).open_heads


def test_a_bunsetsu_that_other_parses_cut_is_asked_about_in_part():
    result = parser_for(COMPOUNDS).parse("学生図書館で勉強した")
    assert [each.text for each in result.bunsetsu()] == ["学生図書館で", "勉強した"]
    (question,) = Questions(result, 5).heads  # which word heads 勉強した is left to the labels
    assert (question.text, question.is_part) == ("学生", True)
    assert [option.text for option in question.options] == ["図書館で", "勉強した"]
    kept = take_answer(result, (question.options[1].attachment,))
    assert [each.text for each in kept.bunsetsu()] == ["学生", "図書館で", "勉強した"]
    assert Questions(kept, 5).labels[0].label == "V"


def test_a_part_that_only_joins_a_longer_word_is_not_asked_about():
    grammar = COMPOUNDS.replace("学生図書館]", "大学生, 大学生図書館]").replace("[0.3]", "[3]")
    result = parser_for(grammar, segmenter="unidic").parse("大学生図書館で勉強した")
    assert [token.surface for token in result.bunsetsu()[0].tokens] == ["大学", "生"]
    assert [question.text for question in Questions(result, 5).open_heads] == ["大学生"]


def test_a_grammar_without_heads_is_asked_about_its_phrases_at_once():
    asked = Questions(cats(4), 5)
    assert asked.labels and not asked.open_heads
