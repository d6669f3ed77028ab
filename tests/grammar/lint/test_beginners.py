"""A beginner's slips are named where the beginner meets them, with advice that works."""

import pytest

import jcky
from jcky.cli.showing import typo_remarks
from jcky.workbench import check_grammar
from tests.support import run

GRAMMAR = (
    "rules:\n  S: NP が VP\n  VP: V\n  NP: N | NP と N\nlexicon:\n  N: [学生, 先生]\n  V: [走る]\n"
)


@pytest.mark.parametrize(
    ("right", "wrong", "advice"),
    [
        ("NP が VP", "NPがVP", "symbols: NP が VP."),
        ("NP が VP", "NP が Vp", "Did you mean 'VP'?"),
        ("NP が VP", "[NP, が, VP]", "write `S: NP が VP`"),
        ("NP が VP", "NP + が + VP", "symbols: NP が VP."),
        ("NP が VP", "NP+が+VP", "symbols: NP が VP."),
        ("学生, 先生", "学生・先生", "write [学生, 先生]"),
    ],
)
def test_a_slip_is_named_by_check_and_with_a_rejection(right, wrong, advice):
    grammar = jcky.read_grammar(GRAMMAR.replace(right, wrong))
    assert any(advice in finding.message for finding in check_grammar(grammar))
    reason = jcky.Parser(grammar).parse("学生が走る").reason
    assert " ".join([reason, *typo_remarks(grammar)]).count(advice) == 1


@pytest.mark.parametrize(
    "text",
    [
        GRAMMAR,
        GRAMMAR.replace("学生, 先生", "ジョン・スミス"),
        GRAMMAR.replace("先生", "小・中学生"),
        GRAMMAR.replace("NP と N", "NP '+' N"),
        "rules:\n  E: E + T | T\n  T: a",
    ],
)
def test_marks_that_are_meant_pass(text):
    grammar = jcky.read_grammar(text)
    assert not check_grammar(grammar) and not typo_remarks(grammar)


@pytest.mark.parametrize("command", ["parse", "explain", "repl"])
def test_each_command_points_to_check(command, write):
    done = run(
        command, "-g", write("g.yaml", GRAMMAR.replace("が VP", "が Vp")), stdin="学生が走る"
    )
    shown = done.stdout + done.stderr
    assert "`jcky check`" in shown and "g.yaml:2: 'Vp' has no rule" in shown


@pytest.mark.parametrize(("name", "line"), [("S", 2), ("VP", 3), ("N", 6), ("V", 7)])
def test_a_missing_space_after_a_colon_is_named_on_its_line(name, line):
    with pytest.raises(jcky.GrammarError, match=f"space after the colon: `{name}: ") as raised:
        jcky.read_grammar(GRAMMAR.replace(f" {name}: ", f" {name}:"))
    assert raised.value.location.line == line


@pytest.mark.parametrize("pasted", ["  N: [犬]", "  N: 犬 | 先生", "lexicon:\n  N: [犬]"])
def test_a_repeated_key_is_shown_joined(pasted):
    with pytest.raises(jcky.GrammarError, match="is a key twice") as raised:
        jcky.read_grammar(GRAMMAR + pasted)
    assert "`N: [学生, 先生, 犬]`" in raised.value.message
