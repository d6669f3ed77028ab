"""Each file in samples/ is a suite for the bundled grammar of its name."""

import pytest

import jcky
from jcky.grammar.bundled import bundled_grammars
from jcky.workbench import run_suite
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


def test_every_rule_of_japanese_is_used_by_a_sentence_of_its_sample():
    pytest.importorskip("ipadic", reason="some rules serve only IPADIC's cuts")

    def unused(segmenter):
        report = run_suite(jcky.Parser(segmenter=segmenter), ROOT / "samples" / "japanese.txt")
        return {each.rule for each in report.unused_rules if not each.lexical}

    assert unused("unidic") & unused("ipadic") == set()
