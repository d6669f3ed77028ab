from pathlib import Path

import pytest

from tests.support import JCKY, records, run


@pytest.fixture
def diamond(write):
    return write("g.cfg", "S -> A | B | N 'と' N\nA -> N\nB -> N\nN -> '猫'")


def test_text_has_rules_with_history_then_nonterminals_and_terminals(diamond):
    assert run("cnf", "-g", diamond).stdout.splitlines() == [
        "Start: S",
        "",
        "Rules (7):",
        "  S -> N X1   # from S -> N 'と' N",
        "  S -> '猫'   # via S -> A, A -> N, N -> '猫'",
        "              # via S -> B, B -> N, N -> '猫'",
        "  A -> '猫'   # via A -> N, N -> '猫'",
        "  B -> '猫'   # via B -> N, N -> '猫'",
        "  N -> '猫'   # from N -> '猫'",
        "  X1 -> X2 N  # helper for 'と' N",
        "  X2 -> 'と'  # helper for 'と'",
        "",
        "Nonterminals (6):",
        "  S A B N X1 X2",
        "",
        "Terminals (2):",
        "  '猫' 'と'",
    ]


def test_json_has_the_same_rules(diamond):
    (record,) = records(run("cnf", "-g", diamond, "-f", "json"))
    assert (record["start"], record["terminals"]) == (["S"], ["猫", "と"])
    assert [rule["history_count"] for rule in record["rules"]] == [1, 2, 1, 1, 1, 1, 1]
    assert record["rules"][1]["histories"][0] == {
        "units": ["S -> A", "A -> N"],
        "source": "N -> '猫'",
    }


def test_yaml_loads_again_and_is_its_own_cnf(diamond, write):
    text = run("cnf", "-g", diamond, "-f", "yaml").stdout
    path = write("cnf.yaml", text)
    done = run("parse", "-g", path, "-f", "json", "猫と猫", "猫", "猫と")
    assert [record["count"] for record in records(done)] == [1, 1, 0]
    again = run("cnf", "-g", path, "-f", "yaml").stdout
    assert sorted(again.splitlines()) == sorted(text.splitlines())


def test_start_and_segmenter_go_into_the_yaml(diamond):
    text = run("cnf", "-g", diamond, "-f", "yaml", "--start", "A,B", "-s", "chars").stdout
    assert "start: [A, B]\n" in text and "segmenter: chars\n" in text


def test_a_bad_grammar_exits_2_with_its_place(write):
    path = write("g.cfg", "S -> 'a'\nS 'b'")
    done = run("cnf", "-g", path)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"Error: {path}:2: ")


def test_grammars_lists_the_bundled_ones_with_one_default():
    listed = records(run("grammars", "-f", "json"))
    names = [grammar["name"] for grammar in listed]
    assert {"baaba", "english", "english-flights", "japanese-basic", "romanian"} <= set(names)
    assert sum(grammar["default"] for grammar in listed) == 1
    assert all(grammar["description"] and Path(grammar["path"]).is_file() for grammar in listed)
    assert [line.split()[0] for line in run("grammars").stdout.splitlines()] == names


def on_terminal(*arguments):
    pexpect = pytest.importorskip("pexpect")
    child = pexpect.spawn(JCKY[0], [*JCKY[1:], *arguments], dimensions=(24, 80), encoding="utf-8")
    return child.read().replace("\r\n", "\n")


def test_a_terminal_gets_a_summary_of_a_long_cnf_and_the_advice_works(write, diamond):
    names = [f"Noun{number}" for number in range(300)]
    rules = [f"S -> {name} 'と' {name}\n{name} -> 'w{name}'" for name in names]
    options = ("cnf", "-g", write("long.cfg", "\n".join(rules)))
    summary, whole = on_terminal(*options), run(*options).stdout
    assert "Rules:         901, of which 301 are for helper symbols" in summary
    assert "S(300) Noun0(1)" in summary and "->" not in summary
    assert len(summary.splitlines()) <= 22
    assert "Rules (901):" in whole and on_terminal(*options, "--all") == whole
    assert "Rules (1):\n  Noun7 -> 'wNoun7'" in on_terminal(*options, "Noun7")
    assert on_terminal("cnf", "-g", diamond) == run("cnf", "-g", diamond).stdout


def test_a_category_stands_for_its_variants_and_a_helper_can_be_named(write):
    grammar = write("g.fcfg", "S -> N[n=?n] 'x' N[n=?n]\nN[n=1] -> 'a'\nN[n=2] -> 'b'")
    (record,) = records(run("cnf", "-g", grammar, "N", "X1", "-f", "json"))
    assert sorted(record["nonterminals"]) == ["N<n=1>", "N<n=2>", "X1"]


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["Nominl"], "Did you mean 'Nominal'?"),
        (["english"], "A grammar goes after -g."),
        (["VP", "-f", "yaml"], "name no category"),
    ],
)
def test_a_wrong_category_gets_advice(arguments, advice):
    done = run("cnf", "-g", "japanese-basic", *arguments)
    assert (done.returncode, done.stdout) == (2, "") and advice in done.stderr
