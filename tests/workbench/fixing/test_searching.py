import itertools
import warnings

import pytest

import jcky
from jcky.workbench import explain, with_side_effects
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, random_grammar

BASIC = jcky.Parser("japanese-basic")


def added(parser, sentence, **options):
    fixes = explain(parser, sentence, **options).fixes
    return ["; ".join(map(str, fix.additions)) for fix in fixes]


def with_file(write, grammar, fix, ending):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jcky.GrammarWarning)
        return jcky.Parser([grammar, write(f"fix{ending}", fix.text)])


@pytest.mark.parametrize("seed", range(12))
def test_every_fix_parses_as_it_says_when_loaded_from_a_file(write, seed):
    text = random_grammar(seed)
    path, parser = write("g.yaml", text), parser_for(text)
    sentences = [" ".join(words) for words in itertools.product("abc", repeat=3)][seed % 5 :: 5]
    offered = [(s, fix) for s in sentences for fix in explain(parser, s).fixes]
    assert offered
    for sentence, fix in offered:
        result = with_file(write, path, fix, ".yaml").parse(sentence)
        assert (result.count, str(result.best())) == (fix.count, fix.tree) and fix.count


@pytest.mark.parametrize(
    ("name", "grammar", "lines"),
    [
        ("g.cfg", "S -> N V\nN -> 'cats'\nV -> 'sleep'", "N -> 'birds'\n"),
        ("g.txt", "S → N V\nN → cats\nV → sleep", "N → birds\n"),
        (
            "g.pcfg",
            "S -> N V [1]\nN -> 'a' [.9] | 'b' [.1]\nV -> 'sleep' [1]",
            "N -> 'birds' [0.1]\n",
        ),
        ("g.gr", "1\tS\tN V\n1\tN\tcats\n1\tV\tsleep", "%syntax weight-first\n1\tN\tbirds\n"),
        ("g.pl", "s --> n, v.\nn --> [cats].\nv --> [sleep].", "%syntax dcg\nn --> ['birds'].\n"),
        ("g.yaml", "rules: {S: N V}\nlexicon: {N: cats, V: sleep}", "lexicon:\n  N: [birds]\n"),
    ],
)
def test_fix_is_in_the_syntax_of_the_file(write, name, grammar, lines):
    path = write(name, grammar)
    fix = explain(jcky.Parser(path), "birds sleep").fixes[0]
    assert fix.text == lines
    assert with_file(write, path, fix, name[1:]).parse("birds sleep").count == fix.count == 1


def test_fix_for_a_bundled_grammar_stands_alone_or_after_it(write):
    fix = explain(BASIC, "猫が行く").fixes[0]
    assert jcky.Parser(write("alone.yaml", fix.text)).parse("猫が行く").count == 1
    assert with_file(write, "japanese-basic", fix, ".yaml").parse("猫が行く").count == 1


@pytest.mark.parametrize(
    ("grammar", "sentence", "first"),
    [
        (AGREEMENT, "a cat barks", "N[num=sg] -> 'cat'"),
        (AGREEMENT, "the cats bark", "N[num=pl] -> 'cats'"),
        (AGREEMENT, "a cat chases a cat", "N[num=sg] -> 'cat'; V[num=sg] -> 'chases'"),
        ("S -> NP V NP\nNP -> 'he'\nD -> 'a'\nN -> 'x'\nV -> 'is'", "a x is a x", "NP -> D N"),
        ("rules: {S: [V, Aux V]}\nlexicon: {V: [go]}", "do go", "Aux -> 'do'"),
        (
            "rules: {S: [V, Objcet V], Object: N を}\nlexicon: {V: 見る, N: 猫}",
            "猫を見る",
            "S -> Object V",
        ),
        ("S -> N V\nN -> 'Rome'\nV -> 'won'", "Los Angeles won", "N -> 'Los Angeles'"),
    ],
)
def test_first_fix(grammar, sentence, first):
    assert added(parser_for(grammar), sentence)[0] == first


def test_a_clash_is_fixed_by_a_feature():
    assert explain(parser_for(AGREEMENT), "the dogs barks").fixes[0].kind == "feature"


def test_a_word_and_a_rule_together():
    assert added(BASIC, "猫を分かる", expect="[VP [AccNP 猫を] [GaVerb 分かる]]")[0] == (
        "CommonNoun -> '猫'; VP -> AccNP GaVerb"
    )


@pytest.mark.parametrize("sentence", ["をががをにが", "行く行くをを本本読むがを"])
def test_no_fix_swallows_a_sentence(sentence):
    assert not explain(BASIC, sentence).fixes


def test_search_can_be_limited_or_skipped():
    assert [len(added(BASIC, "猫が行く", fixes=n)) for n in (0, 1, 2)] == [0, 1, 2]


def test_side_effects_tell_what_would_start_to_fail(write):
    suite = write("suite.txt", "本を読む\n* 英語を分かる\n本を分かる\n")
    fixes = explain(
        BASIC, "手紙を分かる", expect="[VP [AccNP 手紙を] [GaVerb 分かる]]", fixes=1
    ).fixes
    (fix,) = with_side_effects(BASIC, fixes, suite)
    assert fixes[0].side_effects is None
    assert [(e.text, e.location.line, e.passed, e.passes) for e in fix.side_effects] == [
        ("英語を分かる", 2, True, False),
        ("本を分かる", 3, False, True),
    ]


def test_a_word_that_is_tagged_in_two_ways_is_added_by_its_spelling():
    parser = parser_for("rules: {S: V C V C}\nlexicon: {V: {pos: 動詞}, C: {pos: 助詞-接続助詞}}")
    text = "増やしつ減らしつ"
    assert len({token.pos for token in parser.tokenize(text) if token.surface == "つ"}) == 2
    assert added(parser, text)[0] == "C -> 'つ'"
