import random

import pytest

import jcky
from jcky.corpus.gold import GoldBunsetsu, GoldSentence
from jcky.corpus.oracle import most_attached
from jcky.corpus.scoring import Alignment
from jcky.dependency.heads import Dependency, read_dependencies
from jcky.errors import Location

HERE = Location("test")


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser("japanese", model=False)


def test_the_last_token_that_leaves_a_bunsetsu_decides_and_punctuation_never_does():
    gold = GoldSentence(
        "ab,cd", HERE, (), (GoldBunsetsu(0, 3, 2), GoldBunsetsu(3, 4, 2), GoldBunsetsu(4, 5, None))
    )
    a, b, comma, c, d = (jcky.Token(char, at, at + 1) for at, char in enumerate(gold.text))
    found = [Dependency(*arc) for arc in ((a, c), (b, d), (comma, c), (c, d), (d, None))]
    assert Alignment(gold).predicted_heads(found) == {0: 2, 1: 2, 2: None}


def test_a_token_belongs_to_the_bunsetsu_of_its_first_character():
    gold = GoldSentence("abc", HERE, (), (GoldBunsetsu(0, 2, 1), GoldBunsetsu(2, 3, None)))
    assert Alignment(gold).bunsetsu_of(jcky.Token("bc", 1, 3)) == 0


@pytest.mark.parametrize(
    "text",
    [
        "彼は、昨日東京大学で会った人の本を読んでいる。",
        "犬および猫、すなわち動物を国連(UN)本部で飼うことができる。",
        "彼が「もう帰る」と言ったので、二人で近くの駅の前にある店まで歩いた。",
    ],
)
def test_the_oracle_is_the_best_of_all_parses(parser, text):
    result, rng = parser.parse(text), random.Random(0)
    parses = [read_dependencies(result.analysis, [tree]) for tree in result.trees()]
    assert len(parses) > 3
    for _ in range(15):
        # Gold that ignores the parser's tokens and constituents, as a foreign standard may.
        cuts = [0, *sorted(rng.sample(range(1, len(text)), 6)), len(text)]
        heads = [*(rng.randint(at + 1, min(at + 3, 6)) for at in range(6)), None]
        alignment = Alignment(
            GoldSentence(text, HERE, (), tuple(map(GoldBunsetsu, cuts, cuts[1:], heads)))
        )
        scores = (
            sum(alignment.is_right(*arc) for arc in alignment.predicted_heads(parse).items())
            for parse in parses
        )
        assert most_attached(result.analysis.forest, alignment) == max(scores)
