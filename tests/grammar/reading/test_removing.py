from dataclasses import replace

import pytest

import jcky
from jcky import GrammarError
from jcky.grammar.reading.loading import extend_grammar
from jcky.grammar.writing import yaml_lines

BASE = """
inline: Mod
rules:
  S: NP VP [0.5] | FRAG
  FRAG: NP oh
  NP[n=?n]: Mod? N[n=?n]
  Mod: Adj
  VP: V | V NP
lexicon:
  N[n=sg]: [cat, sheep]
  N[n=pl]: [sheep, {regex: .+s}]
  Adj: big
  V: {surface: [ran, saw]}
"""


@pytest.fixture
def extend(tmp_path):
    def load(text):
        (tmp_path / "base.yaml").write_text(BASE)
        (tmp_path / "mine.yaml").write_text(f"include: base.yaml\n{text}\n", encoding="utf-8")
        return jcky.Parser(tmp_path / "mine.yaml")

    return load


@pytest.mark.parametrize(
    ("item", "counts"),
    [
        ("FRAG", {"cat oh": 0, "FRAG": 0, "cat ran": 1}),
        ("VP -> V NP", {"cat saw cat": 0, "cat saw": 1}),
        ("VP → V ^NP [2]", {"cat saw cat": 0}),
        ("VP: V NP", {"cat saw cat": 0, "cat saw": 1}),
        ("N -> sheep | cat", {"sheep ran": 0, "cat ran": 0, "cats ran": 1}),
        ("N[n=pl] -> 'sheep'", {"sheep ran": 1}),
        ("N[n=pl]", {"sheep ran": 1, "cats ran": 0}),
        ("N: {regex: .+s}", {"cats ran": 0, "sheep ran": 2}),
        ("'N[n=pl] -> {regex: .+s}'", {"cats ran": 0}),
        ("N -> dogs", {"dogs ran": 0, "Dogs ran": 0, "cats ran": 1}),
        ("V -> saw", {"cat saw": 0, "cat ran": 1}),
        # With its last word a category goes too, and does not come back as a word.
        ("Adj -> big", {"big cat ran": 0, "Adj cat ran": 0, "Mod cat ran": 0, "cat ran": 1}),
    ],
)
def test_an_item_is_taken_out(extend, item, counts):
    parser = extend(f"remove:\n  - {item}")
    assert {text: parser.parse(text).count for text in counts} == counts


def test_a_word_leaves_the_patterns_that_match_it_in_every_form():
    grammar = jcky.read_grammar(
        "rules: {S: N V}\nlexicon: {N: {pos: 名詞, repeat: 1+}, V: {pos: 動詞}}"
    )
    less = extend_grammar(grammar, "remove: [N -> 飛行機, V -> 飛ぶ]")
    assert list(map(str, less.rules)) == list(map(str, grammar.rules))  # which models hash
    counts = {"飛行機走る": 0, "飛行機雲走る": 1, "鳥飛べ": 0, "鳥走れ": 1}
    for each in (less, jcky.read_grammar("\n".join(yaml_lines(less)))):
        parser = jcky.Parser(each)
        assert {text: parser.parse(text).count for text in counts} == counts


def test_removing_and_restating_changes_a_weight(extend):
    parser = extend("remove: S -> NP VP\nrules:\n  S: NP VP [0.1]")
    assert parser.parse("cat ran").weight == pytest.approx(0.1)


def test_a_category_that_is_restated_keeps_its_uses(extend):
    parser = extend("remove: [FRAG]\nrules:\n  FRAG: oh NP")
    assert [parser.parse(text).count for text in ("oh cat", "cat oh")] == [1, 0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("remove: [VP -> V N]", r"mine.yaml:2: .* nearest rules are:\n  VP -> V NP\n"),
        ("remove: [FRAGG]", "Did you mean 'FRAG'"),
        ("remove: [cat]", r"nearest rules are:\n  N\[n=sg\] -> 'cat'\n"),
        ("remove: [N -> dog]", "`N -> dog` is not in what is included"),
        ("remove: [NP]", "nothing of the start symbol S"),
        ("remove: [FRAG]\nrules: {S: FRAG FRAG}", "mine.yaml:3: `S -> FRAG FRAG` needs FRAG"),
        ("remove:\n  - N -> {regex: .+s}", "Put quotes around all of it"),
    ],
)
def test_errors(extend, text, message):
    with pytest.raises(GrammarError, match=message):
        extend(text)


def test_a_later_file_removes_from_earlier_ones_and_not_the_reverse():
    grammar = jcky.read_grammar(BASE)
    for base in (grammar, replace(grammar, name="copy")):
        less = extend_grammar(base, "remove: [N -> cat]", file="less")
        assert "cat" not in less.words
        assert "cat" in extend_grammar(less, "lexicon: {N: cat}").words
    with pytest.raises(GrammarError, match="includes none"):
        jcky.read_grammar(f"{BASE}remove: FRAG")


@pytest.mark.parametrize(
    ("item", "advice"), [("cat", "Write `N -> cat`"), ("NP[n=pl]", r"try `N\[n=pl\]`")]
)
def test_an_error_names_the_item_that_would_work(extend, item, advice):
    with pytest.raises(GrammarError, match=advice):
        extend(f"remove:\n  - {item}")


def test_an_empty_section_removes_nothing(extend):
    assert extend("remove:\n#  - FRAG").parse("cat oh").count == 1


def test_a_word_of_like_can_be_removed(write):
    write("base.yaml", "like: {バズる: 走る}\nlexicon: {S: {pos: 動詞}}")
    parser = jcky.Parser(write("mine.yaml", "include: base.yaml\nremove: S -> バズる"))
    assert [parser.parse(text).count for text in ("バズれ", "走れ")] == [0, 1]
