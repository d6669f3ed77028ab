import json

import pytest

import jcky
from jcky.render.formats import ROWS
from jcky.rows import COLUMNS, HITS
from tests.support import ROOT


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser(ROOT / "tests/stored/japanese-2/japanese.yaml")


@pytest.fixture(scope="module")
def japanese():
    return jcky.Parser()


def cells(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("推理小説を読んでいた。", [("推理小説", "推理小説", "を"), ("読ん", "読む", "でいた")]),
        (
            "「お茶」について勉強した。",
            [("お茶", "お茶", "について"), ("勉強し", "勉強する", "た")],
        ),
        (
            "田中さんは食べ始めた。",
            [("田中さん", "田中さん", "は"), ("食べ始め", "食べ始める", "た")],
        ),
        (
            "ジョン・スミスが来た。",
            [("ジョン・スミス", "ジョン・スミス", "が"), ("来", "来る", "た")],
        ),
        ("3.14を足す。", [("3.14", "3.14", "を"), ("足す", "足す", "")]),
        ("<b>推理</b>小説は高そうだ。", [("推理小説", "推理小説", "は"), ("高", "高い", "そうだ")]),
    ],
)
def test_a_bunsetsu_has_its_whole_word_and_its_dictionary_form(parser, text, expected):
    assert cells(parser.parse(text).rows("bunsetsu"), "word", "base", "ending") == expected


def test_bunsetsu_and_tokens_have_their_heads(parser):
    result = parser.parse("推理小説を読んだ。")
    heads = cells(result.rows("bunsetsu"), "bunsetsu", "relation", "head", "head_base")
    assert heads == [("推理小説を", "obj", 1, "読む"), ("読んだ。", "", -1, None)]
    assert cells(result.rows("tokens"), "surface", "lemma", "word", "head", "head_lemma")[:4] == [
        ("推理", "推理", "推理小説", 1, "小説"),
        ("小説", "小説", "推理小説", 3, "読む"),
        ("を", "を", "を", 1, "小説"),
        ("読ん", "読む", "読ん", -1, None),
    ]


def test_a_predicate_has_one_row_however_many_arguments_it_has(japanese):
    rows = japanese.parse("褒められた。").rows("predicates")
    assert cells(rows, "predicate", "voice", "predicate_text") == [
        ("褒める", "passive", "褒められた")
    ]
    result = japanese.parse("猫が犬に追われて、逃げた。")
    assert cells(result.rows("predicates"), "predicate_start") == [(4,), (9,)]
    assert cells(result.rows("predicates", query="[Aux れ]"), "predicate") == [("追う",)]
    shared = COLUMNS["predicates"]
    assert set(cells(result.rows("arguments"), *shared)) <= set(
        cells(result.rows("predicates"), *shared)
    )


@pytest.mark.parametrize(
    ("text", "base", "lemma"),
    [
        ("会議がおこなわれた。", "おこなう", "行う"),
        ("会議を行なった。", "行なう", "行う"),
        ("魚をたべている。", "たべる", "食べる"),
        ("本が読めない。", "読む", "読む"),
        ("本をお読みになる。", "読む", "読む"),
        ("英語をべんきょうした。", "べんきょうする", "勉強する"),
        ("計画を再検討する。", "再検討する", "再検討する"),
        ("海がきれいだ。", "きれいだ", "奇麗だ"),
    ],
)
def test_the_spellings_of_a_predicate_have_one_lemma(japanese, text, base, lemma):
    for kind in ("predicates", "arguments"):
        rows = japanese.parse(text).rows(kind)
        assert cells(rows, "predicate", "predicate_lemma") == [(base, lemma)]


@pytest.mark.parametrize(
    ("noun", "kind"),
    [
        *((noun, "人") for noun in ("学生", "田中さん", "彼ら", "庭師", "投資家", "高校生")),
        ("猫", "動物"),
        ("これら", "その他"),
    ],
)
def test_a_noun_has_the_same_kind_in_every_table(japanese, noun, kind):
    result = japanese.parse(f"{noun}が消えた。")
    assert cells(result.rows("bunsetsu"), "noun_kind")[-2:] == [(kind,), (None,)]
    assert cells(result.rows("arguments"), "noun_kind") == [(kind,)]
    assert cells(result.rows("hits", query="PP"), "noun_kind") == [(kind,)]


@pytest.mark.parametrize(
    ("text", "is_person"),
    [
        ("参加される方は来てください。", True),
        ("先生の方が高い。", False),
        ("食べ方が悪い。", False),
    ],
)
def test_a_noun_may_be_a_person_in_only_one_use(japanese, text, is_person):
    (row,) = (row for row in japanese.parse(text).rows("bunsetsu") if "方" in row["word"])
    assert (row["noun_kind"] == "人") == is_person


def test_an_argument_has_its_predicate_and_both_cases(japanese):
    result = japanese.parse("推理小説が学生に読まれた。")
    assert cells(
        result.rows("arguments"), "predicate", "voice", "case", "active_case", "argument"
    ) == [
        ("読む", "passive", "が", "を", "推理小説"),
        ("読む", "passive", "に", "が", "学生"),
    ]
    for row in result.rows("arguments"):
        assert row["text"][row["start"] : row["end"]] == row["argument"]
        assert row["text"][row["predicate_start"] : row["predicate_end"]] == row["predicate_text"]
    of_verb = result.rows("arguments", query="[V {lemma: 読む}]")
    assert cells(of_verb, "argument") == [("推理小説",), ("学生",)]
    assert cells(result.rows("arguments", query="[PP ... に]"), "argument") == [("学生",)]


def test_json_dependencies_have_the_lemma(parser):
    found = json.loads(parser.parse("読んでいる").render("json"))["dependencies"]
    assert cells(found, "lemma", "base") == [("読む", "読む"), ("て", "で"), ("居る", "いる")]


def test_without_tags_each_word_is_its_own():
    rows = jcky.Parser("english-flights").parse("Book a flight.").rows("bunsetsu")
    assert cells(rows, "word", "ending") == [("Book", ""), ("a", ""), ("flight", "")]


def test_a_rejected_sentence_has_heads_only_on_request(parser):
    result = parser.parse("本を書かます。")
    assert cells(result.rows(), "status", "count", "reason") == [("rejected", 0, result.reason)]
    assert {row["head"] for row in result.rows("tokens")} == {None}
    assert None not in {row["head"] for row in result.rows("tokens", partial=True)}
    assert result.rows("bunsetsu") == [] != result.rows("bunsetsu", partial=True)


@pytest.mark.parametrize("text", ["", "。", "🍣", "をを", "猫が🍣漢字《かんじ》を「読む」！"])
def test_every_kind_takes_any_sentence(parser, text):
    assert (*ROWS, HITS) == tuple(COLUMNS)
    result = parser.parse(text)
    for kind in ROWS:
        assert all(tuple(row) == COLUMNS[kind] for row in result.rows(kind, partial=True))
    assert len(result.rows("hits", query="_")) == len(result.find("_"))


def test_a_hit_has_its_context_and_the_word_that_heads_it(parser):
    result = parser.parse("私は推理小説を勉強した。")
    found = result.rows("hits", query="PP[case=object]") + result.rows("hits", query="[_ 勉強 ...]")
    assert cells(found, "left", "match", "right", "label", "base") == [
        ("私は", "推理小説を", "勉強した。", "PP", "推理小説"),
        ("私は推理小説を", "勉強した", "。", "VP", "勉強する"),
        ("私は推理小説を", "勉強", "した。", "VN", "勉強"),
    ]


@pytest.mark.parametrize(
    ("text", "base"),
    [
        ("お茶を食べ始めた。", "食べ始める"),
        ("彼は子供っぽかった。", "子供っぽい"),
        ("よく見た。", "見る"),
    ],
)
def test_a_hit_and_a_bunsetsu_have_the_same_word(parser, text, base):
    result = parser.parse(text)
    assert result.rows("hits", query="S")[0]["base"] == result.rows("bunsetsu")[-1]["base"] == base


def test_a_search_keeps_each_row_that_overlaps_a_hit_once(parser):
    result = parser.parse("私は赤い本を読む。")
    query = "[NP ... 本]"
    assert [tree.text for tree in result.find(query)] == ["赤い本", "本"]
    tokens = cells(result.rows("tokens", query=query), "surface", "match")
    assert tokens == [("赤い", "赤い本"), ("本", "赤い本")]
    assert cells(result.rows("bunsetsu", query=query), "bunsetsu") == [("赤い",), ("本を",)]
    assert len(result.rows("sentences", query=query)) == 1
    assert result.rows("sentences", query="[NP 犬]") == []


@pytest.mark.parametrize(("kind", "message"), [("token", "mean 'tokens'"), ("hits", "a query")])
def test_a_wrong_kind_is_an_error(parser, kind, message):
    with pytest.raises(jcky.InputError, match=message):
        parser.parse("猫").rows(kind)
