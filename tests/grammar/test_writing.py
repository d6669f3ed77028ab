import warnings
from collections import Counter

import pytest

import jcky
from jcky.grammar.bundled import bundled_grammars
from jcky.grammar.writing import addition_lines, yaml_lines
from tests.support import run

ODD = r"""
S -> ^A? "it's" [0.25] | 'A' 'ε' '#' ': ' | 'Ａ' 'no' '猫' '、' | 'x [1]' | Undefined | ε
A[F='a b', G='True', +H] -> '"' [2] | '[' | 'null' | '｜' | '- x' | '\n' | '*' | 'a, b'?
猫 -> '猫' 猫
"""
LIKE = "like: {バズる: {word: きる, type: 五段}}\nlexicon: {S: {any: [a, {regex: '[b,]'}]}}"


def outline(grammar):
    rules = Counter(
        (rule, rule.relations) for rule in grammar.rules if rule.lhs.name != "Undefined"
    )
    like = [each._replace(location=None) for each in grammar.like]
    settings = grammar.start, grammar.segmenter, grammar.ignore, grammar.inline, grammar.head
    return rules, like, settings, grammar.has_heads, grammar.model


@pytest.mark.parametrize("source", [*bundled_grammars(), ODD, LIKE], ids=lambda text: text[:16])
def test_a_grammar_reads_back_as_it_was(source):
    grammar = jcky.read_grammar(source) if "\n" in source else jcky.load_grammar(source)
    assert outline(jcky.read_grammar("\n".join(yaml_lines(grammar)))) == outline(grammar)


def test_a_category_with_no_rule_does_not_become_a_word():
    grammar = jcky.read_grammar("\n".join(yaml_lines(jcky.read_grammar("S -> 'a' | B"))))
    assert [jcky.Parser(grammar).parse(word).count for word in "aB"] == [1, 0]


def test_names_that_are_notation_are_changed():
    grammar = jcky.read_grammar("1 S A|B ''\n1 A|B a\n1 '' ''")
    copy = jcky.read_grammar("\n".join(yaml_lines(grammar)))
    assert str(jcky.Parser(copy).parse(["a", "''"]).best()) == "[S [A_B a] [_' '']]"


def test_the_command_keeps_the_rules_as_written(write):
    path = write("g.fcfg", "S -> N 'が' V/N | V/?x\nV[+F]/?x -> N/?x\nN/N ->\nN -> '猫' | '犬'")
    assert run("convert", "-g", path).stdout.split("\n\n")[1:] == [
        "rules:\n  S:\n    - N が V/N\n    - V/?x\n  V[+F]/?x: N/?x\n  N/N: ε",
        "lexicon:\n  N: [猫, 犬]\n",
    ]


def test_an_addition_has_one_line_for_each_category_and_no_settings(write):
    base = write("it's here.yaml", "rules: {S: N}\nlexicon: {N: [猫]}")
    added = jcky.read_grammar(
        "like: {バズる: 走る}\nrules:\n  S:\n    - N ',' N [0.5]\n    - ^N N[a=b,c=d]\n"
        "lexicon: {N: [犬, 鳥], V: {pos: 動詞}}"
    )
    lines = list(addition_lines(added, includes=[str(base)]))
    assert lines[1:] == [
        "like:",
        "  バズる: 走る",
        "rules:",
        """  S: ["N ',' N [0.5]", ^N N[a=b,c=d]]""",
        "lexicon:",
        "  N: [犬, 鳥]",
        "  V: {pos: 動詞}",
    ]
    whole = jcky.read_grammar("\n".join(lines))
    assert whole.rules == added.rules + jcky.load_grammar(base).rules


def test_a_name_too_long_for_a_plain_key_reads_back():
    name = "A" * 1100
    grammar = jcky.read_grammar(f"S -> {name}\n{name} -> 'a' | 'b' | S S")
    assert outline(jcky.read_grammar("\n".join(yaml_lines(grammar)))) == outline(grammar)


def test_the_converted_japanese_loads_with_no_warning(write):
    text = "\n".join(yaml_lines(jcky.load_grammar("japanese")))
    with warnings.catch_warnings():
        warnings.simplefilter("error", jcky.GrammarWarning)
        assert jcky.Parser(write("converted.yaml", text)).parse("雨なので帰る。").parsed
