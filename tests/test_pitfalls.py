"""Faults that users of other parsers report. Each stands for a whole kind."""

import math
import re

import pytest
from rich.cells import cell_len

import jcky
from jcky.workbench.suites.files import read_cases
from tests.support import brackets, parser_for, run


def test_a_word_stands_among_categories():
    assert brackets("S -> N 'と' N\nN -> '猫' | '犬'", "猫と犬") == ["[S [N 猫] と [N 犬]]"]


def test_two_unit_chains_to_one_rule_give_two_trees():
    grammar = "S -> A | B\nA -> N\nB -> N\nN -> '猫'"
    assert brackets(grammar, "猫") == ["[S [A [N 猫]]]", "[S [B [N 猫]]]"]


@pytest.mark.parametrize(
    "grammar",
    [
        "S -> N N | N N\nS -> N N\nN -> '猫' | '猫'",
        "rules:\n  S: [N N, N N, N? N N]\n  N: 猫\nlexicon:\n  N: [猫, 猫]",
    ],
)
def test_a_rule_written_twice_gives_each_tree_once(grammar):
    assert brackets(grammar, "猫 猫") == ["[S [N 猫] [N 猫]]"]


def test_a_unit_cycle_gives_one_tree_and_a_warning_that_names_it():
    with pytest.warns(jcky.GrammarWarning, match="S -> A -> S"):
        parser = jcky.Parser(jcky.read_grammar("S -> A | '猫'\nA -> S"))
    assert list(map(str, parser.parse("猫").trees())) == ["[S 猫]"]


def test_an_empty_category_shows_in_the_tree():
    assert brackets("S -> '猫' S | ε", "猫猫") == ["[S 猫 [S 猫 [S]]]"]


def test_a_start_symbol_with_no_way_out_is_an_error():
    with pytest.raises(jcky.GrammarError, match="S derives no sentence"):
        parser_for("S -> '猫' S")


@pytest.mark.parametrize(
    "grammar",
    ["N -> '猫'\nS -> N N", "N -> 猫\nS -> N N", "lexicon:\n  N: [猫]\nrules:\n  S: N N"],
)
def test_the_lexicon_may_stand_above_the_start_rule(grammar):
    assert brackets(grammar, "猫 猫") == ["[S [N 猫] [N 猫]]"]


def test_a_billion_parses_are_counted_and_the_first_comes_without_the_rest():
    result = parser_for("S -> S 'の' S | '猫'").parse("の".join(["猫"] * 20))
    assert result.count == 1_767_263_190
    assert len(next(result.trees()).leaves()) == 39


def test_a_weighted_unit_rule_keeps_its_category_and_probability():
    best = parser_for("S -> A [1]\nA -> '猫' [.3] | '犬' [.7]").parse("猫").best()
    assert str(best) == "[S [A 猫]]"
    assert math.exp(best.score) == pytest.approx(0.3)


@pytest.mark.parametrize(
    "name", ["baaba", "english", "english-flights", "japanese-basic", "romanian"]
)
def test_the_printed_cnf_accepts_the_same_sentences(name, request):
    cases = read_cases(str(request.config.rootpath / "samples" / f"{name}.txt"), None)
    original, again = jcky.Parser(name), parser_for(run("cnf", "-g", name, "-f", "yaml").stdout)
    for case in cases:
        sentence = case.text
        assert original.parse(sentence).parsed == again.parse(sentence).parsed == case.grammatical
        backwards = [word.word for word in original.parse(sentence).words][::-1]
        assert again.parse(backwards).parsed == original.parse(backwards).parsed


def read_brackets(text):
    stack = [[]]
    for piece in re.findall(r"[\[\]]|(?:\\.|[^\s\[\]\\])+", text):
        if piece == "[":
            stack.append([])
        elif piece == "]":
            stack[-2].append(stack.pop())
        else:
            stack[-1].append(re.sub(r"\\(.)", r"\1", piece))
    return stack[0][0]


@pytest.mark.parametrize("word", ["[", "]", "(", ")", "\\", "[a]", "\\]"])
def test_brackets_read_back_whatever_the_word(word):
    (tree,) = brackets(f"S -> W 'a'\nW -> '{word}'", f"{word} a")
    assert read_brackets(tree) == ["S", ["W", word], "a"]


@pytest.mark.parametrize("word", ["no", "on", "null", "010", "1:30", "yes", "~", "1e3", "true"])
def test_every_yaml_scalar_is_a_word(word):
    grammar = f"rules:\n  S: Det P\nlexicon:\n  Det: [{word}]\n  P: [on]"
    assert brackets(grammar, f"{word} on") == [f"[S [Det {word}] [P on]]"]


def test_a_repeated_yaml_key_is_an_error_with_both_lines():
    with pytest.raises(jcky.GrammarError, match="'N' is a key twice, on lines 2 and 4"):
        jcky.read_grammar("lexicon:\n  N: [猫]\n  V: [走る]\n  N: [犬]")


def test_lemmas_are_matched_as_a_person_types_them():
    grammar = "rules:\n  S: N が V た\nlexicon:\n  N: [{lemma: 私}]\n  V: [{lemma: 帰る}]"
    assert brackets(grammar, "私が帰った") == ["[S [N 私] が [V 帰っ] た]"]


def test_a_grammar_path_may_have_a_space_and_kanji(write):
    write("私の 文法/語 彙.cfg", "N -> '猫'")
    path = write("私の 文法/文 法.yaml", "include: 語 彙.cfg\nrules:\n  S: N")
    assert run("parse", "-g", path, "-f", "bracket", "猫").stdout == "[S [N 猫]]\n"


def test_columns_line_up_under_kanji():
    output = run("parse", "-g", "japanese-basic", "--chart", "飛行機が").stdout
    rows = [line for line in output.splitlines() if line[-1] in "│┐┤┘"]
    assert len(rows) > 4
    assert len({cell_len(row) for row in rows}) == 1
