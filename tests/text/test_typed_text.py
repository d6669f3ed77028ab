"""Sentences as people type them have the parses of clean ones."""

from functools import cache

import pytest

import jcky
from jcky.cky.tree import traverse
from tests.support import brackets

parser = cache(jcky.Parser)

JAPANESE = [
    ("ライアンさんが本を送る。", "ﾗｲｱﾝさんが本を送る｡"),
    ("私が手紙を書く。", "私か\u3099手紙を書く。"),
    ("私が手紙を書く。", "\u3000私が\u00a0手\u200b紙を\u3000書く。\t"),
    ("私が手紙を書く。", "私 が 手紙 を 書く 。"),
    ("飛行機で行く。", "飛行 機 で 行く ."),
    ("私が、手紙を書く！", "私が,手紙を書く!"),
    ("私が手紙を書く。", "私が⼿紙を書く。"),
    ("私が手紙を書く", "私が手紙を書く😀"),
    ("私が手紙を書く。", "🇯🇵私が👨‍👩‍👧手紙👍🏽を書く❤️。"),
]


def shapes(result):
    return [
        [node and getattr(node, "label", "word") for node in traverse(tree)]
        for tree in result.trees()
    ]


@pytest.mark.parametrize(
    ("grammar", "clean", "typed"),
    [
        *((grammar, *pair) for grammar in ("japanese", "japanese-basic") for pair in JAPANESE),
        ("japanese", "CDを3枚買った。", "ＣＤを３枚買った。"),
        ("japanese", "後で、折り返し電話するわ。", "後で,折り返し電話するわ."),
        ("japanese", "本を読んだ。", "本を読んた\u3099。"),
        ("japanese", "彼は長い手紙を見た。", "彼は⻑い⼿紙を⾒た。"),
        ("japanese", "ボタン「保存」を押す。", 'ボタン"保存"を押す。'),
        ("japanese", "彼は「猫」と「犬」を見た。", '彼は"猫"と"犬"を見た。'),
        ("japanese", "彼は「行く」と言った。", "彼は”行く”と言った。"),
        ("japanese", "彼は「猫」という言葉を使った。", "彼は'猫'という言葉を使った。"),
        ("english", "the dog chased the cat", "Ｔｈｅ\u00a0dog🐕 chased\u200b the\u3000cat😀."),
        ("romanian", "un bărbat iubește o femeie", "Un ba\u0306rbat iubeşte o femeie ❤️"),
    ],
)
def test_the_parses_are_those_of_clean_text(grammar, clean, typed):
    result = parser(grammar).parse(typed)
    assert result.parsed and shapes(result) == shapes(parser(grammar).parse(clean))
    assert all(token.surface == typed[token.start : token.end] for token in result.tokens)
    assert all(word.word == typed[word.start : word.end] for word in result.words)


@pytest.mark.parametrize("text", ["書いた\u3099。", "高いかった❤️。"])
def test_what_is_wrong_stays_wrong(text):
    assert not parser("japanese").parse(text).parsed


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Yahoo!で天気を調べた。", "Yahoo!"),
        ("ラブライブ！が好きだ。", "ラブライブ！"),
        ("昨日**ハイキュー!!**の本を買った。", "ハイキュー!!"),
        ("モーニング娘。が歌う。", "モーニング娘。"),
    ],
)
def test_a_name_may_end_in_a_stop(text, name):
    assert f"{name}]" in str(parser("japanese").parse(text).best())


@pytest.mark.parametrize(
    "marked",
    [
        '彼は|"猫"という|言葉を|使った。',
        "彼は|⻑い|⼿紙を|⾒た。",
        "設定を|**必ず**|保存し、|<b>[本](a.html)</b>を|`a b`で|読む。",
    ],
)
def test_bunsetsu_are_cut_as_in_clean_text(marked):
    found = parser("japanese").parse(marked.replace("|", "")).bunsetsu()
    assert [each.text for each in found] == marked.split("|")


def test_emoji_stay_among_the_tokens():
    tokens = parser("japanese-basic").parse("私が👍🏽行く").tokens
    assert [token.surface for token in tokens] == ["私", "が", "👍🏽", "行く"]


def test_a_grammar_may_use_emoji():
    assert brackets("S -> a 😀? ", "a 😀 🎉") == ["[S a 😀]"]
    grammar = "rules:\n  S: 猫 E\nlexicon:\n  E: {pos: 補助記号}"
    assert brackets(grammar, "猫🎉") == ["[S 猫 [E 🎉]]"]
