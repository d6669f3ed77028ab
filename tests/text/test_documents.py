"""Markdown, HTML and subtitles are read as the prose that they hold."""

import gzip
from pathlib import Path

import pytest

import jcky
from jcky.cli.inputs import Inputs
from jcky.files import reading

CHAPTER = Path(__file__).with_name("chapter.md")  # model-written
# Its plain text, with the line on which each sentence starts.
PLAIN = [
    (6, "設定を始める"),
    (8, "この章では、新しい道具の使い方を説明します。"),
    (8, "まずmakeを実行します。"),
    (9, "詳しい手順は公式の文書に書いてあります。"),
    (20, "準備する"),
    (22, "電源を必ず入れてください。"),
    (23, "「保存」を押します。"),
    (24, "古いファイルはすぐに消えます。"),
    (25, "名前をEnterで決めます。"),
    (27, "注意が必要です。"),
    (27, "設定を変えると、動作が遅くなります。"),
    (30, "名前"),
    (30, "説明"),
    (32, "size"),
    (32, "文字の大きさを決めます。"),
    (38, "質問は窓口に送ってください。"),
    (47, "これは大切です。"),
    (47, "忘れないでください。"),
    (47, "Q&Aも読みます。"),
    (48, "最後に一覧を確かめます。"),
    (50, "答えは毎週増えます。"),
]


def read(path, split=False):
    sentences = Inputs(files=(str(path),), split=split).read(None)
    return [(each.location.line, each.text) for each in sentences]


def test_a_markdown_chapter_gives_the_trees_of_its_plain_text():
    parser = jcky.Parser()

    def trees(sentences):
        return [
            (line, [(str(tree), tree.score) for tree in parser.parse(text).trees()])
            for line, text in sentences
        ]

    found = trees(read(CHAPTER, split=True))
    assert found == trees(PLAIN)
    assert all(parses for _, parses in found)


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("ending", ["md", "html", "srt", "vtt"])
def test_one_sentence_on_each_line_gives_the_records_of_a_text_file(write, ending, split):
    text = "猫が寝る\n犬が走る。\n\n東京\nこんにちは\n\u3000**雨**だ。\n"
    text += "- 本を読む。\n1. 字を書く\n# 題\n"
    assert read(write(f"a.{ending}", text), split) == read(write("a.txt", text), split)


@pytest.mark.parametrize(
    ("text", "prose"),
    [
        ("題\n===\n猫が\n魚を\n食べた。", [(1, "題"), (3, "猫が魚を食べた。")]),
        ("お名前は\n\n猫だ。", [(1, "お名前は"), (3, "猫だ。")]),
        ("+ 猫だ。\\\n  犬だ。", [(1, "猫だ。"), (2, "  犬だ。")]),
        ("[注]: 本を読む。", [(1, "[注]: 本を読む。")]),
        ("---\n猫だ。\n\n---\n犬だ。", [(2, "猫だ。"), (5, "犬だ。")]),
        ("> [!NOTE]\n> 猫だ。\n\n:::note\n犬だ。\n:::", [(2, "> 猫だ。"), (5, "犬だ。")]),
        ("- 猫だ。\n  ~~~\n  x\n  ~~~\n\n猫\0だ。", [(1, "- 猫だ。"), (6, "猫\0だ。")]),
        ("", []),
    ],
)
def test_markdown(write, text, prose):
    assert read(write("a.md", text.encode("utf-8-sig"))) == prose


def test_a_wrapped_quotation_is_joined_without_its_markers(write):
    lines = ["今日の東京株式市場は大幅に反発して取引を終了", "した。株価は上昇した。"]
    found = read(write("a.md", "".join(f"> {line}\n" for line in lines)), split=True)
    assert found == [(1, f"> {lines[0]}した。"), (2, "株価は上昇した。")]


def test_html(write):
    page = """<!DOCTYPE html>
<html><head><meta charset="shift_jis"><title>題</title>
<style>p > b { color: red }</style><script>if (a<b) x = "<p>猫だ。</p>"</script></head>
<body><h1><img src="a.png"></h1><p>猫が<a
  href="x">魚</a>を
  食べた。<br>犬も<!-- 注 -->寝た&hellip;<p>a<my-tag hidden>と b &lt; c</p>
<pre><code>x = 1
</code></pre><ul><li>雨だ<li><svg><text>図</text></svg>雪だ</ul>末尾 &amp"""
    assert read(write("a.HTML", page.encode("cp932"))) == [
        (2, "題"),
        (4, '猫が<a   href="x">魚</a>を食べた。'),
        (6, "犬も寝た&hellip;"),
        (6, "aと b &lt; c"),
        (8, "雨だ"),
        (8, "雪だ"),
        (8, "末尾 &amp"),
    ]


SRT = """1
00:00:01,000 --> 00:00:03,000
（花子）明日は
学校に行くよ

2
00:00:04,000 --> 00:00:06,500
<i>昨日買った
本を読む</i>
3
00:00:07,000 --> 00:00:09,000
- 行く
- 帰ります
100
"""
VTT = """WEBVTT 題
Kind: captions

NOTE 覚え書き
です

STYLE
::cue { color: red }

始め
00:01.000 --> 00:03.000 align:start
<v 花子>猫が
寝る
<v 太郎>そうだね
"""


def test_subtitles(write):
    assert read(write("a.srt.gz", gzip.compress(SRT.replace("\n", "\r\n").encode()))) == [
        (3, "（花子）明日は学校に行くよ"),
        (8, "<i>昨日買った本を読む</i>"),
        (12, "- 行く"),
        (13, "- 帰ります"),
        (14, "100"),
    ]
    assert read(write("a.vtt", VTT)) == [(12, "<v 花子>猫が寝る"), (14, "<v 太郎>そうだね")]


def test_a_page_on_one_long_line_is_read_up_to_a_named_limit(write, monkeypatch):
    path = write("a.html", f"<script>{'x' * 300_000}</script><p>猫だ。</p>")
    assert read(path) == [(1, "猫だ。")]
    monkeypatch.setattr(reading, "_LONGEST_DOCUMENT", 1000)
    with pytest.raises(jcky.InputError, match="limit of 1,000 characters"):
        read(path)
