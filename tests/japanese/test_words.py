import pytest

import jcky
from jcky.japanese import words
from jcky.japanese.bunsetsu import tokens_in_expressions
from jcky.segment.language import gives_tags
from jcky.segment.registry import create_segmenter

UNIDIC = create_segmenter("unidic")


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (words.is_particle_or_auxiliary, "は を だ"),
        (words.is_function_word, "さん は を だ"),
        (words.is_content, "田中 さん 本 読ん"),
        (words.ends_phrase, "は を"),
        (words.is_mark, "、 。"),
    ],
)
def test_each_kind_of_function_word_has_its_own_members(kind, expected):
    tokens = UNIDIC.segment("田中さんは、本を読んだ。")
    found = [token.surface for token in tokens if kind(token)]
    assert found == expected.split()


def test_a_token_with_no_tags_is_content():
    token = jcky.Token("が", 0, 1)
    assert words.is_content(token) and not words.is_function_word(token)
    assert gives_tags(UNIDIC) and not gives_tags(create_segmenter("chars"))


@pytest.mark.parametrize(
    ("text", "expression"),
    [("猫について話す", "について"), ("雨による被害", "による"), ("猫についている", "ている")],
)
def test_a_compound_postposition_is_one_expression(text, expression):
    tokens = tokens_in_expressions(UNIDIC.segment(text))
    assert "".join(token.surface for token in tokens) == expression
