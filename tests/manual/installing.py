"""The manual's commands that install jcky and its extras."""

import re
from importlib import metadata

import pytest
from packaging.requirements import Requirement

from tests.support import ROOT, blocks

try:
    import tomllib
except ModuleNotFoundError:  # Python 3.10, where pytest brings tomli
    import tomli as tomllib


def readme_commands():
    """The README's command that installs jcky, and the one that runs the tests."""
    return [text for language, _, text in blocks(ROOT / "README.md") if language == "sh"]


def extra_installed_by(script):
    """The name of the extra, if all that the script does is to install one of jcky's."""
    found = re.fullmatch(r"""pip install (?:-q )?(["'])\.\[(\w+)\]\1\n""", script)
    return found and found[2]


def packages_of(extra):
    """The names of the packages that one of jcky's extras adds."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return {Requirement(each).name for each in project["optional-dependencies"].get(extra, ())}


def require_extra(extra):
    """Skip the test unless this extra is installed."""
    for package in sorted(packages_of(extra)):
        try:
            metadata.version(package)
        except metadata.PackageNotFoundError:
            pytest.skip(f"needs {package}, of the extra `{extra}`")
