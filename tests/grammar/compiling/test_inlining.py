import itertools
import math
import random
from dataclasses import replace

import pytest

import jcky
from jcky.grammar.compiling.expansion import expand
from jcky.grammar.compiling.inlining import merge_spliced
from tests.support import brackets, parser_for


def grammar(inline, *rules, lexicon=()):
    lines = [f"inline: [{inline}]", "rules:", *(f"  {rule}" for rule in rules), "lexicon:"]
    return "\n".join([*lines, *(f"  {entry}" for entry in lexicon)])


@pytest.mark.parametrize("chain", ["Aux Auxes", "Auxes Aux", "Auxes Auxes", "Auxes Auxes?"])
def test_a_chain_prints_flat_and_once(chain):
    text = grammar("Auxes", "S: v Auxes", f"Auxes: Aux | {chain}", "Aux: a | b")
    assert brackets(text, "v a b a b") == ["[S v [Aux a] [Aux b] [Aux a] [Aux b]]"]


@pytest.mark.parametrize(
    ("rules", "sentence", "tree"),
    [
        (["S: I | J", "I: A A", "J: A A | b"], "a a", "[S [A a] [A a]]"),
        (["S: I | A A", "I: J A", "J: A"], "a a", "[S [A a] [A a]]"),
        (["S: I J", "I: A | A A", "J: A | A A"], "a a a", "[S [A a] [A a] [A a]]"),
        (["S: I b J", "I: J J", "J: A | ε"], "a b", "[S [A a] b]"),
        (["S: I | J", "I: a | b", "J: b | c"], "b", "[S b]"),
        (["S: I J", "I[f=x]: b", "I[f=y]: b", "J: c"], "b c", "[S b c]"),
        (["S: I", "I: J | I and I | I or I", "J: b"], "b and b or b", "[S b and b or b]"),
    ],
)
def test_two_ways_to_splice_the_same_children_are_one_tree(rules, sentence, tree):
    result = parser_for(grammar("I, J", *rules, "A: a")).parse(sentence)
    assert (result.count, list(map(str, result.trees()))) == (1, [tree])


def test_the_heavier_way_gives_weight_and_head():
    text = grammar("I, J", "S: I c [0.5] | J c [0.25]", "I: a b [0.2]", "J: a ^b [0.8]")
    result = parser_for(text).parse("a b c")
    assert (result.count, result.weight, result.best().head) == (1, pytest.approx(0.2), 1)


def test_a_chain_keeps_its_weight_and_head():
    text = "head: last\n" + grammar("I", "S: I", "I: I I [0.5] | a [0.1] | ^b c [0.2]")
    tree = parser_for(text).parse("a a b c").best()
    assert (math.exp(tree.score), tree.head) == (pytest.approx(0.25 * 0.01 * 0.2), 2)


def test_an_inline_category_that_was_written_out_can_still_be_the_start():
    text = grammar("I, J", "S: I | J", "I: a b", "J: a b")
    assert brackets(text, "a b", start="I") == ["[I a b]"]


@pytest.mark.parametrize("rules", [["S: N が", "I: N"], ["S: N が | I が", "I: N"]])
def test_overlapping_patterns_of_an_inline_category_still_give_one_tree(rules):
    text = grammar("N, I", *rules, lexicon=["N: [猫, {pos: 名詞}, {lemma: 猫}]"])
    assert brackets(text, "猫が") == ["[S 猫 が]"]


def test_a_grammar_with_no_overlap_is_left_as_it_is():
    written = jcky.read_grammar(grammar("I, J", "S: I J", "I: a | I a", "J: b | c | ε"))
    rules = expand(written)
    assert merge_spliced(rules, written.inline) is rules


def test_forms_past_the_limit_are_not_written_out():
    rules = [f"I{n}: I{n + 1} I{n + 1} | b{n}" for n in range(30)]
    names = ", ".join(f"I{n}" for n in range(31))
    assert brackets(grammar(names, "S: I0", *rules, "I30: a"), "b1 b2 b2") == ["[S b1 b2 b2]"]


def spliced(tree, inline):
    if isinstance(tree, jcky.Leaf):
        return [tree.word]
    children = [piece for child in tree.children for piece in spliced(child, inline)]
    return children if tree.label in inline else [f"[{' '.join([tree.label, *children])}]"]


@pytest.mark.parametrize("seed", range(60))
def test_trees_are_the_distinct_splicings_of_the_same_grammar_without_inline(seed):
    rng = random.Random(seed)
    below = {"S": "IJAab", "A": "Jab", "I": "JAab", "J": "ab"}
    lines = [
        f"{lhs}: "
        + " | ".join(
            f"{' '.join(rng.choices(symbols, k=rng.choice([0, 1, 1, 2, 2]))) or 'ε'} "
            f"[{rng.uniform(0.1, 2):.3f}]"
            for _ in range(4)
        )
        for lhs, symbols in below.items()
    ]
    written = jcky.read_grammar(grammar("I, J", *lines))
    parser, plain = jcky.Parser(written), jcky.Parser(replace(written, inline=frozenset()))
    for words in (w for size in range(4) for w in itertools.product("ab", repeat=size)):
        best = {}
        for tree in plain.parse(words).trees():
            best.setdefault(spliced(tree, "IJ")[0], tree.score)
        result = parser.parse(words)
        assert result.count == len(best)
        assert {str(tree): tree.score for tree in result.trees()} == pytest.approx(best)


@pytest.mark.parametrize(
    ("rule", "head"), [("^I c", "b"), ("I ^c", "c"), ("I ^J c", "c"), ("I c ^J", "c")]
)
def test_a_rule_that_is_written_out_keeps_its_head(rule, head):
    text = grammar("I, J", f"S: {rule} | a b c [0.5]", "I: a ^b", "J: ε")
    (tree,) = parser_for(text).parse("a b c").trees()
    assert str(tree.children[tree.head]) == head
