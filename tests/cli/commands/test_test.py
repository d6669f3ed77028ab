from pathlib import Path

from tests.support import records, run

BASIC = ("-g", "japanese-basic")


def test_failure_has_its_line_and_reason(write):
    done = run("test", *BASIC, write("s.txt", "本を読む\n英語を分かる\n* 行く\n"))
    assert done.returncode == 1
    assert "s.txt:2: FAILED 英語を分かる\n  No parse. Nothing joins AccNP + GaVerb" in done.stdout
    assert "1 of 2 parse (50.0%)" in done.stdout and "1 passed, 2 failed." in done.stdout


def test_update_then_pass(write):
    path = write("s.txt", "# keep\n9 : 飛行機で行く\n")
    assert "updated 9 -> 2" in run("test", *BASIC, path, "--update").stdout
    assert Path(path).read_text("utf-8") == "# keep\n2 : 飛行機で行く\n"
    assert run("test", *BASIC, path).returncode == 0


def test_against(write):
    old, new = write("old.cfg", "S -> 'a' | 'b'"), write("new.cfg", "S -> 'a' | 'c'")
    done = run("test", "-g", new, "--against", old, write("s.txt", "a\nb\nc"))
    assert "1 gained, 1 lost, 0 changed.\n  gained  0 -> 1  c\n  lost    1 -> 0  b" in done.stdout


def weighted(write, name, first, second):
    return write(
        name, f"S -> {first} 'b' [0.7] | {second} 'b' [0.3]\n{first} -> 'a'\n{second} -> 'a'"
    )


def test_against_tells_another_order_from_other_trees(write):
    suite, old = write("s.txt", "a b"), weighted(write, "old.cfg", "A", "B")
    turned, other = (
        run("test", "-g", weighted(write, "new.cfg", *labels), "--against", old, suite).stdout
        for labels in ("BA", "AC")
    )
    assert (
        "  changed  other order  a b\n"
        "    only in the old first tree: [A a]\n"
        "    only in the new first tree: [B a]\n"
    ) in turned
    assert "  changed  other trees  a b\n\n" in other


def test_a_saved_tree_that_is_not_first_gets_a_note_and_a_model_for_both_sides_a_warning(write):
    grammar = weighted(write, "g.cfg", "A", "B")
    suite = write("s.txt", "a b\n  [S [A a] b]\na b\n  [S [B a] b]\n")
    done = run("test", "-g", grammar, "--against", grammar, suite)
    assert done.returncode == 0 and "not the first parse of 1 sentence (line 3)" in done.stdout
    assert not done.stderr
    model = write("m", "")
    run("train", "-g", grammar, write("b.txt", "a b\n  [S [B a] b]\n"), "-o", model)
    done = run("test", "-g", grammar, "--model", model, "--against", grammar, suite)
    assert "(line 1)" in done.stdout and "--model ranks the parses of both" in done.stderr


def test_a_part_of_a_tree_is_told_to_be_whole(write):
    suite = write("s.txt", "a b\n  [A a]\na b\n  [S a b]\n")
    done = run("test", "-g", weighted(write, "g.cfg", "A", "B"), suite)
    assert done.stdout.count("A suite needs whole trees") == 2


def test_unused_lists_entries_too(write):
    options = ("test", "-g", write("g.cfg", "S -> 'a' | 'b'"), write("s.txt", "a"))
    assert "S -> 'b'" not in run(*options).stdout
    assert "g.cfg:1: S -> 'b'" in run(*options, "--unused").stdout


def test_unused_rules_of_a_bundled_grammar_are_listed_only_if_asked_for(write):
    rules = "".join(f"  - S 尾{number} よ\n" for number in range(12))
    mine = write("mine.yaml", f"include: japanese-basic\nrules:\n  S:\n{rules}")
    options = ("test", "-g", mine, write("s.txt", "本を読む"))
    few, own, every = (run(*options, *more).stdout for more in ([], ["--unused-own"], ["--unused"]))
    assert "12 rules, 0 lexicon entries of your own; --unused adds the bundled ones" in few
    assert few.count("mine.yaml:") == 10 and "and 2 more; --unused-own lists all." in few
    assert own.count("mine.yaml:") == every.count("mine.yaml:") == 12
    assert "japanese-basic.yaml:" in every and "japanese-basic.yaml:" not in few + own
    (report,) = records(run(*options, "-f", "json"))
    assert len(report["unused_rules"]) == every.count(".yaml:")
    assert set(report["unused_rules"][0]) == {"rule", "location", "lexical"}


def test_missing_suite(tmp_path):
    done = run("test", *BASIC, tmp_path / "none.txt")
    assert done.returncode == 2 and "none.txt: Cannot read" in done.stderr


def test_atis_file_runs_as_it_is_and_update_restores_it(corpora, write):
    folder = corpora / "large-grammars"
    original = (folder / "atis_sentences.txt").read_bytes()
    path = write("atis.txt", original.replace(b"\n2085 :", b"\n7 :"))
    (report,) = records(run("test", "-g", folder / "atis.cfg", path, "--update", "-f", "json"))
    assert (report["passed"], report["covered"], report["ungrammatical"]) == (True, 70, 28)
    assert sum(outcome["updated"] for outcome in report["outcomes"]) == 1
    assert Path(path).read_bytes() == original
