import functools
import pickle

import pytest

import jcky
from tests.support import parser_for

WITH = """
head: last
rules:
  S: [PP S, V]
  PP: ^NP P
  NP: [N, "RelCl NP [0.25]"]
  RelCl: S
lexicon:
  N: {pos: 名詞}
  P: {pos: 助詞}
  V: [[{pos: 動詞}, {pos: 助動詞, repeat: 0+}]]
"""

parser = functools.cache(jcky.Parser)


def cuts(text, grammar="japanese", **options):
    return " ".join(each.text for each in parser(grammar).parse(text).bunsetsu(**options))


@pytest.mark.parametrize(
    "expected",
    [
        "猫が 魚を 食べている。",
        "彼は、 「本を 読む」と 言った。",
        "お寺で 日本語を 勉強しました。",
        "経済について 話すことができる。",
        "彼は 教師として 働いている。",
        "東京という 町は 首都である。",
        "雨が 降るかもしれない。",
        "この ような 本は 高く ない。",
        "千葉県 佐倉市に 住む。",
        "3万円を 低所得世帯に 配る。",
        "本を 読んだ😀",
    ],
)
def test_cuts_are_those_of_ud_japanese(expected):
    assert cuts(expected.replace(" ", "")) == expected


def test_heads_and_confidence_follow_the_weights():
    result = parser_for(WITH).parse("猫が食べた魚を見た。")
    assert result.count == 2
    found = result.bunsetsu()
    assert [(each.text, each.start, each.end) for each in found] == [
        ("猫が", 0, 2), ("食べた", 2, 5), ("魚を", 5, 7), ("見た。", 7, 10),
    ]  # fmt: skip
    assert [each.head for each in found[1:]] == [2, 3, -1]
    assert [each.confidence for each in found] == pytest.approx([0.5, 1, 1, 1])
    ((other, share),) = found[0].alternatives
    assert ({found[0].head, other}, share) == ({1, 3}, pytest.approx(0.5))


def test_a_grammar_whose_particles_are_heads_gives_the_same_bunsetsu():
    found = parser("japanese-basic").parse("私が英語の本を読む。").bunsetsu()
    assert [(each.text, each.head) for each in found] == [
        ("私が", 3), ("英語の", 2), ("本を", 3), ("読む。", -1),
    ]  # fmt: skip


def test_without_tags_each_word_is_one_with_its_punctuation():
    found = parser("english-flights").parse("I prefer Los Angeles.").bunsetsu()
    assert [(each.text, each.head) for each in found] == [
        ("I", 1), ("prefer", -1), ("Los Angeles.", 1),
    ]  # fmt: skip


def test_a_rejected_sentence_has_them_only_if_asked_and_with_no_confidence():
    result = parser_for(WITH).parse("猫が魚を")
    assert result.bunsetsu() == ()
    found = result.bunsetsu(partial=True)
    assert [(b.text, b.head, b.confidence) for b in found] == [
        ("猫が", 1, None),
        ("魚を", -1, None),
    ]


@pytest.mark.parametrize("text", ["", "。", "ををを「", "(((", "😀 猫 ＠＠ が…", "a\tb c"])
@pytest.mark.parametrize("grammar", ["japanese", "english"])
def test_any_text_gives_one_tree_over_all_its_tokens(text, grammar):
    result = parser(grammar).parse(text)
    found = result.bunsetsu(partial=True)
    assert [token for each in found for token in each.tokens] == [
        each.token for each in result.dependencies(partial=True)
    ]
    assert [each.head for each in found].count(-1) == bool(found)
    assert pickle.loads(pickle.dumps(found)) == found
