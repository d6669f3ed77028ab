import pytest

import jcky
from jcky.grammar.bundled import bundled_grammars


def test_a_bundled_grammar_is_extended_with_rules_and_words(write):
    text = "include: japanese-basic\nrules:\n  VP: Adv VP\nlexicon:\n  Adv: [すぐ]\n  Pronoun: [僕]"
    parser = jcky.Parser(write("mine.yaml", text))
    assert parser.parse("僕がすぐ行くよ").parsed
    assert parser.parse("私が手紙を書く").count == 1


def test_the_including_file_decides_the_settings_that_it_has(write):
    write("base.yaml", "segmenter: chars\nstart: S\nhead: last\nrules:\n  S: a")
    grammar = jcky.load_grammar(write("g.yaml", "include: base.yaml\nhead: first\nrules:\n  T: S"))
    assert (grammar.segmenter, str(grammar.start[0]), grammar.head) == ("chars", "S", "first")


def test_includes_are_relative_to_their_file_and_read_once(write):
    write("lib/words.cfg", "N -> 'a'")
    write("lib/one.yaml", "include: words.cfg")
    write("lib/two.yaml", "include: ../lib/words.cfg")
    path = write("g.yaml", "include: [lib/one.yaml, lib/two.yaml]\nrules:\n  S: N")
    grammar = jcky.load_grammar(path)
    assert list(map(str, grammar.rules)) == ["S -> N", "N -> 'a'"]
    assert len(grammar.files) == 4


def test_an_include_cycle_is_an_error_that_names_it(write):
    second = write("b.yaml", "rules:\n  S: b\ninclude: a.yaml")
    with pytest.raises(jcky.GrammarError, match=r"a\.yaml -> b\.yaml -> a\.yaml") as caught:
        jcky.load_grammar(write("a.yaml", "include: b.yaml"))
    assert caught.value.location == (second, 3)


def test_a_file_cannot_include_itself(write):
    with pytest.raises(jcky.GrammarError, match=r"a\.yaml -> a\.yaml"):
        jcky.load_grammar(write("a.yaml", "include: ./a.yaml"))


def test_includes_cannot_nest_without_end(write):
    paths = [write(f"{n}.yaml", f"include: {n + 1}.yaml") for n in range(60)]
    with pytest.raises(jcky.GrammarError, match="limit of 50"):
        jcky.load_grammar(paths[0])


def test_a_mistake_in_an_included_file_is_placed_there(write):
    inner = write("inner.cfg", "N -> 'a'\nN 'b'")
    with pytest.raises(jcky.GrammarError) as caught:
        jcky.load_grammar(write("g.yaml", "include: inner.cfg"))
    assert caught.value.location == (inner, 2)


def test_a_missing_grammar_gets_a_suggestion():
    with pytest.raises(jcky.GrammarError, match=r"<grammar>:1: .*Did you mean 'english'\?"):
        jcky.read_grammar("include: englsh")


def test_a_folder_is_no_grammar(tmp_path):
    with pytest.raises(jcky.GrammarError, match="Cannot read the file"):
        jcky.load_grammar(tmp_path)


@pytest.mark.parametrize("text", ["S -> a", "rules:\n  S: a", '{"rules": {"S": "a"}}'])
def test_the_syntax_of_a_file_with_no_telling_ending_is_recognised(write, text):
    assert str(jcky.load_grammar(write("g.txt", text)).rules[0]) == "S -> 'a'"


@pytest.mark.parametrize("name", bundled_grammars())
def test_the_users_encoding_does_not_apply_to_bundled_files(name):
    assert jcky.load_grammar(name, encoding="latin-1").rules == jcky.load_grammar(name).rules


@pytest.mark.parametrize(
    "line",
    [r'include: "a\0"', r'include: "~a\0/b"', r'model: "a\0"', r'segmenter: "mecab:~a\0"',
     r'like: {"バ\0る": 走る}'],
)  # fmt: skip
def test_a_nul_in_a_name_is_an_error_at_its_line(line):
    with pytest.raises(jcky.GrammarError, match=r":2: '.*\\x00.*' has a NUL"):
        jcky.read_grammar(f"rules: {{S: a}}\n{line}")


@pytest.mark.parametrize("name", ["a\0", "~a\0", "~\ud800"])
def test_a_path_that_no_file_can_have_is_not_found(name):
    with pytest.raises(jcky.GrammarError, match="There is no grammar file"):
        jcky.load_grammar(name)
