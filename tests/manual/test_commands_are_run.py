"""Every command in a block of the manual is run by some test.

test_docs.py runs all kinds of block but `sh`. For a new `sh` block, write a test that reads its
commands from the page, and add those that it runs to `commands_run`.
"""

import re
import shlex

import pytest

from tests.manual import test_serving
from tests.manual.installing import extra_installed_by, packages_of, readme_commands
from tests.render import test_manual_commands
from tests.support import ROOT, blocks
from tests.test_docs import PAGES, RUNNABLE

# Their commands build wheels, train the bundled model and run benchmarks. That takes many minutes
# and needs the network, the corpora or other Pythons, so a maintainer runs them by hand.
FOR_MAINTAINERS = ("architecture.md", "development.md", "performance.md")
USERS_PAGES = [page for page in PAGES if page.name not in FOR_MAINTAINERS]
CI = (ROOT / ".ci" / "run").read_text("utf-8")


def steps(script):
    """The commands of a script, whether it has one on each line or joins them with &&."""
    return [shlex.split(step, comments=True) for step in re.split("&&|\n", script.strip())]


def commands_run(page):
    """The commands of this page that other tests take from it and run."""
    if page == test_manual_commands.PAGE:
        lines = [line for case in test_manual_commands.CASES for line in case]
    elif page.name == "serve.md":
        # That test fails unless the page has exactly one command.
        lines = [text for language, _, text in test_serving.BLOCKS if language == "sh"]
    else:
        lines = []
    return [step for line in lines for step in steps(line)]


def ci_installs(extra):
    """Tell whether .ci/run installs every package of an extra, by that name or within another."""
    extras = ",".join(re.findall(r'pip install .*"\.\[([\w,]+)\]"', CI)).split(",")
    return set() < packages_of(extra) <= set().union(*map(packages_of, extras))


def is_run(script, page):
    if extra := extra_installed_by(script):
        return ci_installs(extra)  # once is enough, since it is slow and needs the network
    if steps(script) == steps(readme_commands()[0]):
        return True  # by test_install.py
    if script.strip() in CI.splitlines():
        return True
    return all(step in commands_run(page) for step in steps(script))


@pytest.mark.parametrize("page", USERS_PAGES, ids=lambda page: page.name)
def test_each_sh_block_is_run(page):
    scripts = [text for language, _, text in blocks(page) if language == "sh"]
    assert [script for script in scripts if not is_run(script, page)] == []


@pytest.mark.parametrize(
    ("script", "name"),
    [
        ("jcky parse 猫\n", "getting-started.md"),
        ("jcky parse 猫\n", "formats.md"),
        ("jcky serve --port 0\n", "serve.md"),
        ('pip install -q ".[no_such_extra]"\n', "ginza.md"),
        ("python3 -m venv .venv\npip install -q .\n", "getting-started.md"),
    ],
)
def test_a_block_that_no_test_runs_is_noticed(script, name):
    assert not is_run(script, ROOT / "docs" / name)


@pytest.mark.parametrize("page", USERS_PAGES, ids=lambda page: page.name)
def test_no_command_stands_in_a_block_that_the_tests_pass_over(page):
    found = blocks(page)
    fences = re.findall(r"^\s*```", page.read_text("utf-8"), re.MULTILINE)
    assert len(fences) == 2 * len(found), "A block is indented, or does not name its language."
    for language, file, text in found:
        if file or language not in (*RUNNABLE, "sh"):
            assert file or language in ("text", "toml", "yaml", "cfg", "json"), language
            assert not re.search(r"^(\$ |>>> |jcky[ >])", text, re.MULTILINE), text
        elif language == "console":
            assert text.startswith("$ "), text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_benchmarks_that_a_page_names_exist(page):
    names = re.findall(r"\bbenchmarks\.(\w+)", page.read_text("utf-8"))
    assert [name for name in names if not (ROOT / "benchmarks" / f"{name}.py").is_file()] == []
