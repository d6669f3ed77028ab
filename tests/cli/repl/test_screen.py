"""What the REPL shows of a ranked sentence, on a real pseudo-terminal."""

import re
from pathlib import Path

import pytest

import jcky
from jcky.cli.repl.commands import COMMANDS
from tests.cli.repl.test_repl import BASIC, CATS, Terminal, cats, pexpect, piped, pyte, terminal
from tests.support import JCKY, records, run
from tests.test_stored import NEWS

__all__ = ["terminal"]


def screen_after(repl, keys, rows, columns):
    """The terminal as a person sees it once the next prompt is there."""
    repl.child.send(keys)
    screen = pyte.Screen(columns, rows)
    pyte.Stream(screen).feed(f"jcky> {repl.wait()}")
    lines = ("".join(screen.buffer[y][x].data for x in range(columns)) for y in range(rows))
    return "\n".join(line.rstrip() for line in lines)


def squeezed(text):
    return "".join(str(text).split())


@pytest.mark.parametrize(("rows", "columns"), [(24, 80), (35, 100)])
def test_a_newspaper_sentence_fits_one_screen_and_enter_shows_what_differs(tmp_path, rows, columns):
    best, second = (tree for _, tree in zip("12", jcky.Parser().parse(NEWS).trees(), strict=False))
    repl = Terminal((), tmp_path, (rows, columns), NO_COLOR="1")
    shown = screen_after(repl, f"{NEWS}\r", rows, columns)
    assert re.search(r"^Accepted: [\d,]+ parses, best first\.\n1\. \([\d.]+%\)$", shown, re.M)
    assert squeezed(best) in squeezed(shown)
    bracket = shown[shown.index("[Sentence") : shown.rindex("]")].splitlines()
    assert len(bracket) > 5 and all(re.match(r" +\[", line) for line in bracket[1:])
    assert 1 <= len(re.findall(r"^  \S+ +→ \S+ +\d+% +or → \S+ +\d+%$", shown, re.M)) <= 3
    shown = screen_after(repl, "\r", rows, columns)
    assert "[*" in shown and "* marks what differs" in shown and "\x1b[33m" not in repl.child.before
    assert squeezed(second) in squeezed(shown.replace("[*", "["))
    assert repl.quit() == 0


def test_one_parse_at_a_time_until_all_or_n_says_otherwise(terminal, write):
    repl = terminal("-g", write("g.cfg", "S -> S 'の' S [0.4] | '猫' [0.6]"))

    def numbers(line):
        return list(map(int, re.findall(r"^(\d+)\. ", repl.enter(line), re.MULTILINE)))

    assert [numbers(cats(4)), numbers(""), numbers(":all")] == [[1], [2], [1, 2, 3, 4, 5]]
    assert "at a time: 2." in repl.enter(":n 2")
    assert [numbers(cats(4)), numbers("")] == [[1, 2], [3, 4]]
    repl.enter(":n auto")
    assert numbers(cats(3)) == [1]
    first = repl.enter(":chart")
    repl.enter()
    assert "*S" in first and repl.enter(":chart") != first
    assert "←" in repl.enter(":bunsetsu") and "←" not in repl.enter(":bunsetsu off")


@pytest.mark.parametrize("command", [":quit", ":q"])
def test_bare_words_get_a_hint_and_a_command_quits(terminal, command):
    repl = terminal()
    assert [repl.enter(word).rpartition(" ")[2] for word in ("quit", "exit", "help")] == [
        ":quit.", ":quit.", ":help.",
    ]  # fmt: skip
    repl.child.send(f"{command}\r")
    repl.child.expect(pexpect.EOF)
    assert repl.child.wait() == 0


def test_tab_completes_arguments(terminal):
    repl = terminal()
    for keys, completed, answer in (
        (":start AccN\t", "P", "Start: AccNP."),
        (":segmenter whit\t", "espace", "segmenter whitespace."),
        (":grammar roma\t", "nian", "Grammar romanian"),
        (":partial of\t", "f", ":partial is off."),
    ):
        repl.child.send(keys[:-1])
        repl.wait(keys[-4:-1])
        repl.child.send("\t")
        repl.wait(completed)
        assert answer in repl.enter()


def test_commands_set_options_in_a_pipe_too(write):
    lines = [":n 1", ":bunsetsu on", ":partial", ":n x", cats(3), "猫猫", ":quit", "猫"]
    done = piped(*lines, options=("-g", write("g.cfg", CATS), "-f", "json"))
    parsed, rejected = records(done)
    assert (len(parsed["parses"]), len(parsed["bunsetsu"])) == (1, 3)
    assert "partial" in rejected and "'x' is not a number" in done.stderr
    grammar = write("g.fcfg", "S[x=1] -> 'a'")
    assert "[S[x=1] a]" in piped(":features", "a", options=("-g", grammar)).stdout


def test_a_long_report_comes_a_screen_at_a_time_and_then_the_parses_go_on(tmp_path, write):
    grammar = write("g.cfg", "S -> S 'の' S [0.4] | '猫' [0.6]")
    repl = Terminal(("-g", grammar), tmp_path, (12, 100))
    repl.enter(cats(5))
    for command in (":explain", ":chart"):
        pages = [repl.enter(command)]
        while "lines shown" in pages[-1]:
            pages.append(repl.enter())
        assert len(pages) > 1 and all(len(page.splitlines()) <= 12 for page in pages)
    assert re.search(r"^2\. ", repl.enter(), re.MULTILINE)
    assert repl.quit() == 0


def test_a_line_of_several_sentences_is_cut_and_a_command_may_be_typed_wide(terminal):
    repl = terminal()
    shown = repl.enter("本を読む。英語を分かる。")
    assert "holds 2 sentences" in shown and "Accepted" in shown and "Rejected" in shown
    assert "Format: text." in repl.enter("：ｆｏｒｍａｔ")


def test_help_fits_a_small_terminal_and_loses_nothing(tmp_path):
    repl = Terminal(BASIC, tmp_path, (24, 80))
    short = screen_after(repl, ":help\r", 24, 80)
    typed, *_, for_prompt = short.split("\n")
    assert typed.endswith("jcky> :help") and not for_prompt
    shown = short + repl.enter(":help settings")
    for name, command in COMMANDS.items():
        if name not in ("help", "quit"):
            assert f":{name} {command.argument}" in short and command.summary in shown
    assert ":quit, :q or Ctrl-D" in short
    assert COMMANDS["attach"].summary in repl.enter(":help :attach")
    assert "Did you mean 'chart'?" in repl.enter(":help chrat")
    assert repl.quit() == 0
    whole = piped(":help").stdout
    assert all(command.summary in whole for command in COMMANDS.values())
    assert max(map(len, whole.splitlines())) < 80


def test_the_options_of_chart_need_no_dashes(terminal, write):
    repl = terminal("-g", write("g.cfg", "S -> N 'used' N [0.5] | 'used' N\nN -> 'we' | 'cars'"))

    def chart(argument):
        return repl.enter(f":chart {argument}").partition("\n")[2]

    plain, cnf = chart("we used cars"), chart("--cnf")
    assert "X1 stands for" in cnf and "X1" not in plain
    assert chart("cnf") == chart("ＣＮＦ　we used cars") == cnf
    assert chart("cnf weights") == chart("--cnf --weights") != cnf
    assert "2 cars" in chart("used cars")  # a word of the grammar starts a sentence
    assert "no option --nope" in chart("--nope")


def test_cnf_takes_a_category():
    assert piped(":cnf VP").stdout == run("cnf", *BASIC, "VP").stdout != ""


def test_a_head_that_is_not_the_likeliest_is_explained(terminal, write):
    """The best tree has the weight 3, and the two that agree on another head have 2 each."""
    rules = "S -> A ^C [3] | B ^'z' [2] | D ^'z' [2]\nA -> 'x'\nC -> 'y' ^'z'\n"
    grammar = write("g.cfg", f"{rules}B -> 'x' ^'y'\nD -> 'x' ^'y'")
    repl, remark = terminal("-g", grammar), "The parse shown is the likeliest."
    shown = repl.enter("x y z")
    assert re.search(r"x +→ z +43% +or → y +57%\n.*" + remark, shown)
    assert remark in repl.enter(":bunsetsu") and remark not in repl.enter()
    assert remark in repl.enter(":ask") and remark not in repl.enter(":attach a b")
    for options in (["-f", "bunsetsu"], ["--bunsetsu"]):
        assert remark in run("parse", "-g", grammar, *options, "x y z").stdout
    clear = write("clear.cfg", Path(grammar).read_text("utf-8").replace("[3]", "[5]"))
    done = run("parse", "-g", clear, "-f", "bunsetsu", "x y z")
    assert "56%, or y 44%" in done.stdout and remark not in done.stdout


def test_the_sentence_in_the_readmes_picture_has_its_right_heads_and_relations():
    """The sentence is model-written, and the expected values are model-labelled."""
    text = "気象庁は19日、大型の台風が九州の南部に近づいているとして、"
    found = jcky.Parser().parse(f"{text}沿岸の住民に早めの避難を呼びかけた。").bunsetsu()
    assert [each.head for each in found] == [11, 11, 3, 6, 5, 6, 11, 8, 11, 10, 11, -1]
    relations = " ".join(each.relation for each in found[:-1])
    assert relations == "nsubj obl nmod nsubj nmod obl advcl nmod obl nmod obj"


def test_a_rejection_is_plain_and_points_to_explain(terminal):
    repl = terminal("-g", "japanese")
    shown = repl.enter("手紙を書きた。")
    assert "No rule joins these parts: 手紙を書き | た | 。" in shown and "after=" not in shown
    assert "Type :explain" in shown
    assert "Type :explain" not in repl.enter("手紙を書いた。")
    repl.enter(":grammar japanese-basic")  # a teaching grammar keeps its labels
    shown = repl.enter("英語を分かる")
    assert "Nothing joins" in shown and "Type :explain" in shown


def test_parse_on_a_terminal_points_to_explain_once():
    child = pexpect.spawn(
        JCKY[0], [*JCKY[1:], "parse", *BASIC, "英語を分かる", "本を本を"], timeout=120
    )
    assert child.read().count(b"`jcky explain` says why") == 1
    assert child.wait() == 1
