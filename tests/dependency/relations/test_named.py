"""Relations that a grammar's rules name."""

import json
import pickle

import pytest

import jcky
from jcky.workbench import random_sentences
from tests.support import parser_for


def triples(result, **options):
    return [
        f"{each.token.surface} {each.relation} {each.head.surface if each.head else '-'}"
        for each in result.dependencies(**options)
    ]


def test_a_marked_child_has_its_relation_and_an_unmarked_one_dep():
    grammar = "S -> nsubj:N ^V obj:N? Adv?\nN -> 'cats' | 'fish'\nV -> 'eat'\nAdv -> 'now'"
    parser = parser_for(grammar)
    assert triples(parser.parse("cats eat fish now.")) == [
        "cats nsubj eat", "eat root -", "fish obj eat", "now dep eat", ". punct eat",
    ]  # fmt: skip
    assert triples(parser.parse("cats eat now"))[2] == "now dep eat"


def test_a_mark_on_an_inline_category_goes_to_its_head_unless_that_has_one():
    parser = parser_for("""
inline: [Arg]
rules:
  S: [V, obl:Arg ^S]
  Arg: [^N case:P, advmod:Adv]
lexicon: {N: [a], P: [p], Adv: [b], V: [v]}
""")
    assert triples(parser.parse("b a p v")) == ["b advmod v", "a obl v", "p case v", "v root -"]


def test_they_come_out_in_trees_json_conllu_and_the_bunsetsu_view():
    result = jcky.Parser("english-flights").parse("I prefer a flight")
    tree = result.best()
    assert tree.relations == pickle.loads(pickle.dumps(tree)).relations == ("nsubj", "")
    rows = [line.split("\t") for line in result.render("conllu").splitlines() if line[:1].isdigit()]
    assert [row[6:8] for row in rows] == [["2", "nsubj"], ["0", "root"], ["4", "det"], ["2", "obj"]]
    record = json.loads(result.render("json"))
    assert record["dependencies"][0] == {
        "text": "I", "start": 0, "end": 1, "head": 1, "relation": "nsubj", "upos": "X",
        "base": "I", "lemma": "I",
    }  # fmt: skip
    assert [each.relation for each in result.bunsetsu()] == ["nsubj", "", "det", "obj"]
    assert result.render("bunsetsu").splitlines()[0].endswith(" nsubj")
    assert ">nsubj</text>" in result.render("svg", bunsetsu=True)


@pytest.mark.parametrize("name", ["english", "english-flights", "romanian"])
def test_the_bundled_teaching_grammars_leave_no_relation_unnamed(name):
    parser = jcky.Parser(name)
    for _, generated in zip(range(40), random_sentences(parser, seed=1), strict=False):
        for phrase in generated.tree.subtrees():
            others = phrase.relations[: phrase.head] + phrase.relations[phrase.head + 1 :]
            assert all(others), phrase


def test_a_grammar_that_names_none_gives_dep_root_and_punct():
    result = jcky.Parser("japanese-basic").parse("本を読む。")
    assert triples(result) == ["本 dep 読む", "を dep 本", "読む root -", "。 punct 読む"]
    assert [each.upos for each in result.dependencies()] == ["NOUN", "ADP", "VERB", "PUNCT"]
    assert "dependencies" not in result.render("json")
