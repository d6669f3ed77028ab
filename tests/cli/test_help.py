"""The headings of `--help`, and its examples, run as they are printed."""

import os
import re
import shlex
import subprocess

import click
import pytest
from click.testing import CliRunner

from jcky.cli import COMMANDS, cli, load_command
from jcky.cli.help import COMMAND_HEADINGS, OPTION_HEADINGS
from tests.support import JCKY

GRAMMAR = """\
rules:
  S: NP が ^V
  NP: [N, NP の NP]
lexicon:
  N: [猫, 母, 友達]
  V: [寝る]
"""
GOLD = """\
# text = 母の友達の猫が寝る
1	母	母	NOUN	_	_	3	nmod	_	SpaceAfter=No
2	の	の	ADP	_	_	1	case	_	SpaceAfter=No
3	友達	友達	NOUN	_	_	5	nmod	_	SpaceAfter=No
4	の	の	ADP	_	_	3	case	_	SpaceAfter=No
5	猫	猫	NOUN	_	_	7	nsubj	_	SpaceAfter=No
6	が	が	ADP	_	_	5	case	_	SpaceAfter=No
7	寝る	寝る	VERB	_	_	0	root	_	SpaceAfter=No

"""
FILES = {
    "news.txt": "魚を食べた猫が寝ている。\n",
    "my.yaml": GRAMMAR,
    "old.yaml": GRAMMAR.replace("猫, ", ""),
    "my.cfg": "S -> 'a' S | 'b'\n",
    "suite.txt": "猫が寝る\n* 寝る猫\n",
    "gold.conllu": GOLD,
    "trees.mrg": "(S (NP (N cats)) (VP (V sleep)))\n",
}
REJECTED = "jcky explain -g japanese-basic 英語を分かる"


def help_of(*command):
    done = CliRunner().invoke(cli, [*command, "--help"], prog_name="jcky", terminal_width=78)
    assert done.exit_code == 0
    return done.output


def examples_in(text):
    return re.findall(r"^ +\$ (.*)", text, re.MULTILINE)


def test_every_command_stands_under_a_heading_with_a_whole_summary_and_an_example():
    text = help_of()
    assert re.findall(r"^(\S.*):$", text, re.MULTILINE) == [*COMMAND_HEADINGS, "Help"]
    listed = re.findall(r"^  (\w+) +[A-Z].*\w\)?\.\n +\$ jcky \1\b.*\n(?!   )", text, re.MULTILINE)
    assert sorted(listed) == sorted(COMMANDS)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_lists_each_option_once(name):
    options = [each for each in load_command(name).params if isinstance(each, click.Option)]
    listed = re.findall(r"^  (-[-\w]+)", help_of(name), re.MULTILINE)
    assert sorted(listed) == sorted(["-h", *(option.opts[0] for option in options)])
    assert all(option.help for option in options)


def test_every_option_of_parse_has_a_heading_and_no_heading_is_empty():
    headings = re.findall(r"^(\S.*):$", help_of("parse"), re.MULTILINE)
    assert headings == ["Examples", *OPTION_HEADINGS]


@pytest.fixture
def folder(write, tmp_path, monkeypatch):
    for name, text in FILES.items():
        write(name, text)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "serve"])
def test_the_examples_run(name, folder):
    examples = examples_in(help_of(name))
    assert examples[0] in examples_in(help_of())
    for example in examples:
        program, *arguments = shlex.split(example)
        done = CliRunner().invoke(cli, arguments, input="本を読む\n", catch_exceptions=False)
        assert (program, done.exit_code) == ("jcky", int(example == REJECTED)), done.output
        assert done.output and not re.search("Error|Warning", done.output), done.output


def test_the_example_of_serve_runs(folder):
    (example,) = examples_in(help_of("serve"))
    command, env = [*JCKY, *shlex.split(example)[1:]], {**os.environ, "BROWSER": "true"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=env, text=True) as server:
        try:
            assert server.stdout.readline().startswith("http://127.0.0.1:")
        finally:
            server.terminate()
