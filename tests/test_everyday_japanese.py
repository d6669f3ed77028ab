"""The first tree of everyday and polite sentences. They are model-written, and not trained on."""

from pathlib import Path

import pytest

import jcky
from training.examples import read_examples

ATTACHMENTS = list(read_examples(Path(__file__).with_name("everyday_japanese.txt")))

PHRASES = [
    ("先生はもうこの論文をお読みになりましたか。", "VP", "お読みになりました"),
    ("お客様がロビーでお待ちです。", "V", "待ち"),
    (
        "先日はお忙しい中、貴重なお時間をいただき、ありがとうございました。",
        "Greeting",
        "ありがとう",
    ),
    ("彼は漢字はおろか、ひらがなさえ書けない。", "P", "はおろか"),
    ("留学できたのは両親の支えがあったからにほかならない。", "Cop", "にほか"),
    ("景気が回復するにつれて、求人も増えてきた。", "C", "につれて"),
    ("ごめん、電車遅れてるから先行ってて。", "INTJ", "ごめん、"),
    ("彼が私のこと好きだなんて思いもしなかった。", "BareNP", "私のこと"),
    ("お金の使い過ぎは危険です。", "N", "使い過ぎ"),
    ("彼女は知らせを聞いて驚いた。", "N", "知らせ"),
    ("教師たるもの、生徒の手本でなければならない。", "PP", "教師たるもの、"),
    ("宿題やんなきゃいけないのにゲームしちゃう。", "C", "のに"),
]

NOT_SENTENCES = [
    "本を彼が水を飲む。",
    "今日は早く帰ます。",
    "とても猫。",
    "丈夫の靴を買った。",
    "学生な人が来た。",
    "水を妹がパンを食べる。",
    "明日は学校に行ます。",
    "かなり学校。",
    "有名の人に会った。",
    "会社員な人が来た。",
]

NEWS = (
    "政府は19日、物価高に対応するための総合経済対策を閣議決定し、"
    "低所得世帯に1世帯あたり3万円を給付する方針を明らかにした。"
)


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser()


@pytest.mark.parametrize("gold", ATTACHMENTS, ids=lambda gold: gold.text)
def test_the_first_tree_has_the_bunsetsu_and_heads_that_are_meant(parser, gold):
    wanted = [(gold.text[b.start : b.end], -1 if b.head is None else b.head) for b in gold.bunsetsu]
    assert [(each.text, each.head) for each in parser.parse(gold.text).bunsetsu()] == wanted


@pytest.mark.parametrize(("text", "label", "phrase"), PHRASES)
def test_the_first_tree_has_the_phrase_that_is_meant(parser, text, label, phrase):
    tree = parser.parse(text).best()
    assert phrase in [each.text for each in tree.subtrees(label)]
    assert not list(tree.subtrees("FRAG"))


@pytest.mark.parametrize("text", NOT_SENTENCES)
def test_what_is_no_sentence_has_no_parse(parser, text):
    assert not parser.parse(text).parsed


def test_a_topic_that_two_clauses_share_goes_with_the_last(parser):
    bunsetsu = parser.parse(NEWS).bunsetsu()
    assert bunsetsu[0].head == len(bunsetsu) - 1


def test_the_cut_between_two_nouns_is_a_candidate_even_where_it_is_not_meant(parser):
    words = [
        [leaf.word for leaf in tree.leaves()]
        for tree in parser.parse("期末テストが終わった").trees()
    ]
    assert words[0][0] == "期末テスト"
    assert words[1][:2] == ["期末", "テスト"]
