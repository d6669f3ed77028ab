"""The REPL, from a pipe and on a real pseudo-terminal."""

import os
import re
import signal
from pathlib import Path

import pytest

from jcky.render.formats import FORMATS
from tests.support import JCKY, records, run

pexpect = pytest.importorskip("pexpect")
pyte = pytest.importorskip("pyte")

BASIC = ("-g", "japanese-basic")
CATS = "S -> S 'の' S | '猫'"
READY = "\x1b[?2004h"  # the prompt turns bracketed paste on once it reads keys
UP, LEFT, BACKSPACE, CONTROL_C, CONTROL_D = "\x1b[A", "\x1b[D", "\x7f", "\x03", "\x04"


def cats(number):
    return "の".join("猫" * number)


def piped(*lines, options=BASIC):
    done = run(*options, stdin="".join(f"{line}\n" for line in lines))
    assert done.returncode == 0
    return done


class Terminal:
    def __init__(self, arguments, folder, size=(50, 100), **settings):
        env = {"TERM": "xterm", "XDG_STATE_HOME": str(folder), "PROMPT_TOOLKIT_NO_CPR": "1"}
        self.child = pexpect.spawn(
            JCKY[0],
            [*JCKY[1:], *arguments],
            env={**os.environ, "NO_COLOR": "", "COLUMNS": "", "LINES": "", **env, **settings},
            cwd=folder,
            dimensions=size,
            encoding="utf-8",
            codec_errors="surrogateescape",
            timeout=120,
            # A shell that runs the tests in the background has them ignore Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.child.delaybeforesend = None
        self.wait()

    def wait(self, text=READY):
        self.child.expect_exact(text, searchwindowsize=4000)
        assert "Traceback" not in self.child.before
        return self.child.before

    def press(self, keys):
        """All that the terminal shows from these keys to the next prompt."""
        self.child.send(keys)
        screen = pyte.Screen(400, 120)
        pyte.Stream(screen).feed(self.wait()[-20_000:])
        rows = (
            "".join(screen.buffer[y][x].data for x in range(400)) for y in sorted(screen.buffer)
        )
        return "\n".join(row.rstrip() for row in rows).strip()

    def enter(self, line=""):
        return self.press(f"{line}\r")

    def quit(self):
        self.child.send(CONTROL_D)
        self.child.expect(pexpect.EOF)
        return self.child.wait()


@pytest.fixture
def terminal(tmp_path):
    started = []

    def start(*arguments):
        started.append(Terminal(arguments or BASIC, tmp_path))
        return started[-1]

    yield start
    for each in started:
        each.child.close(force=True)


def test_pipe_has_no_prompt_or_colour_and_no_line_ends_it():
    odd = ["quit", ":qq", ":)", "a\0b", "猫" * 20_000, "\x04", ":pick 1", ":grammar nowhere"]
    done = piped(*odd, "本を読む")
    assert done.stdout.rstrip().endswith("[Verb [NatVerb 読む]]]]")
    assert "jcky>" not in done.stdout and "\x1b" not in done.stdout + done.stderr


def test_line_that_is_no_command_is_a_sentence():
    lines = [":)", ":D", ":hlep", " :help", ":", "行く"]
    done = piped(*lines, options=(*BASIC, "-f", "json"))
    assert [record["text"] for record in records(done)] == lines
    assert "Did you mean ':help'?" in done.stderr


def test_bytes_that_are_not_utf8_cost_one_line():
    done = run(*BASIC, stdin=b"\xff\n" + "行く\n".encode())
    assert done.returncode == 0 and "<stdin>:1" in done.stderr and "Accepted" in done.stdout


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_is_what_parse_prints(name):
    printed = run("parse", *BASIC, "-f", name, stdin="\n飛行機で行く").stdout
    assert piped(f":format {name}", "飛行機で行く").stdout.rstrip() == printed.rstrip()


@pytest.mark.parametrize("name", ["text", "tree", "bracket", "penn"])
def test_pages_add_up_to_the_whole_list(write, name):
    options = ("-g", write("g.cfg", CATS), "-f", name)
    paged = piped(cats(4), ":more", ":more", ":more", options=(*options, "-n", 2))
    assert paged.stdout.split() == run("parse", *options, cats(4)).stdout.split()
    assert paged.stderr.endswith("There is no more to show.\n")


@pytest.mark.parametrize("option", ["--preterminals", "--features", "--chart"])
def test_pages_keep_every_option(write, option):
    grammar = write("g.fcfg", "S[n=1] -> S 'x' S | 'a'")
    options = ("-g", grammar, "-f", "penn", option)
    paged = piped("a x a x a", ":more", options=(*options, "-n", 1))
    assert "1 of 2 parses shown" in paged.stderr
    assert paged.stdout == run("parse", *options, "a x a x a").stdout


def test_settings_change_and_a_bad_one_changes_nothing():
    lines = [":start AccNP", ":start Nope", "本を", ":grammar baaba", ":segmenter nope", "ab"]
    done = piped(*lines, ":segmenter whitespace", "ab", ":format nope")
    assert re.findall("Accepted|Rejected", done.stdout) == ["Accepted", "Accepted", "Rejected"]
    assert done.stderr.count("Error:") == 3


def test_looking_at_a_sentence_and_the_grammar():
    lines = [":tokens", "本を読む", ":tokens", ":chart", ":explain 英語を分かる"]
    done = piped(*lines, ":expect [Verb 分かる]", ":cnf", ":help")
    assert "no sentence yet" in done.stderr
    for shown in (
        "ヨム",
        "│ *AccNP",
        "Closest rules",
        "cannot build",
        "Nonterminals",
        ":save [SUITE]",
    ):
        assert shown in done.stdout
    assert len(piped(":generate 3").stdout.splitlines()) == 3


def test_picking_leads_to_one_tree_which_is_saved(tmp_path):
    suite = tmp_path / "my suite.txt"
    picks = [":explain", ":pick 9", ":pick 2", ":undo", ":pick 1", ":forbid [PP 東京まで]"]
    saves = [":forbid [VP 飛行機で旅行する]", f":save {suite}", f":save {suite}"]
    done = piped("東京まで飛行機で旅行する", *picks, *saves, "本を", f":save {suite}")
    sentence, tree, starred = suite.read_text("utf-8").splitlines()
    assert (sentence, starred) == ("3 : 東京まで飛行機で旅行する", "* 本を")
    assert tree.count("[S [PP") == 2
    assert "from 1 to 4" in done.stderr and "leave none of the 2 parses" in done.stderr
    assert run("test", *BASIC, suite).returncode == 0


def test_terminal_edits_japanese_and_remembers_it(terminal):
    repl = terminal()
    shown = repl.enter(f"本が読む{LEFT}{LEFT}{BACKSPACE}を")
    assert "Words: 本 | を | 読む\nAccepted: 1 parse." in shown
    assert repl.quit() == 0
    repl = terminal()
    repl.child.send(UP)
    repl.wait("本を読む")
    assert "Accepted" in repl.enter()


def test_terminal_lists_unranked_parses_a_screen_at_a_time(terminal, write):
    repl = terminal("-g", write("g.cfg", CATS))
    screens = [repl.enter(cats(7)), repl.enter(), repl.enter(":more")]
    assert all(40 < len(screen.splitlines()) <= 50 for screen in screens[:2])
    assert re.search(r"\d+ of 132 parses shown. Press Enter for more", screens[1])
    numbers = re.findall(r"^(\d+)\. ", "\n".join(screens), re.MULTILINE)
    assert numbers == [str(number) for number in range(1, 133)]


def test_terminal_completes(terminal):
    repl = terminal()
    for keys, completed in ((":form\t", "at"), (" brac\t", "ket")):
        repl.child.send(keys)
        repl.wait(completed)
    assert "Format: bracket." in repl.enter()


def test_terminal_takes_pasted_lines_and_bad_bytes(terminal):
    repl = terminal()
    assert repl.enter("\x1b[200~行く\r\n:)\r読む\x1b[201~").count("Words:") == 3
    assert "not valid UTF-8" in repl.enter("a\udcffb")
    assert repl.quit() == 0


def test_control_c_drops_only_the_typed_line(terminal):
    repl = terminal()
    assert "Words" not in repl.press(f"本を{CONTROL_C}")
    assert "Words: 行く\n" in repl.enter("行く")


def test_control_c_stops_an_endless_listing(terminal, write):
    repl = terminal("-g", write("g.cfg", CATS), "--all")
    repl.child.send(f"{cats(20)}\r")
    repl.wait("100.")
    assert "Interrupted" in repl.press(CONTROL_C)
    assert "Accepted: 1 parse." in repl.enter("猫")
    assert repl.quit() == 0


def test_control_c_stops_a_long_parse(terminal, write):
    grammar = write("g.cfg", "S -> S S | 'a'")
    repl = terminal("-g", grammar, "-s", "chars", "--max-tokens", "1000")
    repl.child.send(f"\x1b[200~:start\r{'a' * 600}\x1b[201~\r")
    repl.wait("Start: S.")  # the sentence is next
    shown = repl.press(CONTROL_C)
    assert "Interrupted" in shown and "Accepted" not in shown
    assert "Accepted: 2 parses." in repl.enter("aaa")
    assert repl.quit() == 0


def test_grammar_reloads_and_a_broken_edit_keeps_the_last_good_one(terminal, write):
    words = Path(write("words.yaml", "lexicon: {N: [a]}"))
    repl = terminal("-g", write("g.yaml", "include: words.yaml\nrules: {S: N}"))
    assert "Rejected" in repl.enter("b")
    words.write_text("lexicon: {N: [a, b]}")
    assert re.search("(?s)Reloaded.*Accepted", repl.enter(":explain"))
    words.write_text("lexicon: {N: [a, b")
    assert re.search(r"(?s)words.yaml:\d.*last good grammar.*Accepted", repl.enter("b"))
    assert "Error" not in repl.enter("b")
    words.unlink()
    assert re.search("(?s)no grammar file.*Accepted", repl.enter("b"))
    words.write_text("lexicon: {N: [c]}")
    assert re.search("(?s)Reloaded.*Accepted", repl.enter("c"))


def test_saving_again_replaces_the_line_that_says_otherwise(write):
    suite = write("suite.txt", "* 行く\n本を読む\n")
    done = piped("行く", f":save {suite}", ":save", ":test")
    assert "in place of its old entry" in done.stderr and "has that already" in done.stderr
    lines = Path(suite).read_text("utf-8").splitlines()
    assert (lines[0], lines[1][:6], lines[2:]) == ("1 : 行く", "    [S", ["本を読む"])
    assert done.stdout.endswith("suite.txt: 2 passed, 0 failed.\n")


def test_a_suite_is_run_against_its_last_run(write):
    old, new = write("old.cfg", "S -> 'a' | 'b'"), write("new.cfg", "S -> 'a' | 'c'")
    suite = write("suite.txt", "a\nb\nc\n")
    lines = [":test", f":test {old}", f":test {suite}", f":grammar {new}", ":test", ":test"]
    done = piped(*lines, options=("-g", old))
    assert "Name the suite" in done.stderr and "is the grammar" in done.stderr
    first, second, third = done.stdout.split("2 passed, 1 failed.")[1:]
    assert "FAILED c" in first and "last run" not in first
    assert "1 gained, 1 lost, 0 changed.\n  gained  0 -> 1  c\n  lost    1 -> 0  b\n" in second
    assert "Against the last run: 0 gained, 0 lost, 0 changed." in third
