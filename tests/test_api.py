import math
import pickle
from pathlib import Path

import pytest

import jcky
import jcky.workbench
from jcky.render.formats import FORMATS
from tests.support import parser_for, run


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser("japanese-basic")


def test_a_result_has_count_tokens_words_chart_and_trees(parser):
    result = parser.parse("飛行機で旅行する。")
    assert [token.surface for token in result.tokens] == ["飛行", "機", "で", "旅行", "する", "。"]
    assert list(map(str, result.words)) == ["飛行機", "で", "旅行", "する"]
    assert result.chart[0, 4] == ("PP",)
    assert result.count == len(list(result.trees())) == 2
    assert result.best() == next(result.trees())


def test_a_sentence_with_no_parse_is_no_error(parser):
    result = parser.parse("猫が行く")
    assert (result.parsed, result.count, result.best()) == (False, 0, None)
    assert (list(result.trees()), result.log_weight) == ([], -math.inf)
    assert not result and parser.parse("行く")
    assert result.unknown_words == (jcky.Leaf("猫", 0, 1),)


def test_a_tree_can_be_walked(parser):
    tree = parser.parse("旅行する").best()
    assert [subtree.label for subtree in tree.subtrees()] == ["S", "VP", "Verb", "VerbalNoun"]
    assert [(leaf.word, leaf.start) for leaf in tree.leaves()] == [("旅行", 0), ("する", 2)]
    with pytest.raises(AttributeError):
        tree.label = "VP"


def test_a_list_of_words_is_not_cut_again():
    assert parser_for("S -> '東' '京'").parse(["東", "京"]).count == 1
    assert parser_for("S -> 'a,b' 'New York'").parse(iter(["a,b", "New York"])).count == 1


def test_a_list_of_words_gets_tags_where_patterns_need_them():
    assert parser_for("rules:\n  S: N が\nlexicon:\n  N: {pos: 名詞}").parse(["猫", "が"]).parsed


@pytest.mark.parametrize("sentence", [["本", ""], ["本", 1], [("本", "N")], "本\0", b"book"])
def test_what_is_no_sentence_is_an_input_error(parser, sentence):
    with pytest.raises(jcky.InputError):
        parser.parse(sentence)


def test_a_grammar_is_a_name_a_path_a_list_or_an_object(write):
    path = write("g.cfg", "S -> 'a'")
    for grammar in (path, Path(path), [path, path], iter([path]), jcky.load_grammar(path)):
        assert jcky.Parser(grammar).parse("a").count == 1


def test_start_symbols_may_come_in_any_collection():
    for start in ("A,B", ["A", "B"], iter("AB"), {"A": 1, "B": 2}.keys()):
        assert parser_for("S -> 'b'\nA -> 'a'\nB -> 'a'", start=start).parse("a").count == 2


def test_a_segmenter_may_be_ones_own():
    class Halves:
        name = "halves"

        def segment(self, text):
            return [jcky.Token(text[:2], 0, 2), jcky.Token(text[2:], 2, len(text))]

    assert parser_for("S -> ab cd", segmenter=Halves()).parse("abcd").parsed


@pytest.mark.parametrize("limit", [{"characters": 4}, {"tokens": 2}, {"seconds": 1e-9}])
def test_a_limit_raises_and_says_how_to_lift_it(limit):
    with pytest.raises(jcky.LimitError, match="--max-"):
        parser_for("S -> S S | a", limits=jcky.Limits(**limit)).parse("a a a")


def test_an_error_has_its_place_and_pickles():
    with pytest.raises(jcky.JckyError) as caught:
        jcky.read_grammar("S -> a\nS b")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), str(again)) == (jcky.GrammarError, str(caught.value))
    assert (again.location.file, again.location.line) == ("<grammar>", 2)


@pytest.mark.parametrize("package", [jcky, jcky.workbench])
def test_every_public_name_exists(package):
    assert [name for name in package.__all__ if not hasattr(package, name)] == []


def test_phrases_head_words_and_dependencies_take_a_line_each():
    result = jcky.Parser("english-flights").parse("I  prefer the morning flight.")
    tree = result.best()
    assert [phrase.text for phrase in tree.subtrees("NP")] == ["I", "the morning flight"]
    assert [phrase.head_word.word for phrase in tree.subtrees("NP")] == ["I", "flight"]
    assert tree.text == pickle.loads(pickle.dumps(tree)).text == "I  prefer the morning flight"
    assert jcky.Tree("S", tuple(tree.leaves()), 0, 0).text == "I prefer the morning flight"
    heads = [each.head and each.head.surface for each in result.dependencies()]
    assert heads == ["prefer", None, "flight", "flight", "prefer", "prefer"]
    assert result.reason == ""
    assert jcky.Parser("english-flights").parse("I zap").reason == "Unknown word: zap"


@pytest.mark.parametrize("name", FORMATS)
def test_render_gives_what_the_command_prints(name):
    printed = run("parse", "-g", "japanese-basic", "-f", name, "飛行機で行く").stdout
    assert jcky.Parser("japanese-basic").parse("飛行機で行く").render(name) == printed


def test_render_names_the_formats_for_a_wrong_one():
    with pytest.raises(jcky.InputError, match="Did you mean 'conllu'"):
        jcky.Parser("baaba").parse("ab").render("conll")
