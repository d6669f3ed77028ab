import pytest

import jcky


def rules(text):
    return [(str(rule), rule.weight) for rule in jcky.read_grammar(text).rules]


@pytest.mark.parametrize(
    "alternatives",
    [
        " [S? ^S[f=?x, +g] [0.5], a, ε]",
        " S? ^S[f=?x, +g] [0.5] | a | ε",
        "\n    - S? ^S[f=?x, +g] [0.5]\n    - a | ε",
    ],
)
def test_three_ways_to_list_alternatives_need_no_quotes(alternatives):
    assert rules(f"rules:\n  S:{alternatives}") == [
        ("S -> S? ^S[f=?x,+g]", 0.5),
        ("S -> 'a'", 1),
        ("S -> ε", 1),
    ]


def test_lexicon_entries_are_always_words():
    grammar = jcky.read_grammar("lexicon:\n  S: [S, Los Angeles, ε, ?, '!', 'a, b', a|b, so?]")
    assert grammar.words == ("S", "Los Angeles", "ε", "?", "!", "a, b", "a|b", "so?")


def test_what_is_quoted_is_never_taken_for_features():
    assert jcky.read_grammar("lexicon:\n  S: ['[', +, \"a[-\"]").words == ("[", "+", "a[-")


def test_a_quoted_symbol_in_a_rule_is_a_word():
    assert rules("rules:\n  S: S 'S' | a")[0] == ("S -> S 'S'", 1)


def test_words_take_weights_in_two_ways():
    assert rules("lexicon:\n  S: [a [0.3], {word: b, weight: 2}]\n  T: c [.5] | d") == [
        ("S -> 'a'", 0.3),
        ("S -> 'b'", 2),
        ("T -> 'c'", 0.5),
        ("T -> 'd'", 1),
    ]


def test_anchors_share_a_list():
    assert len(rules("lexicon:\n  S: &both [a, b]\n  T: *both")) == 4


@pytest.mark.parametrize(
    ("text", "segmenter", "head"),
    [
        ("rules:\n  S: a", "whitespace", "first"),
        ("rules:\n  S: 猫", "unidic", "last"),
        ("lexicon:\n  S: {pos: 名詞}", "unidic", "last"),
        ("segmenter: chars\nhead: first\nrules:\n  S: 猫", "chars", "first"),
    ],
)
def test_defaults_follow_the_language(text, segmenter, head):
    grammar = jcky.read_grammar(text)
    assert (grammar.segmenter, grammar.head) == (segmenter, head)


def test_the_model_is_found_beside_the_grammar(write, tmp_path):
    grammar = jcky.load_grammar(write("sub/g.yaml", "model: m.json\nrules:\n  S: a"))
    assert grammar.model == str(tmp_path / "sub" / "m.json")


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", 0, "has no rules"),
        ("S -> a", 1, "name the file .cfg"),
        ("rule:\n  S: a", 1, "Did you mean 'rules'?"),
        ("rules:\n  S: a\nNP: b", 3, "indent it under `rules:`"),
        ("format: 2\nrules:\n  S: a", 1, "this jcky reads format 1"),
        ("rules:\n  S: a\nhead: left", 3, "Write first or last"),
        ("rules:\n  S: a\nstart: T", 3, "The start symbol 'T' has no rule"),
        ("rules:\n  Aux: a\ninline: Auxs", 3, "Did you mean 'Aux'?"),
        ("rules:\n  S: a\nignore:", 3, "[] to skip nothing"),
        ("rules:\n  - S -> a", 2, "`S: NP VP`"),
        ("rules:\n  S:", 2, "ε for an empty alternative"),
        ("rules:\n  S: []", 2, "empty list"),
        ("rules:\n  S: [[a, b]]", 2, "not a list"),
        ("rules:\n  S: {pos: 名詞}", 2, "Token patterns belong in `lexicon`"),
        ("rules:\n  S: Np[x=1]\n  NP: a", 2, "Did you mean 'NP'?"),
        ("rules:\n  S: 'a' B", 2, "put quotes around all of it"),
        ("rules:\n  S: [a, b\n  T: c", 2, "Close the bracket"),
        ("rules:\n  S: a\n T: b", 3, "Check the indentation"),
        ("rules:\n  S: *a", 2, "put it in quotes"),
        ("rules:\n  S: !a b", 2, "as a tag"),
        ("rules:\n  S: a\x01", 2, "does not allow the character"),
        ("rules:\n  S: a\n---\nrules:", 4, "second document"),
        ("rules: &a [*a]", 1, "no finished '&a'"),
        ("rules: " + "[" * 50 + "]" * 50, 1, "limit of 30 levels"),
        ("lexicon:\n  S: cat, dog", 2, "Put a list in brackets: [cat, dog]"),
        ("lexicon:\n  S: [{word: a, weight: x}]", 2, "'x' is not a weight"),
        ("lexicon:\n  S: ['\u200b']", 2, "invisible"),
    ],
)
def test_a_mistake_gets_file_line_and_fix(write, text, line, message):
    path = write("g.yaml", text)
    with pytest.raises(jcky.GrammarError) as caught:
        jcky.load_grammar(path)
    assert caught.value.location == (path, line)
    assert message in caught.value.message


def test_aliases_cannot_stand_for_a_billion_items():
    levels = [f"  L{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]" for n in range(9)]
    with pytest.raises(jcky.GrammarError, match="Aliases stand for more than the limit"):
        jcky.read_grammar("\n".join(["lexicon:", "  L0: &a0 [a]", *levels]))


@pytest.mark.parametrize("lines", ["N V\n    V", "N V |\n    V", "N V\n    | V"])
def test_a_block_has_one_item_a_line(lines):
    text = f"rules:\n  S: |\n    {lines}\nlexicon:\n  N: |\n    猫\n    犬\n  V: 寝る"
    written = [str(rule) for rule in jcky.read_grammar(text).rules]
    assert written == ["S -> N V", "S -> V", "N -> '猫'", "N -> '犬'", "V -> '寝る'"]


def test_merge_keys_and_the_tag_for_text():
    text = "lexicon:\n  A: &a {pos: 名詞, not: x}\n  B: {<<: *a, not: y}\n  C: [!!str no]"
    written = [str(rule) for rule in jcky.read_grammar(text).rules]
    assert written[1:] == ["B -> {pos: 名詞, not: [{surface: y}]}", "C -> 'no'"]
