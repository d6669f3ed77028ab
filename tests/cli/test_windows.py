"""What differs on Windows, simulated."""

import subprocess
import sys

from jcky.cli import _with_paths_expanded as expanded

# Standard output there turns \n into \r\n, and Click expands the arguments that it fetches itself.
AS_ON_WINDOWS = """
import os, sys, types, click.core, jcky.cli, jcky.cli.commands.parse
sys.stdout.reconfigure(newline="\\r\\n")
click.core.os = types.SimpleNamespace(**{**vars(os), "name": "nt"})
jcky.cli.sys = types.SimpleNamespace(**{**vars(sys), "platform": "win32"})
jcky.cli.main()
"""


def test_sentences_stay_as_typed_and_lines_end_in_lf(tmp_path):
    (tmp_path / "a.txt").write_text("from a file")
    arguments = ["parse", "-g", "english", "-f", "conllu", "*", "~", "$PATH", "-i", "*.txt"]
    command = [sys.executable, "-c", AS_ON_WINDOWS, *arguments]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True).stdout.decode()
    texts = [line[9:] for line in output.split("\n") if line.startswith("# text = ")]
    assert texts == ["*", "~", "$PATH", "from a file"] and "\r" not in output


def test_the_names_of_files_are_still_expanded(write, tmp_path, monkeypatch):
    write("a.knp", ""), write("b.knp", "")
    monkeypatch.chdir(tmp_path)
    assert expanded(["eval", "*.knp", "*.none"]) == ["eval", "a.knp", "b.knp", "*.none"]
    assert expanded(["parse", "-i", "*.knp"]) == ["parse", "-i", "a.knp", "-i", "b.knp"]
