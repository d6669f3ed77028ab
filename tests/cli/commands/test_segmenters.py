import pytest

from jcky.segment.names import NAMES
from tests.support import records, run

PLUGIN = """
from jcky import Token

class Whole:
    name = "whole"

    def segment(self, text):
        return [Token(text, 0, len(text))] if text else []
"""
ENTRY_POINTS = """
[jcky.segmenters]
whole = cutters:Whole
broken = cutters:Missing
odd = builtins:object
"""


@pytest.fixture
def with_plugin(write, tmp_path):
    write("cutters.py", PLUGIN)
    write("cutters-1.2.dist-info/METADATA", "Metadata-Version: 2.1\nName: cutters\nVersion: 1.2\n")
    write("cutters-1.2.dist-info/entry_points.txt", ENTRY_POINTS)
    return {"PYTHONPATH": str(tmp_path)}


@pytest.fixture
def without_janome(write, tmp_path):
    write("sitecustomize.py", "import sys; sys.modules['janome'] = None")
    return {"PYTHONPATH": str(tmp_path)}


def test_lists_every_name():
    listed = records(run("segmenters", "-f", "json"))
    assert [each["name"] for each in listed][: len(NAMES)] == list(NAMES)
    assert listed[0]["installed"]
    assert listed[0]["packages"][0].startswith("unidic-lite ")


def test_a_missing_analyser_names_its_install_command(without_janome):
    lines = run("segmenters", env=without_janome).stdout.splitlines()
    assert any("missing" in line and "pip install janome" in line for line in lines)
    done = run("tokenize", "-g", "japanese-basic", "-s", "janome", "猫", env=without_janome)
    assert done.returncode == 2
    assert "pip install janome" in done.stderr
    done = run("compare", "-g", "japanese-basic", "猫", env=without_janome)
    assert done.returncode == 0
    assert "janome" not in done.stdout


def test_another_package_adds_one(with_plugin):
    assert "cutters 1.2" in run("segmenters", env=with_plugin).stdout
    options = "-g", "japanese-basic", "-f", "json", "-s", "whole+chars"
    (record,) = records(run("tokenize", *options, "猫だ", env=with_plugin))
    assert [token["surface"] for token in record["tokens"]] == ["猫", "猫だ", "だ"]


@pytest.mark.parametrize(
    ("name", "message"),
    [("broken", "cannot start"), ("odd", "needs a `name`"), ("whale", "Did you mean 'whole'?")],
)
def test_faults(with_plugin, name, message):
    done = run("tokenize", "-g", "japanese-basic", "-s", name, "猫", env=with_plugin)
    assert done.returncode == 2
    assert message in done.stderr
