"""The formats of courses, told apart by their contents."""

import warnings

import pytest

import jcky
from jcky import GrammarError, GrammarWarning
from tests.support import run

RULES = [("S", "NP VP", "1.0"), ("NP", "cats", "0.6"), ("NP", "dogs", ".4"), ("VP", "sleep", "1")]


@pytest.fixture(autouse=True)
def no_other_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield


def rules(text, **options):
    return [f"{rule} {rule.weight:g}" for rule in jcky.read_grammar(text, **options).rules]


@pytest.mark.parametrize("header", ["", "S\n", "S ; 1.0\n", "LHS\tRHS\tPROB\n", "Grammar\n", "4\n"])
@pytest.mark.parametrize(
    "form",
    [
        "{0} -> {1} {2}",
        "{0} -> {1} ; {2}",
        "{0}->{1};{2}",
        "{0} → {1} ({2})  # a comment",
        "{2} {0}->{1}",
        "[{2}] {0} -> {1}",
        "{2}\t{0}\t{1}  # a comment",
        "{0}\t{1}\t{2}",
        "{0} {1} {2}",
        "{0} -> {1}; {2}",
        "{0} -> {1}, {2}",
    ],
)
def test_weights_without_brackets(write, form, header):
    path = write("course.txt", header + "\n".join(form.format(*rule) for rule in RULES))
    result = jcky.Parser(path).parse("cats sleep")
    assert [str(tree) for tree in result.trees()] == ["[S [NP cats] [VP sleep]]"]
    assert result.weight == pytest.approx(0.6)


@pytest.mark.parametrize(
    "form",
    [
        "{3}. {0} -> {1} {2}",
        "({3}) {0} → {1} [{2}]",
        "// rule {3}\n{0} -> {1} [{2}];",
        "{0} -> {1} {2} .",
        "{0} = {1} {2}",
        "{0} -> {1} # {2}",
        "{2} {0} : {1}",
        "{0} => {1} [{2}]",
        "{0} ||| {1} ||| {2}",
        "{0} -> {2} {1}",
        "{0} {2} {1}",
        "{0} -> {1} {4:.0%}",
    ],
)
def test_a_habit_of_every_rule_is_read_as_meant(form):
    lines = (
        form.format(lhs, rhs, float(weight), at, float(weight))
        for at, (lhs, rhs, weight) in enumerate(RULES, 1)
    )
    expected = ["S -> NP VP 1", "NP -> 'cats' 0.6", "NP -> 'dogs' 0.4", "VP -> 'sleep' 1"]
    assert rules("\n".join(lines)) == expected


def test_a_gr_file_starts_at_its_root_and_has_marks_as_words(write):
    text = "# weights\n1\tROOT\tS ?\n1 ROOT S .\n3\tS\tNP | TO\n0.6\tNP\t>\n1 TO TO"
    tree = jcky.Parser(write("g.gr", text)).parse("> | TO ?").best()
    assert str(tree) == "[ROOT [S [NP >] | [TO TO]] ?]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("N -> 1 | 2", ["N -> '1' 1", "N -> '2' 1"]),
        ("N -> 0.5 | 0.5", ["N -> '0.5' 1"] * 2),
        ("N -> N 0 | 1", ["N -> N '0' 1", "N -> '1' 1"]),
        ("1 -> a 2\n2 -> b", ["1 -> 'a' 2 1", "2 -> 'b' 1"]),
        ("N -> a 0.3 | b 0.7", ["N -> 'a' 0.3", "N -> 'b' 0.7"]),
        ("N -> 'a' 3 | 'b' 7", ["N -> 'a' 3", "N -> 'b' 7"]),
        ("N -> a , 0.3 | b 0.7", ["N -> 'a' ',' 0.3", "N -> 'b' 0.7"]),
        ("S A b\nA a", ["S -> A 'b' 1", "A -> 'a' 1"]),
        ("S -> a S | ϵ", ["S -> 'a' S 1", "S -> ε 1"]),
        ("S -> S|<a> '' 1.0\nS|<a> -> a 1.0", ["S -> S|<a> \"''\" 1", "S|<a> -> 'a' 1"]),
        ("V -> don't | can't", ['V -> "don\'t" 1', 'V -> "can\'t" 1']),
        ("s --> a s | b .", ["s -> 'a' s 1", "s -> 'b' '.' 1"]),
        ("# Brackets.\nS --> [ S ] | a.", ["S -> '[' S ']' 1", "S -> 'a.' 1"]),
        ("S -> A ;\nA -> a ;\nA -> b", ["S -> A ';' 1", "A -> 'a' ';' 1", "A -> 'b' 1"]),
        ("3 S -> a\n2 S -> b\n1 S -> c", ["S -> 'a' 3", "S -> 'b' 2", "S -> 'c' 1"]),
        (
            "S -> A 0.2 | A A 0.8\nA -> a | b",
            ["S -> A 0.2", "S -> A A 0.8", "A -> 'a' 1", "A -> 'b' 1"],
        ),
        (
            "<a b> ::= <c d>\n<c d> ::= x\n<c d> ::= y",
            ["<a_b> -> <c_d> 1", "<c_d> -> 'x' 1", "<c_d> -> 'y' 1"],
        ),
        ("S -> a # 1\nS -> b # 1\nS -> c # 1", ["S -> 'a' 1", "S -> 'b' 1", "S -> 'c' 1"]),
        ("S -> a [2] # .5\nS -> b # .2\nS -> c # .3", ["S -> 'a' 2", "S -> 'b' 1", "S -> 'c' 1"]),
        ("like ::= a", ["like -> 'a' 1"]),
    ],
)
def test_the_contents_decide(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    ("text", "taken", "other", "weights"),
    [
        ("S -> A 2\nA -> a 3", "words", "weight-last", [1, 1]),
        ("S -> python 3.10 | python 3.11", "words", "weight-last", [1, 1]),
        ("S -> a ; 0.6\nS -> b", "words", "weight-last", [1, 1]),
        ("S -> A A 9 | A 2\nA -> a 7 | b 4", "weights", "arrows", [9, 2, 7, 4]),
        ("S -> 2 S 3 | 3 S 2 | 2 3 | 3 2", "words", "weight-last", [1, 1, 1, 1]),
        ("S -> a 0.6\nS -> b 0.6", "weights", "arrows", [0.6, 0.6]),
    ],
)
def test_a_file_with_two_readings_says_which_was_taken(text, taken, other, weights):
    with pytest.warns(GrammarWarning, match=f"are read as {taken}.* --syntax {other}"):
        grammar = jcky.read_grammar(text)
    assert [rule.weight for rule in grammar.rules] == weights
    assert jcky.read_grammar(text, syntax=other).is_weighted != grammar.is_weighted
    assert rules(f"%syntax {other}\n{text}") == rules(text, syntax=other)


def test_the_option_names_the_syntax_and_leaves_yaml_alone(write):
    files = ["-g", write("g.txt", "S -> A 2"), "-g", write("w.yaml", "lexicon: {A: a}")]
    done = run("parse", *files, "--syntax", "weight-last", "-f", "bracket", "a")
    assert (done.stdout, done.stderr) == ("[S [A a]]\n", "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("My first grammar\nS -> a", ":1: .* skipped as a header"),
        ("S -> aSb | ab", "Put spaces between the symbols of every rule: a S b"),
        ("S -> 1S1 | 0", "Put spaces between the symbols of every rule: 1 S 1"),
        ("S -> 0A10 | 1\nA1 -> 2", "Put spaces between the symbols of every rule: 0 A1 0"),
        ("S -> N\nN -> cats, dogs", r":2: .* alternatives: cats \| dogs"),
        ("S -> the / a", r"alternatives: the \| a"),
        ("S -> cats,dogs", r"alternatives: cats \| dogs"),
        ("助詞 → が / を", r"alternatives: が \| を"),
        ("S -> a S | epsilon", "Write ε"),
        ("S → S'a'S | 'b'", "Put spaces around the quoted word"),
        ("S -> 'a' S | ''", "read as nothing"),
    ],
)
def test_what_may_be_misread_gets_a_warning(text, message):
    with pytest.warns(GrammarWarning, match=message):
        assert jcky.read_grammar(text).doubts


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S NP VP\nNP -> a\nVP -> b", ":1: 'S NP VP' has no arrow"),
        ("S -> 'cats', 'dogs'", "Put | between alternatives"),
        ("the cat sleeps\na dog barks\nbirds sing", "has no arrow"),
        ("1 S A\n1 A a\n1 A b\n1 A c\n1 A d\nA e f", ":6: 'A' is not a weight"),
        ("S\tA\t-0.5\nA\ta\t-0.1", "'-0.5' is not a weight"),
    ],
)
def test_a_slip_is_an_error_at_its_line(text, message):
    with pytest.raises(GrammarError, match=message):
        jcky.read_grammar(text)


def test_unspaced_words_of_a_plain_grammar_parse_with_the_lexicon_segmenter():
    grammar = jcky.read_grammar("E -> E '+' E | E '*' E | '(' E ')' | '1' | '2' | '3'")
    assert jcky.Parser(grammar, segmenter="lexicon").parse("1+2*3").count == 2
    assert 'segmenter="lexicon"' in jcky.Parser(grammar).parse("1+2*3").reason


def test_a_root_that_only_uses_itself_is_still_the_start():
    grammar = jcky.read_grammar("1 S a\n1 ROOT S .\n1 ROOT ROOT !")
    assert list(map(str, grammar.start)) == ["ROOT"]
