"""What the REPL advises can be typed at its prompt, and :save harms no other file."""

import re
from pathlib import Path

import jcky
from jcky.render.terminal.cells import width
from jcky.render.terminal.text import token_lines
from tests.cli.repl.test_repl import CATS, cats, piped
from tests.support import run


def test_save_refuses_what_is_no_suite(write, tmp_path):
    result = jcky.Parser("japanese-basic").parse("本を読む")
    formats = ("svg", "html", "json", "latex", "dot", "text", "conllu", "penn", "bracket", "csv")
    files = {name: result.render(name).encode() for name in formats}
    files |= {"a.svg": b"", "image": b"\x89PNG\r\n\x1a\n\0\0\xff", "g.cfg": b"# Mine\nS -> 'a'\n"}
    paths = {write(name, content): content for name, content in files.items()}
    new, suite = tmp_path / "tree.PNG", write("cases", "# Mine\n行く\n")
    done = piped("本を読む", *(f":save {path}" for path in (*paths, new, suite)))
    assert done.stderr.count("`jcky parse SENTENCE -o tree.svg`") == len(paths) + 1
    assert {path: Path(path).read_bytes() for path in paths} == paths and not new.exists()
    assert "行く\n1 : 本を読む" in Path(suite).read_text("utf-8")


def test_advice_names_commands_and_not_options(write):
    sums = write("sums.cfg", "S -> S '+' S | 'a'")
    lines = [":n 1", ":format dot", ":bunsetsu", cats(3), ":bunsetsu", ":format text"]
    lines += [f":grammar {sums}", "a+a", ":explain", ":segmenter lexicon", "a+a"]
    lines += [":grammar japanese", ":explain をがにを", ":explain 彼女は知らせを聞いて驚いた。"]
    done = piped(*lines, options=("-g", write("cats.cfg", CATS)))
    shown = done.stdout + done.stderr
    assert ":bunsetsu is on." in shown and "ignores :bunsetsu." in shown
    assert "Showing 1 of 2 parses. :all " in shown and "should have with :expect." in shown
    assert shown.count("or use :segmenter lexicon") == 2 and "[S [S a] + [S a]]" in shown
    assert not re.search(" --?[a-z]", re.sub("`jcky .*?`", "", shown))


def test_an_option_that_has_no_command_needs_a_new_start():
    done = piped("本を読む", options=("-g", "japanese-basic", "--max-tokens", "2"))
    assert "To give --max-tokens, type :quit and start jcky again with it." in done.stderr


def test_the_example_in_help_works():
    example = piped(":help require").stdout.partition("Example: ")[2].strip()
    assert "One tree is left" in piped("黒い猫の目", example, options=()).stderr


def test_a_wide_table_of_tokens_is_cut_in_two_and_loses_nothing():
    tokens = jcky.Parser("japanese-basic").parse("私は先生に本をあげました。").tokens
    whole, narrow = list(token_lines(tokens)), list(token_lines(tokens, 80))
    assert max(map(width, narrow)) <= 80 < max(map(width, whole))
    assert set(" ".join(narrow).split()) == set(" ".join(whole).split())


def test_an_option_typed_as_a_command_is_named():
    done = run("chart", "猫")
    assert done.returncode == 2 and "`jcky parse --chart SENTENCE`" in done.stderr
