"""What people try first, and what jcky should tell them."""

import re
import warnings

import pytest

import jcky
from jcky.workbench import check_grammar, explain, narrow
from jcky.workbench.narrowing import doubt_about
from tests.support import ROOT, parser_for, records, run

PHRASES = "文 → 後置詞句 動詞句\n後置詞句 → 名詞 助詞\n動詞句 → 後置詞句 動詞句\n動詞句 → 動詞\n"
COMMAS = PHRASES + "名詞 → 太郎, 花子, 本\n助詞 → が / を\n動詞 → 読む\n"
LISTS = "rules: {S: [NP, VP], NP: [N, P], VP: [V]}\nlexicon: {N: [猫], P: [が], V: [寝る]}"
FORMS = """
start: S[form=fin]
rules:
  S[form=?f]: ["NP が V[form=?f]", "V[form=?f]"]
  NP: [N, "S[form=rentai] NP"]
lexicon:
  N: {pos: 名詞}
  V[form=fin]: {lemma: [寝る, 走る], form: 終止形}
  V[form=rentai]: {lemma: 寝る, form: 連体形}
"""


@pytest.fixture(scope="module")
def japanese():
    """The released grammar, which lacks these words and constructions for good."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jcky.GrammarWarning)
        return jcky.Parser(ROOT / "tests/stored/japanese-1/japanese.yaml")


def findings(text):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jcky.GrammarWarning)
        return check_grammar(jcky.read_grammar(text))


def test_entries_without_features_get_warnings_and_findings():
    text = "include: japanese\nlexicon:\n  N: [人工知能]\n  V: [ググる]"
    with pytest.warns(jcky.GrammarWarning) as caught:
        jcky.Parser(jcky.read_grammar(text))
    found = findings(text)
    noun, verb = (finding.message for finding in found if finding.kind == "missing-features")
    assert "+bare" in noun and "form=neg" in verb and "`like:`" in verb
    assert [str(w.message) for w in caught] == [f"<grammar>:3: {noun}", f"<grammar>:4: {verb}"]
    assert len(found) == 2  # the entries stand in for the bundled ones, so no tree repeats


@pytest.mark.parametrize(
    ("sentence", "summary", "phrase"),
    [
        ("朝活を始めた。", "add 朝活 as a word like 勉強", "[N 朝活]"),
        ("ジワった。", "add ジワる as a word like 走る", "[V ジワっ] [Aux た]"),
        ("動画がバズった。", "add バズる as a word like 走る", "[V バズっ] [Aux た]"),
        (
            "働かざる者食うべからず。",
            "let べし be Aux[after=plain,form=neg] too",
            "[Aux べから] [Aux ず]",
        ),
    ],
)
def test_first_fix_is_the_right_one(japanese, sentence, summary, phrase):
    (fix,) = explain(japanese, sentence, fixes=1).fixes
    assert fix.summary == summary and phrase in fix.tree


def test_closest_rules_are_about_the_place_that_failed(japanese):
    explanation = explain(japanese, "本を読みつ書きつした。", fixes=1)
    misses = explanation.near_misses
    assert "[V 読み]]]] [C つ]]" in explanation.fixes[0].tree
    assert misses[0].lacks.startswith("C[") and misses[0].instead.text == "つ"
    assert all(miss.lacks != "Bullet" for miss in misses)


def test_word_that_is_known_in_another_form():
    explanation = explain(parser_for(FORMS), "走る猫が寝る")
    assert explanation.unknown_words[0].notes == ("V has 走る, but only in 終止形",)
    assert explanation.fixes[0].summary == "let 走る be V[form=rentai] too"


def test_commas_between_words(write):
    path = write("commas.txt", COMMAS)
    done = run("explain", "-g", path, "-f", "json", "太郎が読む")
    assert records(done)[0]["fixes"][0]["text"] == "名詞 → 太郎\n助詞 → が\n"
    checked = run("check", "-g", path)
    assert (checked.returncode, checked.stderr) == (1, "")
    for line in (5, 6):
        assert f"commas.txt:{line}: misread: " in checked.stdout
        assert f"commas.txt:{line}: " in done.stderr


def test_list_meant_as_a_sequence():
    assert [f.subject for f in findings(LISTS) if f.kind == "list-for-sequence"] == ["S", "NP"]
    one_list = LISTS.replace("[NP, VP]", "NP VP")
    assert not findings(one_list)
    assert "For a sequence, write `NP: N P`." in parser_for(one_list).parse("猫が寝る").reason
    assert "sequence" not in parser_for(one_list).parse("寝る猫").reason


def test_lexicon_the_wrong_way_round():
    (finding,) = findings("rules: {S: NP VP, NP: N P, VP: V}\nlexicon: {猫: N, が: P, 寝る: V}")
    assert finding.kind == "reversed-lexicon" and "`N: [猫]`, `P: [が]`" in finding.message


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (PHRASES, ["名詞", "助詞", "動詞"]),
        ("S -> NP VP\nNP -> Det N\nVP -> runs", ["Det", "N"]),
        ("Предложение -> Имя Глагол\nИмя -> кот | пёс", ["Глагол"]),
        ("문장 -> 주어 서술어\n주어 -> 나 | 너", ["서술어"]),
        ("S -> NP VP\nNP -> John Smith | Mary\nVP -> runs", []),
        ("文 → 名詞 が 動詞\n名詞 → 歌詞 | 俳句\n動詞 → 好きだ", []),
    ],
)
def test_category_that_nothing_defines(text, names):
    assert [(f.kind, f.subject) for f in findings(text)] == [("undefined", n) for n in names]


def test_a_category_can_be_forbidden_anywhere(japanese):
    result = japanese.parse("日本語で。")
    assert (narrow(result, forbid="FRAG").count, narrow(result, require="FRAG").count) == (0, 1)
    assert narrow(result, forbid="PP[case=object]").count == 1
    assert "write FRAG with no brackets" in doubt_about("[FRAG]", result)
    assert not doubt_about("[S]", parser_for("S -> 'a' S | ε").parse("a"))


def test_the_manual_lists_the_features_and_inline_categories():
    grammar, page = jcky.load_grammar(), (ROOT / "docs/extending.md").read_text("utf-8")
    features, inline = (
        re.findall(r"^\| (.*?) \| (.*)", section, re.MULTILINE)
        for section in page.partition("## Features")[2].split("## Inline categories")
    )
    listed = {name for first, _ in features for name in re.findall(r"`(\w+)`", first)}
    inlined = {name for _, rest in inline for name in re.findall(r"`(\w+)`", rest)}
    used = {name for rule in grammar.rules for name, _ in rule.lhs.features}
    assert (listed, inlined) == (used, grammar.inline)


@pytest.mark.parametrize(
    ("text", "kind", "advice"),
    [
        (
            "rules: {文: 名詞 動詞}\nlexicon: {猫: 名詞, 来: 動詞}",
            "reversed-lexicon",
            "`名詞: [猫]`",
        ),
        ("rules: {S: N が}\nlexicon: {N: 名詞}", "misread", "`N: {pos: 名詞}`"),
        ("rules: {S: NP runs}\nlexicon: {NP: D N, D: the, N: dog}", "typo", "under `rules:`"),
        ("rules: {S: 猫 P}\nlexicon: {P: が・を}", "typo", "[が, を]"),
        ("句子 -> 名词 动词短语\n动词短语 -> 动词\n名词 -> 猫", "undefined", "动词 has no rule"),
        ("문장 -> 명사 동사구\n동사구 -> 동사\n명사 -> 개", "undefined", "동사 has no rule"),
        ("s -> name verb_phrase\nname -> kim", "undefined", "verb_phrase has no rule"),
    ],
)
def test_more_of_beginners_mistakes(text, kind, advice):
    found = [finding for finding in findings(text) if finding.kind != "unreachable"]
    assert [(finding.kind, advice in finding.message) for finding in found] == [(kind, True)]


def test_the_manual_lists_the_values_of_form_and_after():
    page = (ROOT / "docs/extending.md").read_text("utf-8")
    table = page.partition("## Values of")[2].partition("## Features")[0]
    listed = {v for cell in re.findall(r"^\| (`.*?) \|", table, re.M) for v in cell.split(", ")}
    features = (pair for rule in jcky.load_grammar().rules for pair in rule.lhs.features)
    used = {f"`{v}`" for name, v in features if name in ("form", "after") and v[0] != "?"}
    assert listed == used
