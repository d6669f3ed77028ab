import random

import pytest

import jcky
from jcky.workbench import narrow
from jcky.workbench.explaining.choices import find_choices, take_side
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, cats, random_parser, small_results


def sides(result, limit=5):
    return [(s.bracket, s.count) for choice in find_choices(result, limit) for s in choice.sides]


@pytest.mark.parametrize("seed", range(40))
def test_each_side_has_the_parses_it_claims_and_picking_ends_at_one_tree(seed):
    rng = random.Random(seed)
    for result in small_results(random_parser(seed, empty=seed % 2), most=300)[:12]:
        while choices := find_choices(result, 5):
            options = [side for choice in choices for side in choice.sides]
            for side in options:
                assert 0 < take_side(result, side).count == side.count < result.count
                assert narrow(result, require=side.bracket).count >= side.count
                share = sum(map(result.probability, take_side(result, side).trees()))
                assert side.probability == pytest.approx(share)
            result = take_side(result, rng.choice(options))
        if not seed % 2:  # brackets cannot tell two empty phrases at one place apart
            assert len({tree.bracket(features=True) for tree in result.trees()}) == 1


def test_attachment_is_one_choice_with_a_side_for_each_parse():
    result = jcky.Parser("english-flights").parse("I need a flight to Chicago")
    (choice,) = find_choices(result, 5)
    assert (choice.label, choice.text, choice.others) == ("VP", "need a flight to Chicago", 0)
    assert {side.rule for side in choice.sides} == {
        "VP -> Verb NP",
        "VP -> Verb NP PP",
        "VP -> VP PP",
    }


def test_a_huge_forest_has_few_choices_with_exact_counts():
    result = cats(40)
    first, *rest = find_choices(result, 5)
    assert result.count > 10**20 and len(rest) == 4
    assert sum(side.count for side in first.sides) + first.others == result.count
    side = rest[0].sides[0]
    assert narrow(result, require=side.bracket).count == side.count


def test_features_are_shown_only_when_nothing_else_differs():
    assert sorted(sides(parser_for(AGREEMENT).parse("a dog sees the sheep"))) == [
        ("[VP[num=sg] [V[num=sg] sees] [NP[num=pl] the sheep]]", 1),
        ("[VP[num=sg] [V[num=sg] sees] [NP[num=sg] the sheep]]", 1),
    ]


def test_start_symbols_compete():
    result = parser_for("start: [S, Q]\nrules: {S: a, Q: S}").parse("a")
    (choice,) = find_choices(result, 5)
    assert [str(take_side(result, side).best()) for side in choice.sides] == ["[S a]", "[Q [S a]]"]


def test_inline_sequences_are_not_all_listed():
    grammar = "inline: L\nrules: {S: L, L: [X, L X], X: [a, a a]}"
    result = parser_for(grammar).parse("a " * 60)
    (choice,) = find_choices(result, 5)
    assert choice.others == result.count - len(choice.sides) > 10**12


@pytest.mark.parametrize("seed", range(15))
def test_side_that_is_marked_best_is_the_one_that_keeps_the_best_parse(seed):
    parser = random_parser(seed, empty=False)
    for result in small_results(parser)[:8]:
        for side in (side for choice in find_choices(result, 5) for side in choice.sides):
            assert side.best == (result.best() in list(take_side(result, side).trees()))
