import pytest

import jcky
from jcky.grammar.writing import yaml_lines
from tests.support import brackets, parser_for

NESTED = """% start S
S -> NP[AGR=?a] VP[AGR=?a]
NP[AGR=[PER=3, NUM=sg]] -> 'she'
NP[AGR=[PER=3, NUM=pl]] -> 'they'
VP[AGR=[NUM=sg]] -> 'swims'
VP[AGR=[NUM=pl]] -> 'swim'
"""
SLASH = """% start NP
NP -> S/NP N | N
S -> NP 'が' VP
S/?x -> NP 'が' VP/?x
VP -> NP 'を' V
VP/?x -> NP/?x V
NP/NP ->
N -> '猫' | '魚'
V -> '食べる'
"""


def test_a_nested_value_is_text_in_a_tree():
    parser = parser_for(NESTED)
    (tree,) = parser.parse("she swims").trees()
    assert tree.children[0].features == (("AGR", "[NUM=sg,PER=3]"),)
    assert parser.parse("she swim").reason.endswith("[NP she] has AGR=[NUM=sg,PER=3].")


def test_nested_features_need_no_quotes_in_a_yaml_list():
    text = """
rules:
  S: [N[A=?a] V[A=?a, B=[C=[D=1, E=2]]]/?x, N[A=[P=1, N=sg]]]
  V[A=[N=pl]]/N: v
lexicon:
  N[A=[P=3, N=pl]]: n
"""
    assert brackets(text, "n v") == ["[S [N n] [V/N v]]"]


@pytest.mark.parametrize(
    ("wanted", "found", "count"),
    [
        ("[F=[N=x], G=[N=y]]", "[F=(1)[P=x], G->(1)]", 0),
        ("[F=[N=x], G=[N=y]]", "[F=[P=x], G=[P=x]]", 1),
        ("[F=[N=x], G=[N=y]]", "[F=?v, G=?v]", 0),
        ("[F=[]]", "[F=x]", 0),
        ("[F=NP[N=x]]", "[F=PP[]]", 0),
        ("[F=NP[]]", "[F=NP[]/PP]", 0),
        ("[F=[x, ?v]]", "[F=[x, y]]", 1),
        ("[F=[x]]", "[F=[x, y]]", 0),
        ("[F=[N='a, b]']]", '[F=[N="a, b]"]]', 1),
    ],
)
def test_unification(wanted, found, count):
    assert parser_for(f"S -> A{wanted} | 'b'\nA{found} -> 'a'").parse("a").count == count


def test_a_gap_is_an_empty_phrase():
    assert brackets(SLASH, "猫が食べる魚") == [
        "[NP [S/NP [NP [N 猫]] が [VP/NP [NP/NP] [V 食べる]]] [N 魚]]"
    ]
    assert brackets(SLASH, "猫が魚を食べる魚") == []
    assert parser_for(SLASH, start="S/NP").parse("猫が食べる").count == 1


def test_a_slash_with_no_variable_is_a_name_as_it_always_was():
    text = "rules:\n  S: A/B[n=1] and/or\n  A/B[n=1]: x/?y"
    (tree,) = parser_for(text).parse(["x/?y", "and/or"]).trees()
    assert (tree.children[0].label, tree.children[0].features) == ("A/B", (("n", "1"),))
    assert str(jcky.read_grammar(text).rules[0]) == "S -> A/B[n=1] 'and/or'"
    assert parser_for(text, start="A/B[n=1]").parse(["x/?y"]).count == 1


@pytest.mark.parametrize(
    "rule",
    [
        "A[T=[L=?a]] -> A[T=?a] 'a'",
        "A[T=[L=?a, R=?b]] -> A[T=?a] A[T=?b]",
        "A[T=[L=?a, M=?b, R=?c]] -> A[T=?a] A[T=?b] A[T=?c]",
        "A[T=?a] -> B[F=?a, G=[H=?a]]",  # it holds itself
    ],
)
def test_a_structure_that_grows_without_bound_is_refused_at_its_rule(rule):
    words = "\n".join(f"A[T={word}] -> '{word}'" for word in "abcde")
    with pytest.raises(jcky.GrammarError, match=r"<grammar>:2: The feature T grows without bound"):
        parser_for(f"S -> A\n{rule}\nB[F=?v, G=?v] -> 'b'\n{words}")


QUESTION = """
S[mark=?x] -> Q End[mark={0}] | D End[mark='.'] | 'as' End[mark=?x] End[mark=?x]
S -> 'deep' Box[in=[mark={0}]]
Box[in=[mark=?x]] -> End[mark=?x]
Q -> 'who'
D -> 'she'
End[mark={0}] -> '?'
End[mark='.'] -> '.'
"""


@pytest.mark.parametrize("mark", ["'?'", '"?x"', "'?1'"])
@pytest.mark.parametrize("route", ["text", "yaml", "nltk"])
def test_a_quoted_value_is_never_a_variable(mark, route):
    text = QUESTION.format(mark)
    if route == "nltk":
        grammar = pytest.importorskip("nltk").grammar.FeatureGrammar.fromstring(text)
    else:
        grammar = jcky.read_grammar(text)
    if route == "yaml":
        grammar = jcky.read_grammar("\n".join(yaml_lines(grammar)))
    parser = jcky.Parser(grammar)
    accepted = ["who ?", "she .", "as ? ?", "as . .", "deep ?"]
    rejected = ["she ?", "who .", "as ? .", "as . ?", "deep ."]
    assert [s for s in accepted + rejected if parser.parse(s.split()).parsed] == accepted
    assert dict(parser.parse(["as", "?", "?"]).best().features) == {"mark": mark[1:-1]}
