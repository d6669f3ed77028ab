"""The manual's commands that install jcky and its extras."""

import re
from importlib import metadata

import pytest
from packaging.requirements import Requirement

from tests.support import ROOT, blocks


def readme_commands():
    """The README's command that installs jcky, and the one that runs the tests."""
    return [text for language, _, text in blocks(ROOT / "README.md") if language == "sh"]


def extra_installed_by(script):
    """The name of the extra, if all that the script does is to install one of jcky's."""
    found = re.fullmatch(r"""pip install (?:-q )?(["'])\.\[(\w+)\]\1\n""", script)
    return found and found[2]


def packages_of(extra):
    """The names of the packages that one of jcky's extras adds."""
    requirements = map(Requirement, metadata.requires("jcky"))
    return {
        each.name for each in requirements if each.marker and each.marker.evaluate({"extra": extra})
    }


def require_extra(extra):
    """Skip the test unless this extra is installed."""
    for package in sorted(packages_of(extra)):
        try:
            metadata.version(package)
        except metadata.PackageNotFoundError:
            pytest.skip(f"needs {package}, of the extra `{extra}`")
