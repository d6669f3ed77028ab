import functools
import pickle
import re

import pytest

import jcky
from jcky.corpus.reading import read_corpus
from tests.support import ROOT, parser_for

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


@pytest.mark.parametrize(
    "expected",
    [
        "国際連合（UN）が 声明を 出した。",
        "駅（歩いて行ける）に 着いた。",
        "店は 閉館した（2010年）。",
        "この 服は 高すぎる。",
        "改めて ご連絡差し上げます。",
        "ありがとうございました。",
    ],
)
def test_what_depends_leftward_joins_its_head(expected):
    assert cuts(expected.replace(" ", "")) == expected


def cabocha_heads(result):
    return [
        int(h) for h in re.findall(r"(?m)^\* \d+ (-?\d+)D", result.render("cabocha", partial=True))
    ]


def test_a_dislocated_phrase_points_left_but_not_in_cabocha():
    result = parser("japanese").parse("寒いな、今夜は。")
    assert [(b.text, b.head) for b in result.bunsetsu()] == [("寒いな、", -1), ("今夜は。", 0)]
    assert cabocha_heads(result) == [1, -1]
    assert "* 0 1D 0/1 0.000000" in result.render("cabocha")


def test_a_rule_can_call_a_phrase_dislocated():
    mine = parser_for(WITH.replace("[PP S, V]", "[PP S, V, ^V dislocated:PP]"))
    assert [each.head for each in mine.parse("見た魚を").bunsetsu()] == [-1, 0]


def test_the_head_of_a_bunsetsu_is_its_word_and_not_its_comma():
    found = parser("japanese").parse("昨日、犬と猫が走った。").bunsetsu()
    assert [each.head_token.surface for each in found] == ["昨日", "犬", "猫", "走っ"]


def assert_arcs_point_right(result):
    """Only a dislocated phrase points left, and CaboCha's arcs make one tree with no crossing."""
    found = result.bunsetsu(partial=True)
    leftward = {each.head_token for at, each in enumerate(found) if 0 <= each.head < at}
    assert all(map(result.labelling.cut.is_dislocated, leftward)), result.text
    *heads, last = cabocha_heads(result)
    assert last == -1, result.text
    for at, head in enumerate(heads):
        assert at < head, result.text
        assert all(inner <= head for inner in heads[at:head]), result.text
    return bool(leftward)


def test_arcs_point_right_in_the_samples_and_in_their_broken_halves():
    lines = (ROOT / "samples" / "japanese.txt").read_text("utf-8").splitlines()
    for text in (line.rpartition(" : ")[2] for line in lines[::4] if line[:1] not in "#* "):
        half = len(text) // 2
        for each in (text, text[half:] + text[:half]):
            assert_arcs_point_right(parser("japanese").parse(each))


@pytest.mark.parametrize("name", ["keyaki/dev.psd.gz", "gsd/dev.conllu.gz", "chat/sentences.txt"])
def test_arcs_point_right_in_corpus_text(corpora, name):
    texts = [gold.text for gold in read_corpus(corpora / name)][-300:]
    dislocated = sum(assert_arcs_point_right(parser("japanese").parse(text)) for text in texts)
    assert dislocated < len(texts) / 25


def test_cabocha_turns_the_arcs_of_a_language_whose_heads_come_first():
    assert cabocha_heads(parser("english-flights").parse("I prefer a flight")) == [1, 3, 3, -1]


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        ("英語勉強した。", ["英語", "勉強した。"]),
        ("友達紹介して。", ["友達", "紹介して。"]),
        ("部屋掃除しといた", ["部屋", "掃除しといた"]),
        ("国際交流した。", ["国際交流した。"]),
        ("英語教育が大切だ。", ["英語教育が", "大切だ。"]),
    ],
)
def test_an_object_with_no_particle_is_apart_from_its_verbal_noun(text, cut):
    result = parser("japanese").parse(text)
    assert [each.text for each in result.bunsetsu()] == cut
    if len(cut) > 1 and "が" not in text:
        assert [each.text for each in result.predicates()[0].arguments] == cut[:1]
