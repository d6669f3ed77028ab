import pytest

import jcky
from jcky.grammar.compiling.cnf import to_cnf
from jcky.grammar.reading.loading import extend_grammar


@pytest.mark.parametrize(
    ("written", "text", "relations"),
    [
        ("nsubj:A ^A", "A ^A", ("nsubj", "")),
        ("nsubj:outer:A[n=1]? ^topic:A", "A[n=1]? ^A", ("nsubj:outer", "topic")),
        ("A sign:'to'? case:が", "A 'to'? 'が'", ("", "sign", "case")),
        ("A obj:B http://x a:b", "A obj:B 'http://x' 'a:b'", ()),
    ],
)
def test_a_prefix_is_a_relation_unless_it_is_part_of_a_name_or_word(written, text, relations):
    rule = jcky.read_grammar(f"rules:\n  S: [{written}]\n  A[n=1]: a\n  obj:B: b").rules[0]
    assert (str(rule), rule.relations) == (f"S -> {text}", relations)


@pytest.mark.parametrize("item", ["S -> A A", "S -> obj:A A"])
def test_remove_ignores_relations(item):
    grammar = jcky.read_grammar("S -> nsubj:A A | A\nA -> 'a'")
    assert len(extend_grammar(grammar, f"remove: [{item}]").rules) == 2


def marks(text):
    """Each marked child of the CNF."""
    cnf = to_cnf(jcky.read_grammar(text))
    return sorted(
        f"{relation}:{cnf.category(child)}"
        for production in cnf.productions
        if production.relations
        for child, relation in zip(production.children, production.relations, strict=True)
        if relation
    )


WORDS = "\nlexicon: {A: a, B: b, C: c, D: d}"


def test_helpers_are_shared_only_where_their_relations_agree():
    found = marks("rules: {S: [x:A ^B y:C, D ^B z:C, C ^B y:C, w:D? ^A]}" + WORDS)
    assert found == ["w:D", "x:A", "y:C", "z:C"]


def test_merged_inline_rules_hand_their_relation_to_the_head():
    rules = "inline: [M]\nrules: {S: ['x:M ^D [2]', A B D, C D], M: [y:A ^B, z:C]}"
    assert marks(rules + WORDS) == ["x:B", "y:A", "y:A", "z:C", "z:C"]


def test_an_inline_chain_keeps_its_relations():
    found = marks("inline: [M]\nrules: {S: M, M: [M x:M, A, y:B]}" + WORDS)
    assert found == ["x:A", "y:B", "y:B"]
