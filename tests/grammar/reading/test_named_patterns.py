import pytest

import jcky
from jcky import GrammarError

NAMES = """
patterns:
  noun: {pos: 名詞}
  time: {pos: 名詞-普通名詞-副詞可能}
  nominal: {any: [{is: noun}, {pos: 代名詞}, あの]}
  nouns: {is: noun, repeat: 0+}
  owned: [{is: nominal}, の]
"""


def grammar(entry):
    return jcky.read_grammar(f"{NAMES}lexicon:\n  S:\n    - {entry}\n")


@pytest.mark.parametrize(
    ("entry", "accepted", "rejected"),
    [
        ("{is: nominal}", "猫 私", "走る"),
        ("{is: [time, nominal], not: 猫}", "犬 私 今日", "猫"),
        ("{is: noun, pos: [名詞-固有名詞, 代名詞]}", "東京", "猫 私"),
        ("{is: nominal, any: [私, 猫, 走る]}", "私 猫", "犬 走る"),
        ("{is: noun, not: {is: time}}", "猫", "今日"),
        ("[{is: owned}, {is: nouns}]", "私の 猫の東京大学", "の猫"),
        ("[私, の, {is: nouns, not: 大学}]", "私の東京病院", "私の東京大学"),
        ("{is: noun, repeat: 2}", "東京大学", "東京"),
    ],
)
def test_a_name_stands_for_its_pattern(entry, accepted, rejected):
    parser = jcky.Parser(grammar(entry))
    (step, *others) = parser.grammar.rules[0].rhs[0].steps
    for text in (*accepted.split(), *rejected.split()):
        assert parser.parse(text).count == (text in accepted.split()), text
        if not others and step.repeat == "1":
            assert step.pattern.matches(*parser.tokenize(text)) == (text in accepted.split())


def test_a_rule_has_the_text_that_it_would_have_without_names():
    named = grammar("{sequence: [{is: nouns}, {is: time, not: 今}], previous: {is: noun}}")
    plain = grammar(
        "{sequence: [{pos: 名詞, repeat: 0+}, {pos: 名詞-普通名詞-副詞可能, not: 今}], "
        "previous: {pos: 名詞}}"
    )
    assert named.rules == plain.rules


def test_names_cross_files_and_a_new_one_leaves_the_included_grammar_alone(tmp_path):
    files = {
        "names": "patterns: {x: a, y: b}",
        "words": "lexicon: {A: {is: x}}",
        "base": "include: [words.yaml, names.yaml]",
        "mine": "include: base.yaml\npatterns: {x: c}\nlexicon: {B: [[{is: x}, {is: y}]]}",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.yaml").write_text(text)
    assert list(map(str, jcky.load_grammar(tmp_path / "mine.yaml").rules)) == [
        "B -> [{surface: c}, {surface: b}]",
        "A -> {surface: a}",
    ]


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{is: nuon}", "10: No pattern is named 'nuon'. Did you mean 'noun'"),
        ("{not: {is: owned}}", "'owned' is a sequence"),
        ("{is: nouns, repeat: 1}", "'nouns' is a sequence or has `repeat`"),
        ("{is: nouns}", "asks for no token"),
        ("{any: []}", "empty list"),
    ],
)
def test_a_wrong_use_is_an_error(entry, message):
    with pytest.raises(GrammarError, match=message):
        grammar(entry)


def test_names_cannot_stand_for_themselves_or_for_billions():
    with pytest.raises(GrammarError, match="a -> b -> a"):
        jcky.read_grammar("patterns: {a: {is: b}, b: {not: {is: a}}}\nlexicon: {S: x}")
    doubling = "".join(f"  p{n + 1}: {{is: [p{n}, p{n}]}}\n" for n in range(28))
    with pytest.raises(GrammarError, match="limit of 2,000"):
        jcky.read_grammar(f"patterns:\n  p0: x\n{doubling}lexicon: {{S: x}}")


@pytest.mark.parametrize(
    "use",
    [
        "lexicon: {S: time}",
        "rules: {S: time に}",
        "lexicon: {S: {pos: 名詞, not: time}}",
        "lexicon: {S: {pos: 助詞, previous: time}}",
        "  later: [time, 後]\nlexicon: {S: {is: later}}",
    ],
)
def test_a_name_without_is_gets_a_warning(use):
    with pytest.warns(jcky.GrammarWarning, match=":3: 'time' is read as a word.*{is: time}"):
        jcky.read_grammar(f"patterns:\n  time: {{pos: 名詞-普通名詞-副詞可能}}\n{use}")


def test_a_pattern_may_be_named_after_its_own_word():
    assert not jcky.read_grammar("patterns: {to: {any: [to, into]}}\nrules: {S: go to}").doubts
