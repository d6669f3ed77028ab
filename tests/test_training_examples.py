"""The model-written sentences that the bundled model is trained on."""

import re
from pathlib import Path

import pytest

from jcky.corpus.knp_arguments import CASES
from training.examples import FOLDER, read_examples

FILES = sorted([*FOLDER.glob("*.txt"), *FOLDER.with_name("written").glob("*.txt")])
MARKS = {*CASES.values(), "0", "受身", "可能", "尊敬"}


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_every_bunsetsu_but_the_last_has_a_head(file):
    headless = [
        sentence.text
        for sentence in read_examples(file)
        if any(each.head is None for each in sentence.bunsetsu[:-1])
    ]
    assert headless == []


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_every_mark_is_a_case_or_a_voice(file):
    lines = [line for line in file.read_text("utf-8").splitlines() if not line.startswith("#")]
    assert set(re.findall(r"=([^=>\s]*)", "\n".join(lines))) <= MARKS


def test_no_sentence_of_the_tests_is_trained_on():
    tested = {
        each.text for each in read_examples(Path(__file__).with_name("everyday_japanese.txt"))
    }
    assert not tested & {each.text for file in FILES for each in read_examples(file)}
