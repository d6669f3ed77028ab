"""The scripts in .ci/, on a PATH that has only stand-ins for other Pythons and for apt."""

import json
import os
import platform
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")


@pytest.fixture
def program(write):
    def program(name, script):
        path = write(name, f"#!/bin/sh\n{script}\n")
        os.chmod(path, 0o755)
        return path

    return program


@pytest.fixture
def ci(tmp_path):
    def ci(interpreter, script):
        command, variables = [interpreter, ROOT / ".ci" / script], {"PATH": str(tmp_path / "bin")}
        return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)

    return ci


def answer(version, path, obstacle=""):
    return f"echo {shlex.quote(json.dumps([version, path, obstacle]))}"


def test_the_oldest_and_newest_pythons_that_run_are_chosen(program, ci, tmp_path):
    program("bin/python3.9", answer([3, 9, 18], "unsupported"))
    program("bin/python3.10", "exit 127")  # a shim of a version that is not selected
    program("bin/python3.12", answer([3, 12, 1], "between"))
    program("bin/python3.98", answer([3, 98, 0], "newest"))
    program("bin/python3.99", answer([3, 99, 0], "headless", "it has no Python.h"))
    program("bin/python3.99-config", answer([3, 99, 1], "no Python at all"))
    program("bin/pyenv", f"echo {shlex.quote(str(tmp_path / 'py env'))}")
    program("py env/versions/old/bin/python3", answer([3, 10, 0], "oldest"))
    done = ci(sys.executable, "find_pythons.py")
    assert done.stdout.splitlines() == ["oldest", "newest"]
    assert "a quick part on 3.10.0 and 3.98.0." in done.stderr
    assert "3.99.0 (headless) is left out: it has no Python.h." in done.stderr


def test_a_machine_with_one_python_is_told_so(program, ci):
    program("bin/python3.77", f'exec {shlex.quote(sys.executable)} "$@"')
    done = ci(sys.executable, "find_pythons.py")
    assert (done.returncode, done.stdout) == (0, "")
    assert f"Found only one Python, {platform.python_version()}." in done.stderr


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize(("user", "has_sudo"), [(0, False), (1001, True), (1001, False)])
def test_missing_packages_are_installed_as_root_or_with_sudo(user, has_sudo, program, ci):
    program("bin/id", f"echo {user}")
    program("bin/env", f'exec {shutil.which("env")} "$@"')
    program("bin/apt-get", 'echo "${THROUGH:-root}: $*"')
    for present in ("python3", "google-chrome"):
        program(f"bin/{present}", "")
    if has_sudo:
        program("bin/sudo", 'THROUGH=sudo exec "$@"')
    done = ci(shutil.which("bash"), "system-packages")
    if user and not has_sudo:
        assert (done.returncode, done.stdout) == (1, "")
        assert "no sudo" in done.stderr and "graphviz" in done.stderr
    else:
        install = done.stdout.splitlines()[-1]
        assert done.returncode == 0 and install.startswith("sudo: inst" if user else "root: inst")
        assert "graphviz" in install and "chromium" not in install
