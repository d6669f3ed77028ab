import pytest
from hypothesis import given
from hypothesis import strategies as st

from jcky import split_sentences
from jcky.text.splitting import split_lines
from tests.support import records, run

BASIC = ("-g", "japanese-basic")


@pytest.mark.parametrize(
    "marked",
    [
        "猫だ。|犬だ！|本当？|うん",
        "彼は「行く。帰らない。」と言った。|そうか。",
        "「行く。」|「だめだ！」|彼は止めた。",
        "「『だめ。』だって。」と笑った。",
        "猫（三歳。雄。）がいる。|かわいい。",
        "「閉じない。|次の文。",
        "円周率は3.14だ。|Node.jsで書く。|３．１４でもよい．|終わり．",
        "本当？と聞いた。|本当？|とても驚いた！？|Yahoo!ニュースだ。",
        "楽しい！😀|また行く｡|ね",
        "1. 猫を飼う。",
        "Ｑ．いつ届くの？|Ａ．明日だ。",
        "「行くの」|「うん」|「どこへ」| 「駅まで」",
        "「春」「夏」を読む。|「春」「夏」二冊を読む。|「はい」「いいえ」で答える。",
        "『行くの』|『うん』",
        "『こころ』『門』",
        "「行くの」|「うん」。|彼は頷いた。",
        "太郎「行くの？」|花子「うん」",
        "小説「春」と「夏」",
        "雨だ。|「行くの」|「うん」|彼は頷いた。",
        "雨だ。(^_^;)|降る。［＃「降る。」に傍点］|｜東京《とうきょう》へ行く。m(._.)m|ね",
        "「行く。」［＃「行く」に傍点］|彼《かれ》は言った。",
        "部屋がきれいでした♪|朝食も良かったです♪",
        "おいしかったです😊|また行く(^^)|道に迷いました(笑)|でも着いたよー☆|そうだねwww|うん",
        "ありがとうm(_ _)m|やったO(≧∇≦)O|そうですね…|明日は晴れる✨✨ |楽しみ",
        "今日は♪海へ😊行った♪ので、また♪楽しく(笑)泳ぐ♪と決めた😊が、雨だ。",
        "「行く♪帰る」と言った。|すし🍣食べたい",
        "楽しかった♪です！ 笑| 雨だ。|（注）傘が要る。|「行く。」|「……そうか」と言った。|……雨だ。",
        "楽しい！♪|また行く。(笑)|次だ。|★注意する。",
        "本が出ました https://example.org/?a=1 |買った。 #本 |詳細は https://example.org/ を見る。",
        "Yahoo!で調べた。|ラブライブ！が好きだ。|けいおん！の曲だ。|いいね！を押す。",
        "ハイキュー!!は人気だ。|モーニング娘。の曲だ。|ラブライブ！でも歌う。",
        "最高！|でも高い！|がんばる！|のんびりしよう！|はい！|もう寝る。|雨。|で、帰った。",
        "**雨だ。**|**雪だ。**|<b>風だ。</b>|<i>寒い</i><br>|帰る。",
        "`a. B? c`を使う。|[すごい！便利](a.html)を読む。|&quot;行く。帰る&quot;と言う。",
        "We land at 5 p.m. on Monday.| Mr. Smith knows J. R. Jones.| Does he?| Yes.",
        "We land at 5 p.m.| The bus waits.",
        'He said "Stop. Wait." and left.| "Go."| She went.',
        "the dog sleeps.| the cat... sleeps (e.g. now. Or later).| Fine",
    ],
)
def test_where_text_is_cut(marked):
    assert split_sentences(marked.replace("|", "")) == [part.strip() for part in marked.split("|")]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("見出し\n猫がいる。\n\n犬だ", ["見出し", "猫がいる。", "犬だ"]),
        ("猫が鳴く\r\n犬が鳴く\r鳥が鳴く", ["猫が鳴く", "犬が鳴く", "鳥が鳴く"]),
        ("雨だ。帰るね♪\nまた明日。", ["雨だ。", "帰るね♪", "また明日。"]),
        ("雨だ(^^;\n帰る。", ["雨だ(^^;", "帰る。"]),
        ("持ち物は、\n①傘を持つ。", ["持ち物は、", "①傘を持つ。"]),
        ("雨なので、\n帰る。", ["雨なので、帰る。"]),
        ("雨なので、\n\n帰る。", ["雨なので、", "帰る。"]),
        ("「行く。\n帰らない。」と言った。", ["「行く。帰らない。」と言った。"]),
        ("猫だ。犬も\nいる。", ["猫だ。", "犬もいる。"]),
        ("あ" * 20 + "\n" + "い" * 20 + "\nう。", ["あ" * 20 + "い" * 20 + "う。"]),
        ("あ" * 20 + "\n" + "い" * 20, ["あ" * 20, "い" * 20]),
        ("word " * 10 + "\nends here.", ["word " * 10 + "ends here."]),
    ],
)
def test_only_wrapped_lines_are_joined(text, sentences):
    assert split_sentences(text) == sentences


@pytest.mark.parametrize(
    "text",
    [
        "今日の東京株式市場は大幅に反発して取引を終了\n東京株式市場で日経平均株価は三日ぶりに上昇した。",
        "今日の東京株式市場は大幅に反発して取引を終了\n株価は上昇した。",
        "今日の東京株式市場は大幅に反発して取引を終了\nこの日は円も上昇した。",
        "今日の会議は午後三時から第二会議室で行います\n明日の会議は午前十時から第一会議室で行います\n以上。",
        "Tokyo stocks close sharply higher after a long slump\nThe Nikkei rose on Monday.",
        "> 引用されたメールの本文がここにあって、途中で折り返されてい\n> ます。",
        "> 雨なので、\n帰る。",
        "次のとおり、\n> 帰る。",
        "# 今日の東京株式市場は大幅に反発して取引を終えて\nいた。",
        "持ち物は、\n1. 傘を持つ。",
    ],
)
def test_headings_quotations_and_items_stay_apart(text):
    assert split_sentences(text) == text.split("\n")


@pytest.mark.parametrize(
    ("text", "space"),
    [
        ("今日の東京株式市場は大幅に反発して取引を終了\nした。", ""),
        ("今日の東京株式市場は大幅に反発して三日ぶりの\n高値になった。", ""),
        (
            "東京株式市場で日経平均株価は大幅に反発し今年\n最高の値をつけたあとで少し下げてから今日の取\n引を終えた。",
            "",
        ),
        ("The index rose for the first time in three days in\nTokyo.", " "),
    ],
)
def test_a_break_within_a_phrase_or_at_an_even_margin_is_a_wrap(text, space):
    assert split_sentences(text) == [text.replace("\n", space)]


@given(st.text('あ猫a1。.!？「」()"、 \n😀'))
def test_nothing_is_lost_or_doubled(text):
    assert "".join("".join(split_sentences(text)).split()) == "".join(text.split())


def test_a_sentence_has_the_number_of_its_first_line():
    lines = [(1, "猫だ。雨なので、", True), (2, "帰る。犬だ。", True)]
    assert list(split_lines(lines)) == [(1, "猫だ。"), (1, "雨なので、帰る。"), (2, "犬だ。")]


def test_a_line_that_comes_in_pieces_is_cut_as_a_whole_one_is():
    sentence = "彼は「行く。帰る。」と言った。"
    text = sentence * 5000
    pieces = [(1, text[at : at + 7001], False) for at in range(0, len(text), 7001)]
    assert list(split_lines([*pieces, (1, "", True)])) == [(1, sentence)] * 5000


@pytest.mark.parametrize("command", ["parse", "repl", "tokenize", "explain", "compare"])
def test_every_command_that_reads_sentences_splits(command):
    own = ("--each", "-s", "unidic") if command == "compare" else ()
    done = run(command, *BASIC, *own, "--split", "-f", "json", stdin="行く。私が書く。")
    assert [record["text"] for record in records(done)] == ["行く。", "私が書く。"]


@pytest.mark.parametrize("limit", [(), ("--max-chars", 3), ("--max-tokens", 1)])
def test_a_line_of_several_sentences_gets_the_hint(limit):
    several, one = (
        run("repl", *BASIC, *limit, stdin=text) for text in ("行く。書く。", "をが行く。")
    )
    assert "--split" in several.stdout + several.stderr
    assert "--split" not in one.stdout + one.stderr
