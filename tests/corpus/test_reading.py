import gzip

import pytest

from jcky import InputError
from jcky.corpus.reading import read_corpus
from tests.corpora import knp, row


def outline(sentence):
    return [(sentence.text[b.start : b.end], b.head) for b in sentence.bunsetsu]


@pytest.mark.parametrize("name", ["a.knp", "a.knp.gz", "no-ending"])
def test_knp_is_read_plain_or_compressed_whatever_its_name(write, name):
    data = knp("彼が>2 本を 読む。", "走る").encode()
    first, second = read_corpus(write(name, data if name == "a.knp" else gzip.compress(data)))
    assert outline(first) == [("彼が", 2), ("本を", 2), ("読む。", None)]
    assert (first.attachments, len(first.words), second.location.line) == (2, 7, 16)


def test_bunsetsu_marks_group_rows_and_may_depend_leftward(write):
    begin, inside = "BunsetuBILabel=B|SpaceAfter=No", "BunsetuBILabel=I|SpaceAfter=No"
    rows = [
        row(1, "犬", 6, begin),
        row(2, "と", 1, inside),
        row(3, "猫", 1, begin),
        row(4, "が", 3, inside),
        row(5, "、", 6, inside, "PUNCT"),
        row(6, "いる", 0, begin),
    ]
    (sentence,) = read_corpus(write("a.conllu", "".join(rows)))
    assert outline(sentence) == [("犬と", 2), ("猫が、", 0), ("いる", None)]


def test_without_marks_each_word_is_scored_and_punctuation_is_not(write):
    rows = [
        "# text = I  can't go.\n",
        row(1, "I", 4),
        row("2-3", "can't", "_"),
        row(2, "ca", 4),
        row(3, "n't", 2),
        row("3.1", "gone", "_"),
        row(4, "go", 0, "SpaceAfter=No"),
        row(5, ".", 4, upos="PUNCT"),
    ]
    (sentence,) = read_corpus(write("a.conllu", "".join(rows)))
    assert sentence.text == "I  can't go."
    assert outline(sentence) == [("I", 2), ("can't", 2), ("go", None), (".", None)]


def test_plain_lines_have_words_and_no_heads(write):
    first, second = read_corpus(write("a.txt", "猫 が 寝る\n\n走る\n"))
    assert (first.words, first.attachments) == (((0, 1), (2, 3), (4, 6)), 0)
    assert second.location.line == 3


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.conllu", row(1, "a", 0) + "2\tb\n", r"a.conllu:2: .*10 columns"),
        ("a.conllu", row("x", "a", 0), r"a.conllu:1: This is not a CoNLL-U row"),
        ("a.conllu", row(1, "a", 7), r"the head 7, and no such word"),
        ("a.knp", knp("猫が 寝る").removesuffix("EOS\n"), r"a.knp:1: .*no EOS"),
        ("a.knp", knp("猫が>5 寝る"), r"has the head 5"),
        ("a.knp", "* 1D\nbroken\nEOS\n", r"not in KNP format"),
        ("a.knp.gz", gzip.compress(knp("猫が 寝る").encode())[:-12], r"damaged or cut short"),
    ],
)
def test_a_broken_corpus_is_refused_with_its_line(write, name, content, message):
    with pytest.raises(InputError, match=message):
        list(read_corpus(write(name, content)))


@pytest.mark.parametrize(("path", "size"), [("wac/dev.knp.gz", 248), ("gsd/dev.conllu.gz", 507)])
def test_real_corpora_are_read_whole(corpora, path, size):
    sentences = list(read_corpus(corpora / path))
    assert len(sentences) == size
    for sentence in sentences:
        spelt = "".join(sentence.text[start:end] for start, end in sentence.words)
        assert "".join(spelt.split()) == "".join(sentence.text.split())
