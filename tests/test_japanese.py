"""The bundled grammar `japanese` and its model. Its constructions are in samples/japanese.txt."""

import json
import os
from functools import reduce
from itertools import islice

import pytest

import jcky
from jcky.corpus.reading import read_corpus
from jcky.ranking.model import load_model
from jcky.workbench import check_grammar, random_sentences
from jcky.workbench.evaluation import Evaluation, evaluate
from tests.support import records, run


@pytest.fixture(scope="module")
def parser():
    return jcky.Parser()


def phrases(tree, text):
    return {(phrase.label, text[phrase.start : phrase.end]) for phrase in tree.subtrees()}


def test_it_is_the_default_and_its_trees_are_a_textbooks(parser):
    assert [str(tree) for tree in parser.parse("猫が魚を食べなかった。").trees()] == [
        "[Sentence [S [PP [NP [N 猫]] [P が]] [VP [PP [NP [N 魚]] [P を]] "
        "[VP [V 食べ] [Aux なかっ] [Aux た]]]] 。]"
    ]


@pytest.mark.parametrize(
    ("text", "label", "phrase"),
    [
        ("私は母が作った料理を食べた。", "RelCl", "母が作った"),
        ("これは私が昨日買った本です。", "RelCl", "私が昨日買った"),
        ("背の高い人が来た。", "RelCl", "背の高い"),
        ("先生は学生に難しい本を読ませた。", "NP", "難しい本"),
        ("彼は毎日日本語を勉強している。", "BareNP", "毎日"),
        ("雨が降っていたので、私は家で本を読んだ。", "AdvCl", "雨が降っていたので、"),
        ("りんごとみかんを買った。", "NP", "りんごとみかん"),
        ("私は帽子と靴を買いました。", "NP", "帽子と靴"),
        ("同僚と酒を飲んだ。", "PP", "同僚と"),
        ("私は彼女がピアノを弾くのを聞いた。", "NomCl", "彼女がピアノを弾くの"),
        ("あの店はいつも混んでいる。", "NP", "あの店"),
        ("価格は1,980円です。", "N", "1,980円"),
        ("父は医者で母は教師です。", "AdvCl", "父は医者で"),
        ("事故により遅れた。", "P", "により"),
        ("彼は教師として働いている。", "PP", "教師として"),
        ("東京という町が好きだ。", "PP", "東京という"),
        ("子供についていく。", "VP", "ついていく"),
        ("酒を飲むと暴れる。", "AdvCl", "酒を飲むと"),
        ("今や世界が注目している。", "Adv", "今や"),
        ("田中さん、これを見てください。", "Voc", "田中さん、"),
        ("母は早く寝なさいと言った。", "CP", "早く寝なさいと"),
        ("彼が来るのに気づいた。", "NomCl", "彼が来るの"),
        ("寺が多い町だ。", "RelCl", "寺が多い"),
        ("犬と公園を歩く。", "PP", "犬と"),
        ("前者を甲、後者を乙と呼ぶ。", "AdvCl", "前者を甲、"),
        ("読んだよ、その本を。", "FRAG", "その本を"),
    ],
)
def test_the_first_tree_is_the_one_meant(parser, text, label, phrase):
    assert (label, phrase) in phrases(parser.parse(text).best(), text)


def test_to_before_a_verb_of_no_saying_is_conditional(parser):
    labels = {phrase.label for phrase in parser.parse("彼は酒を飲むと暴れる。").best().subtrees()}
    assert "AdvCl" in labels and "CP" not in labels


@pytest.mark.parametrize("text", ["行かなくてはならない。", "座ってはいけない。", "見てもいい。"])
def test_a_modal_expression_is_one_predicate(parser, text):
    (tree,) = parser.parse(text).trees()
    assert [phrase.label for phrase in tree.subtrees()].count("VP") == 1


def test_a_noun_alone_is_no_verb_phrase(parser):
    assert list(map(str, parser.parse("quit").trees())) == ["[Sentence [FRAG [NP [N quit]]]]"]


@pytest.mark.parametrize("text", ["水も飲んだ。", "この本は昨日読んだ。"])
def test_a_topic_is_not_called_a_subject(text):
    shown = run("parse", "-f", "bracket", "--features", text).stdout
    assert "+topic" in shown and "case=subject" not in shown


def test_rules_written_for_the_first_release_still_fit(write):
    mine = """
include: japanese
start: [Mine, Denial]
rules:
  Mine: PP[case=subject] PP[case=oblique] Adv | PP[case=oblique] P[kind=complex] | PP[case=oblique]
  Denial: A[form=link] A
lexicon:
  P[kind=complex]: [[即し, て]]
"""
    parser = jcky.Parser(write("mine.yaml", mine))
    assert parser.parse("私は駅へゆっくり").count == 1
    assert parser.parse("現実に即して").count == 2  # as two children, and as one PP
    assert parser.parse("高くない").count == 1
    assert "[P ついて]" in "".join(map(str, parser.parse("日本について").trees()))


def test_ranking_only_reorders_the_parses(parser):
    text = "私は、昨日駅の近くの店で買った本を友達に貸した。"
    ranked = list(parser.parse(text).trees())
    plain = jcky.Parser("japanese", model=False).parse(text)
    assert len(ranked) > 10
    assert sorted(map(str, ranked)) == sorted(map(str, plain.trees()))
    scores = [tree.score for tree in ranked]
    assert scores == pytest.approx(sorted(scores, reverse=True))


def test_a_grammar_that_includes_it_keeps_its_model(write):
    mine = jcky.Parser(write("mine.yaml", "include: japanese\nlexicon:\n  Intj: [にゃーんと]\n"))
    text = "私は母が作った料理を食べた。"
    assert mine.parse(text).best().score == jcky.Parser().parse(text).best().score
    assert mine.parse("にゃーんと、寝た。").parsed


def test_partial_phrases_are_marked_and_are_no_parse():
    sentence = "本をを読む。"
    (record,) = records(done := run("parse", "--partial", "-f", "json", sentence))
    assert (done.returncode, record["status"], record["parses"]) == (1, "rejected", [])
    assert len(record["partial"]["phrases"]) == 3
    lines = run("parse", "--partial", "-f", "conllu", sentence).stdout.splitlines()
    assert "# partial = yes" in lines
    assert [line.split("\t")[6] for line in lines if "\t" in line].count("0") == 1


def test_it_generates_what_it_parses(parser):
    texts = [each.text for each in islice(random_sentences(parser, seed=1, max_length=15), 40)]
    assert all(parser.parse(text).parsed for text in texts)
    assert len(set(texts)) > 30


def test_check_finds_nothing_in_it(parser):
    assert not check_grammar(parser.grammar)


def test_the_model_is_small_and_credits_its_corpora(parser):
    assert os.path.getsize(parser.grammar.model) < 3_000_000
    assert "CC BY-SA 4.0" in load_model(parser.grammar.model).about


def test_published_sentences_parse_and_non_sentences_do_not(parser, reference):
    cases = map(json.loads, (reference / "cases.jsonl").read_text("utf-8").splitlines())
    good = [
        c["text"]
        for c in cases
        if c["grammar"] == "japanese-basic" and c.get("note") != "not a sentence"
    ]
    assert len(good) == 19
    assert [text for text in good if not parser.parse(text).parsed] == []
    lines = (reference / "ungrammatical.txt").read_text("utf-8").splitlines()
    bad = [line[2:] for line in lines if line.startswith("* ")]
    assert sum(parser.parse(text).parsed for text in bad) <= 0.15 * len(bad)


def test_coverage_and_attachment_on_unseen_text(parser, corpora):
    outcomes = evaluate(parser, read_corpus(corpora / "wac/dev.knp.gz"))
    total = reduce(Evaluation.adding, outcomes, Evaluation())
    assert total.coverage >= 98
    assert total.oracle > total.attachment >= 91


def test_everyday_sentences_parse_and_no_two_parses_print_alike(parser, corpora):
    results = [parser.parse(s.text) for s in read_corpus(corpora / "tanaka/sentences.txt")]
    assert sum(result.parsed for result in results) >= 0.97 * len(results)
    ambiguous = (result for result in results if 1 < result.count <= 50)
    assert [r.text for r in ambiguous if len(set(map(str, r.trees()))) < r.count] == []


def test_the_rules_name_the_relations_that_they_know():
    text = "しかし私の母がとても辛いカレーを食べた。"
    found = jcky.Parser(model=False).parse(text).dependencies()
    named = {each.token.surface: each.relation for each in found}
    words = "しかし", "私", "母", "とても", "辛い", "カレー"
    assert [named[word] for word in words] == ["cc", "nmod", "nsubj", "advmod", "acl", "obj"]
