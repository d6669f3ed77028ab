import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import InputError
from jcky.text.characters import check_readable, has_japanese, is_blank, visible
from jcky.text.normalising import case_variants, normalize, spelling


@pytest.mark.parametrize(
    ("typed", "normal"),
    [
        ("ｶﾞﾗｽ", "ガラス"),
        ("ﾊﾟﾝ｡", "パン。"),
        ("か\u3099く", "がく"),
        ("か゛く", "がく"),
        ("ＡＢＣ１２", "ABC12"),
        ("猫\u3000犬\u00a0a\tb", "猫 犬 a b"),
        ("\ufeff猫\u200bが", "猫が"),
        ("葛\U000e0100城", "葛城"),
        ("ぶら／＼とき／″＼いろ〳〵", "ぶらぶらときどきいろいろ"),
        ("時〻／＼ねこ／″＼", "時々／＼ねこ／″＼"),
        ("⼦どもが⾞で⾏く", "子どもが車で行く"),
        ("⻑い⻄の⺠と⻘い⿊⼾", "長い西の民と青い黒戸"),
        ("ﬁsh", "fish"),
        ("şi ţara", "și țara"),
        ("s\u0327i", "și"),
    ],
)
def test_what_would_break_analysis_is_normalised(typed, normal):
    assert normalize(typed).text == normal


@pytest.mark.parametrize("text", ["猫…", "①㈱²", "猫！？", "plain text"])
def test_what_nfkc_would_harm_is_left_alone(text):
    assert normalize(text) == (text, None)


def test_offsets_lead_back_to_the_text_as_typed():
    normalized = normalize("\ufeffｶﾞﾗｽを")
    assert normalized.typed_span(0, 3) == (1, 5)
    assert normalized.typed_span(3, 4) == (5, 6)


@given(st.text("aＡｶﾞﾟか゛\u3099\u0301\u200b\ufe0f \u3000猫ş"))
def test_sources_are_in_order_and_inside_the_text(text):
    normalized = normalize(text)
    spans = [normalized.typed_span(at, at + 1) for at in range(len(normalized.text))]
    assert spans == sorted(spans)
    assert all(0 <= start < end <= len(text) for start, end in spans)


@pytest.mark.parametrize(
    ("one", "other"), [("！", "!"), ("don’t", "don't"), ("Los  Angeles", "Los Angeles")]
)
def test_words_that_are_spelt_alike(one, other):
    assert spelling(one) == spelling(other)


def test_a_capital_may_stand_for_a_small_letter_but_not_the_other_way():
    assert case_variants("the") == ("the",)
    assert case_variants("THE")[0] == "THE"
    assert "the" in case_variants("THE")


def test_blank_and_japanese_text_are_recognised():
    assert is_blank(" \u3000\u200b\n") and not is_blank("。")
    assert all(map(has_japanese, ["猫", "ね", "ｶ", "𠮷", "a々"]))
    assert not any(map(has_japanese, ["cat", "bărbat", "ε", ""]))


@pytest.mark.parametrize(
    ("text", "message"), [("猫\0犬", "Character 2 is a NUL"), ("\udcff", "Character 1 is a byte")]
)
def test_what_mecab_cannot_read_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        check_readable(text)


def test_control_characters_are_spelt_out():
    assert visible("猫\n\t\x1b[0m\u202e") == "猫\\n\\t\\x1b[0m\\u202e"
