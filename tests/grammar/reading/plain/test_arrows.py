import nltk
import pytest

import jcky
from jcky.grammar.model import Word
from tests.support import brackets, parser_for

CFG = """\
# Questions and statements
% start Top

Top -> S | Aux S
S -> NP VP
NP -> Det N | NP "'s" N \\
    | 'Kim' | "#1"
VP -> V \\
      NP | V
VP/NP -> V
Det -> 'the' |
N -> 'dog'|'|' | '->'
V ->'sees'
Aux -> "does"
"""

FCFG = """\
% start S
# Agreement and inversion
S[-INV] -> NP[NUM=?n, CASE=nom] VP[NUM=?n]
S[+INV] -> V[+AUX, NUM=?n] NP[NUM=?n, CASE=nom] VP[NUM=pl]
VP[NUM=?n] -> V[-AUX, NUM=?n, SUBCAT=0] | V[-AUX, NUM=?n, SUBCAT=1] NP[CASE=acc]
NP[NUM=sg, CASE='nom'] -> 'she'
NP[NUM=sg, CASE=acc] -> 'her'
NP[NUM=pl] -> 'cats'
V[AUX=True, NUM=sg] -> 'does'
V[-AUX, NUM=sg, SUBCAT=1] -> 'likes'
V[AUX=False, NUM=pl, SUBCAT=0] -> 'sleep'
"""


def rules(text):
    return [str(rule) for rule in jcky.read_grammar(text).rules]


def test_a_cfg_file_has_the_rules_that_nltk_reads(write):
    grammar, oracle = jcky.load_grammar(write("g.cfg", CFG)), nltk.CFG.fromstring(CFG)
    assert [str(start) for start in grammar.start] == [str(oracle.start())]
    assert [
        (rule.lhs.name, [s.text if isinstance(s, Word) else (s.name,) for s in rule.rhs])
        for rule in grammar.rules
    ] == [
        (str(rule.lhs()), [s if isinstance(s, str) else (str(s),) for s in rule.rhs()])
        for rule in oracle.productions()
    ]


def test_a_pcfg_file_has_the_weights_that_nltk_reads(write):
    text = "S -> A[0.25] | 'b' A [.75]\nA -> 'a'[0.5] | \\\n  A A [0.4] | [0.1]"
    weights = [rule.weight for rule in jcky.load_grammar(write("g.pcfg", text)).rules]
    assert weights == [rule.prob() for rule in nltk.PCFG.fromstring(text).productions()]


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("she likes her", 1),
        ("she likes cats", 1),
        ("does she sleep", 1),
        ("cats sleep", 1),
        ("her likes she", 0),
        ("she sleep", 0),
        ("does cats sleep", 0),
        ("she likes", 0),
    ],
)
def test_an_fcfg_file_parses_as_in_nltk(write, sentence, count):
    oracle = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(FCFG))
    assert len(list(oracle.parse(sentence.split()))) == count
    assert jcky.Parser(write("g.fcfg", FCFG)).parse(sentence).count == count


@pytest.mark.parametrize("arrow", ["->", " -> ", "→", " > ", ">", " --> ", " ::= "])
def test_arrows(arrow):
    assert rules(f"S{arrow}A b\nA{arrow}a") == ["S -> A 'b'", "A -> 'a'"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> 'a' # it's a comment", ["S -> 'a'"]),
        ("S -> 'a'# comment", ["S -> 'a'"]),
        ("S -> 'a' [0.5]#comment", ["S -> 'a'"]),
        ("S -> 'a' '#' \"b #c\"", ["S -> 'a' '#' 'b #c'"]),
        ("S -> # | C#", ["S -> '#'", "S -> 'C#'"]),
        ("S -> a\n  # comment\n\n  | b", ["S -> 'a'", "S -> 'b'"]),
        ("S -> 'a' \\", ["S -> 'a'"]),
        ("S -> 'a' \\\n\nS -> 'b'", ["S -> 'a'", "S -> 'b'"]),
        ("S -> 'a' \\ # comment\n 'b'", ["S -> 'a' 'b'"]),
        ("S -> N' 's\nN' -> a", ["S -> N' \"'s\"", "N' -> 'a'"]),
        ("S -> VP^S A<b>\nVP^S -> 'a'", ["S -> VP^S A<b>", "VP^S -> 'a'"]),
        ("S -> a? ^b | ε | ?", ["S -> 'a'? ^'b'", "S -> ε", "S -> '?'"]),
    ],
)
def test_comments_continuations_and_odd_symbols(text, expected):
    assert rules(text) == expected


def test_a_file_with_a_bom_and_windows_line_ends(write):
    path = write("g.cfg", "\ufeffS -> A \\\r\n A\r\nA -> 'a'\r\n")
    assert jcky.Parser(path).parse("a a").count == 1


def test_grammar_and_lexicon_may_be_two_files(write):
    files = [write("gram.txt", "S->N V"), write("lex.txt", "N->el\nV->doarme")]
    assert str(jcky.Parser(files).parse("el doarme").best()) == "[S [N el] [V doarme]]"


def test_a_bare_symbol_is_a_category_in_a_file_that_quotes_its_words():
    assert brackets("S -> a | b", "a") == ["[S a]"]
    assert brackets("S -> a | 'b'", "a") == []
    with pytest.raises(jcky.GrammarError, match="give them rules: Vb"):
        parser_for("S -> 'a' Vb")


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("Top -> S\nS -> 'a'", ["Top"]),
        ("Top -> S\nS -> a", ["S"]),
        ("N -> 'a'\nS -> N", ["S"]),
        ("A -> a\nB -> A", ["A"]),
        ("S -> 'a'\nB -> S\n%start B, S", ["B", "S"]),
    ],
)
def test_start_symbol(text, start):
    assert list(map(str, jcky.read_grammar(text).start)) == start


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("NP VP", "has no arrow. Write a rule as `S -> NP VP`"),
        ("S => NP VP", "has no arrow"),
        ("S: NP VP", "In YAML, rules stand under `rules:`"),
        ("-> 'a'", "no left side"),
        ("A B -> 'a'", "'A B' is not a category"),
        ("'A' -> 'a'", "''A'' is not a category"),
        ("A -> 'a' B -> 'b'", "two arrows"),
        ("A -> 'a", "The quote in 'a is not closed"),
        ("A → ''", "Write ε"),
        ("A -> ^S ^S", "one head"),
        ("A -> 'a' [0.5] 'b' [0.5]", "Put it last"),
        ("A -> 'a' [0,5]", "neither a weight nor"),
        ("  | 'b' [-1]", "'-1' is not a weight"),
        ("%begin S", "no directive"),
        ("%start", "names no category"),
        ("%start s", "Did you mean 'S'?"),
        ("A[x=1 -> 'a'", "The features [x=1 do not end with ]"),
        ("A[x] -> 'a'", "Cannot read the features [x]"),
        ("A[x=1, x=2] -> 'a'", "'x' stands twice"),
        ("A[x=[y=1] -> 'a'", "do not end with ]"),
        ("A[x->(1)] -> 'a'", "no finished (1)"),
        ("A[x=(1)[y=1], z=(1)[y=2]] -> 'a'", "names two structures"),
        (f"A{'[x=' * 30}1{']' * 30} -> 'a'", "limit of 20 levels"),
        ("%syntax prolog", "There is no syntax 'prolog'"),
    ],
)
def test_a_mistake_gets_file_line_and_fix(write, line, message):
    path = write("g.cfg", f"# heading\nS -> 'x'\n{line}\n")
    with pytest.raises(jcky.GrammarError) as caught:
        jcky.load_grammar(path)
    assert str(caught.value).startswith(f"{path}:3: ")
    assert message in caught.value.message


@pytest.mark.parametrize("symbol", ["(A)", "A*", "A+", "A,", "{A}"])
def test_another_notation_for_a_category_gets_a_warning(symbol):
    with pytest.warns(jcky.GrammarWarning, match=r"<grammar>:2: .* is not the category A\."):
        jcky.read_grammar(f"A -> a\nS -> {symbol} b")
