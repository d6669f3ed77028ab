import jcky
from jcky.dependency.heads import best_dependencies
from tests.support import parser_for


def heads(result, partial=False):
    found = best_dependencies(result.analysis, partial=partial)
    return {each.token.surface: each.head and each.head.surface for each in found}


def test_each_child_depends_on_the_head_child():
    result = parser_for("S -> a B ^c d\nB -> x ^y").parse("a x y c d")
    assert heads(result) == {"a": "c", "x": "y", "y": "c", "c": None, "d": "c"}


def test_punctuation_depends_on_the_largest_phrase_before_it():
    found = heads(jcky.Parser("japanese-basic").parse("私は、東京へ行く。"))
    assert (found["、"], found["。"]) == ("私", "行く")
    assert heads(jcky.Parser("english-flights").parse("I need a flight."))["."] == "need"


def test_opening_punctuation_depends_on_the_first_word():
    assert heads(parser_for("S -> a ^b").parse(", a b"))[","] == "a"


def test_a_word_of_several_tokens_is_headed_by_a_content_word():
    assert heads(parser_for("S -> 食べた").parse("食べた")) == {"食べ": None, "た": "食べ"}


def test_phrases_of_a_rejected_sentence_are_joined_only_on_request():
    result = parser_for("S -> a b").parse("a b x")
    assert heads(result) == {}
    assert heads(result, partial=True) == {"a": None, "b": "a", "x": "a"}
