"""What the REPL shows of a ranked sentence, on a real pseudo-terminal."""

import re

import pytest

import jcky
from tests.cli.repl.test_repl import CATS, Terminal, cats, pexpect, piped, pyte, terminal
from tests.support import records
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
        (":partial of\t", "f", "--partial is off."),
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
    assert "partial" in rejected and "'x' is no number" in done.stderr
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
