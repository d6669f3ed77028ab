import pytest

from jcky import Token
from jcky.corpus.penn_reader import read_penn, split_label
from jcky.corpus.scoring import Score, crossings, score_brackets

GOLD = "( (S (NP-SBJ-1 (D a) (N b)) (, ,) (VP (V c) (PRT (RP d)) (NP (NP (N e)))) (. .)))"


def sentence(brackets):
    return read_penn([(1, brackets)], "test")[0]


@pytest.mark.parametrize(
    ("label", "parts"),
    [
        ("NP-SBJ-1", ("NP", "SBJ")),
        ("PP-LOC-CLR=2", ("PP", "LOC-CLR")),
        ("NP;*SBJ*", ("NP", "")),
        ("-LRB-", ("-LRB-", "")),
        ("multi-sentence", ("multi-sentence", "")),
        (";", (";", "")),
    ],
)
def test_labels(label, parts):
    assert split_label(label) == parts


@pytest.mark.parametrize(
    ("found", "score"),
    [
        (GOLD, Score(6, 6, 6)),
        # Tags, the root, punctuation and function tags make no difference, and PRT is ADVP.
        (
            "(TOP (S (NP (X a) (X b) (X ,)) (VP (X c) (ADVP (X d)) (NP (NP (X e))) (Y (X .)))))",
            Score(6, 6, 6),
        ),
        # A bracket that stands twice must be found twice, and a label must agree.
        ("(S (PP (D a) (N b)) (, ,) (VP (V c) (RP d) (NP (N e))) (. .))", Score(3, 4, 6)),
    ],
)
def test_labelled_brackets_are_counted_as_evalb_does(found, score):
    assert score_brackets(sentence(found).tree, sentence(GOLD)) == score


def test_no_parse_misses_every_bracket():
    assert score_brackets(None, sentence(GOLD)) == Score(0, 0, 6)


def test_brackets_cross_whatever_their_labels_and_words():
    gold = sentence("(S (NP (N 赤い) (N 花)) (PP (P として)))")
    nested = sentence("(A (B (C 赤) (C い) (C 花)) (D と) (D して))").tree
    crossing = sentence("(A (B 赤い) (C (E (D 花) (D と))) (D して))").tree
    assert crossings(nested, gold) == []
    assert [(own.label, other.label) for own, other in crossings(crossing, gold)] == [("C", "NP")]


def test_skipped_ruby_makes_no_bracket_differ():
    gold = sentence("(S (NP (N 東) (N 海《うみ》)) (P へ))")
    found = sentence("(S (NP (N 東) (N 海)) 《うみ》 (P へ))").tree
    ruby = [Token("《うみ》", 2, 6)]
    assert crossings(found, gold)
    assert (crossings(found, gold, ruby), score_brackets(found, gold, ruby)) == ([], Score(2, 2, 2))
