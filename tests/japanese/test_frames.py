import json
import pickle

import pytest

import jcky
from jcky.grammar.writing import yaml_lines
from jcky.japanese import frames
from jcky.japanese.frames import CASES, Key, first_predicate, frame_of, marked_case, noun_of
from jcky.segment.names import install_command
from jcky.workbench import all_sentences
from tests.support import parser_for, run

tokenize = jcky.Parser("japanese-basic").tokenize

GRAMMAR = """
like: {バズる: 走る, ジュクる: 読み取る, 朝活する: 勉強する, タピ: りんご}
rules:
  S: N を Vt | N が Vi | N に Vn
lexicon:
  N: {pos: 名詞, examples: [猫]}
  Vt: {sequence: [{takes: を}, {pos: [動詞, 助動詞], repeat: 0+}], examples: [食べる]}
  Vi: {sequence: [{pos: 動詞, not: {takes: を}}, {pos: 助動詞, repeat: 0+}], examples: [寝る]}
  Vn: {sequence: [{takes: [に, へ]}, {pos: 助動詞, repeat: 0+}], examples: [乗る]}
"""
VERDICTS = {
    "本を読んだ": True, "魚をたべた": True, "英語を勉強した": True, "本を読める": True,
    "猫が寝た": True, "電車に乗った": True, "猫を寝た": False, "電車を乗った": False,
    "猫が食べた": False, "猫に壊した": False, "本を猫": False,
}  # fmt: skip


def frame(text):
    return frame_of(first_predicate(tokenize(text)))


def noun(text):
    return noun_of(tokenize(text)[-1])


@pytest.mark.parametrize(
    ("text", "base", "voice", "form"),
    [
        ("食べなかった", "食べる", "active", "active"),
        ("勉強しています", "勉強する", "active", "active"),
        ("言われた", "言う", "passive", "passive"),
        ("食べさせる", "食べる", "causative", "causative"),
        ("勉強させられた", "勉強する", "causative-passive", "causative-passive"),
        ("読めない", "読む", "potential", "potential"),
        ("帰れます", "帰る", "potential", "potential"),
        ("運転できる", "運転する", "potential", "potential"),
        ("忘れる", "忘れる", "active", "active"),
        ("作ってもらった", "作る", "active", "benefactive"),
        ("飲みたい", "飲む", "active", "stative"),
        ("お読みになる", "読む", "active", "active"),
        ("ご確認ください", "確認する", "active", "active"),
        ("食べ始められる", "食べる", "passive", "passive"),
        ("高かった", "高い", "active", "active"),
        ("静かです", "静かだ", "active", "active"),
        ("学生だ", "学生だ", "active", "active"),
    ],
)
def test_a_predicate_has_a_base_and_a_voice(text, base, voice, form):
    key = first_predicate(tokenize(text))
    assert (key.base, key.voice, key.form) == (base, voice, form)


def test_a_verbal_noun_is_no_predicate_before_a_particle():
    assert first_predicate(tokenize("勉強が")) is None


def test_spellings_share_a_frame_and_different_verbs_do_not():
    assert frame("わかった") is frame("分かる")
    assert len({frame(verb).name for verb in ("帰る", "返る", "開く", "開ける")}) == 4


@pytest.mark.parametrize(
    ("case", "taking", "others"),
    [
        (
            "を",
            "食べる 読む 書く 買う 消す 開ける 勉強する 渡る",
            "寝る 降る 消える 乗る 会う 高い",
        ),
        ("に", "乗る 会う 住む 似る 参加する 言われる 作ってもらう", "食べる 壊す 読む"),
        ("と", "会う 結婚する", "読む 乗る"),
        ("quote", "思う 言う", "食べる 乗る"),
    ],
)
def test_everyday_predicates_take_their_cases(case, taking, others):
    words = f"{taking} {others}".split()
    assert [word for word in words if frame(word).takes(case)] == taking.split()


@pytest.mark.parametrize(
    ("word", "verb", "case"),
    [
        ("水", "飲む", "を"),
        ("彼", "飲む", "が"),
        ("バス", "乗る", "に"),
        ("パン", "召し上がる", "を"),
        ("ケーキ", "食べられた", "が"),
    ],
)
def test_a_noun_fits_its_case_best_of_the_core_cases(word, verb, case):
    likely = frame(verb).likely_cases(noun(word))
    assert max("がをに", key=likely.get) == case  # 彼と飲む is right too


def test_an_unseen_noun_fits_by_its_kind():
    food, place = (frames.Noun("未見の語", kind) for kind in ("人工物-食べ物", "場所-施設"))
    assert frame("食べる").fit(food, "を") > 0 > frame("食べる").fit(place, "を")


@pytest.mark.parametrize("name", ["", "!", "#", "ぬぬぬる", "\U0010ffff", "\ud800", "a\tb"])
def test_an_unknown_predicate_has_the_usual_shares(name):
    unknown = frame_of(Key(name, (name,)))
    assert not unknown.is_known
    assert sum(unknown.shares.values()) == pytest.approx(1)
    assert list(filter(unknown.takes, CASES)) == ["が"]


@pytest.mark.parametrize(
    ("text", "case"),
    [("猫には、", "に"), ("猫だけが", "が"), ("行くと言う", None), ("猫は", None), ("猫の", None)],
)
def test_a_bunsetsu_is_marked_for_a_case(text, case):
    assert marked_case(tokenize(text)) == (case and (case, noun("猫")))


def test_the_table_is_small_and_sorted_for_bisection():
    table = frames.TABLE.read_bytes()
    rows = [line for line in table.splitlines() if not line.startswith(b"#")]
    assert len(table) < 3_000_000
    assert rows == sorted(rows)
    assert rows[0][:1] > b"#"


@pytest.mark.parametrize("segmenter", ["unidic", "ipadic", "janome", "sudachi-a", "sudachi-c"])
def test_takes_works_with_every_tagging_segmenter(segmenter):
    if command := install_command(segmenter):
        pytest.skip(f"{segmenter} is not installed; run `{command}`")
    parser = parser_for(GRAMMAR, segmenter=segmenter)
    assert {text: parser.parse(text).parsed for text in VERDICTS} == VERDICTS


def test_takes_is_kept_when_a_grammar_is_written_or_pickled():
    parser = parser_for(GRAMMAR)
    written = parser_for("\n".join(yaml_lines(parser.grammar)))
    for copy in (written, pickle.loads(pickle.dumps(parser))):
        assert {text: copy.parse(text).parsed for text in VERDICTS} == VERDICTS
        assert copy.parse("本をジュクった").parsed


def test_a_pattern_with_takes_generates_its_examples():
    sentences = {each.text for each in all_sentences(parser_for(GRAMMAR))}
    assert sentences == {"猫を食べる", "猫が寝る", "猫に乗る"}


@pytest.mark.parametrize(
    ("value", "message"),
    [("は", "'は' is not a case. The cases are: が, を, に"), ("を に", r"brackets: \[を, に\]")],
)
def test_a_wrong_case_is_an_error(value, message):
    with pytest.raises(jcky.GrammarError, match=message):
        parser_for(f"lexicon:\n  V: {{takes: {value}}}")


@pytest.mark.parametrize("segmenter", ["unidic", "ipadic"])
def test_a_new_word_has_the_frame_of_its_model(segmenter):
    if command := install_command(segmenter):
        pytest.skip(f"{segmenter} is not installed; run `{command}`")
    parser = parser_for(GRAMMAR, segmenter=segmenter)
    for new, model in [("バズった", "走った"), ("朝活させる", "勉強させる")]:
        assert frame_of(first_predicate(parser.tokenize(new))).shares == frame(model).shares
    assert noun_of(parser.tokenize("タピ")[0]) == noun_of(parser.tokenize("りんご")[0])


def test_rules_shows_categories_and_then_frames(write):
    grammar = write("g.yaml", GRAMMAR.replace("Vn", "乗る").replace("[乗る]", "[会う]"))
    done = run("rules", "-g", grammar, "-f", "json", "あいました", "乗る", "バズられる")
    category, meet, new = map(json.loads, done.stdout.splitlines())
    assert category["name"] == "乗る"
    assert (meet["base"], meet["cases"][0]["case"]) == ("あう", "に")
    assert (new["base"], new["form"], new["like"]) == ("バズる", "passive", "走る")
