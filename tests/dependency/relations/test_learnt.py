"""Universal Dependencies from the bundled model. The right answers are model judgements."""

import re
import zlib
from dataclasses import replace

import pytest

import jcky
from jcky.dependency.arguments.finder import read_finder
from jcky.dependency.arguments.scene import Scene
from jcky.dependency.arguments.units import read_units
from jcky.ranking.model import load_model
from tests.dependency.relations.test_named import triples
from tests.support import ROOT, parser_for, run
from tests.test_stored import NEWS


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "猫が魚を食べた。",
            ["猫 nsubj 食べ", "が case 猫", "魚 obj 食べ", "た aux 食べ", "。 punct 食べ"],
        ),
        (
            "彼は日本語を勉強している。",
            ["彼 nsubj 勉強", "日本 compound 語", "し aux 勉強", "いる fixed て"],
        ),
        ("3冊の本を買った。", ["3 nummod 冊", "冊 nmod 本"]),
        ("経済について話す。", ["経済 obl 話す", "に case 経済", "つい fixed に", "て fixed に"]),
        ("犬と猫が走る。", ["犬 nsubj 走る", "猫 conj 犬"]),
        ("象は鼻が長い。", ["象 nsubj:outer 長い", "鼻 nsubj 長い"]),
        ("昨日、私が買った本は高くない。", ["、 punct 昨日", "買っ acl 本", "本 nsubj ない"]),
        (
            "雨が降ったので行かない。",
            ["降っ advcl 行か", "の mark 降っ", "で fixed の", "ない aux 行か"],
        ),
    ],
)
def test_relations_are_those_of_ud_japanese(parser, text, expected):
    assert set(expected) <= set(triples(parser.parse(text)))


def test_tags_depend_on_context(parser):
    def tags(text):
        return [each.upos for each in parser.parse(text).dependencies()][:2]

    assert (tags("勉強する。"), tags("勉強が好きだ。")) == (["VERB", "AUX"], ["NOUN", "ADP"])


def test_every_phrase_of_the_tree_has_one_way_out_and_every_arrow_its_arc(parser):
    lines = (ROOT / "samples" / "japanese.txt").read_text("utf-8").splitlines()
    for text in [NEWS, *(line for line in lines[::3] if line[:1] not in "#* ")]:
        result = parser.parse(text.rpartition(" : ")[2])
        found = result.dependencies()
        for phrase in result.best().subtrees():
            inside = [each for each in found if phrase.start <= each.token.start < phrase.end]
            tokens = [each.token for each in inside]
            ways_out = (
                len(inside) if str(phrase).startswith("[Aux ません") else bool(inside)
            )  # each is aux
            assert sum(each.head not in tokens for each in inside) == ways_out, (text, phrase)
        bunsetsu = result.bunsetsu()
        owners = {token: at for at, each in enumerate(bunsetsu) for token in each.tokens}
        if "conj" not in [each.relation for each in found]:
            arcs = {(owners[each.token], owners.get(each.head, -1)) for each in found}
            assert arcs >= {(at, each.head) for at, each in enumerate(bunsetsu)}, text


@pytest.mark.parametrize("text", ["猫がをを走る", "😀", "。。", "「猫」😀が（(", "a b"])
def test_a_partial_parse_is_one_tree_too(parser, text):
    found = parser.parse(text).dependencies(partial=True)
    heads = {each.token: each.head for each in found}
    for token in heads:
        for _ in heads:
            token = heads.get(token)
        assert token is None
    assert [each.relation for each in found].count("root") == bool(found)


def test_a_rule_of_ones_own_overrules_the_model():
    mine = parser_for("include: japanese\nrules:\n  Sentence: vocative:NP 'ぞ' 'ぞ' ^NP")
    assert "猫 vocative 犬" in triples(mine.parse("猫 ぞ ぞ 犬"))


def test_bunsetsu_show_their_relations_and_conllu_their_starts(parser):
    result = parser.parse("犬と猫が魚を食べた。")
    assert [each.relation for each in result.bunsetsu()] == ["conj", "nsubj", "obj", ""]
    labels = [
        line.partition("BunsetuBILabel=")[2][:1] for line in result.render("conllu").split("\n")
    ]
    assert "".join(labels) == "BIBIBIBII"


def test_train_learns_the_relations_of_any_treebank(write, tmp_path):
    grammar = write("g.cfg", "S -> N ^VP\nVP -> V | ^VP N\nN -> 'cats' | 'now' | ^N N\nV -> 'eat'")
    block = (
        "1\tcats\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\teat\t_\tVERB\t_\t_\t0\troot\t_\t_\n"
        "3\tcats\t_\tNOUN\t_\t_\t2\tobj\t_\t_\n4\tnow\t_\tADV\t_\t_\t2\tadvmod\t_\t_\n\n"
    )
    model = tmp_path / "m.model"
    assert run("train", "-g", grammar, write("a.conllu", block), "-o", model).returncode == 0
    result = jcky.Parser(grammar, model=model).parse("cats eat cats now")
    assert triples(result) == ["cats nsubj eat", "eat root -", "cats obj eat", "now advmod eat"]
    assert [each.upos for each in result.dependencies()] == ["NOUN", "VERB", "NOUN", "ADV"]


@pytest.mark.parametrize("labeller", [b"not zlib", zlib.compress(b'{"arcs": 1}')])
def test_damaged_relations_are_an_error_that_names_the_fix(write, labeller):
    model = replace(load_model(ROOT / "tests/stored/model-1.model"), labeller=labeller)
    parser = jcky.Parser("japanese-basic", model=write("m", model.to_bytes()))
    with pytest.raises(jcky.InputError, match="jcky train"):
        parser.parse("行く").dependencies()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("水も飲んだ。", "水 obj 飲ん"),
        ("この本は昨日読んだ。", "本 obj 読ん"),
        ("切符は駅で買った。", "切符 obj 買っ"),
        ("母も飲んだ。", "母 nsubj 飲ん"),
        ("電車も遅れた。", "電車 nsubj 遅れ"),
        ("この本は昨日出版された。", "本 nsubj 出版"),
        ("この本は歴史を描く。", "本 nsubj 描く"),
    ],
)
def test_a_topic_is_the_subject_or_the_object(parser, text, expected):
    assert expected in triples(parser.parse(text))


def test_relations_see_the_subjects_and_objects_that_the_predicates_have():
    parser, seen = jcky.Parser(), set()
    finder = read_finder(parser.ranking.arguments)
    lines = (ROOT / "benchmarks" / "everyday.txt").read_text("utf-8").splitlines()
    for line in (re.sub(r">\S*| ", "", line) for line in lines if not line.startswith("#")):
        units = read_units(parser.parse(line).labelling.cut)
        links = [link for link in finder.settled(units).links if link.case in ("が", "を")]
        whole = {link.noun: link.case for link in links if units[link.noun].head == link.predicate}
        quick = Scene(units).choose_subjects_and_objects(finder.chooser())
        assert {noun: case for noun, case in quick.items() if case} == whole, line
        seen |= {(link.step, link.case) for link in links if link.noun in whole}
    assert {("hidden", "が"), ("hidden", "を"), ("marked", "を")} <= seen
