"""Settling a sentence in the REPL, by questions."""

import re

import jcky
from jcky.workbench.suites.files import read_cases
from tests.cli.repl.test_repl import Terminal, piped
from tests.cli.repl.test_screen import screen_after
from tests.workbench.settling.test_attachments import COMPOUNDS, STORED

LONG = (
    "政府は十九日、来年度の予算案について、社会保障費の伸びを抑える方針を閣議決定し、"
    "与党の幹部と詰めの調整に入った。"
)
NOUNS = "head: last\nrules: {NP: [N, PP NP], PP: ^NP の}\nlexicon: {N: [母, 友達, 猫, 本]}"


def test_a_long_sentence_and_its_questions_fit_one_screen(tmp_path):
    bunsetsu = jcky.Parser(STORED).parse(LONG).bunsetsu()
    repl = Terminal(("-g", str(STORED)), tmp_path, (24, 80), NO_COLOR="1")
    assert ":ask" in screen_after(repl, f"{LONG}\r", 24, 80)
    for line in (":ask", ":attach a 閣議決定", ":pick 1", ":undo"):
        shown = screen_after(repl, f"{line}\r", 24, 80)
        assert re.findall(r"^[a-z] +(\S+) [─←]", shown, re.M) == [each.text for each in bunsetsu]
        assert re.search(r"^\S+ goes with:  1\. \S+ \d+%  2\. ", shown, re.M)
        assert re.search(r"Every arrow is right\.\n[\d,]+ of [\d,]+ parses left", shown)
        assert ("%" in re.search("^a .*", shown, re.M)[0]) == (line == ":ask")
    assert repl.quit() == 0


def test_answers_narrow_the_parses_and_can_be_undone(write, tmp_path):
    lines = [":ask 母の友達の猫の本", ":attach 母 本", ":undo", ":attach ａ", ":pick ２"]
    lines.append(f":save {tmp_path / 's.txt'}")
    done = piped(*lines, options=("-g", write("g.yaml", NOUNS)))
    assert re.findall(r"(\d) of 5 parses left", done.stderr) == ["5", "2", "5", "2"]
    assert "母の goes with:  1. 友達の 40%  2. 本 40%  3. 猫の 20%\n" in done.stdout
    assert "To save a tree" in done.stderr and not read_cases(tmp_path / "s.txt")[0].trees


def test_labels_follow_the_heads_and_the_last_tree_is_saved(write, tmp_path):
    lines = [":ask 学生図書館で勉強した", ":pick 2", ":pick 2", f":save {tmp_path / 's.txt'}"]
    done = piped(*lines, options=("-g", write("g.yaml", COMPOUNDS)))
    assert done.stdout.index("学生 (the start of a) goes with:") < done.stdout.index("勉強した is:")
    (tree,) = read_cases(tmp_path / "s.txt")[0].trees
    assert tree.startswith("[S [NP [N 学生]] [S") and "[Aux した]" in tree


def test_a_bad_answer_says_why_and_changes_nothing(write):
    bad = [":attach", ":attach z a", ":attach の 本", ":attach d a", ":ask", ":pick 1 2", ":pick 0"]
    done = piped(
        "母の友達の猫の本", *bad, "の", ":attach a", options=("-g", write("g.yaml", NOUNS))
    )
    assert [line.split(". ")[0] for line in re.findall("Error: (.*)", done.stderr)] == [
        "Name a bunsetsu and its head, by letter or by text: :attach a c.",
        "No bunsetsu is 'z'",
        "Several bunsetsu have 'の'",
        "No parse that is left has 本 going with 母の.",
        "That would leave none of the 5 parses, so nothing has changed.",
        "Write :pick and a number from 1 to 6.",
        "The sentence has no parse, so nothing can be attached",
    ]
