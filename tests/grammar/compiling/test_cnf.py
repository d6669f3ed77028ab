"""The conversion, its cycles, and the strict form that is written out from it."""

import random

import pytest

import jcky
from jcky.grammar.compiling.strict import strict_cnf
from jcky.render.data.json import dumps
from jcky.render.reports.grammar import cnf_lines, cnf_record, cnf_yaml
from tests.support import brackets, parser_for


def strict(parser):
    return strict_cnf(parser.compiled.cnf, parser.compiled.start)


def reloaded(parser):
    return parser_for(cnf_yaml(strict(parser), parser.grammar, parser.segmenter.name))


def diamonds(count, weight=""):
    layers = (
        f"D{n} -> L{n} {weight} | R{n}\nL{n} -> D{n + 1}\nR{n} -> D{n + 1}\n" for n in range(count)
    )
    return parser_for("".join(layers) + f"D{count} -> 'a'")


def test_a_grammar_in_cnf_comes_out_as_it_went_in():
    parser = jcky.Parser("baaba")
    written = [f"{r.lhs} -> {r.terminal or ' '.join(r.rhs)}" for r in strict(parser).rules]
    assert written == list(map(str, parser.grammar.rules))


def test_a_rule_keeps_each_unit_chain_in_the_grammars_order():
    rule = strict(parser_for("S -> A | B\nA -> N\nB -> N\nN -> 'a'")).rules[0]
    assert [(history.units, history.source) for history in rule.histories] == [
        (("S -> A", "A -> N"), "N -> 'a'"),
        (("S -> B", "B -> N"), "N -> 'a'"),
    ]


def test_helpers_keep_clear_of_the_grammars_names():
    parser = parser_for("S -> X1 X1 X1 'X2' | S0\nX1 -> 'a'\nS0 ->")
    assert str(parser.parse("a a a X2").best()) == "[S [X1 a] [X1 a] [X1 a] X2]"
    again = reloaded(parser)
    assert [again.parse(s).parsed for s in ("a a a X2", "", "a a X2", "a a a a")] == [1, 1, 0, 0]


def test_exponentially_many_unit_chains_are_counted_and_not_listed():
    parser = diamonds(60)
    result = parser.parse("a")
    assert result.count == 2**60
    assert len(list(result.best().subtrees())) == 121
    cnf = strict(parser)
    assert (cnf.rules[0].history_count, len(cnf.rules[0].histories)) == (2**60, 4)
    assert any(f"{2**60:,} histories in all" in line for line in cnf_lines(cnf, parser.grammar))


def test_a_summed_weight_too_large_for_a_float_is_null_in_json_and_refused_in_yaml():
    parser = diamonds(3, "[1e200]")
    assert '"weight": null' in dumps(cnf_record(strict(parser)))
    with pytest.raises(jcky.GrammarError, match="Scale the grammar's weights down"):
        reloaded(parser)


@pytest.mark.parametrize(
    ("grammar", "cycle", "trees"),
    [
        ("S -> S | 'a'", "S -> S", ["[S a]"]),
        ("S -> A | 'a'\nA -> B\nB -> S | 'a'", "S -> A -> B -> S", ["[S a]", "[S [A [B a]]]"]),
        ("S -> E S | 'a'\nE ->", "S -> S", ["[S a]"]),
        ("S -> S S | 'a' |", "S -> S", ["[S a]"]),
    ],
)
def test_a_cycle_is_named_once_and_no_phrase_contains_itself(grammar, cycle, trees):
    with pytest.warns(jcky.GrammarWarning, match=f"<grammar>:1: .*cycle: {cycle}\\.") as caught:
        jcky.Parser(jcky.read_grammar(grammar))
    assert len(caught) == 1
    assert brackets(grammar, "a") == trees


def tangle(size):
    names = [f"K{n}" for n in range(size)]
    return "\n".join(f"{name} -> {' | '.join(names)} | 'a'" for name in names)


def test_a_small_tangle_has_one_tree_for_each_simple_path():
    assert parser_for(tangle(5)).parse("a").count == 1 + 4 + 12 + 24 + 24


def test_a_large_tangle_is_refused_by_name():
    with pytest.raises(jcky.GrammarError, match=r"group of cycles too large .*K0 -> K0 \(with K1"):
        parser_for(tangle(25))


AWKWARD = [
    *("no", "null", "010", "1e5", "S", "X1", "^a", "a?", "a|b", "a[x=1]", "[0.5]"),
    *"~?!*&%@:|>-#[]{},\\ε",
    *["a [0.5]", "a: b", "a #b", "a, b", "it's", '"', "- a", "<<", "𠮷", "😀"],
]


@pytest.mark.parametrize("weight", ["", "[0.5]"])
def test_awkward_words_survive_the_yaml(weight):
    quoted = [f'"{word}"' if "'" in word else f"'{word}'" for word in AWKWARD]
    alone = "\n".join(f"W{n} -> {word} {weight}" for n, word in enumerate(quoted))
    parser = parser_for(f"S -> {' | '.join(quoted)}\n{alone}")
    again = reloaded(parser)
    assert set(again.grammar.rules) == set(parser.grammar.rules)
    assert all(again.parse([word]).parsed for word in AWKWARD)


@pytest.mark.parametrize("seed", range(20))
def test_random_marks_survive_the_yaml_as_words(seed):
    rng = random.Random(seed)
    words = {"".join(rng.choices("a1[]{},?:|=+-#'*!. ", k=rng.randint(1, 5))) for _ in range(60)}
    words = sorted({" ".join(word.split()) for word in words} - {""})
    rules = (f'W{rng.randrange(20)} -> "{word}"' for word in words)
    parser = parser_for("\n".join(rules))
    assert set(reloaded(parser).grammar.rules) == set(parser.grammar.rules)


def test_awkward_category_names_survive_the_yaml():
    names = ["N'", "VP/NP", "no", "A,B", "-LRB-", "PRP$", "名詞", "*", "1", "a:b", "{x}", ","]
    rules = "\n".join(f"{name} -> 'w{n}'" for n, name in enumerate(names))
    parser = parser_for(f"S -> {' '.join(names)}\n{rules}")
    sentence = [f"w{n}" for n in range(len(names))]
    assert reloaded(parser).parse(sentence).count == parser.parse(sentence).count == 1


def test_patterns_and_settings_survive_the_yaml():
    parser = parser_for("""
ignore: [。]
lexicon:
  S:
    - {pos: [名詞, 代名詞], not: [猫, {unknown: yes}], repeat: 1+, weight: 0.5, examples: [犬]}
    - {sequence: [{lemma: 書く, type: 五段}, {form: 終止形, repeat: 0-1}], next: 。}
    - {regex: ['[0-9]+', 'a?,b'], previous: {reading: ねこ}}
    - {regex: '[a-z]{2,}'}
""")
    again = reloaded(parser).grammar
    assert (again.rules, again.ignore) == (parser.grammar.rules, ("。",))
    assert again.rules[0].rhs[0].examples == ("犬",)


def test_features_survive_the_yaml_as_names():
    again = reloaded(
        parser_for("S -> A[n=?n, +x] A[n=?n]\nA[n=sg, +x] -> 'a'\nA[n=pl] -> 'b'\nA -> 'c'")
    )
    accepted = {x + y for x in "abc" for y in "abc" if again.parse([x, y]).parsed}
    assert accepted == {"aa", "ac", "bb", "bc", "ca", "cb", "cc"}


def test_heads_survive_the_yaml():
    tree = reloaded(parser_for("S -> 'a' ^'b'")).parse("a b").best()
    assert tree.head == 1


def test_atis_survives_the_yaml(corpora):
    again = reloaded(jcky.Parser(corpora / "large-grammars" / "atis.cfg"))
    lines = (corpora / "large-grammars" / "atis_sentences.txt").read_text("latin-1").splitlines()
    rows = [line.split(" : ", 1) for line in lines if line[:1].isdigit()]
    assert [again.parse(text).parsed for _, text in rows] == [int(n) > 0 for n, _ in rows]


def test_the_yaml_keeps_the_words_that_like_teaches():
    source = (
        "like: {バズる: 走る}\nrules: {S: N が V た}\n"
        "lexicon: {N: {pos: 名詞}, V: {pos: 動詞, lemma: バズる}}"
    )
    parser = jcky.Parser(jcky.read_grammar(source))
    strict = strict_cnf(parser.compiled.cnf, parser.compiled.start)
    copy = jcky.Parser(jcky.read_grammar(cnf_yaml(strict, parser.grammar, "unidic")))
    assert [each.parse("動画がバズった").count for each in (parser, copy)] == [1, 1]
