"""The quick check that spares a large grammar the search for a clash must never hide one."""

import random

import pytest

import jcky
from jcky.diagnosis.missing_phrases import missing_from
from jcky.diagnosis.near_misses import may_have_telling_clash, telling_clash
from jcky.diagnosis.rule_matching import RuleMatcher
from tests.support import ROOT, parser_for

AGREEMENT = """
S -> NP[num=?n, case=nom] VP[num=?n]
VP[num=?n] -> V[num=?n] NP[case=acc] | V[num=?n]
NP[num=?n] -> D[num=?n] N[num=?n]
NP[num=sg, case=nom] -> he
NP[num=pl, case=acc] -> them
D[num=sg] -> a
N[num=sg] -> dog
N[num=pl] -> dogs
V[num=sg] -> sees
V[num=pl] -> see
"""


def random_english():
    rng, words = random.Random(0), ["he", "them", "a dog", "a dogs", "sees", "see"]
    return parser_for(AGREEMENT), [
        " ".join(rng.choices(words, k=rng.randint(2, 4))) for _ in range(150)
    ]


def wrong_japanese():
    lines = (ROOT / "samples" / "japanese.txt").read_text("utf-8").splitlines()
    return jcky.Parser(), [line[2:] for line in lines if line.startswith("* ")][::2]


@pytest.mark.parametrize("examples", [random_english, wrong_japanese])
def test_the_quick_check_passes_wherever_the_search_finds_a_clash(examples):
    parser, sentences = examples()
    verdicts = set()
    for analysis in map(parser.analyse, sentences):
        if not analysis.parsed and len(analysis.cover) > 1:
            matcher, phrases = RuleMatcher(analysis.table), analysis.cover
            clash = telling_clash(matcher, phrases, missing_from(analysis))
            verdicts.add((may_have_telling_clash(matcher, phrases), clash is not None))
    assert (False, True) not in verdicts
    assert {(True, True), (False, False)} <= verdicts
