"""Polite endings get the relations that plain ones get. The right answers are model judgements."""

import gzip
from collections import Counter

import pytest

import jcky
from jcky.japanese.words import is_mark
from tests.dependency.relations.test_named import triples
from tests.support import ROOT

PARSER = jcky.Parser()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("行きませんでした。", ["ませ aux 行き", "ん aux 行き", "でし aux 行き", "た aux 行き"]),
        ("座ってもよろしいですか。", ["よろしい fixed て", "です aux 座っ", "か mark 座っ"]),
        ("座ってもいいですか。", ["いい fixed て", "です aux 座っ", "か mark 座っ"]),
        ("ご返送いただけますと幸いです。", ["ます aux 返送", "と mark 返送", "返送 advcl 幸い"]),
        ("学生ではありませんでした。", ["で cop 学生", "あり fixed で", "ん aux 学生"]),
        ("論文をお読みになりましたか。", ["論文 obj 読み", "なり fixed に", "まし aux 読み"]),
        ("改めてご連絡差し上げます。", ["差し上げ aux 連絡", "ます aux 連絡"]),
        ("ありがとうございました。", ["ござい aux ありがとう", "まし aux ありがとう"]),
        ("この服は高すぎる。", ["服 nsubj 高", "すぎる aux 高"]),
        ("件につきましては、検討します。", ["に case 件", "まし fixed に", "て fixed に"]),
        ("漢字はおろか、ひらがなも書けない。", ["は case 漢字", "おろか fixed は"]),
    ],
)
def test_endings_depend_on_their_stem(text, expected):
    assert set(expected) <= set(triples(PARSER.parse(text)))


@pytest.mark.parametrize("name", ["keigo", "chat"])
def test_no_word_is_punctuation_and_few_are_dep(corpora, name):
    with gzip.open(corpora / "raw" / f"{name}.txt.gz", "rt", encoding="utf-8") as file:
        lines = [line.strip() for _, line in zip(range(200), file, strict=False)]
    found = [each for line in lines for each in PARSER.parse(line).dependencies(partial=True)]
    relations = Counter(each.relation for each in found if not is_mark(each.token))
    assert relations["punct"] == 0
    assert relations["dep"] < relations.total() / 200


def test_a_stored_model_calls_no_word_punctuation_either():
    parser = jcky.Parser(ROOT / "tests/stored/japanese-2/japanese.yaml")
    for text in ("座ってもよろしいですか。", "ご返送いただけますと幸いです。"):
        found = parser.parse(text).dependencies()
        assert [each.token.surface for each in found if each.relation == "punct"] == ["。"]
