from hypothesis import given
from hypothesis import strategies as st

from jcky import split_sentences
from jcky.text.characters import MASK, is_blank
from jcky.text.locating import locate_sentences

PIECES = [*"猫を、。「」, \n\r\t\u3000\u200b", "寝た。", "the cat,\n", "He ran."]


def test_a_break_inside_a_sentence_is_masked():
    assert list(locate_sentences(" 猫だ。魚を\r\n食べた。\n\nWell,\n  yes.")) == [
        (1, "猫だ。"),
        (4, f"魚を{MASK * 2}食べた。"),
        (14, f"Well, {MASK * 2}yes."),
    ]


def test_an_aozora_footer_is_kept():
    assert [each for _, each in locate_sentences("猫だ。\n\n底本：「猫」")] == [
        "猫だ。",
        "底本：「猫」",
    ]


@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_sentences_stand_at_their_offsets_with_only_blanks_between(text):
    found, end = list(locate_sentences(text)), 0
    assert [each.replace(MASK, "") for _, each in found] == split_sentences(text)
    for start, sentence in found:
        assert start >= end
        assert is_blank(text[end:start])
        end = start + len(sentence)
        assert all(
            a == b or is_blank(a + b) for a, b in zip(sentence, text[start:end], strict=True)
        )
    assert is_blank(text[end:])
