"""Markup is not syntax: a sentence has the trees and scores that it has without it."""

import re
from functools import cache
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import jcky
from jcky.text.aozora import body
from tests.support import brackets, records, run

parser = cache(jcky.Parser)
CHAPTER = Path(__file__).with_name("chapter.txt")  # model-written, in Shift_JIS with CRLF

# What is between ⟦ and ⟧ is markup.
MARKED = """
私⟦《わたし》⟧は学生だ。 医者⟦《いしゃ》⟧に相談する。 ⟦｜⟧東京⟦《とうきょう》⟧へ行く。
吾輩⟦《わがはい》⟧は犬である。 塗料が剥⟦《は》⟧げた。 雨が降る⟦［＃「降る」に傍点］⟧。
曖昧⟦（あいまい）⟧な返事をした。 檸檬⟦(レモン)⟧を買う。 石に躓く⟦（つまずく）⟧。
紅葉⟦（もみじ）⟧を見る。 小説⟦《しょうせつ》⟧を読む。 洋燈⟦《ランプ》⟧を消す。
東京⟦《とうきょう》⟧駅⟦《えき》⟧の近くの古い店で友人⟦《ともだち》⟧と本を買った。
⟦|⟧あいつ⟦《強敵》⟧が来た。 雨⟦［＃「※［＃「雨」、1-2-3］」は太字］⟧が降る。
⟦1.␣⟧電源を入れる。 ⟦２．⟧画面を開く。 ⟦3)␣⟧名前を書く。 ⟦④⟧保存する。 ⟦(3)⟧本を読む。
⟦Q.␣⟧いつ届きますか。 ⟦【重要】⟧明日は休みです。 ⟦＜速報＞⟧首相が辞任した。 ⟦・⟧本を読む。
⟦1.␣【至急】⟧2人で行く。 ⟦①⟧はじめに本を読む。 ⟦-␣⟧本を読む。 ⟦Ａ：⟧明日届きます。
⟦［＃２字下げ］(一)⟧春が来た。
今日は雨だ⟦(^^;⟧ また来ます⟦(^o^)/⟧ よろしくお願いします⟦m(_␣_)m⟧
よろしくお願いします⟦<(_␣_)>⟧ 寒いね⟦(␣̄^␣̄)ゞ⟧ 楽しみです⟦(*^^*)⟧ 残念です⟦(T_T)⟧
疲れた⟦(´・ω・`)⟧ やった⟦\\(^o^)/⟧ ありがとう⟦(^␣^)⟧ 嬉しい！⟦（≧∇≦）⟧！ 驚いた⟦Σ(ﾟДﾟ)⟧
またね⟦(^_^)ﾉｼ⟧ 困った⟦(>_<)⟧ 泣いた⟦(ToT)⟧。 行くよ⟦^^⟧ 負けた⟦orz⟧
やった⟦(^0^)⟧ 困る⟦(+_+)⟧ 寝る⟦(-_-)zzz⟧ なぜ⟦(・・?⟧ ⟦Q.⟧でも行く。 ⟦Q.⟧CDを買う。
⟦Q.1␣⟧いつ届きますか。 ⟦問２␣⟧本を読め。 ⟦ヽ(´▽`)/⟧春が来た。
彼は⟦《《⟧本当に⟦》》⟧来た。 薔薇⟦〔ばら〕⟧が咲いた。 漱石⟦[1][注␣2]⟧は作家だ⟦[要出典]⟧。
⟦ア．⟧本を読む。 ⟦Ⅱ．⟧本を読む。 ⟦一、⟧本を読む。 ⟦1、⟧本を読む。 ⟦1.2.3␣⟧本を読む。
⟦㋐⟧本を読む。 ⟦注：⟧本を読む。 ⟦答え：⟧本を読む。 ⟦※1␣⟧本を読む。 ⟦[PR]␣⟧本を読む。
⟦>␣⟧本を読む。 ⟦##␣⟧本を読む。 ⟦②⟧にんじんを切る。 困った⟦><⟧ 怖い⟦((((；ﾟДﾟ))))⟧
知らない⟦¯\\_(ツ)_/¯⟧ 怒った⟦(╯°□°）╯︵␣┻━┻⟧ 行く⟦ε=ε=┌(;￣◇￣)┘⟧ 言った⟦(｀・ω・´)ｷﾘｯ⟧
嬉しい⟦٩(ˊᗜˋ*)و⟧ 疲れた⟦_(:3」∠)_⟧ 100%⟦(^^)⟧だ。 「行く⟦(^^)⟧」と言った。
やった⟦O(≧∇≦)O⟧ 勝った⟦(^^)V⟧ 驚いた⟦w(°o°)w⟧ どうぞ⟦(・∀・)つ⟧ 困った⟦f(^_^;)⟧ 謝る⟦m(__)m⟧
踊る⟦ヘ(^o^)ノ⟧ 行く⟦へ(^^へ)⟧ 嬉しい⟦ｏ(^^)ｏ⟧ プランB⟦(^^)⟧ 東京へ⟦(^^)ノ⟧ ⟦(^^)⟧Tシャツだ。
特に六代⟦《だい》⟧目は名高い。 ⟦【重要】⟧でも、本を読む。 ⟦ア．⟧1986年に来た。
５⟦《ご》⟧人が来た。 α⟦《アルファ》⟧が多い。
その⟦｜⟧一匹の蟋蟀⟦《きりぎりす》⟧がとまって⟦😀⟧いる。 事故⟦《じこ》⟧に⟦［＃傍点］⟧ついて話す。
""".split()  # noqa: SIM905


def outcome(result):
    markup = result.analysis.lattice.markup
    words = [each for each in result.dependencies() if each.token not in markup]
    return (
        [(str(tree), tree.score) for tree in result.trees()],
        [
            (each.token.base, each.head and each.head.base, each.relation, each.upos)
            for each in words
        ],
        [(each.head, each.relation, each.confidence) for each in result.bunsetsu()],
    )


@pytest.mark.parametrize("marked", MARKED)
def test_trees_scores_relations_and_bunsetsu_are_those_of_plain_text(marked):
    typed = re.sub("[⟦⟧]", "", marked).replace("␣", " ")
    result = parser().parse(typed)
    assert result.parsed
    assert outcome(result) == outcome(parser().parse(re.sub("⟦.*?⟧", "", marked)))
    assert result.text == typed
    assert all(token.surface == typed[token.start : token.end] for token in result.tokens)


def test_markup_joins_the_bunsetsu_of_its_word():
    result = parser().parse("1. その｜猫《ねこ》が《《魚》》を食《た》べた(^^)")
    texts = ["1. その", "｜猫《ねこ》が", "《《魚》》を", "食《た》べた(^^)"]
    assert [each.text for each in result.bunsetsu()] == texts
    rows = (line.split("\t") for line in result.render("cabocha").splitlines())
    assert "".join(row[0] for row in rows if len(row) > 1) == result.text.replace(" ", "")


def test_a_word_leaves_out_the_ruby_that_its_offsets_cover():
    result = parser("japanese-basic").parse("本《ほん》を読《よ》む")
    spans = [("本", 0, 1), ("を", 5, 6), ("読む", 6, 11)]
    assert [(leaf.word, leaf.start, leaf.end) for leaf in result.best().leaves()] == spans
    assert [(word.word, word.start, word.end) for word in result.words] == spans
    assert [token.surface for token in result.tokens] == ["本", "《ほん》", "を", "読《よ》む"]


@pytest.mark.parametrize("code", ["第3水準1-84-77", "U+6318、12-3"], ids=["JIS X 0213", "Unicode"])
def test_a_missing_character_is_read_by_its_code(code):
    text = f"※［＃「てへん＋劣」、{code}］《むし》る"
    assert brackets("S -> 挘る", text) == ["[S 挘る]"]


@pytest.mark.parametrize(
    "text",
    """
    彼は《こころ》を読んだ。 小説《こころ》を読んだ。 歌劇《カルメン》を見た。 雑誌《太陽》を読む。
    3.14は円周率だ。 1.5倍になる。 果物（りんご）を食べる。 首都（パリ）に住む。 ○○さんが来た。
    彼は（じつは）学生だ。 ④が正しい。 (3)を見る。 【重要】と書く。 ①～③を選ぶ。 A.I.が学ぶ。
    変数(x_1)を使う。 角(α,β)を測る。 テレビ(TV)を見る。 彼は(…)黙った。 x^2を求める。
    ・・・そうか。 一、二年かかる。 1、2、3と数える。 配列[0]を見る。 10:30に会う。 文字(ツ)を書く。
    2024.10.1に会う。 問題は山積みだ。 ①から読む。
    """.split(),  # noqa: SIM905
)
def test_what_only_looks_like_markup_is_parsed(text):
    assert not parser().parse(text).analysis.lattice.markup


@pytest.mark.parametrize(
    ("grammar", "text", "trees"),
    [
        ("S -> 猫 | 猫 《 ねこ 》", "猫《ねこ》", ["[S 猫 《 ねこ 》]"]),
        ("S -> 猫 | ④ 猫", "④猫", ["[S ④ 猫]"]),
        ("S -> 猫 | 【重要】 猫", "【重要】猫", ["[S 【重要】 猫]"]),
        ("S -> '猫' | '猫' '(^_^)'", "猫(^_^)", ["[S 猫 (^_^)]"]),
        ("S -> '(' S ')' | '1' | '2'", "(1) 2", []),
        ("rules:\n  S: M? 猫\nlexicon:\n  M: {regex: '[①-⑳]'}", "④ 猫", ["[S [M ④] 猫]"]),
        ("S -> 猫 | ④ 猫", "④猫《ねこ》", ["[S ④ 猫]"]),
    ],
)
def test_a_grammar_may_have_the_marks_as_words(grammar, text, trees):
    assert brackets(grammar, text) == trees


def test_a_true_reading_does_not_make_a_sentence_parse_but_a_quotation_may():
    grammar = "rules:\n  S: 本 B Any B\nlexicon:\n  B: {pos: 補助記号}\n  Any: {pos: 名詞}"
    assert brackets(grammar, "本《ほん》") == []
    assert len(brackets(grammar.replace("本", "書物"), "書物《こころ》")) == 1


PIECES = "猫 が 剥 げ 《 》 ねこ ｜ ［＃ ］ ※ ( ) （ ） ^ _ 1. ④ 【 】 😀 。 「 」 m".split()  # noqa: SIM905


@given(st.lists(st.sampled_from([*PIECES, " "]), max_size=14).map("".join))
@example("。😀")  # no word at all
def test_the_tokens_and_bunsetsu_spell_any_text(text):
    result = parser("japanese-basic").parse(text)
    if bunsetsu := result.bunsetsu(partial=True):
        assert "".join(each.text for each in bunsetsu).replace(" ", "") == text.replace(" ", "")
    tokens = result.tokens
    assert all(token.surface == text[token.start : token.end] for token in tokens)
    assert "".join(token.surface for token in tokens).replace(" ", "") == text.replace(" ", "")


def test_a_chapter_has_the_same_trees_with_and_without_its_markup(write):
    text = CHAPTER.read_bytes().decode("cp932")
    plain = text.split("-" * 55)[2].split("底本：")[0]
    plain = re.sub("《.*?》|｜|［＃.*?］", "", re.sub("※［＃.*?］", "挘", plain))
    marked, bare = (
        records(run("parse", "--split", "-f", "json", "-n", "3", "-i", path))
        for path in (CHAPTER, write("plain.txt", plain))
    )

    def outcomes(found):
        return [(r["count"], [(p["bracket"], p["score"]) for p in r["parses"]]) for r in found]

    assert outcomes(marked) == outcomes(bare)
    assert len(marked) == 24 and sum(record["count"] > 0 for record in marked) >= 22
    assert all(record["text"] in text for record in marked)


def test_works_may_be_joined_and_other_text_keeps_its_lines():
    text = CHAPTER.read_bytes().decode("cp932")
    assert jcky.split_sentences(text * 2) == jcky.split_sentences(text) * 2
    lines = ["題", "-" * 30, "本文", "-" * 30, "", "底本：なし", "続き"]
    assert jcky.split_sentences("\n".join(lines)) == list(filter(None, lines))


def test_a_note_may_end_the_body_and_another_work_may_follow():
    header = ["題", "-" * 30, "【テキスト中に現れる記号について】", "-" * 30]
    work = "\n".join([*header, "猫が寝る。", "［＃本文終わり］", "翻訳者：山田太郎", ""])
    assert jcky.split_sentences(work * 2) == ["猫が寝る。"] * 2


def test_a_line_that_may_be_a_title_is_not_held_while_more_is_awaited():
    def typing():
        yield [(1, "猫", True)]
        raise AssertionError("waited for a second line")

    assert next(body(typing())) == (1, "猫", True)


def test_tokenize_says_that_it_keeps_ruby():
    assert "such as 《は》" in run("tokenize", "猫", "剥《は》げる").stderr
