import pytest

import jcky
from jcky.workbench import check_grammar
from tests.workbench.grammars import AGREEMENT


def found(text, **options):
    findings = check_grammar(jcky.read_grammar(text), **options)
    return [(finding.kind, finding.subject, finding.location.line) for finding in findings]


@pytest.mark.parametrize(
    ("grammar", "expected"),
    [
        ("S -> 'a'\nA -> 'b'", [("unreachable", "A", 2)]),
        ("S -> 'a' | A\nA -> 'b' A", [("unproductive", "A", 2)]),
        ("S -> 'a' S", [("unproductive", "S", 1)]),
        ("S -> 'a' | 'b'\nS -> 'a' [0.5]", [("repeated", "S -> 'a'", 2)]),
        ("S -> A | 'a'\nA -> S", [("cycle", "S -> A -> S", 1)]),
        ("S -> Noun | 'b' Nuon\nNoun -> 'a'", [("undefined", "Nuon", 1)]),
        ("rules:\n  S: [Nominal, Nomnal が]\n  Nominal: 猫", [("typo", "Nomnal", 2)]),
        ("rules:\n  S: N\nlexicon:\n  N: 猫 犬", [("typo", "猫 犬", 4)]),
        ("rules:\n  S: Nが\n  N: 猫", [("typo", "Nが", 2), ("unreachable", "N", 3)]),
        ("lexicon:\n  S: [V]\n  V: 寝る", [("typo", "V", 2), ("unreachable", "V", 3)]),
        ("S[f=?k] -> A[f=?c]\nA[f=x] -> 'a'", [("feature-typo", "?k", 1)]),
        ("rules:\n  S: [NP, Np x]\n  NP: a", [("typo", "Np", 2)]),
        ("rules:\n  S: [猫 が, Adverb 走る]", [("typo", "Adverb", 2)]),
        (
            "rules:\n  S: NP\n  NP: Nomnal\n  Nominal: a",
            [("typo", "Nomnal", 3), ("unreachable", "Nominal", 4)],
        ),
        ("S -> A[f=x] | A[f=y] 'b'\nA[f=x] -> 'a'", [("never-applies", "S -> A[f=y] 'b'", 1)]),
        (
            "S -> A[form=x] A[from=x]\nA[form=x] -> 'a'",
            [("feature-typo", "from", 1)],
        ),
        (
            "S -> A[f=plain] | 'b' A\nA[f=plain] -> 'a'\nA[f=plian] -> 'c' | 'd'",
            [("feature-typo", "f=plian", 3)],
        ),
        ("S -> '本を' Stem 'く'\nStem -> '書'", [("cut-word", "く", 1), ("cut-word", "書", 2)]),
        (
            "rules: {S: 'N[n=sg] a'}\nlexicon:\n  N[n=sg]: b\n  N[n=pl]: c\n  N: [d, b]",
            [("alike-entries", "b", 3), ("missing-features", "N", 5)],
        ),
        ("ignore: [um]\nrules:\n  S: [a, um a]", [("cut-word", "um", 3)]),
        (
            "inline: [I, L]\nrules:\n  S: I c\n  I: L L\n  L: [A, L A]\n  A: a",
            [("ambiguous-inline", "I", 4)],
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::jcky.GrammarWarning")
def test_finding(grammar, expected):
    assert found(grammar) == expected


@pytest.mark.parametrize(
    "grammar",
    [
        AGREEMENT,
        "rules: {S: 'N[n=sg] a'}\nlexicon:\n  N[n=sg]: b\n  N[n=pl]: [b, c]\n  N[n=?any]: d",
        "rules: {S: N が, N: N の N}\nlexicon: {N: [猫, 犬, NGO]}",
        "S -> N 'が' V\nN -> '飛行機' | '日本語'\nV -> '食べた'",
        "rules: {S: Noun Verb}\nlexicon: {Noun: [noun, nouns, John], Verb: [verb, herb]}",
        "inline: L\nrules: {S: L, L: [A, L A], A: a}",
        "inline: [I, J]\nrules:\n  S: [I, J]\n  I: I A[f=x] | A[f=x]\n  J: J A[f=y] | A[f=y]\n"
        "  A[f=x]: a\n  A[f=y]: b",
        "S -> A[per=1st] A[per=2nd] A[n=sg]\nA -> 'a'",
    ],
)
def test_sound_grammar_has_no_finding(grammar):
    assert found(grammar) == []


def test_ambiguous_inline_does_give_two_parses_that_print_alike():
    grammar = jcky.read_grammar("inline: L\nrules: {S: L L, L: [a, L a]}")
    (finding,) = check_grammar(grammar)
    first, second = jcky.Parser(grammar).parse("a a a").trees()
    assert "`'a' 'a' 'a'`" in finding.message and str(first) == str(second)


def test_typo_says_what_was_meant():
    grammar = jcky.read_grammar("rules: {S: [Nominal, Nomnal が], Nominal: 猫}")
    assert check_grammar(grammar)[0].message.endswith("Did you mean 'Nominal'?")


def test_start_symbols_decide_what_is_reachable():
    assert found("S -> A\nA -> 'a'", start="A") == [("unreachable", "S", 1)]


def test_warning_of_a_segmenter_without_tags_is_a_finding():
    grammar = jcky.read_grammar("lexicon: {S: {pos: 名詞}}")
    assert [f.kind for f in check_grammar(grammar, segmenter="whitespace")] == ["no-tags"]


def test_what_a_removal_leaves_idle_is_no_finding():
    assert found("include: english-flights\nremove: [PP]") == []


def test_a_list_is_not_taken_for_a_sequence_if_the_sentence_has_other_rules():
    rules = "rules:\n  S[-full]: [VP, AP]\n  S[+full]: NP VP\n"
    words = "lexicon: {NP: cats, VP: sleep, AP: happy}"
    assert not check_grammar(jcky.read_grammar(rules + words))


@pytest.mark.parametrize(
    ("rules", "parses"), [("{S: A, A: A A}", 4), ("{S: A A}", 2), ("{S: A}", 1)]
)
def test_a_word_of_several_tokens_can_print_like_several_words(rules, parses):
    lexicon = '{A: {regex: "[a-z]", repeat: 1+}}'
    grammar = jcky.read_grammar(f"inline: [A]\nrules: {rules}\nlexicon: {lexicon}")
    assert list(map(str, jcky.Parser(grammar).parse("a b c").trees())) == ["[S a b c]"] * parses
    assert [each.kind for each in check_grammar(grammar)] == ["ambiguous-inline"] * (parses > 1)
