import warnings

import pytest

import jcky
from jcky.grammar.model import Word
from jcky.render.reports.explanation import explanation_lines
from jcky.workbench import apply_fix, check_grammar, explain
from jcky.workbench.fixing.fixes import fixed_parser
from tests.support import parser_for
from tests.workbench.grammars import stored_japanese

FORMS = """\
rules:
  S: PP VP
  PP: NP P
  VP: PP VP | V
  NP: N | Adj NP | NP の NP
lexicon:
  N: [太郎, 花子, 本, 望遠鏡, 少女]
  P: [が, を, で]
  V: [読む, 見る]
  Adj: [赤い]
"""
ATTACHMENT = {
    "g.yaml": "rules:\n  S: V NP | S PP  # sentences\n  NP: [N, NP PP]\n  PP: P NP\n"
    "lexicon: {V: see, N: [stars, telescopes], P: with}\n",
    "g.cfg": "S -> V NP [0.9] | S PP [0.1]\nNP -> N [0.6] | NP PP [0.4]\nPP -> P NP [1]\n"
    "V -> 'see' [1]\nN -> 'stars' [0.5] | 'telescopes' [0.5]\nP -> 'with' [1]\n",
}


@pytest.mark.parametrize("sentence", ["太郎が本を読んだ", "太郎が本を読んでいる"])
def test_a_form_of_a_known_word_is_mended_once_for_all_its_forms(sentence):
    parser = parser_for(FORMS)
    explanation = explain(parser, sentence)
    (fix,) = explanation.fixes
    assert (explanation.cause, fix.summary) == ("grammar", "let V have every form of 読む")
    fixed = fixed_parser(parser, fix.text)
    for form in ("読む", "読んだ", "読みます", "読まなかった"):
        assert fixed.parse(f"太郎が本を{form}").count == 1


def test_a_grammar_that_spells_out_its_forms_gets_one_more():
    parser = parser_for("rules: {S: N が V}\nlexicon: {N: 猫, V: [寝た, 走った]}")
    assert explain(parser, "猫が食べた").fixes[0].text == "lexicon:\n  V: [食べた]\n"


def test_a_fix_for_an_auxiliary_covers_its_forms():
    parser = stored_japanese()
    explanation = explain(parser, "雨が降っとった。", fixes=1)
    (fix,) = explanation.fixes
    assert (explanation.cause, fix.summary) == ("grammar", "add とる to Aux, in 7 forms")
    fixed = fixed_parser(parser, fix.text)
    result = fixed.parse("雨が降っとった。")
    assert (result.count, str(result.best())) == (fix.count, fix.tree)
    for sentence in ("雨が降っとる。", "雨が降っとります。", "雨は降っとらん。"):
        assert fixed.parse(sentence) and not parser.parse(sentence)
    assert fixed.parse("あそこに立っとる人が来た。") and fixed.parse("外で待っとれ。")
    assert not fixed.parse("雨が降っとりた。")
    # The entries of とる match どる too, but not after 読ん.
    assert explain(fixed, "本を読んどる。").fixes[0].summary == "add どる to Aux, in 7 forms"


def test_a_fix_for_one_form_says_so():
    (fix,) = explain(stored_japanese(), "昔男ありけり。").fixes
    assert fix.summary.startswith("add けり to Aux") and fix.summary.endswith("in this form only")


def test_wrong_endings_are_not_taken_for_a_rare_noun():
    explanation = explain(stored_japanese(), "水を飲みたいだ。")
    assert (explanation.cause, explanation.corrections[0].text) == ("sentence", "水を飲みたい。")


def test_a_wide_grammars_rules_are_shown_unless_the_sentence_is_surely_wrong():
    wrong, unusual = (explain(stored_japanese(), s) for s in ("映画を見ますた。", "山こそ高けれ。"))
    assert wrong.near_misses and "Closest rules:" not in explanation_lines(wrong)
    assert "Closest rules:" in explanation_lines(unusual)


def test_two_new_words_get_a_hint():
    text = "\n".join(explanation_lines(explain(stored_japanese(), "推し活でタピった。")))
    assert "add each under `like:`" in text


def test_a_long_condition_on_neighbours_is_left_in_its_file():
    pattern = f"{{pos: 名詞, next: {{regex: {'|'.join('がをにでとへものはやか' * 3)}}}}}"
    (word,) = explain(parser_for(f"rules: {{S: N}}\nlexicon: {{N: {pattern}}}"), "猫").unknown_words
    assert word.notes[0].startswith("N takes it only beside certain other words (")


def test_no_grammar_is_taught_a_mistake():
    explanation = explain(parser_for(FORMS), "太郎が本を読みた")
    assert (explanation.cause, explanation.fixes) == ("sentence", ())
    assert "読みた should be 読んだ" in explanation.summary


@pytest.mark.parametrize(
    "sentence", ["太郎だより本を読む", "太郎花火本を読む", "太郎が本を読んで見る"]
)
def test_no_fix_spoils_a_closed_class_or_spells_a_piece_of_a_word(sentence):
    for fix in explain(parser_for(FORMS), sentence, fixes=5).fixes:
        for rule in fix.additions:
            words = {symbol.text for symbol in rule.rhs if isinstance(symbol, Word)}
            assert words.isdisjoint({"読ん", "だより"})
            assert rule.lhs.name != "P" or words <= {"より", "で"}


def test_a_wrong_cut_is_shown_with_an_entry_and_another_segmenter():
    pytest.importorskip("ipadic")
    explanation = explain(stored_japanese(), "彼女は知らせを聞いて驚いた。")
    miscut, (fix,) = explanation.miscut, explanation.fixes
    assert (explanation.cause, miscut.text, miscut.segmenter) == ("segmenter", "知らせ", "ipadic")
    assert [token.surface for token in miscut.tokens] == ["知ら", "せ"]
    assert fix.text.endswith("like:\n  知らせ: 手紙\n") and "[N 知らせ]" in fix.tree


def test_words_that_lack_spaces_are_the_segmenters_fault():
    assert explain(parser_for("E -> E '+' E | '1' | '2'"), "1+2").cause == "segmenter"


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("雨です。傘を持って行きます。", ("雨です。", "傘を持って行きます。")),
        ("写真を送りましたどうぞ見てください。", ("写真を送りました", "どうぞ見てください。")),
    ],
)
def test_several_sentences_are_no_reason_to_change_anything(text, sentences):
    found = explain(stored_japanese(), text)
    assert (found.cause, found.sentences, found.fixes) == ("sentence", sentences, ())


def test_a_wide_grammar_gets_no_rule_unless_a_tree_is_expected():
    found = explain(stored_japanese(), "わかっているけど、のジレンマですよね。")
    assert (found.cause, found.fixes, found.summary) == (None, (), "No cause was found.")


def test_nothing_wrong_has_no_cause():
    assert explain(stored_japanese(), "猫が寝ている。").cause is None


@pytest.mark.parametrize("name", ATTACHMENT)
def test_a_weight_puts_the_expected_tree_first(write, name):
    path, sentence = write(name, ATTACHMENT[name]), "see stars with telescopes"
    parser = jcky.Parser(path)
    first, second = map(str, parser.parse(sentence).trees())
    assert not explain(parser, sentence, expect=first).fixes
    explanation = explain(parser, sentence, expect=second)
    fix = explanation.fixes[0]
    assert (explanation.cause, fix.kind, fix.tree) == ("grammar", "weight", second)
    apply_fix(parser.grammar, fix)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jcky.GrammarWarning)  # the weights no longer sum to 1
        edited = jcky.Parser(path)
    assert str(edited.parse(sentence).best()) == second
    assert len(edited.grammar.rules) == len(parser.grammar.rules)


def test_a_weight_outweighs_a_model():
    parser, sentence = stored_japanese(), "私は友達と先生に会った。"
    best = parser.parse(sentence).best()
    labels = [tree.label for tree in best.subtrees()]
    other = next(
        t
        for t in parser.parse(sentence).trees()
        if [s.label for s in t.subtrees()].count("PP") != labels.count("PP")
    )
    (fix,) = explain(parser, sentence, expect=str(other), fixes=1).fixes
    assert str(fixed_parser(parser, fix.text).parse(sentence).best()) == str(other)


def test_no_weight_parts_two_trees_of_the_same_rules():
    parser, sentence = parser_for("S -> S 'and' S | 'a'"), "a and a and a"
    found = explain(parser, sentence, expect=str(list(parser.parse(sentence).trees())[1]))
    assert not found.fixes and "No weight can" in found.summary


def test_a_list_of_a_sentences_parts_is_found_beside_sequences():
    text = "rules: {S: [NP, VP], NP: N P, VP: NP V | V}\nlexicon: {N: 本, P: を, V: 読む}"
    findings = check_grammar(jcky.read_grammar(text))
    assert [(each.kind, each.subject) for each in findings] == [("list-for-sequence", "S")]
    assert not check_grammar(jcky.read_grammar(text.replace("[NP, VP]", "[NP VP, VP]")))


def test_a_reason_in_python_names_no_flag():
    reason = jcky.Parser("japanese-basic").parse("行く。書く。").reason
    assert "split_sentences" in reason and "--split" not in reason
    assert 'segmenter="lexicon"' in parser_for("E -> E '+' E | '1' | '2'").parse("1+2").reason


def test_a_skipped_search_is_not_told_as_one_that_found_nothing():
    found = explain(parser_for("S -> A B\nA -> 'a'\nB -> 'b'"), "a b b", fixes=0)
    assert (found.cause, found.summary) == (None, "The search for fixes was skipped.")


@pytest.mark.parametrize("fixes", [0, 1])
@pytest.mark.parametrize(
    ("text", "lack"), [("the dog barks", "a word"), ("the dogs barks", "2 words")]
)
def test_the_cause_counts_the_words_that_are_lacking(text, lack, fixes):
    found = explain(jcky.Parser("english"), text, fixes=fixes)
    assert (found.summary, len(found.fixes)) == (f"The grammar lacks {lack}.", fixes)
