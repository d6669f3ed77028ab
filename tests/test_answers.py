"""The command line, the REPL and the page give the same answer to the same question."""

import html
import re

import pytest

from tests.support import records, run
from tests.web.serving import Server

GRAMMAR = """\
rules:
  S: NP が V
  NP: [NP の NP, N]
  Spare: N N
lexicon:
  N: [猫, 友達, 母]
  V: [走る]
"""
SUITE = "1 : 猫が走る\n1 : 母の友達の猫が走る\n* 犬が走る\n"
AMBIGUOUS, REJECTED = "母の友達の母の猫が走る", "犬が走る"


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("asked")
    (folder / "g.yaml").write_text(GRAMMAR, "utf-8")
    (folder / "cases.txt").write_text(SUITE, "utf-8")
    server = Server(folder, "-g", "g.yaml", "cases.txt", "kept.txt")
    yield server
    server.stop()


@pytest.fixture
def command(page):
    return lambda name, *arguments: run(name, "-g", "g.yaml", *arguments, cwd=page.folder)


@pytest.fixture
def repl(page):
    def type_in(*lines):
        return run("-g", "g.yaml", "-f", "json", stdin="\n".join(lines), cwd=page.folder)

    return type_in


def found(pattern, markup):
    return [html.unescape(text) for text in re.findall(pattern, markup)]


def unplaced(record):
    """A record without its line, which a piped sentence has and an argument has not."""
    return {**record, "line": None}


def test_the_parses_of_a_sentence(command, repl, page):
    parsed, rejected = records(command("parse", "-f", "json", AMBIGUOUS, REJECTED))
    assert list(map(unplaced, records(repl(AMBIGUOUS, REJECTED)))) == [parsed, rejected]
    assert parsed["count"] == 5
    assert "Accepted: 5 parses" in page.ask("sentence", sentence=AMBIGUOUS)["html"]
    assert rejected["reason"] in page.ask("sentence", sentence=REJECTED)["html"]


def test_the_choices_between_parses_and_the_tree_that_a_pick_saves(command, repl, page):
    (explained,) = records(command("explain", "-f", "json", AMBIGUOUS))
    assert records(repl(f":explain {AMBIGUOUS}")) == [explained]
    sides = [side for choice in explained["choices"] for side in choice["sides"]]
    shown = page.ask("sentence", sentence=AMBIGUOUS)["html"]
    picks = found('data-pick="(.*?)"', shown)
    assert picks == [ascii((side["rule"], side["bracket"])) for side in sides]

    at = next(at for at, side in enumerate(sides) if side["count"] == 1)
    tree = command("parse", "-f", "bracket", "--require", sides[at]["bracket"], AMBIGUOUS).stdout
    repl(f":explain {AMBIGUOUS}", f":pick {at + 1}", ":save saved.txt")
    page.ask("keep", sentence=AMBIGUOUS, picks=[picks[at]], file=page.path("kept.txt"))
    for name in ("saved.txt", "kept.txt"):
        assert (page.folder / name).read_text("utf-8") == f"5 : {AMBIGUOUS}\n    {tree}"
        (page.folder / name).unlink()


def test_the_fixes_for_a_rejected_sentence_and_what_they_do(command, repl, page):
    (explained,) = records(command("explain", "-f", "json", REJECTED))
    assert records(repl(f":explain {REJECTED}")) == [explained]
    shown = page.ask("explanation", sentence=REJECTED)
    summaries = [fix["summary"].lower() for fix in explained["fixes"]]
    assert summaries == [each.lower() for each in found('"Apply: (.*?)"', shown["html"])] != []

    (with_suite,) = records(command("explain", "-f", "json", "--suite", "cases.txt", REJECTED))
    effects = page.ask("effects", sentence=REJECTED)["effects"]
    assert [effect["text"] for effect in with_suite["fixes"][0]["side_effects"]] == [REJECTED]
    assert effects[0]["message"].endswith(f"1 would start to fail, such as {REJECTED}")

    repl(f":explain {REJECTED}", ":apply 1")
    applied = (page.folder / "g.yaml").read_text("utf-8")
    (page.folder / "g.yaml").write_text(GRAMMAR, "utf-8")
    assert applied == shown["edits"][0]["text"] != GRAMMAR


def test_the_mistakes_in_a_grammar(command, page):
    (checked,) = records(command("check", "-f", "json"))
    listed = [(each["message"], each["location"]["line"]) for each in checked["findings"]]
    assert [(each["message"], each["line"]) for each in page.ask("check")["findings"]] == listed
    assert "Spare" in listed[0][0]


def test_the_outcome_of_a_suite(command, page):
    (report,) = records(command("test", "-f", "json", "cases.txt"))
    problems = [problem for outcome in report["outcomes"] for problem in outcome["problems"]]
    shown = page.ask("suites")
    assert found('<p class="hint" title="(.*?)"', shown["html"]) == problems != []
    assert "2 passed, 1 failed." in shown["summary"]


def test_the_counts_under_each_segmenter(command, page):
    options = ("-s", "unidic", "-s", "chars", "-f", "html")
    table = re.compile(r'<table class="cuts.*?</table>', re.DOTALL)
    printed = table.search(command("compare", "--tags", *options, AMBIGUOUS).stdout)
    shown = table.search(page.ask("segmenters", sentence=AMBIGUOUS, segmenters=["chars"])["html"])
    assert printed[0] == shown[0] and "5 parses" in shown[0]


def test_the_rules_of_a_category(command, repl):
    assert repl(":rules NP").stdout == command("rules", "NP").stdout != ""


def test_the_normal_form_of_a_grammar_with_meanings(write):
    rules = [
        r"S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]",
        r"N[SEM=<cat>] -> 'cats'",
        r"N[SEM=<dog>] -> 'dogs'",
        r"V[SEM=<\x.run(x)>] -> 'run'",
    ]
    grammar = write("g.fcfg", "\n".join(rules))
    printed = run("cnf", "-g", grammar).stdout
    assert "Rules (4):" in printed
    assert run("-g", grammar, stdin=":cnf").stdout == printed
