"""Randomly spaced files, against NLTK's own readers."""

import random
import warnings

import nltk
import pytest

import jcky
from jcky.grammar.reading.from_nltk import from_nltk
from tests.support import brackets

WORDS = ["'a'", '"b"', "'が'", '"it\'s"', "'#'", "'|'", "'->'", "'[0.5]'", "'a/b'", "'%'", "'1'"]
PLAIN = ["S", "A", "名詞", "B-1", "A/B", "C^D", "E<f>"]
FEATURED = ["S", "A", "B-1"]
FEATURES = [
    "",
    "[ ]",
    "[ N = sg , +F , ]",
    "[ A = [ N = ?n , P = 3 ] , B = 'x y' ]",
    "[ A = (1) [ N = sg ] , B -> (1) ]",
    "[ M = <\\x.(fa(x)->go(x))> ]",
    "[ T = (?a + b ) ]",
    "[ N = ?n ] / A[ -F ]",
    " / ?x",
]
READERS = {"cfg": nltk.CFG, "pcfg": nltk.PCFG, "fcfg": nltk.grammar.FeatureGrammar}


def text_of(rng, kind):
    def gap(least=0):
        return rng.choice(["", "", " ", "  ", "\t"][2 * least :])

    def name(bare):
        parts = rng.choice(FEATURES).split(" ") if kind == "fcfg" else [""]
        return bare + "".join(gap("y" in part) * bool(at) + part for at, part in enumerate(parts))

    def alternative(weight):
        size = rng.randint(0, 3)
        items = [rng.choice([name(rng.choice(names)), rng.choice(WORDS)]) for _ in range(size)]
        if kind == "pcfg":
            items.insert(rng.randint(0, size), f"[{weight}]")
        text = ""
        for item in items:
            touches = text[-1:] not in "'\"]" and item[0] not in "'\"["
            text += rng.choice([gap(touches)] * 9 + [" \\\n"]) + item
        return text

    names = FEATURED if kind == "fcfg" else PLAIN
    lines = [f"%{gap()}start{gap(1)}S", "# it's a comment"]
    for lhs in names:
        alternatives = f"{gap()}|".join(alternative(weight) for weight in (".25", "0.75"))
        lines.append(f"{gap()}{name(lhs)}{gap(1)}->{alternatives}{gap()}")
    last = f"S ->{gap()}'z'" + "[0]" * (kind == "pcfg")
    return "\n".join([*lines, last])


def outline(grammar):
    rules = grammar.schemata or grammar.rules
    return [(re_spelt(rule), rule.weight) for rule in rules], grammar.start


def re_spelt(rule):
    """NLTK spaces logic in its own way."""
    return str(rule).replace("<\\x.(fa(x) -> go(x))>", "<\\x.(fa(x)->go(x))>").replace("\t", " ")


@pytest.mark.parametrize("kind", READERS)
def test_jcky_reads_what_nltk_reads(write, kind):
    for seed in range(100):
        text = text_of(random.Random(seed), kind)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            expected = outline(from_nltk(READERS[kind].fromstring(text)))
            assert outline(jcky.load_grammar(write(f"g.{kind}", text))) == expected, text


def test_quotes_need_no_spaces():
    text = "S -> NP'が'V | V\nNP -> '猫'\nV -> '寝る'"
    assert brackets(text, "猫が寝る") == ["[S [NP 猫] が [V 寝る]]"]
    assert brackets("S -> [0.5] 'a'B\nB -> 'b'S|", "a") == ["[S a [B]]"]


def test_the_named_syntax_reports_what_nltk_would_refuse():
    with pytest.raises(jcky.GrammarError, match="<grammar>:2: NLTK's syntax does not allow"):
        jcky.read_grammar("S -> 'a'\nS → 'b'", syntax="nltk")
