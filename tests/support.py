"""Short ways to say what most tests say."""

import json
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import jcky

ROOT = Path(__file__).resolve().parent.parent
JCKY = [sys.executable, "-m", "jcky"]


def parser_for(grammar_text, **options):
    """A parser for a grammar given as text, with its warnings silenced."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", jcky.GrammarWarning)
        return jcky.Parser(jcky.read_grammar(grammar_text), **options)


def brackets(grammar_text, sentence, **options):
    return [str(tree) for tree in parser_for(grammar_text, **options).parse(sentence).trees()]


def run(*arguments, stdin="", env=None, cwd=None):
    """Run the real command in a process of its own."""
    done = subprocess.run(
        [*JCKY, *map(str, arguments)],
        input=stdin if isinstance(stdin, bytes) else stdin.encode(),
        capture_output=True,
        env={**os.environ, **(env or {})},
        cwd=cwd,
        timeout=300,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


def records(done):
    """The JSON lines that a command printed."""
    return [json.loads(line) for line in done.stdout.splitlines()]


def blocks(page):
    """The language, file name and text of each fenced block in a page of the manual."""
    fenced = r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$"
    return re.findall(fenced, page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
