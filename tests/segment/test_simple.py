from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import SegmenterError
from jcky.segment.registry import create_segmenter
from jcky.segment.token import tokenize
from jcky.text.characters import is_blank


def tokens(name, text, words=()):
    return tokenize(create_segmenter(name, words), text)


def surfaces(name, text, words=()):
    return [token.surface for token in tokens(name, text, words)]


@pytest.mark.parametrize("name", ["unidic", "whitespace", "chars"])
@given(st.text("猫がｶﾞ食べたa1Ａ.、!'- \u3000\t\r\u200b\ufeffx\u0301😀", max_size=20))
def test_tokens_cover_the_text_as_typed(name, text):
    found = tokens(name, text)
    assert all(token.surface == text[token.start : token.end] for token in found)
    assert [token.start for token in found] == sorted(token.start for token in found)
    covered = {at for token in found for at in range(token.start, token.end)}
    assert all(is_blank(char) for at, char in enumerate(text) if at not in covered)


def test_a_unidic_token_has_its_analysis():
    verb, _ = tokens("unidic", "書いた")
    assert (verb.pos, verb.lemma, verb.base) == ("動詞-一般", "書く", "書く")
    assert (verb.conj_type, verb.conj_form, verb.reading) == ("五段-カ行", "連用形-イ音便", "カイ")


@pytest.mark.parametrize("word", ["私", "ペン", "東京"])
def test_a_lemma_has_no_gloss(word):
    assert tokens("unidic", word)[0].lemma == word


def test_an_unknown_word_is_its_own_lemma():
    (token,) = tokens("unidic", "xyzq")
    assert (token.unknown, token.lemma, token.base) == (True, "xyzq", "xyzq")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ｶﾞﾗｽを", ["ｶﾞﾗｽ", "を"]),
        ("猫か\u3099走る", ["猫", "か\u3099", "走る"]),
        ("\ufeff猫\u3000が\r", ["猫", "が"]),
        ("猫…", ["猫", "…"]),
        ('猫",犬', ["猫", '"', ",", "犬"]),
    ],
)
def test_unidic_cuts(text, expected):
    assert surfaces("unidic", text) == expected


def test_threads_may_share_unidic():
    texts = ["猫が走った", "東京へ行く", "手紙を書かない"] * 50
    expected = [tokens("unidic", text) for text in texts]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda text: tokens("unidic", text), texts)) == expected


@pytest.mark.parametrize(
    ("text", "words", "expected"),
    [
        ('"Hello, world!"', [], '" Hello , world ! "'),
        ("at 5 p.m.", [], "at 5 p.m ."),
        ("at 5 p.m.", ["p.m."], "at 5 p.m."),
        ("(5 P.M.), then", ["p.m."], "( 5 P.M. ) , then"),
        ("St. Louis.", ["St. Louis"], "St. Louis ."),
        ("don't re-book 1,000 3.14", [], "don't re-book 1,000 3.14"),
        ("a,b;c", [], "a , b ; c"),
        ("Kim 's ...", ["'s", "..."], "Kim 's ..."),
        ("într-o țară", [], "într-o țară"),
    ],
)
def test_whitespace_splits_off_punctuation_that_the_grammar_does_not_know(text, words, expected):
    assert surfaces("whitespace", text, words) == expected.split()


def test_chars_gives_one_token_for_each_character_that_one_sees():
    assert surfaces("chars", "ba 𠮷ｶﾞx\u0301") == ["b", "a", "𠮷", "ｶﾞ", "x\u0301"]


def test_a_misspelt_segmenter_gets_a_suggestion():
    with pytest.raises(SegmenterError, match=r"Did you mean 'unidic'\?"):
        create_segmenter("unidik")
