import pytest

import jcky
from jcky.japanese.nouns import noun_category

PARSER = jcky.Parser("japanese-basic")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("医者 社長 私 花子 田中さん 学生たち", "人"),
        ("猫 ねずみ", "動物"),
        ("ケーキ お菓子", "人工物-食べ物"),
        ("帽子", "人工物-衣類"),
        ("調子 様子 走る 黒い", ""),  # whatever they end in
    ],
)
def test_a_noun_has_the_category_of_its_last_token(words, expected):
    tokens = [PARSER.tokenize(word)[-1] for word in words.split()]
    assert [noun_category(token.lemma, token.pos) for token in tokens] == [expected] * len(tokens)
