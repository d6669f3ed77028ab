import pytest

import jcky
from tests.support import brackets, parser_for

AGREEMENT = """
:- use_module(library(lists)).   % a directive
sentence --> np(N, subj), vp(N).
np(N, _) --> ( det(N) ; [] ), n(N).  /* a choice
   in parentheses */
np(sg, subj) --> [she] | ['Mary', 'O''Hara'].
np(sg, obj) --> [her].
vp(N) -->
    v(N), np(_, obj).
det(_) --> [the].
n(pl) --> [cats] ; ['100%'].
v(sg) --> [likes].  v(pl) --> [like].
v --> [liking].
"""


def test_plain_atoms(write):
    text = "s --> np, vp.\nnp --> [cats].\nnp --> [dogs].\nvp --> [sleep].\n"
    assert str(jcky.Parser(write("dcg.pl", text)).parse("cats sleep").best()) == (
        "[s [np cats] [vp sleep]]"
    )
    assert brackets("文 --> 名詞, [が].\n名詞 --> [猫].", "猫が") == ["[文 [名詞 猫] が]"]


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("she likes the cats", 1),
        ("cats like her", 1),
        ("Mary O'Hara likes 100%", 1),
        ("her likes cats", 0),
        ("cats likes her", 0),
        ("she liking cats", 0),  # v and v(N) are not one category
    ],
)
def test_arguments_are_features(sentence, count):
    assert parser_for(AGREEMENT).parse(sentence.split()).count == count


def test_trees_in_arguments_and_other_clauses_are_left_out_with_a_warning():
    text = "s(s(A, [B]), N) --> n(A, N), n(B, N).\nn(n(a), sg) --> [a].\ngo :- s(_, _, [a], [])."
    with pytest.warns(jcky.GrammarWarning) as caught:
        grammar = jcky.read_grammar(text)
    assert str(grammar.rules[0]) == "s[arg2=?N] -> n[arg1=?A,arg2=?N] n[arg1=?B,arg2=?N]"
    assert [str(each.message)[:22] for each in caught] == [
        "<grammar>:1: Arguments",
        "<grammar>:3: Clauses w",
    ]


@pytest.mark.parametrize(
    ("clause", "message"),
    [
        ("n --> [a], {write(a)}.", "A goal in braces is Prolog code"),
        ("n --> [W], {noun(W)}.", "does not run the goal in braces"),
        ("n --> [Mary].", r"quote it: \['Mary'\]"),
        ("n --> [a], !.", "A cut"),
        ("n --> a b.", "Expected a comma or a full stop here, not 'b'"),
        ("n --> [a.", "Expected a comma or ]"),
        ("n(a --> [a].", r"Expected \)"),
        ("n --> NP.", "a name in lower case"),
        ("n --> [a]", "does not end with a full stop"),
    ],
)
def test_errors(write, clause, message):
    with pytest.raises(jcky.GrammarError, match=f"g.pl:2: .*{message}"):
        jcky.load_grammar(write("g.pl", f"s --> n.\n{clause}\n"))


def test_a_string_is_words_and_a_query_is_passed_over():
    grammar = jcky.read_grammar('s --> [we], "give up".\n?- phrase(s, X).', syntax="dcg")
    assert ([str(rule) for rule in grammar.rules], grammar.doubts) == (
        ["s -> 'we' 'give' 'up'"],
        (),
    )
