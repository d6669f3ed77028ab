"""The package as users get it. Its dependencies come from the test environment."""

import importlib.util
import os
import shutil
import subprocess
import sys

import pytest

from tests.engines import needs_kernel
from tests.manual.installing import readme_commands
from tests.support import ROOT

# Without the build backend at hand, pip fetches it.
BACKEND = ("Cython", "hatchling", "setuptools")
ISOLATION = ["--no-build-isolation"] if all(map(importlib.util.find_spec, BACKEND)) else []

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("pip"), reason="needs pip")


def call(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(action, *arguments, **variables):
    command = sys.executable, "-m", "pip", action, "--quiet", "--no-deps", *ISOLATION, *arguments
    call(*command, env=os.environ | {"JCKY_REQUIRE_KERNEL": ""} | variables)


@pytest.fixture
def source(tmp_path):
    folder = tmp_path / "source"
    for name in ("jcky", "grammars"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ROOT.iterdir():
        if file.is_file() and file.name != ".git":
            shutil.copy(file, folder)
    return folder


def check_install(requirement, tmp_path, engine, **variables):
    target = tmp_path / "私の 環境"
    pip("install", "--no-compile", "--target", target, "--no-cache-dir", requirement, **variables)
    check_package(shutil.which("jcky", path=target / "bin"), target, tmp_path, engine, str(target))


def check_package(jcky, target, tmp_path, engine, python_path):
    (elsewhere := tmp_path / "作業 場所").mkdir()
    options = {"cwd": elsewhere, "env": {**os.environ, "PYTHONPATH": python_path, "JCKY_PURE": ""}}
    output = call(jcky, "parse", "-g", "japanese-basic", "-f", "bracket", "旅行する。", **options)
    assert output == "[S [VP [Verb [VerbalNoun 旅行] する]]]\n"
    assert engine in call(jcky, "--version", **options)
    # Nothing may come from the checkout, which an editable install also puts on the path.
    listed = call(jcky, "grammars", "-f", "json", **options).splitlines()
    assert len(listed) >= 5 and all(str(target.resolve()) in line for line in listed)
    assert sorted(os.listdir(target / "jcky" / "bundled")) == sorted(os.listdir(ROOT / "grammars"))
    assert (target / "jcky" / "py.typed").is_file()


@needs_kernel
def test_a_built_wheel_has_the_kernel_and_parses_outside_the_checkout(source, tmp_path):
    pip("wheel", "--wheel-dir", tmp_path / "dist", source, JCKY_REQUIRE_KERNEL="1", CFLAGS="-O0")
    (wheel,) = (tmp_path / "dist").iterdir()
    assert not wheel.name.endswith("-any.whl") and not list(source.rglob("*.c"))
    check_install(wheel, tmp_path, "compiled kernel")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
def test_the_readme_installs_without_a_compiler_a_package_that_runs_anywhere(source, tmp_path):
    source = source.rename(tmp_path / "私の 環境")
    # With this PATH, the only `jcky` that the shell can find is the one that the command installs.
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "python3").symlink_to(sys.executable)
    dependencies = os.pathsep.join(path for path in sys.path if path.endswith("-packages"))
    variables = {
        "PATH": f"{tmp_path / 'bin'}{os.pathsep}{os.defpath}",
        "PYTHONPATH": dependencies,  # so pip finds them installed already
        "CC": "no-such-compiler",
        "JCKY_REQUIRE_KERNEL": "",
        "PIP_NO_BUILD_ISOLATION": "0" if ISOLATION else "1",  # pip reads this one in reverse
    }
    output = call("sh", "-ec", readme_commands()[0], cwd=source, env=os.environ | variables)
    assert "Accepted" in output and "[N 鉛筆]" in output
    (target,) = source.glob(".venv/lib/*/site-packages")
    (wheel,) = target.glob("jcky-*.dist-info/WHEEL")
    assert "Tag: py3-none-any" in wheel.read_text("utf-8")
    jcky = source / ".venv" / "bin" / "jcky"
    check_package(jcky, target, tmp_path, "the kernel is not built", dependencies)


def test_no_wheel_is_built_without_the_kernel_if_that_is_required(source, tmp_path):
    variables = {"CC": "no-such-compiler", "JCKY_REQUIRE_KERNEL": "1"}
    with pytest.raises(AssertionError, match="JCKY_REQUIRE_KERNEL is set, and the kernel cannot"):
        pip("wheel", "--wheel-dir", tmp_path / "dist", source, **variables)
    assert not list(tmp_path.rglob("*.whl"))


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_an_install_from_a_git_url_parses_outside_the_checkout(source, tmp_path):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "--no-gpg-sign", "-m", "All")):
        call("git", *arguments, cwd=source)
    check_install(f"git+{source.as_uri()}", tmp_path, "pure Python", CC="no-such-compiler")
