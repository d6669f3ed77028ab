"""Inline marks of Markdown, HTML and terminals leave a sentence's trees as they are."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

import jcky
from jcky.text.markup import find_formatting
from tests.support import brackets

parser = cache(jcky.Parser)


def outcome(text, grammar="japanese"):
    result = parser(grammar).parse(text)
    assert result.text == text
    assert all(token.surface == text[token.start : token.end] for token in result.tokens)
    return [(str(tree), tree.score) for tree in result.trees()]


SENTENCES = [
    "私 は 昨日 駅 の 近く で 「 新しい 本 」 を 買っ た 。",
    "① 曖昧 （あいまい） な 返事 を し た (^^)",
    "政府 は 3 日 、 物価 の 上昇 に 備え 、 新た な 経済 対策 を まとめ た 。",
]
WRAPPERS = [
    ("**", "**"),
    ("*", "*"),
    ("__", "__"),
    ("***", "***"),
    ("~~", "~~"),
    ("[", "](https://example.org/a_b)"),
    ("<b>", "</b>"),
    ('<span class="a b">', "</span>"),
    ("\x1b[1;32m", "\x1b[0m"),
    ("<ruby>", "<rp>(</rp><rt>よみ</rt><rp>)</rp></ruby>"),
]


@given(st.sampled_from(SENTENCES), st.data())
def test_wrapping_words_in_inline_markup_leaves_the_trees_the_same(sentence, data):
    words = sentence.split()
    plain = "".join(words)
    places = st.lists(st.integers(0, len(words)), min_size=2, max_size=6, unique=True)
    edges = sorted(data.draw(places))
    for start, end in zip(edges[::2], edges[1::2], strict=False):
        before, after = data.draw(st.sampled_from(WRAPPERS))
        if before == "*" and not words[start][0].isalnum():
            before = after = "**"  # a single * before a sign is a bullet, or a part of a face
        words[start] = before + words[start]
        words[end - 1] += after
    assert outcome("".join(words)) == outcome(plain) != []


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("これは**重要**な設定です。", "これは重要な設定です。"),
        ("**これは*重要*です。", "これは重要です。"),
        ("これは**とても*重要***です。", "これはとても重要です。"),
        ("これは_重要_です。", "これは重要です。"),
        ("まず`make`を実行します。", "まずmakeを実行します。"),
        ("猫が`走る`。", "猫が走る。"),
        ("<b>猫が魚を食べた。</b>&nbsp;", "猫が魚を食べた。"),
        ("<ruby>漢字<rt>かんじ</ruby>を書く。<br>", "漢字を書く。"),
        ("&#29483;が&#x5BDD;る。", "猫が寝る。"),
        ("R&amp;Dを進める。", "R&Dを進める。"),
        ("<PERSON>太郎</PERSON>が来た<sup>[1]</sup>。<!-- 注 -->", "太郎が来た。"),
        ("{\\an8}<v 花子><c.red>雨が<00:01.500>降る</c>", "雨が降る"),
        ("![図](a.png)雨が降る[^1]。", "雨が降る。"),
        ("**嬉しい(*^^*)**", "嬉しい"),
        ("<https://example.org/a>を見る。", "https://example.org/aを見る。"),
        ("〔Ce'zanne〕の絵を見た。", "Cézanneの絵を見た。"),
        ("彼は倫敦《London》に行く。", "彼は倫敦に行く。"),
        ("彼はホテル《やどや》に泊まる。", "彼はホテルに泊まる。"),
        ("寝た［＃割り注］猫である［＃割り注終わり］。", "寝た（猫である）。"),
        ("寝た（［＃割り注］猫である［＃割り注終わり］）。", "寝た（猫である）。"),
        ("新しい本が出ました https://example.org/b", "新しい本が出ました"),
        ("今日は楽しかったです #旅行 ＃京都😀", "今日は楽しかったです"),
        ("本が出た。https://example.org/b #本", "本が出た。"),
        ("新刊の案内 https://example.org/b", "新刊の案内"),
    ],
)
def test_the_trees_are_those_of_plain_text(typed, plain):
    assert outcome(typed) == outcome(plain) != []


@pytest.mark.parametrize(
    "text", ["本を**を**読む。", "**書き**た。", "<b>高いかった</b>。", "猫が*読む*ます。"]
)
def test_marks_do_not_make_a_wrong_sentence_parse(text):
    assert outcome(text) == []


@pytest.mark.parametrize(
    "code", ['git commit -m "a. B"', "f(x_x)", "*a*", "<b>", "は", "ファイルを開く", "-", "。"]
)
def test_inline_code_is_one_noun(code):
    result = parser().parse(f"まず`{code}`を使います。")
    [leaf] = [leaf for leaf in result.best().leaves() if leaf.start == 3]
    assert leaf.word == code and [token.pos[:2] for token in leaf.tokens] == ["名詞"]


def test_code_in_html_may_hold_entities():
    assert "[N a < b]" in outcome("<code>a &lt; b</code>を使う。")[0][0]


@pytest.mark.parametrize(
    "text",
    [
        "a<bならa<cだ。",
        "a<b and c>dだ。",
        "List<String>を使う。",
        "2*3*4を求める。",
        "2**3と2 * 3は違う。",
        "*.txtと*.mdを消す。",
        "my_long_nameを使う。",
        "https://example.org/_a_/bを見る。",
        "a[i][j]とf[0](x)を使う。",
        "[猫](動物)を見る。",
        "R&D;を進める。",
        "〔重要〕と〔PR〕を見る。",
        "***さんが来た。",
        "****さんが来た。",
        "疲れた(´・ω・`)寝る(´・ω・`)",
    ],
)
def test_what_only_looks_like_formatting_is_text(text):
    assert find_formatting(text) == []


@pytest.mark.parametrize(
    "text", ["詳細は https://example.org/a", "#旅行 が人気だ。", "<br>を使う。"]
)
def test_a_link_or_a_tag_that_the_sentence_needs_is_a_word(text):
    result = parser().parse(text)
    assert result.parsed and not result.analysis.lattice.markup


@pytest.mark.parametrize(
    ("grammar", "text", "trees"),
    [
        ("S -> '猫' | '*' S '*'", "**猫**", ["[S * [S * [S 猫] *] *]"]),
        ("S -> '猫' | '`' '猫' '`'", "`猫`", ["[S ` 猫 `]"]),
        ("S -> '猫' | '<b>' '猫' '</b>'", "<i><b>猫</b></i>", ["[S <b> 猫 </b>]"]),
        ("S -> '猫' | '&amp;' '猫'", "&amp;猫", ["[S &amp; 猫]"]),
        ("rules:\n  S: M 猫 M\nlexicon:\n  M: {pos: 補助記号}", "*猫*", ["[S [M *] 猫 [M *]]"]),
    ],
)
def test_a_grammar_may_have_the_marks_as_words(grammar, text, trees):
    assert brackets(grammar, text) == trees


def test_other_languages_have_formatting_too():
    typed = "<p>the **dog** chased<br>`the cat`</p>"
    assert outcome(typed, "english") == outcome("the dog chased the cat", "english") != []


PIECES = "猫 が a ` * ** _ <b> </b> <code> </code> <rt> &amp; &#0; [ ](a) \\ 《ねこ》 (^^) ！ #a"


@given(st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=12).map("".join))
def test_the_tokens_and_the_sentences_spell_any_text(text):
    tokens = parser("japanese-basic").parse(text).tokens
    assert "".join(token.surface for token in tokens).replace(" ", "") == text.replace(" ", "")
    assert "".join(jcky.split_sentences(text)).replace(" ", "") == text.replace(" ", "")
