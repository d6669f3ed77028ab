"""The examples in the manual, run as they stand.

The blocks of a page run in order, in an empty folder that has a copy of samples/.

- A block with `file=NAME` after its language is written to that file.
- In a `console` block, each line that starts with `$ ` is a command, and the lines after it are
  its output.
- A `repl` block is typed into the real REPL, on a terminal of 100 columns and 50 rows. Each line
  that starts with `jcky> ` is typed, and the lines after it are the answer. `jcky>` alone presses
  Enter. A first line such as `$ jcky -g japanese-basic` starts a new REPL with those options; its
  greeting may be shown or left out. A block with no such line goes on in the page's last REPL, or
  starts `jcky` if none is running.
- A `pycon` block is a doctest, and a `python` block is executed. They share their names.
- An `sh` block needs a test of its own, and manual/test_commands_are_run.py checks that it has one.
  If the block installs one of jcky's extras and that is missing, the rest of the page is skipped.

In any output, a line `...` stands for any number of lines.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tests.cli.repl.test_repl import READY, Terminal, pexpect
from tests.manual.installing import extra_installed_by, require_extra
from tests.support import ROOT, blocks

RUNNABLE = ("console", "repl", "pycon", "python")
PAGES = [*sorted(ROOT.glob("README*.md")), *sorted((ROOT / "docs").glob("*.md"))]
ACCEPTED = "\x1b[?2004l"  # the prompt turns bracketed paste off once it has a line


def check_output(typed, expected, output):
    lines = expected.rstrip().splitlines()
    pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line) + " *\n" for line in lines)
    assert re.fullmatch(pattern + r"\s*", output), f"{typed}\n{output}"


def run_console(text):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        output = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, "PATH": path, "COLUMNS": "100"},
            encoding="utf-8",
            timeout=300,
        ).stdout
        check_output(f"$ {command}", expected, output)


class Repl:
    """The REPL of one page, which stays open from one block to the next."""

    def __init__(self, state):
        self.state = state
        self.child = None

    def run(self, text):
        opening, *exchanges = re.split(r"^jcky>(?: |$)", text, flags=re.MULTILINE)
        command, _, greeting = opening.partition("\n")
        if command or not self.child:
            self.start(command or "$ jcky")
        if greeting:
            check_output(command, greeting, self.shown())
        for exchange in exchanges:
            line, _, expected = exchange.partition("\n")
            self.child.send(f"{line}\r")
            has_quit = self.child.expect_exact([READY, pexpect.EOF])
            check_output(f"jcky> {line}", expected, self.shown())
            if has_quit:
                self.close()

    def start(self, command):
        words = shlex.split(command)
        assert words[:2] == ["$", "jcky"], f"A repl block cannot start with {command}"
        self.close()
        self.child = Terminal(words[2:], Path.cwd(), XDG_STATE_HOME=str(self.state)).child

    def shown(self):
        """What the REPL printed before its prompt, without the typed line and the colours."""
        output = self.child.before.rpartition(ACCEPTED)[2]
        assert "Traceback" not in output, output
        return re.sub(r"\x1b\[[?\d;]*[a-zA-Z]|\r", "", output)

    def close(self):
        if self.child:
            self.child.close(force=True)
        self.child = None


def run_doctest(text, names, page):
    test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)[0] == 0
    names.update(test.globs)


def has_examples(page):
    """A translation has the same blocks as its original, so they need not run twice."""
    is_translation = page.name.endswith(".ja.md")
    return not is_translation and any(language in RUNNABLE for language, _, _ in blocks(page))


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_examples_run_as_shown(page, tmp_path, tmp_path_factory, monkeypatch):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    names = {}
    with closing(Repl(tmp_path_factory.mktemp("state"))) as repl:
        for language, file, text in blocks(page):
            if file:
                Path(file).write_text(text, "utf-8")
            elif language == "console":
                run_console(text)
            elif language == "sh" and (extra := extra_installed_by(text)):
                require_extra(extra)
            elif language == "repl":
                repl.run(text)
            elif language == "pycon":
                run_doctest(text, names, page)
            elif language == "python":
                if "spacy" in text:
                    pytest.importorskip("spacy")
                exec(text, names)


def test_a_repl_block_fails_if_the_answer_differs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with closing(Repl(tmp_path)) as repl:
        repl.run(
            "$ jcky -g japanese-basic -f bracket\njcky> 行く\n[S [VP [Verb [NatVerb 行く]]]]\n"
        )
        repl.run("jcky>\njcky> :tokens\n...\n")
        with pytest.raises(AssertionError, match="NatVerb 読む"):
            repl.run("jcky> 読む\n[S [VP [Verb [NatVerb 行く]]]]\n")
        repl.run("jcky> :quit\n")


def anchors(page):
    """The anchors that GitHub gives to a page's headings."""
    prose = re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    headings = re.findall(r"^#+ (.*)", prose, re.MULTILINE)
    names = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    return {*names, *(f"{name}-{names[:at].count(name)}" for at, name in enumerate(names))}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_modules_that_the_architecture_page_names_exist():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    modules = re.findall(r"`([a-z_/]+\.py)`", page)
    assert len(modules) > 12
    assert [module for module in modules if not (ROOT / "jcky" / module).is_file()] == []
