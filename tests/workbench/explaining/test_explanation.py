import itertools

import pytest

import jcky
from jcky.workbench import explain, narrow
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, random_parser

BASIC = jcky.Parser("japanese-basic")


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("英語を分かる", "Nothing joins AccNP + GaVerb (英語を | 分かる)."),
        ("本を村上さんが書く", "Nothing joins AccNP + S (本を | 村上さんが書く)."),
        ("猫が犬を買う", "Unknown words: 猫, 犬"),
        ("私は", "The whole is a phrase (TopNP), but not a start symbol (S, S_ques, S_inform)."),
        ("か", "'か' is a word of some rule, but no phrase by itself."),
        ("。", "The sentence has no words."),
        ("本を読む", ""),
    ],
)
def test_reason(sentence, reason):
    assert explain(BASIC, sentence).reason == reason


def test_reason_is_short_however_long_the_sentence():
    assert len(explain(BASIC, "本を" * 140, fixes=0).reason) < 150


def test_closest_rule_names_what_it_lacked():
    miss = explain(BASIC, "英語を分かる").near_misses[0]
    assert (miss.rule, miss.lacks, miss.instead.labels[0]) == ("VP -> AccNP Verb", "Verb", "GaVerb")
    assert miss.location.file.endswith("japanese-basic.yaml") and miss.location.line


def test_missing_word_is_a_lack_with_nothing_in_its_place():
    misses = explain(parser_for(AGREEMENT), "dogs bark").near_misses
    assert ("Det[num=?n]", None) in [(miss.lacks, miss.instead) for miss in misses[:2]]


@pytest.mark.parametrize(
    ("sentence", "rule", "detail"),
    [
        ("the dogs barks", "S", "[VP barks] has num=sg, but [NP the dogs] has num=pl"),
        ("the dog sees a dogs", "NP", "[N dogs] has num=pl, but [Det a] has num=sg"),
    ],
)
def test_feature_clash(sentence, rule, detail):
    explanation = explain(parser_for(AGREEMENT), sentence)
    miss = explanation.near_misses[0]
    assert miss.rule.startswith(rule) and miss.feature == "num"
    assert detail in miss.message and detail in explanation.reason


def test_start_symbol_with_other_features():
    parser = parser_for(AGREEMENT, start="NP[num=sg]")
    assert "The whole is NP[num=pl], and a start" in explain(parser, "the dogs").reason


def test_narrowing_to_nothing_is_not_blamed_on_the_grammar():
    explanation = explain(BASIC, narrow(BASIC.parse("本を読む"), forbid="[AccNP 本を]"))
    assert explanation.reason.startswith("The sentence parses") and not explanation.phrases


@pytest.mark.parametrize(
    ("name", "grammar", "sentence"),
    [
        (
            "g.yaml",
            "rules:\n  S: N が V\nlexicon:\n  V: [走る]\n  N: [犬, 鳥]  # pets\n",
            "猫が走る",
        ),
        ("g.yaml", "rules:\n  S: N が V\nlexicon:\n  N: [犬]\n  V:\n    - 走る\n", "犬が泳げ"),
        ("g.yaml", "rules:\n  S: N が V\nlexicon:\n  N: 犬 | 鳥\n  V: 走る\n", "猫が走る"),
        ("g.yaml", "rules:\n  S: N が V\nlexicon:\n  N: {pos: 代名詞}\n  V: 走る\n", "猫が走る"),
        ("g.yaml", "rules:\n  S: N V\nlexicon:\n  N: [a,\n    b]\n  V: [runs]\n", "x:y runs"),
        ("g.yaml", "{rules: {S: N V}, lexicon: {N: [a, b], V: [runs]}}", "c runs"),
        ("g.cfg", "S -> N V\nN -> 'cats'\nV -> 'run' | 'sit'\n", "o'clock run"),
        ("g.txt", "S > N が V\nN > 犬\nV > 走る\n", "猫が走る"),
    ],
)
def test_pasting_the_line_makes_the_sentence_parse(write, name, grammar, sentence):
    (word,) = explain(jcky.Parser(write(name, grammar)), sentence).unknown_words
    lines = grammar.splitlines()
    lines[word.location.line - word.replaces : word.location.line] = [word.line]
    assert jcky.Parser(write(name, "\n".join(lines))).parse(sentence).parsed


def test_unknown_word_has_its_reading_and_the_condition_that_failed():
    parser = parser_for("rules: {S: N が}\nlexicon: {N: {pos: 名詞, next: が}}")
    (word,) = explain(parser, "が猫").unknown_words
    assert word.tokens[0].reading == "ネコ"
    assert word.notes[0].startswith("N takes it only before {surface: が}")


@pytest.mark.parametrize(
    ("sentence", "wanted", "lowest", "message"),
    [
        (
            "英語を分かる",
            "[S [VP [AccNP [Nominal 英語] を] [GaVerb 分かる]]]",
            "[VP [AccNP [Nominal 英語] を] [GaVerb 分かる]]",
            "No rule makes VP of AccNP + GaVerb",
        ),
        ("英語を分かる", "[S [VP 英語を [Verb 分かる]]]", "[Verb 分かる]", "It is GaVerb, VP, S."),
        ("本を読む", "[S [Obj 本を] 読む]", "[Obj 本を]", "no category 'Obj'"),
        ("本を読む", "[S 本を [Verb 読] む]", "[Verb 読]", "inside a token"),
        ("本を読む", "[S 本が読む]", None, "not in the sentence"),
        ("本を読む", "[NP 本を]", None, "no parse of the whole sentence has it"),
        ("本を", "[AccNP 本を]", None, "AccNP is not a start symbol"),
        ("飛行機で行く", "[S [PP 飛行機で] 行く]", None, "It is in 1 of 2 parses."),
    ],
)
def test_expectation(sentence, wanted, lowest, message):
    expectation = explain(BASIC, sentence, expect=wanted).expectation
    assert expectation.lowest == lowest and message in expectation.message


def test_expectation_meets_features():
    parser = parser_for(AGREEMENT)
    clash = explain(parser, "a dogs bark", expect="[S [NP [Det a] [N dogs]] bark]").expectation
    assert (clash.lowest, clash.near_misses[0].feature) == ("[NP [Det a] [N dogs]]", "num")
    wrong = explain(parser, "a dog barks", expect="[N[num=pl] dog]").expectation
    assert "It is N[num=sg], never N[num=pl]" in wrong.message


@pytest.mark.parametrize("seed", range(25))
def test_phrases_of_any_rejection_cover_it(seed):
    parser = random_parser(seed)
    for words in itertools.product("abc", repeat=3):
        wanted = f"[S [A {words[0]}] [B] {words[1]}]"
        explanation = explain(parser, " ".join(words), expect=wanted, fixes=0)
        assert bool(explanation.reason) != bool(explanation.count)
        if explanation.reason:
            assert " ".join(phrase.text for phrase in explanation.phrases) == explanation.text


def test_either_of_two_words_that_disagree_may_be_the_odd_one():
    parser = parser_for(
        "S -> NP[n=?n] V[n=?n]\nNP[n=?n] -> Det[n=?n] N[n=?n] | N[n=?n]\nDet[n=sg] -> 'this'\n"
        "N[n=sg] -> 'dog'\nN[n=pl] -> 'dogs'\nV[n=sg] -> 'walks'\nV[n=pl] -> 'walk'"
    )
    for verb in ("walk", "walks"):
        assert explain(parser, f"this dogs {verb}").near_misses[0].message == (
            "the feature 'n' clashes: [N dogs] has n=pl, but [Det this] has n=sg"
        )


def test_lines_to_paste_join_compounds_and_build_on_each_other(write):
    parser = jcky.Parser(write("g.yaml", "rules:\n  S: N と N\nlexicon:\n  N: [猫]"))
    assert [word.line for word in explain(parser, "飛行機と鳥").unknown_words] == [
        "  N: [猫, 飛行機]",
        "  N: [猫, 飛行機, 鳥]",
    ]


def test_a_word_that_no_entry_helps_has_no_line():
    (word,) = explain(BASIC, "本を読む猫").unknown_words
    assert (word.categories, word.line, word.location) == ((), "", None)


def test_no_line_points_into_a_bundled_file():
    (word,) = explain(BASIC, "猫が行く").unknown_words
    assert (word.categories[0], word.line, word.location) == (
        "CommonNoun",
        "  CommonNoun: [猫]",
        None,
    )


def test_words_that_only_lack_spaces_get_a_hint_and_no_fix():
    explanation = explain(parser_for("E -> E '+' E | '1' | '2'"), "1+2")
    assert "(1 | + | 2)" in explanation.reason and "-s lexicon" in explanation.reason
    assert not explanation.fixes
    assert explain(parser_for("S -> D N\nD -> 'an'\nN -> 'other'"), "another other").fixes


def test_a_rejection_names_the_emoji_that_it_skipped():
    assert explain(BASIC, "🍣を読む").reason.endswith("Skipped as emoji or markup: 🍣")
