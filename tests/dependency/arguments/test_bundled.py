"""Who does what, by the bundled model. The right answers are model judgements."""

import json
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jcky
from tests.support import ROOT, records, run
from tests.test_stored import NEWS

PARSER = jcky.Parser()


def roles(text, member="case"):
    """Each argument as its noun, its case and the dictionary form of its predicate."""
    return {
        f"{each.text} {getattr(each, member)} {predicate.base}"
        for predicate in PARSER.parse(text).predicates()
        for each in predicate.arguments
    }


def relation(text, word):
    return next(d.relation for d in PARSER.parse(text).dependencies() if d.token.surface == word)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("猫が台所で魚を食べた。", {"猫 が 食べる", "台所 で 食べる", "魚 を 食べる"}),
        ("弟は肉も食べる。", {"弟 が 食べる", "肉 を 食べる"}),
        ("母が作った料理を食べた。", {"母 が 作る", "料理 を 作る", "料理 を 食べる"}),
        ("魚を焼く匂いがする。", {"魚 を 焼く", "匂い が する"}),
        ("父は本を買って、家で読んだ。", {"父 が 買う", "本 を 買う", "父 が 読む", "家 で 読む"}),
        ("犬と猫が走る。", {"犬 が 走る", "猫 が 走る"}),
        ("背の高い人が来た。", {"背 が 高い", "人 が 高い", "人 が 来る"}),
        ("国際交流基金は独立行政法人である。", {"国際交流基金 が 独立行政法人だ"}),
        ("昨日、雨が降った。", {"雨 が 降る"}),
        ("いつも駅で待っている。", {"駅 で 待つ"}),
        ("それでは会議を始めます。", {"会議 を 始める"}),
    ],
)
def test_arguments_may_be_marked_hidden_or_shared(text, expected):
    assert roles(text) - {"本 を 読む"} == expected


@pytest.mark.parametrize(
    ("text", "word", "expected", "role"),
    [
        ("水も飲みました。", "水", "obj", "水 を 飲む"),
        ("お送りいただいた資料は昨日拝見しました。", "資料", "obj", "資料 を 拝見する"),
        ("その噂は単なる憶測にすぎない。", "噂", "nsubj", "噂 が 憶測だ"),
        ("このたびは弊社の不手際によりご迷惑をおかけしました。", "たび", "obl", None),
        ("年齢や性別を問わず、誰でも応募できます。", "誰", "nsubj", "誰 が 応募する"),
        ("宿題やんなきゃいけないのにゲームしちゃう。", "宿題", "obj", "宿題 を やる"),
        ("今日バイトだるすぎる。", "バイト", "nsubj", "バイト が だるい"),
        ("僕は彼が犯人だとは思わない。", "犯人", "ccomp", None),
    ],
)
def test_a_hidden_phrase_has_its_role_and_its_relation(text, word, expected, role):
    assert relation(text, word) == expected
    if role:
        assert role in roles(text)
    else:
        assert not [each for each in roles(text) if each.startswith(word)]


@pytest.mark.parametrize(
    ("text", "base", "voice", "active"),
    [
        ("猫が犬に追われた。", "追う", "passive", {"猫": "を", "犬": "が"}),
        ("この絵はピカソによって描かれた。", "描く", "passive", {"絵": "を", "ピカソ": "が"}),
        ("私は雨に降られた。", "降る", "passive", {"私": "", "雨": "が"}),
        (
            "母が子供に野菜を食べさせた。",
            "食べる",
            "causative",
            {"母": "", "子供": "が", "野菜": "を"},
        ),
        ("先生が生徒を立たせた。", "立つ", "causative", {"先生": "", "生徒": "が"}),
        (
            "私は母に薬を飲ませられた。",
            "飲む",
            "causative-passive",
            {"私": "が", "母": "", "薬": "を"},
        ),
        ("妹は漢字が読める。", "読む", "potential", {"妹": "が", "漢字": "を"}),
        ("兄は刺身が食べられない。", "食べる", "potential", {"兄": "が", "刺身": "を"}),
        ("彼は車が運転できる。", "運転する", "potential", {"彼": "が", "車": "を"}),
        ("社長は東京へ行かれました。", "行く", "active", {"社長": "が", "東京": "へ"}),
        ("私が資料を読ませていただきます。", "読む", "active", {"私": "が", "資料": "を"}),
    ],
)
def test_the_voice_and_the_cases_of_the_active(text, base, voice, active):
    (found,) = PARSER.parse(text).predicates()
    assert (found.base, found.voice) == (base, voice)
    assert {each.text: each.active_case for each in found.arguments} == active


# The dictionary form, and the forms before ない, た and ます.
VERBS = [
    ("飲む", "飲ま", "飲んだ", "飲み"),
    ("読む", "読ま", "読んだ", "読み"),
    ("来る", "来", "来た", "来"),
    ("食べる", "食べ", "食べた", "食べ"),
    ("買う", "買わ", "買った", "買い"),
    ("届く", "届か", "届いた", "届き"),
    ("確認する", "確認し", "確認した", "確認し"),
    ("見ている", "見てい", "見ていた", "見てい"),
    ("売られる", "売られ", "売られた", "売られ"),
    ("話せる", "話せ", "話せた", "話せ"),
]
NOUNS = st.sampled_from(["水", "母", "新聞", "荷物", "先生", "英語", "猫", "切符", "会社"])


@settings(max_examples=60)
@given(
    st.sampled_from(["", "私は", "今日は", "駅で", "父が帰ったので"]),
    NOUNS,
    st.sampled_from(["は", "も", "が", "だけは"]),
    st.sampled_from(VERBS),
    st.integers(0, 3),
)
def test_plain_and_polite_forms_get_the_same_roles(opening, noun, particle, verb, tense):
    cited, negative, past, stem = verb
    plain = (cited, past, f"{negative}ない", f"{negative}なかった")[tense]
    polite = stem + ("ます", "ました", "ません", "ませんでした")[tense]
    texts = [f"{opening}{noun}{particle}{form}。" for form in (plain, polite)]
    assert roles(texts[0]) == roles(texts[1])
    assert roles(texts[0], "active_case") == roles(texts[1], "active_case")
    assert relation(texts[0], noun) == relation(texts[1], noun)


def test_relations_and_arguments_never_disagree():
    lines = (ROOT / "samples" / "japanese.txt").read_text("utf-8").splitlines()
    cases, seen = {"nsubj": "が", "csubj": "が", "obj": "を"}, set()
    for text in [
        NEWS,
        *(line.rpartition(" : ")[2] for line in lines[::3] if line[:1] not in "#* "),
    ]:
        result = PARSER.parse(text)
        bunsetsu = result.bunsetsu()
        for each in (each for each in bunsetsu if each.head >= 0):
            head = bunsetsu[each.head]
            verbs = [p for p in result.predicates() if head.start < p.stem_end <= head.end][-1:]
            found = {a.case for p in verbs for a in p.arguments if each.start < a.end <= each.end}
            expected = cases.get(each.relation.partition(":")[0])
            if verbs and expected:
                assert expected in found, (text, each.text)
                seen.add((expected, expected in each.text))
            elif not each.text.rstrip("、").endswith("を"):  # which may mark a path
                assert found.isdisjoint("がを"), (text, each.text)
    assert len(seen) == 4  # both cases were met, hidden and marked


def test_offsets_and_confidences_make_sense_and_are_worked_out_once():
    result = PARSER.parse(f"<b>昨日</b>、{NEWS}")
    found = result.predicates()
    arguments = [each for predicate in found for each in predicate.arguments]
    assert len(arguments) > 5
    assert all(result.text[each.start : each.end] == each.text for each in (*found, *arguments))
    assert all(0 < each.confidence < 1 for each in arguments)
    assert found is result.predicates() and result.dependencies() is result.dependencies()
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_doubtful_argument_has_less_confidence_than_a_plain_one():
    (verb,) = PARSER.parse("魚を食べた。").predicates()
    shared, _ = PARSER.parse("父は本を買って、家に帰った。").predicates()
    assert verb.arguments[0].confidence > 0.95
    assert verb.arguments[0].confidence > shared.arguments[0].confidence + 0.02


def test_a_predicate_in_a_bracket_is_found_and_the_noun_keeps_its_particle():
    assert {"機関 が 作る", "国連 が 動く"} <= roles("国連（戦後に作られた機関）が動いた。")


@pytest.mark.parametrize(
    "text", ["猫が魚をを食べた", "", "。", "ををを「", "(((", "😀が😀を", "a b"]
)
def test_a_rejected_sentence_has_predicates_only_if_asked(text):
    result = PARSER.parse(text)
    assert result.parsed or result.predicates() == ()
    assert bool(result.predicates(partial=True)) == ("食べ" in text)


def test_the_command_shows_them_in_text_and_json():
    text = "猫が犬に追われた。"
    lines = PARSER.parse(text).render(limit=1, arguments=True).splitlines()
    assert "追われた (追う, passive)" in lines
    assert lines[-1].startswith("  に  犬  ") and lines[-1].endswith("が in the active")
    (record,) = records(run("parse", "--arguments", "-f", "json", text))
    (predicate,) = record["predicates"]
    first, _ = predicate.pop("arguments")
    assert predicate == {
        "text": "追われた",
        "start": 4,
        "end": 8,
        "base": "追う",
        "voice": "passive",
    }
    assert first.pop("confidence") > 0.9
    assert first == {"case": "が", "active_case": "を", "text": "猫", "start": 0, "end": 1}
    assert "predicates" not in json.loads(PARSER.parse(text).render("json"))


@pytest.mark.parametrize(
    ("text", "active_case"),
    [
        ("犯人が逮捕された。", "を"),  # rare verbs, whose frames have a few phrases or none
        ("容疑者が起訴された。", "を"),
        ("法案が可決された。", "を"),
        ("乗客が救助された。", "を"),
        ("事故が報道された。", "を"),
        ("社員が解雇された。", "を"),
        ("彼は妻に死なれた。", ""),  # intransitive
        ("私は子供に騒がれた。", ""),
        ("私は財布を盗まれた。", ""),  # を is taken
        ("彼は息子を逮捕された。", ""),
        ("計画が住民に反対された。", "に"),  # many phrases, and none has を
        ("彼が賞を与えられた。", "に"),
    ],
)
def test_a_passives_subject_is_no_object_only_on_evidence(text, active_case):
    (found,) = PARSER.parse(text).predicates()
    assert [each.active_case for each in found.arguments if each.case == "が"] == [active_case]
