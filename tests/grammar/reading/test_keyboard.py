import warnings

import pytest

import jcky
from jcky.workbench import check_grammar

CLEAN = """\
start: [S, NP]
rules:
  S: NP V | V
  NP: [N が, N を]
lexicon:
  N: [猫, 犬, {pos: 代名詞, not: 何}]
  V:
    - 行く
"""


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        (": ", "："),
        (":", "："),
        (" ", "\u3000"),
        (" ", "\u00a0"),
        ("  ", "\u3000"),
        ("  ", "\t"),
        (": ", ":\t"),
        (", ", "、"),
        (", ", "，"),
        ("猫, ", "猫、 "),
        (" | ", "｜"),
        ("|", "｜"),
        ("S: ", "S → "),
        ("S: ", "S -> "),
        ("[N が, N を]", "［N が、N を］"),
        ("猫, 犬", "“猫”、‘犬’"),
        ("- ", "・"),
        ("- ", "ー\u3000"),
        ("NP V", "ＮＰ Ｖ"),
        ("rules:", "＃ 規則\nrules:"),
        ("\n", "\r"),
        ("start", "\ufeffstart"),
    ],
)
def test_yaml_is_read_as_meant(clean, typed):
    found, wanted = jcky.read_grammar(CLEAN.replace(clean, typed)), jcky.read_grammar(CLEAN)
    assert (found.rules, found.start) == (wanted.rules, wanted.start)


@pytest.mark.parametrize(
    "typed",
    ["S→猫｜犬 S", "S －＞ 猫 ｜ 犬\u3000Ｓ", "＃ 例\nS ⇒ 猫\n｜ 犬 S", "S ＞ ‘猫’｜“犬” S"],
)
def test_plain_text_is_read_as_meant(typed):
    assert jcky.read_grammar(typed).rules == jcky.read_grammar("S -> 猫 | 犬 S").rules


def test_marks_that_are_words_stay_words():
    text = "rules：\n  S: [A 、 A, A は、 A]\nlexicon:\n  A: [、, ：, ｜, →, '猫、犬', \"a｜b\"]"
    assert jcky.read_grammar(text).words == ("、", "は、", "：", "｜", "→", "猫、犬", "a｜b")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lexicon:\n  N: 猫、犬", r":2: .*\[猫, 犬\]"),
        ("rules:\n  S: 猫、犬", r":2: .*Put \| between"),
        ("S -> N\nN -> 猫、犬", r":2: .*Put \| between"),
        ("ignore: [。、！]\nrules:\n  S: a", ":1: .*a comma and a space"),
        ("lexicon:\n  N: [#, a]", ":2: .*quote"),
        ("lexicon:\n  N: @a", ":2: .*quote"),
    ],
)
def test_the_rest_is_refused_with_line_and_fix(text, message):
    with pytest.raises(jcky.GrammarError, match=f"(?s){message}"):
        jcky.read_grammar(text)


@pytest.mark.parametrize(
    ("pattern", "advice"),
    [
        ("{lemma: 勉強する}", r"\[勉強, \{lemma: する\}\]"),
        ("{surface: [猫, 日本語]}", "the plain word 日本語"),
    ],
)
def test_a_value_of_several_tokens_is_reported(pattern, advice):
    grammar = jcky.read_grammar(f"lexicon:\n  S: {pattern}")
    with pytest.warns(jcky.GrammarWarning, match=f":2: .*{advice}"):
        jcky.Parser(grammar)
    assert [finding.kind for finding in check_grammar(grammar)] == ["cut-word"]


def test_a_value_that_is_one_token_in_a_sentence_is_not():
    text = "lexicon:\n  S: [{lemma: [させる, 為る, 矢張り, 出来る]}, {surface: [書い, なかっ]}]"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert jcky.Parser(jcky.read_grammar(text)).parse("やはり").parsed


NOTATION = """\
rules:
  S: NP[case=?c, +noun] Adv? ^V[case=?c] [0.5] | V か？？
  NP[case=ga, +noun]: N が
lexicon:
  N: 猫 [0.25]
  Adv: もう
  V[case=ga]: 寝る
"""


@pytest.mark.parametrize("marks", ["[]", "=", "?", "^", "+=", ".", "[]=?^+.025"])
def test_full_width_notation_is_read_as_meant(marks):
    typed = NOTATION.translate({ord(mark): ord(mark) + 0xFEE0 for mark in marks})
    with pytest.warns(jcky.GrammarWarning, match="'か？？' is not the word か"):
        assert jcky.read_grammar(typed).rules == jcky.read_grammar(NOTATION).rules


def test_full_width_notation_is_read_in_plain_text():
    typed = jcky.read_grammar("S -> A［f＝？x］ ＾B A？ ［０．５］\nA -> a\nB -> b")
    assert typed.rules == jcky.read_grammar("S -> A[f=?x] ^B A? [0.5]\nA -> a\nB -> b").rules


@pytest.mark.parametrize("symbol", ["(が)", "（が）", "が*", "が+", "が？", "「が」", "(that)"])
def test_a_word_in_another_notation_gets_a_warning_unless_it_is_quoted(symbol):
    with pytest.warns(jcky.GrammarWarning, match="2: .* is not the word"):
        jcky.read_grammar(f"rules:\n  S: 猫 {symbol} 寝る")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        jcky.read_grammar(f"rules:\n  S: 猫 '{symbol}' C++ ( 寝る )")
