import pytest

import jcky
from jcky.workbench import explain
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, stored_japanese

# Model-written: a sentence, and what the first corrections must have.
MISTAKES = """
毎日バスを乗ります。 バスに
図書館に勉強します。 図書館で
兄は去年彼女を結婚しました。 彼女と
部屋で猫がいます。 部屋に
毎朝にジョギングをします。 毎朝ジョギング
私をはパンを食べます。 私は
窓が開けています。 開いています
財布を落ちました。 落としました
お湯が沸かしました。 沸きました
かばんに本を入りました。 入れました
旅行の日を決まりました。 決めました
電気を消える。 消す
手紙を書きた。 書いた
ここで待ちてください。 待って
明日は学校へ行きない。 行かない
今日は早く帰ます。 帰ります
プールで泳いています。 泳いで
明日雨が降るだと思います。 降ると
この部屋はきれいくないです。 きれいではない
これは新しいの車です。 新しい車
おいしいな料理を作りました。 おいしい料理
映画は面白いじゃありません。 面白くありません
彼は有名人なです。 有名人です
お金があらないので買えません。 お金がないので
明日は早く帰りようと思う。 帰ろう
"""


def corrections(sentence):
    return explain(stored_japanese(), sentence).corrections


@pytest.mark.parametrize(
    ("sentence", "right"), [row.split() for row in MISTAKES.strip().split("\n")]
)
def test_a_mistake_is_blamed_on_the_sentence_and_corrected(sentence, right):
    explanation = explain(stored_japanese(), sentence)
    assert (explanation.cause, explanation.fixes) == ("sentence", ())
    assert any(right in each.text for each in explanation.corrections)
    for each in explanation.corrections:
        assert stored_japanese().parse(each.text)
        before, after = sentence[: each.start], sentence[each.start + len(each.wrong) :]
        assert (before + each.wrong + after, before + each.right + after) == (sentence, each.text)


@pytest.mark.parametrize(
    ("sentence", "why"),
    [
        ("手紙を書きた。", "書き is the 連用形 of 書く, and た needs 書い."),
        ("今日は早く帰ます。", "帰 is no form of 帰る, and ます needs 帰り."),
        ("昨日は寒いでした。", "寒い is an i-adjective, whose polite past is 寒かったです."),
        ("これは新しいの車です。", "新しい takes no の before 車."),
        ("ピザをを置いた。", "を is there twice."),
        ("私はがパンを食べる。", "The particles は and が cannot stand together here."),
        (
            "山こそ高けれ。",
            "高けれ is the 仮定形 of 高い. At the end of a sentence, use the dictionary form 高い.",
        ),
        ("毎日バスを乗ります。", "乗る takes バス with に, and seldom with を."),
    ],
)
def test_why_is_in_a_learners_words(sentence, why):
    assert corrections(sentence)[0].why == why


def test_a_correction_keeps_what_the_ending_says():
    assert [each.text for each in corrections("お酒を飲みない。")] == ["お酒を飲まない。"]


def test_two_slips_are_corrected_together():
    assert corrections("本を読みて、手紙を書きた。")[0].text == "本を読んで、手紙を書いた。"


def test_a_case_is_a_note_and_no_rejection():
    explanation = explain(stored_japanese(), "毎日バスを乗ります。")
    assert explanation.count and not explanation.reason and "It parses" in explanation.summary


@pytest.mark.parametrize(
    "sentence",
    [
        "公園を散歩します。",
        "彼女は私の目を見た。",
        "会議を明日に延ばした。",
        "叔父を見送りに駅へ行った。",
        "部屋をもっと明るくしてください。",
        "ちゃんと見せろ！",
        "気にすんなって。",
        "政府は来年度の予算案について、与党との協議を経て今月中に閣議決定する方針を固めた。",
    ],
)
def test_good_japanese_is_left_alone(sentence):
    explanation = explain(stored_japanese(), sentence, fixes=0)
    assert not explanation.corrections and explanation.cause != "sentence"


def test_a_teaching_grammar_gets_the_correction_first_and_one_fix_beside_it():
    explanation = explain(jcky.Parser("japanese-basic"), "英語を分かる")
    assert [each.text for each in explanation.corrections] == ["英語が分かる"]
    assert len(explanation.fixes) == 1


def test_an_expected_tree_says_that_the_sentence_is_right():
    explanation = explain(jcky.Parser("japanese-basic"), "英語を分かる", expect="[VP 英語を分かる]")
    assert (explanation.cause, explanation.corrections) == ("grammar", ())


def test_without_a_dictionary_the_lexicon_has_the_forms():
    explanation = explain(parser_for(AGREEMENT), "The dogs barks")
    assert [each.text for each in explanation.corrections] == ["The dogs bark", "The dog barks"]
    assert not explain(parser_for(AGREEMENT), "dogs the bark").corrections
