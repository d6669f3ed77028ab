from pathlib import Path

import pytest

import jcky
from jcky.workbench import run_suite
from jcky.workbench.suites.files import read_cases, save_case
from tests.support import parser_for
from tests.workbench.grammars import AGREEMENT, CATS, random_parser, small_results

PARSER = parser_for(CATS, segmenter="chars")


def problems(parser, path):
    return [" ".join(outcome.problems) for outcome in run_suite(parser, path).outcomes]


def test_every_kind_of_line(write):
    text = (
        "# section\n\nplain\n* bad\n*worse\n13 : counted\n0: none\n? : open\n10:30に起きる\n"
        "\\* star\n  # note\n\t[S [A x]\n\u3000   [B \\]]]\n  [S y]\n"
    )
    cases = read_cases(write("s.txt", text))
    assert [(case.text, case.grammatical, case.count) for case in cases] == [
        ("plain", True, None),
        ("bad", False, None),
        ("worse", False, None),
        ("counted", True, 13),
        ("none", False, 0),
        ("open", True, None),
        ("10:30に起きる", True, None),
        ("* star", True, None),
    ]
    assert cases[-1].trees == ("[S [A x] [B \\]]]", "[S y]")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("  [S a]", r"s.txt:1: This tree has no sentence"),
        ("a\n  b", r"s.txt:2: An indented line must be a tree"),
        ("* a\n  [S a]", r"s.txt:2: A starred sentence"),
        ("a\n  [S [A a]\nb", r"s.txt:2: .* never closed"),
        ("# nothing", "no sentences"),
    ],
)
def test_mistakes_have_a_line(write, text, message):
    with pytest.raises(jcky.InputError, match=message):
        run_suite(PARSER, write("s.txt", text))


def test_failures_and_figures(write):
    path = write("s.txt", "猫\n猫の\n* の\n* 猫の猫\n3 : 猫の猫の猫\n" + "猫" * 400)
    report = run_suite(PARSER, path)
    assert [text[:19] for text in problems(PARSER, path)] == [
        "",
        "No parse. Nothing j",
        "",
        "It should not parse",
        "It has 2 parses, no",
        "The sentence has 40",
    ]
    assert (report.grammatical, report.covered, report.ambiguous) == (4, 2, 1)
    assert (report.ungrammatical, report.overgenerated, report.passed) == (2, 1, False)


@pytest.mark.parametrize(
    ("tree", "passes"),
    [
        ("[S [A [N a]] b c]", True),
        ("[S [A a] b c]", False),
        ("[S [A [N a]] bc]", False),
        ("[S [N a] b c]", False),
        ("[A [N a]]", False),
    ],
)
def test_tree_must_be_a_whole_parse(write, tree, passes):
    parser = parser_for("rules: {S: A b c, A: N, N: a}")
    assert run_suite(parser, write("s.txt", f"a b c\n  {tree}")).passed == passes


@pytest.mark.parametrize("seed", range(15))
def test_every_printed_parse_is_found_again(write, seed):
    parser = random_parser(seed)
    lines = [
        f"{result.count} : {result.text}\n  {tree}\n  {tree.bracket(features=True)}"
        for result in small_results(parser, most=8)
        for tree in result.trees()
    ]
    assert not any(problems(parser, write("s.txt", "\n".join([*lines, "* c"]))))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-be"])
def test_update_changes_only_counts(write, encoding):
    text = "7  :\t猫の猫の猫  \r\n# 1 : x\r猫\n\n? : 猫\r\n* の\n01 : 猫の猫"
    path = write("s.txt", text.encode(encoding))
    assert run_suite(PARSER, path, update=True, encoding=encoding).passed
    assert Path(path).read_bytes() == text.replace("7", "2").replace("?", "1").encode(encoding)


def test_update_keeps_a_stray_byte_and_blesses_no_star_or_question_mark(write):
    path = write("s.txt", b"# Ljungl\xf6f\n" + "5 : 猫\n* 猫\n? : の\n".encode())
    assert not run_suite(PARSER, path, update=True).passed
    assert Path(path).read_bytes() == b"# Ljungl\xf6f\n" + "1 : 猫\n* 猫\n? : の\n".encode()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_added_case_follows_the_file(write, encoding):
    path = write("s.txt", "# 猫\r\n猫".encode(encoding))
    assert save_case(path, "# 猫", 1, "[S 猫]", encoding) == "added"
    assert save_case(path, "# 猫", 1, None, encoding) == "unchanged"
    assert Path(path).read_bytes() == "# 猫\r\n猫\r\n1 : # 猫\r\n    [S 猫]\r\n".encode(encoding)


@pytest.mark.parametrize(
    ("count", "tree", "entry"),
    [
        (0, None, "* 猫\n"),
        (2, "[S [N 猫]]", "2 : 猫\n    [S [N 猫]]\n"),
        (3, None, "3 : 猫\n    [S 猫]\n"),
    ],
)
def test_a_sentence_that_is_saved_again_has_one_entry_in_its_old_place(write, count, tree, entry):
    before = "犬\n1 : 猫\n# Why\n    [S\n      猫]\n\n鳥\n  [S 鳥]\n* 猫\n\\猫"
    path = write("s.txt", before.replace("\n", "\r\n").encode("cp932"))
    assert save_case(path, " 猫 ", count, tree, "cp932") == "replaced"
    assert save_case(path, "猫", count, tree, "cp932") == "unchanged"
    after = f"犬\n{entry}# Why\n\n鳥\n  [S 鳥]"
    assert Path(path).read_bytes() == after.replace("\n", "\r\n").encode("cp932")


def test_against_sees_other_trees_at_the_same_count(write):
    old = parser_for("rules: {S: [a, b, A c, d, e e e], A: c}")
    new = parser_for("inline: E\nrules: {S: [a, f, c A, d, A, E e], A: [c, d], E: e e}")
    report = run_suite(new, write("s.txt", "a\nb\nf\nc c\nd\ne e e\n* g"), against=old)
    changes = [outcome.change for outcome in report.outcomes]
    assert changes == [None, "lost", "gained", "changed", "changed", None, None]


def test_unused_rules_are_those_in_no_parse_of_a_good_sentence(write):
    report = run_suite(parser_for(AGREEMENT), write("s.txt", "a dog barks\n* the dog sees a dog"))
    unused = {rule.rule: rule.lexical for rule in report.unused_rules}
    assert [rule for rule in unused if not unused[rule]] == ["VP[num=?n] -> V[num=?n] NP"]
    assert "Det -> 'the'" in unused and "Det[num=sg] -> 'a'" not in unused


def test_rule_of_an_inline_category_that_was_written_out_counts_as_used(write):
    parser = parser_for("inline: I\nrules: {S: [I c, a b c], I: [a b, d, e]}")
    report = run_suite(parser, write("s.txt", "d c"))
    unused = [rule.rule for rule in report.unused_rules]
    assert "I -> 'd'" not in unused and "I -> 'e'" in unused


@pytest.mark.parametrize("mark", ["２：", "２ : ", "？："])
def test_a_full_width_count_is_refused_with_the_fix(write, mark):
    with pytest.raises(jcky.InputError, match=r"suite.txt:3: Write the count in ASCII"):
        read_cases(write("suite.txt", f"＃ 猫\n１０：３０に起きる\n{mark}猫"))
