import gzip

import pytest

from jcky import InputError
from jcky.corpus.gold import joined
from jcky.corpus.reading import load_corpus, read_corpus
from tests.corpora import conllu, knp, row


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
    assert [(word.start, word.head) for word in sentence.annotated] == [
        (0, 3),
        (3, 3),
        (5, 1),
        (9, None),
        (11, 3),
    ]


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


MECAB = "犬\t名詞,一般,*,*,*,*,犬\nが\t助詞,格助詞,*,*,*,*,が\n走る\t動詞,自立,*,*,*,*,走る\nEOS\n"
CABOCHA = "* 0 1D 0/1 -1.5\n" + MECAB.replace("走る\t", "* 1 -1D 0/0 0.0\n走る\t")
RAW_KNP = """\
# S-ID:w1-1 JUMAN:7.0 KNP:4.2-CF1.1 DATE:2020/01/01 SCORE:-7.1
;; a message
* 1D <文頭><ガ><体言>
+ 1D <文頭><rel type="ノ" target="猫" sid="w1-1" id="0"/>
犬 いぬ 犬 名詞 6 普通名詞 1 * 0 * 0 "代表表記:犬/いぬ カテゴリ:動物" <文頭><名詞相当語>
@ 犬 けん 犬 名詞 6 普通名詞 1 * 0 * 0 "代表表記:犬/けん"
が が が 助詞 9 格助詞 1 * 0 * 0 NIL <かな漢字>
* -1D <文末>
+ -1D <文末>
走る はしる 走る 動詞 2 * 0 子音動詞ラ行 10 基本形 2 NIL
EOS
"""
KYOTO = """\
# S-ID:950101003-001 KNP:96/10/27
* 0 1D
犬 いぬ * 名詞 普通名詞 * *
が が * 助詞 格助詞 * *
* 1 -1D
走る はしる * 動詞 * 子音動詞ラ行 基本形
EOS
"""
PENN = "( (IP-MAT (PP (N 犬) (P が))\n   (NP-SBJ *が*) (VB 走る))\n  (ID 1_a;JP))\n\n"


@pytest.mark.parametrize("encoding", ["utf-8", "euc-jp", "cp932"])
@pytest.mark.parametrize(
    ("content", "heads"),
    [
        (MECAB + "EOS\n", []),
        (MECAB.replace(",", "\t"), []),
        ("".join(x for x in RAW_KNP.splitlines(True) if x[0] not in "#;*+"), []),
        (CABOCHA, [1, None]),
        (RAW_KNP, [1, None]),
        (KYOTO, [1, None]),
        (PENN, []),
    ],
)
def test_formats_are_told_by_their_contents(write, content, heads, encoding):
    data = (content * 2).replace("\n", "\r\n").encode(encoding)
    first, second = read_corpus(write("corpus.txt", data))
    assert first.text == second.text == "犬が走る"
    assert first.surfaces == ["犬", "が", "走る"]
    assert [each.head for each in first.bunsetsu] == heads


@pytest.mark.parametrize("word", ["*", "+", "#", "@", "EOS", "1"])
def test_a_word_may_look_like_a_mark_of_the_format(write, word):
    (juman,) = read_corpus(write("a", RAW_KNP.replace("が が が", f"{word} {word} {word}")))
    (mecab,) = read_corpus(write("b", CABOCHA.replace("が\t", f"{word}\t")))
    assert juman.surfaces == mecab.surfaces == ["犬", word, "走る"]


def test_spaces_are_text_and_not_words(write):
    (juman,) = read_corpus(write("a", RAW_KNP.replace("が が が", r"\␣ \␣ \␣")))
    (mecab,) = read_corpus(write("b", MECAB.replace("犬\t", "New\t").replace("が\t", "York\t")))
    assert (juman.text, juman.surfaces) == ("犬 走る", ["犬", "走る"])
    assert mecab.text == "New York走る"


def test_penn_brackets_lose_what_is_no_part_of_the_sentence(write):
    content = (
        "*x* A header *x*\n\n"
        "( (S (NP-SBJ-1 (-NONE- *T*-2)) (-LRB- -LRB-) (NP (CD 1\\/2) (SBAR (-NONE- 0)))\n"
        "     (VP and (VB go))) )\n(TOP (X a)) (X (Y b))\n( (CODE page) (ID 3))\n"
    )
    first, second, third = read_corpus(write("wsj", content))
    assert (first.text, first.location.line) == ("( 1/2 and go", 3)
    assert str(first.tree) == "[ [S [-LRB- (] [NP [CD 1/2]] [VP and [VB go]]]]"
    assert (second.text, third.text) == ("a", "b")


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (RAW_KNP, RAW_KNP.replace("* 1D", "* 7D")),
        (RAW_KNP, RAW_KNP.replace("EOS\n", "")),
        (RAW_KNP, RAW_KNP.replace("* 1D <文頭><ガ><体言>\n", "")),
        (RAW_KNP, RAW_KNP.replace("はしる", "\0")),
        (CABOCHA, CABOCHA.replace("EOS\n", "")),
        (CABOCHA, CABOCHA.replace("* 1 -1D", "* 2 -1D")),
        (MECAB, MECAB.replace("が\t", "が")),
        (PENN, PENN.replace("(VB 走る)", "(VB 走る")),
        (PENN, PENN.replace("(P が)", "(P が)))")),
        (conllu("a b") + "\n", conllu("a>7 b") + "\n"),
        (conllu("a b") + "\n", conllu("a b") * 2 + "\n"),
    ],
)
def test_damage_costs_only_its_own_sentence(write, good, bad):
    corpus = load_corpus(write("corpus", good + bad + good))
    (error,) = corpus.damaged
    first, last = corpus.sentences
    assert first.text == last.text
    assert good.count("\n") < error.location.line < last.location.line


def test_text_lifted_out_of_brackets_is_no_sentence(write):
    lifted = RAW_KNP.replace("w1-1 ", "w1-1-02 括弧タイプ:読み 括弧位置:1 括弧始:（ 括弧終:） ", 1)
    corpus = load_corpus(write("a.knp", RAW_KNP + lifted))
    assert (len(corpus.sentences), corpus.lifted, corpus.damaged) == (1, 1, [])


def test_a_folder_is_its_annotated_files_at_any_depth(write, tmp_path):
    write("c/knp/b/2.knp.gz", gzip.compress(knp("二").encode()))
    write("c/knp/a/1", knp("一"))
    write("c/knp/a/cut.knp.gz", gzip.compress(knp("三").encode())[:-12])
    others = {"README.md": RAW_KNP, "a.png": b"\x89PNG\0\xff", "ids.tsv": "1\tx\n", "raw.txt": "一"}
    paths = [write(f"c/{name}", content) for name, content in others.items()]
    write("c/.git/3.knp", RAW_KNP)
    corpus = load_corpus(tmp_path / "c")
    assert [each.text for each in corpus.sentences] == ["一", "二"]
    assert (corpus.passed_over, len(corpus.damaged)) == (paths, 1)


def test_a_folder_of_plain_text(write, tmp_path):
    for name in ("1.txt", "2", "LICENSE.txt", "make.py"):
        write(f"c/{name}", "猫が寝る。犬も寝る。\n")
    assert len(load_corpus(tmp_path / "c").sentences) == 2
    assert len(load_corpus(tmp_path / "c", split=True).sentences) == 4
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="has no sentences"):
        load_corpus(tmp_path / "empty")


@pytest.mark.parametrize(
    "content",
    [
        "犬\tB-NP\nが\tI-NP\n",
        "1\t犬が走る\t5\tgood\n",
        "犬 名詞 B-NP\nが 助詞 O\n",
        "犬 名詞\nが 助詞\n",
        "犬    0  1  名詞\nが    1  2  助詞\n",
        "\x7fELF\0\0\0",
        "S -> NP VP\nNP -> '犬'\n",
        "犬/名詞/いぬ が/助詞/が\n",
        "The_DT dog_NN\n",
        "犬|が|走る\n",
        '{"text": "犬が走る"}\n',
        '[\n  "犬が走る",\n  "猫"\n]\n',
        '<?xml version="1.0"?>\n<s id="1">犬が走る</s>\n',
        "[S [N 犬] が [V 走る]]\n",
        "id,text\n1,犬が走る\n2,猫\n",
        'id,text,n\n1,"犬が\n走る",5\n2,猫,3\n',
        "犬が---D\n  水を-D\n  飲む。\nEOS\n",
    ],
)
def test_an_unknown_format_is_not_taken_for_sentences(write, content):
    with pytest.raises(InputError, match="which jcky cannot score"):
        load_corpus(write("gold.txt", content))


@pytest.mark.parametrize(
    "content",
    [
        "(1) 犬が走る (たぶん)\n",
        "((笑)) 猫だ\n",
        "EOS\nカメラ\n",
        "[注] 犬,猫\n",
        "1/2 の 犬\n",
        "* 犬\n",
        "犬\tが\t走る\n猫\tだ\n",
        "犬  が  水  を  飲む\n",
    ],
)
def test_plain_text_may_have_marks(write, content):
    assert load_corpus(write("a.txt", content)).is_plain


def test_spaces_between_words_move_the_annotation_too(write):
    (trees,), (heads,) = read_corpus(write("a", PENN)), read_corpus(write("b", CABOCHA))
    spaced = joined(trees, " ")
    assert [spaced.text[t.start : t.end] for t in spaced.tree.subtrees()][1:4] == [
        "犬 が 走る",
        "犬 が",
        "犬",
    ]
    assert outline(joined(heads, " ")) == [("犬 が", 1), ("走る", None)]
    assert joined(spaced, "") == trees


def test_keyaki_is_read_whole(corpora):
    sentences = list(read_corpus(corpora / "keyaki/dev.psd.gz"))
    assert len(sentences) == 915
    assert not any("*" in each.text or ";JP" in each.text for each in sentences)
