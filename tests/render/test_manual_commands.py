"""The `sh` blocks of docs/formats.md, which need other tools. test_docs.py runs the rest."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT, blocks

PAGE = ROOT / "docs" / "formats.md"
SCRIPTS = [text.splitlines() for language, _, text in blocks(PAGE) if language == "sh"]
PATH = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
# Each line of another tool, after the lines that make its input.
CASES = [
    [*(line for line in script if line.startswith("jcky")), line]
    for script in SCRIPTS
    for line in script
    if not line.startswith("jcky")
]


@pytest.mark.parametrize("lines", CASES, ids=lambda lines: lines[-1].split()[0])
def test_the_tool_accepts_the_output(lines, tmp_path):
    *making, (tool, *arguments) = (shlex.split(line, comments=True) for line in lines)
    if not (path := shutil.which(tool, path=PATH)):
        pytest.skip(f"{tool} is not on the PATH")
    shutil.copy(ROOT / "docs" / "tree.svg", tmp_path)
    options = {"cwd": tmp_path, "capture_output": True, "stdin": subprocess.DEVNULL}
    for command in making:
        assert subprocess.run([sys.executable, "-m", *command], **options).returncode < 2
    before = set(tmp_path.iterdir())
    done = subprocess.run([path, *arguments], **options, errors="replace")
    if ".sty' not found" in done.stdout or ".cls' not found" in done.stdout:
        pytest.skip(f"{tool} lacks a package")
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    assert set(tmp_path.iterdir()) > before or "PASSED" in done.stderr
