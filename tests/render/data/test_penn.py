import nltk

from jcky.text.characters import visible
from tests.render.cases import AGREEMENT, HOSTILE, LONG, REJECTED, basic, document, hostile_result
from tests.support import parser_for


def read_back(result, **view):
    lines = document("penn", result, **view).splitlines()
    return [nltk.Tree.fromstring(line) for line in lines if not line.startswith("#")]


def test_nltk_reads_back_the_same_trees():
    result = basic().parse(LONG)
    assert read_back(result, chart=True) == [tree.to_nltk() for tree in result.trees()]


def test_an_empty_phrase_and_a_word_with_a_space():
    result = parser_for("S -> A 'Los Angeles'\nA -> ε").parse("Los Angeles")
    assert read_back(result) == [nltk.Tree("S", [nltk.Tree("A", []), "Los_Angeles"])]


def test_hostile_words_and_labels_keep_the_shape():
    (tree,) = read_back(hostile_result()[1])
    words = [visible(word).replace("(", "-LRB-").replace(")", "-RRB-") for word in HOSTILE]
    assert tree == nltk.Tree("S", [nltk.Tree(word, [word]) for word in words])


def test_the_view_is_honoured():
    result = parser_for(AGREEMENT).parse("sheep slept")
    assert read_back(result, features=True, limit=1)[0][0].label() == "NP[+count,num=sg]"
    assert document("penn", result, limit=0) == "2\n"
    assert read_back(basic().parse(REJECTED)) == []
    (partial,) = read_back(basic().parse(REJECTED), partial=True)
    assert (partial.label(), "".join(partial.leaves())) == ("NOT-A-PARSE", REJECTED[:-1])


def test_with_preterminals_a_corpus_reader_loses_no_word(tmp_path, monkeypatch):
    results = [
        basic().parse("旅行する。"),
        parser_for("S -> A 'x' B 'y'\nA -> ε\nB -> 'b'").parse(["x", "b", "y"]),
    ]
    lines = [document("penn", result, preterminals=True) for result in results]
    assert lines[0] == "(S (VP (Verb (VerbalNoun 旅行) (動詞 する))))\n"
    (tmp_path / "trees.mrg").write_text("".join(lines), "utf-8")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    reader = nltk.corpus.reader.BracketParseCorpusReader(str(tmp_path), ["trees.mrg"])
    assert reader.sents()[0] == ["旅行", "する"]
    assert reader.parsed_sents()[1].leaves() == ["*", "x", "b", "y"]
