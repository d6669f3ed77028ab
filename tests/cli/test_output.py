"""jcky parse -o FILE"""

import os
import signal
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from jcky.render.formats import ENDINGS, FORMATS
from tests.render.cases import LONG, REJECTED, SHORT
from tests.support import JCKY, run


def parse(*arguments, **options):
    return run("parse", "-g", "japanese-basic", *arguments, **options)


@pytest.mark.parametrize(("name", "ending"), {v: k for k, v in ENDINGS.items()}.items())
def test_the_ending_picks_the_format(name, ending, tmp_path):
    path = tmp_path / f"木{ending.upper()}"
    done = parse(SHORT, "-o", path)
    assert (done.returncode, done.stdout) == (0, "")
    assert done.stderr == f"Wrote {path} as {name}: 1 parse of 1 sentence.\n"
    assert path.read_text("utf-8") == parse(SHORT, "-f", name).stdout


def test_a_named_format_wins_even_if_it_is_the_default(tmp_path):
    done = parse(SHORT, "-o", tmp_path / "tree.svg", "-f", "text")
    assert "ends in .svg, but -f writes it as text. For svg, leave out -f." in done.stderr
    assert (tmp_path / "tree.svg").read_text("utf-8").startswith("Words:")


@pytest.mark.parametrize(("name", "warns"), [("a.png", True), ("a.txt", False), ("a.svg", False)])
def test_only_an_ending_that_misleads_gets_a_warning(name, warns, tmp_path):
    done = parse(SHORT, "-o", tmp_path / name, "-f", "svg")
    assert (done.returncode, "Warning" in done.stderr) == (0, warns)


def test_ctrl_c_says_that_nothing_was_written(write, tmp_path):
    path = write("old.conllu", "old")
    with subprocess.Popen(
        [*JCKY, "parse", "-g", "japanese-basic", "-o", path],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        print(REJECTED, file=process.stdin, flush=True)
        assert "Rejected" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert f"Nothing was written to {path}." in process.stderr.read()
    assert (process.returncode, os.listdir(tmp_path)) == (130, ["old.conllu"])
    assert Path(path).read_text() == "old"


def test_a_dash_is_standard_output(tmp_path):
    assert parse(SHORT, "-o", "-", cwd=tmp_path).stdout.startswith("Words:")
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("tree.png", "No format has the ending .png"),
        ("no/tree.svg", "Cannot write"),
        ("", "no file"),
    ],
)
def test_a_bad_name_is_refused(name, message, tmp_path):
    done = parse(SHORT, "-o", name, cwd=tmp_path)
    assert (done.returncode, os.listdir(tmp_path)) == (2, [])
    assert message in done.stderr


def test_an_error_half_way_leaves_the_old_file(write, tmp_path):
    done = parse(SHORT, "-i", tmp_path / "missing.txt", "-o", write("page.html", "old"))
    assert (done.returncode, os.listdir(tmp_path)) == (2, ["page.html"])
    assert (tmp_path / "page.html").read_text() == "old"


def test_an_input_is_never_replaced(write, tmp_path):
    sentences, grammar = write("in.txt", "a\n"), write("grammar.txt", "S -> 'a'\n")
    for path in (sentences, grammar):
        done = run("parse", "-g", grammar, "-i", sentences, "-o", path)
        assert done.returncode == 2
        assert "which is an input" in done.stderr
    assert (tmp_path / "in.txt").read_text() == "a\n"


def test_a_rejection_is_told_though_the_results_go_to_a_file(tmp_path):
    done = parse(REJECTED, "-o", tmp_path / "out.txt")
    assert done.returncode == 1
    assert "Unknown word: 猫" in done.stderr


def test_several_trees_and_sentences_make_one_svg_and_the_command_says_so():
    done = parse(SHORT, LONG, REJECTED, "猫" * 60, "--max-chars", 50, "-n", 2, "-f", "svg")
    text = "".join(ElementTree.fromstring(done.stdout).itertext())
    assert all(part in text for part in ("NomNP", "Parse 2 of 48", "Rejected", "Error"))
    assert "Drew 3 parses of 4 sentences. They are all in one picture" in done.stderr
    assert done.returncode == 2


def test_no_sentence_still_makes_a_valid_svg():
    assert ElementTree.fromstring(parse("-f", "svg").stdout).tag.endswith("svg")


def test_a_format_without_room_for_all_parses_says_so(write):
    grammar = write("as.cfg", "S -> S S | 'a'")
    done = run("parse", "-g", grammar, "a " * 20, "--all", "-f", "html")
    assert done.stderr == "Showing 150 of 1,767,263,190 parses. There is room for no more.\n"


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_takes_a_sentence_with_no_words(name):
    assert parse("。", "--chart", "--partial", "-f", name).returncode == 1


def test_brackets_narrow_what_is_written():
    done = parse("英語と日本語の本を読む", "-f", "penn", "--require", "[Nominal 英語と日本語]")
    assert len(done.stdout.splitlines()) == 1
    assert len(parse("英語と日本語の本を読む", "-f", "penn").stdout.splitlines()) == 2


def test_a_file_on_standard_input_is_not_replaced(write):
    path = write("in.txt", "行く\n")
    with open(path, "rb") as file:
        done = subprocess.run([*JCKY, "parse", "-o", path], stdin=file, capture_output=True)
    assert done.returncode == 2 and b"would replace" in done.stderr
    assert Path(path).read_text("utf-8") == "行く\n"


def test_a_corpus_gets_one_remark_on_parses_left_out_and_each_rejection_its_line(tmp_path):
    lines, options = "飛行機で旅行する\n" * 3 + "猫\n", ("parse", "-g", "japanese-basic", "-n", 1)
    rejection = "<stdin>:4: 猫: Rejected: no parse. Unknown word: 猫"
    assert run(*options, "-f", "bracket", stdin=lines).stderr.splitlines() == [
        "<stdin>:1: Showing 1 of 2 parses. --all prints every one.",
        rejection,
        "Parses were also left out of 2 more sentences.",
    ]
    assert run(*options, "-o", tmp_path / "a.jsonl", stdin=lines).stderr.splitlines()[:-1] == [
        rejection
    ]


def test_a_terminated_run_leaves_no_draft(tmp_path):
    command = [*JCKY, "parse", "-g", "japanese-basic", "-o", tmp_path / "out.txt"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdin.write("猫\n".encode())
        process.stdin.flush()
        assert b"Rejected" in process.stderr.readline()
        assert len(list(tmp_path.iterdir())) == 1
        process.terminate()
        assert process.wait(60) == 143
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", ["parse", "check", "test"])
def test_a_grammar_without_its_option_gets_a_hint(write, command):
    assert "-g" in run(command, write("my.yaml", "rules:\n  S: 猫")).stderr
