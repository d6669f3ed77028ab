"""Analysers in UniDic's terms, and the wide grammar under each, on model-written text."""

from dataclasses import replace
from functools import cache

import pytest

import jcky
from jcky.corpus.reading import read_corpus
from jcky.workbench.comparison import compare_gold
from tests.segment.backends import need, segmenter

OTHERS = ["ipadic", "janome", "sudachi-a", "sudachi-c"]

# Every analyser cuts these alike.
ALIKE = [
    "猫が本を読んでいる。",
    "手紙を書いてください。",
    "これは高くない。",
    "学生である。",
    "静かに食べられなかった。",
    "雨が降るようだ。",
    "泳ぐのが好きです。",
    "テレビを見てます。",
    "窓を開けてくれ。",
    "早く起きればできますか？",
]
CUT_OTHERWISE = {
    "雨なので行かない。": "[C ので]",
    "呼んだのに来ない。": "[C のに]",
    "歴史について話しましょう。": "[P について]",
    "明日は晴れるでしょう。": "[Aux でしょ] [Aux う]",
    "田中という人が来た。": "[P という]",
    "来ないという話を聞いた。": "[C という]",
    "平和というのは難しい。": "[Aux という]",
    "日本における研究は多い。": "[P における]",
    "雨が降るかもしれない。": "[Aux かも]",
    "弟は行きたがっている。": "[Aux たがっ]",
}


@cache
def parser(name):
    need(name)
    return jcky.Parser("japanese", segmenter=name, model=False)


@pytest.mark.parametrize("name", OTHERS)
@pytest.mark.parametrize("text", ALIKE)
def test_the_analysis_is_unidics(name, text):
    def facts(made):
        return [
            (t.surface, t.pos.partition("-")[0], t.lemma, t.conj_type, t.conj_form)
            for t in made.segment(text)
        ]

    assert facts(segmenter(name)) == facts(segmenter("unidic"))


@pytest.mark.parametrize("name", ["ipadic", "janome"])
def test_the_original_tag_is_kept(name):
    token = segmenter(name).segment("書いた")[0]
    assert (token.pos, token.tag) == ("動詞-一般", "動詞,自立,五段・カ行イ音便,連用タ接続")


@pytest.mark.parametrize(("text", "word"), CUT_OTHERWISE.items())
def test_ipadics_own_words(text, word):
    assert word in str(parser("ipadic").parse(text).best())


@pytest.mark.parametrize("text", ["田中という人が来た。", "日本における研究は多い。"])
def test_a_compound_particle_adds_no_second_reading(text):
    assert parser("ipadic").parse(text).count == 1


def test_the_entries_for_other_analysers_change_nothing_under_unidic():
    grammar = parser("unidic").grammar
    rules = tuple(r for r in grammar.rules if not r.location.file.endswith("analysers.yaml"))
    assert len(rules) < len(grammar.rules)
    without = jcky.Parser(replace(grammar, rules=rules), model=False)
    for text in [*ALIKE, *CUT_OTHERWISE]:
        trees = [sorted(map(str, p.parse(text).trees())) for p in (without, parser("unidic"))]
        assert trees[0] == trees[1]


@pytest.mark.parametrize("name", OTHERS)
def test_coverage(corpora, name):
    sample = list(read_corpus(corpora / "tanaka" / "sentences.txt"))[::15]
    assert sum(parser(name).parse(gold.text).parsed for gold in sample) >= 0.9 * len(sample)


@pytest.mark.parametrize(
    ("name", "f1"),
    [
        ("unidic", 98.7),
        ("sudachi-a", 97.8),
        ("sudachi-c", 93.7),
        ("ipadic", 92.1),
        ("janome", 92.1),
    ],
)
def test_boundaries_are_the_analysers_own(corpora, name, f1):
    (summary,) = compare_gold(corpora / "gsd" / "dev.conllu.gz", [segmenter(name)]).segmenters
    assert summary.score.f1 == pytest.approx(f1, abs=0.3)
