import random
from dataclasses import replace

import pytest

from jcky.corpus.reading import read_corpus
from jcky.ranking.calibration import Guess, calibrated, calibration_error, set_aside
from jcky.ranking.model import load_model
from tests.corpora import knp
from tests.support import ROOT, parser_for

STORED = ROOT / "tests" / "stored"
SENTENCE = "猫が、隣の犬が買った本を読みます。"


def gold(write, sentences):
    return list(read_corpus(write("gold.knp", knp(*sentences))))


def test_the_error_is_the_gap_between_confidence_and_accuracy():
    honest = [Guess(0.75, True)] * 3 + [Guess(0.75, False)]
    assert calibration_error(honest) == 0
    assert calibration_error([*honest, *[Guess(1.0, False)] * 4]) == pytest.approx(50)


def test_what_is_set_aside_is_never_learnt_from(write):
    sentences = gold(write, [f"猫{number}が 寝る" for number in range(600)])
    learning, unseen = set_aside(sentences * 2)
    assert (len(learning), len(unseen)) == (1080, 60)
    assert {each.text for each in learning}.isdisjoint(each.text for each in unseen)
    assert set_aside(sentences[:100]) == (sentences[:100], [])


def test_a_model_that_is_often_wrong_becomes_less_sure_and_keeps_its_scores(write):
    parser = parser_for(f"include: {STORED / 'grammar-1.yaml'}")
    model, before = load_model(STORED / "model-1.model"), parser.parse(SENTENCE)
    best = before.bunsetsu()

    def corpus(wrong):
        rng = random.Random(0)

        def head(each):
            return (
                each.alternatives[0][0] if each.alternatives and rng.random() < wrong else each.head
            )

        return gold(write, [" ".join(f"{b.text}>{head(b)}" for b in best) for _ in range(30)])

    sure, unsure = (
        calibrated(model, parser.analyse, parser.compiled.cnf, corpus(wrong))
        for wrong in (0.0, 0.5)
    )
    assert sure.temperature < 1 < unsure.temperature
    assert replace(unsure, temperature=1.0) == model
    after = parser_for(f"include: {STORED / 'grammar-1.yaml'}", model=write("m", unsure.to_bytes()))
    result = after.parse(SENTENCE)
    assert [tree.score for tree in result.trees()] == [tree.score for tree in before.trees()]
    assert result.probability(result.best()) < before.probability(before.best())
