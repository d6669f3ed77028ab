import gzip

import pytest

from tests.support import records, run

TREE = "( (S (NP-SBJ (N cats)) (VP (V see) (NP (N dogs)))) (ID 1))\n"


def test_a_folder_gives_a_grammar_that_eval_scores(write, tmp_path):
    write("bank/00/a.mrg.gz", gzip.compress(TREE.encode()))
    write("bank/01/b.mrg", f"( (S (N broken)\n{TREE}")
    write("bank/README", "Two trees.\n")
    done = run("induce", "bank", "-o", "g.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "")
    assert "b.mrg:1: The tree that starts here lacks a )" in done.stderr
    assert "Wrote g.yaml: 4 rules and 3 words from 2 trees." in done.stderr
    (record,) = records(run("eval", "-g", "g.yaml", "-f", "json", "bank/00", cwd=tmp_path))
    assert (record["f1"], record["brackets"]) == (100, {"correct": 4, "found": 4, "gold": 4})


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("cats see dogs\n", ("-o", "g.yaml"), "There are no trees here"),
        (TREE, ("-o", "bank"), "which is an input"),
        (TREE, ("-o", "g.pcfg"), "would be read as plain text"),
        (TREE, ("-o", "g.yaml", "--plain", "--markov", "2"), "contradicts"),
    ],
)
def test_what_cannot_work_says_why_and_writes_nothing(write, tmp_path, content, options, message):
    write("bank", content)
    done = run("induce", "bank", *options, cwd=tmp_path)
    assert (done.returncode, message in done.stderr) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == [content]


def test_one_tree_is_counted_in_the_singular(write, tmp_path):
    write("one.mrg", TREE)
    run("induce", "one.mrg", "-o", "g.yaml", cwd=tmp_path)
    assert (tmp_path / "g.yaml").read_text("utf-8").startswith("# Read off 1 tree by ")
    report = run("eval", "-g", "g.yaml", "one.mrg", cwd=tmp_path).stdout
    assert "1 of 1 sentence has a full parse" in report and "1 sentences" not in report
