"""Published grammars with known answers."""

import json
from functools import cache

import pytest

import jcky

# What the plain-text files cannot say for themselves.
OPTIONS = {
    "japanese-basic.txt": {"start": ["S", "S_ques", "S_inform"]},
    "baaba.cfg": {"segmenter": "chars"},
}


@cache
def cases(folder):
    return [json.loads(line) for line in (folder / "cases.jsonl").read_text("utf-8").splitlines()]


def check(parser, case):
    result = parser.parse(case["text"])
    assert [word.word for word in result.words] == case["words"]
    assert result.count == case["count"]
    assert sorted(map(str, result.trees())) == sorted(case["trees"])
    starts = {word.start: at for at, word in enumerate(result.words)}
    ends = {word.end: at for at, word in enumerate(result.words, 1)}
    chart = {f"{starts[c.start]},{ends[c.end]}": list(c.labels) for c in result.chart}
    assert chart == case["chart"]


@pytest.mark.parametrize("number", range(45))
def test_case_gives_its_trees_and_chart(reference, number):
    case = cases(reference)[number]
    files = [reference / name for name in case["files"]]
    check(jcky.Parser(files, **OPTIONS.get(case["files"][0], {})), case)
    if case["grammar"]:
        check(jcky.Parser(case["grammar"]), case)


def test_atis_sentences_have_their_recorded_counts(corpora):
    parser = jcky.Parser(corpora / "large-grammars" / "atis.cfg")
    lines = (corpora / "large-grammars" / "atis_sentences.txt").read_text("latin-1").splitlines()
    rows = [line.split(" : ", 1) for line in lines if line[:1].isdigit()]
    results = [parser.parse(sentence) for _, sentence in rows]
    assert [result.count for result in results] == [int(count) for count, _ in rows]
    assert len(rows) == 98
    assert sum(len(set(map(str, result.trees()))) for result in results) == 92_125
