"""Files as users stored them with a release. They are never edited, and must always open whole."""

import pytest

import jcky
from tests.support import ROOT, run

STORED = ROOT / "tests" / "stored"
SENTENCE = "猫が、隣の犬が買った本を読みます。"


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
