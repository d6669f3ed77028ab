"""The bundled model on short sentences, of which its corpora have few."""

import pytest

import jcky


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser()


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("猫が黒い魚を食べた。", "食べた。"),
        ("医者が白い車を洗った。", "洗った。"),
        ("弟が新しい机を運んだ。", "運んだ。"),
        ("目が青い人形を買った。", "青い"),
        ("屋根が高い家に住む。", "高い"),
    ],
)
def test_what_acts_is_the_verbs_subject_and_a_part_the_adjectives(parser, text, head):
    found = parser.parse(text).bunsetsu()
    assert found[found[0].head].text == head
