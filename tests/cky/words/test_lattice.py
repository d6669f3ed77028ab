"""From tokens to words: spans, skipped punctuation and offsets."""

import pytest

import jcky
from jcky.cky.words.lattice import build_lattice
from jcky.segment.token import plain_token
from tests.support import brackets, parser_for


def test_spaces_and_skipped_tokens_lie_within_one_position():
    text = " a , b."
    tokens = tuple(plain_token(text, at, at + 1) for at in (1, 3, 5, 6))
    lattice = build_lattice(text, tokens, lambda token: token.surface in ",.")
    assert lattice.spans == ((0, 1), (1, 1), (1, 2), (2, 2))
    assert [lattice.surface(*span) for span in [(0, 1), (1, 2), (0, 2)]] == ["a", "b", "a , b"]


class Overlapping:
    name = "overlapping"

    def segment(self, text):
        return [plain_token(text, *span) for span in [(0, 1), (0, 2), (1, 3), (2, 3)]]


def test_overlapping_tokens_are_alternatives():
    trees = brackets("S -> a bc | ab c | a c | abc", "abc", segmenter=Overlapping())
    assert sorted(trees) == ["[S a bc]", "[S ab c]", "[S abc]"]


@pytest.mark.parametrize("word", ["飛行機", "日本語", "お金"])
def test_a_word_spans_the_tokens_that_spell_it(word):
    (leaf,) = parser_for(f"S -> {word}").parse(word).best().leaves()
    assert (leaf.word, len(leaf.tokens)) == (word, 2)


def test_a_word_and_its_parts_both_parse():
    assert brackets("S -> 日本語 | 日本 語", "日本語") == ["[S 日本語]", "[S 日本 語]"]


def test_a_word_never_matches_part_of_a_token():
    assert brackets("S -> 東 京", "東京") == []


def test_spaces_count_between_english_words():
    assert brackets("S -> 'Los Angeles'", "Los  Angeles") == ["[S Los  Angeles]"]
    assert brackets("S -> 'ab'", "a b") == []
    assert brackets("S -> 'a b'", "ab") == []


def test_leaves_are_as_typed_with_offsets_into_the_typed_text():
    leaves = parser_for("S -> ガラス を").parse(" ｶﾞﾗｽ\u3000を。").best().leaves()
    assert [(leaf.word, leaf.start, leaf.end) for leaf in leaves] == [("ｶﾞﾗｽ", 1, 5), ("を", 6, 7)]


@pytest.mark.parametrize("text", ["猫が。", "猫、が！？", "。猫が。。。", "猫,が."])
def test_punctuation_that_the_grammar_has_no_use_for_is_skipped(text):
    assert brackets("S -> 猫 が", text) == ["[S 猫 が]"]


def test_punctuation_that_the_grammar_uses_is_parsed():
    assert brackets("S -> 猫 。", "猫、。") == ["[S 猫 。]"]
    assert brackets("S -> 猫 。", "猫") == []
    assert brackets("rules:\n  S: 猫 P\nlexicon:\n  P: {pos: 補助記号}", "猫。") == [
        "[S 猫 [P 。]]"
    ]


@pytest.mark.parametrize(
    ("ignore", "text", "count"), [("[]", "猫。", 0), ("[ね]", "猫ね", 1), ("[ね]", "猫。", 0)]
)
def test_ignore_replaces_the_default(ignore, text, count):
    assert parser_for(f"ignore: {ignore}\nrules:\n  S: 猫").parse(text).count == count


@pytest.mark.parametrize("text", ["", " ", "。", "\u200b"])
def test_a_sentence_with_no_words_is_the_empty_sentence(text):
    assert not jcky.Parser("japanese-basic").parse(text).parsed
    assert brackets("S -> 猫 | ε", text) == ["[S]"]
