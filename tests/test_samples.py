"""Each file in samples/ is a suite for the bundled grammar of its name."""

import pytest

from jcky.grammar.bundled import bundled_grammars
from tests.support import ROOT, records, run

SAMPLES = sorted((ROOT / "samples").glob("*.txt"))


@pytest.mark.parametrize("suite", SAMPLES, ids=lambda suite: suite.stem)
def test_sample_passes(suite):
    done = run("test", "-g", suite.stem, suite, "-f", "json")
    (report,) = records(done)
    assert [(o["case"]["text"], o["problems"]) for o in report["outcomes"] if o["problems"]] == []
    assert done.returncode == 0
    assert report["covered"] and report["ungrammatical"]


def test_every_bundled_grammar_has_a_sample():
    assert {suite.stem for suite in SAMPLES} == set(bundled_grammars())
