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


@pytest.mark.parametrize("mark", ["'?'", "?", "'?X'", "''"])
def test_an_atom_is_never_a_variable(mark):
    text = (
        f"s --> [who], end({mark}) ; [she], end('.').\nend({mark}) --> ['?']. end('.') --> ['.']."
    )
    parser = parser_for(text)
    counts = [parser.parse(each.split()).count for each in ("who ?", "she .", "she ?", "who .")]
    assert counts == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("written", "words"),
    [
        (r"['\u732b', '\U0001F408']", ("猫", "🐈")),
        (r"['\x732b\', '\101\b', '\x41z']", ("猫", "Ab", "Az")),
        (r"['it\'s', 'a\\b', 'New\sYork']", ("it's", "a\\b", "New York")),
        ("['lo\\\nng', 'sh\\c  ort']", ("long", "short")),
        ('"a""b it\'\'s\\tc"', ('a"b', "it''s", "c")),
    ],
)
def test_escapes_are_prologs(written, words):
    assert jcky.read_grammar(f"s --> {written}.", syntax="dcg").words == words


@pytest.mark.parametrize("escape", ["\\0\\", r"\ud800", r"\U00110000"])
def test_an_escape_that_is_no_character_is_an_error_in_a_rule_only(escape):
    with pytest.raises(jcky.GrammarError, match=r":2: .* is no character"):
        jcky.read_grammar(f"s --> [a].\ns --> ['{escape}'].")
    assert jcky.read_grammar(f":- write('{escape}').\ns --> [a].").words == ("a",)


@pytest.mark.parametrize("variable", ["Ｘ", "Époque", "Число", "_数"])
def test_a_capital_of_any_script_starts_a_variable(variable):
    text = f"s --> n({variable}), v({variable}).\nn(a) --> [x].\nv(a) --> [y].\nv(b) --> [z]."
    assert [parser_for(text).parse(each).count for each in ("x y", "x z")] == [1, 0]


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ("[Él]", "Él is a variable"),
        ("Ｎ. Ｎ --> ['Él']", "Ｎ is a var"),
        (r"['Él', '\n']", "nothing"),
    ],
)
def test_what_prolog_would_read_otherwise_opens_with_a_warning(body, warning):
    with pytest.warns(jcky.GrammarWarning, match=warning):
        assert jcky.read_grammar(f"s --> {body}.", syntax="dcg").words == ("Él",)
